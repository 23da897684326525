//! A read-out drawn as on an oscilloscope.

use egui::{Color32, Role, Sense, Stroke, Ui, WidgetInfo, lerp, pos2, vec2};

use crate::desktop::ui::theme;

const HEIGHT: f32 = 72.0;
const DIVISIONS: u8 = 4;

/// Each point is held until the next, as a latch holds it.
pub(super) fn show(ui: &mut Ui, name: &str, points: &[f32]) {
    let (screen, response) =
        ui.allocate_exact_size(vec2(ui.available_width(), HEIGHT), Sense::hover());
    response.widget_info(|| WidgetInfo::labeled(Role::Image, true, format!("Trace of {name}")));
    let (painter, plot) = (ui.painter_at(screen), screen.shrink(5.0));
    painter.rect_filled(screen, 6, theme::WELL);
    let y = |level: f32| lerp(plot.bottom()..=plot.top(), level);
    for line in 0..=DIVISIONS {
        let level = f32::from(line) / f32::from(DIVISIONS);
        painter.hline(plot.x_range(), y(level), Stroke::new(1.0, theme::CASE));
    }
    let x = |place: usize| lerp(plot.x_range(), place as f32 / points.len() as f32);
    let steps = points.iter().enumerate();
    let corners = steps.flat_map(|(at, &level)| [at, at + 1].map(|at| pos2(x(at), y(level))));
    let beam = Stroke::new(1.3, theme::GREEN.lerp_to_gamma(Color32::WHITE, 0.3));
    // One path would grow spikes where it turns back within a pixel.
    for (from, to) in corners.clone().zip(corners.skip(1)) {
        painter.line_segment([from, to], beam);
    }
}
