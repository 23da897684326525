//! An A/D converter in which the program does the converting: a latch drives a D/A converter, and
//! a comparator tells whether the input is at least as high.

mod recording;

use fiftyway_sdk::{Board, Cycle, Cycles, Decode, Host, Info, Item, Reading, Result, State};
use serde::{Deserialize, Serialize};

use self::recording::Recording;

struct Adc {
    level: u8,
    recording: Option<Recording>,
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

    fn panel() -> Vec<Item> {
        vec![
            Item::address("port", "Port", 0xF9E2),
            Item::number("level", "Input level", 0..=255).preset("128").live(),
            Item::file("input", "Input from WAV").help("Plays in a loop, in place of the level."),
            Item::button("restart", "Restart the WAV"),
            Item::meter("trial", "D/A output"),
            Item::lamp("comparator", "Input is at least as high"),
        ]
    }

    fn new(host: &mut Host) -> Result<Self> {
        let recording = host.text("input").map(|path| Recording::read(host, &path)).transpose()?;
        host.decode(&[Decode::at(Cycles::INPUT | Cycles::OUTPUT, host.required("port")?)]);
        Ok(Self { level: host.required("level")?, recording, state: Latches::default() })
    }

    fn reset(&mut self, host: &mut Host) {
        self.state.started = host.now();
    }

    fn cycle(&mut self, host: &mut Host, cycle: &mut Cycle) {
        let played = host.now().saturating_sub(self.state.started);
        self.state.input = self.recording.as_ref().map_or(self.level, |wav| wav.level_at(played));
        match cycle.written() {
            Some(trial) => self.state.trial = trial,
            None => cycle.answer(self.state.comparator().into()),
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
            "trial" => Reading::Meter(f32::from(self.state.trial) / 255.0),
            _ => Reading::Lamp(self.state.comparator()),
        }
    }

    fn state(&mut self) -> &mut impl State {
        &mut self.state
    }
}

fiftyway_sdk::export!(Adc);
