//! What to type to start a disc, guessed as a person would from its catalogue.

use std::cmp::Reverse;

use fiftyway_core::disc::Disc;

use super::amsdos::{Contents, Header};
use super::basic;
use super::catalogue::{Catalogue, File};
use super::names::stem;

const BOOT: &str = "|CPM";
/// The sector of track 0 that `|CPM` loads and runs.
const BOOT_SECTOR: u8 = 0x41;
/// A program with this likelihood is preferred to a boot sector, which may be only CP/M's own.
const OBVIOUS: i32 = 25;

/// By far the commonest name for a disc's loader.
const DISC_NAMES: [&str; 3] = ["DISC", "DISK", "DISCO"];
const LOADER_NAMES: [&str; 9] =
    ["MENU", "LOADER", "LOAD", "RUN", "RUNME", "START", "BOOT", "AUTO", "GO"];
/// How the names of a disc's extras begin, in English, French, Spanish and German.
const EXTRAS: [&str; 13] = [
    "README", "READ-ME", "LISEZ", "LEEME", "LIESMICH", "INFO", "INSTR", "NOTICE", "HELP", "CHEAT",
    "POKE", "TRAINER", "COPY",
];

/// The command that starts `disc`, without its RETURN. `title` is the name of its image.
pub(crate) fn command(disc: &Disc, title: &str) -> Option<String> {
    let files = Catalogue::of(disc).map(|catalogue| catalogue.files).unwrap_or_default();
    let programs: Vec<Program> = files.iter().filter_map(|file| Program::of(disc, file)).collect();
    let title = letters_and_digits(stem(title));
    // Of equals, the first in the directory wins: loaders tend to be saved first.
    let rated = programs.iter().map(|it| (it, it.likelihood(&title, &files, &programs)));
    let best = rated.min_by_key(|&(_, likelihood)| Reverse(likelihood));

    let with_extension =
        |extension| files.iter().filter(|f| f.name.extension() == extension).count();
    let is_for_cpm = with_extension("EMS") > 0 || with_extension("COM") > programs.len();
    let is_obvious = best.is_some_and(|(_, likelihood)| likelihood >= OBVIOUS);
    if has_boot_sector(disc) && (is_for_cpm || !is_obvious) {
        return Some(BOOT.into());
    }
    best.map(|(program, _)| format!("RUN\"{}", program.file.name))
}

/// One that was never written holds only its filler.
fn has_boot_sector(disc: &Disc) -> bool {
    disc.read_sector(0, BOOT_SECTOR).is_some_and(|code| code.iter().any(|&byte| byte != code[0]))
}

/// A file that `RUN` would start.
struct Program<'a> {
    file: &'a File,
    is_basic: bool,
    /// A BASIC program's bytes in upper case, where the names of the files that it loads show.
    source: Vec<u8>,
}

impl<'a> Program<'a> {
    fn of(disc: &Disc, file: &'a File) -> Option<Self> {
        let can_be_typed = file.name.is_valid() && !file.name.bytes().contains(&b'"');
        if file.user != 0 || !can_be_typed || file.name.extension() == "BAK" {
            return None;
        }
        let record = file.first_record(disc)?;
        let is_basic = match Header::parse(&record) {
            Some(header) if header.contents() == Contents::Basic => true,
            Some(header) if header.contents() == Contents::Binary && header.entry_address != 0 => {
                false
            }
            None if is_listing(&record) && matches!(&*file.name.extension(), "" | "BAS") => true,
            _ => return None,
        };
        let source =
            if is_basic { source_in(&file.read(disc).unwrap_or_default()) } else { Vec::new() };
        Some(Self { file, is_basic, source })
    }

