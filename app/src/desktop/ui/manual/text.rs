//! Sets the blocks of a page of Markdown.

use egui::{Align, Frame, Label, RichText, Ui, vec2};

use crate::desktop::ui::{theme, widgets};
use crate::formats::markdown::{self, Block, Span};

const INDENT: f32 = 20.0;
const LINE: f32 = 20.0;
const GUTTER: f32 = 12.0;
/// About the width of a character, for sharing out a table's columns.
const CHARACTER: f32 = 8.5;

struct Setter<'a> {
    leads_somewhere: &'a dyn Fn(&str) -> bool,
    clicked: Option<String>,
}

/// Scrolls to the heading that has this `anchor`, and returns the link that was clicked.
pub(super) fn show(
    ui: &mut Ui,
    blocks: &[Block],
    anchor: Option<&str>,
    leads_somewhere: &dyn Fn(&str) -> bool,
) -> Option<String> {
    let mut setter = Setter { leads_somewhere, clicked: None };
    ui.set_max_width(ui.available_width() - GUTTER);
    for block in blocks {
        match block {
            Block::Heading(level, text) => {
                ui.add_space(if *level > 1 { 8.0 } else { 0.0 });
                let size = (23.0 - 3.0 * f32::from(*level)).max(15.0);
                let heading = ui.add(Label::new(RichText::new(text).size(size).strong()).wrap());
                if anchor.is_some_and(|anchor| anchor == markdown::anchor(text)) {
                    heading.scroll_to_me(Some(Align::TOP));
                }
            }
            Block::Text { depth, marker, spans } => setter.paragraph(ui, *depth, marker, spans),
            Block::Code(text) => drop(widgets::well().inner_margin(10).show(ui, |ui| {
                ui.take_available_width();
                ui.add(Label::new(RichText::new(text).monospace()).wrap().selectable(true));
            })),
            Block::Table(rows) => setter.table(ui, rows),
        }
    }
    setter.clicked
}

impl Setter<'_> {
    fn paragraph(&mut self, ui: &mut Ui, depth: usize, marker: &str, spans: &[Span]) {
        ui.horizontal_top(|ui| {
            ui.spacing_mut().item_spacing.x = 0.0;
            let (margin, _) =
                ui.allocate_exact_size(vec2(INDENT * depth as f32, LINE), egui::Sense::hover());
            let (place, font) =
                (margin.right_center() - vec2(6.0, 0.0), egui::FontId::proportional(14.0));
            ui.painter().text(place, egui::Align2::RIGHT_CENTER, marker, font, theme::FADED);
            self.spans(ui, ui.available_width(), spans);
        });
    }

    fn spans(&mut self, ui: &mut Ui, width: f32, spans: &[Span]) {
        ui.vertical(|ui| {
            ui.set_width(width);
            ui.spacing_mut().item_spacing = vec2(0.0, 0.0);
            ui.spacing_mut().interact_size.y = LINE;
            ui.horizontal_wrapped(|ui| spans.iter().for_each(|span| self.span(ui, span)));
        });
    }

    fn span(&mut self, ui: &mut Ui, span: &Span) {
        let mut text = RichText::new(&span.text).line_height(Some(LINE));
        if span.code {
            text = text.monospace();
        }
        match span.link.as_ref().filter(|link| (self.leads_somewhere)(link)) {
            Some(link) => {
                if ui.link(text).clicked() {
                    self.clicked = Some(link.clone());
                }
            }
            None if span.code => drop(ui.label(text.color(theme::GOLD))),
            None if span.stressed => drop(ui.label(text.italics())),
            None => drop(ui.label(text)),
        }
    }

    fn table(&mut self, ui: &mut Ui, rows: &[Vec<Vec<Span>>]) {
        let widths = column_widths(rows, ui.available_width());
        ui.scope(|ui| {
            ui.spacing_mut().item_spacing = vec2(GUTTER, 1.0);
            let rows = rows.iter().enumerate();
            for (place, row) in rows.filter(|(_, row)| row.iter().any(|cell| !cell.is_empty())) {
                let fill = if place == 0 { theme::KEY } else { theme::WELL };
                Frame::new().fill(fill).inner_margin(vec2(GUTTER / 2.0, 3.0)).show(ui, |ui| {
                    ui.horizontal_top(|ui| {
                        for (cell, &width) in row.iter().zip(&widths) {
                            self.spans(ui, width, cell);
                        }
                    });
                });
            }
        });
    }
}

/// Narrow columns get all that they want, and the others share the rest.
fn column_widths(rows: &[Vec<Vec<Span>>], room: f32) -> Vec<f32> {
    let length =
        |cell: &Vec<Span>| cell.iter().map(|span| span.text.chars().count()).sum::<usize>();
    let longest = |column| rows.iter().filter_map(|row| row.get(column)).map(length).max();
    let wanted = (0..).map_while(longest).map(|length| (length + 1) as f32 * CHARACTER);
    let mut widths: Vec<f32> = wanted.collect();
    let mut order: Vec<usize> = (0..widths.len()).collect();
    order.sort_by(|&a, &b| widths[a].total_cmp(&widths[b]));
    let mut room = (room - GUTTER * widths.len() as f32).max(0.0);
    for (after, &column) in order.iter().rev().enumerate().rev() {
        let share = room / (after + 1) as f32;
        widths[column] = if after == 0 { share } else { widths[column].min(share) };
        room -= widths[column];
    }
    widths
}
