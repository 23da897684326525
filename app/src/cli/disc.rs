//! `fiftyway disc`.

mod convert;
mod get;
mod put;

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use fiftyway_core::disc::{Disc, Format};

use self::convert::Convert;
use self::get::Get;
use self::put::Put;
use crate::formats::amsdos::{Contents, Header};
use crate::formats::catalogue::{Catalogue, File, LAST_USER};
use crate::formats::kind::Kind;
use crate::formats::medium::Medium;
use crate::formats::{disc_image, number};
use crate::host::notice::Notices;
use crate::host::{files, images, media, terminal};
use crate::parts::autorun;

#[derive(Debug, clap::Subcommand)]
pub(crate) enum Command {
    /// Show the files on a disc, hidden ones too.
    List {
        /// The disc image, or a ZIP that holds one.
        image: PathBuf,
    },
    /// Copy files from a disc.
    Get(Get),
    /// Copy files to a disc, in place of any of the same name.
    Put(Put),
    /// Make a blank disc.
    New {
        /// The file to make: an HFE if it ends in .hfe, or else a DSK.
        image: PathBuf,
        /// How to format it.
        #[arg(long, value_enum, default_value_t)]
        format: Blank,
        /// Replace the image if it exists.
        #[arg(long)]
        force: bool,
    },
    /// Copy any disc image to a DSK or an HFE.
    Convert(Convert),
}

/// The formats that a blank disc can be given.
#[derive(Debug, Clone, Copy, Default, clap::ValueEnum)]
pub(crate) enum Blank {
    /// 178K for files.
    #[default]
    Data,
    /// 169K for files, after two empty tracks kept for CP/M.
    System,
    /// A hard disc of 125 MB for a board, as a raw image.
    Hard,
}

fn user_area(text: &str) -> Result<u8, String> {
    let user = number::parse(text).ok().filter(|&user| user <= LAST_USER);
    user.ok_or_else(|| format!("the user areas are 0 to {LAST_USER}"))
}

impl Command {
    pub(crate) fn run(self) -> Result<()> {
        match self {
            Self::List { image } => list(&image),
            Self::Get(get) => get.run(),
            Self::Put(put) => put.run(),
            Self::New { image, format, force } => {
                refuse_existing(&image, force)?;
                let format = match format {
                    Blank::Data => Format::Data,
                    Blank::System => Format::System,
                    Blank::Hard => return images::create_blank(&image),
                };
                files::replace(&image, &disc_image::create(&Disc::formatted(format), &image)?)
            }
            Self::Convert(convert) => convert.run(),
        }
    }
}

fn refuse_existing(path: &Path, force: bool) -> Result<()> {
    ensure!(force || !path.is_file(), "{} exists; --force replaces it", path.display());
    Ok(())
}

/// The disc at `path`, which may be in a ZIP, and what it was read from.
fn open(path: &Path) -> Result<(Medium, Disc)> {
    let mut notices = Notices::default();
    let medium = media::read_likeliest(path, &mut notices)?;
    notices.print();
    ensure!(medium.kind == Kind::Disc, "{} is a {}, not a disc", path.display(), medium.kind);
    let disc = Disc::from_image(&medium.bytes).with_context(|| medium.cannot_open())?;
    Ok((medium, disc))
}

fn list(image: &Path) -> Result<()> {
    let (medium, disc) = open(image)?;
    let start = autorun::command_for(&disc, &medium.name());
    let hint =
        start.as_ref().map_or_else(String::new, |start| format!(", which starts with {start}"));
    let catalogue =
        Catalogue::of(&disc).with_context(|| format!("cannot list {}{hint}", image.display()))?;
    let mut sorted: Vec<&File> = catalogue.files.iter().collect();
    sorted.sort_by_key(|file| (file.user, file.name));
    for file in &sorted {
        terminal::print(describe(&disc, file))?;
    }
    let (format, free) = (catalogue.format, catalogue.free_kilobytes());
    let (count, plural) = (sorted.len(), if sorted.len() == 1 { "" } else { "s" });
    let read_as = if catalogue.is_odd { "read as " } else { "" };
    terminal::print(format_args!("{count} file{plural}, {free}K free, {read_as}{format} format"))?;
    start.map_or(Ok(()), |start| terminal::print(format_args!("Starts with {start}")))
}

fn describe(disc: &Disc, file: &File) -> String {
    let header = file.first_record(disc).and_then(|record| Header::parse(&record));
    let mut facts = Vec::from_iter(header.map(|header| {
        let Header { length, load_address, entry_address, .. } = header;
        match header.contents() {
            Contents::Basic if header.is_protected() => format!("protected BASIC, {length} bytes"),
            Contents::Basic => format!("BASIC, {length} bytes"),
            _ => format!(
                "binary, {length} bytes, load &{load_address:04X}, entry &{entry_address:04X}"
            ),
        }
    }));
    facts.extend((file.user != 0).then(|| format!("user {}", file.user)));
    facts.extend(file.read_only.then(|| "read-only".into()));
    facts.extend(file.hidden.then(|| "hidden".into()));
    format!("{:<12} {:>3}K  {}", file.name, file.kilobytes(), facts.join(", ")).trim_end().into()
}
