//! What saved states and rewinding need of the video.

use super::{Frame, Video};
use crate::TStates;

/// The video is never further from the CPU than this, since it catches up for every frame.
const MOST_BEHIND: TStates = TStates::from_millis(50);
const MOST_AHEAD: TStates = TStates::from_micros(16);

impl Video {
    /// Mends, brings the clock within reach of the machine's, and gives it an ASIC if it `is_plus`.
    pub(crate) fn mend_at(&mut self, now: TStates, is_plus: bool) {
        self.clock = self.clock.clamp((now - MOST_BEHIND).micros(), (now + MOST_AHEAD).micros());
        self.mend();
        self.fit_asic(is_plus);
    }

    /// A small copy, which cannot run until [`Self::restore_pictures`].
    pub(crate) fn without_pictures(&mut self) -> Self {
        let pictures = self.pictures().map(|picture| std::mem::replace(picture, Frame::absent()));
        let copy = self.clone();
        for (place, picture) in self.pictures().into_iter().zip(pictures) {
            *place = picture;
        }
        copy
    }

    /// Gives it black pictures.
    pub(crate) fn restore_pictures(&mut self) {
        let is_wide = self.is_plus();
        for picture in self.pictures() {
            *picture = Frame::black(is_wide);
        }
    }

    /// All that is large.
    pub(crate) fn picture_bytes(&mut self) -> impl Iterator<Item = &mut Vec<u8>> {
        let pictures =
            [&mut self.monitor.drawing, &mut self.monitor.finished].map(Frame::bytes_mut);
        pictures.into_iter().chain(self.asic.as_mut().map(|asic| asic.sprite_rows()))
    }

    fn pictures(&mut self) -> [&mut Frame; 2] {
        [&mut self.monitor.drawing, &mut self.monitor.finished]
    }
}
