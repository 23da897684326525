//! Cartridges: one makes the machine a Plus, and stands aside for software that needs BASIC.

use anyhow::{Result, ensure};
use fiftyway_core::{Config, Machine, Model, Stop, TStates};

use super::Session;
use crate::formats::medium::Medium;
use crate::parts::cartridge::Cartridge;
use crate::parts::sockets::Setup;

/// A cartridge that has not shown BASIC's prompt after so many frames has another purpose.
const LONGEST_START: u32 = 200;
/// The menu is looked for once a second.
const SCANS_PER_LOOK: u64 = 50;

impl Session {
    /// Switches off, puts a cartridge in the slot, and switches on. A CPC becomes a Plus for it.
    pub(crate) fn open_cartridge(&mut self, medium: &Medium) -> Result<()> {
        let cartridge = Cartridge::read(medium, &mut self.notices)?;
        let (mut setup, title) = (self.setup().clone(), self.attended.then(|| cartridge.title()));
        let before = setup.config;
        setup.config.model = self.insisted.model_for_cartridge(before.model)?;
        self.configure(Setup { cartridge: Some(cartridge), restored: None, ..setup })?;
        if let Some(title) = title {
            self.titles.insert_cartridge(title, before);
        }
        self.page_out_dandanator()?;
        self.power_cycle();
        Ok(())
    }

    /// Switches off, takes the cartridge out, and switches the usual machine on.
    pub(crate) fn eject_cartridge(&mut self) -> Result<()> {
        self.keep_place();
        self.reconfigure(Setup { cartridge: None, ..self.setup().clone() })
    }

    /// Clears away any cartridge or Dandanator that would keep a disc, a tape or a program from starting.
    pub(super) fn make_way_for_basic(&mut self) -> Result<()> {
        self.page_out_dandanator()?;
        let Some(cartridge) = self.setup().cartridge.clone().filter(|_| !self.reaches_basic())
        else {
            return Ok(());
        };
        self.configure(Setup { cartridge: None, ..self.setup().clone() })?;
        self.notices.info(format!("Took {} out, since it has no BASIC", cartridge.name));
        Ok(())
    }

    /// Whether the machine would come to BASIC's prompt. Many a game's cartridge holds the firmware
    /// too, so this is found by trying.
    pub(super) fn reaches_basic(&self) -> bool {
        if self.setup().cartridge.is_none() {
            return true;
        }
        let mut typist = self.fitted.typist();
        let mut spare = Machine::new(Config::new(Model::Plus6128), self.fitted.firmware());
        typist.knows_firmware()
            && (0..LONGEST_START).any(|_| {
                while spare.run_until(TStates::NEVER) != Stop::Frame {}
                typist.pass_menu();
                typist.tick(&mut spare);
                self.reader().finds("Ready", spare.frame())
            })
    }

    /// The host's own F1 and F2 are the window's, so a person at a Plus's menu is told once what to press.
    pub(super) fn explain_menu(&mut self) {
        let is_idle = self.attended && self.titles.current.is_untitled() && !self.is_typing();
        if is_idle
            && !self.knows_menu
            && self.machine.keyboard_scans().is_multiple_of(SCANS_PER_LOOK)
            && self.typist.sees_menu(&self.machine)
        {
            self.knows_menu = true;
            self.notices.info("The Plus's f1 and f2 are 1 and 2 on the keypad, or Alt+1 and Alt+2");
        }
    }

    /// A GX4000 has no keyboard, drive or deck, and becomes a 6128 Plus for whatever needs them.
    pub(super) fn leave_console(&mut self) -> Result<()> {
        let mut setup = self.setup().clone();
        if setup.config.model == Model::Gx4000 {
            ensure!(self.insisted.model != Some(Model::Gx4000), "a GX4000 takes only cartridges");
            setup.config.model = Model::Plus6128;
            self.configure(setup)?;
            self.machine.power_on(self.fitted.setup.config, self.fitted.firmware());
            self.notices.info("A GX4000 takes only cartridges, so this is now a 6128 Plus");
        }
        Ok(())
    }
}
