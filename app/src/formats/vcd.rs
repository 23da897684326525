//! A capture as a Value Change Dump (IEEE 1364).
//!
//! Every wire is one bit wide, since sigrok reads no others. GTKWave gathers the bits of a bus.

mod pin;

use std::io;

use fiftyway_core::TStates;
use fiftyway_core::analyser::{Capture, Levels, Signal};
use vcd::{ReferenceIndex, SimulationCommand, TimescaleUnit, Value, VarType, Writer};

pub(crate) use self::pin::Pin;

const NANOSECONDS_PER_HALF: u64 = 1_000_000_000 / (2 * TStates::PER_SECOND);

#[derive(Clone, Copy)]
enum Wire {
    Pin(Pin),
    /// One bit of the level on the SOUND pin.
    Sound(u8),
    /// No pin: high from the trigger on.
    Trigger,
}

impl Wire {
    fn all() -> impl Iterator<Item = Self> {
        let signals = Signal::ALL.iter().map(|&signal| Pin::Signal(signal));
        let pins =
            signals.chain((0..16).rev().map(Pin::Address)).chain((0..8).rev().map(Pin::Data));
        pins.map(Self::Pin).chain((0..8).rev().map(Self::Sound)).chain([Self::Trigger])
    }

    /// As Verilog would have it: `nIORQ` is /IORQ.
    fn name(self) -> (String, Option<u8>) {
        match self {
            Self::Pin(Pin::Address(bit)) => ("A".into(), Some(bit)),
            Self::Pin(Pin::Data(bit)) => ("D".into(), Some(bit)),
            Self::Pin(pin) => (pin.name().replace('/', "n").replace(' ', "_"), None),
            Self::Sound(bit) => ("SOUND".into(), Some(bit)),
            Self::Trigger => ("TRIGGERED".into(), None),
        }
    }

    fn value(self, levels: &Levels, triggered: bool) -> Value {
        match self {
            Self::Pin(pin) => pin.is_high(levels).map_or(Value::Z, Value::from),
            Self::Sound(bit) => (levels.sound >> bit & 1 != 0).into(),
            Self::Trigger => triggered.into(),
        }
    }
}

pub(crate) fn of(capture: &Capture) -> io::Result<Vec<u8>> {
    let mut file = Vec::new();
    write(capture, &mut Writer::new(&mut file))?;
    Ok(file)
}

fn write(capture: &Capture, vcd: &mut Writer<&mut Vec<u8>>) -> io::Result<()> {
    let (first, end) = (2 * capture.times().start.0, 2 * capture.times().end.0);
    vcd.version(concat!("Fiftyway ", env!("CARGO_PKG_VERSION")))?;
    vcd.comment(&format!("The CPC's expansion connector. Time 0 is T-state {}.", first / 2))?;
    vcd.timescale(1, TimescaleUnit::NS)?;
    vcd.add_module("connector")?;
    let mut wires = Vec::new();
    for wire in Wire::all() {
        let (name, bit) = wire.name();
        let index = bit.map(|bit| ReferenceIndex::BitSelect(bit.into()));
        wires.push((wire, vcd.add_var(VarType::Wire, 1, &name, index)?, Value::X));
    }
    vcd.upscope()?;
    vcd.enddefinitions()?;
    for half in first..end {
        let levels = capture.levels(half);
        let triggered = capture.trigger().is_some_and(|trigger| half >= 2 * trigger.0);
        vcd.timestamp((half - first) * NANOSECONDS_PER_HALF)?;
        if half == first {
            vcd.begin(SimulationCommand::Dumpvars)?;
        }
        for (wire, id, last) in &mut wires {
            let value = wire.value(&levels, triggered);
            if std::mem::replace(last, value) != value {
                vcd.change_scalar(*id, value)?;
            }
        }
        if half == first {
            vcd.end()?;
        }
    }
    vcd.timestamp((end - first) * NANOSECONDS_PER_HALF)
}
