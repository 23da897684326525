//! Frames as an animated GIF, which has room for all the CPC's colours and its 50 pictures a second.

use std::io::Write;

use anyhow::Result;
use fiftyway_core::{Colour, Frame};

/// In hundredths of a second.
const FRAME_TIME: u16 = 2;

/// Holds each picture back until it is known how long it stands.
pub(crate) struct Animation<W: Write> {
    encoder: gif::Encoder<W>,
    shown: Vec<u8>,
    held: Option<gif::Frame<'static>>,
}

impl<W: Write> Animation<W> {
    pub(crate) fn new(file: W) -> Result<Self> {
        let palette = Colour::ALL.map(Colour::rgb);
        let (width, height) = (Frame::WIDTH as u16, 2 * Frame::HEIGHT as u16);
        let mut encoder = gif::Encoder::new(file, width, height, palette.as_flattened())?;
        encoder.set_repeat(gif::Repeat::Infinite)?;
        Ok(Self { encoder, shown: Vec::new(), held: None })
    }

    /// Adds the scan lines that have changed, each doubled.
    pub(crate) fn add(&mut self, pixels: &[u8]) -> Result<()> {
        let span = |line: usize| line * Frame::WIDTH..(line + 1) * Frame::WIDTH;
        let mut changed =
            (0..Frame::HEIGHT).filter(|&at| self.shown.get(span(at)) != pixels.get(span(at)));
        let (first, last) = (changed.next(), changed.next_back());
        if let Some(held) =
            self.held.as_mut().filter(|held| first.is_none() && held.delay < u16::MAX - FRAME_TIME)
        {
            held.delay += FRAME_TIME;
            return Ok(());
        }
        let first = first.unwrap_or(0);
        let lines = first..=last.unwrap_or(first);
        let next = gif::Frame {
            delay: FRAME_TIME,
            top: 2 * first as u16,
            width: Frame::WIDTH as u16,
            height: 2 * lines.clone().count() as u16,
            buffer: lines.flat_map(|line| pixels[span(line)].repeat(2)).collect(),
            ..gif::Frame::default()
        };
        pixels.clone_into(&mut self.shown);
        self.held.replace(next).map_or(Ok(()), |held| Ok(self.encoder.write_frame(&held)?))
    }

    pub(crate) fn finish(mut self) -> Result<()> {
        if let Some(held) = &self.held {
            self.encoder.write_frame(held)?;
        }
        Ok(self.encoder.into_inner()?.flush()?)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_picture_that_stands_is_stored_once_and_a_change_only_where_it_is() {
        let (mut file, mut pixels) = (Vec::new(), vec![4; Frame::WIDTH * Frame::HEIGHT]);
        let mut animation = Animation::new(&mut file).unwrap();
        (0..3).for_each(|_| animation.add(&pixels).unwrap());
        pixels[100 * Frame::WIDTH + 7] = 11;
        animation.add(&pixels).unwrap();
        animation.finish().unwrap();

        let frames = gif::Decoder::new(&file[..]).unwrap().into_iter().map(Result::unwrap);
        let frames: Vec<_> = frames.map(|it| (it.delay, it.top, it.height, it.buffer[7])).collect();
        assert_eq!(frames, [(6, 0, 544, 4), (2, 200, 2, 11)]);
    }
}
