//! What might be typed to start a disc, likeliest first, as a person would guess from its catalogue.

#[cfg(test)]
mod tests;

use std::cmp::Reverse;

use fiftyway_core::disc::Disc;

use super::amsdos::{Contents, Header};
use super::basic;
use super::catalogue::{Catalogue, File};
use super::names::stem;

const BOOT: &str = "|CPM";
/// The sector of track 0 that `|CPM` loads and runs.
const BOOT_SECTOR: u8 = 0x41;
/// A program with this likelihood comes before a boot sector, which may be only CP/M's own.
const OBVIOUS: i32 = 25;

/// By far the commonest name for a disc's loader.
const DISC_NAMES: [&str; 3] = ["DISC", "DISK", "DISCO"];
const LOADER_NAMES: [&str; 9] =
    ["MENU", "LOADER", "LOAD", "RUN", "RUNME", "START", "BOOT", "AUTO", "GO"];
/// How the names of a disc's extras begin, in English, French, Spanish and German.
const EXTRAS: [&str; 16] = [
    "README", "READ-ME", "LISEZ", "LEEME", "LIESMICH", "INFO", "INSTR", "NOTICE", "HELP", "AIDE",
    "AYUDA", "HILFE", "CHEAT", "POKE", "TRAINER", "COPY",
];

/// A command that may start a disc.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Candidate {
    /// Without its RETURN.
    pub(crate) command: String,
    pub(crate) role: Role,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    /// It may well be what the disc is for.
    Main,
    /// It would run, but is instructions, an old copy, or a part that another program loads.
    Extra,
    /// A boot sector on a disc of AMSDOS programs. If it gives CP/M's prompt, that is all it is.
    System,
}

/// The ways to start one disc.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(crate) struct Starts {
    pub(crate) candidates: Vec<Candidate>,
    /// A checksum of the boot sector and the programs. It is the same under any name and in any
    /// kind of image, and after a game has saved its scores.
    pub(crate) fingerprint: u32,
}

impl Starts {
    /// `title` is the name of the disc's image.
    pub(crate) fn of(disc: &Disc, title: &str) -> Self {
        let files = Catalogue::of(disc).map(|catalogue| catalogue.files).unwrap_or_default();
        let programs: Vec<Program> = files.iter().filter_map(|it| Program::of(disc, it)).collect();
        let title = letters_and_digits(stem(title));
        let rate = |program: &Program| {
            let role = if program.is_extra(&programs) { Role::Extra } else { Role::Main };
            (program.likelihood(&title, &files, &programs), program.candidate(role))
        };
        let mut rated: Vec<(i32, Candidate)> = programs.iter().map(rate).collect();
        // Of equals, the first in the directory wins: loaders tend to be saved first.
        rated.sort_by_key(|&(likelihood, _)| Reverse(likelihood));
        let obvious = rated.partition_point(|&(likelihood, _)| likelihood >= OBVIOUS);
        let mut candidates: Vec<Candidate> = rated.into_iter().map(|(_, it)| it).collect();

        let boot_sector = boot_sector(disc);
        if boot_sector.is_some() {
            let count = |ending| files.iter().filter(|it| it.name.extension() == ending).count();
            let is_for_cpm = count("EMS") > 0 || count("COM") > programs.len();
            let (place, role) = if is_for_cpm { (0, Role::Main) } else { (obvious, Role::System) };
            // A loader that fails is likelier to be a decoy than to leave the job to a lesser one.
            candidates.insert(place.min(1), Candidate { command: BOOT.into(), role });
        }
        let mut checksum = crc32fast::Hasher::new();
        checksum.update(&boot_sector.unwrap_or_default());
        for program in &programs {
            checksum.update(&program.file.name.bytes());
            checksum.update(&program.text);
        }
        Self { candidates, fingerprint: checksum.finalize() }
    }
}

/// One that was never written holds only its filler.
fn boot_sector(disc: &Disc) -> Option<Vec<u8>> {
    disc.read_sector(0, BOOT_SECTOR).filter(|code| code.iter().any(|&byte| byte != code[0]))
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Basic,
    Binary,
    /// It cannot be read here, which may be the doing of a protection that AMSDOS gets past.
    Unknown,
}

/// A file that `RUN` would start.
struct Program<'a> {
    file: &'a File,
    kind: Kind,
    /// Its bytes in upper case, where the names of the files that it loads may show.
    text: Vec<u8>,
}

