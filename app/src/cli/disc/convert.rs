//! `fiftyway disc convert`.

use std::path::PathBuf;

use anyhow::{Context, Result};
use fiftyway_core::disc::Disc;

use super::{open, refuse_existing};
use crate::formats::disc_image;
use crate::host::{files, terminal};

#[derive(Debug, clap::Args)]
pub(crate) struct Convert {
    /// A DSK, HFE, IPF or SCP image, or a ZIP that holds one.
    image: PathBuf,
    /// The file to make, which ends in .dsk or .hfe.
    output: PathBuf,
    /// Replace the output if it exists.
    #[arg(long)]
    force: bool,
}

impl Convert {
    /// The new image is read back, so that whatever it could not hold is reported.
    pub(super) fn run(&self) -> Result<()> {
        let cannot = || format!("cannot make {}", self.output.display());
        let container = disc_image::named_by(&self.output);
        container.context("its name must end in .dsk or .hfe").with_context(cannot)?;
        refuse_existing(&self.output, self.force)?;
        let (_, disc) = open(&self.image)?;
        let image = disc_image::create(&disc, &self.output).with_context(cannot)?;
        let lost = disc.differences(&Disc::from_image(&image).with_context(cannot)?);
        files::replace(&self.output, &image)?;
        if let Some((track, side)) = lost.first() {
            terminal::say(format_args!(
                "Some sectors overlap in a way that {} cannot hold, from track {track}, side {side}: \
                 a copy protection may notice",
                self.output.display()
            ));
        }
        Ok(())
    }
}
