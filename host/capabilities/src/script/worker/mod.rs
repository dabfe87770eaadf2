//! The worker process: it runs scripts for one job at a time, and asks that job for all else.

mod export;
mod import;
mod names;
mod realm;
mod running;

use std::io;
use std::process::exit;

use boa_engine::{Context, JsNativeError, JsResult};

use super::wire::{self, Answer, Order, Report};
use realm::{Realm, memory};

/// As the only argument of this binary, it makes a worker of it.
pub const WORKER_ARGUMENT: &str = "--javascript-worker";
pub(super) const MEMORY_MIB: u64 = 1024;
const STACK_BYTES: usize = 64 << 20;

/// Serves on the standard streams until they close.
pub fn serve() -> ! {
    crate::platform::confine(MEMORY_MIB << 20);
    let engine = std::thread::Builder::new().stack_size(STACK_BYTES).spawn(|| {
        let _ = std::panic::catch_unwind(work);
        exit(1)
    });
    // The worker ends with the run, even if that is killed while a script is spinning.
    if engine.is_ok() && crate::platform::await_hang_up() {
        exit(0);
    }
    let _ = engine.map(std::thread::JoinHandle::join);
    exit(1)
}

fn work() {
    let Order::Open { prelude, secret } = receive() else { return };
    let open = || Realm::open(prelude.as_deref(), secret);
    let mut realm = match open() {
        Ok(realm) => realm,
        Err(thrown) => return send(&Report::Ready(Err(thrown))),
    };
    send(&Report::Ready(Ok(names::built_in())));
    loop {
        match receive() {
            Order::Reset if realm.reset() => {}
            Order::Reset => realm = open().unwrap_or_else(|_| exit(1)),
            order => obey(order, &mut realm.context),
        }
    }
}

fn obey(order: Order, context: &mut Context) {
    match order {
        Order::Run(run) => send(&running::run(run, context)),
        Order::Export(handle) => send(&running::export(handle, context)),
        Order::Release(handles) => memory(|memory| handles.iter().for_each(|handle| drop(memory.lent.remove(handle)))),
        Order::Open { .. } | Order::Reset | Order::Answer(_) => exit(1),
    }
}

/// Asks the job, and runs whatever scripts it needs to find the answer.
fn ask(question: &Report, context: &mut Context) -> JsResult<Answer> {
    names::gather(context)?;
    send(question);
    loop {
        match receive() {
            Order::Answer(answer) => return answer.map_err(|text| JsNativeError::error().with_message(text).into()),
            order => obey(order, context),
        }
    }
}

fn send(report: &Report) {
    wire::write(&mut io::stdout().lock(), report).unwrap_or_else(|_| exit(0));
}

fn receive() -> Order {
    wire::read(&mut io::stdin().lock()).unwrap_or_else(|error| {
        eprintln!("{error}");
        exit(0)
    })
}
