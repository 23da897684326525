//! `--type`: every key arrives, whatever the firmware and whatever the program is doing.

use std::fmt::Write;

use crate::support::{Home, with_header};

/// The codes that arrive when `text` is typed into `LINE INPUT`.
fn received(home: &Home, machine: &[&str], text: &str) -> Vec<u8> {
    let store = "FOR i=1 TO LEN(a$):POKE &8000+i,ASC(MID$(a$,i)):NEXT:POKE &8000,LEN(a$)";
    let keys = format!("LINE INPUT a$:{store}:PRINT 6*7000\n{}\n", text.replace('\\', "\\\\"));
    home.headless(machine)
        .args(["--dump", "0x8000:256=line"])
        .types(&keys)
        .until("42000")
        .succeeds();
    let line = home.read("line");
    line[1..=line[0].into()].to_vec()
}

#[test]
fn every_character_and_every_repeat_arrives_on_each_model() {
    let home = Home::new();
    let text: String = ('!'..='~').chain("  aaAAaAaabab!1!1\"2~2".chars()).collect();
    for model in ["464", "664", "6128"] {
        assert_eq!(received(&home, &["--model", model], &text), text.as_bytes(), "{model}");
    }
}

/// The codes are those of the firmware guide's appendix on national variants.
#[test]
fn national_firmware_is_typed_on_through_its_own_layout() {
    let Some(home) = Home::with_amstrads() else { return };
    let ascii: String = ('!'..='~').filter(|&character| character != '`').collect();
    for (language, letters, codes) in [
        ("fr", "àçéùè°", &b"\x40\x5C\x7B\x7C\x7D\xA2"[..]),
        ("es", "Ññ¿¡", b"\xA1\xAB\xAE\xAF"),
        ("da", "ÆØÅæøå", b"\x5B\x5C\x5D\x7B\x7C\x7D"),
    ] {
        for model in ["464", "6128"] {
            let Some(os) = home.corpus(&format!("firmware/{model}-{language}-os.rom")) else {
                return;
            };
            let line = received(&home, &["--firmware", &os], &format!("{ascii}{letters}"));
            assert_eq!(line, [ascii.as_bytes(), codes].concat(), "{os}");
        }
    }
}

#[test]
fn nothing_is_lost_while_basic_lists_or_computes() {
    let mut keys = String::new();
    for line in 1..=40 {
        writeln!(keys, "{line} a=a+{line}").unwrap();
    }
    keys += "LIST\nFOR i=1 TO 12000:NEXT\n50 PRINT\"sum\";a\nRUN\n";
    let home = Home::new();
    for model in ["464", "6128"] {
        home.headless(["--model", model]).types(&keys).until("sum 820").succeeds();
    }
}

#[test]
fn a_key_waits_for_the_prompt_that_follows_a_flush() {
    let keys = "FOR i=1 TO 3000:NEXT:CLEAR INPUT:INPUT a:PRINT a*2\n2121\n";
    Home::new().headless(["--model", "6128"]).types(keys).until("4242").succeeds();
}

#[test]
fn programs_that_poll_or_test_keys_get_each_one() {
    let home = Home::new();
    let poll = "WHILE LEN(a$)<6:a$=a$+INKEY$:WEND:PRINT UPPER$(a$)\nbbaabc";
    home.headless(["--model", "464"]).types(poll).until("BBAABC").succeeds();
    // More presses than the buffer, which this program never empties, has room for.
    let count = "FOR i=1 TO 25:WHILE INKEY(69):WEND:WHILE INKEY(69)=0:WEND:NEXT:PRINT i*1001";
    let keys = format!("{count}\n{}", "a".repeat(25));
    home.headless(["--model", "6128"]).types(&keys).until("26026").succeeds();
}

#[test]
fn a_program_that_scans_one_row_for_itself_gets_each_key() {
    let home = Home::new();
    let code = home.assemble(
        "       org &4000
                di
                ld hl,&8000
                ld e,255
        scan:   ld bc,&F40E
                out (c),c
                ld bc,&F6C0
                out (c),c
                ld bc,&F792
                out (c),c
                ld bc,&F648     ; read row 8
                out (c),c
                ld b,&F4
                in a,(c)
                ld bc,&F782
                out (c),c
                cp e
                jr z,scan
                ld e,a
                cpl
                ld (hl),a
                inc hl
                jr scan",
    );
    home.write("scan", with_header(2, 0x4000, 0x4000, &code));
    home.headless(["scan", "--dump", "0x8000:9=rows"]).types("1qqz").seconds(3).succeeds();
    assert_eq!(home.read("rows"), [0x01, 0, 0x08, 0, 0x08, 0, 0x80, 0, 0]);
}

#[test]
fn commands_wait_for_cp_m_to_boot_and_to_finish_printing() {
    // CP/M Plus has a copy of Amstrad's font, which only that firmware's can read.
    let Some(home) = Home::with_amstrads() else { return };
    for (disc, keys, result) in [
        ("discs/cpm-2.2.dsk", "|cpm\ndir\nstat\n", "A: R/W, Space:"),
        ("discs/cpm-plus.dsk", "|cpm\ndir\n", "SETKEYS"),
    ] {
        let Some(disc) = home.corpus(disc) else { return };
        home.headless([disc]).types(keys).until(result).succeeds();
    }
}

#[test]
fn a_character_that_cannot_be_typed_is_named_with_its_line() {
    let home = Home::new();
    let refusal = |text| home.headless(["--seconds", "1"]).types(text).exits(2).stderr;
    assert!(refusal(r"CLS\n?'é").contains("line 2: the English CPC has no character 'é'"));
    assert!(refusal("©").contains("line 1: the English CPC has no key for '©'"));
}
