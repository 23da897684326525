//! `fiftyway disc`.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use fiftyway_core::disc::{Disc, Format};

use crate::formats::amsdos::{Contents, Header};
use crate::formats::catalogue::{Catalogue, File, FileName, LAST_USER, with_file};
use crate::formats::kind::Kind;
use crate::formats::medium::Medium;
use crate::formats::text::{self, END_OF_FILE, Language};
use crate::formats::{autorun, basic, names, number};
use crate::host::notice::Notices;
use crate::host::{files, media, terminal};

/// More than any disc holds, so that the error can say how much room is needed.
const LARGEST_FILE: u64 = 16 << 20;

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
        /// The file to make.
        image: PathBuf,
        /// How to format it.
        #[arg(long, value_enum, default_value_t)]
        format: Blank,
        /// Replace the image if it exists.
        #[arg(long)]
        force: bool,
    },
}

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

/// The formats that a blank disc can be given.
#[derive(Debug, Clone, Copy, Default, clap::ValueEnum)]
pub(crate) enum Blank {
    /// 178K for files.
    #[default]
    Data,
    /// 169K for files, after two empty tracks kept for CP/M.
    System,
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
                let format = match format {
                    Blank::Data => Format::Data,
                    Blank::System => Format::System,
                };
                refuse_existing(&image, force)?;
                files::replace(&image, &Disc::formatted(format).to_dsk())
            }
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
    let disc = Disc::from_dsk(&medium.bytes).with_context(|| medium.cannot_open())?;
    Ok((medium, disc))
}

fn list(image: &Path) -> Result<()> {
    let (medium, disc) = open(image)?;
    let start = autorun::command(&disc, &medium.name());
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
    let plural = if sorted.len() == 1 { "" } else { "s" };
    terminal::print(format_args!("{} file{plural}, {free}K free, {format} format", sorted.len()))?;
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

impl Get {
    /// Nothing is written until every file has been read and has somewhere to go.
    fn run(&self) -> Result<()> {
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

impl Put {
    /// The image changes only if every file fits.
    fn run(&self) -> Result<()> {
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
        files::replace(file, &disc.to_dsk())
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
