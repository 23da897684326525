//! What a title keeps for itself, and going on from last time.

use std::fs;
use std::time::{Duration, Instant};

use egui::Key;
use fiftyway_core::disc::{Disc, DriveId, Format};
use fiftyway_core::{CrtcType, Model};

use super::at_the_prompt;
use super::user::User;
use crate::formats::catalogue::with_file;
use crate::host::titles;
use crate::testing::{in_empty_home, install};

/// Writes a disc that prints `word` and 42, and ends. Every such disc has the same loader.
fn write_game(file: &str, word: &str) {
    let loader = "10 OPENIN\"word.dat\":INPUT#9,w$:CLOSEIN:PRINT w$;6*7\r\n";
    let files = [("DISC.BAS", loader), ("WORD.DAT", &format!("{word}\r\n"))];
    let disc = files.iter().fold(Disc::formatted(Format::Data), |disc, (name, text)| {
        with_file(&disc, 0, name.parse().unwrap(), text.as_bytes()).unwrap()
    });
    fs::write(file, disc.to_dsk()).unwrap();
}

fn hardware(user: &mut User) -> (Model, CrtcType) {
    user.asks(|session| (session.setup().config.model, session.setup().config.crtc))
}

#[test]
fn the_last_state_is_the_title_s_own_whatever_its_file_is_called() {
    in_empty_home(|firmware| {
        install(firmware);
        write_game("game.dsk", "ants");
        let mut user = User::starts(&["game.dsk"]);
        user.sees("ants 42").pastes("SAVE\"score\":?111*11\n").sees("1221");
        user.presses(Key::F5).reads("Saved state game");
        user.quits();

        fs::rename("game.dsk", "renamed.dsk").unwrap();
        write_game("game.dsk", "bees");
        let mut user = User::starts(&["game.dsk"]);
        user.sees("bees 42").presses(Key::F7).reads("No state of game has been saved");
        user.presses(Key::F5).reads("Saved state game");
        user.drops(&["renamed.dsk"]).sees("ants 42").presses(Key::F7).sees("1221");
        user.quits();
    });
}

#[test]
fn a_state_from_before_titles_is_listed_but_is_nobody_s_last() {
    in_empty_home(|firmware| {
        let mut user = at_the_prompt(firmware, &[]);
        fs::create_dir("states").unwrap();
        user.pastes("?111*11\n").sees("1221");
        user.asks(|session| session.save_state("states/cpc6128.fws".as_ref()).unwrap());
        user.pastes("CLS:?222*11\n").sees("2442").presses(Key::F7).reads("No state of BASIC");
        user.presses(Key::F6).reads("OTHER STATES").clicks("Load cpc6128").sees("1221");
        user.quits();
    });
}

#[test]
fn a_title_keeps_its_model_and_crtc_and_the_next_has_the_usual_ones() {
    in_empty_home(|firmware| {
        install(firmware);
        write_game("ants.dsk", "ants");
        write_game("bees.dsk", "bees");
        let (own, usual) = ((Model::Cpc464, CrtcType::Type2), (Model::Cpc6128, CrtcType::Type1));
        let mut user = User::starts(&["ants.dsk"]);
        user.sees("ants 42").chooses(&["Machine", "CRTC", "2: Motorola MC6845"]);
        user.reads("kept for ants").chooses(&["Machine", "CPC 464"]);
        user.drops(&["bees.dsk"]).sees("bees 42");
        assert_eq!(hardware(&mut user), usual);
        assert!(!user.quits().contains("crtc"));

        let mut user = User::starts(&["ants.dsk"]);
        user.sees("ants 42");
        assert_eq!(hardware(&mut user), own);
        user.quits();

        let mut user = User::starts(&["ants.dsk", "--crtc", "0", "--no-autorun"]);
        assert_eq!(hardware(&mut user), (Model::Cpc464, CrtcType::Type0));
        user.quits();
    });
}

#[test]
fn the_next_start_offers_to_go_on_with_the_disc_in_its_drive() {
    in_empty_home(|firmware| {
        install(firmware);
        write_game("ants.dsk", "ants");
        let mut user = User::starts(&["ants.dsk"]);
        user.sees("ants 42").pastes("score=111*11:CLS:?\"set\";1\n").sees("set 1");
        user.quits();

        // Merely looking at the offer does not lose it.
        let mut user = User::starts(&[]);
        user.sees("Ready").clicks("Start afresh");
        user.quits();

        let mut user = User::starts(&[]);
        user.clicks("Go on from here").sees("set 1").pastes("?score\n").sees("1221");
        let file = user.asks(|session| session.drive_status(DriveId::A).file);
        assert!(file.unwrap().ends_with("ants.dsk"));
        user.quits();

        let mut user = User::starts(&[]);
        user.chooses(&["File", "Open recent", "ants.dsk"]).sees("ants 42");
        user.chooses(&["File", "Go on from last time"]).sees("1221");
        user.quits();
    });
}

#[test]
fn the_place_is_in_its_file_within_half_a_minute_with_no_clean_end() {
    in_empty_home(|firmware| {
        let mut first = at_the_prompt(firmware, &[]);
        assert!(first.labels().iter().all(|label| !label.contains("Go on")));
        first.pastes("?111*11\n").sees("1221");
        first.asks(|session| session.keep_place_if_due(Instant::now() + Duration::from_secs(25)));
        first.waits_until("the place", |_| !titles::played().is_empty());

        let mut second = User::starts(&[]);
        second.clicks("Go on from here").sees("1221");
        second.quits();
        first.quits();
    });
}
