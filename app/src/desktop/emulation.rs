//! The window's machine, on a thread of its own, or in a browser by turns with the interface.
//!
//! The interface never touches the [`Session`]. It sends closures to run between frames, and reads
//! what the thread has published, so a stalled or busy machine cannot freeze the window.

#[cfg_attr(target_family = "wasm", path = "emulation/turns.rs")]
mod driver;
mod launch;
mod pacing;
mod saving;
mod status;
mod worker;

use std::process::ExitCode;
use std::sync::mpsc::{self, Receiver, Sender};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use anyhow::Result;
use fiftyway_core::Frame;
use web_time::Instant;

use self::driver::Driver;
pub(crate) use self::launch::{Launch, Order};
pub(crate) use self::status::Status;
pub(crate) use self::worker::Worker;
use super::input;
use crate::host::mutex::lock;
use crate::host::notice::{Level, Notice};
use crate::session::Session;

/// Far longer than any frame or command takes.
const LONGEST_TURN: Duration = Duration::from_secs(10);

/// Asks the window to draw itself, from any thread.
pub(crate) type Wake = Arc<dyn Fn() + Send + Sync>;

type Task = Box<dyn FnOnce(&mut Worker) -> Result<()> + Send>;

enum Command {
    Input(input::Event),
    Run(Task),
    Quit,
}

/// What the thread has to say.
pub(crate) enum Report {
    Notice(Notice),
    /// The debugger has paused the machine.
    Break,
    /// A key or a gamepad has done something that is for the interface.
    Input(input::Signal),
    /// The command line's job is over, or the machine could not start.
    Ended,
}

/// The newest of a series of values that one thread makes and another reads.
struct Latest<T>(Mutex<Option<T>>);

impl<T> Default for Latest<T> {
    fn default() -> Self {
        Self(Mutex::new(None))
    }
}

impl<T> Latest<T> {
    fn replace(&self, value: Option<T>) -> Option<T> {
        std::mem::replace(&mut lock(&self.0), value)
    }
}

/// Something that a panel shows of the session, renewed from time to time until this is dropped.
pub(crate) struct Watch<T> {
    latest: Arc<Latest<T>>,
    value: Option<Arc<T>>,
}

impl<T> Watch<T> {
    /// The newest value. There is none for the first moment.
    pub(crate) fn get(&mut self) -> Option<Arc<T>> {
        if let Some(value) = self.latest.replace(None) {
            self.value = Some(Arc::new(value));
        }
        self.value.clone()
    }
}

/// A task that is sent when this is dropped, as a panel is when it closes.
pub(crate) struct Farewell(Sender<Command>, Option<Task>);

impl Drop for Farewell {
    fn drop(&mut self) {
        self.1.take().and_then(|task| self.0.send(Command::Run(task)).ok());
    }
}

/// The thread's way of telling the window things.
#[derive(Clone)]
struct Outbox {
    reports: Sender<Report>,
    frame: Arc<Latest<Frame>>,
    status: Arc<Latest<Status>>,
    /// When the window began the picture that it is drawing.
    drawing: Arc<Latest<Instant>>,
    /// How long the last picture took it.
    drew_in: Arc<Latest<Duration>>,
    /// When the thread began the frame or the command that it is busy with.
    busy: Arc<Latest<Instant>>,
    wake: Wake,
}

impl Outbox {
    fn report(&self, report: Report) {
        // A closed window has no use for it.
        self.reports.send(report).ok();
        (self.wake)();
    }

    fn tell(&self, level: Level, text: &str) {
        self.report(Report::Notice(Notice::new(level, text)));
    }
}

/// The window's end of the thread.
pub(crate) struct Emulation {
    commands: Sender<Command>,
    reports: Receiver<Report>,
    outbox: Outbox,
    /// Until the thread takes it.
    inbox: Option<Receiver<Command>>,
    driver: Option<Driver>,
}

impl Emulation {
    /// Commands wait until a machine has been started.
    pub(crate) fn new(wake: Wake) -> Self {
        let (commands, inbox) = mpsc::channel();
        let (sender, reports) = mpsc::channel();
        let outbox = Outbox {
            reports: sender,
            frame: Arc::default(),
            status: Arc::default(),
            drawing: Arc::default(),
            drew_in: Arc::default(),
            busy: Arc::default(),
            wake,
        };
        Self { commands, reports, outbox, inbox: Some(inbox), driver: None }
    }

