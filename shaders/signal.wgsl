// First pass: from the frame's colours, along the cable and past the knobs, to linear light.

const LUMA = vec3f(0.299, 0.587, 0.114);
// PAL's colour subcarrier in cycles for each pixel, at 16 MHz, and the fractions of a cycle that
// are left over by a line and by a frame. The modulator has a crystal of its own.
const SUBCARRIER = 4.43361875 / 16.0;
const LINE_PHASE = 0.7516;
const FRAME_PHASE = 0.5;
// The blur of the receiver's filters, in pixels: about 2 MHz for luminance and 0.8 MHz for colour.
const LUMA_BLUR = 1.05;
const CHROMA_BLUR = 2.6;

fn drive_at(pixel: vec2i) -> vec3f {
    let inside = clamp(pixel, vec2i(0), vec2i(FRAME) - 1);
    if crt.is_plus == 1u {
        let grb = textureLoad(asic_colours, inside, 0).r;
        let levels = vec3f((vec3u(grb) >> vec3u(4u, 8u, 0u)) & vec3u(15u)) / 15.0;
        return (crt.asic_drive * vec4f(levels, 1.0)).rgb;
    }
    return crt.palette[textureLoad(colours, inside, 0).r % 32u].rgb;
}

fn to_yuv(drive: vec3f) -> vec3f {
    let y = dot(drive, LUMA);
    return vec3f(y, 0.493 * (drive.b - y), 0.877 * (drive.r - y));
}

fn from_yuv(yuv: vec3f) -> vec3f {
    let red = yuv.x + yuv.z / 0.877;
    let blue = yuv.x + yuv.y / 0.493;
    return vec3f(red, (yuv.x - LUMA.r * red - LUMA.b * blue) / LUMA.g, blue);
}

// One line, encoded as PAL and decoded again. Brightness and colour share a wire, and the fringing
// slider sets how much of each the receiver mistakes for the other.
fn receive(pixel: vec2i) -> vec3f {
    let start = fract(f32(pixel.y) * LINE_PHASE) + f32(crt.frame % 2u) * FRAME_PHASE;
    let alternation = f32(pixel.y & 1) * 2.0 - 1.0;
    var sum = vec3f(0.0);
    var total = vec3f(0.0);
    for (var offset = -8; offset <= 8; offset++) {
        let yuv = to_yuv(drive_at(pixel + vec2i(offset, 0)));
        let phase = TAU * fract(start + f32(pixel.x + offset) * SUBCARRIER);
        let carrier = vec2f(sin(phase), alternation * cos(phase));
        let chroma = dot(yuv.yz, carrier);
        let spread = f32(offset) / vec3f(LUMA_BLUR, CHROMA_BLUR, CHROMA_BLUR);
        let weight = exp(-0.5 * spread * spread);
        let luma = yuv.x + crt.fringing * chroma;
        sum += weight * vec3f(luma, 2.0 * carrier * (chroma + crt.fringing * yuv.x));
        total += weight;
    }
    return sum / total;
}

@fragment
fn fragment(@builtin(position) position: vec4f) -> @location(0) vec4f {
    let pixel = vec2i(position.xy);
    var drive = drive_at(pixel);
    if crt.composite == 1u {
        // The receiver's delay line averages each line's colour with that of the line above.
        let yuv = receive(pixel);
        drive = from_yuv(vec3f(yuv.x, 0.5 * (yuv.yz + receive(pixel - vec2i(0, 1)).yz)));
    }
    drive = mix(vec3f(dot(drive, LUMA)), drive, crt.saturation) * crt.contrast + crt.brightness;
    return vec4f(srgb_to_linear(max(drive, vec3f(0.0))) * crt.phosphor.rgb, 1.0);
}
