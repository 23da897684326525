//! No value in a state file can make the machine panic or hang.

use std::io::Read;
use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind};

use ciborium::Value;
use fiftyway_core::TStates;
use fiftyway_core::state::State;
use flate2::{Compression, read::ZlibDecoder, read::ZlibEncoder};

use super::rig::{Rig, run_for, run_into_a_sector, stock};

/// The signature and the version.
pub(super) const HEADER: usize = 18;
/// Zero, and the largest of each width. The one that a field is too narrow for is refused.
const EXTREMES: [u64; 5] = [0, 0xFF, 0xFFFF, 0x7FFF_FFFF, u64::MAX];

/// Where each block's data lies, as the format is documented.
fn blocks(file: &[u8]) -> impl Iterator<Item = Range<usize>> {
    let after = |end: usize| {
        let length = u32::from_le_bytes(*file[end + 4..].first_chunk()?) as usize;
        (length > 0).then_some(end + 8..end + 8 + length)
    };
    std::iter::successors(after(HEADER), move |block| after(block.end))
}

fn with_block(file: &[u8], block: &Range<usize>, value: &Value) -> Vec<u8> {
    let (mut plain, mut packed) = (Vec::new(), Vec::new());
    ciborium::into_writer(value, &mut plain).unwrap();
    ZlibEncoder::new(&plain[..], Compression::none()).read_to_end(&mut packed).unwrap();
    let length = (packed.len() as u32).to_le_bytes();
    [&file[..block.start - 4], &length, &packed, &file[block.end..]].concat()
}

/// Each number in a value, by name. Of a long array, the first stands for all.
fn numbers(value: &mut Value, name: String) -> Vec<(String, &mut Value)> {
    match value {
        Value::Integer(_) => vec![(name, value)],
        Value::Array(items) => {
            let count = if items.len() > 20 { 1 } else { items.len() };
            let items = items.iter_mut().take(count).enumerate();
            items.flat_map(|(index, item)| numbers(item, format!("{name}[{index}]"))).collect()
        }
        Value::Map(fields) => fields
            .iter_mut()
            .flat_map(|(key, field)| {
                numbers(field, format!("{name}.{}", key.as_text().unwrap_or("_")))
            })
            .collect(),
        _ => Vec::new(),
    }
}

#[test]
#[ignore = "takes a minute; run it when a chip's state changes"]
fn every_number_may_take_any_extreme() {
    let (rig, boards) = (Rig::new(), stock());
    let mut machine = rig.busy(&boards);
    assert!(run_into_a_sector(&mut machine));
    let (file, mut failures, mut runs) = (machine.state().to_bytes(), Vec::new(), 0);
    for block in blocks(&file) {
        let tag = String::from_utf8_lossy(&file[block.start - 8..][..4]);
        let sound: Value = ciborium::from_reader(ZlibDecoder::new(&file[block.clone()])).unwrap();
        let count = numbers(&mut sound.clone(), String::new()).len();
        for (index, extreme) in (0..count).flat_map(|index| EXTREMES.map(|value| (index, value))) {
            let mut damaged = sound.clone();
            let (name, number) = numbers(&mut damaged, tag.to_string()).swap_remove(index);
            *number = extreme.into();
            let Ok(state) = State::parse(&with_block(&file, &block, &damaged)) else { continue };
            let run = || {
                if machine.restore(&state, rig.firmware()).is_ok() {
                    run_for(&mut machine, TStates::from_millis(25));
                    runs += 1;
                }
            };
            if catch_unwind(AssertUnwindSafe(run)).is_err() {
                failures.push(format!("{name} = {extreme:#X}"));
                machine = rig.fresh(&boards);
            }
        }
    }
    assert!(failures.is_empty() && runs > 500, "of {runs} runs: {failures:#?}");
}
