//! Stores the FX-80's pages as PNG files or as one PDF.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::with_suffix;
use crate::formats::printing::export::{PdfPage, pdf, png};
use crate::formats::printing::{Fx80, Parser, Sheet};
use crate::host::files;
use crate::host::fs;

pub(super) struct Pages {
    parser: Parser,
    printer: Fx80,
    path: PathBuf,
    binding: Binding,
    /// How many pages have left the printer.
    finished: usize,
    up_to_date: bool,
}

enum Binding {
    /// `NAME.png`, `NAME-2.png` and so on.
    Png,
    /// A PDF ends with an index of its pages, so all are kept until it is written.
    Pdf(Vec<PdfPage>),
}

impl Pages {
    pub(super) fn png(path: &Path) -> Self {
        Self::new(path, Binding::Png)
    }

    pub(super) fn pdf(path: &Path) -> Self {
        Self::new(path, Binding::Pdf(Vec::new()))
    }

    fn new(path: &Path, binding: Binding) -> Self {
        let (parser, printer) = Default::default();
        Self { parser, printer, path: path.to_owned(), binding, finished: 0, up_to_date: false }
    }

    /// Stores the page after the finished ones, in place of any earlier state of it.
    fn store(&mut self, sheet: &Sheet) -> io::Result<()> {
        match &mut self.binding {
            Binding::Png => replace(&numbered(&self.path, self.finished + 1), &png(sheet)?),
            Binding::Pdf(pages) => {
                pages.truncate(self.finished);
                pages.push(PdfPage::of(sheet)?);
                Ok(())
            }
        }
    }
}

impl Write for Pages {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        for &byte in bytes {
            let Some(command) = self.parser.push(byte) else { continue };
            self.printer.obey(command);
            self.up_to_date = false;
            for sheet in self.printer.paper.take_finished() {
                self.store(&sheet)?;
                self.finished += 1;
            }
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        if self.up_to_date {
            return Ok(());
        }
        // Neither format can be empty, so a printout of nothing is one blank page.
        if !self.printer.paper.is_blank() || self.finished == 0 {
            self.store(&self.printer.paper.unfinished())?;
        }
        if let Binding::Pdf(pages) = &self.binding {
            replace(&self.path, &pdf(pages))?;
        }
        self.up_to_date = true;
        Ok(())
    }
}

/// In one step, so that a kill never costs the pages that were there.
fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    files::replace(path, bytes).map_err(|error| error.downcast().unwrap_or_else(io::Error::other))
}

fn numbered(path: &Path, page: usize) -> PathBuf {
    if page == 1 { path.to_owned() } else { with_suffix(path, &format!("-{page}")) }
}

/// Whether any file has a name that a later page of a printout at `path` would have.
pub(super) fn has_later_pages(path: &Path) -> bool {
    let is_page = |entry: fs::DirEntry| {
        let name = PathBuf::from(entry.file_name());
        let number = name.file_stem()?.to_str()?.rsplit_once('-')?.1.parse().ok()?;
        Some(number > 1 && numbered(path, number).file_name()? == name)
    };
    let is_png = path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("png"));
    let neighbours = fs::read_dir(path.with_file_name(".")).into_iter().flatten().flatten();
    is_png && neighbours.filter_map(is_page).any(|is_page| is_page)
}
