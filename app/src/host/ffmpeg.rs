//! Video with sound, made by the user's own ffmpeg.

use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};

use anyhow::{Context, Result, ensure};
use fiftyway_core::{Frame, SAMPLE_RATE};
use tempfile::NamedTempFile;

use super::files;

const PROGRAM: &str = "ffmpeg";
/// 312 lines of 64 µs.
const FRAME_MICROS: u64 = 19_968;

pub(crate) fn is_installed() -> bool {
    let name = Path::new(PROGRAM).with_extension(std::env::consts::EXE_EXTENSION);
    let folders = std::env::var_os("PATH").unwrap_or_default();
    !super::IN_BROWSER && std::env::split_paths(&folders).any(|folder| folder.join(&name).is_file())
}

/// The picture goes to its file as it comes. The sound joins it at the end, since a second pipe is not
/// to be had on every system.
pub(crate) struct Video {
    encoder: Child,
    path: PathBuf,
    sound: BufWriter<NamedTempFile>,
    frames: u64,
    samples: u64,
}

fn ffmpeg(arguments: &str) -> Command {
    let mut command = Command::new(PROGRAM);
    command.args(["-y", "-nostdin", "-loglevel", "error"]).args(arguments.split(' '));
    command.stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::piped());
    // Ctrl-C is for us, who then finish the file.
    #[cfg(unix)]
    std::os::unix::process::CommandExt::process_group(&mut command, 0);
    #[cfg(windows)]
    super::windows::hide_console(&mut command);
    command
}

fn wait_for(child: Child) -> Result<()> {
    let output = child.wait_with_output()?;
    let said = String::from_utf8_lossy(&output.stderr);
    ensure!(output.status.success(), "ffmpeg failed: {}", said.lines().next().unwrap_or_default());
    Ok(())
}

impl Video {
    pub(crate) fn create(path: &Path) -> Result<Self> {
        // A relative path could pass for an option, or for a protocol.
        let (path, sound) = (std::path::absolute(path)?, BufWriter::new(NamedTempFile::new()?));
        let (width, height) = (Frame::WIDTH, Frame::HEIGHT);
        let mut command = ffmpeg(&format!(
            "-f rawvideo -pix_fmt rgb24 -s {width}x{height} -r 1000000/{FRAME_MICROS} -i pipe: \
             -vf scale=iw:2*ih:flags=neighbor -pix_fmt yuv420p"
        ));
        let encoder =
            command.arg(&path).stdin(Stdio::piped()).spawn().context("cannot start ffmpeg")?;
        Ok(Self { encoder, path, sound, frames: 0, samples: 0 })
    }

    /// A frame that lasts longer or shorter than usual is repeated or dropped, to keep with its sound.
    pub(crate) fn add(&mut self, frame: &Frame, samples: &[[i16; 2]]) -> Result<()> {
        self.sound.write_all(bytemuck::cast_slice(samples))?;
        self.samples += samples.len() as u64;
        let micros = self.samples * 1_000_000 / u64::from(SAMPLE_RATE);
        let rgb = frame.rgb();
        let input = self.encoder.stdin.as_mut().context("ffmpeg has stopped")?;
        while self.frames * FRAME_MICROS + FRAME_MICROS / 2 < micros {
            input.write_all(rgb.as_flattened()).context("ffmpeg has stopped")?;
            self.frames += 1;
        }
        Ok(())
    }

    pub(crate) fn finish(mut self) -> Result<()> {
        wait_for(self.encoder)?;
        self.sound.flush()?;
        let whole = files::unused(&self.path);
        let mut command = ffmpeg(&format!("-f s16le -ar {SAMPLE_RATE} -ac 2 -i"));
        command.arg(self.sound.get_ref().path()).arg("-i").arg(&self.path);
        wait_for(command.args(["-c:v", "copy"]).arg(&whole).spawn()?)?;
        Ok(std::fs::rename(whole, &self.path)?)
    }
}
