//! The kernel, the Machine Pack, the key manager and the sound manager.

mod events;
mod keyboard;
mod machine;
mod roms;
mod sound;

use std::collections::HashMap;
use std::sync::LazyLock;

use crate::rig::{Cpc, Registers, Roms};

const RET: u8 = 0xC9;

/// The address of an entry, by the name that the ROMs' source has for it.
fn entry(name: &str) -> u16 {
    static ENTRIES: LazyLock<HashMap<&str, u16>> = LazyLock::new(|| {
        let lines = include_str!("../../include/jumpblock.asm").lines();
        let pairs = lines.filter_map(|line| line.split_once(" equ #"));
        pairs.map(|(name, hex)| (name.trim(), u16::from_str_radix(hex, 16).unwrap())).collect()
    });
    ENTRIES[name]
}

fn regs() -> Registers {
    Registers::default()
}

/// A CPC with no syncs, and so no interrupts but those that the test asks for. Two firmwares then
/// keep in step, however long their routines take.
struct Bench {
    cpc: Cpc,
}

impl Bench {
    fn new(roms: &Roms) -> Self {
        let mut bench = Self { cpc: Cpc::bare(roms) };
        for (register, beyond_reach) in [(7, 127), (2, 255)] {
            bench.out(0xBC00, register);
            bench.out(0xBD00, beyond_reach);
            bench.cpc.run_millis(25);
        }
        bench.scan();
        bench
    }

    fn ours() -> Self {
        Self::new(&Roms::ours().without_disc())
    }

    fn both() -> Option<[Self; 2]> {
        Some(Roms::both()?.map(|roms| Self::new(&roms.without_disc())))
    }

    fn call(&mut self, name: &str, registers: Registers) -> Registers {
        self.cpc.call(entry(name), registers)
    }

    fn out(&mut self, port: u16, value: u8) {
        self.cpc.run_snippet(&[0xED, 0x79, RET], regs().bc(port).a(value)); // OUT (C),A
    }

    fn interrupts(&mut self, count: u32) {
        for _ in 0..count {
            self.call("INTERRUPT_ENTRY", regs());
        }
    }

    /// One interrupt, which scans the keyboard and counts the tickers.
    fn scan(&mut self) {
        self.call("KL_SCAN_NEEDED", regs());
        self.interrupts(1);
    }

    fn psg(&mut self) -> Vec<u8> {
        chip_registers(&mut self.cpc, "PSG")
    }
}

fn chip(cpc: &mut Cpc, name: &str) -> fiftyway_core::debug::Chip {
    cpc.machine.chips().into_iter().find(|chip| chip.name == name).unwrap()
}

fn chip_registers(cpc: &mut Cpc, name: &str) -> Vec<u8> {
    chip(cpc, name).registers.into_iter().map(|(_, value)| value).collect()
}
