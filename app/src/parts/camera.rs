//! Records the picture: as an animated GIF, or as a video with its sound.

use std::fs::File;
use std::io::BufWriter;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver, SyncSender};
use std::thread::{self, JoinHandle};

use anyhow::{Context, Result, anyhow};
use fiftyway_core::Frame;

use crate::formats::animation::Animation;
use crate::host::ffmpeg::Video;
use crate::host::notice::Notices;
use crate::host::{files, media};

/// If packing falls this many frames behind, the machine waits for it.
const MOST_WAITING: usize = 50;

/// A frame and its sound.
type Shot = (Frame, Vec<[i16; 2]>);

#[derive(Default)]
pub(crate) struct Camera(Option<Film>);

struct Film {
    path: PathBuf,
    shots: SyncSender<Shot>,
    packer: JoinHandle<Result<()>>,
}

impl Camera {
    /// Ends any recording, and begins another: a GIF, or what ffmpeg makes of any other extension.
    pub(crate) fn start(&mut self, path: &Path) -> Result<()> {
        self.stop()?;
        media::refuse_to_replace_media(path)?;
        files::check_writable(path)?;
        let ((shots, inbox), file) = (mpsc::sync_channel(MOST_WAITING), path.to_owned());
        let packer = thread::spawn(move || pack(&file, &inbox));
        self.0 = Some(Film { path: path.into(), shots, packer });
        Ok(())
    }

    pub(crate) fn is_on(&self) -> bool {
        self.0.is_some()
    }

    pub(crate) fn serve(&mut self, frame: &Frame, samples: &[[i16; 2]], notices: &mut Notices) {
        let Some(film) = &self.0 else { return };
        if film.shots.send((frame.clone(), samples.into())).is_err() {
            self.stop().unwrap_or_else(|error| notices.error(&error));
        }
    }

    /// Completes the recording, if there is one.
    pub(crate) fn stop(&mut self) -> Result<()> {
        let Some(Film { path, shots, packer }) = self.0.take() else { return Ok(()) };
        drop(shots);
        let packed = packer.join().unwrap_or_else(|_| Err(anyhow!("an internal error")));
        packed.with_context(|| format!("cannot record {}", path.display()))
    }
}

fn pack(path: &Path, shots: &Receiver<Shot>) -> Result<()> {
    if path.extension().is_none_or(|ending| ending.eq_ignore_ascii_case("gif")) {
        let mut animation = Animation::new(BufWriter::new(File::create(path)?))?;
        shots.iter().try_for_each(|(frame, _)| animation.add(frame))?;
        return animation.finish();
    }
    let mut video = Video::create(path)?;
    let sent = shots.iter().try_for_each(|(frame, samples)| video.add(&frame, &samples));
    // If ffmpeg has stopped, it is its own words that say why.
    video.finish().and(sent)
}
