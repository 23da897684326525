//! Printed sheets as PNG and PDF files.

use std::io::{self, Write};

use flate2::{Compression, write::ZlibEncoder};
use pdf_writer::{Content, Filter, Name, Pdf, Rect, Ref};

use super::paper::{PIXELS_PER_INCH, SHEET_WIDTH, Sheet};

/// A sheet, packed for a PDF.
pub(crate) struct PdfPage {
    height: usize,
    deflated: Vec<u8>,
}

pub(crate) fn png(sheet: &Sheet) -> io::Result<Vec<u8>> {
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

pub(crate) fn pdf(pages: &[PdfPage]) -> Vec<u8> {
    let mut pdf = Pdf::new();
    let mut next = Ref::new(1);
    let (catalog, tree) = (next.bump(), next.bump());
    let kids: Vec<Ref> = pages.iter().map(|page| page.add_to(&mut pdf, tree, &mut next)).collect();
    pdf.catalog(catalog).pages(tree);
    pdf.pages(tree).count(kids.len() as i32).kids(kids);
    pdf.finish()
}

impl PdfPage {
    pub(crate) fn of(sheet: &Sheet) -> io::Result<Self> {
        let mut encoder = ZlibEncoder::new(Vec::new(), Compression::default());
        encoder.write_all(sheet.rows())?;
        Ok(Self { height: sheet.height(), deflated: encoder.finish()? })
    }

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
