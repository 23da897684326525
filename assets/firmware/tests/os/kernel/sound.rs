//! The sound manager, as the sound chip's registers show it.

use super::{Bench, RET, regs};
use crate::rig::Random;

const DATA: u16 = 0x7000;
const A: u8 = 1;
const B: u8 = 2;
const MEET_A: u8 = 0x08;
const MEET_B: u8 = 0x10;
const HOLD: u8 = 0x40;
const FLUSH: u8 = 0x80;
const ACTIVE: u8 = 0x80;

/// Period &123 at volume 7, with envelopes of this number.
fn sound(flags: u8, envelopes: u8, duration: i16) -> [u8; 9] {
    let [low, high] = duration.to_le_bytes();
    [flags, envelopes, envelopes, 0x23, 0x01, 0, 7, low, high]
}

impl Bench {
    fn queue(&mut self, sound: [u8; 9]) -> bool {
        self.cpc.poke(DATA, &sound);
        self.call("SOUND_QUEUE", regs().hl(DATA)).carry()
    }

    fn envelope(&mut self, kind: &str, number: u8, bytes: &[u8]) -> bool {
        self.cpc.poke(DATA, bytes);
        self.call(&format!("SOUND_{kind}_ENVELOPE"), regs().a(number).hl(DATA)).carry()
    }

    fn status(&mut self, channel: u8) -> u8 {
        self.call("SOUND_CHECK", regs().a(channel)).a
    }

    /// A register's value in each of the next hundredths of a second.
    fn listen(&mut self, register: usize, hundredths: usize) -> Vec<u8> {
        let mut hear = |_| {
            let value = self.psg()[register];
            self.interrupts(3);
            value
        };
        (0..hundredths).map(&mut hear).collect()
    }
}

#[test]
fn a_sound_lasts_its_duration() {
    let mut bench = Bench::ours();
    assert!(bench.queue([B, 0, 0, 0x34, 0x02, 9, 12, 3, 0]));
    assert_eq!(bench.psg()[..11], [0, 0, 0x34, 0x02, 0, 0, 9, 0b10_1101, 0, 12, 0]);
    assert_eq!(bench.listen(9, 4), [12, 12, 12, 0]);
    assert_eq!(bench.psg()[7], 0x3F);
}

#[test]
fn envelopes_step_the_volume_and_the_period() {
    let mut bench = Bench::ours();
    assert!(bench.envelope("AMPL", 1, &[2, 2, 1, 2, 0, 3, 1]));
    assert!(bench.envelope("TONE", 1, &[0x82, 2, 0xFF, 1, 0xF1, 0x50, 1]));
    let runs: [(i16, &[u8]); 3] = [
        (0, &[8, 8, 9, 9, 3, 0]),
        (-2, &[8, 8, 9, 9, 3, 4, 4, 5, 5, 3, 0]),
        (7, &[8, 8, 9, 9, 3, 3, 3, 0]),
    ];
    for (duration, volumes) in runs {
        bench.queue(sound(A, 1, duration));
        assert_eq!(bench.listen(8, volumes.len()), volumes);
    }
    bench.queue(sound(A, 1, 9));
    assert_eq!(bench.listen(0, 6), [0x22, 0x21, 0x50, 0x4F, 0x4E, 0x50]);

    bench.envelope("AMPL", 2, &[2, 0x8A, 0x34, 0x12, 1, 0, 5]);
    bench.queue(sound(A | FLUSH, 2, 0));
    assert_eq!(bench.psg()[8..14], [0x10, 0, 0, 0x34, 0x12, 0x0A]);
}

#[test]
fn there_are_fifteen_envelopes_of_each_kind() {
    let mut bench = Bench::ours();
    for (kind, address) in [("AMPL", "SOUND_A_ADDRESS"), ("TONE", "SOUND_T_ADDRESS")] {
        for (number, exists) in [(0, false), (1, true), (15, true), (16, false)] {
            let bytes = Random(number.into()).bytes(16);
            assert_eq!(bench.envelope(kind, number, &bytes), exists);
            let found = bench.call(address, regs().a(number));
            let stored = found.carry().then(|| bench.cpc.peek(found.hl, found.bc.into()));
            assert_eq!(stored, exists.then_some(bytes));
        }
    }
}

#[test]
fn a_full_queue_refuses_and_its_event_tells_of_room() {
    let mut bench = Bench::ours();
    assert_eq!(
        [(); 6].map(|()| bench.queue(sound(A, 0, 1))),
        [true, true, true, true, true, false]
    );
    assert_eq!(bench.status(A), ACTIVE);
    bench.cpc.poke(0x6100, &[RET]);
    bench.call("KL_INIT_EVENT", regs().hl(0x6000).bc(0x0300).de(0x6100));
    bench.call("SOUND_ARM_EVENT", regs().a(A).hl(0x6000));
    assert_eq!(bench.cpc.peek_byte(0x6002), 0);
    bench.interrupts(6);
    assert_eq!((bench.cpc.peek_byte(0x6002), bench.status(A)), (1, ACTIVE + 2));
    bench.call("SOUND_RESET", regs());
    assert_eq!((bench.status(A), bench.psg()[8]), (4, 0));
}

