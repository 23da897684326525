//! Boards on the host's side: where they come from, what they reach, and the user's rack.

pub(crate) mod built_in;
mod catalogue;
mod check;
mod command;
mod outside;
mod press;
mod rom;
mod saved;
mod scaffold;
mod spec;
mod streams;
#[cfg(test)]
mod tests;
mod used_files;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Context, Result, bail};
use fiftyway_core::{BoardId, Machine, TStates};

pub(crate) use self::catalogue::Catalogue;
pub(crate) use self::command::Command;
use self::outside::Outside;
use self::press::Press;
pub(crate) use self::rom::RomHeader;
pub(crate) use self::saved::LeftOut;
use self::spec::RomSpec;
pub(crate) use self::spec::{BoardSpec, LAST_SLOT};
pub(crate) use self::used_files::{BoardFile, Role};
use crate::mutex::lock;
use crate::notice::Notices;
use crate::session::Session;

/// The board that `--rom` and the ROM menu fit.
pub(crate) const ROM_BOX: &str = "rom-box";
/// Non-volatile memory is written this often, if it has changed.
const STORE_EVERY: TStates = TStates::from_millis(1000);

#[derive(Debug, Clone, Default, clap::Args)]
#[command(next_help_heading = "Expansion")]
#[group(id = "expansion")]
pub(crate) struct Options {
    /// Put a sideways ROM in a slot from 0 to 251 (repeatable). Try 1=builtin:test.
    #[arg(long = "rom", value_name = "SLOT=FILE")]
    pub(crate) roms: Vec<RomSpec>,

    /// Fit a board (repeatable). `fiftyway boards list` shows them.
    #[arg(long = "board", value_name = "ID[,KEY=VALUE]...")]
    pub(crate) boards: Vec<BoardSpec>,

    /// Load a plugin, which is native code (repeatable).
    #[arg(long = "plugin", value_name = "LIBRARY")]
    pub(crate) plugins: Vec<PathBuf>,

    /// Press a board's button after so many emulated seconds (repeatable).
    #[arg(long = "press", value_name = "ID.BUTTON@SECONDS")]
    pub(crate) presses: Vec<Press>,

    /// Reload libraries, ROM images, discs and programs when their files change.
    #[arg(long)]
    pub(crate) watch: bool,

    /// The window's saved rack. A `--board` takes the place of the saved boards of its kind.
    #[arg(skip)]
    pub(crate) saved: Vec<BoardSpec>,
}

/// The session's part for boards.
#[derive(Default)]
pub(crate) struct Boards {
    /// Loaded when first wanted, so that a bare machine loads no library.
    catalogue: Option<Catalogue>,
    outside: Arc<Outside>,
    stored_at: TStates,
    presses: Vec<(BoardId, Press)>,
    /// What the saved rack has and the running one could not be given.
    pub(crate) left_out: Vec<LeftOut>,
}

impl Boards {
    pub(crate) fn after_frame(&mut self, machine: &mut Machine, notices: &mut Notices) {
        if machine.now().0.abs_diff(self.stored_at.0) >= STORE_EVERY.0 {
            self.stored_at = machine.now();
            self.store(machine);
        }
        self.outside.streams.serve(&self.outside);
        self.pass_on_notices(machine, notices);
    }

    /// Writes each non-volatile memory that has changed.
    pub(crate) fn store(&self, machine: &mut Machine) {
        machine.store_boards().into_iter().for_each(|error| self.outside.warn_once(error));
    }

    /// Must follow every rewind and every loading of a state, as [`Self::store`] must precede it.
    pub(crate) fn after_jump(&self, machine: &mut Machine, notices: &mut Notices) {
        self.outside.set_jumping(true);
        self.store(machine);
        self.outside.set_jumping(false);
        self.pass_on_notices(machine, notices);
    }

    pub(crate) fn flush(&mut self, machine: &mut Machine, notices: &mut Notices) -> Result<()> {
        let errors = [machine.store_boards(), self.outside.streams.flush()].concat();
        self.pass_on_notices(machine, notices);
        if !errors.is_empty() {
            bail!(errors.join("\n"));
        }
        Ok(())
    }

    fn pass_on_notices(&self, machine: &mut Machine, notices: &mut Notices) {
        self.outside.pass_on_notices(notices);
        for notice in machine.take_notices() {
            if notice.warning { notices.warn(notice.text) } else { notices.info(notice.text) }
        }
    }
}

