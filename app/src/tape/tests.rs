//! The deck's controls, on a machine with Amstrad's firmware.

use std::fs;

use super::*;
use crate::session::Setup;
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
    session.open(&open::read(Path::new(path))?[0], true)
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
