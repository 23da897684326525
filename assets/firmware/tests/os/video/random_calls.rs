//! Seeded sequences of calls, which must leave the same registers, variables and pixels as on
//! Amstrad's 6128.

use std::ops::Range;

use super::both;
use super::script::{call, register};
use crate::rig::{Cpc, Random, Registers};

const MODE: u16 = 0xB7C3;
const STREAM: u16 = 0xB6B5;
const STREAM_SIZE: u16 = 14;
/// Where the calls are told to put cells and matrices.
const BUFFERS: Range<u16> = 0x5000..0x5A00;
/// The variables, but for work space and the addresses of routines.
const VARIABLES: [Range<u16>; 6] = [
    0xB693..0xB6A5,
    0xB6B2..0xB734,
    0xB735..0xB736,
    0xB758..0xB759,
    0xB7C3..0xB7C7,
    0xB7D2..0xB7F6,
];

/// What a call is given. Other registers are random.
#[derive(Clone, Copy)]
enum Input {
    Any,
    OftenZero,
    Address,
    Base,
    Cell,
    /// A position, or two, in or around the window.
    Positions,
    CellBox,
    ByteBox,
    Matrix,
    MatrixTable,
    Pixel,
    PixelMask,
    Horizontal,
    Vertical,
    Code,
    Point,
    Step,
    FillBuffer,
}

use Input::{
    Address, Any, Base, ByteBox, Cell, CellBox, Code, FillBuffer, Horizontal, Matrix, MatrixTable,
    OftenZero, Pixel, PixelMask, Point, Positions, Step, Vertical,
};

/// Some calls, what they are given, and which results are compared besides IX and IY.
type Calls = (&'static str, Input, &'static str);

const SHARED: Calls = ("SCR_SET_MODE SCR_SET_OFFSET SCR_ACCESS", Any, "");

const SCREEN: &[Calls] = &[
    SHARED,
    ("SCR_INITIALISE SCR_RESET SCR_CLEAR SCR_MODE_CLEAR", Any, ""),
    ("SCR_SET_INK SCR_SET_BORDER SCR_SET_FLASHING", Any, ""),
    ("SCR_GET_INK SCR_GET_BORDER", Any, "BC"),
    ("SCR_GET_MODE", Any, "A carry zero BC DE HL"),
    ("SCR_GET_LOCATION SCR_INK_ENCODE SCR_INK_DECODE", Any, "A BC DE HL"),
    ("SCR_CHAR_LIMITS SCR_GET_FLASHING SCR_CHAR_POSITION", Any, "BC DE HL"),
    ("SCR_SET_BASE SCR_SET_POSITION", Base, "BC DE"),
    ("SCR_DOT_POSITION", Pixel, "BC HL"),
    ("SCR_NEXT_BYTE SCR_PREV_BYTE SCR_NEXT_LINE SCR_PREV_LINE", Address, "BC DE HL"),
    ("SCR_PIXELS SCR_WRITE", Address, "BC DE HL"),
    ("SCR_READ", PixelMask, "A BC DE HL"),
    ("SCR_FILL_BOX SCR_SW_ROLL SCR_HW_ROLL", CellBox, ""),
    ("SCR_FLOOD_BOX", ByteBox, ""),
    ("SCR_CHAR_INVERT SCR_REPACK", Cell, ""),
    ("SCR_UNPACK", Matrix, ""),
    ("SCR_HORIZONTAL", Horizontal, ""),
    ("SCR_VERTICAL", Vertical, ""),
];

