//! The text VDU's documented results.

use super::ours;
use super::script::{call, check, print, run};
use crate::rig::Registers;

/// Mode 2, with "ABC" over "DEF" over "GHI" in a window of that size, and the cursor on the E.
const GRID: &str = "SCR_SET_MODE A=2; TXT_WIN_ENABLE HL=0101 DE=0303; print 'ABCDEFGHI' 1F0202";

#[test]
fn printing_and_reading() {
    check(&[
        "TXT_OUTPUT A=41 BC=1 DE=2 HL=3 -> A=41 BC=1 DE=2 HL=3; TXT_GET_CURSOR -> HL=0201
         print 08; TXT_RD_CHAR -> A=41 carry=1",
        "TXT_OUT_ACTION A=42; TXT_UNWRITE HL=0 -> A=42 carry=1",
        "TXT_WR_CHAR A=0C; TXT_UNWRITE HL=0 -> A=0C carry=1",
        "TXT_WRITE_CHAR A=85 HL=0100 -> &C000=0000F000 &F802=F000; TXT_GET_CURSOR -> HL=0101",
        "&C000=12 &C800=F7; TXT_RD_CHAR -> A=0 carry=0",
        "TXT_SET_PAPER A=2; print 'Q' 08; TXT_SET_PAPER A=0; TXT_RD_CHAR -> A=51",
        "TXT_SET_PEN A=6; TXT_SET_PAPER A=3; print 85 -> &C000=0FFF",
        "TXT_SET_PEN A=6; TXT_SET_PAPER A=3; TXT_INVERSE; TXT_GET_PEN -> A=3; TXT_GET_PAPER -> A=2",
        "TXT_GET_BACK -> A=0; TXT_SET_BACK A=1; TXT_GET_BACK -> A=E; &C000=0F0F; print 85
         -> &C000=F00F",
        "TXT_VDU_DISABLE; print 8F; TXT_ASK_STATE -> A=83 &C000=00
         TXT_VDU_ENABLE; print 8F; TXT_ASK_STATE -> A=02 &C000=F0",
        "TXT_SET_GRAPHIC A=1; print 0D; GRA_ASK_CURSOR -> DE=10; TXT_GET_CURSOR -> HL=0101",
    ]);
}

#[test]
fn the_cursor() {
    check(&[
        "TXT_SET_CURSOR HL=0507; TXT_SET_COLUMN A=9; TXT_GET_CURSOR -> HL=0907
         TXT_SET_ROW A=2; TXT_GET_CURSOR -> HL=0902",
        "TXT_CUR_ON -> &C000=F0F000; TXT_CUR_DISABLE -> &C000=00; TXT_ASK_STATE -> A=1
         TXT_CUR_ENABLE -> &F800=F0; TXT_CUR_OFF -> &C000=00; TXT_ASK_STATE -> A=2",
        "TXT_CUR_ON; TXT_SET_COLUMN A=2 -> &C000=0000F0F0",
        "TXT_PLACE_CURSOR -> &C000=F0F0; TXT_REMOVE_CURSOR -> &C000=0000",
        "TXT_DRAW_CURSOR -> &C000=00; TXT_CUR_ON; TXT_UNDRAW_CURSOR -> &C000=00
         TXT_DRAW_CURSOR -> &C000=F0",
        "TXT_VALIDATE HL=2901 -> HL=0102 carry=1; TXT_VALIDATE HL=0002 -> HL=2801 carry=1",
        "TXT_VALIDATE HL=051A -> HL=0519 carry=0 B=FF; TXT_VALIDATE HL=0001 -> HL=2801 carry=0 B=0",
        "TXT_SET_ROW A=1A; print 'A'; TXT_GET_CURSOR -> HL=0219 A=FF; SCR_GET_LOCATION -> HL=50",
    ]);
}

#[test]
fn windows_and_streams() {
    check(&[
        "TXT_GET_WINDOW -> HL=0 DE=2718 carry=0",
        "TXT_WIN_ENABLE HL=50FF DE=0204; TXT_GET_WINDOW -> HL=0200 DE=2704 carry=1",
        "TXT_WIN_ENABLE HL=0100 DE=0100; TXT_SET_PAPER A=2; TXT_CLEAR_WINDOW -> &C000=00000F0F00",
        "TXT_STR_SELECT A=B -> A=0; TXT_SET_PEN A=3; TXT_STR_SELECT A=0 -> A=3; TXT_GET_PEN -> A=1
         TXT_SWAP_STREAMS BC=0300; TXT_GET_PEN -> A=3; TXT_STR_SELECT A=3; TXT_GET_PEN -> A=1",
        "TXT_SET_PEN A=2; TXT_SWAP_STREAMS BC=0800; TXT_GET_PEN -> A=2",
        "TXT_STR_SELECT A=5; print 0F02 'A'; TXT_INITIALISE; TXT_STR_SELECT A=5 -> A=0
         TXT_GET_PEN -> A=1; TXT_GET_CURSOR -> HL=0101",
    ]);
}

