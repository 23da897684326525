//! The deck's controls, on a machine with Amstrad's firmware.

use std::fs;
use std::path::Path;

use anyhow::Result;
use fiftyway_core::TStates;
use fiftyway_core::tape::Tape;

use crate::host::media;
use crate::parts::deck::TapeCommand;
use crate::parts::sockets::Setup;
use crate::session::Session;
use crate::testing::{in_empty_home, install};

/// A tape of two named stretches of ten seconds.
fn side(first: u8, second: u8) -> Vec<u8> {
    let stretch = |name| [0x30, 1, name, 0x20, 0x10, 0x27];
    [&b"ZXTape!\x1A\x01\x14"[..], &stretch(first), &stretch(second)].concat()
}

fn session(firmware: &Path) -> Session {
    install(firmware);
    Session::new(Setup::default()).unwrap()
}

fn open(session: &mut Session, path: &str, contents: &[u8]) -> Result<()> {
    fs::write(path, contents).unwrap();
    session.open(&media::read(Path::new(path))?[0], true)
}

fn run(session: &mut Session, seconds: u32) {
    (0..seconds * 50).for_each(|_| session.run_frame());
}

fn block_under_head(session: &Session) -> String {
    let status = session.tape_status();
    status.tape.unwrap().blocks()[status.block.unwrap()].label.clone()
}

#[test]
fn the_buttons_move_the_tape_and_its_counter() {
    in_empty_home(|firmware| {
        let mut session = session(firmware);
        fs::write("Side B.cdt", side(b'c', b'd')).unwrap();
        open(&mut session, "Side A.cdt", &side(b'a', b'b')).unwrap();
        let mut press = |button| {
            session.tape_command(button).unwrap();
            (block_under_head(&session), session.tape_status().counter)
        };
        assert_eq!(press(TapeCommand::SeekBlock(1)), ("b".into(), 5));
        assert_eq!(press(TapeCommand::ResetCounter), ("b".into(), 0));
        assert_eq!(press(TapeCommand::Rewind), ("a".into(), 995));
        assert_eq!(press(TapeCommand::TurnOver), ("c".into(), 0));
        assert_eq!(press(TapeCommand::TurnOver), ("a".into(), 0));
    });
}

#[test]
fn full_speed_lasts_while_the_tape_moves() {
    in_empty_home(|firmware| {
        let mut session = session(firmware);
        open(&mut session, "tape", &side(b'a', b'b')).unwrap();
        assert!(!session.wants_full_speed());
        run(&mut session, 5);
        assert!(session.wants_full_speed());

        session.tape_command(TapeCommand::Stop).unwrap();
        let stopped_at = session.tape_status().position;
        run(&mut session, 1);
        assert!(!session.wants_full_speed() && session.tape_status().position == stopped_at);

        session.tape_command(TapeCommand::Play).unwrap();
        run(&mut session, 20);
        assert!(session.tape_status().motor && !session.wants_full_speed());
    });
}

#[test]
fn a_bad_file_leaves_the_machine_and_its_tape_alone() {
    in_empty_home(|firmware| {
        let mut session = session(firmware);
        open(&mut session, "good", &side(b'a', b'b')).unwrap();
        run(&mut session, 6);
        let look = |session: &Session| {
            let (machine, deck) = (&session.machine, session.tape_status());
            (machine.now(), machine.cpu().pc, machine.ram().to_vec(), deck.name, deck.position)
        };
        let before = look(&session);
        let too_long = (1..200).flat_map(|line| format!("{line} '{:240}.\n", "").into_bytes());
        for bad in [side(b'a', b'b')[..20].to_vec(), too_long.collect()] {
            assert!(open(&mut session, "bad", &bad).is_err());
            assert!(look(&session) == before);
        }
    });
}

