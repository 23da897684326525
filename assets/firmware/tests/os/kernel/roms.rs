//! The restarts, switching ROMs and RAM, background ROMs and external commands.

use fiftyway_core::debug::Bank;

use super::{Bench, RET, entry, regs};
use crate::rig::{MARKER, Random, Registers, Roms};

const WORKSPACE: u16 = 0x100;
const PROBE: u16 = 0x6000;

/// ROM 7, which takes a workspace, and has the command HELLO.
fn background_rom() -> Vec<u8> {
    let header = [1, 2, 3, 4, 0x10, 0xC0, 0xC3, 0x0C, 0xC0, RET, 0, 0];
    let start = [0x25, 0x37, RET, 0]; // DEC H; SCF
    [&header[..], &start, b"ROM\xB7HELL\xCF\0"].concat()
}

fn bench() -> Bench {
    let mut bench = Bench::new(&Roms { disc: background_rom(), ..Roms::ours() });
    bench.call("KL_U_ROM_DISABLE", regs());
    bench
}

/// Whether the lower ROM is on, and which upper one is.
type Paging = (bool, Option<u8>);
const ALL_RAM: Paging = (false, None);

impl Bench {
    fn paging(&self) -> Paging {
        let upper = match self.cpc.machine.bank_at(0xC000) {
            Bank::Rom(number) => Some(number),
            _ => None,
        };
        (self.cpc.machine.bank_at(0) == Bank::LowerRom, upper)
    }

    /// Runs code that leads to [`PROBE`], and returns the paging and IY there. Checks that the
    /// registers get there and back, and that the paging is put back.
    fn visit(&mut self, code: &[u8], given: Registers) -> (Paging, u16) {
        self.cpc.poke(PROBE, &[MARKER, 0x77, RET]);
        self.cpc.poke(0x7000, code);
        let cpu = *self.cpc.machine.cpu();
        assert_eq!(self.cpc.run_snippet(&[0xC3, 0x00, 0x70], given), given);
        assert_eq!(self.paging(), ALL_RAM);

        let soon = fiftyway_core::TStates::from_millis(1);
        self.cpc.poke(PROBE, &[0x18, 0xFE]);
        assert_eq!(self.cpc.try_call(0x7000, given, soon), None);
        let there = *self.cpc.machine.cpu();
        let arrived = (there.pc, there.a, there.f, there.bc(), there.de(), there.hl(), there.ix);
        assert_eq!(arrived, (PROBE, given.a, given.f, given.bc, given.de, given.hl, given.ix));
        let found = (self.paging(), there.iy);
        self.cpc.poke(PROBE, &[RET]);
        self.cpc.any_marker(self.cpc.machine.now() + soon);
        self.cpc.machine.cpu_mut().pc = cpu.pc;
        found
    }

    fn find(&mut self, name: &[u8]) -> Option<(u16, u8)> {
        self.cpc.poke(0x0100, name);
        let found = self.call("KL_FIND_COMMAND", regs().hl(0x0100));
        found.carry().then_some((found.hl, found.bc as u8))
    }
}

#[test]
fn jumps_and_calls_pass_the_registers_and_page_as_they_are_told() {
    let mut bench = bench();
    bench.cpc.poke(0x3000, &[0xC3, 0x00, 0x60]);
    let given = Random(2).registers();
    let jump = |name| [&[0xC3][..], &entry(name).to_le_bytes()].concat();
    let far = |rom| vec![0xDF, 0x04, 0x70, RET, 0x00, 0x60, rom];
    let (basic, background) = (Some(0), Some(7));
    let cases = [
        (vec![0xCF, 0x00, 0x70], given, (false, basic)),
        (vec![0xCF, 0x00, 0xF0], given, ALL_RAM),
        (vec![0xCF, 0x1E, 0x80], given.hl(PROBE), (true, None)),
        (jump("KL_LOW_PCHL"), given.hl(0x7000), (false, basic)),
        (vec![0xEF, 0x00, 0x60], given, (true, None)),
        (far(0xFC), given, (true, basic)),
        (far(0xFD), given, (false, basic)),
        (far(0xFE), given, (true, None)),
        (far(0xFF), given, ALL_RAM),
        (far(7), given, (false, background)),
        (jump("KL_FAR_PCHL"), given.hl(PROBE).bc(7), (false, background)),
        (
            [jump("KL_FAR_ICALL"), vec![0x00, 0x60, 7]].concat(),
            given.hl(0x7003),
            (false, background),
        ),
        (jump("PCBC_INSTRUCTION"), given.bc(PROBE), ALL_RAM),
        (jump("PCDE_INSTRUCTION"), given.de(PROBE), ALL_RAM),
        (jump("PCHL_INSTRUCTION"), given.hl(PROBE), ALL_RAM),
    ];
    for (code, given, paging) in cases {
        assert_eq!(bench.visit(&code, given).0, paging, "{code:02X?}");
    }
    assert_eq!(bench.visit(&far(7), given).1, 0xAC00 - WORKSPACE);
}

