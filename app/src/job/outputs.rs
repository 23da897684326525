//! The files and text that a run leaves behind.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};

use crate::cli::{Dump, OutputOptions, RunOptions};
use crate::session::Session;
use crate::{crt, files, terminal};

impl OutputOptions {
    pub(crate) fn is_empty(&self) -> bool {
        !self.print_screen && self.paths().next().is_none()
    }

    fn paths(&self) -> impl Iterator<Item = &PathBuf> {
        let dumps = self.dump.iter().map(|dump| &dump.path);
        self.recordings().chain(&self.save_state).chain(&self.save_snapshot).chain(dumps)
    }

    /// The outputs that can never be meant to replace a file that the run opened.
    fn recordings(&self) -> impl Iterator<Item = &PathBuf> {
        [&self.screenshot, &self.crt_screenshot, &self.wav, &self.printer].into_iter().flatten()
    }
}

/// Checks every path, so that a long run is not wasted, and starts the recordings.
pub(super) fn prepare(options: &RunOptions, session: &mut Session) -> Result<()> {
    let outputs = &options.outputs;
    outputs.paths().try_for_each(|path| files::check_writable(path))?;
    let inputs: Vec<PathBuf> = options.machine.files.iter().flat_map(fs::canonicalize).collect();
    for path in outputs.recordings() {
        let is_input = fs::canonicalize(path).is_ok_and(|path| inputs.contains(&path));
        ensure!(!is_input, "{} is both opened and to be overwritten", path.display());
    }
    session.print_to(outputs.printer.as_deref())?;
    outputs.wav.as_ref().map_or(Ok(()), |path| session.record_wav(path))
}

/// Tries every output, whichever fail.
pub(super) fn write(outputs: &OutputOptions, session: &mut Session) -> Vec<Result<()>> {
    let mut results = Vec::new();
    results.extend(outputs.screenshot.iter().map(|path| session.save_screenshot(path)));
    let preset = outputs.crt.unwrap_or_default();
    results.extend(outputs.crt_screenshot.iter().map(|path| save_crt(path, preset, session)));
    results.extend(outputs.save_state.iter().map(|path| session.save_state(path)));
    results.extend(outputs.save_snapshot.iter().map(|path| session.save_snapshot(path)));
    results.extend(outputs.dump.iter().map(|dump| save_dump(dump, session)));
    results.extend(outputs.print_screen.then(|| terminal::print(session.screen_text())));
    results
}

fn save_crt(path: &Path, preset: crt::Preset, session: &Session) -> Result<()> {
    let image = crt::screenshot(session.machine.frame(), &crt::Settings::of(preset))?;
    files::replace(path, &image.png()?)
}

fn save_dump(dump: &Dump, session: &Session) -> Result<()> {
    let ram = (dump.first..=dump.last).map(|address| session.machine.peek_ram(address));
    files::replace(&dump.path, &ram.collect::<Vec<u8>>())
}