const OUTPUT: Calls = ("TXT_OUTPUT", Code, "A F BC DE HL");
const TEXT: &[Calls] = &[
    OUTPUT,
    OUTPUT,
    OUTPUT,
    OUTPUT,
    OUTPUT,
    OUTPUT,
    SHARED,
    ("TXT_INITIALISE TXT_RESET TXT_CLEAR_WINDOW TXT_SWAP_STREAMS TXT_WR_CHAR", Any, ""),
    ("TXT_VDU_ENABLE TXT_VDU_DISABLE TXT_CUR_ENABLE TXT_CUR_DISABLE", Any, "BC DE HL"),
    ("TXT_PLACE_CURSOR TXT_REMOVE_CURSOR TXT_DRAW_CURSOR TXT_UNDRAW_CURSOR", Any, "BC DE HL"),
    ("TXT_CUR_ON TXT_CUR_OFF TXT_GET_CONTROLS", Any, "A F BC DE HL"),
    ("TXT_SET_GRAPHIC TXT_SET_BACK TXT_INVERSE", OftenZero, "BC DE"),
    ("TXT_SET_PEN TXT_SET_PAPER", Any, "BC DE"),
    ("TXT_GET_PEN TXT_GET_PAPER TXT_GET_CURSOR TXT_ASK_STATE", Any, "A BC DE HL"),
    ("TXT_GET_BACK TXT_STR_SELECT", Any, "A BC"),
    ("TXT_RD_CHAR", Any, "A carry BC DE HL"),
    ("TXT_WIN_ENABLE TXT_SET_CURSOR TXT_SET_COLUMN TXT_SET_ROW", Positions, ""),
    ("TXT_VALIDATE TXT_GET_WINDOW TXT_GET_MATRIX", Positions, "carry BC DE HL"),
    ("TXT_SET_MATRIX", Matrix, "carry"),
    ("TXT_SET_M_TABLE TXT_GET_M_TABLE", MatrixTable, "A carry HL"),
    ("TXT_UNWRITE", Cell, "A carry"),
    ("TXT_WRITE_CHAR TXT_OUT_ACTION", Cell, ""),
];

const LINE: Calls = ("GRA_LINE_ABSOLUTE GRA_LINE", Point, "");
const GRAPHICS: &[Calls] = &[
    LINE,
    LINE,
    LINE,
    SHARED,
    ("GRA_INITIALISE GRA_RESET GRA_DEFAULT GRA_CLEAR_WINDOW", Any, ""),
    ("GRA_WR_CHAR", Any, ""),
    ("GRA_LINE_RELATIVE", Step, ""),
    ("GRA_MOVE_RELATIVE GRA_PLOT_RELATIVE GRA_SET_ORIGIN", Step, ""),
    ("GRA_MOVE_ABSOLUTE GRA_WIN_WIDTH GRA_WIN_HEIGHT", Point, "BC"),
    ("GRA_PLOT_ABSOLUTE GRA_PLOT", Point, ""),
    ("GRA_TEST_ABSOLUTE GRA_TEST", Point, "A"),
    ("GRA_TEST_RELATIVE", Step, "A"),
    ("GRA_ASK_CURSOR GRA_GET_ORIGIN GRA_GET_W_WIDTH GRA_GET_W_HEIGHT", Any, "BC DE HL"),
    ("GRA_SET_PEN GRA_SET_PAPER GRA_FROM_USER", Any, "BC DE HL"),
    ("GRA_GET_PEN GRA_GET_PAPER", Any, "A BC DE HL"),
    ("GRA_SET_BACK GRA_SET_FIRST GRA_SET_LINE_MASK", OftenZero, "A F BC DE HL"),
];
const FILLS: &[Calls] = &[
    LINE,
    LINE,
    ("GRA_WR_CHAR GRA_SET_PEN GRA_SET_LINE_MASK", Any, ""),
    ("SCR_SET_MODE SCR_SET_OFFSET GRA_WIN_WIDTH GRA_WIN_HEIGHT GRA_MOVE_ABSOLUTE", Point, ""),
    ("GRA_MOVE_RELATIVE", Step, ""),
    ("GRA_FILL", FillBuffer, "carry"),
];

