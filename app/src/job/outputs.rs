//! The files and text that a run leaves behind.

use std::fs::File;
use std::path::{Path, PathBuf, absolute};

use anyhow::{Result, bail, ensure};
use fiftyway_core::tape;

use crate::cli::{Dump, OutputOptions, RunOptions};
use crate::open::{self, Kind};
use crate::session::Session;
use crate::{crt, files, terminal};

impl OutputOptions {
    pub(crate) fn is_empty(&self) -> bool {
        !self.print_screen && self.paths().next().is_none()
    }

    fn paths(&self) -> impl Iterator<Item = &PathBuf> {
        let pictures = [&self.screenshot, &self.crt_screenshot];
        let others = [&self.wav, &self.printer, &self.save_state, &self.save_snapshot];
        pictures.into_iter().chain(others).flatten().chain(self.dump.iter().map(|dump| &dump.path))
    }

    /// The kind of file that `path` is to become, if it is one that can be opened again.
    fn kind_at(&self, path: &PathBuf) -> Option<Kind> {
        let saves = [(&self.save_state, Kind::State), (&self.save_snapshot, Kind::Snapshot)];
        saves.into_iter().find(|(save, _)| save.as_ref() == Some(path)).map(|(_, kind)| kind)
    }
}

/// Checks every path, so that a long run is not wasted, and starts the recordings.
pub(super) fn prepare(options: &RunOptions, session: &mut Session) -> Result<()> {
    let outputs = &options.outputs;
    let mut taken: Vec<PathBuf> = options.machine.record_tape.iter().flat_map(absolute).collect();
    for path in outputs.paths().chain(&options.analyser.vcd).filter(|path| !files::is_stream(path))
    {
        files::check_writable(path)?;
        refuse_to_destroy(path, options)?;
        let place = absolute(path)?;
        ensure!(!taken.contains(&place), "two outputs would both be {}", path.display());
        taken.push(place);
    }
    session.print_to(outputs.printer.as_deref())?;
    outputs.wav.as_ref().map_or(Ok(()), |path| session.record_wav(path))
}

/// An option whose file was forgotten takes the next word, which is often the user's disc.
fn refuse_to_destroy(path: &PathBuf, options: &RunOptions) -> Result<()> {
    let Ok(file) = File::open(path) else { return Ok(()) };
    let head = open::read_head(file).unwrap_or_default();
    let (name, kind) = (path.display(), Kind::by_content(&head));
    let is_sound = tape::Format::of(&head) == Some(tape::Format::Wav);
    if let Some(kind @ (Kind::Disc | Kind::Tape | Kind::Zip)) = kind.filter(|_| !is_sound) {
        bail!("{name} is a {kind}, and is not to be overwritten: name another file for the output");
    }
    let machine = &options.machine;
    let binary = machine.binary.as_ref().map(|binary| &binary.path);
    let mut inputs = machine.files.iter().chain(&machine.firmware).chain(binary);
    let carries_on = kind.is_some() && kind == options.outputs.kind_at(path);
    let is_safe = carries_on || !inputs.any(|input| files::is_same(input, path));
    ensure!(is_safe, "{name} is both opened and to be overwritten");
    Ok(())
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
