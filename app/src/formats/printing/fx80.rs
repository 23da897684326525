//! An Epson FX-80: moves the head and the paper, and fires the pins.

use std::collections::HashMap;

use super::charset;
use super::escp::{BS, CR, DC2, DC4, DEFINITION_LENGTH, ESC, FF, HT, LF, SI, SO, VT};
use super::font::{self, Glyph, PINS, TOP_PIN};
use super::paper::{CARRIAGE, INCH_ACROSS, INCH_DOWN, Paper};

const PIN_PITCH: u32 = INCH_DOWN / 72;
const PICA: u32 = INCH_ACROSS / 10;
const ELITE: u32 = INCH_ACROSS / 12;
const CONDENSED: u32 = PICA * 7 / 12;
/// A character's width in half dots.
const CELL: u32 = 12;
/// Columns to the inch in the bit-image modes of `ESC *`.
const DENSITIES: [u32; 8] = [60, 120, 120, 240, 80, 72, 90, 144];
/// The short bit-image commands, which start as modes 0 to 3.
const IMAGE_COMMANDS: [u8; 4] = *b"KLYZ";

#[derive(Default)]
pub(crate) struct Fx80 {
    pub(crate) paper: Paper,
    head: u32,
    style: Style,
    layout: Layout,
    downloaded: HashMap<u8, Glyph>,
}

#[derive(Default)]
struct Style {
    elite: bool,
    condensed: bool,
    proportional: bool,
    enlarged: bool,
    enlarged_line: bool,
    emphasised: bool,
    double_strike: bool,
    italic: bool,
    underline: bool,
    script: Option<Script>,
    country: u8,
    use_downloaded: bool,
    /// What `ESC >` and `ESC =` force bit 7 to.
    bit_7: Option<bool>,
}

#[derive(Clone, Copy)]
enum Script {
    Super,
    Sub,
}

struct Layout {
    left_margin: u32,
    right_margin: u32,
    line_spacing: u32,
    perforation_skip: u32,
    /// From the left margin.
    tabs: Vec<u32>,
    /// From the top of the form.
    vertical_tabs: Vec<u32>,
    image_modes: [u8; 4],
}

impl Default for Layout {
    fn default() -> Self {
        Self {
            left_margin: 0,
            right_margin: CARRIAGE,
            line_spacing: INCH_DOWN / 6,
            perforation_skip: 0,
            tabs: (1..10).map(|tab| tab * 8 * PICA).collect(),
            vertical_tabs: Vec::new(),
            image_modes: [0, 1, 2, 3],
        }
    }
}

impl Fx80 {
    /// Carries out one command, as [`super::escp::Parser`] delivers them.
    pub(crate) fn obey(&mut self, command: &[u8]) {
        let nine_pins = |pair: &[u8]| u16::from_be_bytes([pair[0], pair[1]]) >> 7;
        match *command {
            [ESC, b'@'] => {
                (self.style, self.layout, self.head) = Default::default();
                self.paper.reset_form();
            }
            [ESC, b'*', mode, _, _, ref data @ ..] => self.bit_image(mode, eight_pins(data)),
            [ESC, b'^', mode, _, _, ref data @ ..] => {
                self.bit_image(mode, data.chunks_exact(2).map(nine_pins));
            }
            [ESC, code, _, _, ref data @ ..] if let Some(index) = image_command(code) => {
                self.bit_image(self.layout.image_modes[index], eight_pins(data));
            }
            [ESC, b'&', _, first, last, ref data @ ..] => {
                for (code, shape) in (first..=last).zip(data.chunks_exact(DEFINITION_LENGTH)) {
                    self.downloaded.insert(code, font::downloaded(shape[0], &shape[1..]));
                }
            }
            [ESC, b':', ..] => self.downloaded.clear(),
            [code @ b' '..=u8::MAX] => self.character(code),
            _ => {
                self.style.obey(command);
                self.layout.obey(command, self.style.pitch());
                self.travel(command);
            }
        }
    }

