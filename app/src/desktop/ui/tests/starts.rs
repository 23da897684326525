//! The other ways to start a disc.

use std::fs;

use fiftyway_core::disc::{Disc, Format};

use super::user::User;
use crate::formats::catalogue::with_file;
use crate::testing::{in_empty_home, install};

/// Programs that each print their name's first letter and a sum, and run on.
fn disc(names: &[&str]) -> Disc {
    names.iter().fold(Disc::formatted(Format::Data), |disc, name| {
        let listing = format!("10 PRINT \"{}\";6*7\r\n20 GOTO 20\r\n", &name[..1]);
        with_file(&disc, 0, name.parse().unwrap(), listing.as_bytes()).unwrap()
    })
}

#[test]
fn another_start_is_one_click_away_and_is_remembered_by_content() {
    in_empty_home(|firmware| {
        install(firmware);
        let two_games = disc(&["ANTS", "BEES"]);
        fs::write("games.dsk", two_games.to_dsk()).unwrap();
        let mut user = User::starts(&["games.dsk"]);
        user.reads("Started with RUN\"ANTS").clicks("RUN\"BEES").sees("B 42");
        user.quits();

        fs::write("renamed.hfe", two_games.to_hfe().unwrap()).unwrap();
        let mut user = User::starts(&["renamed.hfe"]);
        user.sees("B 42");
        fs::write("games.dsk", disc(&["COD", "BEES", "EELS", "FOX", "GNU", "HEN"]).to_dsk())
            .unwrap();
        user.drops(&["games.dsk"]).reads("Started with RUN\"COD");
        user.clicks("More…").clicks("RUN\"HEN").sees("H 42");
        user.quits();
    });
}
