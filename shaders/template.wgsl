// A Fiftyway shader: an amber monitor. Edit it, and the picture changes each time you save.
//
// `shade` is given the centre of a pixel of the window, and returns its linear light. It can use:
//
//   glass_position(pixel)   the point on the curved glass, from -1 to 1
//   frame_position(glass)   the point of the CPC's 768 x 272 frame that is drawn there
//   light_at(position)      the light of that pixel of the frame
//   glow_at(position)       the same light, scattered by the glass
//   crt.scanlines, crt.mask, crt.bloom, crt.focus, crt.vignette   the sliders, from 0 to 1
//   crt.frame               the number of frames so far

const AMBER = vec3f(1.0, 0.42, 0.02);

fn shade(pixel: vec2f) -> vec3f {
    let glass = glass_position(pixel);
    if any(abs(glass) > vec2f(1.0)) {
        return vec3f(0.0);
    }
    let position = frame_position(glass);
    let line = 1.0 - 0.5 * crt.scanlines * cos(TAU * position.y);
    let level = light_at(position) * line + 0.3 * crt.bloom * glow_at(position);
    return AMBER * dot(level, vec3f(0.2, 0.5, 0.1));
}
