//! Headless runs: how they end, and what they leave behind.

use std::io::Cursor;

use crate::support::Home;

/// A lower ROM that writes &5A at &8000 and waits.
const OWN_ROM: &str = "ld a,0x5A\n ld (0x8000),a\n jr $";

#[test]
fn each_model_boots_to_ready() {
    let Some(home) = Home::with_amstrads() else { return };
    for (model, name, basic) in [
        ("464", "Amstrad 64K Microcomputer  (v1)", "BASIC 1.0"),
        ("664", "Amstrad 64K Microcomputer  (v2)", "BASIC 1.1"),
        ("6128", "Amstrad 128K Microcomputer  (v3)", "BASIC 1.1"),
    ] {
        let screen = home.headless(["--model", model]).until("Ready").screen();
        assert!(screen.contains(name) && screen.contains(basic), "{screen}");
    }
}

#[test]
fn every_crtc_boots_at_either_rate() {
    let home = Home::new();
    for crtc in ["0", "1", "2", "3", "4"] {
        for refresh in ["50", "60"] {
            home.headless(["--crtc", crtc, "--refresh", refresh]).until("Ready").succeeds();
        }
    }
}

#[test]
fn text_that_never_appears_is_exit_code_1_with_the_outputs_written() {
    let home = Home::new();
    let output = home.headless(["--print-screen"]).seconds(2).until("Steady").exits(1);
    assert!(output.stdout.contains("Ready") && output.stderr.contains("Steady"), "{output:?}");
}

#[test]
fn outputs_with_no_end_given_are_still_written() {
    assert!(Home::new().headless(["--model", "464"]).screen().contains("Ready"));
}

#[test]
fn the_screenshot_is_yellow_on_blue_with_doubled_lines() {
    let home = Home::new();
    home.headless(["--screenshot", "a b é.png"]).until("Ready").succeeds();
    let mut png = png::Decoder::new(Cursor::new(home.read("a b é.png"))).read_info().unwrap();
    assert_eq!(png.info().size(), (768, 544));
    let mut pixels = vec![0; 768 * 544 * 3];
    png.next_frame(&mut pixels).unwrap();

    let colours: std::collections::BTreeSet<_> = pixels.as_chunks().0.iter().copied().collect();
    assert_eq!(colours, [[0, 0, 0x80], [0xFF, 0xFF, 0]].into());
    assert!(pixels.chunks(2 * 768 * 3).all(|rows| rows[..768 * 3] == rows[768 * 3..]));
}

#[test]
fn a_recording_lasts_as_long_as_the_run() {
    let home = Home::new();
    home.headless(["--wav", "a.wav"]).seconds(1.5).succeeds();
    let length = hound::WavReader::open(home.path("a.wav")).unwrap().duration();
    assert!(length.abs_diff(72_000) < 48, "{length}");
}

#[test]
fn a_rom_of_ones_own_runs_with_no_firmware_installed() {
    let home = Home::empty();
    home.write("own.rom", home.assemble(OWN_ROM));
    home.headless(["--firmware", "own.rom", "--dump", "&7FFF:#2=ram"]).seconds(0.1).succeeds();
    assert_eq!(home.read("ram"), [0, 0x5A]);
    let said = home.headless(["--firmware", "own.rom"]).until("A").exits(2).stderr;
    assert!(said.contains("without Amstrad's font"), "{said}");
}

#[test]
fn a_national_os_brings_its_model_and_finds_a_basic() {
    let Some(home) = Home::with_amstrads() else { return };
    let Some(os) = home.corpus("firmware/464-es-os.rom") else { return };
    let screen = home.headless(["--firmware", &os]).until("Ready").screen();
    assert!(screen.contains("(s1)") && screen.contains("BASIC 1.0"), "{screen}");
}

#[test]
fn with_no_firmware_installed_ours_starts_and_the_command_for_amstrad_s_is_named() {
    let said = Home::empty().headless(["--seconds", "2"]).until("Ready").succeeds().stderr;
    assert!(said.contains("own firmware") && said.contains("fiftyway firmware fetch"), "{said}");
}

#[test]
fn bad_usage_is_refused_before_the_run_and_names_the_cause() {
    let home = Home::new();
    home.write("odd.rom", vec![0; 20_000]);
    for [option, value, cause] in [
        ["--model", "6129", "6129"],
        ["--crtc", "5", "0, 1, 2, 3, 4"],
        ["--dump", "&FFFF:2=ram", "past &FFFF"],
        ["--firmware", "odd.rom", "odd.rom is no firmware"],
        ["--screenshot", "absent/a.png", "absent/a.png"],
        ["--wav", ".", "folder"],
        ["--until", "5 €", "no CPC has that character"],
        ["--no-autorun", "absent.dsk", "absent.dsk"],
    ] {
        let output = home.headless([option, value, "--print-screen"]).seconds(1).exits(2);
        assert!(output.stderr.contains(cause) && output.stdout.is_empty(), "{output:?}");
    }
}

