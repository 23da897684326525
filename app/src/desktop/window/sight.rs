//! Whether a Wayland window can be seen. winit is never told, but a compositor stops asking a hidden
//! window for pictures, and winit then holds back the redraws that are requested.

use std::time::{Duration, Instant};

const PATIENCE: Duration = Duration::from_secs(1);

pub(super) struct Sight {
    /// When the oldest redraw that has not come was requested.
    asked: Option<Instant>,
    drawn: Instant,
}

impl Sight {
    pub(super) fn new(now: Instant) -> Self {
        Self { asked: None, drawn: now }
    }

    pub(super) fn ask(&mut self, now: Instant) {
        self.asked.get_or_insert(now);
    }

    pub(super) fn draw(&mut self, now: Instant) {
        *self = Self::new(now);
    }

    pub(super) fn is_lost(&self, now: Instant) -> bool {
        self.asked.is_some_and(|asked| now - asked > PATIENCE)
    }

    /// Whether the picture has been still for so long that only a redraw would tell.
    pub(super) fn is_in_doubt(&self, now: Instant) -> bool {
        self.asked.is_none() && now - self.drawn > PATIENCE
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_window_is_hidden_from_a_redraw_that_does_not_come_until_one_does() {
        let start = Instant::now();
        let at = |millis| start + Duration::from_millis(millis);
        let mut sight = Sight::new(start);
        assert!(sight.is_in_doubt(at(5000)) && !sight.is_lost(at(5000)));
        sight.ask(at(5000));
        sight.ask(at(5900));
        assert!(!sight.is_lost(at(5900)) && sight.is_lost(at(6100)));
        sight.draw(at(9000));
        assert!(!sight.is_lost(at(9000)) && !sight.is_in_doubt(at(9000)));
    }
}
