//! What saved states and rewinding need of the video.

use super::{Frame, Video};
use crate::TStates;

/// The video is never further from the CPU than this, since it catches up for every frame.
const MOST_BEHIND: TStates = TStates::from_millis(50);
const MOST_AHEAD: TStates = TStates::from_micros(16);

impl Video {
    /// Mends, and brings the clock within reach of the machine's.
    pub(crate) fn mend_at(&mut self, now: TStates) {
        self.clock = self.clock.clamp((now - MOST_BEHIND).micros(), (now + MOST_AHEAD).micros());
        self.mend();
    }

    /// A small copy, which cannot run until [`Self::restore_pictures`].
    pub(crate) fn without_pictures(&mut self) -> Self {
        let pictures = self.pictures().map(|picture| std::mem::replace(picture, Frame::ABSENT));
        let copy = self.clone();
        for (place, picture) in self.pictures().into_iter().zip(pictures) {
            *place = picture;
        }
        copy
    }

    /// Gives it black pictures.
    pub(crate) fn restore_pictures(&mut self) {
        for picture in self.pictures() {
            *picture = Frame::default();
        }
    }

    pub(crate) fn picture_bytes(&mut self) -> [&mut Vec<u8>; 2] {
        self.pictures().map(Frame::bytes_mut)
    }

    fn pictures(&mut self) -> [&mut Frame; 2] {
        [&mut self.monitor.drawing, &mut self.monitor.finished]
    }
}
