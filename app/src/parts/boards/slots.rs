//! ROMs in slots where the firmware will not do with them what the user expects.

use fiftyway_core::{Machine, Model};

use super::{Boards, ROM_BOX};

impl Boards {
    pub(super) fn warn_of_misplaced_roms(&self, machine: &Machine) {
        let last = if machine.config().model == Model::Cpc464 { 7 } else { 15 };
        let boxes = machine.boards().filter(|board| board.kind().id() == ROM_BOX);
        for (key, path) in boxes.flat_map(fiftyway_core::FittedBoard::settings) {
            let slot = key.strip_prefix("rom").and_then(|slot| slot.parse::<u8>().ok());
            let Some((slot, header)) = slot.zip(self.outside.rom_header(path)) else { continue };
            let kind = header.kind;
            let trouble = if slot == 0 && !kind.is_foreground() {
                "which takes the place of BASIC, so the CPC will not start".to_owned()
            } else if slot > last && kind.is_background() {
                format!("and this CPC starts none above slot {last}")
            } else {
                continue;
            };
            self.outside
                .bulletin
                .warn_once(format!("{path} ({kind} ROM) is in slot {slot}, {trouble}"));
        }
    }
}
