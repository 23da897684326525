//! Frames as an animated GIF, which has room for 50 pictures a second, and for 256 colours in each.

use std::cmp::Reverse;
use std::io::Write;

use anyhow::Result;
use fiftyway_core::{Colour, Frame};

/// In hundredths of a second.
const FRAME_TIME: u16 = 2;
const MOST_COLOURS: usize = 256;

/// Holds each picture back until it is known how long it stands.
pub(crate) struct Animation<W: Write> {
    encoder: gif::Encoder<W>,
    shown: Option<Frame>,
    held: Option<gif::Frame<'static>>,
}

impl<W: Write> Animation<W> {
    pub(crate) fn new(file: W) -> Result<Self> {
        let palette = Colour::ALL.map(Colour::rgb);
        let (width, height) = (Frame::WIDTH as u16, 2 * Frame::HEIGHT as u16);
        let mut encoder = gif::Encoder::new(file, width, height, palette.as_flattened())?;
        encoder.set_repeat(gif::Repeat::Infinite)?;
        Ok(Self { encoder, shown: None, held: None })
    }

    /// Adds the scan lines that have changed, each doubled.
    pub(crate) fn add(&mut self, frame: Frame) -> Result<()> {
        let is_new =
            |&y: &usize| self.shown.as_ref().is_none_or(|old| row(old, y) != row(&frame, y));
        let mut changed = (0..Frame::HEIGHT).filter(is_new);
        let (first, last) = (changed.next(), changed.next_back());
        if let Some(held) =
            self.held.as_mut().filter(|held| first.is_none() && held.delay < u16::MAX - FRAME_TIME)
        {
            held.delay += FRAME_TIME;
            return Ok(());
        }
        let first = first.unwrap_or(0);
        let span = first * Frame::WIDTH..(last.unwrap_or(first) + 1) * Frame::WIDTH;
        let (palette, pixels) = match frame.grb() {
            Some(pixels) => with_own_palette(&pixels[span]),
            None => (None, frame.pixels()[span].to_vec()),
        };
        let next = gif::Frame {
            delay: FRAME_TIME,
            top: 2 * first as u16,
            width: Frame::WIDTH as u16,
            height: 2 * (pixels.len() / Frame::WIDTH) as u16,
            buffer: pixels.chunks(Frame::WIDTH).flat_map(|line| line.repeat(2)).collect(),
            palette,
            ..gif::Frame::default()
        };
        self.shown = Some(frame);
        self.held.replace(next).map_or(Ok(()), |held| Ok(self.encoder.write_frame(&held)?))
    }

    pub(crate) fn finish(mut self) -> Result<()> {
        if let Some(held) = &self.held {
            self.encoder.write_frame(held)?;
        }
        Ok(self.encoder.into_inner()?.flush()?)
    }
}

fn row(frame: &Frame, y: usize) -> &[u8] {
    let span = y * Frame::WIDTH..(y + 1) * Frame::WIDTH;
    match frame.grb() {
        Some(pixels) => pixels[span].as_flattened(),
        None => &frame.pixels()[span],
    }
}

/// The commonest of a Plus's colours, and for each pixel the number of the nearest of those.
fn with_own_palette(pixels: &[[u8; 2]]) -> (Option<Vec<u8>>, Vec<u8>) {
    let word = |&pixel: &[u8; 2]| usize::from(u16::from_le_bytes(pixel) & 0x0FFF);
    let rgb = |word: usize| Colour::rgb_of(word as u16);
    let mut counts = vec![0_u32; 0x1000];
    for pixel in pixels {
        counts[word(pixel)] += 1;
    }
    let mut used: Vec<usize> = (0..counts.len()).filter(|&word| counts[word] > 0).collect();
    used.sort_by_key(|&word| Reverse(counts[word]));
    let palette: Vec<_> = used.iter().take(MOST_COLOURS).map(|&word| rgb(word)).collect();
    let mut numbers = vec![0; counts.len()];
    for word in used {
        let distance = |&number: &usize| -> u32 {
            let guns = palette[number].into_iter().zip(rgb(word));
            guns.map(|(a, b)| u32::from(a.abs_diff(b)).pow(2)).sum()
        };
        numbers[word] = (0..palette.len()).min_by_key(distance).unwrap_or(0) as u8;
    }
    (Some(palette.concat()), pixels.iter().map(|pixel| numbers[word(pixel)]).collect())
}

#[cfg(test)]
mod tests {
    use serde::Deserialize;
    use serde::de::value::{BytesDeserializer, Error};

    use super::*;
    use crate::testing::plus_frame;

    fn frame(pixels: &[u8]) -> Frame {
        Frame::deserialize(BytesDeserializer::<Error>::new(pixels)).unwrap()
    }

    #[test]
    fn a_pluss_pictures_have_their_own_colours() {
        let mut file = Vec::new();
        let mut animation = Animation::new(&mut file).unwrap();
        [0x123, 0x124].into_iter().try_for_each(|grb| animation.add(plus_frame(grb))).unwrap();
        animation.finish().unwrap();
        let mut options = gif::DecodeOptions::new();
        options.set_color_output(gif::ColorOutput::RGBA);
        let frames = options.read_info(&file[..]).unwrap().into_iter().map(Result::unwrap);
        let corners: Vec<_> = frames.map(|frame| frame.buffer[..3].to_vec()).collect();
        assert_eq!(corners, [[0x22, 0x11, 0x33], [0x22, 0x11, 0x44]]);
    }

    #[test]
    fn of_too_many_colours_the_rarest_become_their_neighbours() {
        let common = (0..256_u16).map(|colour| (colour << 4).to_le_bytes());
        let pixels: Vec<_> = common.cycle().take(512).chain([[0x51, 0x0A]]).collect();
        let (palette, numbers) = with_own_palette(&pixels);
        let palette = palette.unwrap();
        let shown: Vec<_> =
            numbers.iter().map(|&at| palette.as_chunks().0[usize::from(at)]).collect();
        assert!(
            shown
                .iter()
                .zip(&pixels[..512])
                .all(|(&rgb, &grb)| rgb == Colour::rgb_of(u16::from_le_bytes(grb)))
        );
        assert_eq!(shown[512], [0x55, 0xAA, 0x00]);
    }

    #[test]
    fn a_picture_that_stands_is_stored_once_and_a_change_only_where_it_is() {
        let (mut file, mut pixels) = (Vec::new(), vec![4; Frame::WIDTH * Frame::HEIGHT]);
        let mut animation = Animation::new(&mut file).unwrap();
        (0..3).for_each(|_| animation.add(frame(&pixels)).unwrap());
        pixels[100 * Frame::WIDTH + 7] = 11;
        animation.add(frame(&pixels)).unwrap();
        animation.finish().unwrap();

        let frames = gif::Decoder::new(&file[..]).unwrap().into_iter().map(Result::unwrap);
        let frames: Vec<_> = frames.map(|it| (it.delay, it.top, it.height, it.buffer[7])).collect();
        assert_eq!(frames, [(6, 0, 544, 4), (2, 200, 2, 11)]);
    }
}
