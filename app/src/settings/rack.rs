//! Keeping the user's changes to the rack, and not what the command line put there.

use crate::boards::{BoardSpec, ROM_BOX};

/// Makes to `saved` the change that took the running rack from `before` to `after`.
///
/// The first saved board of a kind stands for the first running one, and so on. A saved board or
/// setting that the running rack lacks could not be restored, and is now forgotten.
pub(crate) fn carry_over<Id: PartialEq>(
    saved: &mut Vec<BoardSpec>,
    before: &[(Id, BoardSpec)],
    after: &[(Id, BoardSpec)],
) {
    let mut unpaired = std::mem::take(saved);
    let mut pairs = Vec::new();
    for (id, running) in before {
        let place = unpaired.iter().position(|board| board.id == running.id);
        pairs.push((id, running, place.map(|place| unpaired.remove(place))));
    }
    for (id, new) in after {
        saved.extend(match pairs.iter().find(|(paired, ..)| *paired == id) {
            None => Some(new.clone()),
            Some((_, old, Some(kept))) => Some(with_changes(Some(kept), old, new)),
            // `--rom` fitted the box, but this ROM is the user's.
            Some((_, old, None)) if new.id == ROM_BOX => {
                Some(with_changes(None, old, new)).filter(|board| !board.settings.is_empty())
            }
            Some(_) => None,
        });
    }
}

fn with_changes(kept: Option<&BoardSpec>, old: &BoardSpec, new: &BoardSpec) -> BoardSpec {
    let settings = new.settings.iter().filter_map(|(key, value)| {
        let unchanged = old.settings.get(key) == Some(value);
        let value = if unchanged { kept?.settings.get(key)? } else { value };
        Some((key.clone(), value.clone()))
    });
    BoardSpec { id: new.id.clone(), settings: settings.collect() }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn board(text: &str) -> BoardSpec {
        text.parse().unwrap()
    }

    fn carried(saved: &[&str], before: &[(u8, &str)], after: &[(u8, &str)]) -> Vec<BoardSpec> {
        let rack = |boards: &[(u8, &str)]| -> Vec<_> {
            boards.iter().map(|&(id, text)| (id, board(text))).collect()
        };
        let mut saved = saved.iter().copied().map(board).collect();
        carry_over(&mut saved, &rack(before), &rack(after));
        saved
    }

    #[test]
    fn fitting_moving_setting_and_removing_are_kept() {
        let before = [(0, "dac"), (1, "adc"), (2, "dac,port=1")];
        let after = [(2, "dac,port=2"), (0, "dac"), (3, "serial")];
        let saved = carried(&["dac", "adc", "dac,port=1"], &before, &after);
        assert_eq!(saved, ["dac,port=2", "dac", "serial"].map(board));
    }

    #[test]
    fn the_command_line_s_boards_and_roms_are_not() {
        let before = [(0, "dac"), (1, "rom-box,rom1=given,rom3=given")];
        let after = [(0, "dac,port=2"), (1, "rom-box,rom1=given,rom2=picked,rom3=given")];
        assert_eq!(carried(&[], &before, &after), [board("rom-box,rom2=picked")]);
        let saved = carried(&["rom-box,rom1=mine"], &before, &after);
        assert_eq!(saved, [board("rom-box,rom1=mine,rom2=picked")]);
    }
}
