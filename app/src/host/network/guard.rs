//! What a CPC program may do on the network. These only decide, and touch nothing.

use std::net::Ipv4Addr;

use fiftyway_loader::Reach;

#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
pub(super) enum Refusal {
    #[error(
        "a program asked for the network: set its board's `network` to loopback or on to allow that"
    )]
    Off,
    #[error(
        "a program asked to reach beyond this computer: set its board's `network` to on to allow that"
    )]
    BeyondLoopback,
}

#[derive(Debug, PartialEq, Eq)]
pub(super) enum LookUp {
    Known(Ipv4Addr),
    /// The system may be asked, which sends the name to a server.
    Ask,
}

fn allow(reach: Reach, stays_here: bool) -> Result<(), Refusal> {
    match reach {
        Reach::Anywhere => Ok(()),
        Reach::Loopback if stays_here => Ok(()),
        Reach::Loopback => Err(Refusal::BeyondLoopback),
        _ => Err(Refusal::Off),
    }
}

pub(super) fn call(reach: Reach, to: Ipv4Addr) -> Result<(), Refusal> {
    allow(reach, to.is_loopback())
}

/// The address to listen at, for a program that asks for this one.
pub(super) fn listen(reach: Reach, at: Ipv4Addr) -> Result<Ipv4Addr, Refusal> {
    let at = if at.is_unspecified() && reach != Reach::Anywhere { Ipv4Addr::LOCALHOST } else { at };
    allow(reach, at.is_loopback()).map(|()| at)
}

pub(super) fn look_up(reach: Reach, name: &str) -> Result<LookUp, Refusal> {
    let is_here = name.trim_end_matches('.').eq_ignore_ascii_case("localhost");
    let known = name.parse().ok().or(is_here.then_some(Ipv4Addr::LOCALHOST));
    allow(reach, known.is_some()).map(|()| known.map_or(LookUp::Ask, LookUp::Known))
}

#[cfg(test)]
mod tests {
    use super::*;

    const HERE: Ipv4Addr = Ipv4Addr::LOCALHOST;
    const ANY: Ipv4Addr = Ipv4Addr::UNSPECIFIED;
    /// From the range that is kept for documents.
    const AWAY: Ipv4Addr = Ipv4Addr::new(192, 0, 2, 1);

    #[test]
    fn off_allows_nothing() {
        for address in [HERE, ANY, AWAY] {
            assert_eq!(call(Reach::Off, address), Err(Refusal::Off));
            assert_eq!(listen(Reach::Off, address), Err(Refusal::Off));
        }
        assert_eq!(look_up(Reach::Off, "localhost"), Err(Refusal::Off));
    }

    #[test]
    fn loopback_keeps_calls_listeners_and_names_on_this_computer() {
        let (reach, beyond) = (Reach::Loopback, Refusal::BeyondLoopback);
        assert_eq!(call(reach, Ipv4Addr::new(127, 9, 9, 9)), Ok(()));
        for address in [ANY, AWAY, Ipv4Addr::BROADCAST, Ipv4Addr::new(1, 0, 0, 127)] {
            assert_eq!(call(reach, address), Err(beyond));
        }
        assert_eq!(
            [ANY, HERE, AWAY].map(|at| listen(reach, at)),
            [Ok(HERE), Ok(HERE), Err(beyond)]
        );
        assert_eq!(look_up(reach, "LocalHost."), Ok(LookUp::Known(HERE)));
        assert_eq!(look_up(reach, "192.0.2.1"), Ok(LookUp::Known(AWAY)));
        for name in ["example.invalid", "localhost.example.invalid", "127.1", ""] {
            assert_eq!(look_up(reach, name), Err(beyond));
        }
    }

    #[test]
    fn on_allows_everything() {
        assert_eq!(call(Reach::Anywhere, AWAY), Ok(()));
        assert_eq!(listen(Reach::Anywhere, ANY), Ok(ANY));
        assert_eq!(look_up(Reach::Anywhere, "example.invalid"), Ok(LookUp::Ask));
    }
}
