//! A user in front of the interface, with a real machine running behind it.

use std::path::{Path, PathBuf};
use std::sync::{Arc, mpsc};
use std::time::{Duration, Instant};

use clap::Parser;
use egui::{Key, Modifiers, Role};
use egui_kittest::Harness;
use egui_kittest::kittest::{By, NodeT, Queryable};

use crate::cli::Cli;
use crate::desktop::crt::Preset;
use crate::desktop::emulation::Worker;
use crate::desktop::ui::{Desk, Desktop, Host, install_theme};
use crate::session::Session;

/// Only a failing test waits this long.
const PATIENCE: Duration = Duration::from_mins(2);
const GLANCE: Duration = Duration::from_millis(15);

pub(super) struct User(pub(super) Harness<'static, Desktop>);

#[derive(Debug)]
struct Dropped(PathBuf);

impl egui::DroppedFile for Dropped {
    fn path(&self) -> &Path {
        &self.0
    }

    fn bytes(&self) -> Result<Vec<u8>, String> {
        std::fs::read(&self.0).map_err(|error| error.to_string())
    }
}

impl User {
    /// Starts the program with these arguments.
    pub(super) fn starts(arguments: &[&str]) -> Self {
        let order = Cli::parse_from(["fiftyway"].iter().chain(arguments)).order();
        let mut desk = Desk::new(order, Arc::new(|| {}));
        desk.settings.window.native_dialogs = false;
        desk.switch_on(Host { preset: Preset::Sharp, has_devices: false, takes_drops: true });
        let show = |ui: &mut egui::Ui, desktop: &mut Desktop| {
            desktop.show(ui);
        };
        let builder =
            Harness::builder().with_size([1000.0, 1400.0]).with_context_setup(install_theme);
        Self(builder.build_ui_state(show, Desktop::new(desk)))
    }

    pub(super) fn desk(&mut self) -> &mut Desk {
        &mut self.0.state_mut().desk
    }

    #[track_caller]
    pub(super) fn waits_until(&mut self, what: &str, mut done: impl FnMut(&mut Self) -> bool) {
        let start = Instant::now();
        loop {
            self.0.step();
            if done(self) {
                return;
            }
            assert!(start.elapsed() < PATIENCE, "no {what} among {:?}", self.labels());
            std::thread::sleep(GLANCE);
        }
    }

    pub(super) fn labels(&self) -> Vec<String> {
        let nodes =
            self.0.query_all(By::new().predicate(|_| true)).map(|node| node.accesskit_node());
        nodes.filter_map(|node| node.label().or_else(|| node.value())).collect()
    }

    /// Waits for words in the interface.
    #[track_caller]
    pub(super) fn reads(&mut self, text: &str) -> &mut Self {
        self.waits_until(text, |user| user.labels().iter().any(|label| label.contains(text)));
        self
    }

    /// Waits for words on the CPC's screen.
    #[track_caller]
    pub(super) fn sees(&mut self, text: &str) -> &mut Self {
        self.waits_until(text, |user| user.asks(|session| session.screen_text()).contains(text));
        self
    }

    pub(super) fn asks<T: Send + 'static>(&mut self, question: fn(&mut Session) -> T) -> T {
        self.asks_worker(move |worker| question(&mut worker.session))
    }

    pub(super) fn asks_worker<T: Send + 'static>(
        &mut self,
        question: impl FnOnce(&mut Worker) -> T + Send + 'static,
    ) -> T {
        let (sender, answer) = mpsc::channel();
        self.desk().emulation.control(move |worker| drop(sender.send(question(worker))));
        let mut value = None;
        self.waits_until("answer", |_| {
            value = answer.try_recv().ok();
            value.is_some()
        });
        value.unwrap()
    }

    /// Clicks the last control with this name, which is the one on top.
    #[track_caller]
    pub(super) fn clicks(&mut self, name: &str) -> &mut Self {
        let control = || By::new().label(name).predicate(|node| node.role() != Role::Label);
        self.waits_until(name, |user| user.0.query_all(control()).next().is_some());
        // Menus and dialogs take a moment to find their size.
        self.0.run_steps(3);
        self.0.get_all(control()).last().unwrap().click();
        self.0.run_steps(2);
        self
    }

    #[track_caller]
    pub(super) fn chooses(&mut self, path: &[&str]) -> &mut Self {
        path.iter().fold(self, |user, name| user.clicks(name))
    }

    /// Replaces what is in a text field, and presses RETURN.
    #[track_caller]
    pub(super) fn enters(&mut self, field: &str, text: &str) -> &mut Self {
        self.clicks(field).0.key_press_modifiers(Modifiers::COMMAND, Key::A);
        self.0.event(egui::Event::Text(text.into()));
        self.presses(Key::Enter)
    }

    #[track_caller]
    pub(super) fn picks(&mut self, path: &str) -> &mut Self {
        self.enters("File name", path)
    }

    pub(super) fn presses(&mut self, key: Key) -> &mut Self {
        self.0.key_press(key);
        self.0.run_steps(2);
        self
    }

    pub(super) fn drops(&mut self, files: &[&str]) -> &mut Self {
        for file in files {
            self.0.input_mut().dropped_files.push(Arc::new(Dropped(file.into())));
        }
        self.0.step();
        self
    }

    pub(super) fn pastes(&mut self, text: &str) -> &mut Self {
        self.0.event(egui::Event::Paste(text.into()));
        self.0.step();
        self
    }

    /// Closes the window, and returns the settings file.
    pub(super) fn quits(mut self) -> String {
        self.desk().finish().unwrap();
        std::fs::read_to_string("settings.toml").unwrap_or_default()
    }
}
