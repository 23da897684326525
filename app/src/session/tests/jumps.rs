//! Jumps within one session, which the command line cannot ask for.

use std::fs;

use tempfile::TempDir;

use crate::parts::boards::BoardSpec;
use crate::parts::sockets::Setup;
use crate::session::Session;

/// A lower ROM that counts slowly. It sends each number to the CPC's printer port and to the
/// eight-bit one, and stores it in sideways RAM.
#[rustfmt::skip]
const COUNTER: &[u8] = &[
    0x01, 0x04, 0xDF, 0xED, 0x49,       // ld bc,&DF04: out (c),c
    0x1E, 0x00,                         // ld e,0
    0x1C, 0x7B, 0x32, 0x00, 0xC0,       // next: inc e: ld a,e: ld (&C000),a
    0xF6, 0x80, 0x06, 0xEF,             // or &80: ld b,&EF
    0xED, 0x79, 0xED, 0x59,             // out (c),a: out (c),e
    0x01, 0xE1, 0xF8, 0xED, 0x59,       // ld bc,&F8E1: out (c),e
    0x0D, 0x3E, 0x01, 0xED, 0x79,       // dec c: ld a,1: out (c),a
    0xAF, 0xED, 0x79,                   // xor a: out (c),a
    0x26, 0x20,                         // ld h,&20
    0x2B, 0x7C, 0xB5, 0x20, 0xFB,       // pause: dec hl: ld a,h: or l: jr nz,pause
    0x18, 0xDD,                         // jr next
];

fn count(session: &Session) -> u8 {
    session.machine.cpu().e
}

fn counting(folder: &TempDir) -> Session {
    let path = |name| folder.path().join(name);
    fs::write(path("counter.rom"), COUNTER).unwrap();
    let setup = Setup { firmware_files: vec![path("counter.rom")], ..Setup::default() };
    let mut session = Session::new(setup).unwrap();
    session.printer.print_to(Some(&path("seven")), &mut session.machine).unwrap();
    for (id, key, name) in [("printer-8bit", "output", "eight"), ("sideways-ram", "file", "ram")] {
        let settings = [(key.to_owned(), path(name).display().to_string())].into();
        session.fit_board(&BoardSpec { id: id.to_owned(), settings }).unwrap();
    }
    session.set_rewind(true);
    session
}

fn count_to(session: &mut Session, number: u8) {
    while count(session) < number {
        session.run_frame();
    }
}

#[test]
fn nothing_is_printed_or_sent_twice() {
    let folder = tempfile::tempdir().unwrap();
    let mut session = counting(&folder);
    count_to(&mut session, 10);
    session.save_state(&folder.path().join("state")).unwrap();
    count_to(&mut session, 30);
    while session.rewind() {}
    assert_eq!(count(&session), 1);
    count_to(&mut session, 40);
    session.load_state(&folder.path().join("state")).unwrap();
    assert_eq!(count(&session), 10);
    count_to(&mut session, 50);
    session.run_frame();
    session.finish().unwrap();
    for name in ["seven", "eight"] {
        assert_eq!(
            fs::read(folder.path().join(name)).unwrap(),
            (1..=50).collect::<Vec<u8>>(),
            "{name}"
        );
    }
}

#[test]
fn battery_backed_memory_is_copied_once_before_it_goes_back() {
    let folder = tempfile::tempdir().unwrap();
    let mut session = counting(&folder);
    count_to(&mut session, 30);
    while session.rewind() {}
    session.finish().unwrap();
    let first_byte = |name| fs::read(folder.path().join(name)).ok().map(|bytes| bytes[0]);
    assert_eq!(["ram", "ram-2", "ram-3"].map(first_byte), [Some(1), Some(30), None]);
    assert!(session.notices.take().iter().any(|notice| notice.text.contains("ram-2")));
}

#[test]
fn a_state_whose_board_is_missing_changes_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let mut session = counting(&folder);
    let spec = BoardSpec { id: "ram-expansion".to_owned(), settings: [].into() };
    let board = session.fit_board(&spec).unwrap();
    session.save_state(&folder.path().join("state")).unwrap();
    session.machine.remove_board(board);
    count_to(&mut session, 5);
    let before = session.machine.state().to_bytes();
    let error = session.load_state(&folder.path().join("state")).unwrap_err();
    assert!(format!("{error:#}").contains("ram-expansion"));
    assert!(session.machine.state().to_bytes() == before);
}
