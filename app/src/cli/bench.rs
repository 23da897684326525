//! `fiftyway bench`: runs a session as the window does, but as fast as it will go.

use std::hint::black_box;
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use fiftyway_core::TStates;
use fiftyway_core::state::History;

use super::options::MachineOptions;
use crate::formats::number;
use crate::host::{memory, terminal};
use crate::session::Session;

/// The cost of run-ahead is the median of so many looks.
const LOOKS: usize = 31;

#[derive(Debug, clap::Args)]
#[command(args_override_self = true)]
pub(crate) struct Command {
    #[command(flatten)]
    machine: MachineOptions,

    /// How many emulated seconds to run.
    #[arg(long, value_name = "N", default_value = "60", value_parser = number::seconds)]
    #[arg(help_heading = "Running")]
    seconds: TStates,
}

/// What a run cost.
#[derive(Default)]
struct Measures {
    frames: u64,
    samples: usize,
    emulating: Duration,
    /// Keeping the history for rewinding, which is timed apart.
    recording: Duration,
    /// In megabytes, after the first frame and at the peak.
    memory: [Option<f64>; 2],
}

impl Command {
    pub(crate) fn run(self) -> Result<()> {
        ensure!(self.seconds > TStates(0), "--seconds must be more than zero");
        let clock = Instant::now();
        let mut session = Session::start(&self.machine.plan())?;
        let start_up = clock.elapsed().as_secs_f64() * 1e3;
        terminal::catch_signals()?;
        let Measures { frames, samples, emulating, recording, memory } =
            measure(&mut session, self.seconds);
        let ahead = [1, 2, 3].map(|frames| cost_of_run_ahead(&mut session, frames));
        let finished = session.finish();
        session.notices.print();
        finished?;

        let (emulated, taken) = (session.elapsed().seconds(), emulating.as_secs_f64());
        let share = 100.0 * recording.div_duration_f64(emulating);
        terminal::print(format_args!("Start-up: {start_up:.1} ms"))?;
        terminal::print(format_args!(
            "Emulated: {emulated:.1} s, {frames} frames and {samples} samples, in {taken:.3} s"
        ))?;
        terminal::print(format_args!("Rewind:   {share:.1}% more time to keep the last minute"))?;
        if let [Some(one), Some(two), Some(three)] = ahead {
            terminal::print(format_args!(
                "Ahead:    {one:.2}, {two:.2} or {three:.2} ms more in each frame, to run 1, 2 or 3 ahead"
            ))?;
        }
        if let [Some(first), Some(peak)] = memory {
            terminal::print(format_args!(
                "Memory:   {first:.1} MB at the first frame, {peak:.1} MB at the peak with rewind"
            ))?;
        }
        terminal::print(format_args!("{:.1} x real time", emulated / taken))
    }
}

fn measure(session: &mut Session, length: TStates) -> Measures {
    let (mut measures, mut history) = (Measures::default(), History::default());
    while measures.frames == 0 || session.elapsed() < length && !terminal::interrupted() {
        let start = Instant::now();
        session.run_frame();
        black_box(session.machine.frame());
        measures.samples += black_box(session.samples()).len();
        let emulated = Instant::now();
        history.record(&mut session.machine);
        measures.recording += emulated.elapsed();
        measures.emulating += emulated - start;
        measures.frames += 1;
        if measures.frames == 1 {
            measures.memory[0] = memory::peak();
        }
    }
    measures.memory[1] = memory::peak();
    measures
}

/// In milliseconds, from where the machine now is, unless its boards allow none.
fn cost_of_run_ahead(session: &mut Session, frames: u8) -> Option<f64> {
    let mut times = [(); LOOKS].map(|()| {
        let start = Instant::now();
        black_box(session.picture(frames));
        start.elapsed()
    });
    times.sort();
    (!session.ahead.is_off()).then(|| times[LOOKS / 2].as_secs_f64() * 1e3)
}
