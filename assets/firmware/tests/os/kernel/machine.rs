//! Starting up, and the Machine Pack.

use fiftyway_core::{Model, Refresh, TStates};

use super::{Bench, RET, chip, chip_registers, entry, regs};
use crate::rig::{Cpc, Random, Registers, Roms};

const PROGRAM: u16 = 0x6000;
const LOOP: [u8; 2] = [0x18, 0xFE];

fn run_from(cpc: &mut Cpc, address: u16, registers: Registers) {
    assert_eq!(cpc.try_call(address, registers, TStates::from_millis(400)), None);
}

#[test]
fn every_model_starts_at_either_rate() {
    let roms = Roms::ours().without_disc();
    // A GX4000 has no keys to type with.
    for &model in Model::ALL.iter().filter(|&&model| model != Model::Gx4000) {
        for (refresh, lines) in [(Refresh::Hz50, 312), (Refresh::Hz60, 262)] {
            let mut cpc = Cpc::new(model, &roms);
            let mut config = cpc.machine.config();
            config.refresh = refresh;
            cpc.machine.power_on(config, roms.firmware());
            cpc.wait_for("Ready");
            let crtc = chip_registers(&mut cpc, "CRTC");
            assert_eq!(8 * (u16::from(crtc[4]) + 1) + u16::from(crtc[5]), lines);
            assert_eq!(cpc.basic("PRINT HIMEM;PEEK(6)"), " 43903  145 ");
        }
    }
}

#[test]
fn a_program_starts_afresh_and_resets_when_it_returns() {
    let start = regs().hl(PROGRAM).bc(0xFF);
    let ways = [(entry("MC_START_PROGRAM"), start), (0x061C, start)];
    let mut basic = Cpc::boot(&Roms::ours().without_disc());
    for (address, given) in ways.into_iter().chain([(entry("MC_BOOT_PROGRAM"), start.hl(0x7000))]) {
        let mut cpc = basic.fork();
        cpc.poke(0x7000, &[0x21, 0x00, 0x60, 0x37, RET]); // LD HL,PROGRAM; SCF
        cpc.poke(PROGRAM, &LOOP);
        cpc.poke(entry("KM_WAIT_KEY"), &[RET]);
        cpc.call(entry("KL_L_ROM_ENABLE"), regs());
        run_from(&mut cpc, address, given);
        while cpc.machine.cpu().pc != PROGRAM {
            cpc.run_millis(1);
        }
        let cpu = cpc.machine.cpu();
        assert_eq!((cpu.pc, cpu.sp, cpu.alt_bc), (PROGRAM, 0xBFFA, 0x7F8D));
        assert_eq!((cpu.de(), cpu.hl(), cpu.bc()), (0x0040, 0xABFF, 0xB0FF));
        assert_eq!(cpc.peek_byte(entry("KM_WAIT_KEY")), 0xCF);
        assert_eq!(cpc.screen_text().trim(), "");
        cpc.poke(PROGRAM, &[RET]);
        cpc.wait_for("Ready");
    }
}

#[test]
fn a_failed_load_and_its_own_name_both_restart_basic() {
    let mut cpc = Cpc::boot(&Roms::ours().without_disc());
    for (name, hl, complains) in
        [("MC_BOOT_PROGRAM", 0x7000, true), ("KL_FIND_COMMAND", 0x7100, false)]
    {
        cpc.poke(0x7000, &[0xB7, RET]); // OR A
        cpc.poke(0x7100, b"BASI\xC3");
        run_from(&mut cpc, entry(name), regs().hl(hl));
        cpc.wait_for("Ready");
        assert_eq!(cpc.screen_text().to_lowercase().contains("load"), complains);
    }
}

#[test]
fn the_kernel_and_the_jumpblock_can_be_put_back() {
    let mut bench = Bench::ours();
    let areas =
        |cpc: &Cpc| [(0, 0x40), (0xB900, 0x1E4), (0xBB00, 0x2C1)].map(|(at, n)| cpc.peek(at, n));
    let before = areas(&bench.cpc);
    bench.cpc.poke(0xBB00, &[0; 0x237]);
    bench.call("JUMP_RESTORE", regs());
    assert_eq!(areas(&bench.cpc), before);

    bench.call("KL_L_ROM_ENABLE", regs());
    bench.cpc.poke(0, &[0; 0x40]);
    bench.cpc.poke(0xB900, &[0; 0x1D0]);
    bench.cpc.poke(0xBB00, &[0; 0x2C1]);
    bench.cpc.call(0x0044, regs());
    bench.cpc.call(0x08BD, regs());
    assert_eq!(areas(&bench.cpc), before);
}