    /// Switches the machine on.
    pub(crate) fn start(&mut self, launch: Launch) {
        let (Some(inbox), outbox) = (self.inbox.take(), self.outbox.clone()) else { return };
        self.driver = Some(Driver::start(launch, inbox, outbox));
    }

    /// Passes on what gamepads do from now on.
    pub(crate) fn connect_gamepads(&self) {
        let (commands, outbox) = (self.commands.clone(), self.outbox.clone());
        input::watch_gamepads(
            move |event| drop(commands.send(Command::Input(event))),
            move |text| outbox.tell(Level::Info, &text),
        );
    }

    /// Says whether the window is drawing, during which it hears of no key.
    pub(crate) fn set_drawing(&self, drawing: bool) {
        if let Some(begun) = self.outbox.drawing.replace(drawing.then(Instant::now)) {
            self.outbox.drew_in.replace(Some(begun.elapsed()));
        }
    }

    /// Warns, once, of a thread that has not come back from a frame or a command.
    pub(crate) fn look_for_a_hang(&self, now: Instant) {
        let hung = lock(&self.outbox.busy.0).take_if(|since| now - *since > LONGEST_TURN);
        if hung.is_some() {
            self.outbox.tell(Level::Warning, "the machine does not answer: a board may have hung");
        }
    }

    pub(crate) fn input(&self, event: input::Event) {
        self.commands.send(Command::Input(event)).ok();
    }

    /// Runs `task` between frames. Its error is shown to the user.
    pub(crate) fn run(&self, task: impl FnOnce(&mut Session) -> Result<()> + Send + 'static) {
        self.try_control(|worker| task(&mut worker.session));
    }

    /// The same for a task that cannot fail.
    pub(crate) fn change(&self, task: impl FnOnce(&mut Session) + Send + 'static) {
        self.control(|worker| task(&mut worker.session));
    }

    /// Changes how the session is driven.
    pub(crate) fn control(&self, task: impl FnOnce(&mut Worker) + Send + 'static) {
        self.try_control(|worker| {
            task(worker);
            Ok(())
        });
    }

    fn try_control(&self, task: impl FnOnce(&mut Worker) -> Result<()> + Send + 'static) {
        self.commands.send(Command::Run(Box::new(task))).ok();
    }

    /// Has `look` run for each picture that the window draws, for as long as the result is kept.
    pub(crate) fn watch<T: Send + 'static>(
        &self,
        mut look: impl FnMut(&mut Session) -> T + Send + 'static,
    ) -> Watch<T> {
        let latest = Arc::new(Latest::default());
        let wanted = Arc::downgrade(&latest);
        self.control(move |worker| {
            worker.add_watcher(Box::new(move |session| {
                wanted.upgrade().map(|latest| latest.replace(Some(look(session)))).is_some()
            }));
        });
        Watch { latest, value: None }
    }

    pub(crate) fn farewell(&self, task: fn(&mut Session)) -> Farewell {
        self.worker_farewell(move |worker| task(&mut worker.session))
    }

    pub(crate) fn worker_farewell(
        &self,
        task: impl FnOnce(&mut Worker) + Send + 'static,
    ) -> Farewell {
        let run = move |worker: &mut Worker| {
            task(worker);
            Ok(())
        };
        Farewell(self.commands.clone(), Some(Box::new(run)))
    }

    /// The picture, if there is a new one.
    pub(crate) fn take_frame(&self) -> Option<Frame> {
        self.outbox.frame.replace(None)
    }

    /// The status, if it has changed.
    pub(crate) fn take_status(&self) -> Option<Status> {
        self.outbox.status.replace(None)
    }

    pub(crate) fn take_reports(&self) -> Vec<Report> {
        self.reports.try_iter().collect()
    }

    /// Stops the machine, and waits until its files have been written.
    pub(crate) fn finish(&mut self) -> Result<ExitCode> {
        self.commands.send(Command::Quit).ok();
        self.driver.take().map_or(Ok(ExitCode::SUCCESS), Driver::finish)
    }
}
