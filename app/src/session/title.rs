//! Keeping up with which title is running, and giving it its own machine and its place.

use std::path::Path;

use anyhow::Result;
use fiftyway_core::disc::DriveId;
use fiftyway_core::{Config, Model};
use web_time::Instant;

use super::Session;
use crate::formats::medium::Medium;
use crate::formats::names;
use crate::host::titles::Title;
use crate::parts::sockets::Setup;

impl Session {
    /// The title of a tape or a program, if a person is there to come back to it.
    pub(super) fn title_of(&self, medium: &Medium) -> Option<Title> {
        let (name, path) = (medium.name(), medium.address());
        self.attended.then(|| Title::of(&medium.bytes, names::stem(&name), Some(&path)))
    }

    /// That of the disc in drive A. One with nothing to start, such as a blank one, is no title.
    fn title_of_disc(&self, path: Option<&Path>) -> Option<Title> {
        let disc = self.machine.disc(DriveId::A);
        let disc = disc.filter(|_| self.attended && self.autorun.can_start())?;
        let name = self.drive_status(DriveId::A).name.unwrap_or_default();
        Some(Title::of(&disc.to_dsk(), names::stem(&name), path))
    }

    /// Must follow every insertion into drive A, and every ejection.
    pub(super) fn note_disc(&mut self, path: Option<&Path>) {
        self.titles.change_disc(self.title_of_disc(path), &self.machine);
    }

    pub(super) fn note_tape(&mut self, medium: &Medium) {
        if let Some(title) = self.title_of(medium) {
            self.titles.insert(title);
        }
    }

    /// A snapshot has been loaded. It has its own model, but the user may know of a better CRTC.
    pub(super) fn note_snapshot(&mut self, medium: &Medium) -> Result<()> {
        let Some(title) = self.title_of(medium) else { return Ok(()) };
        self.titles.begin(title);
        let config = self.titles.suit_crtc(self.fitted.setup.config);
        self.refit(config).map(drop)
    }

    /// The CPC is starting afresh. Returns whether it has become another, to suit its title.
    pub(super) fn restart_title(&mut self) -> bool {
        self.titles.restart();
        let Setup { config, cartridge, .. } = &self.fitted.setup;
        let needs_keyboard = cartridge.is_none() && !self.titles.current.is_untitled();
        let config = self.titles.suit(*config, |model| match model {
            _ if cartridge.is_some() && !model.is_plus() => Model::Plus6128,
            Model::Gx4000 if needs_keyboard => Model::Plus6128,
            _ => model,
        });
        self.refit(config).unwrap_or_else(|error| {
            self.notices.error(&error);
            false
        })
    }

    fn refit(&mut self, wanted: Config) -> Result<bool> {
        let (setup, mut config) = (self.setup().clone(), self.insisted.apply(wanted));
        if !setup.firmware_files.is_empty() && setup.cartridge.is_none() {
            config.model = setup.config.model;
        }
        if config == setup.config {
            return Ok(false);
        }
        let restored = setup.restored.filter(|_| config.model == setup.config.model);
        config.disc_interface |=
            !config.has_disc_interface() && self.machine.disc(DriveId::A).is_some();
        self.configure(Setup { config, restored, ..setup }).map(|()| true)
    }

    /// Restores a state of `title`. A state of none that is known goes by its disc or cartridge, or is a
    /// title of this `name` in itself.
    pub(crate) fn enter_state(
        &mut self,
        file: &[u8],
        title: Option<Title>,
        name: &str,
    ) -> Result<()> {
        self.keep_place();
        let before = self.setup().config;
        self.restore_state(file)?;
        if self.attended {
            let in_slot = || self.setup().cartridge.as_ref().map(|it| it.title());
            let in_drive = self.title_of_disc(None).or_else(in_slot);
            let title = title.or_else(|| in_drive.clone());
            let title = title.unwrap_or_else(|| Title::of(file, names::stem(name), None));
            self.titles.resume(title, in_drive, before, &self.machine);
        }
        Ok(())
    }

    pub(super) fn serve_title(&mut self) {
        if self.attended {
            if !self.machine.drive(DriveId::A).motor {
                self.titles.follow_disc(&self.machine, &mut self.notices);
            }
            self.titles.places.count_frame(&self.titles.current);
            self.keep_place_if_due(Instant::now());
        }
    }

    pub(crate) fn keep_place_if_due(&mut self, now: Instant) {
        if self.titles.places.is_due(now) {
            self.keep_place();
        }
    }

    /// Must precede whatever ends a title.
    pub(super) fn keep_place(&mut self) {
        self.titles.follow_disc(&self.machine, &mut self.notices);
        if self.titles.places.is_unkept() {
            let state = self.state();
            self.titles.places.keep(self.titles.current.clone(), state, &mut self.notices);
        }
    }
}
