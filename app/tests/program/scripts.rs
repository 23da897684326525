//! CSL scripts and SSM codes.

use crate::support::{Home, Run};

fn play(home: &Home, script: &str) -> Run {
    home.write("scripts/test.csl", script);
    home.headless(["--script", "scripts/test.csl", "--script-output", "out"]).seconds(300)
}

/// The files below the output folder.
fn outputs(home: &Home) -> Vec<String> {
    let entries = walkdir::WalkDir::new(home.path("out")).sort_by_file_name().into_iter().flatten();
    let files = entries.filter(|entry| entry.file_type().is_file());
    let name = |file: walkdir::DirEntry| {
        file.path().strip_prefix(home.path("out")).unwrap().to_string_lossy().replace('\\', "/")
    };
    files.map(name).collect()
}

#[test]
fn keys_arrive_at_the_default_pace_from_text_files_and_the_matrix() {
    let Some(home) = Home::with_amstrads() else { return };
    home.write("scripts/Keys.TXT", "PRINT 1100+11\r\n");
    home.write("scripts/More.CSL", "key_from_file 'keys.txt'\nwait 500000");
    let script = r#"
        cpc_model 0
        wait 2000000
        key_output 'PRINT "Hello;{\(SHI)1}x\(DEL)"\(RET)' ; a comment
        csl_load 'more'
        keyboard_write 255,255,255,255,255,255,255,255,127,255
        wait 60000
        keyboard_write 255,255,255,255,255,255,255,255,255,255
        wait 100000"#;
    let screen = play(&home, script).screen();
    assert!(screen.contains("BASIC 1.0") && screen.contains("\nHello;!\n"), "{screen}");
    assert!(screen.trim_end().ends_with(" 1111\nReady\nz"), "{screen}");
}

/// The program reads no key for three seconds, and then asks for a screenshot unless one is down.
#[test]
fn a_key_that_a_busy_program_missed_is_pressed_again_after_a_look() {
    let home = Home::new();
    let code = home.assemble(
        "       org &4000
                di
                ld d,7
        busy    dec bc
                ld a,b
                or c
                jr nz,busy
                dec d
                jr nz,busy
                ei
                ld b,30
        glance  halt
                djnz glance
                call &bb09
                ret c
                db &ed,&37,&ed,&00
                jp &bb06",
    );
    home.write("busy.bin", crate::support::with_header(2, 0x4000, 0x4000, &code));
    let script = "wait 1000000\nkey_output 'A'\nwait 3000000";
    let screen = play(&home, script).args(["busy.bin"]).screen();
    assert_eq!(outputs(&home), ["FIFTYWAY_1_0037.png"]);
    assert!(screen.contains("Ready"), "{screen}");
}

#[test]
fn a_program_signals_and_asks_for_files_by_ssm_codes() {
    let home = Home::empty();
    let source = "
        db 0xED,0x3F,0, 0xED,0xE3,0xED,0x02, 0xED,0xFE, 0xED,0xFF
        ld a,1
        ld (0x8000),a
        db 0xED,0,0xED,0
        ld a,2
        ld (0x8000),a
        jr $";
    home.write("own.rom", home.assemble(source));
    let script = "crtc_select 2\nscreenshot_name 'p'\nsnapshot_name 's'\nwait_ssm0000";
    play(&home, script)
        .args(["--firmware", "own.rom", "--dump", "0x8000:1=ram", "--script-text"])
        .succeeds();
    let expected = ["FIFTYWAY_2_02E3.png", "FIFTYWAY_2_02E3.txt", "p.png", "p.txt", "s.sna"];
    assert_eq!(outputs(&home), expected);
    assert_eq!(home.read("ram"), [1]);
}

#[test]
fn vsync_is_awaited_to_the_microsecond_and_snapshots_have_the_version_asked() {
    let home = Home::new();
    let script = "wait 2000000\nsnapshot_version 2\nsnapshot vsync\nwait_vsyncoffon";
    play(&home, script).args(["--save-snapshot", "end.sna"]).succeeds();
    assert_eq!(home.read("out/FIFTYWAY-1.sna")[0x10], 2);
    // The format keeps the CRTC's character, row and raster counters here; R7 is 30.
    let end = home.read("end.sna");
    assert!(end[0xA9] < 8 && end[0xAB..=0xAC] == [30, 0], "{:?}", &end[0xA9..=0xAC]);
}

