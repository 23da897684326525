//! From the rack to a result: examples, help, ROMs, traces and paper.

use std::fs;

use egui::Key;

use super::{User, at_the_prompt};
use crate::session::Session;
use crate::testing::in_empty_home;

fn printed(session: &mut Session) -> String {
    let bytes = session.printer.paper.as_ref().unwrap().read(0, usize::MAX);
    String::from_utf8_lossy(&bytes).into()
}

#[test]
fn an_example_runs_in_three_clicks_and_leaves_the_user_s_settings_saved() {
    in_empty_home(|firmware| {
        let mut user = at_the_prompt(firmware, &[]);
        user.pastes("10 REM mine\n").sees("mine").presses(Key::F4);
        user.chooses(&["Fit a board…", "A/D converter"]).enters("Port", "&F9E8");
        user.reads("in/out &F9E8").clicks("Run example").reads("has set “Port” to 0xF9E2");
        user.sees("Level 128 is 2.50 V").reads("Trace of D/A output");
        let tries = user.asks(|session| {
            let board = session.machine.boards().next().unwrap().id();
            session.machine.read_board(board, "trial").unwrap().points
        });
        let approximation = [128.0, 192.0, 160.0, 144.0].map(|level| level / 255.0);
        assert!(tries.windows(4).any(|four| four == approximation), "{tries:?}");
        user.chooses(&["File", "Undo loading a state"]).sees("REM mine");
        assert!(user.quits().contains("0xF9E8"));
    });
}

#[test]
fn either_port_prints_on_the_paper_which_is_saved_and_torn_off() {
    in_empty_home(|firmware| {
        let mut user = at_the_prompt(firmware, &[]);
        user.presses(Key::F4).chooses(&["Fit a board…", "Eight-bit printer port"]);
        user.reads("Its ROM starts at a reset").pastes("?#8,CHR$(193)\n");
        user.reads("The printed page").presses(Key::F4).clicks("Reset now");
        user.waits_until("the offer to go", |user| !user.labels().contains(&"Reset now".into()));
        user.pastes("?#8,CHR$(193)CHR$(12)\"Two\":?12*12\n").sees("144");
        // The CPC's own port drops bit 7.
        assert_eq!(user.asks(printed), "A\r\n\u{FFFD}\u{C}Two\r\n");
        user.chooses(&["Media", "Printer's paper…"]).reads("Page 2 of 2");
        user.clicks("Previous page").reads("Page 1 of 2");
        for (format, file) in [("text", "out.txt"), ("PDF", "out.pdf"), ("PNG", "out.png")] {
            user.clicks(&format!("Save as {format}")).picks("out").reads(file);
        }
        assert!(fs::read_to_string("out.txt").unwrap().split_whitespace().eq(["A", "A", "Two"]));
        assert!(fs::read("out.pdf").unwrap().starts_with(b"%PDF"));
        assert!(fs::read("out-2.png").unwrap().starts_with(b"\x89PNG"));
        user.chooses(&["Tear off…", "Throw the printout away"]).reads("The paper is blank");
        user.presses(Key::F4).clicks("Run example").reads("The printed page");
        user.quits();
    });
}

#[test]
fn a_digiblaster_takes_the_printer_s_socket() {
    in_empty_home(|firmware| {
        let mut user = at_the_prompt(firmware, &["--board", "digiblaster"]);
        user.presses(Key::F4).clicks("Run example").sees("Played");
        assert_eq!(user.asks(printed), "");
        user.clicks("Remove Digiblaster").pastes("?#8,1:?12*12\n").sees("144");
        assert_eq!(user.asks(printed), " 1 \r\n");
        user.quits();
    });
}

#[test]
fn a_board_s_help_and_the_manual_are_read_and_their_links_followed() {
    in_empty_home(|firmware| {
        let mut user = at_the_prompt(firmware, &["--board", "dac"]);
        user.presses(Key::F4).clicks("Help on D/A converter").reads("network of resistors");
        user.reads("DATA 440,550,660").clicks("Close");
        user.chooses(&["Help", "Manual"]).reads("Opening things").clicks("Printing");
        user.reads("The FX-80").clicks("eight-bit port").reads("The driver");
        user.clicks("Back").reads("The FX-80").clicks("Close");
        user.quits();
    });
}

#[test]
fn a_board_whose_rom_is_not_installed_leads_to_the_installer() {
    in_empty_home(|_| {
        let mut user = User::starts(&[]);
        user.sees("Ready").presses(Key::F4).chooses(&["Fit a board…", "Multiface II"]);
        user.reads("needs its ROM").reads("Download");
        user.quits();
    });
}

#[test]
fn a_blank_hard_disc_is_made_from_the_rack() {
    in_empty_home(|firmware| {
        let mut user = at_the_prompt(firmware, &[]);
        user.presses(Key::F4).chooses(&["Fit a board…", "Symbiface II"]);
        user.chooses(&["Choose Hard disc", "A new, blank image…"]).picks("work");
        user.clicks("Run example").sees("Fiftyway hard disc").sees("125 MB");
        assert!(user.quits().contains("work.img"));
    });
}
