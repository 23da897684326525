//! speedscope's file. It calls the kind "sampled", but each chain of calls is one sample, whose
//! weight is its exact time.

use fiftyway_core::debug::{Node, Place};
use serde_json::{Value, json};

use super::{Routine, Routines};
use crate::formats::source_map::SourceMap;

/// speedscope knows its own files by this.
const SCHEMA: &str = "https://www.speedscope.app/file-format-schema.json";

pub(super) fn file(title: &str, routines: &Routines, nodes: &[Node], map: &SourceMap) -> String {
    let sample = |(chain, micros)| {
        let mut stack: Vec<usize> = routines.callers(chain).collect();
        stack.reverse();
        (stack, micros)
    };
    let spent = nodes.iter().map(|node| node.micros).enumerate();
    let mut samples: Vec<_> = routines.by_chain(spent).map(sample).collect();
    // Side by side, the samples of one caller are drawn as one bar.
    samples.sort();
    let (samples, weights): (Vec<_>, Vec<u64>) = samples.into_iter().unzip();
    let frames: Vec<_> = routines.all.iter().map(|routine| frame(routine, map)).collect();
    let file = json!({
        "$schema": SCHEMA,
        "exporter": concat!("fiftyway@", env!("CARGO_PKG_VERSION")),
        "name": title,
        "shared": { "frames": frames },
        "profiles": [{
            "type": "sampled",
            "name": title,
            "unit": "microseconds",
            "startValue": 0,
            "endValue": weights.iter().sum::<u64>(),
            "samples": samples,
            "weights": weights,
        }],
    });
    format!("{file}\n")
}

fn frame(routine: &Routine, map: &SourceMap) -> Value {
    match routine.place.and_then(|Place { address, bank }| map.at(address, bank)) {
        Some(span) => {
            let file = map.path(span.line.file).to_string_lossy();
            json!({ "name": routine.name, "file": file, "line": span.line.number })
        }
        None => json!({ "name": routine.name }),
    }
}
