//! Where the program keeps its own files. None of these folders need exist yet.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use directories::ProjectDirs;

/// Settings.
pub(crate) fn config_folder() -> Result<PathBuf> {
    home_or(ProjectDirs::config_dir)
}

/// Everything but settings.
pub(crate) fn data_folder() -> Result<PathBuf> {
    home_or(ProjectDirs::data_dir)
}

pub(crate) fn firmware_folder() -> Result<PathBuf> {
    Ok(data_folder()?.join("firmware"))
}

pub(crate) fn plugin_folder() -> Result<PathBuf> {
    Ok(data_folder()?.join("plugins"))
}

pub(crate) fn state_folder() -> Result<PathBuf> {
    Ok(data_folder()?.join("states"))
}

fn home_or(usual: fn(&ProjectDirs) -> &Path) -> Result<PathBuf> {
    let home = std::env::var_os("FIFTYWAY_HOME").filter(|home| !home.is_empty());
    home.map(PathBuf::from)
        .or_else(|| ProjectDirs::from("", "", "Fiftyway").map(|dirs| usual(&dirs).to_owned()))
        .context("this account has no home folder: set FIFTYWAY_HOME")
}
