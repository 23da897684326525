//! From a track back to the windows that a drive would have written.

use std::cmp::Reverse;

use super::decode::Revolution;
use super::surface::{SYNC_WORD, Surface, WINDOWS, Window, bits, push_mfm};
use crate::disc::track::{GAP_BYTE, MARK, SYNC, Track};

/// The end of the sync bytes and the index mark, whose three &C2 each lack a clock pulse.
const INDEX_MARK: [u8; 1 + MARK] = [0, 0xC2, 0xC2, 0xC2, 0xFC];
const INDEX_WORD: u16 = 0x5224;
/// The gap that is left after a sector when a track is shortened, in windows.
const LEAST_GAP: usize = 4 * WINDOWS;

/// The windows of `track`: those that it came with, unless it has been written.
pub(super) fn windows(track: &Track) -> Vec<Window> {
    let mut windows = track.surface.as_ref().map_or_else(|| from_cells(track), Surface::windows);
    if track.surface.as_ref().is_none_or(|surface| !surface.has_weak_bits()) {
        weaken(&mut windows, track);
    }
    splice(&mut windows, track);
    windows
}

/// Delays the windows after each of the track's splices.
fn splice(windows: &mut Vec<Window>, track: &Track) {
    let mut slips = track.slips.clone();
    slips.sort_unstable_by_key(|slip| Reverse(slip.at));
    for slip in slips {
        let (at, lag) =
            ((slip.at * WINDOWS).min(windows.len()), usize::from(slip.half_bits) % WINDOWS);
        windows.splice(at..at, (1..=lag).map(|it| Window::from(it % 2 == 0 && it < lag)));
    }
}

fn from_cells(track: &Track) -> Vec<Window> {
    let cells = track.cells(0..track.length());
    // The first clock depends on the last bit.
    let mut windows = vec![Window::from(cells[cells.len() - 1] & 1 != 0)];
    push_mfm(&mut windows, bits(&cells));
    windows.remove(0);

    let mut put_mark = |at: usize, word: u16| {
        for cell in (at..at + MARK - 1).map(|cell| cell % cells.len()) {
            let places = windows[cell * WINDOWS..].iter_mut();
            places.zip(bits(&word.to_be_bytes())).for_each(|(place, bit)| *place = bit.into());
        }
    };
    track.marks_from(0).for_each(|(at, _)| put_mark(at, SYNC_WORD));
    let preamble = &cells[..track.marks_from(0).next().map_or(0, |(at, _)| at)];
    if let Some(at) = preamble.windows(INDEX_MARK.len()).position(|bytes| bytes == INDEX_MARK) {
        put_mark(at + 1, INDEX_WORD);
    }
    windows
}

/// Makes weak each byte on which the copies of a sector disagree, as far as the next mark.
fn weaken(windows: &mut [Window], track: &Track) {
    for reading in &track.readings {
        let (first, start) = (&reading.copies[0], reading.mark + MARK);
        let next = track.marks_from(start).next().map_or(0, |(at, _)| at.saturating_sub(SYNC));
        for index in 0..first.len().min(next.saturating_sub(start)) {
            if reading.copies.iter().any(|copy| copy.get(index) != first.get(index)) {
                let cell = (start + index) % track.length();
                windows.iter_mut().skip(cell * WINDOWS).take(WINDOWS).for_each(|window| {
                    *window = Window::Weak;
                });
            }
        }
    }
}

/// Brings `windows` to `length` by changing a gap. It stays too long if no gap can spare enough.
pub(super) fn fit(windows: &mut Vec<Window>, length: usize) {
    let present = windows.len();
    if present == length {
        return;
    }
    let sectors = Revolution::new(windows.clone()).sectors;
    // How far back from a place the nearest sector ends.
    let room = |seam: usize| {
        let rooms = sectors.iter().map(|sector| {
            let since = (seam + present - sector.at % present) % present;
            since.saturating_sub(sector.span().len())
        });
        rooms.min().unwrap_or(present).min(seam)
    };
    let syncs = sectors.iter().filter_map(|sector| sector.at.checked_sub(SYNC * WINDOWS));
    let excess = present.saturating_sub(length);
    let seam =
        [present].into_iter().chain(syncs.clone()).find(|&at| room(at) >= excess + LEAST_GAP);
    let Some(seam) = seam.or_else(|| syncs.chain([present]).next().filter(|_| excess == 0)) else {
        return;
    };
    let after = windows.split_off(seam.min(present));
    let end = length.saturating_sub(after.len());
    while windows.len() < end {
        push_mfm(windows, bits(&[GAP_BYTE]));
    }
    windows.truncate(end);
    // Reversals in adjacent windows cannot be recorded.
    if let (Some(last), Some(Window::Reversal)) = (windows.last_mut(), after.first()) {
        *last = Window::Still;
    }
    windows.extend(after);
}
