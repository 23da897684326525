//! The three lists from which the ASIC feeds the PSG.

use egui::Ui;
use fiftyway_core::{AsicRegisters, DmaChannel};

use super::facts;
use crate::desktop::ui::code::Line;
use crate::desktop::ui::theme::{FADED, GOLD, LEGEND};

const LISTED: u16 = 8;

/// Where the next instructions lie. DMA reads whole words of the first 64K, whatever is paged in.
fn addresses(channel: &DmaChannel) -> impl Iterator<Item = u16> {
    (0..LISTED).map(|step| (channel.address & !1).wrapping_add(2 * step))
}

pub(super) fn list(ram: &[u8], channel: &DmaChannel) -> Vec<u16> {
    let word = |at: usize| u16::from_le_bytes([ram[at], ram[at + 1]]);
    addresses(channel).map(usize::from).map(word).collect()
}

/// In the words of the Arnold V specification.
fn disassemble(word: u16) -> String {
    let count = word & 0x0FFF;
    match word >> 12 {
        0 => format!("LOAD R{},&{:02X}", count >> 8, count & 0xFF),
        1 => format!("PAUSE {count}"),
        2 => format!("REPEAT {count}"),
        4 => {
            let parts = [(0x01, "LOOP"), (0x10, "INT"), (0x20, "STOP")].into_iter();
            let parts: Vec<_> = parts.filter(|(bit, _)| word & bit != 0).map(|it| it.1).collect();
            if parts.is_empty() { "NOP".into() } else { parts.join("+") }
        }
        _ => format!("&{word:04X}"),
    }
}

pub(super) fn show(ui: &mut Ui, asic: &AsicRegisters, lists: &[Vec<u16>; 3]) {
    ui.columns(lists.len(), |columns| {
        for (number, (ui, channel)) in columns.iter_mut().zip(&asic.channels).enumerate() {
            let (is_on, interrupts) =
                (asic.dcsr >> number & 1 != 0, asic.dcsr << number & 0x40 != 0);
            let state = [if is_on { "on" } else { "off" }, if interrupts { ", INT" } else { "" }];
            facts(ui, &[(&format!("Channel {number}"), state.concat())]);
            let DmaChannel { prescaler, pause_count, loop_count, loop_address, .. } = channel;
            facts(ui, &[("Pause", pause_count.to_string()), ("PPR", prescaler.to_string())]);
            facts(ui, &[("Loop", format!("{loop_count} to &{loop_address:04X}"))]);
            for (row, (address, &word)) in addresses(channel).zip(&lists[number]).enumerate() {
                let ink = if is_on && row == 0 { GOLD } else { LEGEND };
                let line = Line::default().with(FADED, format!("{address:04X} "));
                line.with(ink, disassemble(word)).show(ui, false);
            }
        }
    });
}

#[cfg(test)]
mod tests {
    #[test]
    fn instructions_read_as_the_specification_has_them() {
        let words = [0x0738, 0x1010, 0x2FFF, 0x4000, 0x4001, 0x4030, 0x3001];
        let names = ["LOAD R7,&38", "PAUSE 16", "REPEAT 4095", "NOP", "LOOP", "INT+STOP", "&3001"];
        assert_eq!(words.map(super::disassemble), names);
    }
}
