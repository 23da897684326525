//! Round trips through the file system.

use proptest::collection::vec;
use proptest::prelude::*;

use super::*;

fn name(text: &str) -> FileName {
    text.parse().unwrap()
}

proptest! {
    #![proptest_config(crate::testing::seeded())]

    #[test]
    fn files_survive_an_image(
        format in prop::sample::select(vec![Format::Data, Format::System, Format::Ibm]),
        files in vec((0..=LAST_USER, "[A-C]{1,2}(\\.BAS)?", 0..34_000usize), 1..5),
    ) {
        let (mut disc, mut expected) = (Disc::formatted(format), BTreeMap::new());
        for (user, text, length) in files {
            let mut contents = vec![0; length];
            fastrand::Rng::with_seed(length as u64).fill(&mut contents);
            disc = with_file(&disc, user, name(&text), &contents).unwrap();
            expected.insert((user, name(&text)), contents);
        }
        let disc = Disc::from_dsk(&disc.to_dsk()).unwrap();
        let files = Catalogue::of(&disc).unwrap().files;
        let found = files.iter().map(|file| ((file.user, file.name), file.read(&disc).unwrap()));
        prop_assert_eq!(expected, found.collect());
    }
}

#[test]
fn blank_discs_have_the_room_that_the_manual_gives() {
    for (format, free) in [(Format::Data, 178), (Format::System, 169), (Format::Ibm, 154)] {
        let catalogue = Catalogue::of(&Disc::formatted(format)).unwrap();
        assert_eq!((catalogue.format, catalogue.free_kilobytes()), (format, free));
    }
}

#[test]
fn a_file_that_does_not_fit_is_refused() {
    let add = |disc, number: u8| with_file(&disc, 0, name(&number.to_string()), b"x").unwrap();
    let disc = (0..64).fold(Disc::formatted(Format::Data), add);
    let fault = |text, size| with_file(&disc, 0, name(text), &vec![0; size]).unwrap_err();
    assert_eq!(fault("ONE.MOR", 1).to_string(), "the directory is full");
    let full = "the disc is full: 116K is needed and 115K is free";
    assert_eq!(fault("0", 116 * 1024).to_string(), full);
}

#[test]
fn names_are_checked_and_never_shown_with_control_codes() {
    assert_eq!(name("disc.bas").bytes(), *b"DISC    BAS");
    for bad in ["", ".BAS", "NINECHARS", "A.BASI", "A B", "A/B", "A.B.C", "É"] {
        assert!(bad.parse::<FileName>().is_err(), "{bad}");
    }
    let art = FileName::from_entry(*b"\x1b[2J    \xC2AS");
    assert_eq!((art.to_string().as_str(), art.is_valid()), ("?[2J.BAS", false));
}
