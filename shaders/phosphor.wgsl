// Second pass: a phosphor lights at once, and fades slowly. `glow` is this pass's last result.

@fragment
fn fragment(@builtin(position) position: vec4f) -> @location(0) vec4f {
    let pixel = vec2i(position.xy);
    return max(textureLoad(light, pixel, 0), textureLoad(glow, pixel, 0) * crt.decay);
}
