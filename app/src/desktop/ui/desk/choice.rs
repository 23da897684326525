//! The question that opening an archive may raise.

use egui::{Atom, Button, Context, Key, RichText, ScrollArea};

use super::{Desk, Dialog};
use crate::desktop::ui::widgets;
use crate::formats::medium::Medium;

type OnChosen = Box<dyn FnOnce(&mut Desk, Medium)>;

/// Which of the files in a ZIP to open.
pub(super) struct Choice {
    media: Vec<Medium>,
    selected: usize,
    chosen: Option<OnChosen>,
}

impl Choice {
    pub(super) fn new(media: Vec<Medium>, chosen: OnChosen) -> Self {
        Self { media, selected: 0, chosen: Some(chosen) }
    }
}

impl Dialog for Choice {
    fn show(&mut self, context: &Context, desk: &mut Desk) -> bool {
        let (mut choice, mut cancelled) = (None, false);
        cancelled |= widgets::dialog(context, "Which one?", 440.0, |ui| {
            let archive = self.media.first().map(|first| widgets::file_name(&first.path));
            widgets::hint(ui, &format!("{} holds several files.", archive.unwrap_or_default()));
            widgets::well().show(ui, |ui| {
                let mut list = ScrollArea::vertical().max_height(300.0);
                if let Some(row) = widgets::walk(ui, Some(self.selected), self.media.len()) {
                    let pitch = 26.0 + ui.spacing().item_spacing.y;
                    list = list.vertical_scroll_offset(widgets::centring(row, pitch, 300.0));
                    self.selected = row;
                }
                list.show_rows(ui, 26.0, self.media.len(), |ui, rows| {
                    for row in rows {
                        let (name, kind) =
                            (self.media[row].name(), self.media[row].kind.to_string());
                        let atoms = (name.as_str(), Atom::grow(), RichText::new(kind).small());
                        let button = Button::selectable(row == self.selected, atoms).truncate();
                        let response = ui.add_sized([ui.available_width(), 26.0], button);
                        choice =
                            response.accessible_name(&name).clicked().then_some(row).or(choice);
                    }
                });
            });
            widgets::footer(ui, |ui| {
                let open = ui.add(widgets::enter_key("Open")).clicked();
                choice = (open || ui.input(|input| input.key_pressed(Key::Enter)))
                    .then_some(self.selected)
                    .or(choice);
                if ui.button("Cancel").clicked() {
                    ui.close();
                }
            });
        });
        if let Some((row, chosen)) = choice.zip(self.chosen.take_if(|_| choice.is_some())) {
            chosen(desk, self.media.swap_remove(row));
        }
        !cancelled && choice.is_none()
    }
}