impl<'a> Program<'a> {
    fn of(disc: &Disc, file: &'a File) -> Option<Self> {
        if !file.name.is_valid() || file.name.bytes().contains(&b'"') || file.kilobytes() == 0 {
            return None;
        }
        let extension = file.name.extension();
        let record = file.first_record(disc);
        let kind = match (record.as_deref().map(Header::parse), record.as_deref()) {
            (Some(Some(header)), _) => match header.contents() {
                Contents::Basic => Kind::Basic,
                Contents::Binary if header.entry_address != 0 => Kind::Binary,
                _ => return None,
            },
            (_, Some(record)) if is_listing(record) && matches!(&*extension, "" | "BAS") => {
                Kind::Basic
            }
            (_, None) if matches!(&*extension, "" | "BAS" | "BIN") => Kind::Unknown,
            _ => return None,
        };
        Some(Self { file, kind, text: text_in(&file.read(disc).unwrap_or_default()) })
    }

    /// What a program loads is looked for in the present user's area, so that is changed first.
    fn candidate(&self, role: Role) -> Candidate {
        let File { user, name, .. } = self.file;
        let area = if *user == 0 { String::new() } else { format!("|USER,{user}:") };
        Candidate { command: format!("{area}RUN\"{name}"), role }
    }

    fn is_named_as_extra(&self) -> bool {
        let name = self.file.name;
        name.extension() == "BAK" || EXTRAS.iter().any(|extra| name.stem().starts_with(extra))
    }

    fn is_a_part(&self, programs: &[Self]) -> bool {
        programs.iter().any(|it| !it.is_named_as_extra() && it.loads(self) && !self.loads(it))
    }

    fn is_extra(&self, programs: &[Self]) -> bool {
        self.is_named_as_extra() || self.is_a_part(programs)
    }

    fn likelihood(&self, title: &str, files: &[File], programs: &[Self]) -> i32 {
        let (stem, extension) = (self.file.name.stem(), self.file.name.extension());
        let word = letters_and_digits(&stem);
        let is_named = |title: &str| {
            !word.is_empty() && title.starts_with(&word) || word.len() >= 3 && title.contains(&word)
        };
        let others = || files.iter().filter(|&other| other != self.file);
        let unnumbered = stem.trim_end_matches(|c: char| c.is_ascii_digit());
        let is_sequel = unnumbered != stem && others().any(|it| it.name.stem() == unnumbered);
        let clues = [
            (40, DISC_NAMES.contains(&&*word)),
            (25, LOADER_NAMES.contains(&&*word)),
            (40, !self.file.hidden),
            (20, matches!(&*extension, "" | "BAS")),
            // BASIC that passes for a binary is not meant to be found.
            (10, extension == "BIN" && self.kind != Kind::Basic),
            (5, self.kind == Kind::Basic),
            (20, is_named(title)),
            (8, others().any(|other| is_named(&letters_and_digits(&other.name.stem())))),
            // Punctuation puts a name at the top of the catalogue, where its author wants it.
            (5, stem.starts_with(|c: char| c.is_ascii_punctuation())),
            (-5, is_sequel),
            (-50, self.is_named_as_extra()),
            (-30, self.is_a_part(programs)),
            (-60, self.file.user != 0),
            (-80, self.kind == Kind::Unknown),
        ];
        clues.into_iter().filter(|&(_, holds)| holds).map(|(weight, _)| weight).sum()
    }

    /// Whether this program names `other`: BASIC in a string, and a binary in full.
    fn loads(&self, other: &Self) -> bool {
        let (name, stem) = (other.file.name.to_string(), other.file.name.stem());
        if self.file == other.file || self.file.user != other.file.user {
            return false;
        } else if self.kind == Kind::Binary {
            return name != stem && self.text.windows(name.len()).any(|it| it == name.as_bytes());
        }
        let strings = self.text.split(|&byte| byte == b'"').skip(1);
        // A string may be left open at the end of its line, and `!` turns tape messages off.
        let strings = strings.filter_map(|text| text.split(u8::is_ascii_control).next());
        strings.map(|text| text.strip_prefix(b"!").unwrap_or(text).trim_ascii()).any(|text| {
            text == name.as_bytes() || text == stem.as_bytes() && stem != self.file.name.stem()
        })
    }
}

fn text_in(file: &[u8]) -> Vec<u8> {
    match Header::split(file) {
        Some((header, body)) if header.is_protected() => basic::unscramble(body),
        _ => Header::strip(file).to_vec(),
    }
    .to_ascii_uppercase()
}

/// Whether a file without a header starts as a BASIC listing does.
fn is_listing(record: &[u8]) -> bool {
    record.trim_ascii_start().first().is_some_and(u8::is_ascii_digit)
}

fn letters_and_digits(text: &str) -> String {
    text.chars().filter(char::is_ascii_alphanumeric).collect::<String>().to_ascii_uppercase()
}
