//! How large the window is, so that all of it is on the screen.

use winit::dpi::LogicalSize;

type Size = LogicalSize<f32>;

/// The least that the interface can be laid out in.
const SMALLEST: Size = Size::new(640.0, 480.0);
/// What the title bar and the desktop's own bars leave of the screen's height. No platform but
/// Windows would tell.
const USABLE: f32 = 0.88;

/// The room for a window's contents on a screen.
#[derive(Clone, Copy)]
pub(super) struct Room(pub(super) Size);

impl Room {
    pub(super) fn on(screen: Option<Size>) -> Self {
        let screen = screen.filter(|screen| screen.height > 0.0);
        let Size { width, height } = screen.unwrap_or(Size::new(1920.0, 1080.0));
        Self(Size::new(width, height * USABLE))
    }

    /// The nearest to `wanted` that a window can be.
    pub(super) fn fit(self, [width, height]: [f32; 2]) -> Size {
        Size::new(
            width.max(SMALLEST.width).min(self.0.width),
            height.max(SMALLEST.height).min(self.0.height),
        )
    }
}

/// How far the interface must shrink for a window of this size.
pub(super) fn zoom(window: Size) -> f32 {
    (window.width / SMALLEST.width).min(window.height / SMALLEST.height).clamp(0.25, 1.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_size_saved_at_scale_1_leaves_room_for_the_title_bar_at_scale_2() {
        for (width, height) in [(1920.0, 1080.0), (1366.0, 768.0), (1024.0, 600.0)] {
            let screen = Size::new(width / 2.0, height / 2.0);
            let window = Room::on(Some(screen)).fit([1024.0, 800.0]);
            assert!(window.width <= screen.width && window.height <= screen.height - 30.0);
            assert!(window.height / zoom(window) >= SMALLEST.height - 0.01, "{window:?}");
        }
        let roomy = Room::on(None).fit([1024.0, 800.0]);
        assert_eq!((roomy, zoom(roomy)), (Size::new(1024.0, 800.0), 1.0));
    }
}
