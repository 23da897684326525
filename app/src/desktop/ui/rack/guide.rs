//! What helps a user to a board's first result: its example, its help, and a reset for its ROM.

use egui::{RichText, Ui};
use fiftyway_core::BoardId;
use fiftyway_loader::Kind;

use crate::desktop::ui::actions::Action;
use crate::desktop::ui::manual::Manual;
use crate::desktop::ui::{Desk, theme, widgets};

pub(super) fn show_buttons(ui: &mut Ui, desk: &mut Desk, board: BoardId, kind: &Kind) {
    let (has_example, has_help) = (kind.guide().example.is_some(), !kind.guide().help.is_empty());
    if !has_example && !has_help {
        return;
    }
    ui.horizontal(|ui| {
        let about = "Restarts the CPC with a program that uses this board.\n\
                     File > Undo loading a state brings back what was running.";
        if has_example && ui.button("Run example").on_hover_text(about).clicked() {
            run_example(desk, board);
        }
        if ui.button("Help").accessible_name(format!("Help on {}", kind.name())).clicked() {
            desk.ask(Manual::of_board(kind));
        }
    });
}

/// What the example sets is not saved, so the next start has the user's own settings again.
fn run_example(desk: &mut Desk, board: BoardId) {
    desk.awaits_printout = true;
    desk.emulation.control(|worker| worker.paused = false);
    desk.with_session(
        move |session| {
            let before = (session.titles.current.clone(), session.state().to_bytes());
            session.run_example(board).map(|()| before)
        },
        |desk, before| desk.before_load = Some(before),
    );
}

/// The reset is left to the user, who may have a program to save first.
pub(super) fn offer_reset(ui: &mut Ui, desk: &mut Desk) {
    let text = RichText::new("Its ROM starts at a reset.").size(13.0).color(theme::GOLD);
    widgets::row(
        ui,
        |ui| drop(ui.label(text)),
        |ui| {
            if ui.add(widgets::enter_key("Reset now")).clicked() {
                Action::Reset.perform(ui, desk);
            }
        },
    );
}
