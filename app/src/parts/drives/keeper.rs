//! Saves a disc on a thread of its own, so that a slow host disk never holds the machine up, and
//! a paused machine never holds the saving up. With no threads, each change is saved at once.

use std::cell::RefCell;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::time::Duration;

use anyhow::{Context, Result};
use fiftyway_core::disc::Disc;
use web_time::Instant;

use super::image::Image;
use crate::host::files::Moved;
use crate::host::task::{self, Task};

/// A pause in writing that is longer than a revolution: the CPC has probably finished.
const QUIET: Duration = Duration::from_millis(250);
/// No change waits longer than this, however busy the CPC is.
const LONGEST_WAIT: Duration = Duration::from_millis(500);
/// How soon a save that failed is tried again.
const RETRY: Duration = Duration::from_secs(1);

enum Request {
    Save(Disc),
    /// Save what is waiting, and later changes to a copy, for this reason.
    Detach(String),
    Flush(Sender<Result<()>>),
}

/// What the user should hear of. A failure is reported once, until a save succeeds.
pub(super) type News = Result<Moved>;

/// Dropping it saves whatever is waiting.
pub(super) struct Keeper {
    /// Taken only when dropped.
    hands: Option<Hands>,
    news: Receiver<News>,
}

enum Hands {
    Thread(Sender<Request>, Task<()>),
    Own(Box<RefCell<Worker>>),
}

impl Keeper {
    pub(super) fn new(image: Image) -> Self {
        let (outbox, news) = mpsc::channel();
        let worker = Worker { image, outbox, waiting: None, failing: false };
        let hands = if task::HAS_THREADS {
            let (requests, inbox) = mpsc::channel();
            Hands::Thread(requests, task::spawn(move || worker.run(&inbox)))
        } else {
            Hands::Own(Box::new(worker.into()))
        };
        Self { hands: Some(hands), news }
    }

    fn send(&self, request: Request) {
        match &self.hands {
            // If the thread has died, `flush` says so.
            Some(Hands::Thread(requests, _)) => _ = requests.send(request),
            Some(Hands::Own(worker)) => {
                worker.borrow_mut().obey(request);
                worker.borrow_mut().save_and_report();
            }
            None => {}
        }
    }

    /// Saves `disc` soon, unless a newer one comes first.
    pub(super) fn save(&self, disc: Disc) {
        self.send(Request::Save(disc));
    }

    /// Sends later saves to a copy.
    pub(super) fn detach(&self, reason: String) {
        self.send(Request::Detach(reason));
    }

    /// Returns when all that was given to [`Self::save`] is in a file.
    pub(super) fn flush(&self) -> Result<()> {
        let (reply, outcome) = mpsc::channel();
        self.send(Request::Flush(reply));
        outcome.recv().context("the thread that saves discs has stopped")?
    }

    pub(super) fn news(&self) -> impl Iterator<Item = News> {
        self.news.try_iter()
    }
}

impl Drop for Keeper {
    fn drop(&mut self) {
        if let Some(Hands::Thread(requests, thread)) = self.hands.take() {
            drop(requests);
            let _ = thread.join();
        }
    }
}

struct Waiting {
    disc: Disc,
    since: Instant,
    due: Instant,
}

struct Worker {
    image: Image,
    outbox: Sender<News>,
    waiting: Option<Waiting>,
    failing: bool,
}

impl Worker {
    fn run(mut self, inbox: &Receiver<Request>) {
        loop {
            let wait = self.waiting.as_ref().map_or(Duration::MAX, |it| it.due - Instant::now());
            if wait.is_zero() {
                self.save_and_report();
                continue;
            }
            match inbox.recv_timeout(wait) {
                Ok(request) => self.obey(request),
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => return self.save_and_report(),
            }
        }
    }

    fn obey(&mut self, request: Request) {
        match request {
            Request::Save(disc) => {
                let now = Instant::now();
                let since = self.waiting.take().map_or(now, |waiting| waiting.since);
                let due = (now + QUIET).min(since + LONGEST_WAIT);
                self.waiting = Some(Waiting { disc, since, due });
            }
            Request::Detach(reason) => {
                self.save_and_report();
                self.image.file.detach(reason);
            }
            Request::Flush(reply) => _ = reply.send(self.save()),
        }
    }

    fn save(&mut self) -> Result<()> {
        let Some(waiting) = &mut self.waiting else { return Ok(()) };
        let outcome = self.image.save(&waiting.disc);
        waiting.since = Instant::now();
        waiting.due = waiting.since + RETRY;
        if let Some(moved) = outcome? {
            let _ = self.outbox.send(Ok(moved));
        }
        (self.waiting, self.failing) = (None, false);
        Ok(())
    }

    fn save_and_report(&mut self) {
        if let Err(error) = self.save()
            && !std::mem::replace(&mut self.failing, true)
        {
            let _ = self.outbox.send(Err(error));
        }
    }
}
