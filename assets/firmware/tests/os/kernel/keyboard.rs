//! The key manager.

use fiftyway_core::Key;

use super::{Bench, RET, entry, regs};
use crate::rig::{Random, Registers};

const TEXT: u16 = 0x0100;

fn key(key: Key) -> Registers {
    regs().a(key.number())
}

impl Bench {
    fn hold(&mut self, keys: &[Key], scans: u32) {
        self.cpc.machine.release_keys();
        for &key in keys {
            self.cpc.machine.set_key(key, true);
        }
        (0..scans).for_each(|_| self.scan());
    }

    fn tap(&mut self, keys: &[Key]) {
        self.hold(keys, 1);
        self.hold(&[], 2);
    }

    fn drain(&mut self, name: &str) -> Vec<u8> {
        let read = || Some(self.call(name, regs())).filter(|read| read.carry()).map(|read| read.a);
        std::iter::from_fn(read).collect()
    }

    fn typed(&mut self) -> Vec<u8> {
        self.drain("KM_READ_CHAR")
    }

    fn set_string(&mut self, token: u8, text: &[u8]) -> bool {
        self.cpc.poke(TEXT, text);
        let token_and_length = u16::from_be_bytes([token, text.len() as u8]);
        self.call("KM_SET_EXPAND", regs().bc(token_and_length).hl(TEXT)).carry()
    }

    fn string(&mut self, token: u8) -> Vec<u8> {
        let characters = (0..).map(|place| self.call("KM_GET_EXPAND", regs().a(token).hl(place)));
        characters.take_while(|read| read.carry()).map(|read| read.a).collect()
    }
}

#[test]
fn keys_are_translated_with_their_modifiers_and_the_locks() {
    let mut bench = Bench::ours();
    let cases: [(&[Key], &[u8]); 10] = [
        (&[Key::A], b"a"),
        (&[Key::SHIFT, Key::DIGIT_1], b"!"),
        (&[Key::CONTROL, Key::C], b"\x03"),
        (&[Key::CONTROL, Key::ENTER], b"RUN\"\r"),
        (&[Key::CAPS_LOCK], b""),
        (&[Key::A], b"A"),
        (&[Key::DIGIT_1], b"1"),
        (&[Key::CONTROL, Key::CAPS_LOCK], b""),
        (&[Key::DIGIT_1], b"!"),
        (&[Key::CAPS_LOCK], b""),
    ];
    for (keys, text) in cases {
        bench.tap(keys);
        assert_eq!(bench.typed(), text, "{keys:?}");
    }
    assert_eq!(bench.call("KM_GET_STATE", regs()).hl, 0x00FF);
    bench.call("KM_SET_LOCKS", regs().hl(0xFF00));
    assert_eq!(bench.call("KM_GET_STATE", regs()).hl, 0xFF00);
}

#[test]
fn each_table_can_be_changed_until_it_is_initialised() {
    let mut bench = Bench::ours();
    let tables =
        [("TRANSLATE", Key::Q, b'q'), ("SHIFT", Key::SHIFT, b'Q'), ("CONTROL", Key::CONTROL, 0x11)];
    for (table, modifier, usual) in tables {
        bench.call(&format!("KM_SET_{table}"), key(Key::Q).bc(0x2A00));
        bench.call("KM_RESET", regs());
        bench.tap(&[modifier, Key::Q]);
        assert_eq!(bench.typed(), b"*");
        assert_eq!(bench.call(&format!("KM_GET_{table}"), key(Key::Q)).a, b'*');
        bench.call("KM_INITIALISE", regs());
        assert_eq!(bench.call(&format!("KM_GET_{table}"), key(Key::Q)).a, usual);
    }
}

