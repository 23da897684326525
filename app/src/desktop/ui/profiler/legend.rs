//! The routines, with their colours and times.

use std::cmp::Reverse;

use egui::{Rect, ScrollArea, Ui, Vec2, vec2};

use super::{Colouring, View};
use crate::desktop::ui::code::{self, Line, ROW};
use crate::desktop::ui::theme::{FADED, GOLD, LEGEND};
use crate::desktop::ui::widgets;
use crate::parts::profiler::Times;

const MICROSECONDS_PER_LINE: f64 = 64.0;
/// The characters of a row that are not its name.
const FIGURES: usize = 33;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
enum Period {
    #[default]
    Frame,
    Run,
}

#[derive(Default)]
pub(super) struct Legend {
    period: Period,
    /// The routines as last listed. They keep their rows while the pointer is among them.
    order: Vec<usize>,
    /// The routine that is pointed at in the other view.
    pub(super) marked: Option<usize>,
}

impl Legend {
    /// Returns the routine that the pointer is on.
    pub(super) fn show(
        &mut self,
        ui: &mut Ui,
        view: &View,
        colouring: &mut Colouring,
    ) -> Option<usize> {
        let periods = [(Period::Frame, "The last frame"), (Period::Run, "Since the start")];
        self.period = widgets::segments(ui, Some(self.period), &periods).unwrap_or(self.period);
        let times = match self.period {
            Period::Frame => {
                let stints = view.frames[0].iter();
                colouring.routines.share(stints.map(|stint| (stint.node, stint.micros.into())))
            }
            Period::Run => colouring.routines.times(&view.nodes),
        };
        let room = ui.available_rect_before_wrap();
        if !ui.rect_contains_pointer(room) || self.order.iter().any(|&row| row >= times.len()) {
            self.order = (0..times.len()).filter(|&routine| times[routine].total > 0).collect();
            self.order.sort_by_key(|&routine| Reverse(times[routine].own));
        }
        code::recess(ui, "rows", room, |ui| self.show_rows(ui, &times, colouring))
    }

    fn show_rows(&self, ui: &mut Ui, times: &[Times], colouring: &mut Colouring) -> Option<usize> {
        let width =
            ((ui.available_width() / code::pitch(ui)) as usize).saturating_sub(FIGURES).max(4);
        let whole: u64 = times.iter().map(|times| times.own).sum();
        let last = if self.period == Period::Frame { "Lines" } else { "Calls" };
        let heading = format!("  {:width$}{:>11}{:>11}{last:>8}", "Routine", "Own µs", "Total µs");
        Line::default().with(FADED, heading).show(ui, false);
        let mut pointed = None;
        ScrollArea::vertical().auto_shrink(false).show_rows(
            ui,
            ROW,
            self.order.len(),
            |ui, rows| {
                for &number in &self.order[rows] {
                    let (routine, Times { own, total, calls }) =
                        (colouring.routines.all[number].clone(), times[number]);
                    let last = match self.period {
                        Period::Frame => format!("{:.1}", total as f64 / MICROSECONDS_PER_LINE),
                        Period::Run => calls.to_string(),
                    };
                    let ink = if colouring.is_whole(number) { GOLD } else { LEGEND };
                    let name = widgets::shorten(&routine.name, width - 1);
                    let line = Line::default().with(ink, format!("  {name:width$}"));
                    let line = line.with(LEGEND, format!("{own:>11}{total:>11}"));
                    let row = line
                        .with(FADED, format!("{last:>8}"))
                        .show(ui, self.marked == Some(number));
                    let swatch = Rect::from_center_size(
                        row.rect.left_center() + vec2(6.0, 0.0),
                        Vec2::splat(10.0),
                    );
                    ui.painter().rect_filled(swatch, 2, colouring.colour(number));
                    pointed = pointed.or(row.hovered().then_some(number));
                    let [own, total] =
                        [own, total].map(|part| 100.0 * part as f64 / whole.max(1) as f64);
                    let row = row.on_hover_ui(|ui| {
                        ui.monospace(format!("{} {}", routine.name, routine.whereabouts()));
                        ui.label(format!(
                            "{own:.1}% of the time, and {total:.1}% with what it calls"
                        ));
                        widgets::hint(
                            ui,
                            "Click to give all that it calls its colour, or to undo that.",
                        );
                    });
                    if row.clicked() && !colouring.whole.remove(&routine) {
                        colouring.whole.insert(routine);
                    }
                }
            },
        );
        pointed
    }
}
