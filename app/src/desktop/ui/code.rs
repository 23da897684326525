//! The parts that the tools share: lines of code, and fields to type it in.

use std::ops::Range;

use egui::text::LayoutJob;
use egui::{
    Align, Color32, FontId, Key, Rect, Response, Role, Sense, TextEdit, TextFormat, Ui, UiBuilder,
    WidgetInfo, vec2,
};

use super::theme::{BLUE, WELL};

pub(super) const FONT: FontId = FontId::monospace(12.5);
pub(super) const ROW: f32 = 17.0;

/// The width of one character.
pub(super) fn pitch(ui: &Ui) -> f32 {
    ui.fonts_mut(|fonts| fonts.glyph_width(&FONT, '0'))
}

/// A row of text in several colours.
#[derive(Default)]
pub(super) struct Line(LayoutJob);

impl Line {
    pub(super) fn with(mut self, colour: Color32, text: impl AsRef<str>) -> Self {
        self.0.append(text.as_ref(), 0.0, TextFormat::simple(FONT, colour));
        self
    }

    /// Takes the whole width, on a bar if `selected`.
    pub(super) fn show(self, ui: &mut Ui, selected: bool) -> Response {
        self.show_on(ui, selected.then_some(BLUE.gamma_multiply(0.45)))
    }

    pub(super) fn show_on(self, ui: &mut Ui, bar: Option<Color32>) -> Response {
        let (rect, response) =
            ui.allocate_exact_size(vec2(ui.available_width(), ROW), Sense::CLICK);
        let words = || self.0.text.split_whitespace().collect::<Vec<_>>().join(" ");
        response.widget_info(|| WidgetInfo::labeled(Role::ListItem, true, words()));
        let painter = ui.painter_at(rect);
        painter.rect_filled(rect, 3, bar.unwrap_or_default());
        let galley = painter.layout_job(self.0);
        painter.galley(rect.left_center() - vec2(0.0, galley.size().y / 2.0), galley, WELL);
        response
    }
}

/// A field for a line of text. Returns it if RETURN was pressed in it.
pub(super) fn field(
    ui: &mut Ui,
    text: &mut String,
    name: &str,
    hint: &str,
    width: f32,
) -> Option<Response> {
    let edit = TextEdit::singleline(text).id_salt(name).font(FONT).hint_text(hint.to_owned());
    let response = ui.add(edit.desired_width(width).margin(4)).accessible_name(name);
    (response.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter))).then_some(response)
}

/// Lays `contents` out in `rect`, and cuts off whatever does not fit.
pub(super) fn area<R>(
    ui: &mut Ui,
    name: &str,
    rect: Rect,
    contents: impl FnOnce(&mut Ui) -> R,
) -> R {
    let layout = egui::Layout::top_down(Align::Min);
    let mut child = ui.new_child(UiBuilder::new().id_salt(name).max_rect(rect).layout(layout));
    child.shrink_clip_rect(rect.expand(2.0));
    contents(&mut child)
}

/// The same in a recess, with no space between rows.
pub(super) fn recess<R>(
    ui: &mut Ui,
    name: &str,
    rect: Rect,
    contents: impl FnOnce(&mut Ui) -> R,
) -> R {
    ui.painter().rect_filled(rect, 6, WELL);
    area(ui, name, rect.shrink(6.0), |ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        contents(ui)
    })
}

/// Takes all the room that is left.
pub(super) fn rest(ui: &mut Ui) -> Rect {
    ui.allocate_space(ui.available_size()).1
}

/// Within `ScrollArea::show_rows`, before any of the rows that are `shown`: brings one into sight.
pub(super) fn scroll_to_row(ui: &Ui, shown: &Range<usize>, row: usize, align: Option<Align>) {
    let top = ui.cursor().top() + (row as f32 - shown.start as f32) * ROW;
    ui.scroll_to_rect(Rect::from_x_y_ranges(ui.max_rect().x_range(), top..=top + ROW), align);
}

/// Bytes in hexadecimal.
pub(super) fn hex(bytes: impl IntoIterator<Item = u8>) -> String {
    bytes.into_iter().map(|byte| format!("{byte:02X}")).collect::<Vec<_>>().join(" ")
}
