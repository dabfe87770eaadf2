//! One context: a worker borrowed from the pool, and the job's side of the conversation with it.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex, Weak};

use stepwell_base::{Failure, Json, Value};

use super::loans::{Loans, is_object};
use super::process::{Worker, out_of_step};
use super::turn::Turn;
use super::wire::{Answer, Changes, Order, Parcel, Report, Run, Seal};
use super::{Program, Scripts, Surroundings, lock, source};

/// A longer text goes to the worker only once a script really reads it.
const MAX_EAGER_BYTES: usize = 4096;

static IDLE: Mutex<Vec<(Kind, Worker)>> = Mutex::new(Vec::new());
static HOMES: Mutex<BTreeMap<u64, Weak<Context>>> = Mutex::new(BTreeMap::new());
static LAST_HOME: AtomicU64 = AtomicU64::new(0);

/// Contexts of different kinds share nothing, not even a worker's past.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Kind {
    /// The chain of packs whose authority the scripts have.
    pub packs: Vec<String>,
    /// Scripts set variables and keep their objects.
    pub is_live: bool,
}

pub(super) struct Context {
    pub kind: Kind,
    turn: Turn,
    /// Absent before the first script, and after one had to be killed.
    link: Mutex<Option<Link>>,
}

struct Link {
    worker: Worker,
    home: u64,
    loans: Loans,
}

/// One order and the questions that the worker asks before it is done.
struct Conversation<'a> {
    context: &'a Context,
    scripts: &'a Scripts,
    around: &'a dyn Surroundings,
    home: u64,
    may_change_objects: bool,
    /// Failures that were thrown into the script, and may come back out.
    raised: Option<Failure>,
}

impl Context {
    pub fn new(kind: Kind) -> Arc<Self> {
        Arc::new(Self { kind, turn: Turn::default(), link: Mutex::default() })
    }

    pub fn run(
        self: &Arc<Self>,
        scripts: &Scripts,
        around: &dyn Surroundings,
        program: Program,
    ) -> Result<Option<Value>, Failure> {
        let _turn = self.turn.take(&around.caller().deadline)?;
        let home = self.connect(around)?;
        let Program { code, locals, origin } = program;
        let may_change_objects = source::may_change_objects(&code);
        let talk = Conversation { context: self, scripts, around, home, may_change_objects, raised: None };
        let mentioned: BTreeSet<&str> = source::words(&code).collect();
        let (locals, known) = talk.link(|link| {
            let ended = link.loans.sweep();
            if !ended.is_empty() {
                link.worker.tell(&Order::Release(ended));
            }
            let locals = locals.into_iter().map(|(name, value)| (name, talk.lend(link, &value))).collect();
            let known = mentioned.into_iter().filter_map(|name| {
                let is_small = |value: &Value| !is_object(value) && value.as_text().len() <= MAX_EAGER_BYTES;
                let value = around.peek(name).filter(|value| link.loans.has(value) || is_small(value))?;
                Some((name.to_owned(), talk.lend(link, &value)))
            });
            (locals, known.collect())
        })?;
        let shadowed = talk.shadowed()?;
        talk.hold(Order::Run(Run { home, code, origin, locals, known, shadowed }))?.into_value()
    }

    pub fn refresh(&self, scripts: &Scripts, around: &dyn Surroundings, name: &str) -> Result<(), Failure> {
        let Some(old) = around.peek(name) else { return Ok(()) };
        let _turn = self.turn.take(&around.caller().deadline)?;
        let doubtful = lock(&self.link).as_ref().and_then(|link| Some((link.home, link.loans.doubtful(&old)?)));
        let Some((home, handle)) = doubtful else { return Ok(()) };
        let talk = || Conversation { context: self, scripts, around, home, may_change_objects: false, raised: None };
        let parcel = talk().hold(Order::Export(handle))?;
        let new_handle = parcel.handle;
        let new = parcel.into_value()?.ok_or_else(out_of_step)?;
        if new.kind() == old.kind() && new.as_bytes() == old.as_bytes() {
            return talk().link(|link| {
                link.loans.record(&old, handle);
                link.worker.tell(&Order::Release(new_handle.into_iter().collect()));
            });
        }
        talk().link(|link| new_handle.into_iter().for_each(|handle| link.loans.record(&new, handle)))?;
        around.set(name, new)
    }

    /// Whether a value holds a closure that lives here.
    pub fn is_needed_by(&self, value: &Value) -> bool {
        fn holds_closure(json: &Json, home: u64) -> bool {
            let seal = json.get("$function").and(json.get("seal")).and_then(Json::as_str).and_then(Seal::parse);
            match json {
                _ if seal.is_some_and(|seal| seal.home == home && !seal.stands_alone) => true,
                Json::Array(items) => items.iter().any(|item| holds_closure(item, home)),
                Json::Object(members) => members.values().any(|member| holds_closure(member, home)),
                _ => false,
            }
        }
        let home = lock(&self.link).as_ref().map(|link| link.home);
        home.is_some_and(|home| value.as_json().is_ok_and(|json| holds_closure(json, home)))
    }

