//! A WAV file as the converter's input.

use fiftyway_sdk::{CLOCK_HZ, Host, Result};
use hound::{SampleFormat, WavReader};

/// A sound mixed to mono, with silence at 128 and full scale from 0 to 255.
pub(super) struct Recording {
    levels: Vec<u8>,
    rate: u32,
}

impl Recording {
    pub(super) fn read(host: &mut Host, path: &str) -> Result<Self> {
        let file = host.read_file(path)?;
        Self::decode(&file).map_err(|cause| format!("cannot play {path}: {cause}").into())
    }

    fn decode(file: &[u8]) -> Result<Self> {
        let reader = WavReader::new(file)?;
        let spec = reader.spec();
        let full_scale = (f32::from(spec.bits_per_sample) - 1.0).exp2();
        // A file that was written to a pipe claims more samples than it has.
        let levels = match spec.sample_format {
            SampleFormat::Float => {
                mix(reader.into_samples().map_while(hound::Result::ok), spec.channels)
            }
            SampleFormat::Int => {
                let whole = reader.into_samples::<i32>().map_while(hound::Result::ok);
                mix(whole.map(|sample| sample as f32 / full_scale), spec.channels)
            }
        };
        if levels.is_empty() {
            return Err("it holds no sound".into());
        }
        Ok(Self { levels, rate: spec.sample_rate })
    }

    /// The level after playing in a loop for this many T-states.
    pub(super) fn level_at(&self, played: u64) -> u8 {
        let sample = u128::from(played) * u128::from(self.rate) / u128::from(CLOCK_HZ);
        self.levels[(sample % self.levels.len() as u128) as usize]
    }
}

/// One level for each whole frame of samples, which run from -1 to 1.
fn mix(mut samples: impl Iterator<Item = f32>, channels: u16) -> Vec<u8> {
    let frame = || (0..channels).map(|_| samples.next()).sum::<Option<f32>>();
    std::iter::from_fn(frame).map(|sum| (128.0 + 128.0 * sum / f32::from(channels)) as u8).collect()
}
