//! SCP images: for each track, the times between flux reversals over one or more revolutions.

mod separator;

use self::separator::{GAINS, Gains, Separator};
use super::decode::Revolution;
use super::surface::{LONGEST, WINDOWS};
use super::{Capture, Fault, TRUNCATED, unformatted};
use crate::disc::track::{NOMINAL_LENGTH, Track};

pub(super) const SIGNATURE: &[u8] = b"SCP";
const TRACK_SIGNATURE: &[u8] = b"TRK";
const HEADER: usize = 16;
/// The table of tracks has this many places, unless a track begins sooner.
const TRACKS: usize = 168;
/// Where the table is, if the header has the flag for that.
const EXTENDED_TABLE: usize = 0x80;

// The header's flags.
const BEGINS_AT_INDEX: u8 = 0x01;
const EXTENDED: u8 = 0x40;

/// Times are in multiples of this many microseconds.
const TICK: f32 = 0.025;
/// Later revolutions than these have little to add.
const MOST_REVOLUTIONS: usize = 5;

pub(super) fn read(image: &[u8]) -> Result<Capture, Fault> {
    let &[_, _, _, _, _, revolutions, _, _, flags, width, heads, resolution, ..] =
        image.first_chunk::<HEADER>().ok_or(Fault::Truncated("header"))?;
    if !matches!(width, 0 | 16) {
        return Err(Fault::Unsupported(format!("has times of {width} bits")));
    }
    let table = table(image, if flags & EXTENDED == 0 { HEADER } else { EXTENDED_TABLE })?;
    // Early tools left no places for the other side of a single-sided disc.
    let has_side = |side: usize| table.iter().any(|&(number, _)| number % 2 == side);
    let is_packed = heads != 0 && has_side(0) && has_side(1);

    let mut capture = Capture::default();
    for (number, offset) in table {
        let (cylinder, side) = if is_packed { (number, 0) } else { (number / 2, number % 2) };
        let tick = TICK * (f32::from(resolution) + 1.0);
        let mut turns = turns(image.get(offset..).unwrap_or_default(), revolutions.into(), tick)
            .map_err(|fault| Fault::Track { cylinder, side, fault })?;
        if flags & BEGINS_AT_INDEX == 0 && turns.len() > 1 {
            turns.remove(0);
        }
        turns.truncate(MOST_REVOLUTIONS);
        capture.put(cylinder, side, track(&turns))?;
    }
    Ok(capture)
}

fn number_at(bytes: &[u8], at: usize) -> Option<usize> {
    Some(u32::from_le_bytes(*bytes.get(at..)?.first_chunk()?) as usize)
}

/// The number and the offset of each track that is present.
fn table(image: &[u8], start: usize) -> Result<Vec<(usize, usize)>, Fault> {
    let mut table: Vec<(usize, usize)> = Vec::new();
    for (number, at) in (start..).step_by(4).take(TRACKS).enumerate() {
        if table.iter().any(|&(_, offset)| offset == at) {
            break;
        }
        let offset = number_at(image, at).ok_or(Fault::Truncated("list of tracks"))?;
        table.extend((offset != 0).then_some((number, offset)));
    }
    Ok(table)
}

/// One revolution of flux.
struct Turn<'a> {
    /// The ticks between reversals. A zero carries 65,536 to the next.
    times: &'a [[u8; 2]],
    tick: f32,
}

impl Turn<'_> {
    /// In microseconds.
    fn intervals(&self) -> impl Iterator<Item = f32> {
        let mut carried = 0.0;
        self.times.iter().filter_map(move |&time| {
            let ticks = f32::from(u16::from_be_bytes(time));
            carried += if time == [0, 0] { 65_536.0 } else { ticks };
            (time != [0, 0]).then(|| std::mem::take(&mut carried) * self.tick)
        })
    }

    /// How long a window should be. The drive may have been slow or fast, or one of 360 rpm.
    fn window(&self) -> f32 {
        let duration: f64 = self.intervals().map(f64::from).sum();
        let window = duration as f32 / (NOMINAL_LENGTH * WINDOWS) as f32;
        if (1.5..2.4).contains(&window) { window } else { 2.0 }
    }
}

/// The revolutions of the track whose header begins `bytes`. Some tools list empty ones.
fn turns(bytes: &[u8], count: usize, tick: f32) -> Result<Vec<Turn<'_>>, &'static str> {
    if bytes.get(..TRACK_SIGNATURE.len()).ok_or(TRUNCATED)? != TRACK_SIGNATURE {
        return Err("corrupt (no track header)");
    }
    let turn = |index: usize| {
        // Each has its duration, its number of reversals and their offset.
        let [length, offset] = [8, 12].map(|at| number_at(bytes, at + 12 * index));
        let times = bytes.get(offset?..)?.as_chunks().0.get(..length?)?;
        Some(Turn { times: &times[..times.len().min(LONGEST)], tick })
    };
    let turns: Vec<Turn> = (0..count).map(turn).collect::<Option<_>>().ok_or(TRUNCATED)?;
    Ok(turns.into_iter().filter(|turn| !turn.times.is_empty()).collect())
}

/// The best that all the revolutions give. One that reads without a flaw is enough.
fn track(turns: &[Turn]) -> Track {
    let read = |index: usize, gains: Gains| {
        let mut separator = Separator::new(turns[index].window(), gains);
        separator.feed(turns[index].intervals());
        // A little of the next revolution shows where the ring closes.
        let next = turns.get(index + 1).into_iter();
        separator.close(next.flat_map(|next| next.intervals().take(next.times.len() / 4)))
    };
    let mut reads: Vec<Revolution> = Vec::new();
    for index in 0..turns.len() {
        let revolution = read(index, GAINS[0]);
        if revolution.is_flawless() {
            return revolution.into_track(&[]);
        }
        reads.push(revolution);
        if index == 1 && reads.iter().all(Revolution::is_blank) {
            return unformatted();
        }
    }
    let score = |it: &&Revolution| (it.sound_sectors(), it.sectors.len());
    let Some(mut best) = reads.iter().rev().max_by_key(score).cloned() else {
        return unformatted();
    };
    for other in &reads {
        best.repair_from(other);
    }
    for (index, &gains) in (0..turns.len()).flat_map(|at| GAINS[1..].iter().map(move |it| (at, it)))
    {
        if best.is_flawless() || best.is_blank() {
            break;
        }
        let other = read(index, gains);
        if other.is_flawless() && other.sound_sectors() >= best.sound_sectors() {
            best = other;
        } else {
            best.repair_from(&other);
        }
    }
    if turns.len() == 1 { best.into_track_guessing() } else { best.into_track(&reads) }
}
