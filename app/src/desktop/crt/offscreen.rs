//! Drawing with no window, for screenshots.

use anyhow::{Context, Result, bail};
use fiftyway_core::Frame;
use wgpu::{TextureFormat, TextureUsages};

use super::{Gpu, Renderer, Settings, Viewport, pass};

const FORMAT: TextureFormat = TextureFormat::Rgba8Unorm;
const BYTES_PER_PIXEL: u32 = 4;

/// The rows of a screenshot for each scan line: enough to show the beam and the mask.
const ROWS_PER_LINE: f32 = 4.0;

/// A picture in sRGB, three bytes to a pixel.
pub(crate) struct Image {
    pub(crate) width: u32,
    pub(crate) height: u32,
    pub(crate) rgb: Vec<u8>,
}

impl Image {
    pub(crate) fn png(&self) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        let mut encoder = png::Encoder::new(&mut bytes, self.width, self.height);
        encoder.set_color(png::ColorType::Rgb);
        encoder.set_source_srgb(png::SrgbRenderingIntent::Perceptual);
        let mut writer = encoder.write_header()?;
        writer.write_image_data(&self.rgb)?;
        writer.finish()?;
        Ok(bytes)
    }
}

/// One frame as the display would show it, drawn on a device of its own.
pub(crate) fn screenshot(frame: &Frame, settings: &Settings) -> Result<Image> {
    let gpu = open_gpu()?;
    let mut renderer = Renderer::new(&gpu, FORMAT);
    renderer.upload(frame);
    let height = settings.border.size()[1] * ROWS_PER_LINE;
    let size = [height * settings.aspect(), height].map(|pixels| pixels.round() as u32);
    let image = capture(&gpu, &mut renderer, FORMAT, size, settings)?;
    if let Some(error) = renderer.shader_error() {
        bail!("{error}");
    }
    Ok(image)
}

pub(super) fn open_gpu() -> Result<Gpu> {
    let descriptor = wgpu::InstanceDescriptor::new_without_display_handle_from_env();
    pollster::block_on(Gpu::open(&wgpu::Instance::new(descriptor), None))
}

/// Draws on a new target, whose `format` has red, green, blue and alpha bytes, and reads it back.
pub(super) fn capture(
    gpu: &Gpu,
    renderer: &mut Renderer,
    format: TextureFormat,
    [width, height]: [u32; 2],
    settings: &Settings,
) -> Result<Image> {
    let usage = TextureUsages::RENDER_ATTACHMENT | TextureUsages::COPY_SRC;
    let target = pass::texture(&gpu.device, [width, height], format, usage);
    let stride = (width * BYTES_PER_PIXEL).next_multiple_of(wgpu::COPY_BYTES_PER_ROW_ALIGNMENT);
    let buffer = gpu.device.create_buffer(&wgpu::BufferDescriptor {
        label: None,
        size: (stride * height).into(),
        usage: wgpu::BufferUsages::COPY_DST | wgpu::BufferUsages::MAP_READ,
        mapped_at_creation: false,
    });

    let mut encoder = gpu.device.create_command_encoder(&wgpu::CommandEncoderDescriptor::default());
    renderer.render(&mut encoder, &target, Viewport { x: 0, y: 0, width, height }, settings);
    let layout = wgpu::TexelCopyBufferLayout { bytes_per_row: Some(stride), ..Default::default() };
    let destination = wgpu::TexelCopyBufferInfo { buffer: &buffer, layout };
    let texture = target.texture();
    encoder.copy_texture_to_buffer(texture.as_image_copy(), destination, texture.size());
    gpu.queue.submit([encoder.finish()]);

    // If mapping fails, so does asking for the range.
    buffer.map_async(wgpu::MapMode::Read, .., |_| {});
    gpu.device.poll(wgpu::PollType::wait_indefinitely()).context("cannot draw the picture")?;
    let bytes = buffer.get_mapped_range(..).context("cannot read the picture back")?;
    let mut rgb = Vec::with_capacity((width * height * 3) as usize);
    for row in bytes.chunks(stride as usize) {
        for [red, green, blue, _] in &row.as_chunks().0[..width as usize] {
            rgb.extend_from_slice(&[*red, *green, *blue]);
        }
    }
    Ok(Image { width, height, rgb })
}