#[test]
fn the_buffer_holds_twenty_after_a_character_that_was_put_back() {
    let mut bench = Bench::ours();
    (0..25).for_each(|_| bench.tap(&[Key::F1]));
    bench.call("KM_CHAR_RETURN", regs().a(b'x'));
    let given = Random(5).registers();
    for (name, character) in [("KM_WAIT_KEY", 0x81), ("KM_WAIT_CHAR", b'x'), ("KM_WAIT_CHAR", b'1')]
    {
        let read = bench.call(name, given);
        assert!(read.carry());
        assert_eq!(read.f(0), given.a(character).f(0));
    }
    assert_eq!(bench.drain("KM_READ_KEY"), [0x81; 18]);

    for name in ["KM_FLUSH", "KM_RESET"] {
        bench.tap(&[Key::A]);
        bench.call("KM_CHAR_RETURN", regs().a(b'x'));
        bench.call(name, regs());
        assert_eq!(bench.typed(), b"");
    }
}

#[test]
fn the_state_map_shows_keys_and_joysticks_and_ignores_a_bounce() {
    let mut bench = Bench::ours();
    bench.hold(&[Key::SHIFT, Key::JOY_LEFT, Key::T], 1);
    let tested = bench.call("KM_TEST_KEY", key(Key::T));
    assert_eq!((tested.zero(), tested.bc), (false, 0x20));
    assert!(bench.call("KM_TEST_KEY", key(Key::R)).zero());
    for (switches, a) in [(0x0408, 4), (0x0408, 4), (0, 0)] {
        let joysticks = bench.call("KM_GET_JOYSTICK", regs());
        assert_eq!((joysticks.hl, joysticks.a), (switches, a));
        bench.hold(&[], 1);
    }
}

#[test]
fn a_held_key_repeats_if_it_may() {
    let mut bench = Bench::ours();
    assert_eq!(bench.call("KM_GET_DELAY", regs()).hl, 0x1E02);
    bench.call("KM_SET_DELAY", regs().hl(0x0402));
    for (repeats, expected) in [(0, [1, 0, 0, 0, 0, 0, 0]), (0xFF00, [1, 0, 0, 0, 1, 0, 1])] {
        bench.call("KM_SET_REPEAT", key(Key::A).bc(repeats));
        assert_eq!(bench.call("KM_GET_REPEAT", key(Key::A)).zero(), repeats == 0);
        let typed = [(); 7].map(|()| {
            bench.hold(&[Key::A], 1);
            bench.typed().len()
        });
        assert_eq!(typed, expected);
        bench.hold(&[], 2);
    }
}

#[test]
fn strings_are_kept_while_there_is_room() {
    let mut bench = Bench::ours();
    assert!(!bench.call("KM_EXP_BUFFER", regs().de(0x7000).hl(48)).carry());
    assert!(bench.call("KM_EXP_BUFFER", regs().de(0x7000).hl(53)).carry());
    assert!(bench.set_string(0x81, b"hello"));
    assert!(!bench.set_string(0x9F, b"x"));
    assert!(bench.set_string(0x80, b""));
    assert!(bench.set_string(0x9F, b"x"));
    assert!(!bench.set_string(0xA0, b""));
    let strings = [0x80, 0x81, 0x82, 0x9F].map(|token| bench.string(token));
    assert_eq!(strings, [&b""[..], b"hello", b"2", b"x"]);
    bench.tap(&[Key::F1]);
    assert_eq!(bench.typed(), b"hello");
}

#[test]
fn escape_breaks_once_while_that_is_armed() {
    let mut bench = Bench::ours();
    let broke = |bench: &mut Bench| bench.call("KL_POLL_SYNCHRONOUS", regs()).carry();
    bench.call("KM_ARM_BREAK", regs().de(0x7000).bc(0xFF));
    bench.hold(&[Key::ESC], 3);
    assert_eq!((broke(&mut bench), bench.typed()), (true, vec![0xFC, 0xEF]));
    bench.call("KM_ARM_BREAK", regs().de(0x7000).bc(0xFF));
    bench.scan();
    assert!(!broke(&mut bench), "holding the key is not pressing it again");
    bench.call("KM_DISARM_BREAK", regs());
    bench.call("KM_BREAK_EVENT", regs());
    assert_eq!((broke(&mut bench), bench.typed()), (false, vec![]));

    bench.cpc.poke(entry("IND_KM_TEST_BREAK"), &[RET]);
    bench.call("KM_ARM_BREAK", regs().de(0x7000).bc(0xFF));
    bench.hold(&[], 2);
    bench.tap(&[Key::ESC]);
    assert_eq!(bench.typed(), [0xFC]);
    assert!(!broke(&mut bench));
    bench.call("KM_BREAK_EVENT", regs());
    assert_eq!((broke(&mut bench), bench.typed()), (true, vec![0xEF]));
    bench.cpc.poke(entry("IND_KM_SCAN_KEYS"), &[RET]);
    bench.tap(&[Key::A]);
    assert_eq!(bench.typed(), b"");
}

