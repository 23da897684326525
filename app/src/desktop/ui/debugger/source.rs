//! The program's source, at the line that is running.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use egui::{Align, ComboBox, RichText, ScrollArea, Ui};
use fiftyway_core::debug::{Goal, Place};

use super::{View, gutter, make};
use crate::desktop::ui::code::{self, ROW};
use crate::desktop::ui::theme::{FADED, GREEN, LEGEND};
use crate::desktop::ui::{Desk, widgets};
use crate::formats::source_map::{Line, SourceMap, Span};
use crate::formats::{names, text};
use crate::host::files;
use crate::parts::debugger::{Move, line_text};

const LARGEST_FILE: u64 = 16 << 20;
/// The characters before a line's text.
const MARGIN: usize = 9;
const TAB: usize = 8;
/// More than a pane can show.
const LONGEST_LINE: usize = 200;

/// The lines of source files. They are read again only with a new map, whose numbers they must fit.
#[derive(Default)]
pub(super) struct Texts {
    map: Arc<SourceMap>,
    files: HashMap<usize, Result<Vec<String>, String>>,
}

impl Texts {
    fn file(&mut self, map: &Arc<SourceMap>, file: usize) -> &Result<Vec<String>, String> {
        if !Arc::ptr_eq(&self.map, map) {
            *self = Self { map: map.clone(), files: HashMap::new() };
        }
        self.files.entry(file).or_insert_with(|| {
            let bytes = files::read(map.path(file), LARGEST_FILE).map_err(|e| format!("{e:#}"))?;
            Ok(text::normalise(&text::decode(&bytes)).lines().map(displayed).collect())
        })
    }

    pub(super) fn line(&mut self, map: &Arc<SourceMap>, line: Line) -> Option<&str> {
        let lines = self.file(map, line.file).as_ref().ok()?;
        lines.get((line.number as usize).checked_sub(1)?).map(String::as_str)
    }
}

fn displayed(line: &str) -> String {
    let mut shown = String::new();
    for (index, piece) in line.split('\t').enumerate().take(LONGEST_LINE) {
        if index > 0 {
            shown += &" ".repeat(TAB - shown.chars().count() % TAB);
        }
        shown += &names::printable(piece);
    }
    widgets::shorten(&shown, LONGEST_LINE)
}

#[derive(Default)]
pub(super) struct Source {
    path: PathBuf,
    /// A line that is to be brought into sight.
    wanted: Option<u32>,
}

impl Source {
    /// Says whether there is a line for this place.
    pub(super) fn reveal(&mut self, view: &View, Place { address, bank }: Place) -> bool {
        let Some(Span { line, .. }) = view.map.at(address, bank) else { return false };
        *self = Self { path: view.map.path(line.file).into(), wanted: Some(line.number) };
        true
    }

    pub(super) fn show(
        &mut self,
        ui: &mut Ui,
        desk: &Desk,
        view: &View,
        texts: &mut Texts,
        cursor: &mut Option<u16>,
    ) {
        let paths = view.map.paths();
        let file = paths.iter().position(|path| *path == self.path).unwrap_or(0);
        let choice = ComboBox::from_id_salt("file").width(ui.available_width() - 8.0).truncate();
        let shown = choice.selected_text(widgets::file_name(&paths[file])).show_ui(ui, |ui| {
            for path in paths {
                ui.selectable_value(&mut self.path, path.clone(), widgets::file_name(path))
                    .on_hover_text(names::printable(&path.to_string_lossy()));
            }
        });
        shown.response.accessible_name("Which file");
        let room = ui.available_rect_before_wrap();
        code::recess(ui, "lines", room, |ui| match texts.file(&view.map, file) {
            Err(error) => widgets::hint(ui, &names::printable(error)),
            Ok(lines) => {
                let scroll = ScrollArea::vertical().id_salt(&paths[file]).auto_shrink(false);
                scroll.animated(false).show_rows(ui, ROW, lines.len(), |ui, rows| {
                    if let Some(row) = self.wanted.take().map(|number| number.max(1) as usize - 1)
                        && !(rows.start + 1..rows.end.saturating_sub(3)).contains(&row)
                    {
                        code::scroll_to_row(ui, &rows, row, Some(Align::Center));
                    }
                    for row in rows {
                        let line = Line { file, number: row as u32 + 1 };
                        show_line(ui, desk, view, line, &lines[row], cursor);
                    }
                });
            }
        });
    }
}

fn show_line(
    ui: &mut Ui,
    desk: &Desk,
    view: &View,
    line: Line,
    text: &str,
    cursor: &mut Option<u16>,
) {
    let is_here = |address| {
        let span = view.map.at(address, view.code.bank(address));
        span.is_some_and(|span| span.line == line || span.written() == line)
    };
    let first = view.map.starts(line).next().map(|span| span.address);
    let (statement, comment) = text.split_at(comment_at(view.map.path(line.file), text));
    let margin = if first.is_some() { FADED } else { FADED.gamma_multiply(0.45) };
    let row = code::Line::default().with(margin, format!("  {:>5}  ", line.number));
    let row = row.with(LEGEND, statement).with(FADED, comment);
    let row = if desk.status.paused && is_here(view.cpu.pc) {
        row.show_on(ui, Some(GREEN.gamma_multiply(0.45)))
    } else {
        row.show(ui, cursor.is_some_and(is_here))
    };
    let is_cut = (MARGIN + text.chars().count()) as f32 * code::pitch(ui) > row.rect.width();
    let row =
        if is_cut { row.on_hover_text(RichText::new(text.trim()).font(code::FONT)) } else { row };
    // A click beside a label or a comment is meant for the code that follows it.
    let marks = |entry: &_| view.map.starts(line).any(|span| gutter::marks_span(entry, span));
    let toggle = || {
        let Some(line) = view.map.first_code(line) else { return };
        let spans: Vec<Span> = view.map.starts(line).copied().collect();
        let marks = move |entry: &_| spans.iter().any(|span| gutter::marks_span(entry, span));
        gutter::toggle(desk, view, marks, line_text(&view.map, line));
    };
    if gutter::show(ui, &row, view, marks) {
        toggle();
    } else if row.clicked() || row.secondary_clicked() {
        *cursor = first.or(*cursor);
    }
    row.context_menu(|ui| {
        if ui.button("Set or clear a breakpoint").clicked() {
            toggle();
        }
        if let Some(address) = first.filter(|_| ui.button("Run to here").clicked()) {
            make(desk, Move::Step(Goal::To(address)));
        }
    });
}

/// Where a line's comment begins, or else its length.
fn comment_at(path: &Path, text: &str) -> usize {
    let is_c = path.extension().is_some_and(|end| end == "c" || end == "h");
    let starts = text.match_indices(if is_c { "//" } else { ";" }).map(|(at, _)| at);
    let unquoted = |&at: &usize| {
        text[..at].matches('"').count().is_multiple_of(2) && !text[at + 1..].starts_with('\'')
    };
    starts.into_iter().find(unquoted).unwrap_or(text.len())
}
