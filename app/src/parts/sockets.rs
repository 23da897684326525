//! Which machine it is, and the ROMs in its sockets.

use std::path::PathBuf;
use std::sync::Arc;

use anyhow::Result;
use fiftyway_core::state::State;
use fiftyway_core::{Config, Firmware, Font, Machine, Model};

use super::cartridge::Cartridge;
use super::reader::Reader;
use super::typist::Typist;
use crate::formats::model;
use crate::formats::text::Language;
use crate::host::firmware::{FREE, Images, Library};
use crate::host::notice::Notices;

/// The machine that the user asks for.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(crate) struct Setup {
    pub(crate) config: Config,
    pub(crate) language: Language,
    /// Images to fit in place of installed ones.
    pub(crate) firmware_files: Vec<PathBuf>,
    /// Whether the other sockets have our own ROMs.
    pub(crate) free_firmware: bool,
    /// The model for which those were taken only because Amstrad's are not installed.
    pub(crate) stands_in_for: Option<Model>,
    /// What is in a Plus's slot, in place of all those ROMs.
    pub(crate) cartridge: Option<Arc<Cartridge>>,
    /// The very ROMs that a state was saved with, where nothing above would give them.
    pub(crate) restored: Option<Arc<Images>>,
}

impl Setup {
    /// The ROMs that this machine would have.
    fn images(&self, library: &Library) -> Result<Images> {
        if let Some(cartridge) = self.cartridge.as_ref().filter(|_| self.config.model.is_plus()) {
            return Ok(Images::of_cartridge(cartridge.image.clone()));
        }
        if let Some(images) = &self.restored {
            return Ok(Images::clone(images));
        }
        let named = Images::read(&self.firmware_files)?;
        if self.free_firmware {
            return Ok(named.complete_freely());
        }
        Ok(named.complete(library, self.config.model, self.language)?)
    }

    /// Whether the user has named all that the machine needs to start.
    fn has_os(&self) -> Result<bool> {
        let has_roms = self.cartridge.is_some() || self.restored.is_some();
        Ok(has_roms || !Images::read(&self.firmware_files)?.os().is_empty())
    }

    /// Fits these images in place of installed ones. An OS of Amstrad's implies its own model.
    pub(crate) fn with_firmware(mut self, mut files: Vec<PathBuf>) -> Result<Self> {
        let free_firmware = files.iter().any(|file| file.as_os_str() == FREE);
        files.retain(|file| file.as_os_str() != FREE);
        if let Some((model, _)) = Images::read(&files)?.origin() {
            self.config.model = model;
        }
        (self.stands_in_for, self.cartridge) = (None, None);
        Ok(Self { firmware_files: files, free_firmware, restored: None, ..self })
    }

    /// The state's machine with this firmware, or with any that suits it better: installed, built in,
    /// or in the state itself.
    pub(crate) fn for_state(&self, state: &State) -> Result<Self> {
        let (library, config) = (Library::open()?, state.config());
        let present = Self { config, ..self.clone() };
        let (pages, name) = (state.carried().cartridge, state.labels().cartridge.as_deref());
        let carried = (!pages.is_empty()).then(|| Cartridge::carried(name, pages));
        let with_carried = Self { cartridge: carried, ..present.clone() };
        let installed = Language::ALL.map(|language| Self { config, language, ..Self::default() });
        let free = Self { config, free_firmware: true, ..Self::default() };
        let mut setups =
            [vec![present.clone(), with_carried], installed.into(), vec![free]].concat();
        let images = |setup: &Self| setup.images(&library).ok();
        // Ours may have changed since, and a disc ROM may have come where there was none.
        let mended: Vec<Self> = (setups.iter().filter(|setup| setup.cartridge.is_none()))
            .filter_map(|setup| Some((setup, images(setup)?)))
            .flat_map(|(setup, images)| {
                [images.clone().with_free(state.carried()), images.without_disc_rom()].map(
                    |images| {
                        let free_firmware = !images.free().os.is_empty();
                        Self { restored: Some(images.into()), free_firmware, ..setup.clone() }
                    },
                )
            })
            .collect();
        setups.extend(mended);
        let suits = |setup: &Self| images(setup).is_some_and(|found| state.suits(found.firmware()));
        Ok(setups.into_iter().find(suits).unwrap_or(present))
    }
}

/// A set-up, with the ROMs that were found for it.
pub(crate) struct Fitted {
    pub(crate) setup: Setup,
    images: Images,
    /// In the language of the OS, which may not be the one that was asked for.
    pub(crate) reader: Reader,
}

impl Fitted {
    pub(crate) fn choose(mut setup: Setup, notices: &mut Notices) -> Result<Self> {
        let (library, model) = (Library::open()?, setup.config.model);
        let name = model::name(model);
        setup.cartridge.take_if(|_| !model.is_plus());
        if setup.stands_in_for.take_if(|other| other.is_plus() != model.is_plus()).is_some() {
            setup.free_firmware = false;
        }
        let is_installed = [setup.language, Language::English]
            .iter()
            .any(|&language| library.has_firmware(model, language));
        if !setup.has_os()? && !is_installed && !setup.free_firmware {
            // From now on, so that installing Amstrad's changes nothing under a running program.
            (setup.free_firmware, setup.stands_in_for) = (true, Some(model));
            notices.info(format!("Using Fiftyway's own firmware; `fiftyway firmware fetch` gets Amstrad's for the {name}"));
        }
        let images = setup.images(&library)?;
        let is_free = !images.free().os.is_empty();
        let asked = if is_free || model.is_plus() { Language::English } else { setup.language };
        let language = images.origin().map_or(asked, |(_, language)| language);
        if language != asked && setup.firmware_files.is_empty() {
            notices.warn(format!("no {asked} firmware is installed for the {name}"));
        }
        if setup.config.has_disc_interface()
            && !setup.free_firmware
            && !images.free().disc.is_empty()
        {
            notices.info("Using Fiftyway's own disc ROM; `fiftyway firmware fetch` gets AMSDOS");
        }
        if let Some([os, basic]) = images.mismatch() {
            notices.warn(format!("the CPC {basic}'s BASIC may not run with the CPC {os}'s OS"));
        }
        // A ROM that has no font table may still draw with a copy of the usual one.
        let usual = || Images::default().complete(&library, model, language).ok();
        let font = Font::of(images.os()).or_else(|| Font::of(usual()?.os()));
        Ok(Self { setup, images, reader: Reader { font, language } })
    }

    pub(crate) fn typist(&self) -> Typist {
        Typist::new(self.images.os())
    }

    /// The machine as it is now, with copies of those of its ROMs that are ours, or of its cartridge.
    pub(crate) fn state(&self, machine: &mut Machine) -> State {
        let cartridge = self.setup.cartridge.as_deref();
        machine.labels_mut().cartridge = cartridge.map(|it| it.name.clone());
        machine
            .state()
            .carrying(cartridge.map_or(self.images.free(), |it| Firmware::cartridge(it.to_carry())))
    }

    pub(crate) fn firmware(&self) -> Firmware<'_> {
        self.images.firmware()
    }
}
