//! Getting Amstrad's firmware, without which there is no machine.

use std::cell::RefCell;
use std::path::PathBuf;
use std::rc::Rc;
use std::sync::mpsc::{self, Receiver};

use anyhow::Result;
use egui::{Context, Label, RichText, Ui};

use super::dialogs::Dialog;
use super::picker::Request;
use super::{Desk, badge, widgets};
use crate::host::firmware::{self, Library};
use crate::host::notice::Notice;

#[derive(Default)]
pub(super) struct FirstRun {
    /// The machine is running, and the user wants another language.
    optional: bool,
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

impl FirstRun {
    pub(super) fn for_more() -> Self {
        Self { optional: true, ..Self::default() }
    }

    fn show_buttons(&self, ui: &mut Ui, desk: &mut Desk) {
        if ui.add(widgets::enter_key("Download")).clicked() {
            install(desk, self.stage.clone(), firmware::fetch);
        }
        let sources = [
            ("Import a folder…", Request::folder("Import firmware from a folder")),
            ("Import a file…", Request::open("Import firmware", &["rom", "bin", "zip", "whl"])),
        ];
        for (name, request) in sources {
            if ui.button(name).clicked() {
                let stage = self.stage.clone();
                desk.pick(request, |desk, path: PathBuf| {
                    install(desk, stage, move |_| firmware::import(&path));
                });
            }
        }
        if ui.button(if self.optional { "Close" } else { "Quit" }).clicked() {
            desk.ended = !self.optional;
            ui.close();
        }
    }
}

impl Dialog for FirstRun {
    fn show(&mut self, context: &Context, desk: &mut Desk) -> bool {
        if matches!(*self.stage.borrow(), Stage::Installed) {
            if !self.optional {
                desk.launch();
            }
            return false;
        }
        let title = if self.optional { "Install firmware" } else { "Welcome to" };
        let dismissed = widgets::dialog(context, title, 500.0, |ui| {
            if !self.optional {
                badge::show(ui, 6.0);
                ui.add_space(14.0);
            }
            ui.label(
                "A CPC needs Amstrad's firmware. Amstrad allows it to be used with emulators but \
                 keeps the copyright, so it does not come with Fiftyway.",
            );
            widgets::hint(
                ui,
                "Download the English ROMs now, or import ROMs that you have, in any language: a \
                 file, a ZIP, or another emulator's ROM folder. Each is checked before it is kept.",
            );
            let idle = self.stage.borrow_mut().show(ui);
            ui.add_enabled_ui(idle, |ui| widgets::footer(ui, |ui| self.show_buttons(ui, desk)));
        });
        !(dismissed && self.optional)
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
                Stage::Installed
            }
            Ok((installed, false)) => Stage::Failed(format!(
                "{}. The three models need more: download the rest, or import them.",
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
