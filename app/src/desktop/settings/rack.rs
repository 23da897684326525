//! Keeping the user's changes to the rack, and not what the command line put there.

use crate::parts::boards::{BoardSpec, ROM_BOX, WRITABLE};

/// Makes to `saved` the change that took the running rack from `before` to `after`.
///
/// The first saved board of a kind stands for the first running one, and so on. A saved board or
/// setting that the running rack lacks stays as it is: its library or its file may come back.
pub(crate) fn carry_over<Id: PartialEq>(
    saved: &mut Vec<BoardSpec>,
    before: &[(Id, BoardSpec)],
    after: &[(Id, BoardSpec)],
) {
    let mut unpaired: Vec<_> = std::mem::take(saved).into_iter().enumerate().collect();
    let mut pairs = Vec::new();
    for (id, running) in before {
        let place = unpaired.iter().position(|(_, board)| board.id == running.id);
        pairs.push((id, running, place.map(|place| unpaired.remove(place).1)));
    }
    for (id, new) in after {
        saved.extend(match pairs.iter().find(|(paired, ..)| *paired == id) {
            None => Some(new.clone()),
            Some((_, old, Some(kept))) => Some(with_changes(kept.clone(), old, new)),
            // `--rom` fitted the box, but this ROM is the user's.
            Some((_, old, None)) if new.id == ROM_BOX => {
                let changed = with_changes(BoardSpec::bare(ROM_BOX), old, new);
                Some(changed).filter(|board| !board.settings.is_empty())
            }
            Some(_) => None,
        });
    }
    for (place, board) in unpaired {
        saved.insert(place.min(saved.len()), board);
    }
}

fn with_changes(mut kept: BoardSpec, old: &BoardSpec, new: &BoardSpec) -> BoardSpec {
    if old.settings.get(WRITABLE) != new.settings.get(WRITABLE) {
        // Leave to write is given for the folder that is running, which may not be the saved one.
        return new.clone();
    }
    let is_cleared = |key: &str| old.settings.contains_key(key) && !new.settings.contains_key(key);
    kept.settings.retain(|key, _| !is_cleared(key));
    let changed = new.settings.iter().filter(|&(key, value)| old.settings.get(key) != Some(value));
    kept.settings.extend(changed.map(|(key, value)| (key.clone(), value.clone())));
    kept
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
    fn what_is_saved_but_not_running_stays_in_its_place() {
        let saved = ["gone,x=1", "dac,port=1", "dac,port=2", "rom-box,rom1=gone,rom2=here"];
        let before = [(0, "dac"), (1, "rom-box,rom2=here")];
        let after = [(0, "dac"), (1, "rom-box"), (2, "adc")];
        let expected = ["gone,x=1", "dac,port=1", "dac,port=2", "rom-box,rom1=gone", "adc"];
        assert_eq!(carried(&saved, &before, &after), expected.map(board));
    }

    #[test]
    fn leave_to_write_never_passes_to_another_folder() {
        let (before, after) = ("host-folder,path=b", "host-folder,path=b,writable=on");
        assert_eq!(carried(&["host-folder,path=a"], &[(0, before)], &[(0, after)]), [board(after)]);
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
