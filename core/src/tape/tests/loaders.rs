//! Tapes in the shapes of protected ones, read with the timings of their loaders' loops.

use std::sync::Arc;

use super::*;

/// A loader, which does nothing but take time and poll the deck.
struct Loader {
    deck: Deck,
    micros: u64,
}

impl Loader {
    /// Starts the motor, and is first ready this many microseconds into the tape.
    fn new(blocks: &[&[u8]], micros: u64) -> Self {
        let mut deck = Deck::default();
        deck.insert(TStates(0), Some(Arc::new(Tape::parse(&cdt(blocks)).unwrap())));
        deck.drive(TStates(0), true, false);
        Self { deck, micros: 2_500_000 + micros }
    }

    /// Spends `delay`, and then counts the turns of a loop that waits for a level.
    fn turns_until(&mut self, level: bool, delay: u64, turn: u64) -> u64 {
        self.micros += delay;
        let has_come = |_: &u64| {
            self.micros += turn;
            self.deck.read(TStates::from_micros(self.micros)) == level
        };
        (1..5000).find(has_come).expect("the edge never came")
    }
}

/// Gremlin's loader times each bit from one rising edge to the next. Upside down, it would join the
/// halves of neighbouring bits.
#[test]
fn the_bits_of_a_block_with_an_even_pilot_begin_with_a_rising_edge() {
    let lengths = [2828_u16, 952, 317, 622, 1185, 8].map(u16::to_le_bytes).concat();
    let block = [&[0x11][..], &lengths, &[8, 9, 0, 2, 0, 0, 0x55, 0x32]].concat();
    let mut loader = Loader::new(&[&[0x20, 9, 0], &block], 0);
    loader.turns_until(true, 0, 8);
    let mut cycle = || loader.turns_until(false, 30, 8) + loader.turns_until(true, 12, 8);
    let cycles: Vec<u64> = (0..4 + 1 + 16).map(|_| cycle()).collect();
    let bits = cycles[5..].iter().fold(0, |bits, &turns| bits << 1 | u16::from(turns > 59));
    assert_eq!(bits, 0x5532);
}

/// Speedlock takes 32 turns of 15 µs, over a bit's two pulses, for a one. Converters write its bits
/// 4% short, which leaves the first after the long sync pulses half a turn wanting, unless the
/// amplifier has brought the end of the sync forward.
#[test]
fn speedlock_s_shortened_bits_are_read_whenever_the_loader_starts() {
    let pulses = [3150_u16, 3150, 1130, 1130, 565, 565, 1130, 1130, 1130];
    let block = [&[0x13, 9][..], &pulses.map(u16::to_le_bytes).concat()].concat();
    for start in 0..15 {
        let mut loader = Loader::new(&[&block], start);
        loader.turns_until(false, 0, 15);
        loader.turns_until(true, 0, 15);
        let bits = [96, 80, 80].map(|delay| {
            loader.turns_until(false, delay, 15) + loader.turns_until(true, 78, 15) >= 32
        });
        assert_eq!(bits, [true, false, true], "from {start} µs");
    }
}
