//! What every part of the interface shares: the machine, the settings, and ways to ask and tell.

mod choice;
mod chores;

use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::mpsc::{self, TryRecvError};
use std::time::Duration;

use anyhow::Result;
use egui::Context;

use super::messages::Messages;
use super::picker::{Answer, Picker, Request};
use super::tabs::{Tab, Tool, Tools};
use crate::desktop::emulation::{Emulation, Launch, Order, Report, Status, Wake};
use crate::desktop::settings::{self, Running, Settings, Store};
use crate::desktop::{audio, crt, input};
use crate::formats::{model, names};
use crate::host::firmware::Library;
use crate::host::fs;
use crate::host::notice::{Level, Notice, Notices};
use crate::host::task::{self, Task};
use crate::host::terminal;
use crate::host::titles::Title;
use crate::session::Session;

/// An error stays for this many seconds if the user's next attempt works, and for this many if only
/// the machine has something better to say.
const AFTER_SUCCESS: f64 = 1.5;
const AFTER_NEWS: f64 = 10.0;

/// Returns whether it is still waiting for its answer.
type Errand = Box<dyn FnMut(&mut Desk) -> bool>;
type OnPicked = Box<dyn FnOnce(&mut Desk, PathBuf)>;

/// A question that holds up the rest of the interface.
pub(super) trait Dialog {
    /// Returns whether it stays up.
    fn show(&mut self, context: &Context, desk: &mut Desk) -> bool;

    /// Whether the machine stands still while it is up, so that no game is lost behind it.
    fn stops_the_machine(&self) -> bool {
        true
    }
}

/// What the window finds out about its host.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Host {
    /// The monitor to use until the user picks one.
    pub(crate) preset: crt::Preset,
    /// Whether to open the sound device and look for gamepads.
    pub(crate) has_devices: bool,
    /// Whether the window hears of files that are dropped on it.
    pub(crate) takes_drops: bool,
}

pub(crate) struct Desk {
    pub(crate) emulation: Emulation,
    pub(crate) status: Status,
    pub(crate) settings: Settings,
    pub(crate) shader_error: Option<String>,
    /// Whether the machine has stopped for good, so that the window should close.
    pub(crate) ended: bool,
    pub(super) tab: Option<Tab>,
    pub(super) tools: Tools,
    pub(crate) mouse_captured: bool,
    pub(super) rewinding: bool,
    /// Whether the rewind button is down in this pass.
    pub(super) rewind_held: bool,
    pub(super) messages: Messages,
    /// Counts the states that have been saved or deleted, so that a list knows it is stale.
    pub(super) states_changed: u32,
    /// The state that the last load replaced, and its title.
    pub(super) before_load: Option<(Title, Vec<u8>)>,
    /// What keys and gamepads have had to say to the interface since it was last drawn.
    pub(super) signals: Vec<input::Signal>,
    /// Whether some of the ROMs that Amstrad's three models need are not installed.
    pub(super) lacks_amstrads: bool,
    /// Whether an example has been started, which may print.
    pub(super) awaits_printout: bool,
    /// Whether to say how to begin, once the machine runs.
    newcomer: bool,
    /// Whether the machine has been told to wait for an answer.
    machine_waits: bool,
    /// Threads with a file to write.
    writers: Vec<Task<()>>,
    dialog: Option<Box<dyn Dialog>>,
    pub(super) picker: Option<(Picker, OnPicked)>,
    errands: Vec<Errand>,
    store: Store,
    /// The settings that the machine's thread has been given.
    applied: Option<(input::Settings, audio::Settings, Running)>,
    applied_controls: input::Bindings,
    order: Order,
    has_devices: bool,
    takes_drops: bool,
    wake: Wake,
}

impl Desk {
    /// Reads the settings. The machine is off until [`Self::switch_on`].
    pub(crate) fn new(order: Order, wake: Wake) -> Self {
        let mut notices = Notices::default();
        let (store, settings) = Store::open(&mut notices);
        let mut desk = Self {
            emulation: Emulation::new(wake.clone()),
            status: Status::default(),
            newcomer: settings == Settings::default() && order.plan.software.files.is_empty(),
            settings,
            shader_error: None,
            ended: false,
            tab: None,
            tools: Tools::default(),
            mouse_captured: false,
            rewinding: false,
            rewind_held: false,
            messages: Messages::default(),
            states_changed: 0,
            before_load: None,
            signals: Vec::new(),
            lacks_amstrads: !Library::open().is_ok_and(|library| library.is_usable()),
            awaits_printout: false,
            machine_waits: false,
            writers: Vec::new(),
            dialog: None,
            picker: None,
            errands: Vec::new(),
            store,
            applied: None,
            applied_controls: input::Bindings::new(),
            order,
            has_devices: false,
            takes_drops: false,
            wake,
        };
        notices.take().into_iter().for_each(|notice| desk.show_notice(notice));
        desk
    }

