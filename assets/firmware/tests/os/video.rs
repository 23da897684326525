//! The screen pack, the text and graphics VDUs, the line editor and the font.

mod editor;
mod font;
mod graphics;
mod random_calls;
mod screen;
mod script;
mod speed;
mod text;

use std::ops::Range;

use crate::rig::{Cpc, Roms};

const FONT: Range<usize> = 0x3800..0x4000;

/// Our OS, idle, with a clear screen in mode 1.
fn ours() -> Cpc {
    start(Roms::ours())
}

/// Ours and Amstrad's, which is given our font so that their pixels can be compared.
fn both() -> Option<[Cpc; 2]> {
    let [ours, mut amstrad] = Roms::both()?;
    amstrad.os[FONT].copy_from_slice(&ours.os[FONT]);
    Some([ours, amstrad].map(start))
}

fn start(roms: Roms) -> Cpc {
    let mut cpc = Cpc::bare(&roms.without_disc());
    // No keys are taken in the first moments.
    cpc.run_millis(1000);
    script::run(&mut cpc, "SCR_INITIALISE; TXT_INITIALISE; GRA_INITIALISE");
    cpc
}
