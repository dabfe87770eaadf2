//! The `server` interface.

use std::cell::RefCell;
use std::sync::{Arc, Mutex, PoisonError};
use std::thread::JoinHandle;
use std::time::Duration;

use stepwell_base::{Cancel, Value};
use stepwell_capabilities::server::{self as capability, Inbox, Listener};
use stepwell_runner::{Call, Scope, Service};

use crate::bindings::server::{self, Options, Request, Response, Security};
use crate::bindings::types::Failure;
use crate::convert;
use crate::host::Host;

const MAX_SERVERS: usize = 256;

#[derive(Default)]
struct Servers(Mutex<Vec<Running>>);

struct Running {
    pack: Arc<str>,
    listener: Listener,
    cancel: Cancel,
    thread: Option<JoinHandle<()>>,
}

/// The request that a server's session is answering.
#[derive(Default)]
struct Turn {
    request: RefCell<Option<capability::Request>>,
    response: RefCell<Option<capability::Response>>,
}

impl server::Host for Host {
    fn start(&mut self, options: Options) -> Result<u16, Failure> {
        self.attempt(|call| {
            let Options { address, port, scope, security, prepare, argument, answer } = options;
            let (servers, argument) = (call.resource::<Servers>(convert::scope(scope)), convert::value(argument)?);
            if servers.0.lock().unwrap_or_else(PoisonError::into_inner).len() == MAX_SERVERS {
                let crowded = stepwell_base::Failure::error(format!("{MAX_SERVERS} servers are running already"));
                return Err(crowded.help("stop each one when it is done with, or share one"));
            }
            let security = match &security {
                Security::Plain => None,
                Security::SelfSigned => Some(None),
                Security::Files((certificate, key)) => Some(Some((certificate.as_str(), key.as_str()))),
            };
            let (listener, inbox) = Listener::open(call.caller(), address.as_deref(), port, security)?;
            let (cancel, (tell, ready)) = (Cancel::default(), capability::signal());
            let thread = call.detach().spawn(cancel.clone(), move |service| {
                let (outcome, ()) = service.call(&prepare, &argument, |_| (), |_| ());
                let is_ready = outcome.is_ok();
                if tell.send(outcome).is_ok() && is_ready {
                    answer_all(service, &answer, inbox);
                }
            })?;
            let running = Running { pack: call.pack().name.clone(), listener, cancel, thread: Some(thread) };
            let crashed = |_| stepwell_base::Failure::error("the server ended while it was starting");
            call.caller().deadline.block_on(ready)?.map_err(crashed)??;
            let port = running.listener.port;
            servers.0.lock().unwrap_or_else(PoisonError::into_inner).push(running);
            Ok(port)
        })
    }

    fn stop(&mut self, port: u16) {
        let Some(call) = self.call() else { return };
        for scope in [Scope::Scenario, Scope::Feature, Scope::Run] {
            let is_meant = |running: &mut Running| running.listener.port == port && running.pack == call.pack().name;
            let servers = call.resource::<Servers>(scope);
            let stopped: Vec<_> =
                servers.0.lock().unwrap_or_else(PoisonError::into_inner).extract_if(.., is_meant).collect();
            drop(stopped);
        }
    }

    fn receive(&mut self) -> Option<Request> {
        let capability::Request { method, target, origin, headers, body } =
            self.call()?.local::<Turn>().request.take()?;
        Some(Request { method, target, origin, headers, body })
    }

    fn respond(&mut self, response: Response) -> Result<(), Failure> {
        self.attempt(|call| {
            let delay = Duration::from_millis(response.delay_milliseconds);
            let response = capability::Response::new(response.status, &response.headers, response.body, delay)?;
            call.local::<Turn>().response.replace(Some(response));
            Ok(())
        })
    }
}

fn answer_all(service: &Service, function: &str, inbox: Inbox) {
    for (request, reply) in inbox {
        let asked = format!("{} {}", request.method, request.target);
        let hand = |call: &Call| drop(call.local::<Turn>().request.replace(Some(request)));
        let (outcome, response) =
            service.call(function, &Value::text(""), hand, |call| call.local::<Turn>().response.take());
        let silent = || stepwell_base::Failure::error("the pack gave no response");
        let response = outcome.and_then(|()| response.ok_or_else(silent)).unwrap_or_else(|mut failure| {
            let text = [std::slice::from_ref(&failure.message), &failure.notes].concat().join("\n");
            failure.message = format!("the server could not answer {asked}: {}", failure.message);
            service.warn(failure);
            capability::Response::plain(500, text)
        });
        service.echo(format!("{asked} {}", response.status()));
        drop(reply.send(response));
    }
}

impl Drop for Running {
    /// Waits for the thread, so that what the server's steps started is gone too.
    fn drop(&mut self) {
        self.cancel.cancel();
        self.listener.close();
        // A server may stop itself.
        if let Some(thread) = self.thread.take().filter(|thread| thread.thread().id() != std::thread::current().id()) {
            drop(thread.join());
        }
    }
}
