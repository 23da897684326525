//! The decoded list of machine cycles.

use egui::{Align, ScrollArea, Ui};
use fiftyway_core::TStates;
use fiftyway_core::analyser::{BusCycle, Capture, CycleKind, Signal};
use fiftyway_z80::Instruction;

use super::{Cursor, micros};
use crate::desktop::ui::code::{self, Line, ROW};
use crate::desktop::ui::theme::{FADED, GOLD, LEGEND};

const PREFIXES: [u8; 4] = [0xCB, 0xDD, 0xED, 0xFD];

pub(super) fn show(ui: &mut Ui, capture: &Capture, cursor: &mut Cursor) {
    let heads = format!("{:>8} {:7} Addr Data Waits {:10} Instruction", "µs", "Cycle", "Driven by");
    Line::default().with(FADED, heads).show(ui, false);
    let (cycles, current) = (capture.cycles(), capture.index_at(TStates(cursor.half / 2)));
    let scroll = ScrollArea::vertical().auto_shrink(false).animated(false);
    scroll.show_rows(ui, ROW, cycles.len(), |ui, range| {
        if std::mem::take(&mut cursor.scroll_list) {
            code::scroll_to_row(ui, &range, current.unwrap_or(0), Some(Align::Center));
        }
        for index in range {
            if line(ui, capture, index).show(ui, current == Some(index)).clicked() {
                (cursor.half, cursor.scroll_waveforms) = (2 * cycles[index].start.0 + 3, true);
            }
        }
    });
}

fn line(ui: &Ui, capture: &Capture, index: usize) -> Line {
    let cycle = &capture.cycles()[index];
    let BusCycle { kind, address, data, start, .. } = *cycle;
    let is_io = matches!(kind, CycleKind::Input | CycleKind::Output | CycleKind::Acknowledge);
    let waits = cycle.waits().map_or("held".into(), |waits| waits.to_string());
    let drivers = capture.drivers(cycle);
    let names = if drivers.is_empty() { "nothing".into() } else { drivers.join(" and ") };
    let ink = if drivers.len() > 1 { ui.visuals().error_fg_color } else { FADED };
    Line::default()
        .with(FADED, format!("{:8.2} ", micros(capture, 2 * start.0)))
        .with(if is_io { GOLD } else { LEGEND }, format!("{kind:7} {address:04X}  {data:02X}  "))
        .with(FADED, format!("{waits:>5} "))
        .with(ink, format!("{names:10} "))
        .with(LEGEND, instruction(capture, index).unwrap_or_default())
}

/// The instruction that begins with this cycle, from the bytes that the CPU went on to read.
fn instruction(capture: &Capture, index: usize) -> Option<String> {
    let cycles = capture.cycles();
    let first = Some(cycles[index]).filter(|cycle| cycle.kind == CycleKind::Fetch)?;
    if capture.levels(2 * first.start.0).is_active(Signal::Halt) {
        return Some("(halted)".into());
    }
    let is_prefix =
        |cycle: &&BusCycle| cycle.kind == CycleKind::Fetch && PREFIXES.contains(&cycle.data);
    // The second byte of a prefixed opcode may itself look like a prefix.
    let prefixes = cycles.range(..index).rev().take_while(is_prefix).count();
    let read = |address| {
        let mut next = cycles.range(index..).take(4);
        next.find(|cycle| cycle.address == address).map_or(0, |cycle| cycle.data)
    };
    let decoded = Instruction::at(first.address, read);
    let is_whole = index + usize::from(decoded.length) <= cycles.len();
    (prefixes.is_multiple_of(2) && is_whole).then(|| decoded.text(None))
}