    /// The commands that move the head or the paper.
    fn travel(&mut self, command: &[u8]) {
        let Layout { left_margin, right_margin, line_spacing, .. } = self.layout;
        match *command {
            [CR] => self.head = left_margin,
            [LF] => self.new_line(line_spacing),
            [FF] => self.new_line(self.paper.left_on_form()),
            [BS] => self.head = self.head.saturating_sub(self.style.width()).max(left_margin),
            [HT] => {
                let mut tabs = self.layout.tabs.iter().map(|tab| left_margin + tab);
                let next = tabs.find(|&tab| tab > self.head && tab < right_margin);
                self.head = next.unwrap_or(self.head);
            }
            [VT] if self.layout.vertical_tabs.is_empty() => self.new_line(line_spacing),
            [VT] => {
                let here = self.paper.position();
                let next = self.layout.vertical_tabs.iter().find(|&&tab| tab > here);
                self.new_line(next.map_or(self.paper.left_on_form(), |tab| tab - here));
            }
            [ESC, b'l', _] => self.head = self.head.max(left_margin),
            [ESC, b'J', distance] => self.paper.feed(distance.into()),
            [ESC, b'j', distance] => self.paper.reverse(distance.into()),
            [ESC, b'C', 0, inches] => self.paper.start_form(u32::from(inches) * INCH_DOWN),
            [ESC, b'C', lines] => self.paper.start_form(u32::from(lines) * line_spacing),
            _ => {}
        }
    }

    fn new_line(&mut self, distance: u32) {
        self.head = self.layout.left_margin;
        self.style.enlarged_line = false;
        self.paper.feed(distance);
        if self.paper.left_on_form() <= self.layout.perforation_skip {
            self.paper.feed(self.paper.left_on_form());
        }
    }

    /// Columns past the right margin are lost.
    fn bit_image(&mut self, mode: u8, columns: impl Iterator<Item = u16>) {
        let Some(density) = DENSITIES.get(usize::from(mode)) else { return };
        for column in columns {
            if self.head >= self.layout.right_margin {
                break;
            }
            for pin in pins(column) {
                self.paper.strike(self.head, pin * PIN_PITCH);
            }
            self.head += INCH_ACROSS / density;
        }
    }

    fn character(&mut self, code: u8) {
        let code = self.style.bit_7.map_or(code, |set| code & 0x7F | u8::from(set) << 7);
        let Some(character) = charset::character(code, self.style.country) else { return };
        let own = self.downloaded.get(&code).filter(|_| self.style.use_downloaded).copied();
        let italic = own.is_none() && (self.style.italic || code >= 0x80);
        let glyph = own.unwrap_or_else(|| font::glyph(character));
        let (columns, half_dots) = self.style.spaced(&glyph);

        if self.head + self.style.width() * half_dots / CELL > self.layout.right_margin {
            self.new_line(self.layout.line_spacing);
        }
        let width = self.style.width();
        for (x, &column) in (0..).zip(columns) {
            for pin in pins(column) {
                let slant = if italic { (PINS - 1 - pin) * width / CELL / 3 } else { 0 };
                self.text_dot(self.head + x * width / CELL + slant, self.style.drop(pin));
            }
        }
        if self.style.underline {
            for x in 0..half_dots {
                self.paper.strike(self.head + x * width / CELL, (PINS - 1) * PIN_PITCH);
            }
        }
        self.head += width * half_dots / CELL;
    }

    /// Enlarged print repeats a dot one dot along, emphasised half a dot along,
    /// and double-strike one step of the platen lower.
    fn text_dot(&mut self, across: u32, below: u32) {
        let half_dot = self.style.pitch() / CELL;
        for wide in 0..=u32::from(self.style.is_enlarged()) {
            for bold in 0..=u32::from(self.style.emphasised) {
                for pass in 0..=u32::from(self.style.double_strike) {
                    self.paper.strike(across + (2 * wide + bold) * half_dot, below + pass);
                }
            }
        }
    }
}

impl Style {
    fn obey(&mut self, command: &[u8]) {
        // A switch is 0 or 1, as a number or as a digit.
        let on = |switch: u8| switch & 1 != 0;
        match *command {
            [SO] | [ESC, SO] => self.enlarged_line = true,
            [DC4] => self.enlarged_line = false,
            [SI] | [ESC, SI] => self.condensed = true,
            [DC2] => self.condensed = false,
            [ESC, code @ (b'M' | b'P')] => self.elite = code == b'M',
            [ESC, code @ (b'E' | b'F')] => self.emphasised = code == b'E',
            [ESC, code @ (b'G' | b'H')] => self.double_strike = code == b'G',
            [ESC, code @ (b'4' | b'5')] => self.italic = code == b'4',
            [ESC, code @ (b'>' | b'=')] => self.bit_7 = Some(code == b'>'),
            [ESC, b'#'] => self.bit_7 = None,
            [ESC, b'W', switch] => (self.enlarged, self.enlarged_line) = (on(switch), false),
            [ESC, b'-', switch] => self.underline = on(switch),
            [ESC, b'p', switch] => self.proportional = on(switch),
            [ESC, b'%', switch, _] => self.use_downloaded = on(switch),
            [ESC, b'S', sub] => {
                self.script = Some(if on(sub) { Script::Sub } else { Script::Super });
            }
            [ESC, b'T'] => self.script = None,
            [ESC, b'R', country] => self.country = country,
            [ESC, b'!', modes] => {
                self.elite = on(modes);
                self.condensed = on(modes >> 2);
                self.emphasised = on(modes >> 3);
                self.double_strike = on(modes >> 4);
                self.enlarged = on(modes >> 5);
            }
            _ => {}
        }
    }

