//! The deck's motor, and its place on the tape.

use std::sync::Arc;

use ciborium::Value;

use super::*;

/// The T-states by which the amplifier brings forward the end of a pulse of a millisecond.
const EARLY: u64 = 4000 / 56;

/// A deck whose tape is a tone of millisecond pulses, with the moment of its first edge.
fn running_deck() -> (Deck, TStates) {
    let mut deck = Deck::default();
    let tape = Tape::parse(&cdt(&[&[0x12, 0xAC, 0x0D, 0, 4]])).unwrap();
    deck.insert(TStates(0), Some(Arc::new(tape)));
    deck.drive(TStates::from_millis(1000), true, false);
    (deck, TStates::from_millis(1000 + 2500))
}

#[test]
fn edges_come_on_the_exact_t_state() {
    let (mut deck, rise) = running_deck();
    let fall = rise.0 + 4000 - EARLY;
    let times = [rise.0 - 1, rise.0, fall - 1, fall, fall + 3999, fall + 4000];
    assert_eq!(times.map(|time| deck.read(TStates(time))), [false, true, true, false, false, true]);
}

#[test]
fn the_tape_stops_with_the_motor_but_not_for_a_keyboard_scan() {
    let (mut deck, edge) = running_deck();
    deck.drive(TStates::from_millis(1100), false, false);
    deck.drive(TStates::from_millis(1101), true, false);
    assert!(deck.clone().read(edge));

    deck.drive(TStates::from_millis(1200), false, false);
    deck.drive(TStates::from_millis(1720), true, false);
    let edge = edge + TStates::from_millis(500);
    assert_eq!([deck.read(edge - TStates(1)), deck.read(edge)], [false, true]);
}

#[test]
fn a_tape_that_has_stopped_is_silent_until_it_is_up_to_speed() {
    let edges_until = |stopped_for: u64, until: u64| {
        let (mut deck, start) = running_deck();
        let restart = start + TStates::from_millis(100 + stopped_for);
        deck.drive(start + TStates::from_millis(100), false, false);
        deck.drive(restart, true, false);
        let edges = deck.take_edges(restart + TStates::from_millis(until));
        edges.filter(|&(at, _)| at >= restart).count()
    };
    assert_eq!([edges_until(1, 59), edges_until(500, 59)], [59, 0]);
    assert!(edges_until(500, 70) >= 10);
}

/// The levels in the next two pulses, of a deck that is saved in the first and edited as CBOR.
fn levels_once_restored(edit: impl Fn(&mut Vec<(Value, Value)>)) -> [bool; 2] {
    let (mut deck, edge) = running_deck();
    assert!(deck.read(edge + TStates(100)));
    let mut saved = Value::serialized(&deck).unwrap();
    edit(saved.as_map_mut().unwrap());
    let mut restored: Deck = saved.deserialized().unwrap();
    restored.keep_tape_of(&mut deck);
    [3999 - EARLY, 4000 - EARLY].map(|later| restored.read(edge + TStates(later)))
}

#[test]
fn a_restored_deck_plays_on_from_the_same_place() {
    assert_eq!(levels_once_restored(|_| {}), [true, false]);
}

#[test]
fn a_state_of_release_1_0_0_keeps_the_level_that_it_was_reading() {
    let is_older = |name: &Value| !matches!(name.as_text(), Some("inverted" | "up_to_speed"));
    assert_eq!(levels_once_restored(|fields| fields.retain(|f| is_older(&f.0))), [false, true]);
}
