//! The DDI-1, which shares the disc controller that the 664 and 6128 have built in.

use anyhow::{Context, Result};

use crate::session::Session;

/// The board that stands for it in the rack.
const BOARD: &str = "ddi-1";

impl Session {
    /// Gives a 464 the interface that a disc needs. Its firmware finds the ROM only when it starts.
    pub(super) fn fit_disc_interface(&mut self) -> Result<()> {
        let mut setup = self.setup().clone();
        if !setup.config.has_disc_interface() {
            setup.config.disc_interface = true;
            self.reconfigure(setup).context("cannot fit a DDI-1 disc interface")?;
            self.notices.info("Fitted a DDI-1 disc interface to the 464");
        }
        Ok(())
    }

    /// Switches the controller and its ROM on or off when the board joins or leaves the rack.
    pub(crate) fn follow_ddi_1(&mut self) -> Result<()> {
        let is_fitted = self.machine.boards().any(|board| board.kind().id() == BOARD);
        if std::mem::replace(&mut self.drives.ddi_1_is_fitted, is_fitted) != is_fitted {
            let mut setup = self.setup().clone();
            setup.config.disc_interface = is_fitted;
            self.configure(setup).context("cannot fit a DDI-1 disc interface")?;
        }
        Ok(())
    }
}
