//! One instance of a pack: calls into it under a deadline.

use std::sync::Arc;

use send_wrapper::SendWrapper;
use stepwell_base::{Deadline, Failure, FailureKind, Value};
use stepwell_runner::Call;
use stepwell_runner::pack::{Dialect, Instance, Invocation, Moment};
use stepwell_syntax::KeywordKind;
use wasmtime::{Store, UpdateDeadline};

use crate::bindings::{dialect, guest, types};
use crate::host::Host;
use crate::imports::{attach_evidence, attach_output};
use crate::limits::{MAX_TRANSFER_BYTES, MemoryCap};
use crate::pack::Linked;
use crate::{convert, crash};

pub(crate) struct WasmInstance {
    name: Arc<str>,
    store: Store<Host>,
    guest: guest::Guest,
    pub dialect: Option<dialect::Guest>,
    is_usable: bool,
}

impl WasmInstance {
    /// A language's runtime starts within `call`, and reads its environment and folders then.
    pub fn new(linked: &Linked, call: Option<&Call>, deadline: Deadline) -> Result<Self, Failure> {
        let memory = MemoryCap::new(&linked.name, linked.memory_mib);
        let wasi = linked.needs_wasi.then(Box::default);
        let mut store = Store::new(
            linked.pre.engine(),
            Host { call: None, deadline, memory, handed: None, last_words: None, wasi },
        );
        store.limiter(|host| &mut host.memory);
        store.set_hostcall_fuel(MAX_TRANSFER_BYTES);
        store.set_epoch_deadline(1);
        store.epoch_deadline_callback(|store| {
            Ok(store.data().deadline.check().map(|()| UpdateDeadline::Continue(1))?)
        });
        let (guest, dialect) = within(&linked.name, &mut store, call, |store| {
            let instance = linked.pre.instantiate(&mut *store)?;
            let dialect = linked.dialect.as_ref().map(|dialect| dialect.load(&mut *store, &instance)).transpose()?;
            Ok(Ok((linked.guest.load(store, &instance)?, dialect)))
        })?;
        Ok(Self { name: linked.name.clone(), store, guest, dialect, is_usable: true })
    }

    pub fn describe(&mut self) -> Result<guest::Manifest, Failure> {
        within(&self.name, &mut self.store, None, |store| self.guest.call_describe(store).map(Ok))
    }

    pub fn enter<T>(
        &mut self,
        call: &Call,
        export: impl FnOnce(&guest::Guest, &mut Store<Host>) -> wasmtime::Result<Result<T, types::Failure>>,
    ) -> Result<T, Failure> {
        within(&self.name, &mut self.store, Some(call), |store| {
            let outcome = export(&self.guest, store);
            self.is_usable = outcome.is_ok();
            outcome
        })
    }
}

impl Instance for WasmInstance {
    fn run(&mut self, call: &Call, invocation: Invocation<'_>) -> Result<(), Failure> {
        let step = invocation.step;
        let invocation = guest::Invocation {
            step: u32::try_from(invocation.declaration).unwrap_or(u32::MAX),
            keyword: step.keyword.trim_end().to_owned(),
            keyword_kind: match invocation.keyword_kind {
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
            .inspect_err(|failure| attach_evidence(call, failure))
            .inspect_err(|_| attach_output(call))
    }

    fn call(&mut self, call: &Call, function: &str, argument: &Value) -> Result<Option<Value>, Failure> {
        let argument = convert::value_to_guest(argument);
        self.enter(call, |guest, store| guest.call_call(store, function, &argument))?.map(convert::value).transpose()
    }

    fn notify(&mut self, call: &Call, moment: Moment) -> Result<(), Failure> {
        let moment = match moment {
            Moment::ScenarioStart => guest::Moment::ScenarioStart,
            Moment::ScenarioEnd => guest::Moment::ScenarioEnd,
            Moment::FeatureEnd => guest::Moment::FeatureEnd,
        };
        self.enter(call, |guest, store| guest.call_notify(store, moment))
    }

    fn dialect(&mut self) -> &mut dyn Dialect {
        self
    }

    fn is_usable(&self) -> bool {
        self.is_usable
    }
}

/// Lends the host to the pack for one piece of work, and says why it failed if it did.
fn within<T>(
    pack: &str,
    store: &mut Store<Host>,
    call: Option<&Call>,
    work: impl FnOnce(&mut Store<Host>) -> wasmtime::Result<Result<T, types::Failure>>,
) -> Result<T, Failure> {
    if let Some(call) = call {
        let host = store.data_mut();
        (host.call, host.deadline) = (Some(SendWrapper::new(call.clone())), call.caller().deadline.clone());
        host.wasi.iter_mut().for_each(|wasi| wasi.begin(call));
    }
    let outcome = work(store);
    let host = store.data_mut();
    host.call = None;
    let (handed, last_words) = (host.handed.take(), host.last_words.take());
    let aftermath = host.wasi.as_mut().map(|wasi| wasi.end()).unwrap_or_default();
    let failure = match outcome {
        Ok(Ok(value)) => return Ok(value),
        Ok(Err(given)) => returned(convert::failure(given), handed),
        Err(error) => {
            let crash = crash::explain(pack, &error, last_words.into_iter().chain(aftermath.complaints).collect());
            // A pack may be stopped while it passes on the host's own account of a timeout, which says more.
            handed.filter(|handed| handed.kind == crash.kind && !handed.notes.is_empty()).unwrap_or(crash)
        }
    };
    Err(aftermath.denial.into_iter().fold(failure, crash::blame))
}

/// A failure that the pack merely passed on gets back the kind that the WIT could not carry.
fn returned(mut failure: Failure, handed: Option<Failure>) -> Failure {
    if let Some(handed) =
        handed.filter(|handed| handed.message == failure.message && failure.kind == FailureKind::Error)
    {
        failure.kind = if handed.kind == FailureKind::Assertion { FailureKind::Error } else { handed.kind };
    }
    failure
}
