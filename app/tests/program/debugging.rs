//! `--break`, `--symbols` and `--vcd`.

use std::collections::HashMap;

use vcd::{Command, ReferenceIndex, ScopeItem, Value};

use crate::support::{Home, with_header};

const PROGRAM: &str = "
        org $4000
start:  ld hl,0
        ld b,10
sum:    ld e,b
        ld d,0
        add hl,de
        djnz sum
        ld (total),hl
        ld bc,$F8E1
        ld a,$5A
        out (c),a
        nop
        ld a,$F8
        out ($E1),a
passed: jr passed
failed: jr failed
total:  dw 0
";

/// A home that holds `sum.bin`, and pasmo's symbols for it in `pasmo.sym`.
fn built() -> Home {
    let home = Home::new();
    let code = home.assemble(PROGRAM);
    home.write("sum.bin", with_header(2, 0x4000, 0x4000, &code));
    home
}

#[test]
fn a_break_by_label_prints_the_registers_and_says_which_it_was() {
    let home = built();
    let options = ["sum.bin", "--symbols", "pasmo.sym", "--dump", "0x401E:2=total"];
    let breaks = ["--break", "failed", "--break", "passed"];
    let printed = home.headless(options).args(breaks).seconds(5).succeeds().stdout;
    assert!(printed.starts_with("Stopped at &401A (passed) by `passed`\n"), "{printed}");
    assert!(printed.contains("BC=F8E1 DE=0001 HL=0037") && printed.contains("PC=401A"));
    assert_eq!(home.read("total"), [55, 0]);

    let late = home.headless(options).args(&breaks[..2]).seconds(1).exits(1);
    assert!(late.stdout.is_empty() && late.stderr.contains("no breakpoint was met"));
}

#[test]
fn a_firmware_call_is_known_by_name() {
    let run = Home::new().headless(["--break", "txt_output if a == 'R'"]).seconds(5).succeeds();
    assert!(run.stdout.contains("&BB5A (TXT_OUTPUT)") && run.stdout.contains("AF=52"));
}

/// The recipes for those who come from Caprice32.
#[test]
fn bare_code_starts_and_a_jump_to_zero_ends_the_run() {
    let home = Home::new();
    home.write("code.bin", home.assemble("ld a,42 \n jp 0"));
    for (breakpoint, registers) in [("0x6000", "PC=6000"), ("0 if sp != &FFFF", "AF=2A")] {
        let run = home
            .headless(["--binary", "0x6000=code.bin", "--break", breakpoint])
            .seconds(10)
            .succeeds();
        assert!(run.stdout.contains(registers), "{}", run.stdout);
    }
}

