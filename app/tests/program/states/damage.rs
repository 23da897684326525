//! No value in a state file can make the machine panic or hang.

use std::panic::{AssertUnwindSafe, catch_unwind};

use ciborium::Value;
use fiftyway_core::TStates;
use fiftyway_core::state::State;

use super::rig::{FIRMWARE, Rig, run_for, run_into_a_sector};
use super::stock;
use super::surgery::{blocks, leaves, value_of, with_block};

/// What to try in place of a value. A number that is too wide for its field is refused.
fn extremes(value: &Value) -> Vec<Value> {
    match value {
        Value::Integer(_) => {
            [0, 0xFF, 0xFFFF, 0x7FFF_FFFF, 0xFFFF_FFFF, u64::MAX].map(Value::from).into()
        }
        Value::Bool(flag) => vec![Value::Bool(!flag)],
        Value::Bytes(bytes) => vec![Vec::<u8>::new().into(), vec![0xFF_u8; bytes.len()].into()],
        _ => Vec::new(),
    }
}

#[test]
#[ignore = "takes a minute; run it when a chip's or a board's state changes"]
fn every_value_may_take_any_extreme() {
    let (rig, boards) = (Rig::new(), stock::all());
    let mut machine = rig.busy(&boards);
    assert!(run_into_a_sector(&mut machine));
    let (file, mut failures, mut runs) = (machine.state().to_bytes(), Vec::new(), 0);
    for block in blocks(&file) {
        let tag = String::from_utf8_lossy(&file[block.start - 8..][..4]).into_owned();
        let sound = value_of(&file, &block);
        for (index, (name, leaf)) in leaves(&mut sound.clone(), tag).into_iter().enumerate() {
            for extreme in extremes(leaf) {
                let mut damaged = sound.clone();
                *leaves(&mut damaged, String::new())[index].1 = extreme.clone();
                let run = || {
                    let state = State::parse(&with_block(&file, &block, &damaged));
                    if state.and_then(|state| machine.restore(&state, FIRMWARE)).is_ok() {
                        run_for(&mut machine, TStates::from_millis(25));
                        runs += 1;
                    }
                };
                if catch_unwind(AssertUnwindSafe(run)).is_err() {
                    failures.push(format!("{name} = {:?}", extreme.as_integer()));
                    machine = Rig::fresh(&boards);
                }
            }
        }
    }
    assert!(failures.is_empty() && runs > 500, "of {runs} runs: {failures:#?}");
}
