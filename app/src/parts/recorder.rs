//! Records the machine's sound.

use std::io::BufWriter;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use fiftyway_core::SAMPLE_RATE;
use hound::{SampleFormat, WavSpec, WavWriter};

use crate::host::files;
use crate::host::fs::File;
use crate::host::notice::Notices;

const FORMAT: WavSpec = WavSpec {
    channels: 2,
    sample_rate: SAMPLE_RATE,
    bits_per_sample: 16,
    sample_format: SampleFormat::Int,
};
/// A WAV file counts its bytes in 32 bits.
const MOST_HOURS: u32 = 6;
/// The lengths in the header are renewed after this many samples, so that even a program that is
/// killed leaves a file that plays.
const RENEW_EVERY: u32 = SAMPLE_RATE / 5;

#[derive(Default)]
pub(crate) struct Recorder(Option<Recording>);

struct Recording {
    writer: WavWriter<BufWriter<File>>,
    path: PathBuf,
    /// How many samples the header tells of. A pipe's header cannot be renewed.
    declared: Option<u32>,
    /// Why nothing more is being written.
    failure: Option<anyhow::Error>,
}

impl Recording {
    fn write(&mut self, samples: &[[i16; 2]]) -> Result<()> {
        let room = self.writer.duration() < MOST_HOURS * 3600 * SAMPLE_RATE;
        ensure!(room, "a WAV file holds no more than {MOST_HOURS} hours");
        let mut batch = self.writer.get_i16_writer(2 * samples.len() as u32);
        for &sample in samples.as_flattened() {
            batch.write_sample(sample);
        }
        batch.flush()?;
        let length = self.writer.duration();
        if self.declared.is_some_and(|declared| declared == 0 || length - declared >= RENEW_EVERY) {
            self.writer.flush()?;
            self.declared = Some(length);
        }
        Ok(())
    }

    fn finish(self) -> Result<()> {
        let closed = self.writer.finalize().map_err(anyhow::Error::from);
        self.failure.map_or(closed, Err).with_context(|| cannot_write(&self.path))
    }
}

fn cannot_write(path: &Path) -> String {
    format!("cannot write {}", path.display())
}

impl Recorder {
    /// Ends any recording, and begins another.
    pub(crate) fn start(&mut self, path: &Path) -> Result<()> {
        self.stop()?;
        let file = File::create(path).with_context(|| cannot_write(path))?;
        let writer = WavWriter::new(BufWriter::new(file), FORMAT).context(cannot_write(path))?;
        let declared = (!files::is_stream(path)).then_some(0);
        self.0 = Some(Recording { writer, path: path.to_owned(), declared, failure: None });
        Ok(())
    }

    /// Completes the recording, if there is one. Fails if any of it was lost.
    pub(crate) fn stop(&mut self) -> Result<()> {
        self.0.take().map_or(Ok(()), Recording::finish)
    }

    pub(crate) fn is_on(&self) -> bool {
        self.0.is_some()
    }

    pub(crate) fn hear(&mut self, samples: &[[i16; 2]], notices: &mut Notices) {
        if let Some(recording) = &mut self.0
            && recording.failure.is_none()
            && let Err(error) = recording.write(samples)
        {
            notices.warn(format!("{} takes no more sound: {error}", recording.path.display()));
            recording.failure = Some(error);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_recording_can_be_played_before_it_is_finished() {
        let folder = tempfile::tempdir().unwrap();
        let (path, mut recorder) = (folder.path().join("take.wav"), Recorder::default());
        recorder.start(&path).unwrap();
        for frames in 1..=50 {
            recorder.hear(&[[7, -7]; 960], &mut Notices::default());
            let mut file = hound::WavReader::open(&path).unwrap();
            let whole = file.samples::<i16>().map(Result::unwrap).count() as u32 / 2;
            assert!(whole > 0 && whole + SAMPLE_RATE / 5 >= frames * 960, "{whole}, {frames}");
        }
    }
}