    /// Makes sure of a worker, and gives the number under which it serves this context.
    fn connect(self: &Arc<Self>, around: &dyn Surroundings) -> Result<u64, Failure> {
        if let Some(link) = &*lock(&self.link) {
            return Ok(link.home);
        }
        let idle = {
            let mut idle = lock(&IDLE);
            idle.iter().rposition(|(kind, _)| *kind == self.kind).map(|place| idle.remove(place).1)
        };
        let worker = match idle {
            Some(worker) => worker,
            None if self.kind.is_live => {
                let prelude = around.call("prelude", &Value::text(""))?.map(|code| code.as_text().into_owned());
                Worker::start(Some(prelude.unwrap_or_default()), around.caller())?
            }
            None => Worker::start(None, around.caller())?,
        };
        let home = LAST_HOME.fetch_add(1, Ordering::Relaxed) + 1;
        lock(&HOMES).insert(home, Arc::downgrade(self));
        *lock(&self.link) = Some(Link { worker, home, loans: Loans::default() });
        Ok(home)
    }

    fn disconnect(&self) -> Option<Worker> {
        let link = lock(&self.link).take()?;
        lock(&HOMES).remove(&link.home);
        Some(link.worker)
    }
}

impl Drop for Context {
    fn drop(&mut self) {
        if let Some(mut worker) = self.disconnect()
            && worker.tell(&Order::Reset)
        {
            lock(&IDLE).push((self.kind.clone(), worker));
        }
    }
}

impl Conversation<'_> {
    fn hold(mut self, mut order: Order) -> Result<Parcel, Failure> {
        let deadline = &self.around.caller().deadline;
        loop {
            let report = self.link(|link| link.worker.exchange(&order, deadline))?;
            let answer = match report.inspect_err(|_| drop(self.context.disconnect()))? {
                Report::Done(changes, result) => {
                    self.apply(changes)?;
                    return result.map_err(|thrown| match self.raised {
                        Some(raised) if thrown.text.strip_prefix("Error: ") == Some(&raised.message) => raised,
                        _ => thrown.into(),
                    });
                }
                question => self.answer(question),
            };
            order = Order::Answer(answer.map_err(|failure| self.raised.insert(failure).message.clone()));
        }
    }

    fn answer(&self, question: Report) -> Result<Answer, Failure> {
        let returned = |value: Option<Value>| {
            Ok(Answer::Returned { value: Parcel::copy(value.as_ref()), shadowed: self.shadowed()? })
        };
        match question {
            Report::Variable(name) => match self.around.variable(&name)? {
                Some(value) => self.link(|link| Answer::Value(self.lend(link, &value))),
                None => Ok(Answer::Value(Parcel::default())),
            },
            Report::Names => Ok(Answer::Value(Parcel::copy(Some(&Value::json(self.around.names().into()))))),
            Report::Seed => Ok(Answer::Seed(self.around.draw())),
            Report::Log(line) => self.around.log(line).map(|()| Answer::Value(Parcel::default())),
            Report::Call(changes, function, argument) if self.context.kind.is_live => {
                self.apply(changes)?;
                returned(self.around.call(&function, &argument.into_value()?.unwrap_or(Value::json(Json::Null)))?)
            }
            Report::Invoke(changes, home, call) => {
                self.apply(changes)?;
                let other = lock(&HOMES).get(&home).and_then(Weak::upgrade);
                let Some(other) = other.filter(|other| other.kind == self.context.kind) else {
                    return Ok(Answer::Gone);
                };
                self.scripts.refresh_all(self.around)?;
                let locals = vec![("$call".to_owned(), call.into_value()?.ok_or_else(out_of_step)?)];
                let program = Program { code: "$call[0].apply($call[1], $call[2])".into(), locals, origin: None };
                let _turn = other.turn.take(&self.around.caller().deadline)?;
                let result = other.run(self.scripts, self.around, program);
                self.around.names().iter().try_for_each(|name| other.refresh(self.scripts, self.around, name))?;
                returned(result?)
            }
            _ => Err(out_of_step()),
        }
    }

    fn apply(&self, changes: Changes) -> Result<(), Failure> {
        if self.may_change_objects {
            self.link(|link| link.loans.doubt_all())?;
        }
        for (name, parcel) in changes {
            let handle = parcel.handle;
            let value = parcel.into_value()?.unwrap_or(Value::json(Json::Null));
            self.link(|link| handle.into_iter().for_each(|handle| link.loans.record(&value, handle)))?;
            self.around.set(&name, value)?;
        }
        Ok(())
    }

    fn lend(&self, link: &mut Link, value: &Value) -> Parcel {
        if self.context.kind.is_live { link.loans.lend(value) } else { Parcel::copy(Some(value)) }
    }

    fn shadowed(&self) -> Result<Vec<String>, Failure> {
        let mut names = self.around.names();
        self.link(|link| names.retain(|name| link.worker.built_in.contains(name)))?;
        Ok(names)
    }

    /// Fails if a script that ran within this one had to be killed, and took this one with it.
    fn link<T>(&self, work: impl FnOnce(&mut Link) -> T) -> Result<T, Failure> {
        let lost =
            || self.raised.clone().unwrap_or_else(|| Failure::error("a script that this one started was killed"));
        lock(&self.context.link).as_mut().filter(|link| link.home == self.home).map(work).ok_or_else(lost)
    }
}
