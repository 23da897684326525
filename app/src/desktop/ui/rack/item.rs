//! One setting, control or read-out of a board, drawn from what the board declares.

use std::ops::RangeInclusive;
use std::path::Path;

use anyhow::{Context as _, Result};
use egui::{Button, ComboBox, DragValue, Label, Popup, Response, RichText, Slider, TextEdit, Ui};
use fiftyway_core::BoardId;
use fiftyway_loader::{Item, ItemKind, Reading, Value};

use super::trace;
use crate::desktop::ui::icons::Icon;
use crate::desktop::ui::picker::Request;
use crate::desktop::ui::{Desk, theme, widgets};
use crate::formats::names;
use crate::host::built_in::BUILT_IN_ROMS;
use crate::host::images;

/// The width of the controls' column.
const CONTROL: f32 = 160.0;
/// A number with more steps than this is typed, not slid.
const MOST_SLID: i64 = 1024;

/// What the machine last said of an item.
pub(super) struct Shown {
    pub(super) value: Option<Value>,
    pub(super) reading: Option<Reading>,
}

struct Control<'a> {
    board: BoardId,
    item: &'a Item,
    shown: &'a Shown,
}

/// Shows one item on a row, or a run of lamps, switches or buttons side by side.
pub(super) fn show_run(ui: &mut Ui, desk: &mut Desk, board: BoardId, run: &[(&Item, &Shown)]) {
    let controls = run.iter().map(|&(item, shown)| Control { board, item, shown });
    if run.iter().all(|(item, _)| item.kind == ItemKind::Button) {
        ui.horizontal_wrapped(|ui| controls.for_each(|control| control.show(ui, desk)));
    } else if run.len() > 2 {
        ui.columns(2, |columns| {
            for (place, control) in controls.enumerate() {
                control.show_named(&mut columns[place / run.len().div_ceil(2)], desk);
            }
        });
    } else {
        controls.for_each(|control| control.show_named(ui, desk));
    }
}