#[test]
fn a_script_writes_only_in_its_output_folder() {
    let home = Home::new();
    home.fiftyway(["disc", "new", "a.dsk"]).succeeds();
    let (disc, root) = (home.read("a.dsk"), home.path("root"));
    let script = format!(
        r#"screenshot_dir 'C:\SHOTS\..\..\'
        screenshot_name '../../up'
        screenshot
        snapshot_name '{}'
        snapshot
        wait 2000000
        disk_insert '..\A.DSK'
        key_output 'SAVE"X\(RET)'
        wait_driveonoff"#,
        root.display()
    );
    play(&home, &script).succeeds();
    let outputs = outputs(&home);
    assert_eq!(outputs.len(), 3, "{outputs:?}");
    assert!(outputs.contains(&"SHOTS/up.png".into()) && !root.with_extension("sna").exists());
    assert!(home.read("a.dsk") == disc);
    assert!(home.fiftyway(["disc", "list", "out/a-1.dsk"]).succeeds().stdout.contains('X'));
}

#[cfg(unix)]
#[test]
fn a_link_does_not_lead_a_script_out() {
    let home = Home::new();
    home.write("out/keep", "");
    std::os::unix::fs::symlink(home.path("firmware"), home.path("out/link")).unwrap();
    let error = play(&home, "screenshot_dir 'link'\nscreenshot").exits(2).stderr;
    assert!(error.contains("line 2") && error.contains("link out of"), "{error}");
}

#[test]
fn errors_name_the_script_the_line_and_the_cause() {
    let home = Home::new();
    home.write("scripts/tape.dsk", b"ZXTape!\x1A\x01\x14\x12\x00\x04\xFF\xFF");
    for (line, cause) in [
        ("crtc_select 7", "crtc_select: expected one of"),
        ("disk_insert 'absent.dsk'", "cannot find absent.dsk"),
        ("disk_insert 'tape.dsk'", "not a disc"),
        ("csl_load 'test'", "is there a loop?"),
    ] {
        let error = play(&home, &format!("; first\nwait 1\n{line}")).exits(2).stderr;
        assert!(error.contains("test.csl: line 3: ") && error.contains(cause), "{error}");
    }
}

#[test]
fn running_out_of_time_is_exit_code_1_and_names_the_line() {
    let error = play(&Home::new(), "wait 1\nwait_ssm0000").seconds(0.1).exits(1).stderr;
    assert!(error.contains("line 2: wait_ssm0000"), "{error}");
}

#[test]
fn shaker_runs_unattended_and_saves_its_screens() {
    let home = Home::new();
    let Some(_) = home.corpus("shaker/shaker26.dsk") else { return };
    let script = home.corpus("shaker/SHAKE26E-3.CSL").unwrap();
    home.headless(["--script", &script, "--script-output", "out"]).succeeds();
    let outputs = outputs(&home);
    // The codes are those of the script's comments. Its second page outlasts the script's wait.
    assert_eq!(
        outputs,
        ["03FA", "03FB", "03FC", "03FD"].map(|code| format!("FIFTYWAY_3_{code}.png"))
    );
}

#[test]
fn a_current_script_has_paired_codes_waits_for_them_and_moves_the_joystick() {
    let home = Home::new();
    let pokes = "POKE &8000,&ED:POKE &8001,&FE:POKE &8002,&ED:POKE &8003,&FF:POKE &8004,&C9";
    let script = format!(
        "csl_version 1.6\nwait 2000000\nkey_delay 60000 60000\n\
         screenshot_name 'shot'\nsnapshot_name 'snap'\n\
         key_output '{pokes}:CALL &8000:WHILE JOY(0)=0:WEND:?JOY(0)*101\\(RET)'\n\
         wait_ssm 0xFFFE\njoystick 0,right,fire1\nwait 500000\n"
    );
    home.write("a.csl", script);
    assert!(home.headless(["--script", "a.csl"]).seconds(30).screen().contains("4040"));
    assert!(home.path("shot.png").exists() && !home.path("snap.sna").exists());
}
