// Last pass of the sharp preset: flat pixels, all the same size at any scale. Only a window's pixel
// that straddles two of the frame's is a blend, in the proportion that each covers it.

fn shade(pixel: vec2f) -> vec3f {
    let footprint = crt.crop_size / crt.picture_size;
    let position = crt.crop_origin + (pixel - crt.picture_origin) * footprint;
    let seam = round(position);
    let blend = clamp((position - seam) / min(footprint, vec2f(1.0)), vec2f(-0.5), vec2f(0.5));
    return textureSampleLevel(light, bilinear, (seam + blend) / FRAME, 0.0).rgb;
}
