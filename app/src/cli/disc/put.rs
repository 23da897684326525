//! `fiftyway disc put`.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use fiftyway_core::disc::Disc;

use super::{open, user_area};
use crate::formats::amsdos::Header;
use crate::formats::catalogue::{Catalogue, FileName, with_file};
use crate::formats::text::{self, Language};
use crate::formats::{basic, disc_image, number};
use crate::host::{files, terminal};

/// More than any disc holds, so that the error can say how much room is needed.
const LARGEST_FILE: u64 = 16 << 20;

#[derive(Debug, clap::Args)]
pub(crate) struct Put {
    /// The disc image.
    image: PathBuf,
    /// The files to copy. They go as they are, unless an option says otherwise.
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    /// The name on the disc, for a single file.
    #[arg(long)]
    name: Option<FileName>,
    /// Give each file the AMSDOS header of a binary that loads at ADDR.
    #[arg(long, value_name = "ADDR", value_parser = number::parse::<u16>)]
    load: Option<u16>,
    /// Where RUN starts that binary; by default, where it loads.
    #[arg(long, value_name = "ADDR", value_parser = number::parse::<u16>, requires = "load")]
    entry: Option<u16>,
    /// Convert text, such as a BASIC listing, to the CPC's characters and line endings.
    #[arg(long, conflicts_with = "load")]
    text: bool,
    /// The user area, from 0 to 15.
    #[arg(long, value_name = "N", default_value_t = 0, value_parser = user_area)]
    user: u8,
}

impl Put {
    /// The image changes only if every file fits.
    pub(super) fn run(&self) -> Result<()> {
        ensure!(self.name.is_none() || self.files.len() == 1, "--name needs a single file");
        let (medium, mut disc) = open(&self.image)?;
        let file =
            medium.own_file().context("a disc inside a ZIP cannot be changed: unpack it first")?;
        let mut names = Vec::new();
        for path in &self.files {
            let name = self.put(&mut disc, path).with_context(|| {
                format!("cannot put {} on {}", path.display(), self.image.display())
            })?;
            ensure!(!names.contains(&name), "two files would both be called {name}");
            names.push(name);
        }
        files::check_unchanged(file, &medium.bytes)?;
        let image = disc_image::update(&disc, &medium.bytes);
        files::replace(file, &image.with_context(|| format!("cannot change {}", file.display()))?)
    }

    fn put(&self, disc: &mut Disc, path: &Path) -> Result<FileName> {
        let name = match self.name {
            Some(name) => name,
            None => (path.file_name().unwrap_or_default().to_string_lossy().parse())
                .context("give it another name with --name")?,
        };
        if Catalogue::of(disc)?.find(self.user, name).is_some_and(|old| old.read_only) {
            bail!("{name} is there already, and is read-only");
        }
        let bytes = files::read(path, LARGEST_FILE)?;
        let contents = match self.load {
            Some(load) => with_header(&bytes, name, load, self.entry.unwrap_or(load))?,
            None if self.text => as_cpc_text(&bytes)?,
            None => {
                if name.extension() == "BAS"
                    && Header::parse(&bytes).is_none()
                    && !bytes.contains(&b'\r')
                {
                    terminal::say(format_args!("BASIC will not load {name} as it is: try --text"));
                }
                bytes
            }
        };
        *disc = with_file(disc, self.user, name, &contents)?;
        Ok(name)
    }
}

/// `bytes` as a binary, with a new header in place of any that it has.
fn with_header(bytes: &[u8], name: FileName, load: u16, entry: u16) -> Result<Vec<u8>> {
    let body = Header::strip(bytes);
    let fits = usize::from(load) + body.len() <= 0x1_0000;
    ensure!(fits, "{} bytes at &{load:04X} run past the end of memory", body.len());
    let header = Header { name: name.bytes(), ..Header::binary(load, entry, body.len()) };
    Ok([&header.to_bytes(), body].concat())
}

/// Text from any editor, as a British CPC would have saved it.
fn as_cpc_text(bytes: &[u8]) -> Result<Vec<u8>> {
    let language = Language::English;
    if basic::is_listing(bytes) {
        let listing = basic::Listing::read(bytes, language)?;
        listing.remarks.iter().for_each(terminal::say);
        return Ok(listing.ascii);
    }
    let lines = text::cpc_lines(bytes, language)?;
    Ok(lines.into_iter().flat_map(|line| line.into_iter().chain(*b"\r\n")).collect())
}
