//! Records the machine's sound.

use std::fs::File;
use std::io::BufWriter;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use fiftyway_core::SAMPLE_RATE;
use hound::{SampleFormat, WavSpec, WavWriter};

use super::Session;

const FORMAT: WavSpec = WavSpec {
    channels: 2,
    sample_rate: SAMPLE_RATE,
    bits_per_sample: 16,
    sample_format: SampleFormat::Int,
};
/// A WAV file counts its bytes in 32 bits.
const MOST_HOURS: u32 = 6;

pub(super) struct Recorder {
    writer: WavWriter<BufWriter<File>>,
    path: PathBuf,
    /// Why nothing more is being written.
    failure: Option<anyhow::Error>,
}

impl Recorder {
    fn write(&mut self, samples: &[[i16; 2]]) -> Result<()> {
        let room = self.writer.duration() < MOST_HOURS * 3600 * SAMPLE_RATE;
        ensure!(room, "a WAV file holds no more than {MOST_HOURS} hours");
        let mut batch = self.writer.get_i16_writer(2 * samples.len() as u32);
        for &sample in samples.as_flattened() {
            batch.write_sample(sample);
        }
        Ok(batch.flush()?)
    }

    fn finish(self) -> Result<()> {
        let closed = self.writer.finalize().map_err(anyhow::Error::from);
        self.failure.map_or(closed, Err).with_context(|| cannot_write(&self.path))
    }
}

fn cannot_write(path: &Path) -> String {
    format!("cannot write {}", path.display())
}

impl Session {
    /// Ends any recording, and begins another.
    pub(crate) fn record_wav(&mut self, path: &Path) -> Result<()> {
        self.stop_wav()?;
        let writer = WavWriter::create(path, FORMAT).with_context(|| cannot_write(path))?;
        self.recorder = Some(Recorder { writer, path: path.to_owned(), failure: None });
        Ok(())
    }

    /// Completes the recording, if there is one. Fails if any of it was lost.
    pub(crate) fn stop_wav(&mut self) -> Result<()> {
        self.recorder.take().map_or(Ok(()), Recorder::finish)
    }

    pub(crate) fn is_recording(&self) -> bool {
        self.recorder.is_some()
    }

    pub(super) fn collect_sound(&mut self) {
        let collected = self.samples.len();
        self.machine.take_samples(&mut self.samples);
        if let Some(recorder) = &mut self.recorder
            && recorder.failure.is_none()
            && let Err(error) = recorder.write(&self.samples[collected..])
        {
            self.notices.warn(format!("{} takes no more sound: {error}", recorder.path.display()));
            recorder.failure = Some(error);
        }
    }
}
