//! Which machine it is, and the ROMs in its sockets.

use std::path::PathBuf;
use std::sync::Arc;

use anyhow::Result;
use fiftyway_core::state::State;
use fiftyway_core::{Config, Firmware, Font, Machine};

use super::reader::Reader;
use super::typist::Typist;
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
    /// The very ROMs that a state was saved with, where nothing above would give them.
    pub(crate) restored: Option<Arc<Images>>,
}

impl Setup {
    /// The ROMs that this machine would have.
    fn images(&self, library: &Library) -> Result<Images> {
        if let Some(images) = &self.restored {
            return Ok(Images::clone(images));
        }
        let named = Images::read(&self.firmware_files)?;
        if self.free_firmware {
            return Ok(named.complete_freely());
        }
        Ok(named.complete(library, self.config.model, self.language)?)
    }

    /// Fits these images in place of installed ones. An OS of Amstrad's implies its own model.
    pub(crate) fn with_firmware(mut self, mut files: Vec<PathBuf>) -> Result<Self> {
        let free_firmware = files.iter().any(|file| file.as_os_str() == FREE);
        files.retain(|file| file.as_os_str() != FREE);
        if let Some((model, _)) = Images::read(&files)?.origin() {
            self.config.model = model;
        }
        Ok(Self { firmware_files: files, free_firmware, restored: None, ..self })
    }

    /// The state's machine with this firmware, or with any that suits it better: installed, built in,
    /// or in the state itself.
    pub(crate) fn for_state(&self, state: &State) -> Result<Self> {
        let (library, config) = (Library::open()?, state.config());
        let present = Self { config, ..self.clone() };
        let installed = Language::ALL.map(|language| Self { config, language, ..Self::default() });
        let free = Self { config, free_firmware: true, ..Self::default() };
        let mut setups = [vec![present.clone()], installed.into(), vec![free]].concat();
        let images = |setup: &Self| setup.images(&library).ok();
        // Ours may have changed since, and a disc ROM may have come where there was none.
        let mended: Vec<Self> = (setups.iter())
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
        let is_installed = [setup.language, Language::English]
            .iter()
            .any(|&language| library.has_firmware(model, language));
        let has_os = setup.restored.is_some()
            || !Images::read(&setup.firmware_files)?.firmware().os.is_empty();
        if !is_installed && !has_os && !setup.free_firmware {
            // From now on, so that installing Amstrad's changes nothing under a running program.
            setup.free_firmware = true;
            notices.info(format!("Using Fiftyway's own firmware; `fiftyway firmware fetch` gets Amstrad's for the CPC {model}"));
        }
        let images = setup.images(&library)?;
        let is_free = !images.free().os.is_empty();
        let asked = if is_free { Language::English } else { setup.language };
        let language = images.origin().map_or(asked, |(_, language)| language);
        if language != asked && setup.firmware_files.is_empty() {
            notices.warn(format!("no {asked} firmware is installed for the CPC {model}"));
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
        let font = Font::of(images.firmware().os).or_else(|| Font::of(usual()?.firmware().os));
        Ok(Self { setup, images, reader: Reader { font, language } })
    }

    pub(crate) fn typist(&self) -> Typist {
        Typist::new(self.firmware().os)
    }

    /// The machine as it is now, with copies of those of its ROMs that are ours.
    pub(crate) fn state(&self, machine: &mut Machine) -> State {
        machine.state().carrying(self.images.free())
    }

    pub(crate) fn firmware(&self) -> Firmware<'_> {
        self.images.firmware()
    }
}