#[test]
fn a_side_call_counts_from_the_foreground_rom() {
    let mut bench = bench();
    bench.cpc.poke(0xB8D9, &[5]);
    // Two on from ROM 5 is the ROM whose start-up routine takes one from H.
    let called = bench.cpc.run_snippet(&[0xD7, 0x0C, 0x80, RET], regs().hl(0x1234));
    assert_eq!(called.hl, 0x1134);
    assert_eq!(bench.call("KL_SIDE_PCHL", regs().hl(0x800C)).hl, 0x7F0C);
    assert_eq!(bench.paging(), ALL_RAM);
}

#[test]
fn roms_go_on_and_off_and_back() {
    let mut bench = bench();
    let steps = [
        ("KL_U_ROM_ENABLE", (false, Some(0))),
        ("KL_L_ROM_ENABLE", (true, Some(0))),
        ("KL_U_ROM_DISABLE", (true, None)),
        ("KL_L_ROM_DISABLE", ALL_RAM),
    ];
    for (name, paging) in steps {
        let before = bench.paging();
        let state = bench.call(name, regs());
        bench.call("KL_ROM_RESTORE", state);
        assert_eq!(bench.paging(), before);
        bench.call(name, regs());
        assert_eq!(bench.paging(), paging);
    }

    let probed = bench.call("KL_PROBE_ROM", regs().bc(7));
    assert_eq!((probed.a, probed.hl, bench.paging()), (1, 0x0302, ALL_RAM));
    let before = bench.call("KL_ROM_SELECT", regs().bc(7));
    assert_eq!(bench.paging(), (false, Some(7)));
    assert_eq!(bench.call("KL_CURR_SELECTION", regs()).a, 7);
    assert_eq!(bench.call("KL_ROM_DESELECT", before).bc as u8, 7);
    assert_eq!((bench.call("KL_CURR_SELECTION", regs()).a, bench.paging()), (0, ALL_RAM));
}

#[test]
fn ram_is_read_and_moved_beneath_the_roms() {
    let mut bench = bench();
    bench.call("KL_L_ROM_ENABLE", regs());
    bench.call("KL_U_ROM_ENABLE", regs());
    bench.cpc.poke(0x1000, b"abc");
    let moved = bench.call("KL_LDIR", regs().hl(0x1000).de(0xD000).bc(3));
    assert_eq!((moved.hl, moved.de, moved.bc), (0x1003, 0xD003, 0));
    bench.call("KL_LDDR", regs().hl(0xD002).de(0x5002).bc(3));
    assert_eq!(bench.cpc.peek(0x5000, 3), b"abc");
    let given = Random(3).registers().hl(0xD001);
    assert_eq!(bench.call("RAM_LAM", given), given.a(b'b'));
    assert_eq!(bench.paging(), (true, Some(0)));
}

#[test]
fn the_user_restart_reaches_ram_and_notes_the_rom_state() {
    let mut bench = bench();
    bench.cpc.poke(entry("USER_RESTART"), &[0x3C, RET]); // INC A
    let state = bench.call("KL_L_ROM_ENABLE", regs()).a & !4;
    assert_eq!(bench.call("USER_RESTART", regs().a(1)).a, 2);
    assert_eq!((bench.paging(), bench.cpc.peek_byte(0x2B)), (ALL_RAM, state));
}

#[test]
fn banks_switch() {
    let mut bench = bench();
    assert_eq!(bench.call("KL_BANK_SWITCH", regs().a(6)).a, 0);
    assert_eq!(bench.cpc.machine.bank_at(0x4000), Bank::Ram(6));
    assert_eq!(bench.call("KL_BANK_SWITCH", regs()).a, 6);
}

#[test]
fn background_roms_take_memory_and_offer_commands() {
    let mut bench = bench();
    for name in ["KL_ROM_WALK", "KL_INIT_BACK"] {
        bench.call("KL_CHOKE_OFF", regs());
        assert_eq!(bench.find(b"HELL\xCF"), None);
        let left = bench.call(name, regs().de(0x40).hl(0x8FFF).bc(7));
        assert_eq!((left.de, left.hl), (0x40, 0x8FFF - WORKSPACE - 4));
        assert_eq!(bench.find(b"HELL\xCF"), Some((0xC009, 7)));
        assert_eq!(bench.find(b"HEL\xCC"), None);
    }
}

#[test]
fn the_latest_extension_is_searched_first() {
    let mut bench = bench();
    bench.cpc.poke(0x7000, &[0x00, 0x71]);
    bench.cpc.poke(0x7100, b"HELLO\xD3HELL\xCF\0");
    bench.call("KL_LOG_EXT", regs().bc(0x7000).hl(0x7200));
    assert_eq!(bench.find(b"HELL\xCF"), Some((0x7005, 0xFF)));
    assert_eq!(bench.find(b"ROM\xB7"), Some((0xC006, 7)));
}
