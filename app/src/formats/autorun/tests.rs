//! The order of the guesses.

use fiftyway_core::disc::Format;

use super::*;
use crate::formats::catalogue::with_file;

fn basic(text: &str) -> Vec<u8> {
    [&Header::basic(text.len()).to_bytes(), text.as_bytes()].concat()
}

fn binary(entry: u16) -> Vec<u8> {
    [&Header::binary(0x4000, entry, 1).to_bytes()[..], &[0xC9]].concat()
}

fn disc(files: &[(&str, Vec<u8>)]) -> Disc {
    let add = |disc: Disc, (name, contents): &(&str, Vec<u8>)| {
        let (user, name) = name.split_once(':').unwrap_or(("0", name));
        with_file(&disc, user.parse().unwrap(), name.parse().unwrap(), contents).unwrap()
    };
    files.iter().fold(Disc::formatted(Format::System), add)
}

fn choice(title: &str, files: &[(&str, Vec<u8>)]) -> Option<String> {
    let best = Starts::of(&disc(files), title).candidates.into_iter().next()?;
    Some(best.command.strip_prefix("RUN\"").unwrap().to_owned())
}

#[test]
fn what_cannot_be_run_is_never_chosen() {
    let files = [("SCREEN.BIN", binary(0)), ("NOTES", b"Hi".into())];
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
    let files =
        [("README.BAS", basic("x")), ("PART2.BAS", basic("x")), ("ZAP.BAS", basic("\"!part2\0"))];
    assert_eq!(choice("a.dsk", &files).unwrap(), "ZAP.BAS");
}

#[test]
fn every_way_in_is_a_candidate_with_its_role() {
    let mut disc = disc(&[
        ("3:OTHER", basic("x")),
        ("OLD.BAK", basic("x")),
        ("PART.BIN", binary(1)),
        ("GO.BAS", basic("\"part\"")),
    ]);
    assert!(disc.write_sector(0, BOOT_SECTOR, &std::array::from_fn(|at| at as u8)));
    let found = Starts::of(&disc, "a.dsk").candidates;
    let wanted = [
        ("RUN\"GO.BAS", Role::Main),
        ("|CPM", Role::System),
        ("RUN\"PART.BIN", Role::Extra),
        ("|USER,3:RUN\"OTHER", Role::Main),
        ("RUN\"OLD.BAK", Role::Extra),
    ];
    assert_eq!(found.iter().map(|it| (&*it.command, it.role)).collect::<Vec<_>>(), wanted);
}

#[test]
fn a_fingerprint_is_of_the_programs_alone() {
    let print = |title, files: &[_]| Starts::of(&disc(files), title).fingerprint;
    let game = print("a.dsk", &[("A", basic("x"))]);
    assert_eq!(game, print("b.hfe", &[("A", basic("x")), ("SCORES", binary(0))]));
    assert_ne!(game, print("a.dsk", &[("A", basic("y"))]));
}
