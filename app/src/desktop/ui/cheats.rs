//! The panel of cheats: those that are saved for this title, and the finder of new ones.

use std::cell::RefCell;
use std::rc::Rc;

use egui::{DragValue, RichText, TextEdit, Ui};

use super::icons::Icon;
use super::panel::Panel;
use super::{Desk, widgets};
use crate::desktop::emulation::Watch;
use crate::desktop::settings::Cheat;
use crate::formats::number;
use crate::parts::cheats::{Clue, Poke, Search};

/// More bytes than this are not worth trying one by one.
const MOST_LISTED: usize = 8;

pub(super) struct Cheats {
    held: Watch<Vec<Poke>>,
    search: Rc<RefCell<Option<Search>>>,
    number: u8,
    name: String,
    typed: String,
}

impl Cheats {
    pub(super) fn new(desk: &Desk) -> Self {
        let held = desk.emulation.watch(|session| session.cheats.held());
        Self { held, search: Rc::default(), number: 3, name: "Lives".into(), typed: String::new() }
    }

    fn show_finder(&mut self, ui: &mut Ui, desk: &mut Desk) {
        widgets::caption(ui, "Find a POKE");
        widgets::hint(
            ui,
            "Say how many lives you have, lose one, and say so, until few bytes are left.",
        );
        let mut clue = None;
        ui.horizontal_wrapped(|ui| {
            ui.add(DragValue::new(&mut self.number)).accessible_name("The number");
            let clues = [
                ("It is that", Clue::Is(self.number)),
                ("It fell", Clue::Fell),
                ("It rose", Clue::Rose),
                ("No change", Clue::Stayed),
            ];
            clue = clues.into_iter().filter(|(name, _)| ui.button(*name).clicked()).last();
        });
        if let Some((_, clue)) = clue {
            let search = self.search.clone();
            desk.with_session(
                |session| Ok(session.machine.ram().to_vec()),
                move |_, ram| {
                    let mut search = search.borrow_mut();
                    // The first look has nothing to compare with.
                    let counts = search.is_some() || matches!(clue, Clue::Is(_));
                    let search = search.get_or_insert_with(|| Search::new(&ram));
                    search.narrow(if counts { clue } else { Clue::Stayed }, &ram);
                },
            );
        }
        let found = self.search.borrow().as_ref().map(|search| {
            (
                search.found().len(),
                search.found().iter().take(MOST_LISTED).copied().collect::<Vec<_>>(),
            )
        });
        let Some((count, first)) = found else { return };
        let count_them = |ui: &mut Ui| drop(ui.label(format!("Bytes that fit: {count}")));
        widgets::row(ui, count_them, |ui| {
            if ui.button("Start again").clicked() {
                self.search.take();
            }
        });
        for poke in first.into_iter().filter(|_| count <= MOST_LISTED) {
            widgets::row(
                ui,
                |ui| show_poke(ui, poke),
                |ui| {
                    if ui
                        .button("Hold")
                        .accessible_name(format!("Hold &{:04X}", poke.address))
                        .clicked()
                    {
                        self.add(desk, poke);
                    }
                },
            );
        }
    }

    fn show_entry(&mut self, ui: &mut Ui, desk: &mut Desk) {
        ui.horizontal(|ui| {
            ui.add(TextEdit::singleline(&mut self.name).desired_width(100.0))
                .accessible_name("Name");
            let field =
                TextEdit::singleline(&mut self.typed).hint_text("&1234,0").desired_width(110.0);
            ui.add(field).accessible_name("POKE");
            let poke = parse(&self.typed);
            if ui.add_enabled(poke.is_some(), egui::Button::new("Add")).clicked()
                && let Some(poke) = poke
            {
                self.add(desk, poke);
                self.typed.clear();
            }
        });
    }

    fn add(&self, desk: &mut Desk, poke: Poke) {
        let saved = desk.settings.cheats.entry(title(desk)).or_default();
        saved.retain(|cheat| cheat.poke != poke);
        saved.push(Cheat { name: self.name.clone(), poke });
        switch(desk, poke, true);
    }
}

impl Panel for Cheats {
    fn show(&mut self, ui: &mut Ui, desk: &mut Desk) {
        let held = self.held.get().unwrap_or_default();
        widgets::card(ui, |ui| {
            widgets::caption(ui, "Saved for this title");
            show_saved(ui, desk, &held);
            self.show_entry(ui, desk);
        });
        widgets::card(ui, |ui| self.show_finder(ui, desk));
    }
}

fn title(desk: &Desk) -> String {
    desk.status.title.id.clone()
}

fn show_saved(ui: &mut Ui, desk: &mut Desk, held: &[Poke]) {
    let title = title(desk);
    for Cheat { name, poke } in desk.settings.cheats.get(&title).cloned().unwrap_or_default() {
        let describe = |ui: &mut Ui| {
            show_poke(ui, poke);
            ui.label(&name);
        };
        widgets::row(ui, describe, |ui| {
            let (mut on, forget) =
                (held.contains(&poke), Icon::Close.button(ui, &format!("Forget {name}")));
            if widgets::switch(ui, &mut on, &name).changed() || forget.clicked() {
                switch(desk, poke, on && !forget.clicked());
            }
            if forget.clicked() {
                desk.settings.cheats.entry(title.clone()).or_default().retain(|it| it.poke != poke);
                desk.settings.cheats.retain(|_, saved| !saved.is_empty());
            }
        });
    }
}

fn show_poke(ui: &mut Ui, Poke { address, value }: Poke) {
    ui.label(RichText::new(format!("&{address:04X},{value}")).monospace());
}

fn switch(desk: &Desk, poke: Poke, on: bool) {
    desk.emulation.change(move |session| {
        let others = session.cheats.held().into_iter().filter(|&other| other != poke);
        let pokes: Vec<Poke> = others.chain(on.then_some(poke)).collect();
        session.cheats.hold(&pokes, &mut session.machine);
    });
}

/// As a magazine prints it: `POKE &1234,0`.
fn parse(text: &str) -> Option<Poke> {
    let text = text.trim().to_ascii_uppercase();
    let (address, value) = text.trim_start_matches("POKE").split_once(',')?;
    Some(Poke { address: number::parse(address).ok()?, value: number::parse(value).ok()? })
}
