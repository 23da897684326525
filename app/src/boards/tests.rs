//! Boards that follow the user's mouse, which no command line can move.

use crate::session::{Session, Setup};
use crate::testing::{in_empty_home, install};

fn run_frames(session: &mut Session, frames: u32) {
    (0..frames).for_each(|_| session.run_frame());
}

#[test]
fn the_amx_mouse_gives_a_program_each_step_of_its_travel() {
    in_empty_home(|firmware| {
        install(firmware);
        std::fs::write("draw.bas", include_str!("../../../assets/examples/amx-mouse.bas")).unwrap();
        let mut session = Session::new(Setup::default()).unwrap();
        session.fit_board(&"amx-mouse".parse().unwrap()).unwrap();
        session.open(&crate::open::read("draw.bas".as_ref()).unwrap()[0], true).unwrap();
        run_frames(&mut session, 150);
        session.machine.pointer_mut().travel = (100, 42);
        run_frames(&mut session, 50);
        session.machine.pointer_mut().buttons = 2;
        run_frames(&mut session, 20);
        // 25 steps and 10, and one more of each: the firmware sees a release only at its second scan.
        assert!(session.shows("Ended at 424  156"), "{}", session.screen_text());
    });
}
