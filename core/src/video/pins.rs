//! The video's two pins on the expansion connector, as the analyser needs them.

use super::Video;
use crate::TStates;

impl Video {
    /// When the Gate Array began to ask for an interrupt, if it is asking.
    pub(crate) fn interrupt_since(&self) -> Option<TStates> {
        self.interrupt().then_some(self.interrupt_raised)
    }

    /// CURSOR in each of the next eight microseconds, from bit 0, if nothing writes to the CRTC.
    pub(crate) fn cursor_ahead(&self) -> u8 {
        if self.crtc.steady().min(self.crtc.before_cursor().into()) >= u8::BITS {
            return 0;
        }
        let mut crtc = self.crtc.clone();
        (0..u8::BITS).fold(0, |levels, bit| {
            let level = u8::from(crtc.cursor());
            crtc.advance(1);
            levels | level << bit
        })
    }
}
