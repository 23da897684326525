//! Which machine it is, and the ROMs in its sockets.

use std::path::PathBuf;

use anyhow::Result;
use fiftyway_core::state::State;
use fiftyway_core::{Config, Firmware, Font};

use super::reader::Reader;
use super::typist::Typist;
use crate::formats::text::Language;
use crate::host::firmware::{Images, Library};
use crate::host::notice::Notices;

/// The machine that the user asks for.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(crate) struct Setup {
    pub(crate) config: Config,
    pub(crate) language: Language,
    /// Images to fit in place of installed ones.
    pub(crate) firmware_files: Vec<PathBuf>,
}

impl Setup {
    /// The ROMs that this machine would have.
    fn images(&self, library: &Library) -> Result<Images> {
        Ok(Images::read(&self.firmware_files)?.complete(
            library,
            self.config.model,
            self.language,
        )?)
    }

    /// Fits these images in place of installed ones. An OS of Amstrad's implies its own model.
    pub(crate) fn with_firmware(mut self, files: Vec<PathBuf>) -> Result<Self> {
        if let Some((model, _)) = Images::read(&files)?.origin() {
            self.config.model = model;
        }
        Ok(Self { firmware_files: files, ..self })
    }

    /// The state's machine with this firmware, or with any installed that suits it better.
    pub(crate) fn for_state(&self, state: &State) -> Result<Self> {
        let (library, config) = (Library::open()?, state.config());
        let present = Self { config, ..self.clone() };
        let suits = |setup: &Self| {
            setup.images(&library).is_ok_and(|images| state.suits(images.firmware()))
        };
        let installed =
            Language::ALL.map(|language| Self { config, language, firmware_files: Vec::new() });
        Ok([present.clone()].into_iter().chain(installed).find(suits).unwrap_or(present))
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
    pub(crate) fn choose(setup: Setup, notices: &mut Notices) -> Result<Self> {
        let (library, model) = (Library::open()?, setup.config.model);
        let images = setup.images(&library)?;
        let language = images.origin().map_or(setup.language, |(_, language)| language);
        if language != setup.language && setup.firmware_files.is_empty() {
            let wanted = setup.language;
            notices.warn(format!("no {wanted} firmware is installed for the CPC {model}"));
        }
        if setup.config.has_disc_interface() && images.firmware().disc.is_empty() {
            notices.warn("the AMSDOS ROM is not installed: run `fiftyway firmware fetch`");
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

    pub(crate) fn firmware(&self) -> Firmware<'_> {
        self.images.firmware()
    }
}
