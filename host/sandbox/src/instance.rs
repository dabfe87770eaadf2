//! One instance of a pack: calls into it under a deadline, and what its traps mean.

use std::sync::Arc;

use send_wrapper::SendWrapper;
use stepwell_base::{Deadline, Failure, FailureKind, Value};
use stepwell_runner::Call;
use stepwell_runner::pack::{Instance, Invocation, Moment};
use stepwell_syntax::KeywordKind;
use wasmtime::{Store, Trap, UpdateDeadline, WasmBacktrace};

use crate::bindings::{guest, types};
use crate::convert;
use crate::host::Host;
use crate::limits::{MAX_TRANSFER_BYTES, MemoryCap};
use crate::pack::Linked;

const FRAMES_SHOWN: usize = 8;

pub(crate) struct WasmInstance {
    name: Arc<str>,
    store: Store<Host>,
    guest: guest::Guest,
    is_usable: bool,
}

impl WasmInstance {
    pub fn new(linked: &Linked, deadline: Deadline) -> Result<Self, Failure> {
        let memory = MemoryCap::new(&linked.name, linked.memory_mib);
        let mut store =
            Store::new(linked.pre.engine(), Host { call: None, deadline, memory, handed: None, last_words: None });
        store.limiter(|host| &mut host.memory);
        store.set_hostcall_fuel(MAX_TRANSFER_BYTES);
        store.set_epoch_deadline(1);
        store.epoch_deadline_callback(|store| {
            Ok(store.data().deadline.check().map(|()| UpdateDeadline::Continue(1))?)
        });
        let guest = linked.pre.instantiate(&mut store).and_then(|instance| linked.guest.load(&mut store, &instance));
        let guest = guest.map_err(|error| trapped(&linked.name, &error, store.data_mut()))?;
        Ok(Self { name: linked.name.clone(), store, guest, is_usable: true })
    }

    pub fn describe(&mut self) -> Result<guest::Manifest, Failure> {
        self.guest.call_describe(&mut self.store).map_err(|error| trapped(&self.name, &error, self.store.data_mut()))
    }

    fn enter<T>(
        &mut self,
        call: &Call,
        export: impl FnOnce(&guest::Guest, &mut Store<Host>) -> wasmtime::Result<Result<T, types::Failure>>,
    ) -> Result<T, Failure> {
        let host = self.store.data_mut();
        (host.call, host.deadline) = (Some(SendWrapper::new(call.clone())), call.caller().deadline.clone());
        host.last_words = None;
        let outcome = export(&self.guest, &mut self.store);
        self.is_usable = outcome.is_ok();
        let host = self.store.data_mut();
        host.call = None;
        let handed = host.handed.take();
        outcome.map_err(|error| trapped(&self.name, &error, host))?.map_err(|given| {
            let mut failure = convert::failure(given);
            if let Some(handed) =
                handed.filter(|handed| handed.message == failure.message && failure.kind == FailureKind::Error)
            {
                failure.kind = if handed.kind == FailureKind::Assertion { FailureKind::Error } else { handed.kind };
            }
            failure
        })
    }
}

impl Instance for WasmInstance {
    fn run(&mut self, call: &Call, invocation: Invocation<'_>) -> Result<(), Failure> {
        let step = invocation.step;
        let invocation = guest::Invocation {
            step: u32::try_from(invocation.declaration).unwrap_or(u32::MAX),
            keyword: step.keyword.trim_end().to_owned(),
            keyword_kind: match step.keyword_kind {
                KeywordKind::Context => guest::KeywordKind::Context,
                KeywordKind::Action => guest::KeywordKind::Action,
                KeywordKind::Outcome => guest::KeywordKind::Outcome,
                KeywordKind::Conjunction => guest::KeywordKind::Conjunction,
                KeywordKind::Unknown => guest::KeywordKind::Unknown,
            },
            text: step.text.clone(),
            arguments: invocation.arguments,
            doc_string: step.doc_string.as_ref().map(convert::doc_string_to_guest),
            table: step.table.as_ref().map(convert::table_to_guest),
            annotations: invocation.annotations.to_vec(),
            file: invocation.location.source.uri(),
            line: invocation.location.position.line,
        };
        self.enter(call, |guest, store| guest.call_run(store, &invocation))
    }

    fn call(&mut self, call: &Call, function: &str, argument: &Value) -> Result<Option<Value>, Failure> {
        let argument = convert::value_to_guest(argument);
        self.enter(call, |guest, store| guest.call_call(store, function, &argument))?.map(convert::value).transpose()
    }

    fn notify(&mut self, call: &Call, moment: Moment) -> Result<(), Failure> {
        let moment = match moment {
            Moment::ScenarioStart => guest::Moment::ScenarioStart,
            Moment::ScenarioEnd => guest::Moment::ScenarioEnd,
        };
        self.enter(call, |guest, store| guest.call_notify(store, moment))
    }

    fn is_usable(&self) -> bool {
        self.is_usable
    }
}

/// Explains why a call into a pack was cut short.
fn trapped(pack: &str, error: &wasmtime::Error, host: &mut Host) -> Failure {
    if let Some(failure) = error.downcast_ref::<Failure>() {
        let was_running = matches!(failure.kind, FailureKind::TimedOut);
        let failure = failure.clone();
        return if was_running { failure.note(format!("the pack \"{pack}\" was still running")) } else { failure };
    }
    let (what, cause) = match error.downcast_ref::<Trap>() {
        Some(Trap::StackOverflow) => ("ran out of stack", None),
        Some(Trap::UnreachableCodeReached) => ("crashed", None),
        _ => ("crashed", Some(error.root_cause().to_string())),
    };
    let mut failure = Failure::new(FailureKind::Trapped, format!("the pack \"{pack}\" {what}"));
    failure.notes.extend(host.last_words.take().into_iter().chain(cause));
    let frames = error.downcast_ref::<WasmBacktrace>().map(WasmBacktrace::frames).unwrap_or_default();
    let mut names: Vec<&str> = frames.iter().filter_map(|frame| frame.func_name()).collect();
    names.dedup();
    failure.notes.extend(names.iter().take(FRAMES_SHOWN).map(|name| format!("in {name}")));
    failure.help("this is a fault in the pack, not in the feature")
}
