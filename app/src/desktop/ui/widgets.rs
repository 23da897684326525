//! The parts that panels are made of.

use std::path::Path;

use egui::{
    Align, Atom, Button, Color32, Context, Frame, Id, Label, Layout, Modal, Response, RichText,
    Role, Sense, Stroke, Ui, Vec2, WidgetInfo, vec2,
};

use super::icons::Icon;
use super::theme::{BLUE, CASE, FADED, GREEN, KEY, LEGEND, SEAM, WELL};
use crate::formats::names;

/// A raised plate, as wide as the panel.
pub(crate) fn card<R>(ui: &mut Ui, contents: impl FnOnce(&mut Ui) -> R) -> R {
    card_with_margin(ui, 10, contents)
}

pub(crate) fn card_with_margin<R>(
    ui: &mut Ui,
    margin: i8,
    contents: impl FnOnce(&mut Ui) -> R,
) -> R {
    let frame = Frame::new().fill(CASE).corner_radius(8).inner_margin(margin);
    let shown = frame.show(ui, |ui| {
        ui.take_available_width();
        contents(ui)
    });
    shown.inner
}

/// A recess, for a list or a counter.
pub(crate) fn well() -> Frame {
    Frame::new().fill(WELL).corner_radius(6).inner_margin(6)
}

/// A title in spaced capitals, as on the case.
pub(crate) fn caption(ui: &mut Ui, text: &str) {
    ui.label(RichText::new(text.to_uppercase()).size(11.5).extra_letter_spacing(1.2).color(FADED));
}

/// A sentence of explanation.
pub(crate) fn hint(ui: &mut Ui, text: &str) {
    ui.add(Label::new(RichText::new(text).size(13.0).weak()).wrap());
}

/// The blue button: the one to press next.
pub(crate) fn enter_key(text: &str) -> Button<'_> {
    Button::new(RichText::new(text).color(Color32::WHITE)).fill(BLUE)
}

/// A row with `right` against the right edge, last item leftmost, and `left` in what remains.
pub(crate) fn row(ui: &mut Ui, left: impl FnOnce(&mut Ui), right: impl FnOnce(&mut Ui)) {
    let spacing = ui.spacing().item_spacing;
    ui.horizontal(|ui| {
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            right(ui);
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Truncate);
                ui.spacing_mut().item_spacing = spacing;
                left(ui);
            });
        });
    });
}

/// An LED.
pub(crate) fn lamp(ui: &mut Ui, lit: bool, colour: Color32) -> Response {
    let (rect, response) = ui.allocate_exact_size(Vec2::splat(12.0), Sense::hover());
    if lit {
        ui.painter().circle_filled(rect.center(), 7.5, colour.gamma_multiply(0.25));
        ui.painter().circle_filled(rect.center(), 4.5, colour.lerp_to_gamma(Color32::WHITE, 0.15));
    } else {
        let glass = colour.lerp_to_gamma(WELL, 0.78);
        ui.painter().circle(rect.center(), 4.5, glass, Stroke::new(1.0, WELL));
    }
    response
}

/// A bar filled to `fraction`.
pub(crate) fn meter(ui: &mut Ui, width: f32, fraction: f32) -> Response {
    let (rect, response) = ui.allocate_exact_size(vec2(width, 6.0), Sense::hover());
    ui.painter().rect_filled(rect, 3, WELL);
    let filled = rect.with_max_x(rect.left() + width * fraction.clamp(0.0, 1.0));
    ui.painter().rect_filled(filled, 3, GREEN);
    response
}

/// A slide switch. `name` is what a screen reader says.
pub(crate) fn switch(ui: &mut Ui, on: &mut bool, name: &str) -> Response {
    let (rect, mut response) = ui.allocate_exact_size(vec2(32.0, 18.0), Sense::click());
    if response.clicked() {
        *on = !*on;
        response.mark_changed();
    }
    response.widget_info(|| WidgetInfo::selected(Role::CheckBox, ui.is_enabled(), *on, name));
    let travel = ui.animate_bool_responsive(response.id, *on);
    let radius = rect.height() / 2.0;
    ui.painter().rect_filled(rect, radius, KEY.lerp_to_gamma(GREEN, travel));
    let knob = rect.left_center() + vec2(radius + travel * (rect.width() - rect.height()), 0.0);
    ui.painter().circle_filled(knob, radius - 3.0, LEGEND);
    response
}