/// A machine that records on "a.cdt", with a program of one line, and a state of it in "typed".
fn about_to_save(firmware: &Path) -> Session {
    let mut session = session(firmware);
    session.tape_command(TapeCommand::Record("a.cdt".into())).unwrap();
    session.typist.type_text("|TAPE\nSPEED WRITE 1\n10 REM one\n").unwrap();
    run(&mut session, 5);
    session.save_state(Path::new("typed")).unwrap();
    session
}

/// Types `keys` and a SAVE, and runs until the header is being written.
fn begin_save(session: &mut Session, keys: &str) {
    session.typist.type_text(&format!("{keys}SAVE\"!x\"\n")).unwrap();
    while !session.tape_status().recording {
        session.run_frame();
    }
}

fn end_save(session: &mut Session) -> Vec<u8> {
    while session.tape_status().motor {
        session.run_frame();
    }
    run(session, 1);
    fs::read("a.cdt").unwrap()
}

#[test]
fn going_back_over_a_save_records_it_once_and_whole() {
    in_empty_home(|firmware| {
        let mut session = about_to_save(firmware);
        begin_save(&mut session, "");
        session.save_state(Path::new("saving")).unwrap();
        let once = end_save(&mut session);

        session.load_state(Path::new("saving")).unwrap();
        assert!(end_save(&mut session) == once, "from its middle");
        session.load_state(Path::new("typed")).unwrap();
        run(&mut session, 1);
        begin_save(&mut session, "");
        assert!(end_save(&mut session) == once, "typed again");

        fs::remove_file("a.cdt").unwrap();
        session.tape_command(TapeCommand::Record("a.cdt".into())).unwrap();
        session.load_state(Path::new("saving")).unwrap();
        session.set_rewind(true);
        for _ in 0..4 {
            run(&mut session, 2);
            (0..5).for_each(|_| assert!(session.rewind()));
        }
        assert!(end_save(&mut session) == once, "on a new tape, with rewinds");
    });
}

#[test]
fn other_data_behind_the_same_header_is_recorded_with_that_header() {
    in_empty_home(|firmware| {
        let mut session = about_to_save(firmware);
        begin_save(&mut session, "");
        end_save(&mut session);
        session.load_state(Path::new("typed")).unwrap();
        begin_save(&mut session, "10 REM two\n");
        let tape = Tape::parse(&end_save(&mut session)).unwrap();
        let labels: Vec<_> = tape.blocks().iter().map(|block| &block.label).collect();
        assert_eq!(labels, ["X block 1", "Data, 256 bytes"].repeat(2));
    });
}

fn sound(session: &mut Session, frames: usize) -> Vec<[i16; 2]> {
    let frame = |_| {
        session.run_frame();
        session.samples().to_vec()
    };
    (0..frames).flat_map(frame).collect()
}

#[test]
fn a_moving_tape_is_heard_and_a_state_resumes_its_sound_exactly() {
    in_empty_home(|firmware| {
        let mut session = session(firmware);
        session.deck.real_time = true;
        // Pulses of half a millisecond, for half a minute.
        open(&mut session, "tone", b"ZXTape!\x1A\x01\x14\x12\xD6\x06\x60\xEA").unwrap();
        assert!(sound(&mut session, 100).iter().all(|&sample| sample == [0; 2]));
        run(&mut session, 6);
        let second = &sound(&mut session, 51)[..48_000];
        let cycles = second.windows(2).filter(|pair| pair[0][0] < 0 && pair[1][0] >= 0).count();
        assert!(cycles.abs_diff(1000) <= 1, "{cycles}");

        for micros in [7000, 7500] {
            session.run_until(session.machine.now() + TStates::from_micros(micros));
            let state = session.machine.state().to_bytes();
            let onward = sound(&mut session, 5);
            session.restore_state(&state).unwrap();
            assert!(sound(&mut session, 5) == onward);
        }

        session.deck.real_time = false;
        run(&mut session, 1);
        assert!(sound(&mut session, 5).iter().all(|&sample| sample == [0; 2]));
    });
}
