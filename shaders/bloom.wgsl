// Third pass, run across and then down: the light that scatters in the glass. A texel of the result
// is four pixels by two lines, which is nearly square.

const BLOOM = FRAME / vec2f(4.0, 2.0);
// How far light travels, in texels.
const REACH = 12.0;

// A tight halo around each stroke and a faint wide one.
fn scatter(distance: f32) -> f32 {
    let square = distance * distance;
    return exp(-square / 5.0) + 0.4 * exp(-square / 28.0);
}

fn blur(texel: vec2f, stride: vec2f) -> vec4f {
    let taps = i32(REACH / length(stride));
    var sum = vec4f(0.0);
    for (var tap = -taps; tap <= taps; tap++) {
        let offset = f32(tap) * stride;
        let sample = textureSampleLevel(light, bilinear, (texel + offset) / BLOOM, 0.0).rgb;
        sum += vec4f(sample, 1.0) * scatter(length(offset));
    }
    return sum / sum.a;
}

// Each sample falls between four pixels of the frame, so half-texel strides miss none of them.
@fragment
fn across(@builtin(position) position: vec4f) -> @location(0) vec4f {
    return blur(position.xy, vec2f(0.5, 0.0));
}

@fragment
fn down(@builtin(position) position: vec4f) -> @location(0) vec4f {
    return blur(position.xy, vec2f(0.0, 1.0));
}
