//! The terminal, which may close its pipes or send a signal at any moment.

use std::fmt::Display;
use std::io::{self, ErrorKind, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock};
use std::thread;
use std::time::Duration;

use anyhow::{Context, Result};
use signal_hook::{consts, flag};

/// How long files have to be finished before another signal ends the program. Not at once, because
/// `timeout` and a closing terminal each send theirs twice.
const GRACE: Duration = Duration::from_secs(2);

static INTERRUPTED: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);

/// Writes a line of results to standard output. A reader that has seen enough is no error.
pub(crate) fn print(line: impl Display) -> Result<()> {
    match writeln!(io::stdout(), "{line}") {
        Err(error) if is_closed_pipe(&error) => Ok(()),
        result => result.context("cannot write to standard output"),
    }
}

fn is_closed_pipe(error: &io::Error) -> bool {
    const ERROR_PIPE_NOT_CONNECTED: i32 = 233;
    error.kind() == ErrorKind::BrokenPipe
        || cfg!(windows) && error.raw_os_error() == Some(ERROR_PIPE_NOT_CONNECTED)
}

/// Writes a message to standard error. If that fails there is nowhere left to say so.
pub(crate) fn say(message: impl Display) {
    let _ = writeln!(io::stderr(), "{message}");
}

/// From now on Ctrl-C and its kin only raise [`interrupted`], so that files can be finished.
pub(crate) fn catch_signals() -> Result<()> {
    let signals = [
        consts::SIGINT,
        consts::SIGTERM,
        #[cfg(unix)]
        consts::SIGHUP,
    ];
    let overdue = Arc::new(AtomicBool::new(false));
    for signal in signals {
        flag::register_conditional_default(signal, Arc::clone(&overdue))
            .and_then(|_| flag::register(signal, Arc::clone(&INTERRUPTED)))
            .context("cannot catch Ctrl-C")?;
    }
    thread::spawn(move || {
        while !interrupted() {
            thread::sleep(GRACE / 10);
        }
        thread::sleep(GRACE);
        overdue.store(true, Ordering::Relaxed);
    });
    Ok(())
}

/// Asks the program to end, as Ctrl-C does.
pub(super) fn interrupt() {
    INTERRUPTED.store(true, Ordering::Relaxed);
}

/// Whether the program has been asked to end.
pub(crate) fn interrupted() -> bool {
    INTERRUPTED.load(Ordering::Relaxed)
}