impl Control<'_> {
    fn show_named(&self, ui: &mut Ui, desk: &mut Desk) {
        ui.push_id(&self.item.key, |ui| {
            let name = |ui: &mut Ui| {
                let label = Label::new(RichText::new(&self.item.label).size(13.0).weak());
                self.explain(ui.add(label.wrap()));
            };
            if self.item.kind == ItemKind::Trace {
                name(ui);
                let points = self.shown.reading.as_ref().map(|reading| &reading.points[..]);
                trace::show(ui, &self.item.label, points.unwrap_or_default());
            } else if self.item.kind == ItemKind::Text && self.reading().chars().count() > 24 {
                name(ui);
                ui.add(Label::new(RichText::new(self.reading()).monospace()).wrap());
            } else {
                widgets::row(ui, name, |ui| self.show(ui, desk));
            }
        });
    }

    fn explain(&self, response: Response) -> Response {
        if self.item.help.is_empty() { response } else { response.on_hover_text(&self.item.help) }
    }

    fn show(&self, ui: &mut Ui, desk: &mut Desk) {
        let label = self.item.label.as_str();
        let level = self.shown.reading.as_ref().map_or(0.0, |reading| reading.level);
        match &self.item.kind {
            ItemKind::Number(range) => self.show_number(ui, desk, range),
            ItemKind::Address(_) => self.show_text(ui, desk, 70.0),
            ItemKind::Stream => self.show_text(ui, desk, CONTROL),
            ItemKind::Switch => {
                let mut on = self.shown.value.as_ref().is_some_and(|value| value.number != 0);
                if widgets::switch(ui, &mut on, label).changed() {
                    self.set(desk, if on { "on" } else { "off" });
                }
            }
            ItemKind::Choice(names) => self.show_choice(ui, desk, names),
            ItemKind::File | ItemKind::Rom | ItemKind::HardDisc => {
                self.show_file(ui, desk, Request::open(label, &[]));
            }
            ItemKind::OutputFile => self.show_file(ui, desk, Request::save(label, "")),
            ItemKind::Folder => self.show_file(ui, desk, Request::folder(label)),
            ItemKind::Button => {
                if self.explain(ui.button(label)).clicked() {
                    let (board, key) = (self.board, self.item.key.clone());
                    desk.emulation
                        .run(move |session| Ok(session.machine.press_board(board, &key)?));
                }
            }
            ItemKind::Lamp => drop(widgets::lamp(ui, level > 0.0, theme::RED)),
            ItemKind::Meter => drop(widgets::meter(ui, CONTROL, level)),
            _ => drop(ui.monospace(self.reading())),
        }
    }

    fn text(&self) -> String {
        match &self.shown.value {
            Some(value) if matches!(self.item.kind, ItemKind::Address(_)) => {
                format!("&{:04X}", value.number)
            }
            Some(value) => names::printable(&value.text),
            None => String::new(),
        }
    }

    fn reading(&self) -> &str {
        self.shown.reading.as_ref().map_or("", |reading| &reading.text)
    }

    fn set(&self, desk: &mut Desk, text: impl Into<String>) {
        set(desk, self.board, self.item.key.clone(), text.into());
    }

    /// A live number follows the hand. Any other remakes the board, so it waits until let go.
    fn show_number(&self, ui: &mut Ui, desk: &mut Desk, range: &RangeInclusive<i64>) {
        let Some(current) = self.shown.value.as_ref().filter(|_| self.item.preset.is_some()) else {
            return self.show_text(ui, desk, 70.0);
        };
        let draft = ui.scope_id().with("number");
        let mut number = ui.data(|data| data.get_temp(draft)).unwrap_or(current.number);
        let typed = DragValue::new(&mut number).range(range.clone()).update_while_editing(false);
        let mut response = ui.add(typed).accessible_name(&self.item.label);
        if range.end().saturating_sub(*range.start()) <= MOST_SLID {
            ui.spacing_mut().slider_width = CONTROL - 52.0;
            let slider = Slider::new(&mut number, range.clone()).show_value(false);
            response |= ui.add(slider).accessible_name(format!("{} slider", self.item.label));
        }
        let in_hand = response.is_pointer_button_down_on();
        let drafted = ui.data_mut(|data| data.remove_temp::<i64>(draft)).is_some();
        if in_hand {
            ui.data_mut(|data| data.insert_temp(draft, number));
        }
        let due = if in_hand {
            self.item.live && response.changed()
        } else {
            drafted || response.changed()
        };
        if due && number != current.number {
            self.set(desk, number.to_string());
        }
    }

    /// What is typed goes to the board on RETURN, or when the field is left.
    fn show_text(&self, ui: &mut Ui, desk: &mut Desk, width: f32) {
        let draft = ui.scope_id().with("text");
        let mut text = ui.data_mut(|data| data.remove_temp(draft)).unwrap_or_else(|| self.text());
        let edit =
            TextEdit::singleline(&mut text).font(egui::TextStyle::Monospace).hint_text("not set");
        let response =
            ui.add(edit.desired_width(width).margin(4)).accessible_name(&self.item.label);
        let response = self.explain(response);
        if response.has_focus() {
            ui.data_mut(|data| data.insert_temp(draft, text));
        } else if response.lost_focus()
            && text != self.text()
            && !ui.input(|input| input.key_pressed(egui::Key::Escape))
        {
            self.set(desk, text.trim());
        }
    }

    fn show_choice(&self, ui: &mut Ui, desk: &mut Desk, names: &[String]) {
        let list =
            ComboBox::from_id_salt("choice").selected_text(self.text()).width(CONTROL).truncate();
        let shown = list.show_ui(ui, |ui| {
            for name in names {
                if ui.selectable_label(*name == self.text(), name).clicked() {
                    self.set(desk, name);
                }
            }
        });
        shown.response.accessible_name(&self.item.label);
    }

    /// Lists the program's own ROMs under `button`. Returns whether a file is wanted instead.
    fn offer_roms(&self, button: &Response, desk: &mut Desk) -> bool {
        let menu = Popup::menu(button).style(theme::menu_style).show(|ui| {
            let file = ui.button("A file…").clicked();
            for rom in BUILT_IN_ROMS.iter().filter(|rom| ui.button(rom.title).clicked()) {
                self.set(desk, rom.path);
            }
            file
        });
        menu.is_some_and(|menu| menu.inner)
    }

    /// Offers a new hard disc under `button`. Returns whether an old one is wanted instead.
    fn offer_blank(&self, button: &Response, desk: &mut Desk) -> bool {
        let menu = Popup::menu(button).style(theme::menu_style).show(|ui| {
            let old = ui.button("An image…").clicked();
            if ui.button("A new, blank image…").clicked() {
                let request = Request::save("New hard disc", "hard-disc.img");
                self.pick(desk, request, images::create_blank);
            }
            old
        });
        menu.is_some_and(|menu| menu.inner)
    }

    /// Asks for a file, prepares it, and makes it the setting.
    fn pick(&self, desk: &mut Desk, request: Request, prepare: fn(&Path) -> Result<()>) {
        let (board, key) = (self.board, self.item.key.clone());
        desk.pick(request, move |desk, path| {
            let text = path.to_str().context("a board's file needs a Unicode path");
            if let Some(text) = desk.check(text.and_then(|text| prepare(&path).map(|()| text))) {
                set(desk, board, key, text.to_owned());
            }
        });
    }

    fn show_file(&self, ui: &mut Ui, desk: &mut Desk, request: Request) {
        let (label, is_set) = (&self.item.label, self.shown.value != self.item.preset);
        let mut width = CONTROL;
        if is_set {
            let clear = Icon::Eject.button(ui, &format!("Clear {label}"));
            width -= clear.rect.width() + ui.spacing().item_spacing.x;
            if clear.clicked() {
                self.set(desk, "");
            }
        }
        let name = match self.text().as_str() {
            "" => RichText::new("Choose…").weak(),
            path => RichText::new(widgets::file_name(Path::new(path))),
        };
        let button = ui.add_sized([width, 24.0], Button::new(name).truncate());
        let button = button.accessible_name(format!("Choose {label}"));
        let wants_file = match self.item.kind {
            ItemKind::Rom => self.offer_roms(&button, desk),
            ItemKind::HardDisc => self.offer_blank(&button, desk),
            _ => button.clicked(),
        };
        if wants_file {
            self.pick(desk, request, |_| Ok(()));
        }
    }
}

fn set(desk: &mut Desk, board: BoardId, key: String, text: String) {
    desk.change_rack(move |session| Ok(session.machine.set_board(board, &key, &text)?));
}
