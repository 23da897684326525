//! Other people's self-checking CPU tests, run on the whole machine.

use crate::support::Home;

const KM_WAIT_CHAR: usize = 0xBB06;
const TXT_OUTPUT: usize = 0xBB5A;
/// Spare RAM under the firmware's stack.
const SPARE: usize = 0xBE80;
const AMSDOS_HEADER: usize = 0x80;
const SNAPSHOT_HEADER: usize = 0x100;

/// The screen of a program of the corpus once it shows `end`.
fn last_screen(program: &str, end: &str, seconds: u32) -> Option<String> {
    let home = Home::new();
    let program = home.corpus(&format!("test-programs/{program}"))?;
    Some(home.headless([program]).seconds(seconds).until(end).screen())
}

fn all_138_pass(program: &str) {
    if let Some(screen) = last_screen(program, "Result: all tests passed.", 400) {
        assert!(screen.contains("137 IM N"), "{screen}");
    }
}

fn all_8_pass(program: &str) {
    if let Some(screen) = last_screen(program, "Done.", 20) {
        assert_eq!(screen.matches("-PASS").count(), 8, "{screen}");
    }
}

/// All that a program writes from showing `start` until it ends by restarting the machine.
/// A snapshot is patched so that the firmware copies text to the printer and waits for no key.
fn transcript(home: &Home, program: &str, start: &str, pokes: &[(usize, u8)]) -> String {
    home.headless([program]).args(["--save-snapshot", "start.sna"]).until(start).succeeds();
    let mut snapshot = home.read("start.sna");
    let ram = &mut snapshot[SNAPSHOT_HEADER..];
    // PUSH AF : CALL MC_PRINT_CHAR : POP AF, and then the jump that was in the table.
    let copier = [&[0xF5, 0xCD, 0x2B, 0xBD, 0xF1], &ram[TXT_OUTPUT..][..3]].concat();
    ram[SPARE..][..copier.len()].copy_from_slice(&copier);
    ram[TXT_OUTPUT..][..3].copy_from_slice(&[0xC3, SPARE as u8, (SPARE >> 8) as u8]);
    ram[KM_WAIT_CHAR] = 0xC9;
    for &(address, byte) in pokes {
        ram[address] = byte;
    }
    home.write("start.sna", snapshot);
    let run = home.headless(["start.sna", "--printer", "out.prn"]).types(" ");
    run.seconds(20_000).until("Ready").succeeds();
    String::from_utf8_lossy(&home.read("out.prn")).into_owned()
}

#[test]
fn z80full() {
    all_138_pass("z80full.bin");
}

#[test]
fn z80ccf() {
    all_138_pass("z80ccf.bin");
}

#[test]
fn z80memptr() {
    all_138_pass("z80memptr.bin");
}

#[test]
fn cpu() {
    all_8_pass("cpu.bin");
}

#[test]
fn inout() {
    all_8_pass("inout.bin");
}

/// The program expects R to count during `LD R,A`, which a real 6128 is reported to fail as well.
#[test]
fn rtestopcodes() {
    let home = Home::new();
    let Some(program) = home.corpus("test-programs/rtestopcodes.bin") else { return };
    let text = transcript(&home, &program, "Press a key to start", &[]);
    let failures: Vec<_> = text.lines().filter(|line| line.contains("-FAIL")).collect();
    assert_eq!((text.matches("-PASS").count(), failures), (1150, vec!["ld r,a-FAIL"]));
}

/// This build keeps its operands at &0173, but its CRCs, which cover their address, are those of
/// the CP/M original with them at &0103. Every reference to them is moved back there.
fn relocate_zexall(program: &mut [u8]) {
    const DISPLACED_BY: u8 = 0x70;
    const INDEX_PREFIX: u8 = 0xDD;
    for at in AMSDOS_HEADER + 1..program.len() - 2 {
        // An instruction such as LD (IX+1),H looks like a reference, but is padded with a zero.
        if let [before, 0x72..=0x81 | 0x84, 0x01, after] = program[at - 1..=at + 2]
            && (before, after) != (INDEX_PREFIX, 0)
        {
            program[at] -= DISPLACED_BY;
        }
    }
}

#[test]
#[ignore = "takes four emulated hours"]
fn zexall() {
    let home = Home::new();
    let Some(disc) = home.corpus("test-programs/zexall.dsk") else { return };
    home.fiftyway(["disc", "get", &disc, "ZEXALL.BIN"]).succeeds();
    let mut program = home.read("ZEXALL.BIN");
    relocate_zexall(&mut program);
    home.write("ZEXALL.BIN", program);
    // The test of CPD reads on past the operands, into the original's first instruction.
    let original_code = [(0x0113, 0x2A), (0x0114, 0x06)];
    let text = transcript(&home, "ZEXALL.BIN", "instruction exerciser", &original_code);
    assert_eq!(text.matches("OK").count(), 67, "{text}");
}
