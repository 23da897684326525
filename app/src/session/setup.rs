//! Which machine a session runs.

use std::path::PathBuf;

use anyhow::Result;
use fiftyway_core::{Config, Firmware, Font};

use crate::cli::MachineOptions;
use crate::firmware::{Images, Language, Library};
use crate::notice::Notices;
use crate::typing::Typist;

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
    pub(super) fn images(&self, library: &Library) -> Result<Images> {
        Ok(Images::read(&self.firmware_files)?.complete(
            library,
            self.config.model,
            self.language,
        )?)
    }

    /// Applies the command line, among whose files are the lower ROMs `opened`. An OS of Amstrad's
    /// implies its own model.
    pub(super) fn with_options(
        mut self,
        options: &MachineOptions,
        opened: Vec<PathBuf>,
    ) -> Result<Self> {
        let config = &mut self.config;
        let named = [opened, options.firmware.clone()].concat();
        if !named.is_empty() {
            let origin = Images::read(&named)?.origin();
            self.firmware_files = named;
            config.model = origin.map_or(config.model, |(model, _)| model);
        }
        config.model = options.model.unwrap_or(config.model);
        config.crtc = options.crtc.unwrap_or(config.crtc);
        config.refresh = options.refresh.unwrap_or(config.refresh);
        Ok(self)
    }
}

/// A set-up, with the ROMs that were found for it.
pub(super) struct Fitted {
    pub(super) setup: Setup,
    images: Images,
    pub(super) language: Language,
    pub(super) font: Option<Font>,
}

impl Fitted {
    pub(super) fn choose(setup: Setup, notices: &mut Notices) -> Result<Self> {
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
        Ok(Self { setup, images, language, font })
    }

    pub(super) fn typist(&self) -> Typist {
        Typist::new(self.firmware().os, self.firmware().basic)
    }

    pub(super) fn firmware(&self) -> Firmware<'_> {
        self.images.firmware()
    }
}
