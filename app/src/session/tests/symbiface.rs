//! A Symbiface's hard disc under SymbOS, and under rewinding and run-ahead.

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::host::{images, terminal};
use crate::parts::sockets::Setup;
use crate::session::Session;
use crate::testing::{corpus, in_empty_home, install};

const IMAGE: &str = "hard.img";

/// A lower ROM that counts slowly, and fills sector 0 with each number.
#[rustfmt::skip]
const COUNTER: &[u8] = &[
    0x1E, 0x00,                         // ld e,0
    0x1C, 0x01, 0x0A, 0xFD,             // next: inc e: ld bc,&FD0A
    0x3E, 0x01, 0xED, 0x79,             // ld a,1: out (c),a
    0x0E, 0x0F, 0x3E, 0x30, 0xED, 0x79, // ld c,&0F: ld a,&30: out (c),a
    0x0E, 0x08, 0xAF,                   // ld c,&08: xor a
    0xED, 0x59, 0xED, 0x59,             // word: out (c),e: out (c),e
    0x3D, 0x20, 0xF9,                   // dec a: jr nz,word
    0x53, 0x26, 0x10,                   // ld d,e: ld h,&10
    0x2B, 0x7C, 0xB5, 0x20, 0xFB,       // pause: dec hl: ld a,h: or l: jr nz,pause
    0x18, 0xDE,                         // jr next
];

fn run_frames(session: &mut Session, frames: u32) {
    (0..frames).for_each(|_| session.run_frame());
}

fn with_disc(setup: Setup) -> Session {
    let mut session = Session::new(setup).unwrap();
    session.fit_board(&format!("symbiface-2,disc={IMAGE}").parse().unwrap()).unwrap();
    session
}

fn counting() -> Session {
    fs::write("counter.rom", COUNTER).unwrap();
    fs::write(IMAGE, vec![0; 16 * 32 * 512]).unwrap();
    with_disc(Setup { firmware_files: vec!["counter.rom".into()], ..Setup::default() })
}

/// The last number that the machine has written.
fn written(session: &Session) -> u8 {
    session.machine.cpu().d
}

fn filed(path: &str) -> u8 {
    fs::read(path).unwrap()[0]
}

#[test]
fn run_ahead_s_frames_never_reach_the_image() {
    in_empty_home(|_| {
        let mut session = counting();
        for _ in 0..20 {
            session.run_frame();
            session.picture(3);
            assert_eq!(filed(IMAGE), written(&session));
        }
        assert!(written(&session) > 10 && !session.ahead.is_off());
    });
}

#[test]
fn a_rewind_leaves_the_image_alone_and_a_different_write_goes_to_a_copy() {
    in_empty_home(|_| {
        let mut session = counting();
        session.set_rewind(true);
        run_frames(&mut session, 60);
        let latest = written(&session);
        while session.rewind() {}
        run_frames(&mut session, 20);
        assert!(written(&session) < latest);
        assert_eq!((filed(IMAGE), session.notices.take()), (latest, vec![]));

        session.machine.cpu_mut().e = 200;
        run_frames(&mut session, 5);
        assert!(written(&session) > 200);
        assert_eq!([filed(IMAGE), filed("discs/hard-1.img")], [latest, written(&session)]);
        assert!(session.notices.take()[0].text.contains("hard-1.img"));
    });
}

/// What one of mtools prints about the image, if they are installed.
fn mtools(tool: &str, arguments: &[&str]) -> Option<Vec<u8>> {
    let output = Command::new(tool).args(["-i", IMAGE]).args(arguments).output();
    let output = output.inspect_err(|_| terminal::say("skipped: mtools is not installed")).ok()?;
    assert!(output.status.success(), "{output:?}");
    Some(output.stdout)
}

/// Moves the mouse by single steps, which SymbOS does not speed up, and clicks.
fn click_after(session: &mut Session, right: i32, up: i32) {
    for step in 0..right.max(up) {
        let travel = &mut session.machine.pointer_mut().travel;
        *travel = (travel.0 + 2 * i32::from(step < right), travel.1 - 2 * i32::from(step < up));
        session.run_frame();
    }
    for (buttons, frames) in [(0, 10), (1, 5), (0, 50)] {
        session.machine.pointer_mut().buttons = buttons;
        run_frames(session, frames);
    }
}

#[test]
fn symbos_is_worked_with_the_mouse_and_copies_a_file_that_mtools_reads_back() {
    in_empty_home(|firmware| {
        let Some(corpus) = corpus() else { return };
        install(firmware);
        images::create_blank(Path::new(IMAGE)).unwrap();
        let contents: Vec<u8> = (0..5000_u32).map(|place| (place * 7 % 251) as u8).collect();
        fs::write("old.dat", &contents).unwrap();
        fs::write("copy.exe", include_bytes!("symbos/copy.exe")).unwrap();
        let Some(_) = mtools("mcopy", &["old.dat", "copy.exe", "::"]) else { return };

        let mut session = with_disc(Setup::default());
        for (slot, part) in (1..).zip('a'..='d') {
            let rom = corpus.join(format!("drivers/symbos-{part}.rom"));
            session.set_rom(slot, Some(&rom)).unwrap();
        }
        session.typist.type_text("|SYM\n").unwrap();
        run_frames(&mut session, 900);
        // Into the corner, and from there to Start and to Run.
        session.machine.pointer_mut().travel = (-1000, 1000);
        run_frames(&mut session, 20);
        click_after(&mut session, 20, 5);
        click_after(&mut session, 0, 28);
        for character in "c:/copy.exe\n".chars() {
            let key = session.typist.layout().stroke(character).unwrap().key;
            for down in [true, false] {
                session.machine.set_key(key, down);
                run_frames(&mut session, 4);
            }
        }
        run_frames(&mut session, 150);
        assert!(mtools("mtype", &["::new.dat"]) == Some(contents));
    });
}
