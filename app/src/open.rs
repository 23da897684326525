//! Opens the files that the command line names.

use anyhow::{Result, bail};

use crate::cli::MachineOptions;
use crate::session::Session;

pub(crate) fn files(_session: &mut Session, options: &MachineOptions) -> Result<()> {
    match options.files.first() {
        Some(path) => bail!("{} is no kind of file that Fiftyway opens", path.display()),
        None => Ok(()),
    }
}
