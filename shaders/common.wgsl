// What every pass can use, the user's own included. It is put after the pass's text, so that the
// line numbers in an error are those of the pass's file.

struct Crt {
    // The part of the window that the picture fills, in the window's pixels.
    picture_origin: vec2f,
    picture_size: vec2f,
    // The part of the frame that is shown, in the frame's pixels.
    crop_origin: vec2f,
    crop_size: vec2f,
    // How far the corners are pulled in, across and down.
    bulge: vec2f,
    // The radius of the glass's corners, in the window's pixels.
    corner: f32,
    // The share of its light that the phosphor still gives since the last frame drawn.
    decay: f32,

    // The sliders.
    brightness: f32,
    contrast: f32,
    saturation: f32,
    focus: f32,
    scanlines: f32,
    mask: f32,
    bloom: f32,
    vignette: f32,
    fringing: f32,

    // Frames received so far.
    frame: u32,
    // 1 if the picture comes through the modulator.
    composite: u32,
    // 1 if the window turns linear light into sRGB by itself.
    linear_target: u32,

    // The light of the tube's phosphors at full drive.
    phosphor: vec4f,
    // The drive of the three guns for each hardware colour.
    palette: array<vec4f, 32>,
    // From a Plus's red, green and blue, each from 0 to 1, and a 1, to the drive of the guns.
    asic_drive: mat4x4f,
    // 1 if the frame is a Plus's.
    is_plus: u32,
}

@group(0) @binding(0) var<uniform> crt: Crt;
@group(0) @binding(1) var bilinear: sampler;
// The frame's hardware colour numbers. A Plus's frame has the nearest to each of its colours.
@group(0) @binding(2) var colours: texture_2d<u32>;
// The picture so far, in linear light. For the last pass it has a texel for each pixel of the frame.
@group(0) @binding(3) var light: texture_2d<f32>;
// The light that has spread: through the glass for the last pass, and in time for the phosphor's.
@group(0) @binding(4) var glow: texture_2d<f32>;
// A Plus's frame as its palette holds colours: four bits each of green, red and blue, from the top.
@group(0) @binding(5) var asic_colours: texture_2d<u32>;

const FRAME = vec2f(768.0, 272.0);
const TAU = 6.2831853;

// One triangle that covers the target.
@vertex
fn vertex(@builtin(vertex_index) index: u32) -> @builtin(position) vec4f {
    return vec4f(vec2f(f32(index & 1u), f32(index >> 1u)) * 4.0 - 1.0, 0.0, 1.0);
}

// Where a pixel of the window lies on the curved glass, whose edges are at -1 and 1.
fn glass_position(pixel: vec2f) -> vec2f {
    let flat = (pixel - crt.picture_origin) / crt.picture_size * 2.0 - 1.0;
    return flat * (1.0 + crt.bulge * flat.yx * flat.yx);
}

// The point of the frame that is drawn at a point of the glass.
fn frame_position(glass: vec2f) -> vec2f {
    return crt.crop_origin + (glass * 0.5 + 0.5) * crt.crop_size;
}

// The light of one pixel of the frame. Beyond the part that is shown, the edge repeats.
fn light_at(position: vec2f) -> vec3f {
    let inside = clamp(position, crt.crop_origin, crt.crop_origin + crt.crop_size - 1.0);
    return textureLoad(light, vec2i(inside), 0).rgb;
}

// The scattered light at a point of the frame.
fn glow_at(position: vec2f) -> vec3f {
    return textureSampleLevel(glow, bilinear, position / FRAME, 0.0).rgb;
}

fn srgb_to_linear(drive: vec3f) -> vec3f {
    return select(pow((drive + 0.055) / 1.055, vec3f(2.4)), drive / 12.92, drive <= vec3f(0.04045));
}

fn linear_to_srgb(level: vec3f) -> vec3f {
    return select(1.055 * pow(level, vec3f(1.0 / 2.4)) - 0.055, level * 12.92, level <= vec3f(0.0031308));
}
