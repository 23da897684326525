//! An A/D converter in which the program does the converting: a latch drives a D/A converter, and
//! a comparator tells whether the input is at least as high.

mod recording;

use fiftyway_sdk::{
    Board, Cycle, Cycles, Decode, Guide, Host, Info, Item, Reading, Result, State, Trace,
};
use serde::{Deserialize, Serialize};

use self::recording::Recording;

struct Adc {
    level: u8,
    recording: Option<Recording>,
    /// The input at each look, and each level that the program has tried.
    inputs: Trace,
    trials: Trace,
    state: Latches,
}

#[derive(Default, Serialize, Deserialize)]
struct Latches {
    trial: u8,
    /// The input when the program last looked.
    input: u8,
    /// When the recording began to play.
    started: u64,
}

impl Latches {
    fn comparator(&self) -> bool {
        self.input >= self.trial
    }
}

impl Board for Adc {
    const INFO: Info = Info::new("adc", "A/D converter").describe(
        "Write a level to the port; bit 0 then reads 1 if the input is at least as high.",
    );

    const GUIDE: Guide = Guide::new()
        .help(include_str!("../../../docs/boards/adc.md"))
        .example(include_str!("../../../assets/examples/adc.bas"))
        .settings("port=0xF9E2")
        .success("Level");

    fn panel() -> Vec<Item> {
        vec![
            Item::address("port", "Port", 0xF9E2),
            Item::number("level", "Input level", 0..=255).preset("128").live(),
            Item::file("input", "Input from WAV").help("Plays in a loop, in place of the level."),
            Item::button("restart", "Restart the WAV"),
            Item::trace("seen", "Input"),
            Item::trace("trial", "D/A output"),
            Item::lamp("comparator", "Input is at least as high"),
        ]
    }

    fn new(host: &mut Host) -> Result<Self> {
        let recording = host.text("input").map(|path| Recording::read(host, &path)).transpose()?;
        host.decode(&[Decode::at(Cycles::INPUT | Cycles::OUTPUT, host.required("port")?)]);
        let (inputs, trials) = (Trace::new(256, 0.0), Trace::new(48, 0.0));
        Ok(Self {
            level: host.required("level")?,
            recording,
            inputs,
            trials,
            state: Latches::default(),
        })
    }

    fn reset(&mut self, host: &mut Host) {
        self.state.started = host.now();
    }

    fn cycle(&mut self, host: &mut Host, cycle: &mut Cycle) {
        let played = host.now().saturating_sub(self.state.started);
        self.state.input = self.recording.as_ref().map_or(self.level, |wav| wav.level_at(played));
        if let Some(trial) = cycle.written() {
            self.state.trial = trial;
            self.trials.push(f32::from(trial) / 255.0);
        } else {
            cycle.answer(self.state.comparator().into());
            self.inputs.push(f32::from(self.state.input) / 255.0);
        }
    }

    fn changed(&mut self, host: &mut Host, key: &str) -> Result {
        match key {
            "restart" => self.reset(host),
            _ => self.level = host.required("level")?,
        }
        Ok(())
    }

    fn read_out(&self, _: &Host, key: &str) -> Reading {
        match key {
            "seen" => self.inputs.reading(),
            "trial" => self.trials.reading(),
            _ => Reading::Lamp(self.state.comparator()),
        }
    }

    fn state(&mut self) -> &mut impl State {
        &mut self.state
    }
}

fiftyway_sdk::export!(Adc);
