// The entry point of the last pass, whose own file supplies `shade`: the light of a window's pixel.

@fragment
fn fragment(@builtin(position) pixel: vec4f) -> @location(0) vec4f {
    let level = saturate(shade(pixel.xy));
    if crt.linear_target == 1u {
        return vec4f(level, 1.0);
    }
    return vec4f(linear_to_srgb(level), 1.0);
}
