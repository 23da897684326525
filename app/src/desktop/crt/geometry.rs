//! Where the picture lies in the window, and which part of the frame each point of it shows.

use std::array;

use fiftyway_core::Frame;

use super::{Border, Settings, Slider};

/// The width of a pixel over the height of a line. On a PAL tube a pixel half a line high is square
/// at 14.75 MHz, and the CPC's come at 16 MHz.
const PIXEL_ASPECT: f32 = 14.75 / 16.0 / 2.0;

/// How far full curvature pulls the corners in, across and down.
const FULL_BULGE: [f32; 2] = [0.09, 0.12];

/// The part of the target that the display may use, in physical pixels.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Viewport {
    pub(crate) x: u32,
    pub(crate) y: u32,
    pub(crate) width: u32,
    pub(crate) height: u32,
}

impl Border {
    /// The pixels and lines that are shown, from the middle of the frame.
    pub(super) fn size(self) -> [f32; 2] {
        match self {
            Self::Full => [Frame::WIDTH as f32, Frame::HEIGHT as f32],
            Self::Normal => [716.0, 248.0],
            Self::Cropped => [640.0, 200.0],
        }
    }
}

impl Settings {
    /// The picture's width over its height.
    pub(crate) fn aspect(&self) -> f32 {
        let [pixels, lines] = self.border.size();
        pixels * PIXEL_ASPECT / lines
    }
}

/// The shape of the picture. It is the first part of `Crt` in `common.wgsl`.
#[derive(Debug, Clone, Copy, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub(super) struct Geometry {
    picture_origin: [f32; 2],
    picture_size: [f32; 2],
    crop_origin: [f32; 2],
    crop_size: [f32; 2],
    bulge: [f32; 2],
    corner: f32,
}

impl Geometry {
    /// The largest picture of the right shape that fits, on whole pixels.
    pub(super) fn new(viewport: Viewport, settings: &Settings) -> Self {
        let room = [viewport.width as f32, viewport.height as f32];
        let height = room[1].min(room[0] / settings.aspect());
        let [pixels, lines] = settings.border.size();
        // A mode 2 pixel is then half as wide as a line is high, as in a screenshot.
        let scale = (room[0] / pixels).min(room[1] / lines / 2.0).floor();
        let picture_size = if settings.whole_scale && scale >= 1.0 {
            [pixels * scale, 2.0 * lines * scale]
        } else {
            [height * settings.aspect(), height].map(f32::round)
        };
        let margin = |axis: usize| ((room[axis] - picture_size[axis]) / 2.0).floor();
        let (frame, crop_size) = (Border::Full.size(), settings.border.size());
        let curvature = settings.get(Slider::Curvature);
        // With no border to spare, round corners would cut into the text.
        let roundness = if settings.border == Border::Cropped { 0.0 } else { curvature.sqrt() };
        Self {
            picture_origin: [viewport.x as f32 + margin(0), viewport.y as f32 + margin(1)],
            picture_size,
            crop_origin: array::from_fn(|axis| (frame[axis] - crop_size[axis]) / 2.0),
            crop_size,
            bulge: FULL_BULGE.map(|full| full * curvature),
            corner: 0.06 * roundness * height,
        }
    }

    /// The same, with the frame drawn so many lines lower on the glass.
    pub(super) fn lowered(mut self, lines: f32) -> Self {
        self.crop_origin[1] -= lines;
        self
    }

    /// The picture's bounds.
    pub(super) fn picture(&self) -> Viewport {
        let [x, y] = self.picture_origin.map(|pixels| pixels as u32);
        let [width, height] = self.picture_size.map(|pixels| pixels as u32);
        Viewport { x, y, width, height }
    }
}

/// The point of the frame that is seen at `pointer`, which is in the target's pixels, or `None` if
/// that is off the glass. This is `glass_position` and `frame_position` of `common.wgsl`.
pub(crate) fn pointer_to_frame(
    pointer: [f32; 2],
    viewport: Viewport,
    settings: &Settings,
) -> Option<[f32; 2]> {
    let Geometry { picture_origin, picture_size, crop_origin, crop_size, bulge, .. } =
        Geometry::new(viewport, settings);
    let flat =
        |axis: usize| (pointer[axis] - picture_origin[axis]) / picture_size[axis] * 2.0 - 1.0;
    let glass = [0, 1].map(|axis| flat(axis) * (1.0 + bulge[axis] * flat(1 - axis).powi(2)));
    let on_glass = glass.iter().all(|position| (-1.0..1.0).contains(position));
    let position = |axis: usize| crop_origin[axis] + glass[axis].midpoint(1.0) * crop_size[axis];
    on_glass.then(|| [0, 1].map(position))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_whole_scale_is_the_largest_that_fits_and_gives_way_to_a_small_window() {
        let mut settings = Settings::default();
        settings.whole_scale = true;
        let size = |width, height| {
            Geometry::new(Viewport { x: 0, y: 0, width, height }, &settings)
                .picture_size
                .map(|side| side as u32)
        };
        assert_eq!([size(1920, 1080), size(1920, 1088)], [[768, 544], [1536, 1088]]);
        assert_eq!(size(900, 400)[1], 400);
    }
}