    /// Starts the machine that the settings and the command line describe.
    pub(crate) fn switch_on(&mut self, host: Host) {
        (self.has_devices, self.takes_drops) = (host.has_devices, host.takes_drops);
        self.settings.display.start(self.order.preset, host.preset);
        if host.has_devices && task::HAS_THREADS {
            self.emulation.connect_gamepads();
        }
        self.launch();
    }

    fn launch(&mut self) {
        let mut order = self.order.clone();
        order.plan.usual = self.settings.machine.setup();
        order.plan.switches.kinds.splice(..0, self.settings.machine.drives());
        order.plan.attended = true;
        order.plan.recent.clone_from(&self.settings.recent);
        order.plan.boards.saved.clone_from(&self.settings.machine.boards);
        order.plan.software.no_autorun |= !self.settings.running.autorun;
        self.emulation.start(Launch { order, sound: self.has_devices });
        self.send_settings();
        self.remember_files_given();
    }

    fn remember_files_given(&mut self) {
        for path in self.order.plan.software.files.iter().rev().filter(|path| fs::is_file(path)) {
            self.settings.remember(path);
        }
    }

    /// Whether the machine may stand still while the window is hidden. A job with an end may not.
    pub(crate) fn may_sleep(&self) -> bool {
        self.settings.running.pause_when_hidden && !self.order.has_an_end
    }

    /// Stops the machine and writes the settings.
    pub(crate) fn finish(&mut self) -> Result<ExitCode> {
        let code = self.emulation.finish();
        self.catch_up();
        self.writers.drain(..).for_each(|writer| drop(writer.join()));
        self.catch_up();
        self.save_settings();
        code
    }

    /// Takes in whatever other threads have finished.
    pub(crate) fn catch_up(&mut self) {
        if let Some(status) = self.emulation.take_status() {
            if status.printed > self.status.printed {
                self.notice_printing();
            }
            self.status = status;
            if std::mem::take(&mut self.newcomer) {
                self.tell(greeting(self.takes_drops));
            }
        }
        for report in self.emulation.take_reports() {
            match report {
                Report::Notice(notice) => {
                    if notice.level == Level::Info {
                        self.messages.outdate_errors(AFTER_NEWS);
                    }
                    self.show_notice(notice);
                }
                Report::Break => self.tools.open(Tool::Debugger),
                Report::Input(signal) => self.signals.push(signal),
                Report::Ended => self.ended = true,
            }
        }
        let mut errands = std::mem::take(&mut self.errands);
        errands.retain_mut(|errand| errand(self));
        self.errands.append(&mut errands);
    }

    /// A new printout comes to the front only for a user who is busy with boards or the printer.
    fn notice_printing(&mut self) {
        if std::mem::take(&mut self.awaits_printout) || self.status.printed == 0 {
            match self.tab {
                Some(Tab::Rack | Tab::Media | Tab::Paper) => self.tab = Some(Tab::Paper),
                _ => self.tell("The printer has started. Click Printout, below, to see the page."),
            }
        }
    }

    /// Shows a passing message.
    pub(crate) fn tell(&mut self, text: impl std::fmt::Display) {
        self.show_notice(Notice::new(Level::Info, text));
    }

    /// Shows the error, if it is one.
    pub(crate) fn check<T>(&mut self, result: Result<T>) -> Option<T> {
        result.inspect_err(|error| self.show_notice(error.into())).ok()
    }

    fn show_notice(&mut self, notice: Notice) {
        if notice.level > Level::Info {
            terminal::say(&notice);
        }
        self.messages.add(notice);
    }

