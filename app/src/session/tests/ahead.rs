//! Run-ahead shows the future, and nothing but the picture knows of it.

use std::fs;
use std::path::Path;

use fiftyway_core::disc::{Disc, Format};
use fiftyway_core::{Frame, Key};

use crate::host::{media, plugins};
use crate::parts::sockets::Setup;
use crate::session::Session;
use crate::testing::{corpus, has_amstrads, in_empty_home, install};

/// How many frames are watched after a key goes down.
const WATCHED: usize = 40;

fn opened(file: &Path, frames: u32) -> Session {
    let mut session = Session::new(Setup::default()).unwrap();
    session.open(&media::read(file).unwrap()[0], true).unwrap();
    (0..frames).for_each(|_| session.run_frame());
    session
}

/// What is seen and heard from `state` on, with `key` held.
fn play(
    session: &mut Session,
    state: &[u8],
    key: Option<Key>,
    ahead: u8,
) -> (Vec<Frame>, Vec<[i16; 2]>) {
    session.restore_state(state).unwrap();
    if let Some(key) = key {
        session.machine.set_key(key, true);
    }
    let (mut pictures, mut sound) = (Vec::new(), Vec::new());
    for _ in 0..WATCHED {
        session.run_frame();
        pictures.push(session.picture(ahead).clone());
        sound.extend(session.samples());
    }
    (pictures, sound)
}

/// Returns the frame in which `key` shows without run-ahead.
fn assert_sooner(session: &mut Session, key: Key, ahead: u8) -> usize {
    let state = session.machine.state().to_bytes();
    let [(late, sound), (soon, same_sound)] = [0, ahead].map(|ahead| {
        let (idle, _) = play(session, &state, None, ahead);
        let (pictures, sound) = play(session, &state, Some(key), ahead);
        let effect = idle.iter().zip(&pictures).position(|(idle, played)| idle != played);
        (effect.expect("the key should have an effect"), sound)
    });
    assert_eq!(soon + usize::from(ahead), late);
    assert!(sound == same_sound, "the sound has changed");
    assert!(sound.iter().any(|&sample| sample != sound[0]), "there is no sound to compare");
    late
}

#[test]
fn a_key_shows_as_many_frames_sooner_as_are_run_ahead() {
    in_empty_home(|firmware| {
        install(firmware);
        let game = "10 SOUND 1,200,9000\n20 WHILE INKEY(47):WEND\n\
                    30 FOR n=1 TO 4:CALL &BD19:NEXT:BORDER 6:SOUND 2,90,900\n40 GOTO 40\n";
        fs::write("game.bas", game).unwrap();
        for ahead in 1..=3 {
            assert_sooner(&mut opened("game.bas".as_ref(), 150), Key::SPACE, ahead);
        }
    });
}

#[test]
fn real_games_answer_two_frames_sooner_and_sound_the_same() {
    in_empty_home(|firmware| {
        let Some(corpus) = corpus().filter(|_| has_amstrads(firmware)) else { return };
        install(firmware);
        for (game, loading, key) in [
            ("snapshots/gryzor.sna", 200, Key::JOY_FIRE_2),
            ("snapshots/ghosts-n-goblins.sna", 200, Key::JOY_RIGHT),
            ("discs/ik-plus.dsk", 3500, Key::JOY_RIGHT),
        ] {
            let copy = Path::new(game).file_name().unwrap();
            fs::copy(corpus.join(game), copy).unwrap();
            let mut session = opened(copy.as_ref(), loading);
            for (fire, frames) in [(true, 25), (false, 400)] {
                session.machine.set_key(Key::JOY_FIRE_2, fire);
                (0..frames).for_each(|_| session.run_frame());
            }
            let late = assert_sooner(&mut session, key, 2);
            println!("{game}: the joystick shows after {late} frames, or {}", late - 2);
        }
    });
}

#[test]
fn nothing_outside_hears_of_the_frames_that_are_thrown_away() {
    in_empty_home(|firmware| {
        install(firmware);
        // The space bar, which is up again before the machine itself gets there, spoils everything.
        let listing = "10 PRINT\"go\":FOR n=1 TO 3:CALL &BD19:NEXT\n\
                       20 IF INKEY(47)=0 THEN PRINT#8,\"seen\":SAVE\"seen\":PRINT\"saved\":END\n\
                       30 GOTO 20\n";
        fs::write("game.bas", listing).unwrap();
        let blank = Disc::formatted(Format::Data).to_dsk();
        fs::write("work.dsk", &blank).unwrap();
        let mut session = opened("work.dsk".as_ref(), 0);
        session.fit_board(&"printer-8bit,output=board.txt".parse().unwrap()).unwrap();
        session.printer.print_to(Some("port.txt".as_ref()), &mut session.machine).unwrap();
        session.open(&media::read("game.bas".as_ref()).unwrap()[0], true).unwrap();
        for _ in 0..150 {
            session.run_frame();
            session.machine.set_key(Key::SPACE, true);
            session.picture(3);
            session.machine.set_key(Key::SPACE, false);
        }
        let printed = |session: &mut Session| {
            session.finish().unwrap();
            ["board.txt", "port.txt"].map(|file| fs::read_to_string(file).unwrap_or_default())
        };
        assert!(session.shows("go") && !session.ahead.is_off());
        assert_eq!(printed(&mut session).concat(), "");
        assert!(fs::read("work.dsk").unwrap() == blank);

        session.machine.set_key(Key::SPACE, true);
        for _ in 0..300 {
            session.run_frame();
            session.picture(3);
        }
        assert!(session.shows("saved"), "{}", session.screen_text());
        assert_eq!(printed(&mut session)[0].matches("seen").count(), 1);
        assert!(fs::read("work.dsk").unwrap() != blank);
    });
}

#[test]
fn it_runs_with_every_stock_board() {
    in_empty_home(|firmware| {
        install(firmware);
        fs::write("busy.bas", "10 PRINT TIME;:GOTO 10\n").unwrap();
        let mut session = opened("busy.bas".as_ref(), 20);
        // The Multiface's ROM is fetched with Amstrad's.
        let can_be_fitted = |id: &str| id != "multiface-2" || has_amstrads(firmware);
        for kind in plugins::stock().filter(|kind| can_be_fitted(kind.id())) {
            let (id, before) = (kind.id(), session.machine.frame().clone());
            let board = session.fit_board(&id.parse().unwrap()).unwrap();
            let foreseen = session.picture(3).clone();
            assert!(!session.ahead.is_off(), "{id}: {:?}", session.notices.take());
            (0..3).for_each(|_| session.run_frame());
            assert!(foreseen == *session.machine.frame(), "{id}");
            assert!(foreseen != before, "{id} has stopped the program");
            session.machine.remove_board(board);
        }
    });
}
