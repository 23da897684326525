//! Changing discs, speeds, cheats and recordings.

use std::fs;

use fiftyway_core::disc::{Disc, DriveId, Format};

use super::user::User;
use crate::formats::catalogue::with_file;
use crate::host::ffmpeg;
use crate::testing::{in_empty_home, install};

fn write_disc(path: &str, files: &[(&str, &str)]) {
    let disc = files.iter().fold(Disc::formatted(Format::Data), |disc, (name, listing)| {
        with_file(&disc, 0, name.parse().unwrap(), format!("{listing}\r\n").as_bytes()).unwrap()
    });
    fs::write(path, disc.to_dsk()).unwrap();
}

fn waits_for_discs(user: &mut User, names: [Option<&str>; 2]) {
    user.waits_until("the discs", |user| {
        let found = user.asks(|session| DriveId::ALL.map(|drive| session.drive_status(drive).name));
        found == names.map(|name| name.map(String::from))
    });
}

#[test]
fn discs_follow_a_playlist_or_their_names_and_change_drives() {
    in_empty_home(|firmware| {
        install(firmware);
        for path in ["side a.dsk", "side b.dsk", "extra.dsk"] {
            write_disc(path, &[("ONE", "10 GOTO 10"), ("TWO", "10 PRINT 6*707")]);
        }
        fs::write("game.m3u", "extra.dsk\nside b.dsk\n").unwrap();
        let mut user = User::starts(&["game.m3u", "--no-autorun"]);
        for next in ["side b.dsk", "extra.dsk"] {
            waits_for_discs(user.chooses(&["Media", "Next disc"]), [Some(next), None]);
        }
        waits_for_discs(user.drops(&["side a.dsk"]), [Some("side a.dsk"), None]);
        waits_for_discs(user.chooses(&["Media", "Next disc"]), [Some("side b.dsk"), None]);
        user.chooses(&["Media", "Drives, tape and printer…", "Catalogue of A", "TWO"]).sees("4242");
        waits_for_discs(user.chooses(&["Media", "Swap A and B"]), [None, Some("side b.dsk")]);
        user.quits();
    });
}

#[test]
fn a_poke_is_found_held_and_saved() {
    in_empty_home(|firmware| {
        install(firmware);
        let game = "10 POKE &9000,77:PRINT \"full\":CALL &BB18\r\n20 POKE &9000,76:PRINT \"hit\":CALL &BB18\r\n\
                    30 POKE &9000,0:FOR i=1 TO 99:NEXT:PRINT PEEK(&9000)*101\r\n40 GOTO 40";
        write_disc("game.dsk", &[("GAME", game)]);
        let mut user = User::starts(&["game.dsk"]);
        let plays = |user: &mut User| user.asks(|session| session.typist.type_text(" ").unwrap());
        user.sees("full")
            .chooses(&["Tools", "Cheats…", "No change"])
            .reads("Bytes that fit: 131072");
        plays(&mut user);
        user.sees("hit").clicks("It fell").enters("The number", "76").clicks("It is that");
        user.clicks("Hold &9000").reads("&9000,76");
        user.waits_until("the POKE", |user| !user.asks(|session| session.cheats.held()).is_empty());
        plays(&mut user);
        user.sees("7676");
        assert!(user.quits().contains("address = 36864"));

        let mut user = User::starts(&["game.dsk"]);
        user.sees("full").chooses(&["Tools", "Cheats…"]).reads("&9000,76");
        assert_eq!(user.asks(|session| session.cheats.held()), []);
        user.quits();
    });
}

#[test]
fn the_picture_is_recorded_and_the_speed_is_kept() {
    in_empty_home(|firmware| {
        install(firmware);
        let mut user = User::starts(&[]);
        user.sees("Ready").chooses(&["Machine", "Speed", "200%"]);
        let films = [("Record an animation…", "a.gif"), ("Record a video…", "a.mp4")];
        for (item, file) in films.into_iter().take(1 + usize::from(ffmpeg::is_installed())) {
            user.chooses(&["File", item]).picks(file);
            user.waits_until("the camera", |user| user.asks(|session| session.camera.is_on()));
            user.pastes(&format!("PRINT UPPER$(\"{file}\")\n")).sees(&file.to_uppercase());
            user.chooses(&["File", "Stop recording the picture"]);
            user.waits_until("the end", |user| !user.asks(|session| session.camera.is_on()));
        }
        assert!(
            gif::Decoder::new(fs::File::open("a.gif").unwrap()).unwrap().into_iter().count() > 5
        );
        // An MP4 has a track of each of these kinds.
        let has = |film: &[u8], kind: &[u8]| film.windows(4).any(|word| word == kind);
        assert!(
            fs::read("a.mp4")
                .map_or(!ffmpeg::is_installed(), |it| has(&it, b"vide") && has(&it, b"soun"))
        );
        assert!(user.quits().contains("speed = 200"));
    });
}
