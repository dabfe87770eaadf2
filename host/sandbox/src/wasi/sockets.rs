//! Sockets and name lookup, under the `net` and `listen` grants.

use std::collections::{BTreeSet, HashMap};
use std::net::{IpAddr, SocketAddr};

use stepwell_base::{Access, Failure};
use wasmtime::component::{Linker, Resource};
use wasmtime_wasi::WasiCtxBuilder;
use wasmtime_wasi::p2::bindings::sockets::ip_name_lookup::{Host as _, HostResolveAddressStream, ResolveAddressStream};
use wasmtime_wasi::p2::bindings::sockets::network::{ErrorCode, IpAddress};
use wasmtime_wasi::p2::{Network, SocketResult};
use wasmtime_wasi::sockets::{SocketAddrUse, WasiSocketsView};

use super::{Gate, Shared, Wasi, interface};
use crate::host::Host;

const MAX_NAME_BYTES: usize = 255;
const MAX_NAMES_KEPT: usize = 4096;

/// The name behind each lookup in progress, by its handle.
pub(super) type Lookups = HashMap<u32, String>;

#[derive(Default)]
pub(super) struct Peers {
    /// A grant names a host, and a socket an address: these are the answers that the pack was given.
    names: BTreeSet<(IpAddr, String)>,
    takes_datagrams: bool,
}

impl Gate {
    fn check_address(&mut self, address: SocketAddr, purpose: SocketAddrUse) -> bool {
        let verdict = match purpose {
            // The system binds every outgoing socket like this.
            SocketAddrUse::TcpBind | SocketAddrUse::UdpBind if address.port() == 0 => Ok(()),
            SocketAddrUse::TcpBind | SocketAddrUse::TcpListen => self.check_listen(address),
            SocketAddrUse::UdpBind => self.check_listen(address).inspect(|()| self.peers.takes_datagrams = true),
            SocketAddrUse::TcpConnect | SocketAddrUse::UdpSend => self.check_connect(address),
            SocketAddrUse::TcpAccept => Ok(()),
            SocketAddrUse::UdpReceive => return self.peers.takes_datagrams || self.check_connect(address).is_ok(),
        };
        self.admit(verdict)
    }

    fn check_connect(&self, address: SocketAddr) -> Result<(), Failure> {
        self.check_by_any_name(address.ip(), |host| self.check(&Access::Connect { host, port: address.port() }))
    }

    fn check_listen(&self, address: SocketAddr) -> Result<(), Failure> {
        self.check_by_any_name(address.ip(), |host| self.check(&Access::Listen { host, port: address.port() }))
    }

    /// A denial speaks of a name where there is one, since that is what the user wrote.
    fn check_by_any_name(&self, ip: IpAddr, check: impl Fn(&str) -> Result<(), Failure>) -> Result<(), Failure> {
        let names = self.peers.names.iter().filter(|(known, _)| *known == ip);
        names.fold(check(&ip.to_string()), |verdict, (_, name)| verdict.or_else(|_| check(name)))
    }
}

impl Wasi {
    /// A question to a name server carries data out, so it needs a grant for that name.
    fn look_up(&mut self, network: Resource<Network>, name: String) -> SocketResult<Resource<ResolveAddressStream>> {
        if name.len() > MAX_NAME_BYTES || name.contains(['%', '\0']) {
            return Err(ErrorCode::InvalidArgument.into());
        }
        if name.parse::<IpAddr>().is_err() {
            let mut gate = self.gate.lock();
            let verdict = gate.check(&Access::LookUp(&name));
            if !gate.admit(verdict) {
                return Err(ErrorCode::AccessDenied.into());
            }
        }
        let stream = self.sockets().resolve_addresses(network, name.clone())?;
        self.lookups.insert(stream.rep(), name);
        Ok(stream)
    }

    fn next_address(&mut self, stream: Resource<ResolveAddressStream>) -> SocketResult<Option<IpAddress>> {
        let name = self.lookups.get(&stream.rep()).cloned();
        let address = self.sockets().resolve_next_address(stream)?;
        let ip = address.map(|address| match address {
            IpAddress::Ipv4(parts) => IpAddr::from(<[u8; 4]>::from(parts)),
            IpAddress::Ipv6(parts) => IpAddr::from(<[u16; 8]>::from(parts)),
        });
        let names = &mut self.gate.lock().peers.names;
        if names.len() == MAX_NAMES_KEPT {
            names.clear();
        }
        names.extend(ip.zip(name));
        Ok(address)
    }
}

pub(super) fn configure(builder: &mut WasiCtxBuilder, gate: &Shared<Gate>) {
    let gate = gate.clone();
    builder.allow_tcp(true).allow_udp(true).allow_ip_name_lookup(true).socket_addr_check(move |address, purpose| {
        Box::pin(std::future::ready(gate.lock().check_address(address, purpose)))
    });
}

pub(super) fn link(linker: &mut Linker<Host>) -> wasmtime::Result<()> {
    let mut lookup = interface(linker, "sockets/ip-name-lookup")?;
    lookup.func_wrap("resolve-addresses", |mut store, (network, name)| {
        super::answer(store.data_mut().wasi().look_up(network, name))
    })?;
    lookup.func_wrap("[method]resolve-address-stream.resolve-next-address", |mut store, (stream,)| {
        super::answer(store.data_mut().wasi().next_address(stream))
    })
}
