//! The screen pack's documented results.

use fiftyway_core::Frame;

use super::ours;
use super::script::{check, run};

#[test]
fn modes_and_the_screens_place() {
    check(&[
        "SCR_SET_MODE A=0; SCR_GET_MODE -> A=0 carry=1 zero=0; SCR_CHAR_LIMITS -> BC=1318",
        "SCR_SET_MODE A=5; SCR_GET_MODE -> A=1 carry=0 zero=1; SCR_CHAR_LIMITS -> BC=2718",
        "SCR_SET_MODE A=2; SCR_GET_MODE -> A=2 carry=0 zero=0; SCR_CHAR_LIMITS -> BC=4F18",
        "&C000=FF; SCR_SET_MODE A=3 -> &C000=FF; SCR_GET_MODE -> A=1",
        "TXT_SET_PEN A=3; GRA_SET_PEN A=2; SCR_SET_MODE A=0
         TXT_GET_PEN -> A=3; GRA_GET_PEN -> A=2",
        "SCR_SET_OFFSET HL=F123; SCR_SET_BASE A=7F; SCR_GET_LOCATION -> A=40 HL=122",
        "SCR_SET_POSITION A=55 HL=0FFF -> A=40 HL=7FE; SCR_CHAR_POSITION -> HL=47FE",
        "SCR_SET_OFFSET HL=50 &C000=FF &FFFF=FF; SCR_CLEAR -> &C000=00 &FFFF=00
         SCR_GET_LOCATION -> HL=0",
        "SCR_MODE_CLEAR &E123=FF -> &E123=00",
        "&BDEB=C9 &C000=FF; SCR_SET_MODE A=2 -> &C000=FF; SCR_RESET; SCR_SET_MODE A=2 -> &C000=00",
        "SCR_SET_MODE A=0; SCR_SET_BASE A=40; SCR_INITIALISE &C000=FF -> &C000=00
         SCR_GET_LOCATION -> A=C0; SCR_GET_MODE -> A=1",
    ]);
}

#[test]
fn addresses() {
    check(&[
        "SCR_CHAR_POSITION HL=0302 -> HL=C0A6 B=2",
        "SCR_SET_MODE A=0; SCR_SET_OFFSET HL=7FE; SCR_CHAR_POSITION HL=0100 -> HL=C002 B=4",
        "SCR_DOT_POSITION DE=5 HL=C6 -> HL=C801 BC=0344",
        "SCR_SET_MODE A=0; SCR_DOT_POSITION DE=1 HL=0 -> HL=FF80 BC=0155",
        "SCR_SET_MODE A=2; SCR_DOT_POSITION DE=27F HL=C7 -> HL=C04F BC=0701",
        "SCR_NEXT_BYTE HL=C0FF -> HL=C100; SCR_NEXT_BYTE HL=CFFF -> HL=C800",
        "SCR_PREV_BYTE HL=C100 -> HL=C0FF; SCR_PREV_BYTE HL=C800 -> HL=CFFF",
        "SCR_NEXT_LINE HL=C000 -> HL=C800; SCR_NEXT_LINE HL=FFF0 -> HL=C040",
        "SCR_PREV_LINE HL=C800 -> HL=C000; SCR_PREV_LINE HL=C040 -> HL=FFF0",
    ]);
}

#[test]
fn inks() {
    check(&[
        "SCR_INK_ENCODE A=6 -> A=0F; SCR_INK_DECODE A=F0 -> A=1",
        "SCR_SET_MODE A=0; SCR_INK_ENCODE A=5 -> A=F0; SCR_INK_DECODE A=0F -> A=A",
        "SCR_SET_MODE A=2; SCR_INK_ENCODE A=3 -> A=FF; SCR_INK_DECODE A=FF -> A=1",
        "SCR_GET_INK A=E -> BC=1801; SCR_GET_BORDER -> BC=0101; SCR_GET_FLASHING -> HL=0A0A",
        "SCR_SET_INK A=12 BC=2619; SCR_GET_INK A=2 -> BC=0619
         SCR_RESET; SCR_GET_INK A=2 -> BC=1414",
        "SCR_SET_BORDER BC=001A; SCR_GET_BORDER -> BC=001A",
        "SCR_SET_FLASHING HL=0305; SCR_GET_FLASHING -> HL=0305",
    ]);
}

