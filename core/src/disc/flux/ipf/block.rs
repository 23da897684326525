//! One block of an IPF track: a list of elements, usually a sector, and then the gap after it.

use super::numbers;
use crate::disc::Disc;
use crate::disc::flux::TOO_LONG;
use crate::disc::flux::surface::{LONGEST, WINDOWS, Window, bits, find_marks, push_mfm};
use crate::disc::listing::FILLER;
use crate::disc::track::MARK;

/// The most blocks in a track, and the most elements in a list.
pub(super) const MOST: usize = 1024;
const DESCRIPTOR: usize = 32;
const OUTSIDE: &str = "corrupt (a block runs past its record)";
const UNKNOWN: &str = "corrupt (an unknown element)";

// A descriptor's flags.
const FORWARD_GAP: usize = 1;
const BACKWARD_GAP: usize = 2;
const SIZES_IN_BITS: usize = 4;

// The elements of the data.
const SYNC: u8 = 1;
const DATA: u8 = 2;
const INNER_GAP: u8 = 3;
const RAW: u8 = 4;
const FUZZY: u8 = 5;

// The elements of a gap.
const GAP_LENGTH: u8 = 1;
const GAP_SAMPLE: u8 = 2;

/// Adds the `index`th block of the record `data` to `windows`.
pub(super) fn render(
    data: &[u8],
    index: usize,
    has_gap_lists: bool,
    windows: &mut Vec<Window>,
) -> Result<(), &'static str> {
    let [data_windows, gap_windows, gap_offset, _, _, flags, gap_byte, data_offset] =
        data.get(index * DESCRIPTOR..).and_then(numbers).ok_or(OUTSIDE)?;
    let flags = if has_gap_lists { flags } else { 0 };
    let list_at = |offset: usize| data.get(offset..).map(List).ok_or(OUTSIDE);
    if data_windows.saturating_add(gap_windows) > LONGEST - windows.len() {
        return Err(TOO_LONG);
    }
    let end = windows.len() + data_windows + gap_windows;
    if data_windows > 0 {
        let unit = if flags & SIZES_IN_BITS == 0 { 8 } else { 1 };
        list_at(data_offset)?.render_data(unit, end, windows)?;
    }
    let (mut forward, mut backward) = (Vec::new(), Vec::new());
    if gap_windows > 0 && flags & (FORWARD_GAP | BACKWARD_GAP) != 0 {
        let mut list = list_at(gap_offset)?;
        for (flag, runs) in [(FORWARD_GAP, &mut forward), (BACKWARD_GAP, &mut backward)] {
            if flags & flag != 0 {
                *runs = list.runs()?;
            }
        }
    }
    let gap_byte = [gap_byte as u8];
    if forward.is_empty() && backward.is_empty() {
        let filler = Run { sample: &gap_byte, sample_bits: 8, length: None };
        (forward, backward) = (vec![filler], vec![filler]);
    }
    render_gap(&forward, &backward, end, windows);
    Ok(())
}

/// The rest of a list of elements.
struct List<'a>(&'a [u8]);

impl<'a> List<'a> {
    /// The kind and size of the next element. Its first byte also says how long its size is.
    fn next(&mut self) -> Result<Option<(u8, usize)>, &'static str> {
        let &head = self.0.split_off_first().ok_or(OUTSIDE)?;
        let digits = self.0.split_off(..usize::from(head >> 5)).ok_or(OUTSIDE)?;
        let size = digits.iter().fold(0, |size, &digit| size << 8 | u64::from(digit));
        if size > LONGEST as u64 {
            return Err(TOO_LONG);
        }
        Ok((head != 0).then_some((head & 0x1F, size as usize)))
    }

    fn sample(&mut self, bits: usize) -> Result<&'a [u8], &'static str> {
        self.0.split_off(..bits.div_ceil(8)).ok_or(OUTSIDE)
    }

    /// `unit` is the bits in which sizes are counted.
    fn render_data(
        mut self,
        unit: usize,
        end: usize,
        windows: &mut Vec<Window>,
    ) -> Result<(), &'static str> {
        for _ in 0..MOST {
            let Some((kind, size)) = self.next()? else { return Ok(()) };
            let count = size * unit;
            match kind {
                SYNC | RAW => {
                    windows.extend(bits(self.sample(count)?).take(count).map(Window::from));
                }
                DATA | INNER_GAP => push_mfm(windows, bits(self.sample(count)?).take(count)),
                FUZZY => push_fuzzy(windows, count),
                _ => return Err(UNKNOWN),
            }
            if windows.len() > end {
                return Err("corrupt (a block is longer than it says)");
            }
        }
        Err(TOO_LONG)
    }

    /// One direction's description of a gap, in the order in which it passes the head.
    fn runs(&mut self) -> Result<Vec<Run<'a>>, &'static str> {
        let (mut runs, mut length) = (Vec::new(), None);
        for _ in 0..MOST {
            match self.next()? {
                None => return Ok(runs),
                Some((GAP_LENGTH, size)) => length = Some(size),
                Some((GAP_SAMPLE, sample_bits)) => {
                    let sample = self.sample(sample_bits)?;
                    runs.push(Run { sample, sample_bits, length: length.take() });
                }
                Some(_) => return Err(UNKNOWN),
            }
        }
        Err(TOO_LONG)
    }
}

