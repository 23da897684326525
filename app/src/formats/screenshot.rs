//! A frame as plain pixels.

use anyhow::Result;
use fiftyway_core::Frame;

/// Each scan line is doubled, which gives the picture about its true shape.
pub(crate) fn png(frame: &Frame) -> Result<Vec<u8>> {
    let rgb = frame.rgb();
    let rows: Vec<&[u8]> =
        rgb.chunks(Frame::WIDTH).flat_map(|row| [row.as_flattened(); 2]).collect();
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, Frame::WIDTH as u32, 2 * Frame::HEIGHT as u32);
    encoder.set_color(png::ColorType::Rgb);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(&rows.concat())?;
    writer.finish()?;
    Ok(file)
}