#[test]
fn an_output_destroys_neither_a_disc_nor_an_input_nor_another_output() {
    let home = Home::new();
    home.fiftyway(["disc", "new", "a.dsk"]).succeeds();
    home.write("a.bas", "10 END");
    let before = [home.read("a.dsk"), home.read("a.bas")];
    home.write("a.csl", "wait 1");
    for (line, cause) in [
        ("--screenshot a.dsk", "is a disc"),
        ("--vcd a.dsk", "is a disc"),
        ("--record-tape out --wav out", "two outputs"),
        ("a.dsk --save-state a.dsk", "is a disc"),
        ("a.bas --dump 0:1=./a.bas", "both opened"),
        ("--wav out --save-snapshot ./out", "two outputs"),
        ("--script a.csl --wav a.csl", "both opened"),
        ("--board printer-8bit,output=a.dsk", "is a disc"),
        ("--board serial,b=a.dsk", "is a disc"),
        ("a.bas --board printer-8bit,output=./a.bas", "both opened"),
        ("--rom 1=a.bas --board serial,a=a.bas", "both opened"),
        ("--rom 1=a.bas --screenshot a.bas", "used by board `rom-box`"),
        ("--board sideways-ram,file=new --wav new", "used by board `sideways-ram`"),
        ("--board printer-8bit,output=out --printer out", "used by board `printer-8bit`"),
    ] {
        let said = home.headless(line.split(' ')).seconds(0).exits(2).stderr;
        assert!(said.contains(cause), "{said}");
    }
    assert!([home.read("a.dsk"), home.read("a.bas")] == before);
    home.headless(["--save-state", "a.fws"]).seconds(0).succeeds();
    home.headless(["a.fws", "--save-state", "a.fws"]).seconds(0).succeeds();
}

#[test]
fn a_memory_s_file_may_be_a_rom_too_but_not_another_memory_s() {
    let home = Home::new();
    home.write("a.rom", [1]);
    let said = |line: &str| home.headless(line.split(' ')).seconds(0).succeeds().stderr;
    assert_eq!(said("--board sideways-ram,file=a.rom --rom 1=a.rom"), "");
    let shared = said("--board sideways-ram,file=a.rom --board eprom-programmer,file=./a.rom");
    assert!(shared.contains("two boards keep their memory in"), "{shared}");
}

#[test]
fn a_command_that_is_nearly_right_is_named() {
    for (line, meant) in [("board list", "boards"), ("disk list a.dsk", "disc")] {
        let said = Home::empty().fiftyway(line.split(' ')).exits(2).stderr;
        assert!(said.contains(&format!("`fiftyway {meant}`")), "{said}");
    }
}

#[test]
fn repeated_text_is_all_typed() {
    Home::new().headless(["--type", "?6*", "--type", r"707\n"]).until("4242").succeeds();
}

#[test]
fn a_closed_pipe_is_no_error() {
    let home = Home::new();
    let mut program = home.headless(["--print-screen"]).until("Ready").spawn();
    drop((program.stdout.take(), program.stderr.take()));
    assert!(program.wait().unwrap().success());
}

#[cfg(unix)]
#[test]
fn a_signal_ends_the_run_with_its_outputs_complete() {
    use rustix::process::{Pid, Signal, kill_process};

    for signal in [Signal::INT, Signal::TERM] {
        let home = Home::new();
        let mut program =
            home.headless(["--wav", "a.wav", "--screenshot", "a.png"]).seconds(3600).spawn();
        while home.path("a.wav").metadata().map_or(0, |file| file.len()) < 100_000 {
            assert_eq!(program.try_wait().unwrap(), None);
            std::thread::sleep(std::time::Duration::from_millis(5));
        }
        kill_process(Pid::from_child(&program), signal).unwrap();
        assert_eq!(program.wait().unwrap().code(), Some(1));
        let samples = hound::WavReader::open(home.path("a.wav")).unwrap().len() as usize;
        assert_eq!(home.read("a.wav").len(), 44 + 2 * samples);
        assert!(home.read("a.png").starts_with(b"\x89PNG"));
    }
}

/// Writing to a pipe that nobody has opened hangs.
#[cfg(unix)]
#[test]
fn a_later_signal_ends_a_run_that_cannot_finish() {
    use std::os::unix::process::ExitStatusExt;

    use rustix::process::{Pid, Signal, kill_process};

    let home = Home::new();
    assert!(
        std::process::Command::new("mkfifo").arg(home.path("pipe")).status().unwrap().success()
    );
    let mut program = home.headless(["--wav", "a.wav", "--dump", "0:1=pipe"]).seconds(1).spawn();
    while program.try_wait().unwrap().is_none() {
        if home.path("a.wav").exists() {
            kill_process(Pid::from_child(&program), Signal::INT).unwrap();
        }
        std::thread::sleep(std::time::Duration::from_millis(100));
    }
    assert_eq!(program.wait().unwrap().signal(), Some(Signal::INT.as_raw()));
}

#[test]
fn the_benchmark_ends_with_its_ratio() {
    let report = Home::new().fiftyway(["bench", "--model", "464"]).seconds(1).succeeds().stdout;
    assert!(report.contains("to run 1, 2 or 3 ahead"), "{report}");
    let ratio = report.lines().last().unwrap().strip_suffix(" x real time").unwrap();
    assert!(ratio.parse::<f64>().unwrap() > 0.0 && ratio.find('.') == Some(ratio.len() - 2));
}
