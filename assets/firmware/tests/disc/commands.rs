//! The bar commands, and the catalogue.

use fiftyway_core::disc::{Disc, DriveId, Format};

use crate::drive::machine;
use crate::rig::files::{BASIC, BINARY, CATALOG, IN_BUFFER, IN_OPEN, OUT_OPEN};
use crate::rig::{Cpc, Registers, Roms};

/// C.BIN of 3K, A.BAS, B.BAS which is read-only, and the system file D.BAS.
fn four_files() -> Cpc {
    let mut cpc = machine();
    cpc.save("c", BINARY, &[0; 2000]).unwrap();
    for name in ["a", "b", "d"] {
        cpc.save(name, BASIC, &[1]).unwrap();
    }
    cpc.set_attribute(2, 9);
    cpc.set_attribute(3, 10);
    cpc
}

#[test]
fn the_catalogue_is_sorted_down_the_columns_and_left_in_the_buffer() {
    let mut cpc = four_files();
    let shown = cpc.shown_by(|cpc| _ = cpc.cas(CATALOG, Registers::default().de(IN_BUFFER)));
    assert_eq!(shown, "Drive A: user 0 A .BAS 1K C .BIN 3K B .BAS* 1K 172K free");
    assert_eq!(cpc.peek(IN_BUFFER + 28, 15), b"\xFFC       BIN\x03\0\0");
}

#[test]
fn dir_lists_what_matches_in_the_order_of_the_directory() {
    let mut cpc = four_files();
    assert_eq!(cpc.bar("DIR", &[]), "Drive A: user 0 C .BIN A .BAS B .BAS 172K free");
    assert_eq!(cpc.bar("DIR", &["*.?i?"]), "Drive A: user 0 C .BIN 172K free");
    assert_eq!(cpc.bar("DIR", &["3:"]), "Drive A: user 3 172K free");
}

#[test]
fn era_erases_all_that_matches_but_what_is_read_only() {
    let mut cpc = four_files();
    assert_eq!(cpc.bar("ERA", &["*.bas"]), "B .BAS is read only");
    assert_eq!(cpc.names(), ["B       BAS", "C       BIN"]);
    assert_eq!(cpc.bar("ERA", &["c"]), "C . not found");
}

#[test]
fn ren_renames_and_moves_between_users() {
    let mut cpc = four_files();
    assert_eq!(cpc.bar("REN", &["c.bin", "a.bas"]), "C .BIN already exists");
    assert_eq!(cpc.bar("REN", &["x", "y"]), "Y . not found");
    assert_eq!(cpc.bar("REN", &["x", "b.bas"]), "B .BAS is read only");
    assert_eq!(cpc.bar("REN", &["5:new", "a.bas"]), "");
    assert!(cpc.load("a").is_err() && cpc.load("new").is_err());
    assert_eq!(cpc.bar("USER", &["5"]), "");
    assert_eq!(cpc.load("new"), Ok((BASIC, vec![1])));
}

#[test]
fn a_b_and_drive_choose_the_drive() {
    let mut cpc = machine();
    cpc.machine.change_disc(DriveId::B, Some(Disc::formatted(Format::System)));
    let (on_a, on_b) = ("Drive A: user 0 178K free", "Drive B: user 0 169K free");
    for (name, arguments, listing) in
        [("B", &[][..], on_b), ("A", &[], on_a), ("DRIVE", &["b"], on_b), ("DRIVE", &["A"], on_a)]
    {
        cpc.bar(name, arguments);
        assert_eq!(cpc.bar("DIR", &[]), listing);
    }
}

#[test]
fn wrong_arguments_are_a_bad_command() {
    let mut cpc = machine();
    for (name, arguments) in [
        ("USER", &["16"][..]),
        ("USER", &[]),
        ("DRIVE", &["c"]),
        ("DRIVE", &["ab"]),
        ("ERA", &[]),
        ("REN", &["a"]),
        ("REN", &["a*", "b"]),
        ("REN", &["b:a", "b"]),
        ("DIR", &["a", "b"]),
        ("DISC", &["1"]),
    ] {
        assert_eq!(cpc.bar(name, arguments), "Bad command", "{name} {arguments:?}");
    }
}

#[test]
fn tape_and_disc_switch_each_direction() {
    let entries = |cpc: &Cpc| {
        [(IN_OPEN, 21), (CATALOG, 3), (OUT_OPEN, 15)].map(|(at, count)| cpc.peek(at, count))
    };
    let mut cpc = machine();
    let (disc, tape) = (entries(&cpc), entries(&Cpc::bare(&Roms::ours().without_disc())));
    for (name, input, output) in [
        ("TAPE.IN", &tape, &disc),
        ("TAPE.OUT", &tape, &tape),
        ("DISC.IN", &disc, &tape),
        ("DISC.OUT", &disc, &disc),
        ("TAPE", &tape, &tape),
        ("DISC", &disc, &disc),
    ] {
        cpc.bar(name, &[]);
        let now = entries(&cpc);
        assert_eq!((&now[..2], &now[2]), (&input[..2], &output[2]), "{name}");
    }
}
