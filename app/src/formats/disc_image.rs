//! Discs, as the bytes of image files.

use std::path::Path;

use anyhow::{Result, bail};
use fiftyway_core::disc::{Container, Disc};

/// The container that the ending of `path` stands for, if it stands for one.
pub(crate) fn named_by(path: &Path) -> Option<Container> {
    match &*path.extension()?.to_ascii_lowercase().to_string_lossy() {
        "dsk" | "edsk" => Some(Container::Dsk),
        "hfe" => Some(Container::Hfe),
        "ipf" => Some(Container::Ipf),
        "scp" => Some(Container::Scp),
        _ => None,
    }
}

/// Fails for the containers that record one particular disc, and are only read.
pub(crate) fn check_writable(container: Container) -> Result<()> {
    match container {
        Container::Dsk | Container::Hfe => Ok(()),
        other => bail!("{other} images are only read"),
    }
}

/// `disc` as a new file at `path`, which is a DSK unless its ending says otherwise.
pub(crate) fn create(disc: &Disc, path: &Path) -> Result<Vec<u8>> {
    let container = named_by(path).unwrap_or(Container::Dsk);
    check_writable(container)?;
    Ok(if container == Container::Hfe { disc.to_hfe()? } else { disc.to_dsk() })
}

/// What the file that holds `original` becomes, now that it is to hold `disc`.
pub(crate) fn update(disc: &Disc, original: &[u8]) -> Result<Vec<u8>> {
    let container = Container::of(original).unwrap_or(Container::Dsk);
    check_writable(container)?;
    Ok(if container == Container::Hfe { disc.update_hfe(original)? } else { disc.to_dsk() })
}