impl Session {
    /// Loads the plugins, and fits the boards and ROMs, that the command line names.
    pub(crate) fn apply_board_options(&mut self, options: &Options) -> Result<()> {
        self.watcher.switch(options.watch);
        if options.watch || !options.plugins.is_empty() {
            let catalogue = Catalogue::load(&options.plugins, options.watch, &mut self.notices)?;
            self.boards.catalogue = Some(catalogue);
        }
        let is_replaced = |saved: &BoardSpec| options.boards.iter().any(|new| new.id == saved.id);
        self.restore_rack(options.saved.iter().filter(|saved| !is_replaced(saved)));
        for board in &options.boards {
            self.fit_board(board)?;
        }
        for (index, RomSpec { slot, path }) in options.roms.iter().enumerate() {
            if options.roms[..index].iter().any(|earlier| earlier.slot == *slot) {
                bail!("--rom names slot {slot} twice");
            }
            self.set_rom(*slot, Some(path))?;
        }
        for press in &options.presses {
            self.boards.presses.push((press.board(&self.machine)?, press.clone()));
        }
        self.machine.clashes().into_iter().for_each(|clash| self.notices.warn(clash));
        self.warn_of_shared_memory_files();
        Ok(())
    }

    /// Presses the buttons whose time has come.
    pub(crate) fn serve_presses(&mut self) {
        let elapsed = self.elapsed();
        for (board, press) in
            self.boards.presses.extract_if(.., |(_, press)| press.after <= elapsed)
        {
            if let Err(error) = self.machine.press_board(board, &press.button) {
                self.notices.warn(error);
            }
        }
    }

    /// Makes each board from this library anew, from the library as it is now.
    pub(crate) fn reload_library(&mut self, library: &Path) -> Result<()> {
        let kinds = self.catalogue().reload(library)?;
        let theirs = self.machine.boards().filter(|board| board.kind().library() == Some(library));
        for (board, old) in
            theirs.map(|board| (board.id(), board.kind().clone())).collect::<Vec<_>>()
        {
            let new = kinds.iter().find(|new| new.id() == old.id());
            let new = new.with_context(|| {
                format!("{} no longer has a board `{}`", library.display(), old.id())
            })?;
            self.machine.replace_board(board, new)?;
        }
        Ok(())
    }

    /// Every kind of board that can be fitted.
    pub(crate) fn catalogue(&mut self) -> &mut Catalogue {
        self.boards.catalogue.get_or_insert_with(|| Catalogue::installed(&mut self.notices))
    }

    /// Fits a board at the end of the rack.
    pub(crate) fn fit_board(&mut self, spec: &BoardSpec) -> Result<BoardId> {
        let kind = self.catalogue().find(&spec.id)?.clone();
        let settings = spec.settings.iter().map(|(key, value)| (key.as_str(), value.as_str()));
        let fitted = self.machine.fit_board(&kind, settings, self.boards.outside.clone());
        self.boards.pass_on_notices(&mut self.machine, &mut self.notices);
        self.follow_ddi_1()?;
        Ok(fitted?)
    }

    /// The rack, in a form that [`Self::fit_board`] can build again from any folder.
    pub(crate) fn rack(&self) -> Vec<BoardSpec> {
        self.machine.boards().map(BoardSpec::from).collect()
    }

    /// Puts a ROM image in a slot of the ROM box, fitting one if need be, or empties the slot. The
    /// firmware finds a new ROM at the next reset.
    pub(crate) fn set_rom(&mut self, slot: u8, path: Option<&Path>) -> Result<()> {
        let text = path.map_or(Some(""), Path::to_str).context("a ROM's path must be Unicode")?;
        let key = format!("rom{slot}");
        let fitted = self.machine.boards().find(|board| board.kind().id() == ROM_BOX);
        if let Some(rom_box) = fitted.map(fiftyway_core::FittedBoard::id) {
            self.machine.set_board(rom_box, &key, text)?;
            self.boards.pass_on_notices(&mut self.machine, &mut self.notices);
        } else if path.is_some() {
            let settings = [(key, text.to_owned())].into();
            self.fit_board(&BoardSpec { id: ROM_BOX.to_owned(), settings })?;
        }
        Ok(())
    }

    /// The file in a slot of the ROM box, and what its header says.
    pub(crate) fn rom(&self, slot: u8) -> Option<(PathBuf, RomHeader)> {
        let rom_box = self.machine.boards().find(|board| board.kind().id() == ROM_BOX)?;
        let key = format!("rom{slot}");
        let (_, path) = rom_box.settings().find(|&(other, _)| other == key)?;
        Some((path.into(), self.boards.outside.rom_header(path)?))
    }

    /// The first slot that every firmware searches and that no board answers to.
    pub(crate) fn free_rom_slot(&self) -> Option<u8> {
        (1..=6).find(|&slot| self.machine.boards().all(|board| board.roms().all(|rom| rom != slot)))
    }
}
