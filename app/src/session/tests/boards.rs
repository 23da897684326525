//! What no command line can do: move the mouse, and save the rack.

use crate::parts::sockets::Setup;
use crate::session::Session;
use crate::testing::{in_empty_home, install};

fn run_frames(session: &mut Session, frames: u32) {
    (0..frames).for_each(|_| session.run_frame());
}

#[test]
fn the_amx_mouse_gives_a_program_each_step_of_its_travel() {
    in_empty_home(|firmware| {
        install(firmware);
        std::fs::write("draw.bas", include_str!("../../../../assets/examples/amx-mouse.bas"))
            .unwrap();
        let mut session = Session::new(Setup::default()).unwrap();
        session.fit_board(&"amx-mouse".parse().unwrap()).unwrap();
        session.open(&crate::host::media::read("draw.bas".as_ref()).unwrap()[0], true).unwrap();
        run_frames(&mut session, 150);
        session.machine.pointer_mut().travel = (100, 42);
        run_frames(&mut session, 50);
        session.machine.pointer_mut().buttons = 2;
        run_frames(&mut session, 20);
        // 25 steps and 10, and one more of each: the firmware sees a release only at its second scan.
        assert!(session.shows("Ended at 424  156"), "{}", session.screen_text());
    });
}

#[test]
fn a_saved_rack_has_absolute_paths_but_keeps_a_socket_s_address() {
    in_empty_home(|firmware| {
        install(firmware);
        let mut session = Session::new(Setup::default()).unwrap();
        for board in ["printer-8bit,output=page.txt", "printer-8bit,output=listen:0"] {
            session.fit_board(&board.parse().unwrap()).unwrap();
        }
        let [file, socket] = [0, 1].map(|place| session.rack()[place].settings["output"].clone());
        assert!(std::path::Path::new(&file).is_absolute(), "{file}");
        assert_eq!(socket, "listen:0");
    });
}

#[test]
fn a_dandanator_makes_way_for_a_program_or_a_state_and_comes_back_with_its_own() {
    in_empty_home(|firmware| {
        install(firmware);
        // DI, slot 1 into zone 0, where the rest is HALT.
        let mut image = b"\xF3\x06\x01\xFD\xFD\xFD\x70\x00".to_vec();
        image.resize(0x8000, 0x76);
        std::fs::write("game.rom", image).unwrap();
        std::fs::write("sum.bas", "10 PRINT 6*7").unwrap();
        let mut session = Session::new(Setup::default()).unwrap();
        let mut is_halted_after = |name: &str, state: &str| {
            session.open(&crate::host::media::read(name.as_ref()).unwrap()[0], true).unwrap();
            run_frames(&mut session, 100);
            session.save_state(state.as_ref()).unwrap();
            let is_halted = session.machine.cpu().pc == 9;
            assert!(is_halted || session.shows("42"), "{name}: {}", session.screen_text());
            is_halted
        };
        assert!(!is_halted_after("sum.bas", "bare.fws"));
        assert!(is_halted_after("game.rom", "game.fws"));
        assert!(!is_halted_after("bare.fws", "spare.fws"));
        assert!(is_halted_after("game.fws", "spare.fws"));
        assert!(!is_halted_after("sum.bas", "spare.fws"));
        assert!(is_halted_after("game.rom", "spare.fws"));
    });
}
