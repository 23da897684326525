//! BASIC programs as files, in text and in tokens.

use std::fmt::Write;

use crate::support::{Home, with_header};

const LISTING: &str =
    "10 a=1.1e-3:b%=&7F:c$=\"£x\"\n20 IF a<1 THEN PRINT ASC(c$)+b%;\"ok\" ELSE 10\n";
const RESULT: &str = "290 ok";
const DUMP: [&str; 2] = ["--dump", "0x170:128=program"];

/// The start of BASIC's memory once `file` has been loaded.
fn loaded(home: &Home, model: &str, file: impl AsRef<[u8]>) -> Vec<u8> {
    home.write("file", file);
    home.headless(["file", "--no-autorun", "--model", model]).args(DUMP).seconds(1).succeeds();
    home.read("program")
}

#[test]
fn text_in_any_form_gives_the_program_that_typing_it_gives() {
    let home = Home::new();
    let untidy = format!("\u{FEFF}\n{}", LISTING.replace("\n20 ", " \r\n\r\n\t20\t").trim_end());
    let utf_16: Vec<u8> = untidy.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let windows: Vec<u8> = LISTING.replace('\n', "\r").chars().map(|c| c as u8).collect();
    for model in ["464", "664", "6128"] {
        home.headless(["--model", model]).args(DUMP).types(LISTING).seconds(6).succeeds();
        let typed = home.read("program");
        assert_eq!(typed[2..4], [10, 0]);
        for file in [LISTING.as_bytes(), untidy.as_bytes(), &utf_16, &windows] {
            assert_eq!(loaded(&home, model, file), typed, "{model}");
        }
    }
}

#[test]
fn tokens_run_with_or_without_a_header() {
    let home = Home::new();
    let tokens = loaded(&home, "6128", LISTING);
    home.write("bare", &tokens);
    home.write("headed", with_header(0, 0x170, 0, &tokens));
    for (file, model) in [("bare", "464"), ("headed", "464"), ("headed", "6128")] {
        home.headless([file, "--model", model]).seconds(1).until(RESULT).succeeds();
    }
}

#[test]
fn a_program_that_amsdos_protected_runs() {
    let home = Home::new();
    home.write("text", format!("{LISTING}30 REM {}", "more than one record ".repeat(9)));
    home.fiftyway(["disc", "new", "a.dsk"]).succeeds();
    home.headless(["a.dsk", "text"]).types("SAVE\"p\",P:?7*707\n").until("4949").succeeds();
    home.fiftyway(["disc", "get", "a.dsk", "P.BAS"]).succeeds();
    assert_eq!(home.read("P.BAS")[18], 1, "the type of protected BASIC");
    home.headless(["P.BAS"]).seconds(1).until(RESULT).succeeds();
}

#[test]
fn a_long_listing_with_a_full_line_takes_no_emulated_time() {
    let mut listing = format!("1 '{}\n", "x".repeat(252));
    for line in 2..=200 {
        writeln!(listing, "{line} a=a+{line}").unwrap();
    }
    let home = Home::new();
    home.write("long", listing + "300 PRINT a");
    for model in ["464", "6128"] {
        home.headless(["long", "--model", model]).seconds(1).until("20099").succeeds();
    }
}

#[test]
fn national_letters_follow_the_fitted_firmware() {
    let Some(home) = Home::with_amstrads() else { return };
    home.write("text", "10 PRINT ASC(\"é\")*100");
    let english = home.headless(["text"]).seconds(1).until("23300").succeeds().stderr;
    assert!(english.contains("text: line 1: 'é' is read as CHR$(233)"), "{english}");
    for model in ["464", "6128"] {
        let rom = |part| home.corpus(&format!("firmware/{model}-fr-{part}.rom"));
        let (Some(os), Some(basic)) = (rom("os"), rom("basic")) else { return };
        home.headless(["text", "--firmware", &os, "--firmware", &basic]).until("12300").succeeds();
    }
}

#[test]
fn a_listing_too_long_for_memory_is_refused() {
    let home = Home::new();
    let line = |number| format!("{number} '{}\n", "x".repeat(240));
    home.write("long", (1..200).map(line).collect::<String>());
    assert!(home.headless(["long"]).seconds(1).exits(2).stderr.contains("Memory full"));
}

/// Each value is what BASIC gives for the same bytes on a disc.
#[test]
fn what_runs_from_a_disc_runs_from_a_file() {
    let home = Home::new();
    for (file, result) in [
        (&b"10 PRINT ASC(\"\xE9\")*10\r\n"[..], "2330"),
        (b"10 PRINT\"A\n\rB\";LEN(\"\n\r\")\r\n\x1A", "A B 1"),
        (b"10 PRINT ASC(\"\t\")*101\r\n\x1A", "909"),
        (b"10 PRINT 6*7\n'20 PRINT \"OLD\"\n30 END\n", "42 Ready"),
        ("10 REM für\n20 PRINT 6*7\n".as_bytes(), "42 Ready"),
    ] {
        home.write("file", file);
        home.headless(["file"]).seconds(1).until(result).succeeds();
    }
}

/// Each number is on the stack at some time, and these lie among the key manager's addresses.
#[test]
fn no_line_number_is_taken_for_a_wait_for_a_key() {
    let numbers = 6700..7500;
    let listing: String = numbers.map(|number| number.to_string() + " REM\n").collect();
    let home = Home::new();
    home.write("long", listing + "7500 PRINT 6*7");
    for model in ["464", "6128"] {
        home.headless(["long", "--model", model]).seconds(2).until("42").succeeds();
    }
}

#[test]
fn basic_s_own_error_is_passed_on_with_its_line() {
    let home = Home::new();
    home.write("bare", "10 PRINT 1\n20\n30 END\n");
    let refusal = home.headless(["bare"]).seconds(1).exits(2).stderr;
    assert!(refusal.contains("at line 20: \"Line does not exist\""), "{refusal}");
}
