//! Sockets that talk to each other, and to servers of the test's own, on loopback.

use super::*;

const ANY_PORT: SocketAddrV4 = SocketAddrV4::new(Ipv4Addr::UNSPECIFIED, 0);

fn listening() -> (Sockets, SocketAddrV4) {
    let mut sockets = Sockets::new(Reach::Loopback, Arc::default());
    sockets.listen(0, ANY_PORT).unwrap();
    let Some(SocketAddr::V4(place)) = sockets.announced else { panic!("it does not listen") };
    (sockets, place)
}

fn wait_for(sockets: &mut Sockets, socket: u32, wanted: impl Fn(TcpStatus) -> bool) {
    loop {
        match sockets.poll(socket) {
            status if wanted(status) => return,
            status @ (TcpStatus::Closed | TcpStatus::Failed(_)) => panic!("it is {status:?}"),
            _ => std::thread::yield_now(),
        }
    }
}

#[test]
fn what_was_sent_before_a_close_can_be_read_after_it() {
    let (mut sockets, place) = listening();
    assert!(place.ip().is_loopback());
    sockets.connect(1, place).unwrap();
    wait_for(&mut sockets, 1, |status| status != TcpStatus::Waiting);
    sockets.write(1, b"hello").unwrap();
    sockets.close(1);
    wait_for(&mut sockets, 0, |status| matches!(status, TcpStatus::Open { ended: true, .. }));
    let mut bytes = [0; 9];
    assert_eq!(sockets.read(0, &mut bytes), 5);
    assert_eq!(&bytes[..5], b"hello");
    assert_eq!(sockets.poll(1), TcpStatus::Closed);
}

#[test]
fn two_sockets_take_two_calls_to_one_port() {
    let (mut sockets, place) = listening();
    sockets.listen(1, place).unwrap();
    let mut callers = Vec::new();
    for socket in [1, 0] {
        let caller = TcpStream::connect(place).unwrap();
        let from = caller.local_addr().unwrap();
        let is_caller =
            |status| matches!(status, TcpStatus::Open { peer, .. } if from == peer.into());
        wait_for(&mut sockets, socket, is_caller);
        callers.push(caller);
    }
}

#[test]
fn with_the_network_off_nothing_is_opened() {
    let server = TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).unwrap();
    let place = SocketAddrV4::new(Ipv4Addr::LOCALHOST, server.local_addr().unwrap().port());
    let mut sockets = Sockets::new(Reach::Off, Arc::default());
    for result in
        [sockets.connect(0, place), sockets.listen(1, ANY_PORT), sockets.look_up(2, "localhost")]
    {
        assert_eq!(result.unwrap_err().kind(), ErrorKind::PermissionDenied);
    }
    assert!(sockets.open.is_empty());
}