#[test]
fn three_keys_reset_but_not_with_a_fourth() {
    let mut bench = Bench::ours();
    bench.cpc.poke(entry("KM_WAIT_KEY"), &[RET]);
    bench.tap(&[Key::SHIFT, Key::CONTROL, Key::ESC, Key::UP]);
    assert_eq!(bench.cpc.peek_byte(entry("KM_WAIT_KEY")), RET);
    bench.hold(&[Key::SHIFT, Key::CONTROL, Key::ESC], 1);
    assert_eq!(bench.cpc.peek_byte(entry("KM_WAIT_KEY")), 0xCF);
}

#[test]
fn random_typing_reads_as_on_amstrads() {
    let Some(benches) = Bench::both() else { return };
    let [ours, theirs] = benches.map(|mut bench| {
        let random = &mut Random(8);
        bench.call("KM_SET_DELAY", regs().hl(0x0302));
        (0..3000).map(|_| random_key_call(&mut bench, random)).collect::<Vec<_>>()
    });
    for (step, (ours, theirs)) in ours.iter().zip(&theirs).enumerate() {
        assert_eq!(ours, theirs, "step {step}");
    }
}

fn random_key_call(bench: &mut Bench, random: &mut Random) -> (&'static str, Vec<u8>) {
    let any_key = |random: &mut Random| Key::new(random.byte() % 80).unwrap();
    let given = random.registers().a(any_key(random).number());
    let token = random.range(0x7F..=0xA0) as u8;
    match random.range(0..=19) {
        0..=5 => {
            bench.call("KM_ARM_BREAK", regs().de(0x7000).bc(0xFF));
            let modifier = random.pick(&[Key::SHIFT, Key::CONTROL, Key::F2, Key::JOY_SPARE]);
            let keys = [any_key(random), modifier];
            bench.hold(&keys[..random.range(0..=2) as usize], random.range(2..=6) as u32);
            ("state", bench.cpc.peek(0xB631, 34))
        }
        6 => ("typed", bench.typed()),
        7 => {
            let length = random.range(0..=12) as usize;
            ("set", vec![bench.set_string(token, &random.bytes(length)).into()])
        }
        8 => ("string", bench.string(token)),
        9 => {
            let name = random.pick(&["KM_SET_TRANSLATE", "KM_SET_SHIFT", "KM_SET_CONTROL"]);
            bench.call(name, given);
            bench.call("KM_SET_REPEAT", given.bc(random.pick(&[0, 0xFF00])));
            ("tables", bench.cpc.peek(0xB496, 250))
        }
        10..=12 => {
            let name = random.pick(&["KM_TEST_KEY", "KM_GET_REPEAT", "KM_GET_JOYSTICK"]);
            let read = bench.call(name, given);
            (name, vec![read.a, read.f, read.bc as u8, read.hl as u8])
        }
        _ => {
            // Programs use A even when there is no key.
            let name = random.pick(&["KM_READ_CHAR", "KM_READ_KEY"]);
            let [token, waiting] = [0xB629, 0xB68A].map(|at| bench.cpc.peek_byte(at));
            let was_empty = (token, waiting) == (0, 0);
            let read = bench.call(name, given);
            (
                name,
                [read.carry().into()]
                    .into_iter()
                    .chain((read.carry() || was_empty).then_some(read.a))
                    .collect(),
            )
        }
    }
}
