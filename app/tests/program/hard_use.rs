//! Awkward paths, homes that cannot be written, full disks, closed pipes and hostile text.

mod programs;

use crate::support::{Home, firmware_folder, zip};

#[test]
fn every_path_may_hold_spaces_and_accents() {
    let home = Home::empty();
    let run = |args: &[&str]| home.fiftyway(args).env("FIFTYWAY_HOME", home.path("chez Zoë"));
    if let Some(firmware) = firmware_folder() {
        run(&["firmware", "import"]).args([firmware]).succeeds();
    }
    home.write("l'été 85/la ROM ß.rom", include_bytes!("../../../assets/roms/test.rom"));
    run(&["disc", "new", "l'été 85/face à.dsk"]).succeeds();
    let machine = ["--headless", "--rom", "1=l'été 85/la ROM ß.rom", "--board", "sideways-ram"];
    run(&machine)
        .args(["l'été 85/face à.dsk", "--save-state", "l'été 85/état 1.fws"])
        .args(["--printer", "l'été 85/reçu 1.txt"])
        .types("SAVE\"KEPT\":PRINT#8,\"paper\":PRINT 6*7\n")
        .until(" 42")
        .succeeds();
    run(&machine).args(["l'été 85/état 1.fws"]).until(" 42").succeeds();
    assert!(run(&["disc", "list", "l'été 85/face à.dsk"]).succeeds().stdout.contains("KEPT"));
    assert!(home.read("l'été 85/reçu 1.txt").starts_with(b"paper"));
}

/// Permissions would not stop a test that runs as root, so files stand where folders must go.
#[test]
fn a_home_that_cannot_be_written_stops_only_what_needs_it() {
    let home = Home::new();
    for folder in ["boards", "discs", "plugins", "roms", "states", "tapes"] {
        home.write(folder, "");
    }
    home.headless(["--board", "dac"]).until("Ready").succeeds();
    let said = home.headless(["--board", "sideways-ram"]).seconds(1).exits(2).stderr;
    assert!(said.contains("cannot create") && said.contains("boards"), "{said}");

    let saving = |temporary| {
        let run = home.headless(["--model", "464"]).types("SAVE\"X\"\n ").seconds(25);
        run.env("TMPDIR", home.path(temporary)).env("TMP", home.path(temporary))
    };
    assert!(saving("spare").succeeds().stderr.contains("tape-1.cdt"));
    assert!(home.read("spare/tape-1.cdt").starts_with(b"ZXTape!"));
    let said = saving("tapes").exits(2).stderr;
    assert_eq!(said.matches("not saved").count(), 2, "when it happens, and at the end: {said}");

    let Some(firmware) = firmware_folder() else { return };
    let import = home.fiftyway(["firmware", "import"]).args([firmware]);
    let said = import.env("FIFTYWAY_HOME", home.path("roms/home")).exits(2).stderr;
    assert!(said.contains("cannot") && said.contains("firmware"), "{said}");
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_named_and_the_other_outputs_are_written() {
    let home = Home::new();
    for output in [
        ["--screenshot", "/dev/full"],
        ["--wav", "/dev/full"],
        ["--printer", "/dev/full"],
        ["--dump", "0:100=/dev/full"],
        ["--save-state", "/dev/full"],
        ["--save-snapshot", "/dev/full"],
        ["--board", "printer-8bit,output=/dev/full"],
    ] {
        let run = home.headless(["--print-screen", "--printer", "paper"]).args(output);
        let ended = run.types("?#8,1:?6*7\n").until(" 42").exits(2);
        assert!(ended.stderr.contains("/dev/full: No space left"), "{ended:?}");
        assert!(ended.stdout.contains(" 42"), "{ended:?}");
    }
    let full = std::fs::File::options().write(true).open("/dev/full").unwrap();
    let said = home.fiftyway(["boards", "list"]).output_to(full).exits(2).stderr;
    assert!(said.contains("standard output"), "{said}");
}

#[test]
fn no_command_minds_a_closed_pipe() {
    let home = Home::new();
    home.fiftyway(["disc", "new", "a.dsk"]).succeeds();
    for command in ["--help", "boards list", "firmware list", "disc list a.dsk", "completions bash"]
    {
        let mut program = home.fiftyway(command.split(' ')).spawn();
        drop((program.stdout.take(), program.stderr.take()));
        assert!(program.wait().unwrap().success(), "{command}");
    }
}

#[test]
fn a_rom_with_hostile_names_stays_text_and_in_its_folder() {
    let home = Home::new();
    let mut rom = b"\x01\x01\x00\x00\x09\xC0\xC3\x14\xC0\x1B[2J\x07EVIL\xB1\0\x37\xC9".to_vec();
    rom.resize(0x4000, 0xFF);
    home.write("roms.zip", zip(&[("../../..\\\x1B]0;x\x07.rom", &rom)]));

    let ended = home.headless(["roms.zip", "--print-screen"]).until("Ready").succeeds();
    assert!(ended.stderr.contains("ROM slot 1"), "{ended:?}");
    assert!(!(ended.stdout + &ended.stderr).contains(['\x1B', '\x07']));
    let folder = home.path(&format!("roms/{:08x}", crc32fast::hash(&rom)));
    let copies =
        folder.read_dir().unwrap().map(|file| std::fs::read(file.unwrap().path()).unwrap());
    assert!(copies.eq([rom]));
}
