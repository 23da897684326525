//! A printout in a file. What the printer makes of the bytes depends on the file's extension.

mod pages;

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use crate::formats::printing::Transcript;

/// Prints to a file: text for `.txt`, Epson FX-80 pages for `.png` and `.pdf`,
/// and the bytes as they came for anything else.
///
/// Flushing or dropping it brings the file up to date, with the unfinished page
/// as it stands. Printing can go on after a flush.
pub(crate) struct Printer {
    path: PathBuf,
    output: Box<dyn Write + Send>,
}

impl Printer {
    /// Starts a printout, replacing the file if it exists.
    pub(crate) fn create(path: &Path) -> io::Result<Self> {
        let file = BufWriter::new(File::create(path).map_err(|error| naming(path, &error))?);
        let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
        let output: Box<dyn Write + Send> = match extension.to_str() {
            Some("txt") => Box::new(Transcript::new(file)),
            Some("png") => Box::new(pages::Pages::png(path)),
            Some("pdf") => Box::new(pages::Pages::pdf(path)),
            _ => Box::new(file),
        };
        Ok(Self { path: path.to_owned(), output })
    }

    pub(crate) fn path(&self) -> &Path {
        &self.path
    }
}

impl Write for Printer {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.output.write(bytes).map_err(|error| naming(&self.path, &error))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.output.flush().map_err(|error| naming(&self.path, &error))
    }
}

impl Drop for Printer {
    fn drop(&mut self) {
        // An owner that wants to hear of a failure flushes first.
        let _ = self.flush();
    }
}

fn naming(path: &Path, error: &io::Error) -> io::Error {
    io::Error::new(error.kind(), format!("cannot print to {}: {error}", path.display()))
}
