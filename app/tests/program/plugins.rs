//! Plugins as their authors meet them: the scaffolds, the check, and what is said of bad ones.

use std::path::Path;
use std::process::Command;

use crate::platform::{library, make, stock_library};
use crate::support::{Home, firmware_folder, pitch};

#[track_caller]
pub(crate) fn build(command: &mut Command) {
    let output = command.output().unwrap();
    let log = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success() && !log.contains("warning"), "{log}");
}

/// Builds the C scaffold after these replacements in its source, and returns the library's path.
#[track_caller]
fn c_board(home: &Home, name: &str, edits: &[(&str, &str)]) -> String {
    home.fiftyway(["boards", "new", "--c", name]).succeeds();
    let mut source = String::from_utf8(home.read(&format!("{name}/board.c"))).unwrap();
    for (old, new) in edits {
        assert!(source.contains(old), "{old}");
        source = source.replace(old, new);
    }
    home.write(&format!("{name}/board.c"), source);
    build(make().args(edits.first().map(|_| "CFLAGS=-w")).current_dir(home.path(name)));
    format!("{name}/{}", library(name))
}

/// The scaffolds' board starts at 42, counts its reads and can be set.
#[track_caller]
fn assert_counts(home: &Home, library: &str, id: &str) {
    home.headless(["--plugin", library, "--board", &format!("{id},port=&F9E0")])
        .types("PRINT INP(&F9E0);INP(&F9E0);:OUT &F9E0,7:PRINT INP(&F9E0);INP(&F8E0)\n")
        .until("42  43  7  255")
        .succeeds();
    let report = home.fiftyway(["boards", "check", library]).succeeds().stdout;
    let trials = ["descriptor", "reset", "determinism", "saved state", "example"];
    assert_eq!(
        report.lines().collect::<Vec<_>>(),
        trials.map(|trial| format!("ok    {id} {trial}"))
    );
}

#[test]
fn a_board_in_c_builds_against_the_header_and_answers() {
    let home = Home::new();
    assert_counts(&home, &c_board(&home, "tally", &[]), "tally");
}

/// The block of Rust on a page that holds this word.
fn rust_in(page: &'static str, word: &str) -> &'static str {
    let mut blocks = page.split("```rust\n").skip(1).filter_map(|rest| rest.split("```").next());
    blocks.find(|code| code.contains(word)).unwrap()
}

#[test]
fn a_new_rust_board_builds_outside_the_checkout_and_answers() {
    let home = Home::new();
    home.fiftyway(["boards", "new", "read-counter"]).succeeds();
    // The workspace's own versions are the ones that are sure to be at hand with no network.
    home.write("read-counter/Cargo.lock", include_str!("../../../Cargo.lock"));
    let target = Path::new(env!("CARGO_TARGET_TMPDIR")).join("scaffold");
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["build", "--offline", "--target-dir"]).arg(&target);
    build(cargo.current_dir(home.path("read-counter")));
    let library = target.join("debug").join(library("read_counter"));
    let library = library.to_str().unwrap();
    assert_counts(&home, library, "read-counter");

    // The tutorial's next step makes it count ten times a second.
    let timed = rust_in(include_str!("../../../docs/writing-a-board.md"), "set_timer");
    let source = String::from_utf8(home.read("read-counter/src/lib.rs")).unwrap();
    let reset = &source[source.find("    fn reset").unwrap()..source.find("    fn cycle").unwrap()];
    let source = source.replace(reset, timed);
    home.write("read-counter/src/lib.rs", source.replace("{Board,", "{Board, CLOCK_HZ, Event,"));
    build(&mut cargo);
    home.headless(["--plugin", library, "--board", "read-counter"])
        .types("OUT &F8E0,0:t=TIME:WHILE TIME<t+1500:WEND:?\"tens\";CINT(INP(&F8E0)/10)\n")
        .until("tens 5")
        .succeeds();

    // The README's board takes its place, and plays the example of the stock one.
    home.write("read-counter/src/lib.rs", rust_in(include_str!("../../../README.md"), "export!"));
    build(&mut cargo);
    home.write("tune.bas", include_str!("../../../assets/examples/dac.bas"));
    let run = home.headless(["--plugin", library, "--board", "my-dac", "--wav", "tune.wav"]);
    run.args(["tune.bas"]).until("550 Hz").succeeds();
    assert!((pitch(&home.path("tune.wav")) - 440.0).abs() < 2.0);
}

