//! The font.

use std::collections::BTreeSet;

use super::script::{call, run};
use super::{FONT, ours};
use crate::rig::{Registers, Roms};

const EMPTY_MOSAIC: u8 = 0x80;

#[test]
fn every_character_reads_back_as_itself_in_every_mode() {
    let mut cpc = ours();
    for mode in 0..3 {
        run(&mut cpc, &format!("SCR_SET_MODE A={mode}"));
        for code in 0..=u8::MAX {
            call(&mut cpc, "TXT_WRITE_CHAR", Registers::default().a(code));
            let read = call(&mut cpc, "TXT_UNWRITE", Registers::default());
            let expected = if code == EMPTY_MOSAIC { b' ' } else { code };
            assert_eq!((read.a, read.carry()), (expected, true), "mode {mode}");
        }
    }
}

#[test]
fn the_screen_reader_tells_all_of_ascii_apart() {
    let mut cpc = ours();
    let ascii: Vec<u8> = (b'!'..=b'~').collect();
    super::script::print(&mut cpc, &ascii);
    cpc.run_millis(60);
    assert_eq!(cpc.screen_text().replace('\n', "").into_bytes(), ascii);
}

/// Blocks and lines must meet their neighbours, which leaves only one way to draw them.
#[test]
fn only_plain_geometry_is_drawn_as_amstrad_draws_it() {
    let Some(roms) = Roms::both() else { return };
    let [ours, amstrad] = roms.each_ref().map(|roms| roms.os[FONT].chunks(8));
    let same = (0..=u8::MAX).zip(ours.zip(amstrad)).filter(|(_, (ours, theirs))| ours == theirs);
    let geometry = |code: &u8| matches!(code, b' ' | b'_' | 0x80..=0x9F | 0xC0..=0xDF);
    let others: BTreeSet<u8> = same.map(|(code, _)| code).filter(|code| !geometry(code)).collect();
    assert!(others.is_empty(), "{others:02X?}");
}