    fn likelihood(&self, title: &str, files: &[File], programs: &[Self]) -> i32 {
        let (stem, extension) = (self.file.name.stem(), self.file.name.extension());
        let word = letters_and_digits(&stem);
        let is_named = |title: &str| {
            !word.is_empty() && title.starts_with(&word) || word.len() >= 3 && title.contains(&word)
        };
        let others = || files.iter().filter(|&other| other != self.file);
        let clues = [
            (40, DISC_NAMES.contains(&&*word)),
            (25, LOADER_NAMES.contains(&&*word)),
            (40, !self.file.hidden),
            (20, matches!(&*extension, "" | "BAS")),
            (10, extension == "BIN"),
            (5, self.is_basic),
            (20, is_named(title)),
            (8, others().any(|other| is_named(&letters_and_digits(&other.name.stem())))),
            // Punctuation puts a name at the top of the catalogue, where its author wants it.
            (5, stem.starts_with(|c: char| c.is_ascii_punctuation())),
            (-50, EXTRAS.iter().any(|extra| stem.starts_with(extra))),
            (-30, programs.iter().any(|other| other.loads(self) && !self.loads(other))),
        ];
        clues.into_iter().filter(|&(_, holds)| holds).map(|(weight, _)| weight).sum()
    }

    /// Whether this program names `other` in a string.
    fn loads(&self, other: &Self) -> bool {
        let (name, stem) = (other.file.name.to_string(), other.file.name.stem());
        let strings = self.source.split(|&byte| byte == b'"').skip(1);
        // A string may be left open at the end of its line, and `!` turns tape messages off.
        let strings = strings.filter_map(|text| text.split(u8::is_ascii_control).next());
        strings.map(|text| text.strip_prefix(b"!").unwrap_or(text).trim_ascii()).any(|text| {
            text == name.as_bytes() || text == stem.as_bytes() && stem != self.file.name.stem()
        })
    }
}

fn source_in(file: &[u8]) -> Vec<u8> {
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

#[cfg(test)]
mod tests {
    use fiftyway_core::disc::Format;

    use super::*;
    use crate::formats::catalogue::with_file;

    fn basic(text: &str) -> Vec<u8> {
        [&Header::basic(text.len()).to_bytes(), text.as_bytes()].concat()
    }

    fn binary(entry: u16) -> Vec<u8> {
        [&Header::binary(0x4000, entry, 1).to_bytes()[..], &[0xC9]].concat()
    }

    fn choice(title: &str, files: &[(&str, Vec<u8>)]) -> Option<String> {
        let mut disc = Disc::formatted(Format::System);
        for (name, contents) in files {
            disc = with_file(&disc, 0, name.parse().unwrap(), contents).unwrap();
        }
        Some(command(&disc, title)?.strip_prefix("RUN\"").unwrap().to_owned())
    }

    #[test]
    fn what_cannot_be_run_is_never_chosen() {
        let files = [("SCREEN.BIN", binary(0)), ("OLD.BAK", basic("x")), ("NOTES", b"Hi".into())];
        assert_eq!(choice("a.dsk", &files), None);
        assert_eq!(choice("a.dsk", &[("A.BAS", b"10 END\r\n".into())]).unwrap(), "A.BAS");
    }

    #[test]
    fn the_usual_name_beats_the_order_of_the_directory() {
        let files = [("LEVEL1.BAS", basic("x")), ("DISC.BIN", binary(0x4000))];
        assert_eq!(choice("a.dsk", &files).unwrap(), "DISC.BIN");
    }

    #[test]
    fn the_title_decides_between_equals() {
        let files = [("EDITOR.BAS", basic("x")), ("CAVES.BAS", basic("x"))];
        assert_eq!(choice("Crystal Caves (1986).dsk", &files).unwrap(), "CAVES.BAS");
        assert_eq!(choice("a.dsk", &files).unwrap(), "EDITOR.BAS");
    }

    #[test]
    fn a_protected_loader_is_seen_through() {
        let header = Header { file_type: 1, ..Header::basic(6) };
        let loader = [&header.to_bytes()[..], &basic::unscramble(b"\"part2")].concat();
        let files = [("PART2.BAS", basic("x")), ("ZAP.BAS", loader)];
        assert_eq!(choice("a.dsk", &files).unwrap(), "ZAP.BAS");
    }

    #[test]
    fn a_loader_beats_what_it_loads_and_the_instructions() {
        let files = [
            ("README.BAS", basic("x")),
            ("PART2.BAS", basic("x")),
            ("ZAP.BAS", basic("\"!part2\0")),
        ];
        assert_eq!(choice("a.dsk", &files).unwrap(), "ZAP.BAS");
    }
}