#[test]
fn matrices() {
    check(&[
        "TXT_GET_MATRIX A=41 -> HL=3A08 carry=0; TXT_GET_M_TABLE -> carry=0",
        "TXT_SET_MATRIX A=FF HL=4000 -> carry=0",
        "TXT_SET_M_TABLE DE=8F HL=5000 -> carry=0 &5000=FFFFFFFFFFFFFFFF
         TXT_GET_M_TABLE -> A=8F HL=5000 carry=1; TXT_GET_MATRIX A=90 -> HL=5008 carry=1
         TXT_SET_MATRIX &4000=C3 A=90 HL=4000 -> carry=1 &5008=C3; print 90 -> &C000=C030
         TXT_SET_M_TABLE DE=100 -> A=8F HL=5000 carry=1; TXT_GET_MATRIX A=90 -> carry=0",
    ]);
}

#[test]
fn control_codes_that_set_things() {
    check(&[
        "print 0107 08; TXT_RD_CHAR -> A=07",
        "print 02; TXT_ASK_STATE -> A=3; print 03; TXT_ASK_STATE -> A=2",
        "print 0400; SCR_GET_MODE -> A=0",
        "GRA_MOVE_ABSOLUTE HL=18F; print 058F -> &C000=F0F0",
        "print 15 0F02 8F 06 8F -> &C000=F0F000",
        "print 07; SOUND_CHECK A=1 -> A=84",
        "print 0E02 0F03 18; TXT_GET_PEN -> A=2; TXT_GET_PAPER -> A=3",
        "print 1601 8F 08 20 -> &C000=F0; print 1602 08 20 -> &C000=00",
        "print 1701; SCR_WRITE &C000=FF HL=C000 BC=0FFF -> &C000=F0",
        "TXT_SET_M_TABLE DE=FF HL=5000; print 19FF0102030405060708 -> &5000=0102030405060708",
        "print 1A05020903; TXT_GET_WINDOW -> HL=0203 DE=0509",
        "print 1C020304 1D0506; SCR_GET_INK A=2 -> BC=0304; SCR_GET_BORDER -> BC=0506",
        // A program's own routine, which stores A, then BC and HL.
        "TXT_GET_CONTROLS -> HL=B763; &B7B4=020050 &5000=320060ED430160220360C9; print 1B1122
         -> &6000=22220359B7; TXT_RESET; print 1B 'A'; TXT_GET_CURSOR -> HL=0201",
    ]);
}

#[test]
fn control_codes_that_move_and_clear() {
    let mut start = ours();
    run(&mut start, GRID);
    for (codes, expected) in [
        (&b"\0*"[..], "ABCD*FGHI"),
        (b"\x1B*", "ABCD*FGHI"),
        (b"\x08*", "ABC*EFGHI"),
        (b"\t*", "ABCDE*GHI"),
        (b"\n*", "ABCDEFG*I"),
        (b"\n\n*", "DEFGHI * "),
        (b"\x0B*", "A*CDEFGHI"),
        (b"\x0B\x0B*", " * ABCDEF"),
        (b"\x0C*", "*        "),
        (b"\r*", "ABC*EFGHI"),
        (b"\x10", "ABCD FGHI"),
        (b"\x11", "ABC  FGHI"),
        (b"\x12", "ABCD  GHI"),
        (b"\x13", "     FGHI"),
        (b"\x14", "ABCD     "),
        (b"\x1E*", "*BCDEFGHI"),
        (b"\x1F\x03\x01**", "AB**EFGHI"),
    ] {
        let mut cpc = start.fork();
        print(&mut cpc, codes);
        let cells = (1..=3).flat_map(|row| (1..=3).map(move |column| column << 8 | row));
        let read = |cell| call(&mut cpc, "TXT_UNWRITE", Registers::default().hl(cell)).a;
        let shown: String = cells.map(read).map(char::from).collect();
        assert_eq!(shown, expected, "after {codes:02X?}");
    }
}
