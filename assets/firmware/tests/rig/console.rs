//! A quick way to talk to BASIC 1.1, through two patches of the jumpblock: lines are handed over in
//! place of the line editor's, and whatever goes to TXT OUTPUT is noted on its way.

use std::collections::VecDeque;

use fiftyway_core::{Key, TStates};

use super::cpc::{MARKER, PATIENCE};
use super::{CARRY, Cpc};

const JP: u8 = 0xC3;
const RETURN: u8 = 13;

/// A jumpblock entry that is led through a marker, which stands before a copy of its three bytes.
#[derive(Clone, Copy)]
pub(crate) struct Patch {
    pub(crate) entry: u16,
    pub(crate) detour: u16,
    pub(crate) marker: u8,
}

impl Patch {
    pub(crate) const OUTPUT: Self = Self { entry: 0xBB5A, detour: 0xBE30, marker: 0xFD };
    pub(crate) const EDITOR: Self = Self { entry: 0xBD5E, detour: 0xBE38, marker: 0xFE };
}

#[derive(Clone, Default)]
pub(super) struct Console {
    lines: VecDeque<Vec<u8>>,
    output: Vec<u8>,
}

impl Cpc {
    /// Enters lines, at the prompt or to INPUT, and returns what is printed until BASIC wants one
    /// more. That lacks carriage returns, the last `Ready`, and new lines at either end.
    pub(crate) fn basic(&mut self, lines: &str) -> String {
        let finished = self.enter(lines, PATIENCE);
        let output = self.take_output().replace('\r', "");
        assert!(finished, "still running:\n{lines}\nwhich printed:\n{output}");
        output.strip_suffix("Ready\n").unwrap_or(&output).trim_matches('\n').to_owned()
    }

    /// Enters lines, and says whether BASIC wanted one more within the time.
    pub(crate) fn enter(&mut self, lines: &str, time: TStates) -> bool {
        if !self.wants_line() {
            // The editor is already running, and must finish before it can be replaced.
            self.patch(Patch::OUTPUT);
            self.patch(Patch::EDITOR);
            self.machine.set_key(Key::RETURN, true);
            assert!(
                self.run_to_marker(Patch::EDITOR.marker, PATIENCE),
                "BASIC is not at its prompt"
            );
            self.machine.set_key(Key::RETURN, false);
            self.console.output.clear();
        }
        let bytes = |line: &str| line.chars().map(|character| character as u8).collect();
        self.console.lines = lines.lines().map(bytes).collect();
        self.serve_console(Patch::EDITOR.marker);
        self.run_to_prompt(time)
    }

    /// Says whether BASIC wants a line within the time, and stops there if so.
    pub(crate) fn run_to_prompt(&mut self, time: TStates) -> bool {
        self.wants_line() || self.run_to_marker(Patch::EDITOR.marker, time)
    }

    /// All that has gone to TXT OUTPUT since the last call, a character for each byte.
    pub(crate) fn take_output(&mut self) -> String {
        self.console.output.drain(..).map(char::from).collect()
    }

    fn wants_line(&self) -> bool {
        self.machine.cpu().pc == Patch::EDITOR.detour + 2
    }

    pub(crate) fn patch(&mut self, Patch { entry, detour, marker }: Patch) {
        let [low, high] = detour.to_le_bytes();
        let original = self.peek(entry, 3);
        if original != [JP, low, high] {
            self.poke(detour, &[&[MARKER, marker], &original[..]].concat());
            self.poke(entry, &[JP, low, high]);
        }
    }

    /// Does what a marker asks, and says whether it could.
    pub(super) fn serve_console(&mut self, marker: u8) -> bool {
        if marker == Patch::OUTPUT.marker {
            self.console.output.push(self.machine.cpu().a);
            return true;
        }
        let Some(line) = self.console.lines.pop_front_if(|_| marker == Patch::EDITOR.marker) else {
            return false;
        };
        self.give_line(&line);
        true
    }

    /// Returns from the editor's marker, as if this line had been typed.
    pub(crate) fn give_line(&mut self, line: &[u8]) {
        let cpu = *self.machine.cpu();
        self.poke(cpu.hl(), &[&line[..line.len().min(255)], &[0]].concat());
        let caller = self.peek_word(cpu.sp);
        let cpu = self.machine.cpu_mut();
        (cpu.pc, cpu.sp, cpu.a, cpu.f) = (caller, cpu.sp + 2, RETURN, CARRY);
    }
}