    /// Runs `task` on the machine's thread, and if it succeeds `done` on this one.
    pub(crate) fn with_session<T: Send + 'static>(
        &mut self,
        task: impl FnOnce(&mut Session) -> Result<T> + Send + 'static,
        done: impl FnOnce(&mut Self, T) + 'static,
    ) {
        let reply = self.expect(|desk, result| {
            if let Some(value) = desk.check(result) {
                desk.messages.outdate_errors(AFTER_SUCCESS);
                done(desk, value);
            }
        });
        self.emulation.control(move |worker| reply(task(&mut worker.session)));
    }

    /// Runs slow `work` on a thread of its own, and then `done` on this one.
    pub(crate) fn in_background<T: Send + 'static>(
        &mut self,
        work: impl FnOnce() -> T + Send + 'static,
        done: impl FnOnce(&mut Self, T) + 'static,
    ) {
        let reply = self.expect(done);
        task::spawn(move || reply(work()));
    }

    /// The same for work that writes a file, which is then named.
    pub(super) fn save_in_background(
        &mut self,
        save: impl FnOnce() -> Result<PathBuf> + Send + 'static,
    ) {
        let reply = self.expect(|desk, saved: Result<PathBuf>| {
            if let Some(path) = desk.check(saved) {
                desk.tell_saved(&path);
            }
        });
        self.writers.retain(|writer| !writer.is_finished());
        self.writers.push(task::spawn(move || reply(save())));
    }

    /// Returns a function by which any thread has `done` called on this one.
    fn expect<T: Send + 'static, Done: FnOnce(&mut Self, T) + 'static>(
        &mut self,
        done: Done,
    ) -> impl FnOnce(T) + Send + use<T, Done> {
        let (sender, receiver) = mpsc::channel();
        let mut done = Some(done);
        self.errands.push(Box::new(move |desk| match receiver.try_recv() {
            Ok(value) => done.take().map(|done| done(desk, value)).is_none(),
            Err(error) => error == TryRecvError::Empty,
        }));
        let wake = self.wake.clone();
        move |value| {
            sender.send(value).ok();
            wake();
        }
    }

    /// Puts up a dialog.
    pub(super) fn ask(&mut self, dialog: impl Dialog + 'static) {
        self.dialog = Some(Box::new(dialog));
    }

    /// Asks for a file, and calls `picked` unless the user cancels.
    pub(crate) fn pick(
        &mut self,
        request: Request,
        picked: impl FnOnce(&mut Self, PathBuf) + 'static,
    ) {
        let window = &self.settings.window;
        let folder = window.last_folder.clone().filter(|folder| fs::is_dir(folder));
        let folder = folder.or_else(|| fs::current_dir().ok()).unwrap_or_default();
        let picker = Picker::new(request, folder, window.native_dialogs);
        self.picker = Some((picker, Box::new(picked)));
    }

    pub(super) fn is_asking(&self) -> bool {
        self.dialog.is_some() || self.picker.is_some()
    }

    pub(super) fn show_questions(&mut self, context: &Context) {
        self.show_question(context);
        let waits = self.picker.is_some()
            || self.dialog.as_ref().is_some_and(|dialog| dialog.stops_the_machine());
        if std::mem::replace(&mut self.machine_waits, waits) != waits {
            self.emulation.control(move |worker| worker.waiting = waits);
        }
    }

    fn show_question(&mut self, context: &Context) {
        if let Some((mut picker, picked)) = self.picker.take() {
            match picker.show(context) {
                Answer::Waiting => return self.picker = Some((picker, picked)),
                Answer::Cancelled => {}
                Answer::Chosen(path) => {
                    self.settings.window.last_folder = path.parent().and_then(settings::storable);
                    picked(self, path);
                }
            }
            context.request_repaint();
        } else if let Some(mut dialog) = self.dialog.take() {
            if dialog.show(context, self) {
                self.dialog.get_or_insert(dialog);
            } else {
                context.request_repaint();
            }
        }
    }

    /// Passes changed settings to the machine at once, and to the file when no slider is moving.
    pub(super) fn apply_settings(&mut self, context: &Context) {
        self.send_settings();
        if !context.egui_is_using_pointer() {
            self.save_settings();
        } else if self.store.is_behind(&self.settings) {
            context.request_repaint_after(Duration::from_millis(200));
        }
    }

    fn send_settings(&mut self) {
        let controls = self.settings.controls_for(&self.status.title.id);
        if controls != self.applied_controls {
            self.applied_controls.clone_from(&controls);
            self.emulation.control(|worker| worker.controls.remap.bindings = controls);
        }
        let now @ (input, sound, running) =
            (self.settings.input, self.settings.sound, self.settings.running);
        if self.applied.replace(now) != Some(now) {
            self.emulation.control(move |worker| {
                worker.configure(input, sound);
                worker.speed = running.speed.max(1);
                worker.fast_discs = running.fast_discs;
                worker.run_ahead = running.run_ahead;
                worker.session.deck.real_time = !running.fast_tapes;
            });
        }
    }

    pub(crate) fn save_settings(&mut self) {
        let saved = self.store.save(&self.settings);
        self.check(saved);
    }

    /// The name of the running title, or else that of the disc without its ending.
    pub(super) fn title(&self) -> Option<&str> {
        let Status { title, drives: [drive, _], .. } = &self.status;
        if title.is_untitled() {
            drive.medium.as_deref().map(names::stem)
        } else {
            Some(&title.name)
        }
    }

    /// A name for a new file: the title, or else that of the machine.
    pub(super) fn file_stem(&self) -> String {
        let model = self.status.setup.config.model;
        self.title().map_or_else(|| model::file_stem(model), names::safe_name)
    }

    pub(super) fn tell_saved(&mut self, path: &Path) {
        #[cfg(target_family = "wasm")]
        self.check(crate::host::page::download(path));
        self.tell(format_args!("Saved {}", path.display()));
    }
}

fn greeting(takes_drops: bool) -> &'static str {
    if takes_drops {
        "Drop a disc or a tape here to start it, or press F2. First steps are under Help."
    } else {
        "Press F2 to open a disc or a tape. First steps are under Help."
    }
}
