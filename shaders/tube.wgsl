// Last pass: the beam, the slot mask and the glass.
//
// Scan lines and mask only move light about: neither changes the mean of any area. That keeps
// colours true, and leaves nothing that could beat with the window's pixels.

// White's share of the window's brightest, which leaves room for the middle of a scan line.
const EXPOSURE = 0.8;
// The width of a dim beam and of a bright one, and the blur of their edges, in lines.
const THIN_BEAM = 0.2;
const THICK_BEAM = 0.8;
const BEAM_BLUR = 0.11;
// A window's pixel gathers light over about this standard deviation, in its own widths.
const PIXEL_BLUR = 0.42;
// Triads across the whole frame, near enough those of a 14-inch tube.
const TRIADS = 440.0;
// The room's light on the unlit glass.
const AMBIENT = vec3f(0.0022, 0.0025, 0.0025);

struct Light {
    level: vec3f,
    // The part of it that comes from things at least two pixels wide. Only that part is masked,
    // because finer detail is so near the mask's pitch that it would beat with it.
    coarse: vec3f,
}

// A blurred edge, `distance` standard deviations away: the normal distribution's integral.
fn edge(distance: vec3f) -> vec3f {
    let x = clamp(distance, vec3f(-4.0), vec3f(4.0));
    return 0.5 + 0.5 * tanh(x * (0.7979 + 0.0357 * x * x));
}

// The light at a point of the frame, from the four nearest pixels of the four nearest lines.
// `footprint` is the size of a window's pixel there.
fn beam(position: vec2f, footprint: vec2f) -> Light {
    let spot = vec2f(mix(0.8, 0.15, crt.focus), BEAM_BLUR);
    let blur = min(sqrt(spot * spot + pow(PIXEL_BLUR * footprint, vec2f(2.0))), vec2f(1.2, 0.5));
    let boundary = round(position);
    let seams = edge((boundary.x + vec3f(-1.0, 0.0, 1.0) - position.x) / blur.x);
    let weights = vec4f(seams, 1.0) - vec4f(0.0, seams);
    // Scan lines need more than two of the window's rows each, so they fade before that.
    let depth = crt.scanlines * smoothstep(2.0, 3.0, 1.0 / footprint.y);

    var sum = Light();
    for (var line = -2; line < 2; line++) {
        let y = boundary.y + f32(line);
        let a = light_at(vec2f(boundary.x - 2.0, y));
        let b = light_at(vec2f(boundary.x - 1.0, y));
        let c = light_at(vec2f(boundary.x, y));
        let d = light_at(vec2f(boundary.x + 1.0, y));
        let level = mat4x3f(a, b, c, d) * weights;
        let coarse = mat4x3f(min(a, b), min(b, max(a, c)), min(c, max(b, d)), min(c, d)) * weights;
        // Electrons repel each other, so each gun's beam widens with its current.
        let natural = THIN_BEAM + (THICK_BEAM - THIN_BEAM) * sqrt(saturate(level));
        let width = mix(vec3f(1.0), natural, depth);
        let offset = position.y - (y + 0.5);
        let above = edge((offset + 0.5 * width) / blur.y);
        let below = edge((offset - 0.5 * width) / blur.y);
        let profile = EXPOSURE * (above - below) / width;
        sum.level += level * profile;
        sum.coarse += coarse * profile;
    }
    return sum;
}

// The slot mask, laid out in whole pixels of the window so that it cannot beat with them. Slots are
// staggered in opposite phase, so two neighbouring triads cannot beat with the scan lines either.
fn through_mask(pixel: vec2f, lit: Light) -> vec3f {
    let ideal = crt.picture_size.x / crt.crop_size.x * FRAME.x / TRIADS;
    let pitch = max(round(ideal), 3.0);
    // In a small window three pixels make too coarse a triad, and it is better left out.
    let depth = crt.mask * smoothstep(1.2, 2.6, ideal);

    let stripes = cos(TAU * (fract(pixel.x / pitch) - vec3f(1.0, 3.0, 5.0) / 6.0));
    let slot_height = 2.0 * round(pitch * 0.65);
    let slots = cos(TAU * fract(floor(pixel.y) / slot_height + 0.5 * floor(pixel.x / pitch)));
    let pattern = (1.0 + depth * stripes) * (1.0 + 0.3 * depth * slots) - 1.0;
    let peak = max((1.0 + depth) * (1.0 + 0.3 * depth) - 1.0, 0.001);
    // The brightest phosphor dots run together, where the window could only have clipped them.
    return lit.level + pattern * min(lit.coarse, max(1.0 - lit.level, vec3f(0.0)) / peak);
}

// How far a point is outside the glass's rounded edge, in the window's pixels.
fn beyond_glass(glass: vec2f) -> f32 {
    let corner = (abs(glass) - 1.0) * 0.5 * crt.picture_size + crt.corner;
    return length(max(corner, vec2f(0.0))) + min(max(corner.x, corner.y), 0.0) - crt.corner;
}

fn shade(pixel: vec2f) -> vec3f {
    let glass = glass_position(pixel);
    let position = frame_position(glass);
    let footprint = abs(vec2f(dpdx(position.x), dpdy(position.y)));
    let scattered = EXPOSURE * glow_at(frame_position(clamp(glass, vec2f(-1.0), vec2f(1.0))));

    // Some of the light falls on the surround.
    let beyond = beyond_glass(glass);
    let reach = max(beyond, 0.0) / crt.picture_size.y;
    let surround = scattered * crt.bloom * 0.12 * exp(-45.0 * reach);
    if beyond > 0.5 {
        return surround;
    }

    let direct = through_mask(pixel, beam(position, footprint));
    // The beam meets the glass more and more aslant towards the corners.
    let radius = 0.5 * dot(glass, glass);
    let falloff = 1.0 - crt.vignette * radius * (0.45 + 0.35 * radius);
    let face = (mix(direct, scattered, 0.2 * crt.bloom) + AMBIENT) * falloff;
    return mix(surround, face, saturate(0.5 - beyond));
}
