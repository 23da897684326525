//! `--printer`, `printer-8bit` and `|EPDUMP`.

use std::io::Cursor;

use super::{example, results, with};
use crate::support::Home;

#[test]
fn the_built_in_port_has_seven_bits() {
    let home = Home::new();
    results(&home, home.headless(["--printer", "out.prn"]), "10 PRINT #8,CHR$(200);\"i\"");
    assert_eq!(home.read("out.prn"), b"Hi\r\n");
}

#[test]
fn the_driver_sends_eight_bits_until_told_not_to() {
    for model in ["464", "664", "6128"] {
        let home = Home::new();
        let run = with(&home, "printer-8bit,output=eight.prn");
        let program = "10 PRINT #8,CHR$(200);:|PRINT7:PRINT #8,CHR$(201);\n\
                       20 |PRINT8:CALL &BD28:PRINT #8,CHR$(163);";
        results(&home, run.args(["--model", model, "--printer", "seven.prn"]), program);
        // BASIC 1.0 starts a printout with a new line, on either port.
        assert_eq!(home.read("eight.prn").trim_ascii_start(), [200, 163], "{model}");
        assert_eq!(home.read("seven.prn"), [201 - 128], "{model}");
    }
}

#[test]
fn the_port_is_partly_decoded_and_takes_a_byte_as_strobe_falls() {
    let home = Home::new();
    let program = "10 OUT &F8EF,200:OUT &F8E6,0:OUT &F8E1,1:OUT &F8E0,0:OUT &F8E0,1\n\
                   20 PRINT INP(&F8E2);INP(&F8E1);INP(&F8F0);HIMEM";
    let read = results(&home, with(&home, "printer-8bit,output=out.prn,driver=off"), program);
    assert_eq!(read, [0, 255, 255, 42619]);
    assert_eq!(home.read("out.prn"), [200]);
}

#[test]
fn a_printer_that_is_off_line_is_busy() {
    let home = Home::new();
    let run = with(&home, "printer-8bit,output=out.prn,online=off");
    assert_eq!(results(&home, run, "10 OUT &F8E1,65:OUT &F8E0,0:PRINT INP(&F8E0)"), [1]);
    assert_eq!(home.read("out.prn"), b"");
}

#[test]
fn the_example_prints_its_words() {
    let home = Home::new();
    example(&home, "printer-8bit,output=out.txt").until("Printed").succeeds();
    let text = String::from_utf8(home.read("out.txt")).unwrap();
    assert_eq!(text, "Eight bits\nPica, emphasised, underlined, condensed\nItalic\n\n");
}

/// The pixels of a PNG file, whatever its depth.
fn picture(file: Vec<u8>) -> impl Fn(usize, usize) -> Vec<u8> {
    let mut decoder = png::Decoder::new(Cursor::new(file));
    decoder.set_transformations(png::Transformations::EXPAND);
    let mut reader = decoder.read_info().unwrap();
    let mut bytes = vec![0; reader.output_buffer_size().unwrap()];
    let info = reader.next_frame(&mut bytes).unwrap();
    let size = info.color_type.samples();
    move |x, y| bytes[y * info.line_size + x * size..][..size].to_vec()
}

#[test]
fn a_screen_dump_matches_the_screen_dot_for_dot() {
    for (mode, paper) in [(0, 0), (1, 1), (2, 0)] {
        let home = Home::new();
        // Scrolling first gives the screen an offset, so that its memory wraps round.
        let program = format!(
            "10 MODE {mode}:PAPER {paper}:PEN {}:CLS:FOR i=1 TO 30:PRINT \"Line\";i:NEXT\n\
             20 PRINT \"Dump\";:MOVE 639,0:DRAW 560,399,3-{paper}:|EPDUMP:PRINT \"ed\";\n\
             30 GOTO 30\n",
            1 - paper
        );
        with(&home, "maplin-rom-card,rom1=builtin:test")
            .args(["--printer", "page.png", "--screenshot", "screen.png"])
            .args([home.write("dump.bas", program)])
            .until("Dumped")
            .succeeds();
        let (screen, page) = (picture(home.read("screen.png")), picture(home.read("page.png")));
        // The Gate Array shows mode 2 one pixel early.
        let left = if mode == 2 { 63 } else { 64 };
        let paper_colour = screen(left + 500, 72);
        let mut inked = 0;
        // The last row of text has changed since. A column is 1/80 inch and a row 1/72,
        // and the top pin is not used.
        for (x, y) in (0..384).flat_map(|y| (0..640).map(move |x| (x, y))) {
            let on_screen = screen(left + x, 72 + y) != paper_colour;
            let on_page = page(90 + x * 360 / 80 + 2, 90 + (y + 1) * 360 / 72 + 2) == [0];
            assert_eq!(on_page, on_screen, "mode {mode} at {x}, {y}");
            inked += usize::from(on_page);
        }
        assert!(inked > 5000, "mode {mode}: {inked}");
    }
}
