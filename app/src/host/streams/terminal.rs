//! A stream to a pseudo-terminal, for terminal programs that want a device.

use std::fs::File;
use std::io;
use std::os::fd::OwnedFd;

use rustix::fs::{Mode, OFlags};
use rustix::pty::{self, OpenptFlags};
use rustix::termios::{self, OptionalActions};

use super::wire::{Source, Wire};

pub(super) struct Terminal {
    master: File,
    /// Held open, so that the line stays up and raw while programs come and go.
    _device: OwnedFd,
}

/// Makes a pseudo-terminal that passes bytes unchanged, and gives its device's name.
pub(super) fn open() -> io::Result<(Wire<Terminal>, String)> {
    let master = pty::openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY)?;
    pty::grantpt(&master)?;
    pty::unlockpt(&master)?;
    let name = pty::ptsname(&master, Vec::new())?;
    let device = rustix::fs::open(&name, OFlags::RDWR | OFlags::NOCTTY, Mode::empty())?;
    // macOS refuses this until the device is open.
    rustix::fs::fcntl_setfl(&master, OFlags::NONBLOCK)?;
    let mut modes = termios::tcgetattr(&device)?;
    modes.make_raw();
    termios::tcsetattr(&device, OptionalActions::Now, &modes)?;
    let terminal = Terminal { master: master.into(), _device: device };
    Ok((Wire::new(terminal), name.to_string_lossy().into_owned()))
}

impl Source for Terminal {
    type Connection = File;

    fn accept(&mut self) -> Option<File> {
        self.master.try_clone().ok()
    }
}