#[test]
fn a_scaffold_overwrites_nothing_and_needs_a_fit_name() {
    let home = Home::empty();
    home.write("taken/notes", "mine");
    assert!(home.fiftyway(["boards", "new", "taken"]).exits(2).stderr.contains("already exists"));
    assert!(home.fiftyway(["boards", "new", "My Board"]).exits(2).stderr.contains("lower-case"));
}

#[test]
fn every_stock_board_comes_from_its_library_and_passes_the_check() {
    let home = Home::new();
    let list = home.fiftyway(["boards", "list"]).succeeds();
    assert!(list.stdout.contains("rom-box") && list.stderr.is_empty(), "{list:?}");
    for line in list.stdout.lines() {
        let id = line.split(' ').next().unwrap();
        let library = stock_library(id);
        assert!(line.ends_with(library.file_name().unwrap().to_str().unwrap()), "{line}");
        // The Multiface's ROM is fetched with Amstrad's.
        if id != "multiface-2" || firmware_folder().is_some() {
            home.fiftyway(["boards", "check"]).args([library]).succeeds();
        }
    }
}

#[test]
fn a_bad_plugin_is_named_with_its_fault() {
    let home = Home::new();
    let cases = [
        ("future", ("= FW_ABI_VERSION", "= 3"), "built for plugin ABI version 3, and this is 2"),
        ("other", ("*fiftyway_plugin", "*something_else"), "not a Fiftyway plugin"),
        ("shy", ("return &plugin", "return NULL"), "returned no descriptor"),
        ("short", (".size = sizeof board", ".size = 8"), "gives its size as 8"),
        ("upper", ("\"upper\"", "\"Upper Case\""), "not `Upper Case`"),
        ("idle", (".create = create,", ""), "it has no `create` function"),
        ("twice", (".key = \"count\"", ".key = \"port\""), "two items of its panel have the key"),
        ("wide", ("\"0xF8E0\"", "\"0x10000\""), "the preset of `port` must be an address"),
        (
            "flagged",
            (".max = 0xFFFF", ".flags = 1 << 30"),
            "the flags of `port` include bits that have no",
        ),
    ];
    for (name, edit, cause) in cases {
        let library = c_board(&home, name, &[edit]);
        let message = home.headless(["--plugin", &library]).seconds(0).exits(2).stderr;
        assert!(message.contains(&library) && message.contains(cause), "{message}");
    }
    home.write(
        "notes.so",
        "This is no library, though it is long enough to have been the start of one.",
    );
    let message = home.fiftyway(["boards", "check", "notes.so"]).exits(2).stderr;
    assert!(message.contains("notes.so: not a library"), "{message}");
}

#[cfg(target_os = "linux")]
#[test]
fn a_library_that_is_cut_short_or_lacks_a_function_is_refused() {
    let home = Home::new();
    let whole = home.read(&c_board(&home, "whole", &[]));
    home.write("cut.so", &whole[..5000]);
    let lacking = c_board(&home, "lacking", &[("(void)host;", "void helper(void); helper();")]);
    for (library, cause) in [
        ("cut.so", format!("cut.so: it is cut short, with 5000 of its {} bytes", whole.len())),
        (&lacking, "helper".to_owned()),
    ] {
        let message = home.headless(["--plugin", library]).seconds(0).exits(2).stderr;
        assert!(message.contains(&cause), "{message}");
    }
}

#[test]
fn a_board_whose_structs_have_all_grown_still_works() {
    let home = Home::new();
    home.fiftyway(["boards", "new", "--c", "grown"]).succeeds();
    let header = String::from_utf8(home.read("grown/fiftyway.h")).unwrap();
    assert!(header.contains("\n} FwItem;"));
    home.write("grown/fiftyway.h", header.replace("\n} Fw", "\n    uint64_t later[3];\n} Fw"));
    build(make().current_dir(home.path("grown")));
    assert_counts(&home, &format!("grown/{}", library("grown")), "grown");
}