#[test]
fn symbols_are_read_as_windows_saves_them() {
    let home = built();
    let text = "\u{FEFF}; übersetzt\r\ntotal: EQU 0x0000401E\r\n";
    home.write("wide.sym", text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
    let run = home.headless(["sum.bin", "--symbols", "wide.sym", "--break", "write total"]);
    assert!(run.seconds(5).succeeds().stdout.contains("write &401E, value &37, from &400B"));
}

#[test]
fn a_snapshot_s_own_breakpoints_stop_only_on_request() {
    let home = built();
    home.headless(["sum.bin", "--break", "&4000", "--save-snapshot", "sum.sna"]).succeeds();
    let remu = b"brk 16395 1;label PASSED 16410 1;";
    let length = (remu.len() as u32).to_le_bytes();
    home.write("sum.sna", [&home.read("sum.sna")[..], b"REMU", &length, remu].concat());
    let stop =
        |options: &[&str]| home.headless(["sum.sna"]).args(options).seconds(1).succeeds().stdout;
    assert_eq!(stop(&[]), "");
    assert!(stop(&["--break", "passed"]).contains("PC=401A"));
    assert!(stop(&["--break", "passed", "--source-breaks"]).contains("PC=400B"));
}

#[test]
fn mistakes_are_refused_before_the_run() {
    let home = built();
    home.write("bad.sym", "start EQU 04000H\n\x1B[2J what is this\n");
    let cases: [(&[&str], &str); 5] = [
        (&["--break", "passed"], "there is no label `passed`"),
        (&["--symbols", "bad.sym"], "bad.sym: line 2"),
        (&["--source-breaks"], "holds a breakpoint"),
        (&["--vcd", "a.vcd", "--trigger", "signal IRQ"], "there is no signal"),
        (&["--vcd", "a.vcd", "--vcd-span", "0"], "from 1 to 100000"),
    ];
    for (options, cause) in cases {
        let said = home.headless(options).exits(2).stderr;
        assert!(said.contains(cause) && !said.contains('\x1B'), "{said}");
    }
}

/// Each wire's level in each half T-state from the trigger on, as `-`, `_` or `.` for floating.
fn waves(file: &[u8]) -> HashMap<String, String> {
    let mut parser = vcd::Parser::new(file);
    let header = parser.parse_header().unwrap();
    assert_eq!(header.timescale, Some((1, vcd::TimescaleUnit::NS)));
    let (mut levels, mut samples, mut time) = (HashMap::new(), Vec::new(), 0);
    for command in parser {
        match command.unwrap() {
            Command::ChangeScalar(wire, value) => drop(levels.insert(wire, value)),
            Command::Timestamp(next) => {
                samples.extend((time..next).step_by(125).map(|_| levels.clone()));
                time = next;
            }
            _ => {}
        }
    }
    let triggered = header.find_var(&["connector", "TRIGGERED"]).unwrap().code;
    samples.retain(|sample| sample[&triggered] == Value::V1);
    let wave = |item: &ScopeItem| {
        let ScopeItem::Var(wire) = item else { return None };
        let bit = if let Some(ReferenceIndex::BitSelect(bit)) = wire.index {
            bit.to_string()
        } else {
            String::new()
        };
        let draw = |sample: &HashMap<_, _>| match sample[&wire.code] {
            Value::V1 => '-',
            Value::V0 => '_',
            _ => '.',
        };
        Some((format!("{}{bit}", wire.reference), samples.iter().map(draw).collect()))
    };
    header.find_scope(&["connector"]).unwrap().items.iter().filter_map(wave).collect()
}

#[track_caller]
fn assert_output(trigger: &str, data: u8, rows: &[(&str, &str)]) {
    let home = built();
    let options = ["sum.bin", "--vcd", "out.vcd", "--vcd-span", "20", "--trigger", trigger];
    home.headless(options).seconds(5).succeeds();
    let (waves, halves) = (waves(&home.read("out.vcd")), rows[0].1.replace(' ', "").len());
    for (name, expected) in rows {
        assert_eq!(waves[*name][..halves], expected.replace(' ', ""), "{name}");
    }
    for name in ["nMREQ", "nRD", "nM1", "nRFSH", "nROMEN", "nRAMRD"] {
        assert_eq!(waves[name][..halves], "-".repeat(halves), "{name}");
    }
    // The address is there from the start of T1, and the data from its middle, to the end of T3.
    let level = |word: u16, bit: u8| if word >> bit & 1 == 0 { "_" } else { "-" };
    for bit in 0..16 {
        assert_eq!(waves[&format!("A{bit}")][..halves], level(0xF8E1, bit).repeat(halves));
    }
    for bit in 0..8 {
        let expected = format!(".{}.", level(data.into(), bit).repeat(halves - 1));
        assert_eq!(waves[&format!("D{bit}")][..=halves], expected);
    }
}

/// Figure 7 of the *Z80 CPU User Manual*: IORQ and WR fall as T2 begins and rise in the middle of
/// T3, and WAIT is sampled in the middle of each TW.
#[test]
fn a_write_to_f8e1_has_the_data_sheet_s_edges_and_wait_states() {
    // OUT (n),A finds READY high in its own wait state: T1 T2 TW* T3.
    let unstretched = [
        ("CLOCK", "-_ -_ -_ -_"),
        ("nIORQ", "-- __ __ _-"),
        ("nWR", "-- __ __ _-"),
        ("READY", "__ __ -- __"),
    ];
    assert_output("out &F8E1 if value == &F8", 0xF8, &unstretched);
    // OUT (C),A has just missed it, which makes its three microseconds four: T1 T2 TW* TW TW TW T3.
    let stretched = [
        ("CLOCK", "-_ -_ -_ -_ -_ -_ -_"),
        ("nIORQ", "-- __ __ __ __ __ _-"),
        ("nWR", "-- __ __ __ __ __ _-"),
        ("READY", "__ -- __ __ __ -- __"),
    ];
    assert_output("out &F8E1", 0x5A, &stretched);
}

#[test]
fn a_trigger_that_never_comes_is_a_failure_that_still_leaves_a_file() {
    let home = Home::new();
    let run = home.headless(["--vcd", "out.vcd", "--trigger", "signal NMI"]).seconds(0.2).exits(1);
    assert!(run.stderr.contains("`signal NMI` did not happen"));
    assert!(home.read("out.vcd").ends_with(b"#20000000\n"));
}