fn inputs(input: Input, mode: u8, random: &mut Random) -> Registers {
    let any = random.registers();
    let mut below = |limit: u16| random.word() % limit;
    let (columns, width) = (20 << mode, 160 << mode);
    let mut pair = |across, down| below(across) << 8 | below(down);
    let sorted = |a: u16, b: u16| [a.min(b), a.max(b)];
    match input {
        Any => any,
        OftenZero => any.a(if below(3) == 0 { any.a } else { 0 }),
        Address => any.hl(0xC000 | any.hl | [0, 0xFF, 0x7FF][usize::from(below(3))]),
        Base => any.a(any.a | 0xC0),
        Cell => any.hl(pair(columns, 25)).de(BUFFERS.start),
        Positions if any.a > 220 => any,
        Positions => any.a(any.a % 28).hl(pair(columns + 2, 28)).de(pair(columns + 2, 28)),
        CellBox => {
            let [left, right] = sorted(below(columns), below(columns));
            let [top, bottom] = sorted(below(25), below(25));
            any.hl(left << 8 | top).de(right << 8 | bottom).bc(any.bc & 0x01FF)
        }
        ByteBox => any.hl(any.hl | 0xC000).de(pair(80, 30) + 0x0101),
        Matrix => any.hl(0x3800 + below(0x7F8)).de(BUFFERS.start),
        MatrixTable => any.de(below(300)).hl(BUFFERS.start + 8 * below(64)),
        Pixel => any.de(below(width)).hl(below(200)),
        PixelMask => {
            any.hl(any.hl | 0xC000).bc([0xAA, 0x88, 0x80][usize::from(mode)] >> below(2 << mode))
        }
        Horizontal => {
            let [from, to] = sorted(below(width), below(width));
            any.de(from).bc(to).hl(below(200))
        }
        Vertical => {
            let [from, to] = sorted(below(200), below(200));
            any.hl(from).bc(to).de(below(width))
        }
        Code => any.a(if below(3) == 0 { any.a } else { any.a % 32 }),
        Point => {
            let margin = [0, 0, 100, 2000][usize::from(below(4))];
            let mut along = |size| below(size + 2 * margin).wrapping_sub(margin);
            any.de(along(640)).hl(along(400))
        }
        Step => any.de(below(81).wrapping_sub(40)).hl(below(81).wrapping_sub(40)),
        FillBuffer => any.hl(0x1000).de(0x2000),
    }
}

/// The first variable that differs. The selected stream's place in the store is stale.
fn differing_variable([ours, amstrad]: &[Cpc; 2]) -> Option<u16> {
    let stale = STREAM + 1 + STREAM_SIZE * u16::from(ours.peek_byte(STREAM));
    let addresses = VARIABLES.into_iter().flatten().chain(BUFFERS);
    addresses
        .filter(|address| !(stale..stale + STREAM_SIZE).contains(address))
        .find(|&address| ours.peek_byte(address) != amstrad.peek_byte(address))
}

fn compare(calls: &[Calls], count: usize) {
    let Some(mut machines) = both() else { return };
    let mut random = Random(count as u64);
    for number in 0..count {
        let (names, input, results) = random.pick(calls);
        let name = random.pick(&names.split(' ').collect::<Vec<_>>());
        let given = inputs(input, machines[0].peek_byte(MODE), &mut random);
        let context = format!("call {number}, {name} with {given:?}");
        let [ours, amstrad] = machines.each_mut().map(|cpc| call(cpc, name, given));
        for result in results.split_whitespace().chain(["IX", "IY"]) {
            assert_eq!(register(ours, result), register(amstrad, result), "{result} of {context}");
        }
        if let Some(address) = differing_variable(&machines) {
            panic!("&{address:04X} differs after {context}");
        }
        let [ours, amstrad] = machines.each_ref().map(Cpc::screen_memory);
        assert!(ours == amstrad, "the pixels differ after {context}");
    }
}

#[test]
fn the_screen_pack() {
    compare(SCREEN, 2000);
}

#[test]
fn the_text_vdu() {
    compare(TEXT, 5000);
}

#[test]
fn the_graphics_vdu() {
    compare(GRAPHICS, 2500);
}

#[test]
fn fills() {
    compare(FILLS, 500);
}
