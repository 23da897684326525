//! Where the program keeps its own files. None of these folders need exist yet.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use directories::{ProjectDirs, UserDirs};

use crate::host::IN_BROWSER;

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

/// Among the user's pictures, where the platform has a folder for them.
pub(crate) fn screenshot_folder() -> Result<PathBuf> {
    let user = UserDirs::new().filter(|_| home().is_none());
    match user.as_ref().and_then(UserDirs::picture_dir) {
        Some(pictures) => Ok(pictures.join("Fiftyway")),
        None => Ok(data_folder()?.join("screenshots")),
    }
}

fn home() -> Option<PathBuf> {
    if IN_BROWSER {
        return Some("/fiftyway".into());
    }
    std::env::var_os("FIFTYWAY_HOME").filter(|home| !home.is_empty()).map(PathBuf::from)
}

fn home_or(usual: fn(&ProjectDirs) -> &Path) -> Result<PathBuf> {
    home()
        .or_else(|| ProjectDirs::from("", "", "Fiftyway").map(|dirs| usual(&dirs).to_owned()))
        .context("this account has no home folder: set FIFTYWAY_HOME")
}
