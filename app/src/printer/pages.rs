//! Stores the FX-80's pages as PNG files or as one PDF.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use flate2::{Compression, write::ZlibEncoder};
use pdf_writer::{Content, Filter, Name, Pdf, Rect, Ref};

use super::escp::Parser;
use super::fx80::Fx80;
use super::paper::{PIXELS_PER_INCH, SHEET_WIDTH, Sheet};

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

struct PdfPage {
    height: usize,
    deflated: Vec<u8>,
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
            Binding::Png => fs::write(numbered(&self.path, self.finished + 1), png(sheet)?),
            Binding::Pdf(pages) => {
                let mut encoder = ZlibEncoder::new(Vec::new(), Compression::default());
                encoder.write_all(sheet.rows())?;
                pages.truncate(self.finished);
                pages.push(PdfPage { height: sheet.height(), deflated: encoder.finish()? });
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
            fs::write(&self.path, pdf(pages))?;
        }
        self.up_to_date = true;
        Ok(())
    }
}

fn numbered(path: &Path, page: usize) -> PathBuf {
    if page == 1 {
        return path.to_owned();
    }
    let mut name = path.file_stem().unwrap_or_default().to_owned();
    name.push(format!("-{page}."));
    name.push(path.extension().unwrap_or_default());
    path.with_file_name(name)
}

fn png(sheet: &Sheet) -> io::Result<Vec<u8>> {
    let per_metre = (PIXELS_PER_INCH as f32 / 0.0254).round() as u32;
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, SHEET_WIDTH as u32, sheet.height() as u32);
    encoder.set_color(png::ColorType::Grayscale);
    encoder.set_depth(png::BitDepth::One);
    encoder.set_filter(png::Filter::NoFilter);
    let unit = png::Unit::Meter;
    encoder.set_pixel_dims(Some(png::PixelDimensions { xppu: per_metre, yppu: per_metre, unit }));
    let mut writer = encoder.write_header()?;
    writer.write_image_data(sheet.rows())?;
    writer.finish()?;
    Ok(file)
}

fn pdf(pages: &[PdfPage]) -> Vec<u8> {
    let mut pdf = Pdf::new();
    let mut next = Ref::new(1);
    let (catalog, tree) = (next.bump(), next.bump());
    let kids: Vec<Ref> = pages.iter().map(|page| page.add_to(&mut pdf, tree, &mut next)).collect();
    pdf.catalog(catalog).pages(tree);
    pdf.pages(tree).count(kids.len() as i32).kids(kids);
    pdf.finish()
}

impl PdfPage {
    /// Adds a page that one image fills.
    fn add_to(&self, pdf: &mut Pdf, tree: Ref, next: &mut Ref) -> Ref {
        const DOTS: Name = Name(b"Dots");
        let (page, contents, image) = (next.bump(), next.bump(), next.bump());
        let points = |pixels: usize| pixels as f32 * 72.0 / PIXELS_PER_INCH as f32;
        let (width, height) = (points(SHEET_WIDTH), points(self.height));

        pdf.page(page)
            .parent(tree)
            .media_box(Rect::new(0.0, 0.0, width, height))
            .contents(contents)
            .resources()
            .x_objects()
            .pair(DOTS, image);

        let mut content = Content::new();
        content.transform([width, 0.0, 0.0, height, 0.0, 0.0]).x_object(DOTS);
        pdf.stream(contents, &content.finish());

        let mut dots = pdf.image_xobject(image, &self.deflated);
        dots.filter(Filter::FlateDecode);
        dots.width(SHEET_WIDTH as i32).height(self.height as i32).bits_per_component(1);
        dots.color_space().device_gray();
        page
    }
}
