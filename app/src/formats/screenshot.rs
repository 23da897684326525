//! A frame as plain pixels.

use anyhow::Result;
use fiftyway_core::{Colour, Frame};

/// Each scan line is doubled, which gives the picture about its true shape.
pub(crate) fn png(frame: &Frame) -> Result<Vec<u8>> {
    let colours = Colour::ALL.map(Colour::rgb);
    let mut pixels = Vec::with_capacity(2 * 3 * frame.pixels().len());
    for row in frame.pixels().chunks(Frame::WIDTH) {
        let start = pixels.len();
        pixels.extend(row.iter().flat_map(|&colour| colours[usize::from(colour)]));
        pixels.extend_from_within(start..);
    }
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, Frame::WIDTH as u32, 2 * Frame::HEIGHT as u32);
    encoder.set_color(png::ColorType::Rgb);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(&pixels)?;
    writer.finish()?;
    Ok(file)
}
