//! A printout in a file. What the printer makes of the bytes depends on the file's extension.

mod pages;

use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use super::files;
use super::fs::{self, File};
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

/// `path` if no printout is there, or else the first free one of `NAME (2).EXT`, `NAME (3).EXT` and
/// so on, with the words to tell the user. `NAME-2.png` is the second page of `NAME.png`.
pub(crate) fn spare_earlier(path: &Path) -> (PathBuf, Option<String>) {
    let is_taken = |path: &Path| {
        let has_contents = fs::metadata(path).is_ok_and(|file| file.len() > 0);
        !files::is_stream(path) && (has_contents || pages::has_later_pages(path))
    };
    let (mut free, mut number) = (path.to_owned(), 1);
    while is_taken(&free) {
        number += 1;
        free = with_suffix(path, &format!(" ({number})"));
    }
    let news = || format!("{} is kept, and this goes to {}", path.display(), free.display());
    let news = (number > 1).then(news);
    (free, news)
}

/// `path` with `suffix` before its extension.
fn with_suffix(path: &Path, suffix: &str) -> PathBuf {
    let mut name = path.file_stem().unwrap_or_default().to_owned();
    name.push(suffix);
    path.with_file_name(name).with_added_extension(path.extension().unwrap_or_default())
}

fn naming(path: &Path, error: &io::Error) -> io::Error {
    io::Error::new(error.kind(), format!("cannot print to {}: {error}", path.display()))
}
