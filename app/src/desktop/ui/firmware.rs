//! Choosing between Amstrad's firmware and ours, and getting Amstrad's.

use std::cell::RefCell;
use std::path::PathBuf;
use std::rc::Rc;
use std::sync::mpsc::{self, Receiver};

use anyhow::Result;
use egui::{Context, Label, RichText, Ui};
use fiftyway_core::Model;

use super::Desk;
use super::desk::Dialog;
use super::picker::Request;
use super::widgets::{self, entry};
use crate::formats::text::Language;
use crate::host::IN_BROWSER;
use crate::host::firmware::{self, Library};
use crate::host::notice::Notice;

const SOURCES: &str = if IN_BROWSER {
    "Import ROMs that you have, in any language, from a file or a ZIP. They stay in this browser."
} else {
    "Download the English ROMs now, or import ROMs that you have, in any language: a file, a ZIP, \
     or another emulator's ROM folder. Each is checked before it is kept."
};

pub(super) fn show_menu(ui: &mut Ui, desk: &mut Desk) {
    let (model, is_free) = (desk.status.setup.config.model, desk.status.setup.free_firmware);
    // Looked up once each time that the menu opens.
    let (id, pass) = (ui.scope_id().with(("languages", model as u8)), ui.cumulative_pass_nr());
    let known = ui.data(|data| data.get_temp::<(u64, Vec<Language>)>(id));
    let installed = known.filter(|(seen, _)| seen + 1 >= pass).map_or_else(
        || Library::open().map(|library| library.languages(model)).unwrap_or_default(),
        |(_, languages)| languages,
    );
    for language in Language::ALL {
        let current = !is_free && language == desk.status.language;
        let (present, name) = (installed.contains(&language), language.to_string());
        let note = match (present, current) {
            (true, _) => "",
            (false, true) => "from a file",
            (false, false) => "not installed",
        };
        if ui.add_enabled_ui(present, |ui| entry(ui, current, &name, note)).inner.clicked() {
            desk.change_machine(move |it| (it.language, it.free_firmware) = (language, false));
        }
    }
    ui.data_mut(|data| data.insert_temp(id, (pass, installed)));
    if entry(ui, is_free, "Fiftyway's own", "").clicked() {
        desk.change_machine(|machine| machine.free_firmware = true);
    }
    ui.separator();
    if entry(ui, false, "Install firmware…", "").clicked() {
        desk.ask(Installer::default());
    }
}

/// For the status bar, while our firmware only stands in.
pub(super) fn show_offer(ui: &mut Ui, desk: &mut Desk) {
    let setup = &desk.status.setup;
    let is_lacking = desk.lacks_amstrads || setup.stands_in_for.is_some_and(Model::is_plus);
    if !IN_BROWSER
        && setup.free_firmware
        && setup.cartridge.is_none()
        && !desk.settings.machine.free_firmware
        && is_lacking
    {
        ui.add_space(14.0);
        let offer = ui.link("Get Amstrad's ROMs…");
        if offer
            .on_hover_text("This is Fiftyway's own firmware. A few titles need Amstrad's.")
            .clicked()
        {
            desk.ask(Installer::default());
        }
    }
}

#[derive(Default)]
pub(super) struct Installer {
    stage: Rc<RefCell<Stage>>,
}

#[derive(Default)]
enum Stage {
    #[default]
    Offering,
    Working {
        news: Receiver<String>,
        latest: String,
    },
    Failed(String),
    Installed,
}

impl Installer {
    fn show_buttons(&self, ui: &mut Ui, desk: &mut Desk) {
        #[cfg(not(target_family = "wasm"))]
        if ui.add(widgets::enter_key("Download")).clicked() {
            install(desk, self.stage.clone(), firmware::fetch);
        }
        let sources = [
            ("Import a folder…", Request::folder("Import firmware from a folder")),
            (
                "Import a file…",
                Request::open("Import firmware", &["rom", "cpr", "bin", "zip", "whl"]),
            ),
        ];
        for (name, request) in sources.into_iter().skip(IN_BROWSER.into()) {
            if ui.button(name).clicked() {
                let stage = self.stage.clone();
                desk.pick(request, |desk, path: PathBuf| {
                    install(desk, stage, move |_| firmware::import(&path));
                });
            }
        }
        if ui.button("Close").clicked() {
            ui.close();
        }
    }
}

/// The machine goes on as it is, since a restart would lose what is in it.
fn offer_restart(ui: &mut Ui, desk: &mut Desk) {
    ui.label("Amstrad's firmware is installed, and is used from the next start.");
    widgets::footer(ui, |ui| {
        if ui.add(widgets::enter_key("Restart the CPC with it")).clicked() {
            desk.change_machine(|machine| machine.free_firmware = false);
            ui.close();
        }
        if ui.button("Later").clicked() {
            ui.close();
        }
    });
}

impl Dialog for Installer {
    fn show(&mut self, context: &Context, desk: &mut Desk) -> bool {
        let is_installed = matches!(*self.stage.borrow(), Stage::Installed);
        if is_installed && !desk.status.setup.free_firmware {
            return false;
        }
        !widgets::dialog(context, "Install firmware", 500.0, |ui| {
            if is_installed {
                return offer_restart(ui, desk);
            }
            ui.label(
                "Amstrad allows its firmware to be used with emulators but keeps the copyright, so \
                 it does not come with Fiftyway. A few titles run on nothing else.",
            );
            widgets::hint(ui, SOURCES);
            let idle = self.stage.borrow_mut().show(ui);
            ui.add_enabled_ui(idle, |ui| widgets::footer(ui, |ui| self.show_buttons(ui, desk)));
        })
    }
}

impl Stage {
    /// Returns whether the user may try something.
    fn show(&mut self, ui: &mut Ui) -> bool {
        match self {
            Self::Offering | Self::Installed => {}
            Self::Failed(why) => {
                ui.add(Label::new(RichText::new(&*why).color(ui.visuals().error_fg_color)).wrap());
            }
            Self::Working { news, latest } => {
                if let Some(step) = news.try_iter().last() {
                    *latest = step;
                }
                ui.horizontal(|ui| {
                    ui.spinner();
                    ui.add(Label::new(&*latest).truncate());
                });
                return false;
            }
        }
        true
    }
}

fn install(
    desk: &mut Desk,
    stage: Rc<RefCell<Stage>>,
    source: impl FnOnce(&mut dyn FnMut(&str)) -> Result<Vec<String>> + Send + 'static,
) {
    let (sender, news) = mpsc::channel();
    stage.replace(Stage::Working { news, latest: "Getting the firmware".into() });
    let work = move || {
        let installed = source(&mut |step| drop(sender.send(step.to_owned())))?;
        Ok((installed, Library::open()?.is_usable()))
    };
    desk.in_background(work, move |desk, result: Result<(Vec<String>, bool)>| {
        stage.replace(match result {
            Ok((installed, true)) => {
                desk.tell(summary(&installed));
                desk.lacks_amstrads = false;
                Stage::Installed
            }
            Ok((installed, false)) => Stage::Failed(format!(
                "{}. The three CPCs need more: download the rest, or import them.",
                summary(&installed)
            )),
            Err(error) => Stage::Failed(Notice::from(&error).text),
        });
    });
}

fn summary(installed: &[String]) -> String {
    match installed {
        [] => "No new firmware was installed".into(),
        [only] => format!("Installed {only}"),
        several => format!("Installed {} ROMs", several.len()),
    }
}
