//! The functions of WASI that wait. Each traps at the call's deadline, or when the run is interrupted.

use wasmtime::StoreContextMut;
use wasmtime::component::{Linker, Resource, ResourceTable, ResourceType};
use wasmtime_wasi::p2::bindings::io::poll::{Host as _, HostPollable};
use wasmtime_wasi::p2::bindings::io::streams::{self, HostInputStream, HostOutputStream};
use wasmtime_wasi::p2::{DynInputStream, DynOutputStream, DynPollable, StreamResult};
use wasmtime_wasi::runtime::in_tokio;

use super::interface;
use crate::host::Host;

type Input = Resource<DynInputStream>;
type Output = Resource<DynOutputStream>;

/// Waits on wasmtime's own runtime, with which it registers every socket.
fn wait<T>(
    store: &mut StoreContextMut<'_, Host>,
    work: impl AsyncFnOnce(&mut ResourceTable) -> T,
) -> wasmtime::Result<T> {
    let host = store.data_mut();
    let deadline = host.deadline.clone();
    deadline.check()?;
    Ok(in_tokio(deadline.bound(work(&mut host.wasi().table)))?)
}

fn wait_for_stream<T>(
    mut store: StoreContextMut<'_, Host>,
    work: impl AsyncFnOnce(&mut ResourceTable) -> StreamResult<T>,
) -> wasmtime::Result<(Result<T, streams::StreamError>,)> {
    Ok((match wait(&mut store, work)? {
        Ok(value) => Ok(value),
        Err(error) => Err(streams::Host::convert_stream_error(&mut store.data_mut().wasi().table, error)?),
    },))
}

pub(super) fn link(linker: &mut Linker<Host>) -> wasmtime::Result<()> {
    let mut poll = interface(linker, "io/poll")?;
    poll.func_wrap("poll", |mut store, (pollables,): (Vec<Resource<DynPollable>>,)| {
        Ok((wait(&mut store, async |table| table.poll(pollables).await)??,))
    })?;
    poll.func_wrap("[method]pollable.block", |mut store, (pollable,): (Resource<DynPollable>,)| {
        wait(&mut store, async |table| HostPollable::block(table, pollable).await)?
    })?;

    let mut streams = interface(linker, "io/streams")?;
    streams.func_wrap("[method]input-stream.blocking-read", |store, (stream, count): (Input, u64)| {
        wait_for_stream(store, async |table| table.blocking_read(stream, count).await)
    })?;
    streams.func_wrap("[method]input-stream.blocking-skip", |store, (stream, count): (Input, u64)| {
        wait_for_stream(store, async |table| HostInputStream::blocking_skip(table, stream, count).await)
    })?;
    streams.func_wrap("[method]output-stream.blocking-flush", |store, (stream,): (Output,)| {
        wait_for_stream(store, async |table| table.blocking_flush(stream).await)
    })?;
    streams.func_wrap(
        "[method]output-stream.blocking-write-and-flush",
        |store, (stream, bytes): (Output, Vec<u8>)| {
            wait_for_stream(store, async |table| table.blocking_write_and_flush(stream, bytes).await)
        },
    )?;
    streams.func_wrap(
        "[method]output-stream.blocking-write-zeroes-and-flush",
        |store, (stream, count): (Output, u64)| {
            wait_for_stream(store, async |table| table.blocking_write_zeroes_and_flush(stream, count).await)
        },
    )?;
    streams.func_wrap("[method]output-stream.blocking-splice", |store, (to, from, count): (Output, Input, u64)| {
        wait_for_stream(store, async |table| table.blocking_splice(to, from, count).await)
    })?;
    // Closing a connection waits until the peer has taken what was written.
    streams.resource("output-stream", ResourceType::host::<DynOutputStream>(), |mut store, stream| {
        wait(&mut store, async |table| HostOutputStream::drop(table, Resource::new_own(stream)).await)?
    })
}
