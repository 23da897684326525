//! The files and text that a run leaves behind.

use std::path::{Path, PathBuf, absolute};

use anyhow::{Result, bail, ensure};

use crate::cli::options::{OutputOptions, RunOptions};
use crate::cli::values::Dump;
use crate::desktop::crt;
use crate::formats::kind::Kind;
use crate::host::{files, media, terminal};
use crate::parts::boards::{BoardFile, Role};
use crate::parts::profiler;
use crate::session::Session;

impl OutputOptions {
    pub(crate) fn is_empty(&self) -> bool {
        !self.print_screen && self.paths().next().is_none()
    }

    fn paths(&self) -> impl Iterator<Item = &PathBuf> {
        let pictures = [&self.screenshot, &self.crt_screenshot];
        let others =
            [&self.wav, &self.printer, &self.save_state, &self.save_snapshot, &self.profile];
        pictures.into_iter().chain(others).flatten().chain(self.dump.iter().map(|dump| &dump.path))
    }

    /// The kind of file that `path` is to become, if it is one that can be opened again.
    fn kind_at(&self, path: &PathBuf) -> Option<Kind> {
        let saves = [(&self.save_state, Kind::State), (&self.save_snapshot, Kind::Snapshot)];
        saves.into_iter().find(|(save, _)| save.as_ref() == Some(path)).map(|(_, kind)| kind)
    }
}

impl RunOptions {
    fn opens(&self, path: &Path) -> bool {
        let machine = &self.machine;
        let lists =
            [&machine.files, &machine.firmware, &machine.boards.plugins, &self.debugger.symbols];
        let binary = machine.binary.as_ref().map(|binary| &binary.path);
        let mut inputs = lists.into_iter().flatten().chain(binary).chain(&self.script.file);
        inputs.any(|input| files::is_same(input, path))
    }
}

/// Checks every path, so that a long run is not wasted, and starts the recordings.
pub(super) fn prepare(options: &RunOptions, session: &mut Session) -> Result<()> {
    let outputs = &options.outputs;
    let boards = session.boards.files(&session.machine);
    let mut taken: Vec<PathBuf> = options.machine.record_tape.iter().flat_map(absolute).collect();
    for path in outputs.paths().chain(&options.analyser.vcd).filter(|path| !files::is_stream(path))
    {
        let (name, place) = (path.display(), absolute(path)?);
        files::check_writable(path)?;
        media::refuse_to_replace_media(path)?;
        let kind = Kind::by_content(&media::head_of(path));
        let carries_on = kind.is_some() && kind == outputs.kind_at(path);
        ensure!(carries_on || !options.opens(path), "{name} is both opened and to be overwritten");
        if let Some(file) = boards.iter().find(|file| file.is_at(&place)) {
            bail!("{name} is used by board `{}`, and is not to be overwritten", file.board);
        }
        ensure!(!taken.contains(&place), "two outputs would both be {name}");
        taken.push(place);
    }
    for file in boards.iter().filter(|file| file.role == Role::Replaced) {
        let read = |other: &BoardFile| other.role != Role::Replaced && other.is_at(&file.path);
        ensure!(
            !options.opens(&file.path) && !boards.iter().any(read),
            "{} is both opened and to be overwritten by board `{}`",
            file.path.display(),
            file.board
        );
    }
    if outputs.profile.is_some() {
        session.debugger.keeps_profile = true;
        session.debugger.start_profile(&mut session.machine);
    }
    session.printer.print_to(outputs.printer.as_deref(), &mut session.machine)?;
    outputs.wav.as_ref().map_or(Ok(()), |path| session.recorder.start(path))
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
    results.extend(outputs.profile.iter().map(|path| save_profile(path, session)));
    results
}

/// The table keeps out of the way of a profile that may itself be going to standard output.
fn save_profile(path: &Path, session: &mut Session) -> Result<()> {
    let table = profiler::save(path, &session.machine, &session.debugger, &mut session.notices)?;
    if files::is_stream(path) {
        terminal::say(table);
        return Ok(());
    }
    terminal::print(table)
}

fn save_crt(path: &Path, preset: crt::Preset, session: &Session) -> Result<()> {
    let image = crt::screenshot(session.machine.frame(), &crt::Settings::of(preset))?;
    files::replace(path, &image.png()?)
}

fn save_dump(dump: &Dump, session: &Session) -> Result<()> {
    let ram = (dump.first..=dump.last).map(|address| session.machine.peek_ram(address));
    files::replace(&dump.path, &ram.collect::<Vec<u8>>())
}
