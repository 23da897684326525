//! Turns a script's keys into presses and pauses.

use fiftyway_core::{Key, TStates};

use super::hold::Hold;
use super::step::Step;
use crate::formats::csl::{Chord, KeyDelays, Keystroke};
use crate::parts::typist::{Layout, TO_BASIC};

const MODIFIERS: [Key; 2] = [Key::SHIFT, Key::CONTROL];
/// Longer than a scan of the keyboard, so that no scan finds a key without its modifiers.
const MODIFIER_LEAD: TStates = TStates::from_micros(500);
/// The firmware sees a key pressed again only after two scans have found it up.
const REPEAT_GAP: TStates = TStates::from_millis(41);
/// BASIC has started by then.
const AFTER_MENU: TStates = TStates::from_millis(500);

/// Chooses BASIC from a Plus's menu, unless the script is about to make a choice of its own.
pub(super) fn past_menu(chords: &[Chord], layout: &Layout) -> Vec<Step> {
    let first = chords.first().map(|chord| keys_of(chord, layout)).unwrap_or_default();
    if first.contains(&TO_BASIC) || first.contains(&Key::F2) {
        return Vec::new();
    }
    let choice = Chord { strokes: vec![Keystroke::Key(TO_BASIC)], gap: true };
    steps(&[choice], KeyDelays { gap: AFTER_MENU, ..KeyDelays::default() }, layout)
}

pub(super) fn steps(chords: &[Chord], delays: KeyDelays, layout: &Layout) -> Vec<Step> {
    let chords = chords.iter().map(|chord| (keys_of(chord, layout), chord.gap));
    let mut chords = chords.filter(|(keys, _)| !keys.is_empty()).peekable();
    let mut steps = Vec::new();
    while let Some((keys, gap)) = chords.next() {
        let (modifiers, others): (Vec<Key>, _) = keys.iter().partition(|k| MODIFIERS.contains(k));
        if !modifiers.is_empty() {
            steps.extend(modifiers.iter().map(|&key| Step::Key(key, true)));
            steps.push(Step::Pause(MODIFIER_LEAD));
        }
        steps.extend(others.iter().map(|&key| Step::Key(key, true)));
        steps.extend(keys.last().map(|&key| Step::Hold(Hold::new(key, delays.hold))));
        steps.extend(keys.iter().map(|&key| Step::Key(key, false)));
        if gap {
            let gap =
                if keys.contains(&Key::RETURN) { delays.gap_after_return } else { delays.gap };
            let repeats =
                chords.peek().is_some_and(|(next, _)| others.iter().any(|k| next.contains(k)));
            steps.push(Step::Pause(if repeats { gap.max(REPEAT_GAP) } else { gap }));
        }
    }
    steps
}

/// The standard has a character that no key gives passed over.
fn keys_of(chord: &Chord, layout: &Layout) -> Vec<Key> {
    let keys = chord.strokes.iter().flat_map(|&stroke| match stroke {
        Keystroke::Key(key) => [None, None, Some(key)],
        Keystroke::Character(character) => layout.stroke(character).map_or([None; 3], |stroke| {
            let (shift, control) = (stroke.shift, stroke.control);
            [shift.then_some(Key::SHIFT), control.then_some(Key::CONTROL), Some(stroke.key)]
        }),
    });
    keys.flatten().collect()
}

/// Sets every key, from the ten lines of the matrix as the CPC would read them.
pub(super) fn matrix(lines: [u8; 10]) -> impl Iterator<Item = Step> {
    (0..).map_while(Key::new).map(move |key| {
        let (line, bit) = (usize::from(key.number() / 8), key.number() % 8);
        Step::Key(key, lines[line] >> bit & 1 == 0)
    })
}

/// Sets the seven switches of a joystick, which are keys of line 9 or line 6.
pub(super) fn joystick(stick: u8, switches: u8) -> impl Iterator<Item = Step> {
    let line = if stick == 0 { 9 } else { 6 };
    (0..7)
        .filter_map(move |bit| Some(Step::Key(Key::new(8 * line + bit)?, switches >> bit & 1 == 1)))
}