#[test]
fn a_duplicate_id_names_both_libraries() {
    let home = Home::new();
    let (first, second) =
        (c_board(&home, "one", &[]), c_board(&home, "two", &[("\"two\"", "\"one\"")]));
    let message =
        home.headless(["--plugin", &first, "--plugin", &second]).seconds(0).exits(2).stderr;
    let message = message.replace('\\', "/");
    assert!(
        [&first, &second, "duplicate board id `one`"].iter().all(|part| message.contains(part))
    );
}

#[test]
fn the_user_s_folder_is_searched_and_a_bad_file_there_is_only_a_warning() {
    let home = Home::new();
    home.write(&format!("plugins/{}", library("mine")), home.read(&c_board(&home, "mine", &[])));
    home.write(&format!("plugins/{}", library("broken")), "");
    let run = home.headless(["--board", "mine"]).types("?INP(&F8E0)\n").until(" 42").succeeds();
    assert!(run.stderr.starts_with("warning: ") && run.stderr.contains("broken"), "{}", run.stderr);
}

#[test]
fn the_check_catches_each_kind_of_fault() {
    let home = Home::empty();
    let answer = "cycle->answer = counter->count++;";
    let holds_int = [
        (".create = create,", ".create = create, .drives = FW_PIN_INT,"),
        (answer, "host->drive(host, FW_PIN_INT, true);"),
    ];
    let cases: [(&str, &[_], &str); 7] = [
        (
            "global",
            &[(answer, "static int all; cycle->answer = all++;")],
            "determinism: two of them",
        ),
        (
            "amnesic",
            &[("counter->count = bytes[0];", "")],
            "saved state: it gave different answers",
        ),
        ("clingy", &holds_int, "reset: it still holds INT"),
        (
            "fidgety",
            &[("(void)key;", "host->set_timer(host, 0, 0);")],
            "reset: it called `set_timer`",
        ),
        (
            "greedy",
            &[(answer, "host->listen(host, ~0u);")],
            "reset: the events that it listens for include bits",
        ),
        ("fatal", &[(answer, "abort();")], "reset: it ended the process"),
        ("stuck", &[(answer, "for (;;) getchar();")], "reset: it did not return within 2 seconds"),
    ];
    for (name, edits, verdict) in cases {
        let patience = if name == "stuck" { "2" } else { "60" };
        let check =
            home.fiftyway(["boards", "check", &c_board(&home, name, edits), "--timeout", patience]);
        let report = check.exits(1).stdout;
        assert!(report.contains(&format!("FAIL  {name} {verdict}")), "{report}");
    }
}

#[test]
fn the_check_runs_an_example_and_says_how_it_went_wrong() {
    let home = Home::new();
    let cases = [
        ("typo", ("OUT port,7", "OTU port,7"), "BASIC said \"Syntax error in 10\""),
        ("wrong", ("OUT port,7", "OUT port,1"), "\"It counts 1  2  3\", and never printed"),
    ];
    for (name, edit, verdict) in cases {
        let check = home.fiftyway(["boards", "check", &c_board(&home, name, &[edit])]);
        let report = check.exits(1).stdout;
        let failure = format!("FAIL  {name} example: on Fiftyway's firmware");
        assert!(report.contains(&failure) && report.contains(verdict), "{report}");
    }
    let astray = c_board(&home, "astray", &[("port=0xF8E0", "gain=11")]);
    let message = home.fiftyway(["boards", "check", &astray]).exits(2).stderr;
    assert!(message.contains("its example: its panel has no `gain`"), "{message}");
}

#[test]
fn run_ahead_is_off_while_a_stranger_s_board_is_fitted() {
    let home = Home::new();
    let library = c_board(&home, "tally", &[]);
    let bench =
        |id| home.fiftyway(["bench", "--plugin", &library, "--board", id]).seconds(1).succeeds();
    assert!(bench("dac").stdout.contains("Ahead:"));
    let run = bench("tally");
    assert!(!run.stdout.contains("Ahead:"));
    assert_eq!(run.stderr.matches("run-ahead is off").count(), 1, "{}", run.stderr);
}
