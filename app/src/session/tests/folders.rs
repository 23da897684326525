//! A folder as a drive, while the host changes it and the machine jumps in time.

use std::fs;
use std::path::Path;

use crate::host::media;
use crate::parts::sockets::Setup;
use crate::session::Session;
use crate::testing::in_empty_home;

fn open(session: &mut Session, folder: &str) {
    fs::create_dir_all(folder).unwrap();
    session.open(&media::read(Path::new(folder)).unwrap()[0], true).unwrap();
}

fn with_writable_folder() -> Session {
    let mut session = Session::new(Setup::default()).unwrap();
    open(&mut session, "drive");
    let board = session.machine.boards().next().unwrap().id();
    session.machine.set_board(board, "writable", "on").unwrap();
    session
}

fn run_until(session: &mut Session, text: &str) {
    let is_shown = (0..1000).any(|frame| {
        session.run_frame();
        frame % 10 == 0 && session.shows(text)
    });
    assert!(is_shown, "{}", session.screen_text());
}

fn enter(session: &mut Session, keys: &str, until: &str) {
    session.typist.type_text(keys).unwrap();
    run_until(session, until);
}

#[test]
fn a_listing_that_is_edited_runs_at_the_next_run() {
    in_empty_home(|_| {
        let mut session = with_writable_folder();
        for (listing, shown) in [("10 PRINT 6*7", "42"), ("10 PRINT 7*9", "63")] {
            fs::write("drive/a.bas", listing).unwrap();
            enter(&mut session, "RUN\"a\n", shown);
        }
    });
}

#[test]
fn another_folder_is_read_only_again() {
    in_empty_home(|_| {
        let mut session = with_writable_folder();
        open(&mut session, "drive");
        enter(&mut session, "SAVE\"a\":?6*7\n", "42");
        open(&mut session, "other");
        enter(&mut session, "SAVE\"a\n", "Folder: read only");
        assert_eq!(
            ["drive/a.bas", "other/a.bas"].map(|path| Path::new(path).exists()),
            [true, false]
        );
    });
}

#[test]
fn run_ahead_saves_nothing() {
    in_empty_home(|_| {
        let mut session = with_writable_folder();
        session.typist.type_text("FOR i=1 TO 300:NEXT:SAVE\"a\",B,0,9:POKE 0,2\n").unwrap();
        while session.machine.ram()[0] != 2 {
            let existed = Path::new("drive/a.bin").exists();
            session.picture(3);
            assert_eq!(Path::new("drive/a.bin").exists(), existed);
            session.run_frame();
        }
        assert!(Path::new("drive/a.bin").exists());
        assert!(session.notices.take().iter().all(|notice| !notice.text.contains("run-ahead")));
    });
}

#[test]
fn a_save_that_is_played_again_loses_no_later_one() {
    in_empty_home(|_| {
        let mut session = with_writable_folder();
        let keys = "FOR i=1 TO 3:PRINT i*100+1:FOR j=1 TO 500:NEXT:OPENOUT\"n\":?#9,i:CLOSEOUT:NEXT:?6*7\n";
        enter(&mut session, keys, "101");
        let state = session.machine.state().to_bytes();
        run_until(&mut session, "42");
        session.restore_state(&state).unwrap();
        assert_eq!(fs::read("drive/n").unwrap(), b" 3 \r\n");

        session.notices.take();
        run_until(&mut session, "301");
        let notices = session.notices.take();
        let copies = notices.iter().filter_map(|notice| notice.text.split_once(" is in "));
        assert!(copies.map(|(_, copy)| fs::read(copy).unwrap()).any(|copy| copy == b" 3 \r\n"));
    });
}
