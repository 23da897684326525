//! Notices and errors, shown over the foot of the picture and kept in a log.

use std::collections::VecDeque;
use std::time::Duration;

use egui::{Align2, Area, Color32, Context, Frame, Id, Label, Order, Rect, Ui, vec2};

use super::icons::Icon;
use super::theme::{GOLD, GREEN, RED};
use super::widgets;
use crate::host::notice::{Level, Notice};

const MOST_SHOWN: usize = 3;
const MOST_LOGGED: usize = 200;

/// What the user has been told.
#[derive(Default)]
pub(super) struct Messages {
    shown: Vec<Toast>,
    log: VecDeque<Notice>,
}

struct Toast {
    notice: Notice,
    /// In seconds, by egui's clock.
    lifetime: f64,
    shown_at: Option<f64>,
    /// How many errors this one has taken the place of.
    earlier: usize,
}

impl Messages {
    /// Shows `notice`. An error takes the place of any other, and stays until it is dismissed or
    /// outdated. The others leave by themselves.
    pub(super) fn add(&mut self, mut notice: Notice) {
        // Messages are written for the terminal too. A first word that may be a name is left alone.
        let first_word = notice.text.split(' ').next().unwrap_or_default();
        if !first_word.is_empty() && first_word.bytes().all(|byte| byte.is_ascii_lowercase()) {
            notice.text[..1].make_ascii_uppercase();
        }
        let reading_time = 2.0 + notice.text.len() as f64 / 25.0;
        let lifetime = match notice.level {
            Level::Info => reading_time,
            Level::Warning => 2.0 * reading_time,
            Level::Error => f64::INFINITY,
        };
        let is_error = |notice: &Notice| notice.level == Level::Error;
        let is_replaced =
            |old: &mut Toast| old.notice == notice || is_error(&old.notice) && is_error(&notice);
        let replaced = self.shown.extract_if(.., is_replaced);
        let earlier = replaced.map(|old| old.earlier + usize::from(old.notice != notice)).sum();
        if self.shown.len() == MOST_SHOWN {
            let least = self.shown.iter().position(|toast| toast.lifetime.is_finite());
            self.shown.remove(least.unwrap_or(0));
        }
        self.shown.push(Toast { notice: notice.clone(), lifetime, shown_at: None, earlier });
        self.log.push_front(notice);
        self.log.truncate(MOST_LOGGED);
    }

    /// Lets an error go once it has been shown for `seconds`, since something has now worked.
    pub(super) fn outdate_errors(&mut self, seconds: f64) {
        for toast in self.shown.iter_mut().filter(|toast| toast.notice.level == Level::Error) {
            toast.lifetime = toast.lifetime.min(seconds);
        }
    }

    /// Draws the current messages at the foot of `area`.
    pub(super) fn show(&mut self, context: &Context, area: Rect) {
        let now = context.time();
        let expiry = |toast: &mut Toast| *toast.shown_at.get_or_insert(now) + toast.lifetime;
        self.shown.retain_mut(|toast| expiry(toast) > now);
        let Some(soonest) = self.shown.iter_mut().map(expiry).reduce(f64::min) else { return };
        if let Ok(delay) = Duration::try_from_secs_f64(soonest - now) {
            context.request_repaint_after(delay);
        }
        Area::new(Id::unique("messages"))
            .order(Order::Foreground)
            .pivot(Align2::LEFT_BOTTOM)
            .fixed_pos(area.left_bottom() + vec2(12.0, -12.0))
            .show(context, |ui| {
                ui.set_max_width((area.width() - 24.0).clamp(120.0, 560.0));
                self.shown.retain(|toast| !toast.show(ui));
            });
    }

    /// Lists every message, newest first.
    pub(super) fn show_log(&self, ui: &mut Ui) {
        if self.log.is_empty() {
            widgets::hint(ui, "Nothing to report.");
        }
        for notice in &self.log {
            widgets::card(ui, |ui| {
                ui.horizontal(|ui| {
                    widgets::lamp(ui, true, colour(notice.level));
                    ui.add(Label::new(&notice.text).wrap().selectable(true));
                });
            });
        }
    }
}

impl Toast {
    /// Returns whether it was dismissed.
    fn show(&self, ui: &mut Ui) -> bool {
        let text = match (&self.notice.text, self.earlier) {
            (text, 0) => text.clone(),
            (text, earlier) => format!("{text} (and {earlier} more, under Help > Messages)"),
        };
        let frame = Frame::popup(ui.style()).inner_margin(vec2(10.0, 5.0));
        let shown = frame.show(ui, |ui| {
            ui.horizontal(|ui| {
                widgets::lamp(ui, true, colour(self.notice.level));
                ui.scope(|ui| {
                    ui.set_max_width(ui.available_width() - 36.0);
                    ui.add(Label::new(text).wrap());
                });
                self.notice.level != Level::Info && Icon::Close.button(ui, "Dismiss").clicked()
            })
        });
        shown.inner.inner
    }
}

fn colour(level: Level) -> Color32 {
    match level {
        Level::Info => GREEN,
        Level::Warning => GOLD,
        Level::Error => RED,
    }
}
