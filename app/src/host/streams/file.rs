//! A stream into a file.

use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Context, Result};
use web_time::Instant;

use super::Endpoint;
use crate::host::fs::{File, OpenOptions};
use crate::host::media;
use crate::host::printout::{self, Printer};

/// Redrawing a printed page is costly, so the file waits this long for more.
const WRITE_AFTER: Duration = Duration::from_secs(1);

/// How a file is written.
#[derive(Clone, Copy)]
pub(super) struct Manner {
    /// Whether the bytes go through a printer.
    pub(super) printer: bool,
    /// Whether it takes a new name in place of replacing a file.
    pub(super) spares_earlier: bool,
}

/// A file that is replaced only once there is something to put in it, so that starting with a saved
/// rack does not wipe the last printout.
pub(super) struct Output {
    path: PathBuf,
    manner: Manner,
    news: Option<String>,
    writer: Option<Box<dyn Write + Send>>,
    waiting: Vec<u8>,
    waiting_since: Instant,
}

impl Output {
    pub(super) fn create(path: &Path, manner: Manner) -> Result<Self> {
        media::refuse_to_replace_media(path)?;
        let touch = OpenOptions::new().append(true).create(true).open(path);
        touch.with_context(|| format!("cannot write {}", path.display()))?;
        let (waiting, waiting_since) = (Vec::new(), Instant::now());
        Ok(Self { path: path.to_owned(), manner, news: None, writer: None, waiting, waiting_since })
    }

    fn open(&mut self) -> io::Result<Box<dyn Write + Send>> {
        if self.manner.spares_earlier {
            (self.path, self.news) = printout::spare_earlier(&self.path);
        }
        Ok(if self.manner.printer {
            Box::new(Printer::create(&self.path)?)
        } else {
            Box::new(BufWriter::new(File::create(&self.path)?))
        })
    }
}

impl Endpoint for Output {
    fn is_connected(&mut self) -> bool {
        true
    }

    fn receive(&mut self, _: &mut [u8]) -> usize {
        0
    }

    fn send(&mut self, bytes: &[u8]) {
        if self.waiting.is_empty() {
            self.waiting_since = Instant::now();
        }
        self.waiting.extend_from_slice(bytes);
    }

    fn serve(&mut self, last: bool) -> io::Result<()> {
        if self.waiting.is_empty() || !last && self.waiting_since.elapsed() < WRITE_AFTER {
            return Ok(());
        }
        self.waiting_since = Instant::now();
        let writer = match self.writer.take() {
            Some(writer) => writer,
            None => self.open()?,
        };
        let writer = self.writer.insert(writer);
        writer.write_all(&std::mem::take(&mut self.waiting))?;
        writer.flush()
    }

    fn take_news(&mut self) -> Option<String> {
        self.news.take()
    }
}
