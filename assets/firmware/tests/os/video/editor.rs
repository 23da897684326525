//! The line editor.

use fiftyway_core::Key;

use super::script::{print, run};
use super::{both, ours};
use crate::rig::{Cpc, Random, Registers};

const EDIT: u16 = 0xBD5E;
const TEXT: u16 = 0x5000;
const KEYS: u16 = 0x5200;

/// The editing keys. The arrows are up, down, left and right: alone, with SHIFT, and with CONTROL.
const ARROWS: &str = "↑↓←→⇧⇩⇦⇨⤒⤓⇤⇥";
const COPY: char = '©';
const DEL: char = '⌫';
const CLR: char = '⌦';
const OVERWRITE: char = '⎀';
const ESC: char = '⎋';

fn code(key: char) -> u8 {
    match key {
        COPY => 0xE0,
        OVERWRITE => 0xE1,
        DEL => 0x7F,
        CLR => 0x10,
        ESC => 0xFC,
        _ => ARROWS.chars().position(|arrow| arrow == key).map_or(key as u8, |at| 0xF0 + at as u8),
    }
}

/// Edits a text in mode 2, in a window of ten by four, with keys that come as an expansion string.
fn edit(cpc: &mut Cpc, prompt: &str, text: &str, keys: &str) -> (String, Registers) {
    let codes: Vec<u8> = keys.chars().map(code).collect();
    cpc.poke(KEYS, &codes);
    run(cpc, &format!("KM_SET_EXPAND BC=80{:02X} HL={KEYS:X} -> carry=1", codes.len()));
    run(cpc, "KM_FLUSH; SCR_SET_MODE A=2; TXT_WIN_ENABLE DE=0903");
    print(cpc, prompt.as_bytes());
    cpc.press(&[Key::F0]);
    cpc.poke(TEXT, format!("{text}\0").as_bytes());
    let registers = cpc.call(EDIT, Registers::default().bc(1).de(2).hl(TEXT));
    assert_eq!((registers.bc, registers.de, registers.hl), (1, 2, TEXT));
    let bytes = cpc.peek(TEXT, 257).into_iter().take_while(|&byte| byte != 0);
    (bytes.map(char::from).collect(), registers)
}

#[test]
fn each_key_does_its_job() {
    let mut cpc = ours();
    let long = "abcdefghijklmnopqrstuvw";
    for (text, keys, expected) in [
        ("", "abc", "abc"),
        ("", "abc←←x→y", "axbyc"),
        ("", "abc←⌫⌫⌫", "c"),
        ("abc", "→⌦⌦⌦", "a"),
        ("abc", "→⎀xyz⎀←!", "axy!z"),
        ("10 END", "x", "10 xEND"),
        (long, "↓↓↓1↑2", "abcdefghijk2lmnopqrst1uvw"),
        (long, "⤓1⤒2", "2abcdefghijklmnopqrstuvw1"),
        (long, "↓→⇤1⇥2", "abcdefghij1klmnopqr2stuvw"),
        ("", "⇧©©-⇨©©", "he-lo"),
        ("", "↑→©©", "el"),
        ("x", "⇧⇩⇧⇨⇨⇦©", "ex"),
    ] {
        let (line, registers) = edit(&mut cpc, "hello\r\n", text, &format!("{keys}\r"));
        assert_eq!((line.as_str(), registers.a, registers.carry()), (expected, 13, true), "{keys}");
    }
}

#[test]
fn escape_says_break() {
    let mut cpc = ours();
    let (line, registers) = edit(&mut cpc, "", "", "ab←⎋");
    assert_eq!((line.as_str(), registers.a), ("ab", 0xFC));
    assert!(registers.zero() && !registers.carry());
    cpc.wait_for("ab*Break*");
    run(&mut cpc, "TXT_GET_CURSOR -> HL=0102");
}

#[test]
fn a_line_stops_at_255_characters() {
    let text = "a".repeat(254);
    assert_eq!(edit(&mut ours(), "", &text, "xy\r").0, format!("x{text}"));
}

#[test]
fn random_keys_give_amstrads_text_and_pixels() {
    let Some(mut machines) = both() else { return };
    let keys: Vec<char> = ARROWS.chars().chain("©©©⌫⌦⎀xyzxyz".chars()).collect();
    let long = "abcdefghijklmnopqrstuvwxyz0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ";
    let mut random = Random(16);
    for _ in 0..150 {
        let prompt = random.pick(&["", "> ", "hello\r\nworld\r\n", "1\r\n2\r\n3\r\n4\r\n567"]);
        let text = random.pick(&["", "", "ab", "10 abc", &long[..26], long]);
        let count = random.range(1..=30);
        let typed: String = (0..count).map(|_| random.pick(&keys)).chain(['\r']).collect();
        let [ours, amstrad] = machines.each_mut().map(|cpc| edit(cpc, prompt, text, &typed).0);
        assert_eq!(ours, amstrad, "{prompt:?} {text:?} {typed}");
        let [ours, amstrad] = machines.each_ref().map(Cpc::screen_memory);
        assert!(ours == amstrad, "the pixels differ: {prompt:?} {text:?} {typed}");
    }
}