/// Adds `count` bits of fuzzy data. Some tools call a whole sector fuzzy if any of it is, and keep
/// none of its bytes. Speedlock then still wants the first half steady, so that is given filler.
fn push_fuzzy(windows: &mut Vec<Window>, count: usize) {
    let before = windows[windows.len().saturating_sub(MARK * WINDOWS)..].iter();
    let follows_mark = !find_marks(before.map(|&window| window == Window::Reversal)).is_empty();
    let steady = if follows_mark && count >= 8 * Disc::SECTOR_SIZE { count / 16 } else { 0 };
    push_mfm(windows, bits(&vec![FILLER; steady]));
    windows.extend(std::iter::repeat_n(Window::Weak, 2 * (count - 8 * steady)));
}

/// A pattern of data that is repeated in a gap.
#[derive(Clone, Copy)]
struct Run<'a> {
    sample: &'a [u8],
    sample_bits: usize,
    /// In bits of data. Without one, it is repeated as often as is needed.
    length: Option<usize>,
}

impl Run<'_> {
    /// The bit that is `index` from its beginning, or from its end.
    fn bit(self, index: usize, from_end: bool) -> bool {
        let Some(at) = index.checked_rem(self.sample_bits) else { return false };
        let at = if from_end { self.sample_bits - 1 - at } else { at };
        self.sample[at / 8] >> (7 - at % 8) & 1 != 0
    }
}

/// Fills `windows` up to `end`. The `forward` runs follow the block and the `backward` ones lead up
/// to the next. Where they meet is the write splice, and the runs beside it take up any slack.
fn render_gap(forward: &[Run], backward: &[Run], end: usize, windows: &mut Vec<Window>) {
    let room = end - windows.len();
    let fixed = |runs: &[Run]| runs.iter().filter_map(|run| run.length).sum::<usize>();
    let is_open = |runs: &[Run]| runs.iter().any(|run| run.length.is_none());
    let slack = (room / 2).saturating_sub(fixed(forward) + fixed(backward));
    let slack_behind = match (is_open(forward), is_open(backward)) {
        _ if backward.is_empty() => 0,
        _ if forward.is_empty() => slack,
        (true, false) => 0,
        (false, true) => slack,
        _ => slack / 2,
    };
    let behind = (fixed(backward) + slack_behind).min(room / 2);
    let ahead = (room - 2 * behind).div_ceil(2);
    push_mfm(windows, unroll(forward.iter().copied(), ahead, false).into_iter());
    windows.resize(end - 2 * behind, Window::Still);
    push_mfm(windows, unroll(backward.iter().rev().copied(), behind, true).into_iter().rev());
    windows.resize(end, Window::Still);
}

/// The first `count` bits of `runs`. One with no length, or else the last, is stretched.
fn unroll<'a>(
    runs: impl Iterator<Item = Run<'a>> + Clone,
    count: usize,
    from_end: bool,
) -> Vec<bool> {
    let slack = count.saturating_sub(runs.clone().filter_map(|run| run.length).sum());
    let last = runs.clone().count().saturating_sub(1);
    let elastic = runs.clone().position(|run| run.length.is_none()).unwrap_or(last);
    let bits = runs.enumerate().flat_map(|(index, run)| {
        let length = run.length.unwrap_or(0) + if index == elastic { slack } else { 0 };
        (0..length).map(move |at| run.bit(at, from_end))
    });
    bits.take(count).collect()
}
