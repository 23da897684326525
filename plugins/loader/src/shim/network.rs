//! The host's table for `FW_EXT_NETWORK`.

use std::ffi::c_char;
use std::io::{self, ErrorKind};
use std::net::SocketAddrV4;

use fiftyway_abi::{self as abi, FwFault, FwHost, FwHostNetwork, FwTcpStatus};

use super::extensions::{given, room};
use super::{Access, Shim, fault, host_functions, name};
use crate::{Network, TcpStatus, foreign};

pub(super) static TABLE: FwHostNetwork = FwHostNetwork {
    size: size_of::<FwHostNetwork>() as u32,
    connect,
    listen,
    look_up,
    poll,
    read,
    write,
    close,
};

impl Shim<'_> {
    /// The network, if there is one and a board has a socket with this number.
    fn network_of(&mut self, socket: u32) -> Option<&mut dyn Network> {
        if socket >= abi::FW_TCP_SOCKETS {
            return self.check(Err(format!("it has no socket {socket}")));
        }
        self.host.network()
    }

    fn try_network(
        &mut self,
        socket: u32,
        act: impl FnOnce(&mut dyn Network) -> io::Result<()>,
    ) -> FwFault {
        let none = || io::Error::new(ErrorKind::PermissionDenied, "there is no network");
        let result = self.network_of(socket).ok_or_else(none).and_then(act);
        self.fault(result)
    }
}

fn status_to_abi(status: TcpStatus) -> FwTcpStatus {
    let bare = |phase| FwTcpStatus { phase, ..FwTcpStatus::default() };
    match status {
        TcpStatus::Closed => bare(abi::FW_TCP_CLOSED),
        TcpStatus::Waiting => bare(abi::FW_TCP_WAITING),
        TcpStatus::Open { peer, received, unsent, ended } => FwTcpStatus {
            address: peer.ip().to_bits(),
            port: peer.port(),
            received: received as u32,
            unsent: unsent as u32,
            ..bare(if ended { abi::FW_TCP_ENDED } else { abi::FW_TCP_OPEN })
        },
        TcpStatus::Failed(kind) => {
            FwTcpStatus { fault: fault::number_of(kind), ..bare(abi::FW_TCP_FAILED) }
        }
    }
}

host_functions! {
    Access::Change:

    fn connect(shim, socket: u32, address: u32, port: u16) -> FwFault {
        let to = SocketAddrV4::new(address.into(), port);
        shim.try_network(socket, |network| network.connect(socket, to))
    }

    fn listen(shim, socket: u32, address: u32, port: u16) -> FwFault {
        let at = SocketAddrV4::new(address.into(), port);
        shim.try_network(socket, |network| network.listen(socket, at))
    }

    fn look_up(shim, socket: u32, text: *const c_char) -> FwFault {
        // SAFETY: the board passes text.
        shim.try_network(socket, |network| network.look_up(socket, unsafe { name(text) }))
    }

    fn poll(shim, socket: u32, status: *mut FwTcpStatus) {
        let found = shim.network_of(socket).map_or(TcpStatus::Closed, |network| network.poll(socket));
        // SAFETY: the board passes a struct that is as long as it says.
        let result = unsafe { foreign::fill(status, &status_to_abi(found), "its `FwTcpStatus`") };
        shim.check(result);
    }

    fn read(shim, socket: u32, bytes: *mut u8, length: usize) -> usize {
        // SAFETY: the board passes room for this many bytes.
        let room = unsafe { room(bytes, length) };
        shim.network_of(socket).map_or(0, |network| network.read(socket, room))
    }

    fn write(shim, socket: u32, bytes: *const u8, length: usize) -> FwFault {
        // SAFETY: the board passes this many bytes.
        shim.try_network(socket, |network| network.write(socket, unsafe { given(bytes, length) }))
    }

    fn close(shim, socket: u32) {
        if let Some(network) = shim.network_of(socket) {
            network.close(socket);
        }
    }
}
