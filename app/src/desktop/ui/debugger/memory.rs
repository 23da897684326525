//! The memory editor, for any bank, any ROM, and the boards' own memories.

use egui::{Align, ComboBox, Id, Key, Margin, Rect, Response, ScrollArea, TextEdit, Ui, vec2};
use fiftyway_core::debug::{Region, Space};
use fiftyway_core::{Machine, ROM_SIZE};

use super::search::Search;
use super::{GoTo, View};
use crate::desktop::emulation::Watch;
use crate::desktop::ui::Desk;
use crate::desktop::ui::code::{self, FONT, Line, ROW};
use crate::desktop::ui::theme::{BLUE, FADED, GOLD, GREEN, LEGEND};
use crate::formats::rom::RomHeader;

/// The characters before a row's first byte.
const MARGIN: usize = 6;

/// The spaces that there are, and the bytes of the chosen one.
type Contents = (Vec<Region>, Vec<u8>);

pub(super) struct Memory {
    space: Space,
    contents: Watch<Contents>,
    /// The bytes before they last changed, and after.
    seen: [Vec<u8>; 2],
    go_to: GoTo,
    search: Search,
    /// An offset that is to be brought into sight.
    wanted: Option<usize>,
    /// The offset of the byte that typing changes, and the digit typed so far.
    selected: Option<usize>,
    digits: String,
    /// The selection has moved, and is to be given the keyboard.
    moved: bool,
}

impl Memory {
    pub(super) fn new(desk: &Desk) -> Self {
        Self::of(Space::Cpu, desk)
    }

    fn of(space: Space, desk: &Desk) -> Self {
        let contents = desk
            .emulation
            .watch(move |session| (regions(&session.machine), session.machine.read_space(space)));
        let (seen, go_to, search, wanted, digits) = Default::default();
        Self { space, contents, seen, go_to, search, wanted, selected: None, digits, moved: false }
    }

    pub(super) fn show(&mut self, ui: &mut Ui, desk: &mut Desk, view: &View) {
        let Some(contents) = self.contents.get() else { return };
        let (regions, bytes) = &*contents;
        let Some(region) = regions.iter().find(|region| region.space == self.space) else {
            return *self = Self::new(desk);
        };
        if self.seen[1] != *bytes {
            self.seen = [std::mem::take(&mut self.seen[1]), bytes.clone()];
        }
        let mut space = self.space;
        ui.horizontal(|ui| {
            let choice = ComboBox::from_id_salt("space").width(190.0).truncate();
            let shown = choice.selected_text(region.name.as_str()).show_ui(ui, |ui| {
                for region in regions {
                    ui.selectable_value(&mut space, region.space, region.name.as_str());
                }
            });
            shown.response.accessible_name("Which memory");
            if let Some(address) = self.go_to.show(ui, desk, "Memory address") {
                self.select(address % region.addresses.len());
            }
        });
        if let Some(offset) = ui.horizontal(|ui| self.search.show(ui, bytes, &view.symbols)).inner {
            (self.wanted, self.selected) = (Some(offset), None);
        }
        let room = ui.available_rect_before_wrap();
        code::recess(ui, "bytes", room, |ui| self.show_rows(ui, desk, region));
        if space != self.space {
            *self = Self { search: self.search.afresh(), ..Self::of(space, desk) };
        }
    }

    fn select(&mut self, offset: usize) {
        (self.selected, self.wanted, self.moved) = (Some(offset), Some(offset), true);
        self.digits.clear();
    }

    fn show_rows(&mut self, ui: &mut Ui, desk: &Desk, region: &Region) {
        let fits = |columns: usize| {
            (MARGIN + 4 * columns + 2) as f32 * code::pitch(ui) <= ui.available_width()
        };
        let columns = if fits(16) { 16 } else { 8 };
        let rows = region.addresses.len().div_ceil(columns);
        let scroll =
            ScrollArea::vertical().id_salt(&region.name).auto_shrink(false).animated(false);
        scroll.show_rows(ui, ROW, rows, |ui, range| {
            if let Some(row) = self.wanted.take().map(|offset| offset / columns) {
                let far = !(range.start.saturating_sub(1)..=range.end).contains(&row);
                code::scroll_to_row(ui, &range, row, far.then_some(Align::Center));
            }
            for first in range.map(|row| row * columns) {
                let offsets = first..region.addresses.len().min(first + columns);
                let row = self.line(region, offsets.clone(), columns).show(ui, false);
                self.paint_found(ui, &row, &offsets);
                self.take_click(&row, code::pitch(ui), &offsets);
                if let Some(offset) = self.selected.filter(|offset| offsets.contains(offset)) {
                    let cell = cell(ui, &row, offset - first);
                    code::area(ui, "cell", cell, |ui| self.edit(ui, desk, offset, columns));
                }
            }
        });
    }

