//! The connector's control lines.

use fiftyway_abi::Pins;

use crate::connector::{CLOCK, RESET};
use crate::debug::SyntaxError;

macro_rules! signals {
    ($($signal:ident $pin:literal $name:literal $bit:expr;)*) => {
        /// A pin that is neither address, data, sound nor power.
        #[derive(Debug, Clone, Copy, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Signal {
            $(#[doc = concat!("Pin ", $pin, ", ", $name, ".")] $signal,)*
        }

        impl Signal {
            /// In the order in which they are best read.
            pub const ALL: &[Self] = &[$(Self::$signal),*];

            /// Its number on the connector.
            pub fn pin(self) -> u8 {
                match self { $(Self::$signal => $pin,)* }
            }

            /// Its name, after a `/` if it is active when low.
            pub fn name(self) -> &'static str {
                match self { $(Self::$signal => $name,)* }
            }

            pub(super) fn pins(self) -> Pins {
                match self { $(Self::$signal => $bit,)* }
            }
        }
    };
}

signals! {
    Clock 50 "CLOCK" CLOCK;
    M1 29 "/M1" Pins::M1;
    Mreq 28 "/MREQ" Pins::MREQ;
    Iorq 31 "/IORQ" Pins::IORQ;
    Rd 32 "/RD" Pins::RD;
    Wr 33 "/WR" Pins::WR;
    Ready 39 "READY" Pins::READY;
    Rfsh 30 "/RFSH" Pins::RFSH;
    Romen 42 "/ROMEN" Pins::ROMEN;
    Romdis 43 "ROMDIS" Pins::ROMDIS;
    Ramrd 44 "/RAMRD" Pins::RAMRD;
    Ramdis 45 "RAMDIS" Pins::RAMDIS;
    Int 35 "/INT" Pins::INT;
    Nmi 36 "/NMI" Pins::NMI;
    Halt 34 "/HALT" Pins::HALT;
    Busrq 37 "/BUSRQ" Pins::BUSRQ;
    Busak 38 "/BUSAK" Pins::BUSAK;
    BusReset 40 "/BUS RESET" Pins::BUS_RESET;
    Reset 41 "/RESET" RESET;
    Cursor 46 "CURSOR" Pins::CURSOR;
    LightPen 47 "LIGHT PEN" Pins::LIGHT_PEN;
    Exp 48 "/EXP" Pins::EXP;
}

impl Signal {
    /// Whether it does its work when low. READY's is to hold the CPU.
    pub(super) fn is_active_low(self) -> bool {
        self == Self::Ready || self.name().starts_with('/')
    }

    pub(super) fn named(name: &str) -> Result<Self, SyntaxError> {
        let plain = |name: &str| name.replace(['/', ' ', '_'], "").to_uppercase();
        let signals = || Self::ALL.iter().copied().filter(|&signal| signal != Self::Clock);
        signals().find(|signal| plain(signal.name()) == plain(name)).ok_or_else(|| {
            let names: Vec<_> = signals().map(|signal| signal.name().trim_matches('/')).collect();
            SyntaxError(format!("there is no signal `{name}`; there are {}", names.join(", ")))
        })
    }
}
