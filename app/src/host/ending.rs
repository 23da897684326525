//! The ways out that never return to `main`.
//!
//! Xlib calls `exit` when its server goes, and Windows ends a process as soon as it has been told
//! of a log-off or a closed console. Each of those is held up here until the session has been
//! finished, on its own thread, as it would be after Ctrl-C.

#![expect(unsafe_code, reason = "only the system's C interface tells of these endings")]

use std::ffi::c_int;
use std::sync::{Mutex, Once};
use std::thread::{self, ThreadId};
use std::time::{Duration, Instant};

use super::mutex::lock;
use super::terminal;

/// Far longer than it takes to write the largest disc, tape and printout.
pub(crate) const LONGEST_STOP: Duration = Duration::from_secs(20);

/// The threads that have files to finish.
static UNFINISHED: Mutex<Vec<ThreadId>> = Mutex::new(Vec::new());

// SAFETY: this is the C library's declaration, and any function may be given to it.
unsafe extern "C" {
    safe fn atexit(handler: extern "C" fn()) -> c_int;
}

/// While this exists the process waits for the thread that made it, which must watch for
/// [`terminal::interrupted`].
pub(crate) struct Unfinished(ThreadId);

impl Unfinished {
    pub(crate) fn new() -> Self {
        static HOOKED: Once = Once::new();
        HOOKED.call_once(|| {
            atexit(hold_up);
            #[cfg(windows)]
            windows::watch_console();
        });
        let thread = thread::current().id();
        lock(&UNFINISHED).push(thread);
        Self(thread)
    }
}

impl Drop for Unfinished {
    fn drop(&mut self) {
        lock(&UNFINISHED).retain(|&thread| thread != self.0);
    }
}

/// From now on the process ends without waiting for a thread that has hung.
pub(crate) fn give_up() {
    lock(&UNFINISHED).clear();
}

extern "C" fn hold_up() {
    terminal::interrupt();
    let (asked, own) = (Instant::now(), thread::current().id());
    while lock(&UNFINISHED).iter().any(|&thread| thread != own) && asked.elapsed() < LONGEST_STOP {
        thread::sleep(Duration::from_millis(5));
    }
}

#[cfg(windows)]
pub(crate) mod windows {
    const WM_ENDSESSION: u32 = 0x16;
    const CTRL_C_EVENT: u32 = 0;

    type ConsoleHandler = extern "system" fn(u32) -> i32;
    type Subclass = extern "system" fn(isize, u32, usize, isize, usize, usize) -> isize;

    // SAFETY: this is the declaration in `consoleapi.h`, and any function may be given to it.
    #[link(name = "kernel32")]
    unsafe extern "system" {
        safe fn SetConsoleCtrlHandler(handler: ConsoleHandler, add: i32) -> i32;
    }

    // SAFETY: these are the declarations in `commctrl.h`. A handle that is no window is refused.
    #[link(name = "comctl32")]
    unsafe extern "system" {
        safe fn SetWindowSubclass(window: isize, subclass: Subclass, id: usize, data: usize)
        -> i32;
        fn DefSubclassProc(window: isize, message: u32, w: usize, l: isize) -> isize;
    }

    pub(super) fn watch_console() {
        extern "system" fn on_event(event: u32) -> i32 {
            if event != CTRL_C_EVENT {
                super::hold_up();
            }
            0
        }
        SetConsoleCtrlHandler(on_event, 1);
    }

    /// A program with a window hears of a log-off only there, and winit passes over the message.
    pub(crate) fn watch_window(window: isize) {
        extern "system" fn on_message(
            window: isize,
            message: u32,
            w: usize,
            l: isize,
            _id: usize,
            _data: usize,
        ) -> isize {
            if message == WM_ENDSESSION && w != 0 {
                super::hold_up();
            }
            // SAFETY: the message is passed on as it came.
            unsafe { DefSubclassProc(window, message, w, l) }
        }
        SetWindowSubclass(window, on_message, 0, 0);
    }
}