    fn line(&self, region: &Region, offsets: std::ops::Range<usize>, columns: usize) -> Line {
        let [before, now] = &self.seen;
        let digits = if region.addresses.len() > 0x1_0000 { 5 } else { 4 };
        let address = format!("{:0digits$X}", region.addresses.start + offsets.start);
        let mut line = Line::default().with(FADED, format!("{address:MARGIN$}"));
        for offset in offsets.clone() {
            let changed = before.get(offset).is_some_and(|&old| old != now[offset]);
            line = line.with(if changed { GOLD } else { LEGEND }, format!("{:02X} ", now[offset]));
        }
        let character =
            |&byte: &u8| if (0x20..0x7F).contains(&byte) { char::from(byte) } else { '·' };
        let text: String = now[offsets.clone()].iter().map(character).collect();
        line.with(FADED, " ".repeat(1 + 3 * (columns - offsets.len())) + &text)
    }

    fn paint_found(&self, ui: &Ui, row: &Response, offsets: &std::ops::Range<usize>) {
        let found = self.search.found.clone().unwrap_or_default();
        for (column, _) in offsets.clone().enumerate().filter(|(_, offset)| found.contains(offset))
        {
            ui.painter().rect_filled(cell(ui, row, column), 3, GREEN.gamma_multiply(0.4));
        }
    }

    fn take_click(&mut self, row: &Response, pitch: f32, offsets: &std::ops::Range<usize>) {
        if let Some(pointer) = row.interact_pointer_pos().filter(|_| row.clicked()) {
            let column =
                ((pointer.x - row.rect.left()) / pitch - MARGIN as f32 + 0.5).max(0.0) as usize;
            let in_text = column.checked_sub(3 * offsets.len() + 1);
            self.select((offsets.start + in_text.unwrap_or(column / 3)).min(offsets.end - 1));
        }
    }

    /// Each pair of digits that is typed or pasted is written, and the selection moves on.
    fn edit(&mut self, ui: &mut Ui, desk: &Desk, offset: usize, columns: usize) {
        // The byte shows through until a digit is typed over it.
        let fill = if self.digits.is_empty() { BLUE.gamma_multiply(0.5) } else { BLUE };
        let frame =
            egui::Frame::new().fill(fill).corner_radius(3).inner_margin(Margin::symmetric(2, 1));
        let edit = TextEdit::singleline(&mut self.digits).id(Id::unique("byte")).font(FONT);
        let response = ui.add(edit.frame(frame).return_key(None).clip_text(false));
        let response = response.accessible_name("Selected byte");
        if std::mem::take(&mut self.moved) {
            response.request_focus();
        }
        self.digits.retain(|digit| digit.is_ascii_hexdigit());
        let pairs = (0..self.digits.len() / 2).map(|pair| &self.digits[2 * pair..][..2]);
        let bytes: Vec<u8> = pairs.flat_map(|pair| u8::from_str_radix(pair, 16)).collect();
        let arrow = |key, step: usize| {
            if response.has_focus() && ui.input(|input| input.key_pressed(key)) { step } else { 0 }
        };
        let next =
            (offset + bytes.len() + arrow(Key::ArrowRight, 1) + arrow(Key::ArrowDown, columns))
                .saturating_sub(arrow(Key::ArrowLeft, 1) + arrow(Key::ArrowUp, columns));
        if next != offset {
            let odd = self.digits.split_off(2 * bytes.len());
            self.select(next.min(self.seen[1].len() - 1));
            self.digits = if bytes.is_empty() { String::new() } else { odd };
            let space = self.space;
            desk.emulation.control(move |worker| {
                for (offset, byte) in (offset..).zip(bytes) {
                    worker.session.machine.write_space(space, offset, byte);
                }
            });
        }
    }
}

/// Where a row's byte is shown.
fn cell(ui: &Ui, row: &Response, column: usize) -> Rect {
    let pitch = code::pitch(ui);
    let corner = row.rect.min + vec2((MARGIN + 3 * column) as f32 * pitch, 0.0);
    Rect::from_min_size(corner, vec2(2.0 * pitch, ROW)).expand2(vec2(2.0, 0.0))
}

/// Sideways ROMs are told apart by the names in their headers.
fn regions(machine: &Machine) -> Vec<Region> {
    let mut regions = machine.regions();
    for region in &mut regions {
        if matches!(region.space, Space::Board(..)) && region.addresses.len() == ROM_SIZE {
            let name = RomHeader::of(&machine.read_space(region.space)).name;
            if !name.is_empty() {
                region.name = format!("{} ({name})", region.name);
            }
        }
    }
    regions
}
