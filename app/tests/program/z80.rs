//! Other people's self-checking CPU tests, run on the whole machine.

use crate::support::Home;

const KM_WAIT_CHAR: usize = 0xBB06;
const TXT_OUTPUT: usize = 0xBB5A;
/// Spare RAM under the firmware's stack.
const SPARE: usize = 0xBE80;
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
fn transcript(home: &Home, args: &[&str], start: &str, seconds: u32) -> String {
    home.headless(args).args(["--save-snapshot", "start.sna"]).until(start).succeeds();
    let mut snapshot = home.read("start.sna");
    let ram = &mut snapshot[SNAPSHOT_HEADER..];
    // PUSH AF : CALL MC_PRINT_CHAR : POP AF, and then the jump that was in the table.
    let copier = [&[0xF5, 0xCD, 0x2B, 0xBD, 0xF1], &ram[TXT_OUTPUT..][..3]].concat();
    ram[SPARE..][..copier.len()].copy_from_slice(&copier);
    ram[TXT_OUTPUT..][..3].copy_from_slice(&[0xC3, SPARE as u8, (SPARE >> 8) as u8]);
    ram[KM_WAIT_CHAR] = 0xC9;
    home.write("start.sna", snapshot);
    let run = home.headless(["start.sna", "--printer", "out.prn"]).types(" ");
    run.seconds(seconds).until("Ready").succeeds();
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
    let text = transcript(&home, &[&program], "Press a key to start", 200);
    let failures: Vec<_> = text.lines().filter(|line| line.contains("-FAIL")).collect();
    assert_eq!((text.matches("-PASS").count(), failures), (1150, vec!["ld r,a-FAIL"]));
}

#[test]
#[ignore = "takes four emulated hours"]
fn zexall() {
    let home = Home::new();
    let Some(disc) = home.corpus("test-programs/zexall.dsk") else { return };
    let args = [&disc, "--type", "RUN\"ZEXALL\\n"];
    let text = transcript(&home, &args, "instruction exerciser", 20_000);
    assert_eq!(text.matches("OK").count(), 67, "{text}");
}
