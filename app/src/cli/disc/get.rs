//! `fiftyway disc get`.

use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use fiftyway_core::disc::Disc;

use super::{open, refuse_existing, user_area};
use crate::formats::amsdos::Header;
use crate::formats::catalogue::{Catalogue, File};
use crate::formats::names;
use crate::formats::text::END_OF_FILE;
use crate::host::{files, terminal};

#[derive(Debug, clap::Args)]
pub(crate) struct Get {
    /// The disc image, or a ZIP that holds one.
    image: PathBuf,
    /// The files to copy; by default, all.
    #[arg(value_name = "NAME")]
    names: Vec<String>,
    /// The folder to copy into, or the name for a single file.
    #[arg(short, long, value_name = "PATH", default_value = ".")]
    output: PathBuf,
    /// Leave out the AMSDOS header.
    #[arg(long)]
    no_header: bool,
    /// The user area, from 0 to 15.
    #[arg(long, value_name = "N", default_value_t = 0, value_parser = user_area)]
    user: u8,
    /// Replace files that exist.
    #[arg(long)]
    force: bool,
}

impl Get {
    /// Nothing is written until every file has been read and has somewhere to go.
    pub(super) fn run(&self) -> Result<()> {
        let (_, disc) = open(&self.image)?;
        let copies = self
            .read(&disc)
            .with_context(|| format!("cannot copy from {}", self.image.display()))?;
        if copies.is_empty() {
            terminal::say(format_args!("User {} has no files on this disc", self.user));
        }
        for (index, (path, _)) in copies.iter().enumerate() {
            refuse_existing(path, self.force)?;
            let is_repeat = copies[..index].iter().any(|(earlier, _)| earlier == path);
            ensure!(!is_repeat, "two files would both be called {}", path.display());
        }
        if self.is_into_folder() {
            files::create_folder(&self.output)?;
        }
        copies.iter().try_for_each(|(path, contents)| files::replace(path, contents))
    }

    fn is_into_folder(&self) -> bool {
        let looks_like_one = self.output.to_string_lossy().ends_with(std::path::is_separator);
        self.names.len() != 1 || self.output.is_dir() || looks_like_one
    }

    fn read(&self, disc: &Disc) -> Result<Vec<(PathBuf, Vec<u8>)>> {
        let catalogue = Catalogue::of(disc)?;
        if catalogue.is_odd {
            let doubt = "if it is another computer's, the copies will be wrong";
            terminal::say(format_args!(
                "The disc has an odd format, read as AMSDOS would: {doubt}"
            ));
        }
        let in_area = || catalogue.files.iter().filter(|file| file.user == self.user);
        let find = |name: &String| {
            let wanted = name.trim_end_matches('.');
            let file = in_area().find(|file| file.name.to_string().eq_ignore_ascii_case(wanted));
            file.with_context(|| format!("it has no file called {name}"))
        };
        let chosen: Vec<&File> = if self.names.is_empty() {
            // Entries with no room and an impossible name only draw pictures in the catalogue.
            in_area().filter(|file| file.name.is_valid() || file.kilobytes() > 0).collect()
        } else {
            self.names.iter().map(find).collect::<Result<_>>()?
        };
        let copy = |file: &File| {
            let bytes = file.read(disc).with_context(|| format!("cannot read {}", file.name))?;
            let name = names::safe_name(&file.name.to_string());
            let path =
                if self.is_into_folder() { self.output.join(name) } else { self.output.clone() };
            Ok((path, self.unpadded(&bytes).to_vec()))
        };
        chosen.into_iter().map(copy).collect()
    }

    /// A file that ends on a record boundary may have been padded to it.
    fn unpadded<'a>(&self, bytes: &'a [u8]) -> &'a [u8] {
        let last_record = bytes.len().saturating_sub(Header::SIZE);
        let is_text = |byte: &u8| !byte.is_ascii_control() || byte.is_ascii_whitespace();
        let end = match (Header::split(bytes), bytes.iter().position(|byte| !is_text(byte))) {
            (Some((_, body)), _) if self.no_header => return body,
            _ if !bytes.len().is_multiple_of(Header::SIZE) => bytes.len(),
            (Some((_, body)), _) => Header::SIZE + body.len(),
            (None, Some(end)) if bytes[end] == END_OF_FILE => end,
            (None, _) => bytes.len(),
        };
        // More than a record's worth is not padding: some programs keep data there.
        if end >= last_record { &bytes[..end] } else { bytes }
    }
}
