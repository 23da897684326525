use std::fs;
use std::io::Write;

use proptest::prelude::*;

use super::escp::{ESC, Parser};
use super::fx80::Fx80;
use super::paper::{PIXELS_PER_INCH, Paper};
use super::{charset, font};
use crate::host::printout::Printer;

const INCH: usize = PIXELS_PER_INCH;

fn paper_after(bytes: &[u8]) -> Paper {
    let (mut parser, mut printer) = (Parser::default(), Fx80::default());
    for &byte in bytes {
        if let Some(command) = parser.push(byte) {
            printer.obey(command);
        }
    }
    printer.paper
}

/// Whether the head ends up `x` and `y` pixels from the top left of the form,
/// as shown by the mark of one more dot.
fn head_reaches(bytes: &[u8], x: usize, y: usize) -> bool {
    let before = paper_after(bytes).unfinished();
    let after = paper_after(&[bytes, b"\x1BK\x01\x00\x80"].concat()).unfinished();
    [x, x + 5].into_iter().all(|x| after.is_inked(x, y + 2) && !before.is_inked(x, y + 2))
}

fn printout(name: &str, bytes: &[u8]) -> Vec<u8> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(name);
    Printer::create(&path).unwrap().write_all(bytes).unwrap();
    fs::read(path).unwrap()
}

#[test]
fn a_raw_file_keeps_every_byte() {
    let bytes: Vec<u8> = (0..=255).collect();
    assert_eq!(printout("out.prn", &bytes), bytes);
}

#[test]
fn text_keeps_the_words_alone() {
    let bytes = b"\x1BEBold\x1BF \x1BK\x02\x00AB\x1BR\x03#5\r\nA\x08A_\x08B\tC\r\none\rtwo";
    let text = String::from_utf8(printout("out.TXT", bytes)).unwrap();
    assert_eq!(text, "Bold £5\nAB      C\none\ntwo");
}

#[test]
fn lines_that_end_without_a_line_feed_stay_apart() {
    let lines = ["Dear Sir,", "Dear Madam,", "10 PRINT A", "20 PRINT B", "Total", "Total 5", ""];
    for ending in ["\r", "\x1BJ\x24", "\r\x1BJ\x24"] {
        let text = printout("out.txt", lines.join(ending).as_bytes());
        assert_eq!(String::from_utf8(text).unwrap().trim_end(), lines.join("\n").trim_end());
    }
    let bold = printout("out.txt", b"a big cat\r  big\r\x1BJ\x01______\r          x\r\n");
    assert_eq!(bold, b"a_big_cat x\n");
}

#[test]
fn a_reset_brings_back_the_form_of_11_inches() {
    let mut paper = paper_after(&[&b"\x1BC\0\x02\x1B@"[..], &b"line\r\n".repeat(30)].concat());
    assert!(paper.take_finished().is_empty());
    assert_eq!(paper.position() + paper.left_on_form(), 11 * 216);
}

#[test]
fn a_list_of_tabs_ends_at_a_lower_stop_and_unknown_sequences_keep_their_parameters() {
    assert!(head_reaches(b"\x1BD\x0A\x14\x01\t\t", 2 * INCH, 0));
    assert_eq!(printout("out.txt", b"\x1B\x194a\x1Be0Ab\x1Bf1Ac"), b"abc");
}

#[test]
fn pitches_are_those_of_the_manual() {
    assert!(head_reaches(&[b' '; 10], INCH, 0));
    assert!(head_reaches(b"\x1BM            ", INCH, 0));
    assert!(head_reaches(b"\x0E     ", INCH, 0));
    assert!(head_reaches(b"\x1Bl\x0A\t", INCH + INCH * 8 / 10, 0));
    assert!(head_reaches(&[b' '; 90], INCH, INCH / 6), "column 81 starts a new line");
}

#[test]
fn line_spacings_are_those_of_the_manual() {
    assert!(head_reaches(&[b'\n'; 6], 0, INCH));
    assert!(head_reaches(b"\x1B0\n\n\n\n", 0, INCH / 2));
    assert!(head_reaches(b"\x1BA\x24\n", 0, INCH / 2));
    assert!(head_reaches(b"\x1B3\x6C\n\x1BJ\x6C", 0, INCH));
    assert!(head_reaches(b"\x1BB\x03\x0C\x00\x0B\x0B", 0, 2 * INCH));
}

#[test]
fn bit_images_have_their_densities() {
    for (mode, density) in (0..).zip([60, 120, 120, 240, 80, 72, 90]) {
        let image = [vec![ESC, b'*', mode, density, 0], vec![0; density.into()]].concat();
        assert!(head_reaches(&image, INCH, 0), "mode {mode}");
    }
    let sheet = paper_after(b"\x1B^\x00\x01\x00\x40\x80").unfinished();
    let fired: Vec<usize> = (0..9).filter(|pin| sheet.is_inked(2, pin * INCH / 72 + 2)).collect();
    assert_eq!(fired, [1, 8]);
}

#[test]
fn a_downloaded_character_prints_like_the_same_bit_image() {
    let columns = b"\x81\0\x42\0\x24\0\x18\0\xFF\0\0";
    let text = [b"\x1B&\0AA\x8B".as_slice(), columns, b"\x1B%\x01\0A"].concat();
    let image = [b"\x1BL\x0B\0".as_slice(), columns].concat();
    assert!(paper_after(&text).unfinished().rows() == paper_after(&image).unfinished().rows());
}

#[test]
fn every_character_has_a_shape() {
    for country in 0..9 {
        for code in b'!'..=b'~' {
            let character = charset::character(code, country).unwrap();
            assert_ne!(font::glyph(character), font::Glyph::default(), "{character}");
        }
    }
}

#[test]
fn the_67th_line_starts_a_second_png_and_blank_pages_are_left_out() {
    let folder = tempfile::tempdir().unwrap();
    let mut printer = Printer::create(&folder.path().join("list.png")).unwrap();
    printer.write_all(&b"LINE\r\n".repeat(66)).unwrap();
    printer.flush().unwrap();
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    printer.write_all(b"LAST\x0C\x0C\x0C").unwrap();
    drop(printer);
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
    assert!(fs::read(folder.path().join("list-2.png")).unwrap().starts_with(b"\x89PNG"));
}

#[test]
fn a_flush_does_not_end_the_page() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("out.pdf");
    let mut printer = Printer::create(&path).unwrap();
    for part in ["one", " line\x0Ctwo"] {
        printer.write_all(part.as_bytes()).unwrap();
        printer.flush().unwrap();
    }
    let pdf = fs::read(path).unwrap();
    assert!(pdf == printout("whole.pdf", b"one line\x0Ctwo"));
    assert!(String::from_utf8_lossy(&pdf).contains("/Count 2"));
}

#[test]
fn an_unwritable_file_is_named() {
    let folder = tempfile::tempdir().unwrap();
    let error = Printer::create(&folder.path().join("missing/out.pdf")).err().unwrap();
    assert!(error.to_string().contains("out.pdf"), "{error}");
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(64))]

    #[test]
    fn noise_leaves_the_head_on_the_form_and_no_escape_codes_in_text(
        bytes in prop::collection::vec(prop_oneof![Just(ESC), 0..4u8, any::<u8>()], 0..300),
    ) {
        prop_assert!(paper_after(&bytes).left_on_form() > 0);
        let text = String::from_utf8(printout("noise.txt", &bytes)).unwrap();
        prop_assert!(text.chars().all(|c| !c.is_control() || c == '\n' || c == '\x0C'));
    }
}
