//! The user's rack: where its boards come from, and what they reach.

mod folder;
mod new_roms;
mod press;
mod saved;
mod slots;
mod spec;
mod used_files;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Context, Result, bail};
use fiftyway_core::{BoardId, Machine, TStates};

pub(crate) use self::folder::WRITABLE;
use self::new_roms::NewRoms;
pub(crate) use self::press::Press;
pub(crate) use self::saved::LeftOut;
pub(crate) use self::spec::{BoardSpec, LAST_SLOT, RomSpec};
pub(crate) use self::used_files::{BoardFile, Role};
use crate::formats::rom::RomHeader;
use crate::formats::text::Language;
use crate::host::notice::Notices;
use crate::host::outside::{Outside, Sealed};
use crate::host::paper::Paper;
use crate::host::plugins::{Catalogue, Copies};

/// The board that `--rom` and the ROM menu fit.
pub(crate) const ROM_BOX: &str = "rom-box";
/// The board that stands for the disc interface that the 664 and 6128 have built in.
const DDI_1: &str = "ddi-1";
/// Non-volatile memory is written this often, if it has changed.
const STORE_EVERY: TStates = TStates::from_millis(1000);

/// What is to be fitted at the start.
#[derive(Debug, Clone, Default)]
pub(crate) struct Options {
    pub(crate) plugins: Vec<PathBuf>,
    /// The window's saved rack. Each of `boards` takes the place of the saved boards of its kind.
    pub(crate) saved: Vec<BoardSpec>,
    pub(crate) boards: Vec<BoardSpec>,
    pub(crate) roms: Vec<RomSpec>,
    pub(crate) presses: Vec<Press>,
    /// Whether libraries and other files are reloaded when they change.
    pub(crate) watch: bool,
}

#[derive(Default)]
pub(crate) struct Boards {
    /// Loaded when first wanted, so that a bare machine loads no library.
    catalogue: Option<Catalogue>,
    copies: Copies,
    outside: Arc<Outside>,
    stored_at: TStates,
    /// Whether the boards' clock shows the real time.
    is_attended: bool,
    had_ddi_1: bool,
    presses: Vec<(BoardId, Press)>,
    /// What the saved rack has and the running one could not be given.
    pub(crate) left_out: Vec<LeftOut>,
    pub(crate) new_roms: NewRoms,
}

impl Boards {
    /// For a user who may turn on reloading at any time, and whose rack prints day after day.
    pub(crate) fn attend(&mut self, paper: &Paper) {
        self.outside.paper.get_or_init(|| paper.clone());
        self.copies = Copies::Users;
        self.outside.streams.spare_earlier();
        self.is_attended = true;
        self.outside.clock.correct(TStates(0));
    }

    /// Keeps what the CPC writes out of the files of hard discs.
    pub(crate) fn discard_writes(&self) {
        self.outside.images.discard_writes();
    }

    /// What the boards of a scratch copy of the machine reach.
    pub(crate) fn sealed(&self) -> Sealed {
        self.outside.sealed()
    }

    pub(crate) fn after_reset(&mut self) {
        self.new_roms.after_reset();
        self.outside.images.after_reset();
    }

    /// `elapsed` is how long the machine has run, which says when a button is due.
    pub(crate) fn serve(&mut self, elapsed: TStates, machine: &mut Machine, notices: &mut Notices) {
        for (board, press) in self.presses.extract_if(.., |(_, press)| press.after <= elapsed) {
            machine.press_board(board, &press.button).unwrap_or_else(|error| notices.warn(error));
        }
        if machine.now().0.abs_diff(self.stored_at.0) >= STORE_EVERY.0 {
            self.stored_at = machine.now();
            self.warn_of_misplaced_roms(machine);
            self.store(machine);
            self.outside.images.retry();
        }
        if self.is_attended && machine.boards().len() > 0 {
            self.outside.clock.correct(machine.now());
        }
        self.outside.streams.serve(&self.outside.bulletin);
        self.pass_on_notices(machine, notices);
    }

    /// Says whose characters the text in boards' folders is to be read in.
    pub(crate) fn set_language(&self, language: Language) {
        self.outside.folders.set_language(language);
    }

    /// Writes each non-volatile memory that has changed.
    pub(crate) fn store(&self, machine: &mut Machine) {
        machine.store_boards().into_iter().for_each(|error| self.outside.bulletin.warn_once(error));
    }

    /// Must follow every rewind and every loading of a state, as [`Self::store`] must precede it.
    pub(crate) fn after_jump(&self, machine: &mut Machine, notices: &mut Notices) {
        self.outside.set_jumping(true);
        self.store(machine);
        self.outside.set_jumping(false);
        self.pass_on_notices(machine, notices);
    }

    pub(crate) fn flush(&mut self, machine: &mut Machine, notices: &mut Notices) -> Result<()> {
        let Outside { streams, images, .. } = &*self.outside;
        let errors = [machine.store_boards(), streams.flush(), images.flush()].concat();
        self.pass_on_notices(machine, notices);
        if !errors.is_empty() {
            bail!(errors.join("\n"));
        }
        Ok(())
    }

