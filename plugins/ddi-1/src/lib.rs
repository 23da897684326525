//! Amstrad's DDI-1, which gives a 464 its discs.
//!
//! Its controller, motor latch and ROM are the circuit that the 664 and 6128 have built in, and
//! discs and firmware are the host's to handle. So the host switches its own copy of that circuit
//! on while this board is fitted. What is left here is the link that grounds EXP.

use fiftyway_sdk::{Board, Guide, Host, Info, Pins, Result};

struct Ddi1;

impl Board for Ddi1 {
    const INFO: Info = Info::new("ddi-1", "DDI-1 disc interface")
        .describe("Gives a 464 the disc controller, the two drives and the AMSDOS ROM of a 6128.")
        .drives(Pins::EXP);

    const GUIDE: Guide = Guide::new()
        .help(include_str!("../../../docs/boards/ddi-1.md"))
        .example(include_str!("../../../assets/examples/ddi-1.bas"))
        .success("It holds no disc");

    fn new(host: &mut Host) -> Result<Self> {
        host.drive(Pins::EXP, true);
        Ok(Self)
    }
}

fiftyway_sdk::export!(Ddi1);
