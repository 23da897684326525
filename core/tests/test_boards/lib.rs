//! Boards that each use a few of the connector's pins, and log what they see.

mod dma;
mod faulty;
mod line;
mod meddler;
mod recorder;
mod shadow;
mod slow;

use fiftyway_sdk::{Host, Result, Stream};

/// Lines of text for the test, each starting with the board's own time.
struct Log(Stream);

impl Log {
    fn open(host: &mut Host) -> Result<Self> {
        host.open_stream("log").map(Self)
    }

    fn line(&self, host: &mut Host, text: impl std::fmt::Display) {
        let line = format!("{} {text}\n", host.now());
        host.send(self.0, line.as_bytes());
    }
}

fiftyway_sdk::export!(
    dma::Dma,
    faulty::Faulty,
    line::Line,
    meddler::Meddler,
    recorder::Recorder,
    recorder::Watcher,
    shadow::Shadow,
    slow::Slow,
    slow::Constant,
);