    pub(crate) fn pass_on_notices(&self, machine: &mut Machine, notices: &mut Notices) {
        self.outside.bulletin.pass_on(notices);
        self.outside.images.pass_on(notices);
        for notice in machine.take_notices() {
            if notice.warning { notices.warn(notice.text) } else { notices.info(notice.text) }
        }
    }

    /// Loads the plugins, and fits the boards and ROMs.
    pub(crate) fn fit_all(
        &mut self,
        options: &Options,
        machine: &mut Machine,
        notices: &mut Notices,
    ) -> Result<()> {
        if options.watch || !options.plugins.is_empty() {
            let copies = if options.watch { Copies::All } else { self.copies };
            let catalogue = Catalogue::load(&options.plugins, copies, notices)?;
            self.catalogue = Some(catalogue);
        }
        let is_replaced = |saved: &BoardSpec| options.boards.iter().any(|new| new.id == saved.id);
        self.restore(options.saved.iter().filter(|saved| !is_replaced(saved)), machine, notices);
        for board in &options.boards {
            self.fit(board, machine, notices)?;
        }
        for (index, RomSpec { slot, path }) in options.roms.iter().enumerate() {
            if options.roms[..index].iter().any(|earlier| earlier.slot == *slot) {
                bail!("--rom names slot {slot} twice");
            }
            self.set_rom(*slot, Some(path), machine, notices)?;
        }
        for press in &options.presses {
            self.presses.push((press.board(machine)?, press.clone()));
        }
        machine.clashes().into_iter().for_each(|clash| notices.warn(clash));
        self.warn_of_shared_memory_files(machine, notices);
        Ok(())
    }

    /// Makes each board from this library anew, from the library as it is now.
    pub(crate) fn reload(
        &mut self,
        library: &Path,
        machine: &mut Machine,
        notices: &mut Notices,
    ) -> Result<()> {
        let kinds = self.catalogue(notices).reload(library)?;
        let theirs = machine.boards().filter(|board| board.kind().library() == Some(library));
        for (board, old) in
            theirs.map(|board| (board.id(), board.kind().clone())).collect::<Vec<_>>()
        {
            let new = kinds.iter().find(|new| new.id() == old.id());
            let new = new.with_context(|| {
                format!("{} no longer has a board `{}`", library.display(), old.id())
            })?;
            machine.replace_board(board, new)?;
        }
        Ok(())
    }

    /// Every kind of board that can be fitted.
    pub(crate) fn catalogue(&mut self, notices: &mut Notices) -> &mut Catalogue {
        self.catalogue.get_or_insert_with(|| Catalogue::installed(self.copies, notices))
    }

    /// Fits a board at the end of the rack.
    pub(crate) fn fit(
        &mut self,
        spec: &BoardSpec,
        machine: &mut Machine,
        notices: &mut Notices,
    ) -> Result<BoardId> {
        let kind = self.catalogue(notices).find(&spec.id)?.clone();
        let fitted = machine.fit_board(&kind, spec.pairs(), self.outside.clone());
        self.pass_on_notices(machine, notices);
        Ok(fitted?)
    }

    /// Whether there is a DDI-1, if it has joined or left the rack since this was last asked.
    pub(crate) fn ddi_1_news(&mut self, machine: &Machine) -> Option<bool> {
        let is_fitted = machine.boards().any(|board| board.kind().id() == DDI_1);
        (std::mem::replace(&mut self.had_ddi_1, is_fitted) != is_fitted).then_some(is_fitted)
    }

    /// Puts a ROM image in a slot of the ROM box, fitting one if need be, or empties the slot. The
    /// firmware finds a new ROM at the next reset.
    pub(crate) fn set_rom(
        &mut self,
        slot: u8,
        path: Option<&Path>,
        machine: &mut Machine,
        notices: &mut Notices,
    ) -> Result<()> {
        let text = path.map_or(Some(""), Path::to_str).context("a ROM's path must be Unicode")?;
        let key = format!("rom{slot}");
        let fitted = machine.boards().find(|board| board.kind().id() == ROM_BOX);
        if let Some(rom_box) = fitted.map(fiftyway_core::FittedBoard::id) {
            machine.set_board(rom_box, &key, text)?;
            self.pass_on_notices(machine, notices);
        } else if path.is_some() {
            let settings = [(key, text.to_owned())].into();
            self.fit(&BoardSpec { id: ROM_BOX.to_owned(), settings }, machine, notices)?;
        }
        Ok(())
    }

    /// The file in a slot of the ROM box, and what its header says.
    pub(crate) fn rom(&self, slot: u8, machine: &Machine) -> Option<(PathBuf, RomHeader)> {
        let rom_box = machine.boards().find(|board| board.kind().id() == ROM_BOX)?;
        let key = format!("rom{slot}");
        let (_, path) = rom_box.settings().find(|&(other, _)| other == key)?;
        Some((path.into(), self.outside.rom_header(path)?))
    }

    /// The first slot that every firmware searches and that no board answers to.
    pub(crate) fn free_rom_slot(machine: &Machine) -> Option<u8> {
        (1..=6).find(|&slot| machine.boards().all(|board| board.roms().all(|rom| rom != slot)))
    }
}
