//! The other ways to start a disc, each a click away.

use std::time::Duration;

use egui::{Align2, Area, Button, Context, Frame, Id, Order, Rect, RichText, Ui, vec2};

use super::desk::Desk;
use super::icons::Icon;
use super::tabs::Tab;
use super::widgets;

/// How long the offer stays over the picture, in seconds.
const LIFETIME: f64 = 12.0;
/// The commands that it has room for. The media panel has them all.
const MOST_OFFERED: usize = 4;

/// The offer that appears when a command has been chosen for the user.
#[derive(Default)]
pub(super) struct Starts {
    /// The count of such choices, when the last was noticed.
    guesses: u32,
    /// When it goes, by egui's clock.
    until: f64,
}

impl Starts {
    /// Draws it at the top of `area`, if it is due.
    pub(super) fn show(&mut self, context: &Context, desk: &mut Desk, area: Rect) {
        let (offer, now) = (&desk.status.starts, context.time());
        if std::mem::replace(&mut self.guesses, offer.guesses) != offer.guesses {
            self.until = now + LIFETIME;
        }
        let Some(chosen) = offer.chosen.clone().filter(|_| now < self.until) else { return };
        let others: Vec<String> =
            offer.commands.iter().filter(|&it| *it != chosen).cloned().collect();
        context.request_repaint_after(Duration::from_secs_f64(self.until - now));
        let mut is_done = false;
        let contents = |ui: &mut Ui| {
            ui.horizontal(|ui| {
                ui.label(format!("Started with {chosen}. Not right?"));
                is_done |= Icon::Close.button(ui, "Keep this start").clicked();
            });
            ui.horizontal_wrapped(|ui| {
                for command in others.iter().take(MOST_OFFERED) {
                    is_done |= button(ui, desk, command, false);
                }
                if others.len() > MOST_OFFERED && ui.button("More…").clicked() {
                    (desk.tab, is_done) = (Some(Tab::Media), true);
                }
            });
        };
        let shown = Area::new(Id::unique("other starts"))
            .order(Order::Foreground)
            .pivot(Align2::LEFT_TOP)
            .fixed_pos(area.left_top() + vec2(12.0, 12.0))
            .show(context, |ui| {
                ui.set_max_width((area.width() - 24.0).clamp(120.0, 640.0));
                Frame::popup(ui.style()).inner_margin(vec2(10.0, 6.0)).show(ui, contents);
            });
        if is_done {
            self.until = now;
        } else if shown.response.contains_pointer() {
            self.until = self.until.max(now + LIFETIME / 4.0);
        }
    }
}

/// Every way to start the disc in drive A.
pub(super) fn show_all(ui: &mut Ui, desk: &Desk) {
    let offer = &desk.status.starts;
    if !offer.commands.is_empty() {
        widgets::hint(ui, "Restart with");
        ui.horizontal_wrapped(|ui| {
            for command in &offer.commands {
                button(ui, desk, command, offer.chosen.as_ref() == Some(command));
            }
        });
    }
}

/// Returns whether it was clicked.
fn button(ui: &mut Ui, desk: &Desk, command: &str, is_chosen: bool) -> bool {
    let button = Button::new(RichText::new(command).monospace().size(12.0)).selected(is_chosen);
    let hint = "Restarts the CPC with this command, and remembers it for this disc";
    let clicked = ui.add(button).on_hover_text(hint).clicked();
    if clicked {
        let command = command.to_owned();
        desk.emulation.change(move |session| session.restart_disc(&command));
    }
    clicked
}
