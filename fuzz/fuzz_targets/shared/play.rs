//! What is done with any tape image.

use std::sync::Arc;

use crate::TStates;
use crate::tape::{self, Button, Deck, Tape};

/// Reads `image` and, if it is accepted, plays from several places in it.
pub fn play(image: &[u8]) {
    let Ok(tape) = Tape::parse(image) else { return };
    let length = tape.length();
    assert!(tape.blocks().is_sorted_by_key(|block| block.start));
    if let Ok(extended) = tape::append(image.to_vec(), &[]) {
        assert_eq!(Tape::parse(&extended).unwrap().length(), length);
    }
    let (mut deck, mut now) = (Deck::default(), TStates(0));
    deck.insert(now, Some(Arc::new(tape)));
    deck.drive(now, true, false);
    for place in [0, length.0 / 3, length.0.saturating_sub(9000)] {
        deck.press(now, Button::WindTo(TStates(place)));
        now += TStates::from_millis(2499);
        for step in 0..200 {
            now += TStates(step * step);
            deck.read(now);
        }
        assert!(deck.view(now).position <= length);
    }
}
