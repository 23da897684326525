//! A copy of the machine that nobody sees or hears, and that can change nothing outside itself.

use std::ops::Range;
use std::sync::Arc;

use fiftyway_core::disc::DriveId;
use fiftyway_core::{Key, Machine, Stop, TStates};

use crate::host::outside::Sealed;
use crate::parts::sockets::Fitted;
use crate::parts::typist::{Layout, Stroke};

/// The stock boards that bring memory, which a program may need. Any other is left out, since
/// its work is outside the machine, or it is a stranger's code and may do anything.
const MEMORY_BOARDS: [&str; 5] =
    ["ram-expansion", "rom-box", "maplin-rom-card", "sideways-ram", "symbiface-2"];
/// Where the firmware has its screen.
const SCREEN: Range<usize> = 0xC000..0x1_0000;

// In frames. The firmware counts a key as down until two scans in a row have found it up.
const KEY_DOWN: u32 = 2;
const KEY_UP: u32 = 3;
/// How long BASIC may take over a short command.
const ANSWER: u32 = 10;

pub(super) struct Scratch {
    pub(super) machine: Machine,
    layout: Layout,
}

impl Scratch {
    /// `original` as it would be if it were switched on now, with copies of its discs.
    pub(super) fn copy_of(original: &Machine, fitted: &Fitted, layout: Layout) -> Self {
        let mut machine = Machine::new(original.config(), fitted.firmware());
        // The linked-in boards stand in for any library's that have the same id.
        let stock = fiftyway_stock::ENTRIES.iter().map(|&entry| fiftyway_loader::linked(entry));
        let kinds: Vec<_> =
            stock.flatten().flatten().filter(|kind| MEMORY_BOARDS.contains(&kind.id())).collect();
        for board in original.boards() {
            if let Some(kind) = kinds.iter().find(|kind| kind.id() == board.kind().id()) {
                // Without a board whose file has since gone, the trials are still worth making.
                let _ = machine.fit_board(kind, board.settings(), Arc::new(Sealed::default()));
            }
        }
        for drive in DriveId::ALL {
            let view = original.drive(drive);
            machine.change_disc(drive, original.disc(drive).cloned());
            machine.set_write_protected(drive, view.write_protected);
            machine.set_drive_kind(drive, view.kind);
            machine.set_side_switch(drive, view.side_switch);
        }
        machine.attach_printer(true);
        Self { machine, layout }
    }

    pub(super) fn run(&mut self, frames: u32) {
        for _ in 0..frames {
            while self.machine.run_until(TStates::NEVER) != Stop::Frame {}
        }
        self.machine.take_samples(&mut Vec::new());
    }

    /// A checksum of the screen's memory, which inks neither hide nor make flash.
    pub(super) fn screen(&self) -> u32 {
        crc32fast::hash(&self.machine.ram()[SCREEN])
    }

    /// Whether any of `texts` can be seen.
    pub(super) fn shows(&self, fitted: &Fitted, texts: &[&str]) -> bool {
        texts.iter().any(|text| fitted.reader.finds(text, self.machine.frame()))
    }

    /// Types at a steady pace, ready or not. Returns `None` at a character that has no key.
    pub(super) fn type_text(&mut self, text: &str) -> Option<()> {
        for character in text.chars() {
            let Stroke { key, shift, control } = self.layout.stroke(character)?;
            self.machine.set_key(Key::SHIFT, shift);
            self.machine.set_key(Key::CONTROL, control);
            self.run(1);
            self.press(key);
        }
        Some(())
    }

    /// Presses a key, and then lets go of all.
    pub(super) fn press(&mut self, key: Key) {
        self.machine.set_key(key, true);
        self.run(KEY_DOWN);
        self.machine.release_keys();
        self.run(KEY_UP);
    }

    /// What the printer would be sent if `text` were typed. The machine is then put back.
    pub(super) fn printed_after(&mut self, text: &str, fitted: &Fitted) -> Option<String> {
        let before = self.machine.state();
        self.machine.take_printed();
        self.type_text(text);
        self.run(ANSWER);
        let (_, printed) = self.machine.take_printed();
        self.machine.restore(&before, fitted.firmware()).ok()?;
        String::from_utf8(printed).ok()
    }
}