#[test]
fn a_flashing_ink_shows_each_colour_for_its_period() {
    let mut cpc = ours();
    run(&mut cpc, "SCR_SET_INK A=0 BC=001A; SCR_SET_BORDER BC=0000; SCR_SET_FLASHING HL=0305");
    cpc.run_millis(400);
    let first_colour_shows = |_| {
        cpc.run_millis(20);
        let pixels = cpc.machine.frame().pixels();
        let middle = Frame::HEIGHT / 2 * Frame::WIDTH;
        pixels[middle + Frame::WIDTH / 2] == pixels[middle + 32]
    };
    let frames: Vec<bool> = (0..32).map(first_colour_shows).collect();
    let runs: Vec<_> = frames.chunk_by(PartialEq::eq).map(|run| (run[0], run.len())).collect();
    let whole = &runs[1..runs.len() - 1];
    assert!(whole.len() > 4 && whole.iter().all(|run| matches!(run, (true, 3) | (false, 5))));
}

#[test]
fn pixels_and_write_modes() {
    check(&[
        "SCR_WRITE &C000=33 HL=C000 BC=55F0 -> &C000=53",
        "SCR_ACCESS A=1; SCR_WRITE &C000=33 HL=C000 BC=55F0 -> &C000=63",
        "SCR_ACCESS A=2; SCR_WRITE &C000=33 HL=C000 BC=55F0 -> &C000=13",
        "SCR_ACCESS A=3; SCR_WRITE &C000=33 HL=C000 BC=55F0 -> &C000=73",
        "SCR_ACCESS A=1; SCR_PIXELS &C000=33 HL=C000 BC=55F0 -> &C000=53",
        "SCR_READ &C000=04 HL=C000 BC=0044 -> A=2",
        "SCR_HORIZONTAL A=FF DE=1 BC=9 HL=C7 -> &C000=77FFCC00",
        "SCR_VERTICAL A=0F DE=1 HL=C5 BC=C6 -> &C000=00 &C800=04 &D000=04 &D800=00",
        "SCR_UNPACK &4000=A5 HL=4000 DE=5000 -> &5000=AA55",
        "SCR_SET_MODE A=0; SCR_UNPACK &4000=B4 HL=4000 DE=5000 -> &5000=AAFF5500",
        "SCR_REPACK &C002=A00F &F802=F0F0 A=F0 HL=0100 DE=5000 -> &5000=A0000000000000FF",
        "SCR_CHAR_INVERT &C002=A0 HL=0100 BC=F000 -> &C000=000050F000 &F802=F0F0",
    ]);
}

#[test]
fn boxes_and_rolls() {
    check(&[
        "SCR_FILL_BOX A=0F HL=0100 DE=0201 -> &C000=00000F0F0F0F00 &F851=000F &C0A2=00",
        "SCR_FLOOD_BOX BC=0033 HL=C7FF DE=0302 -> &C7FE=0033 &C000=333300 &C800=333300 &D000=00",
        "SCR_HW_ROLL A=F0 BC=FF00 -> &C7D0=F0 &F81F=F000; SCR_GET_LOCATION -> HL=50",
        "SCR_HW_ROLL A=F0 BC=0000 -> &C7AF=00F0 &FFFF=F0; SCR_GET_LOCATION -> HL=7B0",
        "SCR_SW_ROLL &C050=112233 A=FF BC=FF00 DE=0001 -> &C000=112200 &C050=FFFF33",
        "SCR_SW_ROLL &C000=112233 A=FF BC=0000 DE=0001 -> &C000=FFFF33 &C050=112200",
    ]);
}