    /// Elite outranks proportional and emphasised print, which outrank condensed.
    fn pitch(&self) -> u32 {
        match self {
            Self { elite: true, .. } => ELITE,
            Self { condensed: true, emphasised: false, proportional: false, .. } => CONDENSED,
            _ => PICA,
        }
    }

    fn is_enlarged(&self) -> bool {
        self.enlarged || self.enlarged_line
    }

    fn width(&self) -> u32 {
        self.pitch() << u32::from(self.is_enlarged())
    }

    /// The columns of `glyph` to print, and how many half dots they occupy.
    fn spaced<'a>(&self, glyph: &'a Glyph) -> (&'a [u16], u32) {
        let inked = |column: &u16| *column != 0;
        match (glyph.iter().position(inked), glyph.iter().rposition(inked)) {
            (Some(first), Some(last)) if self.proportional && !self.elite => {
                (&glyph[first..=last], (last - first) as u32 + 4)
            }
            _ => (glyph, CELL),
        }
    }

    /// How far below the top pin a row of a character lands. Scripts are half height.
    fn drop(&self, pin: u32) -> u32 {
        match self.script {
            None => pin * PIN_PITCH,
            Some(Script::Super) => pin * PIN_PITCH / 2,
            Some(Script::Sub) => (PINS - 1 + pin) * PIN_PITCH / 2,
        }
    }
}

impl Layout {
    fn obey(&mut self, command: &[u8], pitch: u32) {
        let columns = |count: u8| u32::from(count) * pitch;
        let stops =
            |list: &[u8], step: u32| list.iter().map(|&stop| u32::from(stop) * step).collect();
        match *command {
            [ESC, b'0'] => self.line_spacing = INCH_DOWN / 8,
            [ESC, b'1'] => self.line_spacing = 7 * PIN_PITCH,
            [ESC, b'2'] => self.line_spacing = INCH_DOWN / 6,
            [ESC, b'3', steps] => self.line_spacing = steps.into(),
            [ESC, b'A', pins] => self.line_spacing = u32::from(pins) * PIN_PITCH,
            [ESC, b'N', lines] => self.perforation_skip = u32::from(lines) * self.line_spacing,
            [ESC, b'O' | b'C', ..] => self.perforation_skip = 0,
            [ESC, b'D', ref list @ .., _] => self.tabs = stops(list, pitch),
            [ESC, b'B', ref list @ .., _] => self.vertical_tabs = stops(list, self.line_spacing),
            [ESC, b'l', count] => self.set_margins(columns(count), self.right_margin),
            [ESC, b'Q', count] => self.set_margins(self.left_margin, columns(count)),
            [ESC, b'?', code, mode] if let Some(index) = image_command(code) => {
                self.image_modes[index] = mode;
            }
            _ => {}
        }
    }

    /// Margins that leave no room for an enlarged character are ignored.
    fn set_margins(&mut self, left: u32, right: u32) {
        if left + 2 * PICA <= right && right <= CARRIAGE {
            (self.left_margin, self.right_margin) = (left, right);
        }
    }
}

fn image_command(code: u8) -> Option<usize> {
    IMAGE_COMMANDS.iter().position(|&command| command == code)
}

/// Bit 7 of each byte fires the top pin, and the ninth pin rests.
fn eight_pins(data: &[u8]) -> impl Iterator<Item = u16> {
    data.iter().map(|&byte| u16::from(byte) << 1)
}

/// The pins that a column fires, counted from the top.
fn pins(column: u16) -> impl Iterator<Item = u32> {
    (0..PINS).filter(move |pin| column & (TOP_PIN >> pin) != 0)
}