#[test]
fn sounds_wait_to_meet_and_to_be_released() {
    let mut bench = Bench::ours();
    bench.queue(sound(A | MEET_B, 0, 5));
    bench.queue(sound(B | MEET_A | HOLD, 0, 5));
    assert_eq!([bench.status(A), bench.status(B)], [MEET_B + 3, HOLD + 3]);
    bench.call("SOUND_RELEASE", regs().a(B));
    assert_eq!([bench.status(A), bench.status(B)], [ACTIVE + 4; 2]);
}

#[test]
fn holding_stops_time() {
    let mut bench = Bench::ours();
    assert!(!bench.call("SOUND_HOLD", regs()).carry());
    bench.queue(sound(A, 0, 3));
    bench.interrupts(3);
    assert!(bench.call("SOUND_HOLD", regs()).carry());
    assert_eq!(bench.listen(8, 4), [0; 4]);
    bench.call("SOUND_CONTINUE", regs());
    assert_eq!(bench.listen(8, 3), [7, 7, 0]);
}

#[test]
fn random_sounds_play_as_on_amstrads() {
    let Some(benches) = Bench::both() else { return };
    let [ours, theirs] = benches.map(|mut bench| {
        let random = &mut Random(9);
        let mut heard = Vec::new();
        for _ in 0..60 {
            bench.call("SOUND_RESET", regs());
            bench.call("KL_SYNC_RESET", regs());
            bench.call("KL_INIT_EVENT", regs().hl(0x6000).bc(0x0300).de(0x6100));
            for (kind, number) in [("AMPL", 1), ("AMPL", 2), ("TONE", 1), ("TONE", 2)] {
                bench.envelope(kind, number, &random_envelope(random, kind == "TONE"));
            }
            for _ in 0..120 {
                let action = random_sound_call(&mut bench, random);
                heard.push((action, audible(&bench.psg()), bench.cpc.peek_byte(0x6002)));
            }
        }
        heard
    });
    for (step, (now, then)) in ours.iter().zip(&theirs).enumerate() {
        assert_eq!(now, then, "step {step}, after {:02X?}", &theirs[step.saturating_sub(8)..step]);
    }
}

/// The mixer, the volumes, the envelope, and the periods that are in use.
fn audible(psg: &[u8]) -> Vec<u8> {
    let is_heard = |register: usize| match register {
        0..6 => psg[7] >> (register / 2) & 1 == 0,
        6 => psg[7] & 0x38 != 0x38,
        _ => true,
    };
    (0..14).map(|register| if is_heard(register) { psg[register] } else { 0 }).collect()
}

fn random_envelope(random: &mut Random, tone: bool) -> Vec<u8> {
    let mut bytes = vec![random.range(0..=5) as u8 | if tone { random.byte() & 0x80 } else { 0 }];
    for _ in 0..5 {
        let special = if tone { 0xF0 } else { 0x80 } | random.byte() & 15;
        let steps = random.pick(&[0, 1, 1, 2, 3, special]);
        bytes.extend([steps, random.range(-3..=3) as u8, random.range(1..=2) as u8]);
    }
    bytes
}

fn random_sound_call(bench: &mut Bench, random: &mut Random) -> (&'static str, Vec<u8>) {
    let channel = random.pick(&[1, 2, 4]);
    match random.range(0..=29) {
        0..=6 => {
            let rare = random.byte() & random.byte() & random.byte();
            let mut sound = sound(channel | rare, 0, random.range(-2..=6) as i16);
            sound[1] = random.range(0..=2) as u8;
            sound[2] = random.range(0..=2) as u8;
            sound[3..7].copy_from_slice(&random.bytes(4));
            for unused in [3..5, 5..6].into_iter().filter(|_| random.one_in(3)) {
                sound[unused].fill(0);
            }
            ("queue", [&sound[..], &[bench.queue(sound).into()]].concat())
        }
        7..=9 => ("status", vec![channel, bench.status(channel)]),
        10..=13 => {
            let name = random.pick(&["SOUND_RELEASE", "SOUND_CONTINUE", "SOUND_ARM_EVENT"]);
            bench.call(name, regs().a(channel).hl(0x6000));
            (name, vec![channel])
        }
        14 => ("hold", vec![bench.call("SOUND_HOLD", regs()).carry().into()]),
        _ => {
            bench.interrupts(2);
            ("wait", Vec::new())
        }
    }
}