/// Buttons side by side, of which one is down. Returns the one that was clicked.
pub(crate) fn segments<T: Copy + PartialEq>(
    ui: &mut Ui,
    current: Option<T>,
    choices: &[(T, &str)],
) -> Option<T> {
    let mut clicked = None;
    well().inner_margin(2).show(ui, |ui| {
        ui.spacing_mut().item_spacing.x = 2.0;
        ui.spacing_mut().button_padding.x = 2.0;
        ui.columns(choices.len(), |columns| {
            for (ui, &(value, name)) in columns.iter_mut().zip(choices) {
                let button = Button::selectable(current == Some(value), name).truncate();
                if ui.add_sized([ui.available_width(), 24.0], button).clicked() {
                    clicked = Some(value);
                }
            }
        });
    });
    clicked
}

/// A dialog over a dimmed window. Returns whether the user dismissed it.
pub(crate) fn dialog(
    context: &Context,
    title: &str,
    width: f32,
    contents: impl FnOnce(&mut Ui),
) -> bool {
    let frame = Frame::window(&context.global_style()).inner_margin(20).stroke((1.0, SEAM));
    let modal = Modal::new(Id::unique(title)).frame(frame);
    let shown = modal.backdrop_color(Color32::from_black_alpha(150)).show(context, |ui| {
        ui.set_width(width.min(context.content_rect().width() - 60.0));
        ui.heading(title);
        ui.add_space(6.0);
        contents(ui);
    });
    shown.should_close()
}

/// The buttons at the foot of a dialog, rightmost first.
pub(crate) fn footer(ui: &mut Ui, buttons: impl FnOnce(&mut Ui)) {
    ui.add_space(8.0);
    ui.scope(|ui| {
        ui.spacing_mut().button_padding = vec2(16.0, 6.0);
        row(ui, |_| {}, buttons);
    });
}

/// The foot of a dialog that only tells.
pub(crate) fn closing_footer(ui: &mut Ui) {
    footer(ui, |ui| {
        let entered = ui.input(|input| input.key_pressed(egui::Key::Enter));
        if ui.add(enter_key("Close")).clicked() || entered {
            ui.close();
        }
    });
}

/// Takes the arrow and page keys for a list of `rows`, and returns the row that they have moved to.
pub(crate) fn walk(ui: &Ui, selected: Option<usize>, rows: usize) -> Option<usize> {
    use egui::Key::{ArrowDown, ArrowUp, PageDown, PageUp};
    let presses = |(key, step): (_, isize)| {
        ui.input_mut(|input| input.count_and_consume_key(egui::Modifiers::NONE, key)) as isize
            * step
    };
    let steps: isize =
        [(ArrowUp, -1), (ArrowDown, 1), (PageUp, -10), (PageDown, 10)].map(presses).iter().sum();
    let last = rows.checked_sub(1).filter(|_| steps != 0)?;
    Some((selected.map_or(-1, usize::cast_signed) + steps).clamp(0, last as isize) as usize)
}

/// How far to scroll a list of this `height` to have `row` in the middle.
pub(crate) fn centring(row: usize, row_height: f32, height: f32) -> f32 {
    ((row as f32 + 0.5) * row_height - height / 2.0).max(0.0)
}

/// The last part of `path`, fit to be shown.
pub(crate) fn file_name(path: &Path) -> String {
    names::printable(&path.file_name().unwrap_or(path.as_os_str()).to_string_lossy())
}

/// A menu's row. All rows leave room for a tick, so that their names line up.
pub(super) fn entry(ui: &mut Ui, ticked: bool, name: &str, note: &str) -> Response {
    let note = RichText::new(note).size(12.5).color(LEGEND.gamma_multiply(0.6));
    let atoms = (tick(ticked), name, Atom::grow(), blank(12.0), note);
    ui.add(Button::new(atoms)).accessible_name(name)
}

pub(super) fn tick(ticked: bool) -> Atom<'static> {
    if ticked { Icon::Tick.atom() } else { blank(Icon::SIDE) }
}

fn blank(side: f32) -> Atom<'static> {
    Atom::paint(Vec2::splat(side), |_, _| {})
}

pub(crate) fn shorten(name: &str, longest: usize) -> String {
    match name.char_indices().nth(longest) {
        Some((end, _)) => format!("{}…", &name[..end]),
        None => name.to_owned(),
    }
}
