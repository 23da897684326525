//! `--watch`: a file that changes is taken up by the running program.

use std::io::{BufRead, BufReader};

use crate::platform::{library, make};
use crate::plugins::build;
use crate::support::Home;

/// Runs until the screen shows `text`, which it can only after `change`. The CPC program first
/// prints a byte to say that it is running.
fn watch(home: &Home, options: &[&str], text: &str, change: impl FnOnce()) {
    let run = home.headless(["--watch", "--board", "printer-8bit,output=listen:0"]).args(options);
    let mut child = run.seconds(100_000).until(text).spawn();
    let mut messages = BufReader::new(child.stderr.take().unwrap()).lines().map(Result::unwrap);
    let address = messages.find_map(|line| Some(line.strip_prefix("listening on ")?.to_owned()));
    let mut printer = BufReader::new(std::net::TcpStream::connect(address.unwrap()).unwrap());
    printer.fill_buf().unwrap();
    change();
    let messages: Vec<_> = messages.collect();
    assert!(child.wait().unwrap().success(), "{messages:?}");
    assert_eq!(
        messages.iter().filter(|line| line.starts_with("Reloaded")).count(),
        1,
        "{messages:?}"
    );
}

const RUNNING: &str = "10 PRINT #8:GOTO 10";

#[test]
fn a_rebuilt_board_keeps_its_settings() {
    let home = Home::new();
    home.fiftyway(["boards", "new", "--c", "tally"]).succeeds();
    let make = || build(make().args(["-B", "CFLAGS=-w"]).current_dir(home.path("tally")));
    make();
    home.write(
        "poll.bas",
        "10 PRINT #8:OUT &F9E0,5:IF INP(&F9E0)=5 THEN 10\n20 PRINT \"now\";INP(&F9E0)",
    );
    let library = format!("tally/{}", library("tally"));
    watch(
        &home,
        &["--plugin", &library, "--board", "tally,port=&F9E0", "poll.bas"],
        "now 99",
        || {
            let source = String::from_utf8(home.read("tally/board.c")).unwrap();
            home.write("tally/board.c", source.replace("counter->count++", "99"));
            make();
        },
    );
}

#[cfg(target_os = "linux")]
#[test]
fn a_watched_board_finds_the_library_beside_it_and_leaves_no_copy() {
    let home = Home::new();
    home.fiftyway(["boards", "new", "--c", "tally"]).succeeds();
    let source = String::from_utf8(home.read("tally/board.c")).unwrap();
    let source = source.replace("counter->count++", "answer()");
    home.write("tally/board.c", format!("int answer(void);\n{source}"));
    home.write("tally/answer.c", "int answer(void) { return 73; }");
    let script = "cc -shared -fPIC -o libanswer.so answer.c && \
        cc -shared -fPIC -o libtally.so board.c -L. -lanswer '-Wl,-rpath,$ORIGIN'";
    build(std::process::Command::new("sh").args(["-c", script]).current_dir(home.path("tally")));
    let files = || std::fs::read_dir(home.path("tally")).unwrap().count();
    let before = files();
    let options = ["--watch", "--plugin", "tally/libtally.so", "--board", "tally,port=&F9E0"];
    home.headless(options).types("?INP(&F9E0)\n").until("73").succeeds();
    assert_eq!(files(), before);
}

#[test]
fn a_changed_program_is_run_again() {
    let home = Home::new();
    home.write("main.bas", RUNNING);
    watch(&home, &["main.bas"], "second", || drop(home.write("main.bas", "10 PRINT \"second\"")));
}

#[test]
fn a_changed_rom_is_started() {
    let home = Home::new();
    home.write("main.bas", RUNNING);
    home.write("my.rom", [0xFF]);
    let rom = "org $C000 \n db 1,0,0,0 \n dw names \n jp start \n names: db $C1,0
        start: ld a,'%' \n call $BB5A \n call $BB5A \n scf \n ret";
    watch(&home, &["--rom", "2=my.rom", "main.bas"], "%%", || {
        home.write("my.rom", home.assemble(rom));
    });
}

#[test]
fn a_disc_is_started_again_for_a_build_but_not_for_its_own_saves() {
    let home = Home::new();
    let put = |listing: &str| {
        home.write("main.bas", listing);
        home.fiftyway(["disc", "put", "--text", "work.dsk", "main.bas"]).succeeds();
    };
    home.fiftyway(["disc", "new", "work.dsk"]).succeeds();
    put("10 SAVE \"zz\",b,0,9:FOR i=1 TO 3000:NEXT\n20 PRINT #8:GOTO 20");
    watch(&home, &["work.dsk"], "second", || {
        while !home.fiftyway(["disc", "list", "work.dsk"]).succeeds().stdout.contains("ZZ") {}
        put("10 PRINT \"second\"");
    });
}
