//! The `process` interface.

use std::collections::HashSet;
use std::io::{self, Write};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use stepwell_capabilities::files;
use stepwell_capabilities::process::{self as capability, Child, Echo, Launch, Named, Processes, Stream};
use stepwell_runner::Call;
use stepwell_runner::events::Attachment;

use crate::bindings::process::{self, Channel, Command, Exit, Finished, Found, Options, Search, Sink, Status};
use crate::bindings::types::{Failure, Scope};
use crate::convert;
use crate::host::Host;

type Attempt<T> = Result<T, stepwell_base::Failure>;

const MAX_GRACE: Duration = Duration::from_secs(600);
const MAX_NOTE_BYTES: usize = 64 << 10;

impl process::Host for Host {
    fn run(&mut self, command: Command, input: Vec<u8>) -> Result<Finished, Failure> {
        self.attempt(|call| {
            let child = Child::start(&launch(call, command)?)?;
            let finished = child.finish(&call.caller().deadline, input)?;
            processes(call, Scope::Scenario).adopt(child)?;
            Ok(Finished { exit: exit(finished.exit), stdout: finished.stdout, stderr: finished.stderr })
        })
    }

    fn start(&mut self, name: String, command: Command, options: Options) -> Result<bool, Failure> {
        self.attempt(|call| {
            if name.len() + options.note.len() > MAX_NOTE_BYTES {
                return Err(stepwell_base::Failure::error("the name and note of the process are too long"));
            }
            let grace = Duration::from_millis(options.grace_milliseconds).min(MAX_GRACE);
            let launch = Launch { stop_signal: options.stop_signal.parse()?, grace, ..launch(call, command)? };
            if find(call, &name).is_some_and(|(_, named)| !named.child.is_stopped()) {
                return Ok(false);
            }
            processes(call, options.scope).start(&key(call, &name), || {
                let copies = [copy(call, options.stdout, io::stdout())?, copy(call, options.stderr, io::stderr())?];
                Ok(Named { child: Child::start_copying(&launch, copies)?, note: options.note })
            })
        })
    }

    fn find(&mut self, name: String) -> Result<Option<Status>, Failure> {
        Ok(self.attempt(|call| Ok(find(call, &name)))?.map(|(scope, named)| {
            let Named { child, note } = &*named;
            Status {
                id: child.id(),
                scope,
                exit: child.exit().map(exit),
                stopped: child.is_stopped(),
                note: note.clone(),
            }
        }))
    }

    fn wait(&mut self, name: String, milliseconds: u64) -> Result<Option<Exit>, Failure> {
        let limit = Duration::from_millis(milliseconds);
        Ok(self.with_child(&name, |call, child| child.wait(&call.caller().deadline, limit))?.map(exit))
    }

    fn stop(&mut self, name: String) -> Result<(), Failure> {
        self.with_child(&name, |_, child| {
            child.stop();
            Ok(())
        })
    }

    fn read(&mut self, name: String, search: Search, milliseconds: u64) -> Result<Option<Found>, Failure> {
        let stream = if search.channel == Channel::Stdout { Stream::Stdout } else { Stream::Stderr };
        let compile = if search.whole_line { capability::Search::line } else { capability::Search::within };
        let found = self.with_child(&name, |call, child| {
            let search = compile(&search.pattern)?.from_start(search.from_start);
            child.read(&call.caller().deadline, stream, &search, Duration::from_millis(milliseconds))
        })?;
        Ok(found.map(|found| Found { text: found.text, groups: found.groups }))
    }

    fn last_output(&mut self, name: String) -> Result<Vec<String>, Failure> {
        self.with_child(&name, |_, child| Ok(child.last_output()))
    }

    fn write(&mut self, name: String, bytes: Vec<u8>) -> Result<(), Failure> {
        self.with_child(&name, |call, child| child.write(&call.caller().deadline, bytes))
    }

    fn close_input(&mut self, name: String) -> Result<(), Failure> {
        self.with_child(&name, |_, child| {
            child.close_input();
            Ok(())
        })
    }

    fn free_port(&mut self) -> Result<u16, Failure> {
        self.attempt(|_| capability::free_port())
    }

    fn accepts(&mut self, host: String, port: u16) -> Result<bool, Failure> {
        self.attempt(|call| capability::accepts(call.caller(), &host, port))
    }
}

impl Host {
    /// The grant is checked again, so that a pack without it cannot drive a process through another's steps.
    fn with_child<T>(&mut self, name: &str, work: impl FnOnce(&Call, &Child) -> Attempt<T>) -> Result<T, Failure> {
        self.attempt(|call| {
            let missing = || stepwell_base::Failure::error(format!("no process named \"{name}\" has been started"));
            let (_, named) = find(call, name).ok_or_else(missing)?;
            call.caller().authority.runnable(named.child.program())?;
            work(call, &named.child)
        })
    }
}

/// The output that a scenario's report has already, so that a failure which passes through several steps adds it once.
#[derive(Default)]
struct Attached(Mutex<HashSet<(String, String)>>);

/// Gives a failed step's report the last lines of every process in reach, where the cause is often found.
pub(crate) fn attach_output(call: &Call) {
    let Some(attached) = call.passing::<Attached>() else { return };
    for (key, named) in
        [Scope::Scenario, Scope::Feature, Scope::Run].into_iter().flat_map(|scope| processes(call, scope).named())
    {
        let name = format!("output of {}", key.split_once('/').map_or(&*key, |(_, name)| name));
        let output = named.child.last_output().join("\n");
        let mut attached = attached.0.lock().unwrap_or_else(PoisonError::into_inner);
        if !output.is_empty() && attached.insert((name.clone(), output.clone())) {
            // A report that is full must not hide the failure itself.
            call.attach(Attachment { name, media_type: "text/plain".into(), content: output.into_bytes() }).ok();
        }
    }
}

fn processes(call: &Call, scope: Scope) -> Arc<Processes> {
    call.resource(convert::scope(scope))
}

fn key(call: &Call, name: &str) -> String {
    format!("{}/{name}", call.pack().name)
}

/// One that was stopped gives way to its namesake in a wider scope.
fn find(call: &Call, name: &str) -> Option<(Scope, Arc<Named>)> {
    let (scopes, key) = ([Scope::Scenario, Scope::Feature, Scope::Run], key(call, name));
    let found = scopes.into_iter().filter_map(|scope| Some((scope, processes(call, scope).find(&key)?)));
    found.min_by_key(|(_, named)| named.child.is_stopped())
}

fn launch(call: &Call, command: Command) -> Attempt<Launch> {
    let Command { program, shell, arguments, environment, folder } = command;
    let mut launch = if shell { Launch::shell(program) } else { Launch { program, ..Launch::default() } };
    launch.arguments.extend(arguments);
    (launch.environment, launch.folder) = (environment, folder.map(Into::into));
    launch.check(&call.caller().authority).map(|()| launch)
}

fn copy(call: &Call, sink: Sink, console: impl Write + Send + 'static) -> Attempt<Option<Box<dyn Write + Send>>> {
    Ok(match sink {
        Sink::Nowhere => None,
        Sink::Console => Some(Box::new(Echo::new(console, call.masker()))),
        Sink::NewFile(path) => Some(Box::new(files::open_log(call.caller(), path, false)?)),
        Sink::EndOfFile(path) => Some(Box::new(files::open_log(call.caller(), path, true)?)),
    })
}

fn exit(exit: capability::Exit) -> Exit {
    match exit {
        capability::Exit::Code(code) => Exit::Code(code),
        capability::Exit::Signal(signal) => Exit::Signal(signal),
    }
}