#[test]
fn the_flyback_is_waited_for() {
    let mut cpc = Cpc::bare(&Roms::ours().without_disc());
    // Interrupts would outlast the flyback.
    cpc.poke(cpc.peek_word(0x39), &[0xFB, RET]);
    let given = Random(4).registers();
    for _ in 0..3 {
        cpc.run_millis(7);
        assert_eq!(cpc.call(entry("MC_WAIT_FLYBACK"), given), given);
        assert!(cpc.machine.vsync());
    }
}

#[test]
fn the_picture_and_the_sound_chip_are_set() {
    let mut bench = Bench::ours();
    for (mode, shown) in [(0, 0), (2, 2), (3, 2)] {
        bench.call("MC_SET_MODE", regs().a(mode));
        assert_eq!(bench.cpc.machine.cpu().alt_bc & 3, shown);
    }
    bench.call("MC_SCREEN_OFFSET", regs().a(0x7F).hl(0xFD57));
    assert_eq!(chip_registers(&mut bench.cpc, "CRTC")[12..14], [0x12, 0xAB]);

    let colours: Vec<u8> = (4..21).collect();
    bench.cpc.poke(0x7000, &colours);
    bench.call("MC_SET_INKS", regs().de(0x7000));
    assert_eq!(chip(&mut bench.cpc, "Gate Array").inks, [&colours[1..], &[4]].concat());
    bench.call("MC_CLEAR_INKS", regs().de(0x7001));
    assert_eq!(chip(&mut bench.cpc, "Gate Array").inks, [&[6; 16][..], &[5]].concat());

    bench.call("MC_SOUND_REGISTER", regs().a(11).bc(0xA5));
    assert_eq!(bench.psg()[11], 0xA5);
}

#[test]
fn printing_translates_and_gives_up_on_a_busy_printer() {
    let mut bench = Bench::ours();
    assert!(bench.call("MC_BUSY_PRINTER", regs()).carry());
    let start = bench.cpc.machine.now();
    assert!(!bench.call("MC_PRINT_CHAR", regs().a(b'A')).carry());
    assert!((0.35..0.45).contains(&(bench.cpc.machine.now() - start).seconds()));

    bench.cpc.machine.attach_printer(true);
    assert!(!bench.call("MC_BUSY_PRINTER", regs()).carry());
    let print = |bench: &mut Bench, name| {
        for character in *b"ab\xA3\xC1" {
            assert!(bench.call(name, regs().a(character)).carry());
            bench.cpc.run_millis(2);
        }
        bench.cpc.machine.take_printed().1
    };
    assert_eq!(print(&mut bench, "MC_PRINT_CHAR"), b"ab#A");
    bench.cpc.poke(0x0100, b"\x02a\xFFbz\x15");
    assert!(bench.call("MC_PRINT_TRANSLATION", regs().hl(0x0100)).carry());
    assert!(!bench.call("MC_PRINT_TRANSLATION", regs().hl(0x0105)).carry());
    assert_eq!(print(&mut bench, "MC_PRINT_CHAR"), b"z#A");
    assert_eq!(print(&mut bench, "MC_SEND_PRINTER"), b"ab#A");
    bench.cpc.poke(entry("IND_MC_WAIT_PRINTER"), &[0x37, RET]); // SCF
    assert_eq!(print(&mut bench, "MC_PRINT_CHAR"), b"");
    bench.call("MC_RESET_PRINTER", regs());
    assert_eq!(print(&mut bench, "MC_PRINT_CHAR"), b"ab#A");
}

/// Each search is one that a published loader makes, to find a routine in any model's ROM.
#[test]
fn loaders_find_what_they_search_the_rom_for() {
    let cpc = Cpc::bare(&Roms::ours().without_disc());
    let os = &cpc.roms.os;
    let word = |at: usize| usize::from(u16::from_le_bytes([os[at], os[at + 1]]));
    let find = |from: usize, bytes: &[u8]| {
        (from..os.len()).find(|&at| os[at..].starts_with(bytes)).unwrap()
    };
    let routine = |name| usize::from(cpc.peek_word(entry(name) + 1) & 0x3FFF);

    let called = [3, 6, 21].map(|offset| word(find(0x0600, &[0x44]) + offset));
    assert_eq!(called, ["JUMP_RESTORE", "KM_INITIALISE", "CAS_INITIALISE"].map(routine));
    assert_eq!([0xBD71, 0xBC57].map(|at| cpc.peek_byte(at)), [0x14, 0x2A]);
    assert_eq!(find(word(6), &[0xED, 0x56]) - 4, routine("MC_START_PROGRAM"));
    assert_eq!(os[0x03A6..][..0x1D0], cpc.peek(0xB900, 0x1D0));
    assert_eq!(word(routine("CAS_IN_CLOSE") + 1), 0xB11A);
    assert_eq!((&os[0x0689..0x068C], os[0x069E]), (&b"128"[..], b'v'));
    let known = ["JUMP_RESTORE", "TXT_INITIALISE", "TXT_OUTPUT"].map(routine);
    assert_eq!(known, [0x08BD, 0x1074, 0x13FE]);
}
