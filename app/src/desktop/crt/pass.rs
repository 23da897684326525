//! What all passes share: their bindings, and the way that each is compiled and run.

use fiftyway_core::Frame;
use wgpu::{RenderPipeline, TextureFormat, TextureUsages, TextureView};

use super::uniforms::Uniforms;
use super::{Gpu, Viewport};

const COMMON: &str = include_str!("../../../../shaders/common.wgsl");
const PRESENT: &str = include_str!("../../../../shaders/present.wgsl");

pub(super) const FRAME_SIZE: [u32; 2] = [Frame::WIDTH as u32, Frame::HEIGHT as u32];

/// One run of a pipeline. `light` and `glow` are the textures of those names in `common.wgsl`.
pub(super) struct Pass<'a> {
    pub(super) pipeline: &'a RenderPipeline,
    pub(super) light: &'a TextureView,
    pub(super) glow: &'a TextureView,
    pub(super) target: &'a TextureView,
}

/// The device, with the resources that every pass is bound to.
pub(super) struct Passes {
    pub(super) device: wgpu::Device,
    pub(super) target_format: TextureFormat,
    /// The format of light between passes.
    light: TextureFormat,
    queue: wgpu::Queue,
    bindings: wgpu::BindGroupLayout,
    uniforms: wgpu::Buffer,
    bilinear: wgpu::Sampler,
    colours: TextureView,
    asic_colours: TextureView,
}

impl Passes {
    pub(super) fn new(gpu: &Gpu, format: TextureFormat) -> Self {
        let Gpu { device, queue, .. } = gpu;
        let uniforms = device.create_buffer(&wgpu::BufferDescriptor {
            label: None,
            size: size_of::<Uniforms>() as u64,
            usage: wgpu::BufferUsages::UNIFORM | wgpu::BufferUsages::COPY_DST,
            mapped_at_creation: false,
        });
        let bilinear = device.create_sampler(&wgpu::SamplerDescriptor {
            mag_filter: wgpu::FilterMode::Linear,
            min_filter: wgpu::FilterMode::Linear,
            ..Default::default()
        });
        let usage = TextureUsages::TEXTURE_BINDING | TextureUsages::COPY_DST;
        Self {
            device: device.clone(),
            target_format: format,
            light: light_format(gpu),
            queue: queue.clone(),
            bindings: bindings(device),
            uniforms,
            bilinear,
            colours: texture(device, FRAME_SIZE, TextureFormat::R8Uint, usage),
            asic_colours: texture(device, FRAME_SIZE, TextureFormat::R16Uint, usage),
        }
    }

    /// A texture for one pass to draw light on and another to read.
    pub(super) fn light_texture(&self, size: [u32; 2]) -> TextureView {
        let usage = TextureUsages::TEXTURE_BINDING | TextureUsages::RENDER_ATTACHMENT;
        texture(&self.device, size, self.light, usage)
    }

    pub(super) fn set_colours(&self, frame: &Frame) {
        let write = |view: &TextureView, pixels: &[u8]| {
            let (texture, bytes_per_row) =
                (view.texture(), Some(pixels.len() as u32 / FRAME_SIZE[1]));
            let rows = wgpu::TexelCopyBufferLayout { bytes_per_row, ..Default::default() };
            self.queue.write_texture(texture.as_image_copy(), pixels, rows, texture.size());
        };
        write(&self.colours, frame.pixels());
        if let Some(pixels) = frame.grb() {
            write(&self.asic_colours, pixels.as_flattened());
        }
    }

    pub(super) fn set_uniforms(&self, uniforms: &Uniforms) {
        self.queue.write_buffer(&self.uniforms, 0, bytemuck::bytes_of(uniforms));
    }

    /// Compiles a pass that draws on a [`Self::light_texture`].
    pub(super) fn compile_early(&self, text: &str, entry_point: &str) -> RenderPipeline {
        self.compile(&[text, COMMON].join("\n"), entry_point, self.light)
    }

    /// Compiles a pass that defines `shade`, and draws on the target.
    pub(super) fn compile_last(&self, text: &str) -> RenderPipeline {
        self.compile(&whole_last_pass(text), "fragment", self.target_format)
    }

    /// Clears the pass's target to black and draws on it, or only on `area` of it.
    pub(super) fn run(
        &self,
        encoder: &mut wgpu::CommandEncoder,
        pass: &Pass,
        area: Option<Viewport>,
    ) {
        let resources = [
            self.uniforms.as_entire_binding(),
            wgpu::BindingResource::Sampler(&self.bilinear),
            wgpu::BindingResource::TextureView(&self.colours),
            wgpu::BindingResource::TextureView(pass.light),
            wgpu::BindingResource::TextureView(pass.glow),
            wgpu::BindingResource::TextureView(&self.asic_colours),
        ];
        let entry = |(binding, resource)| wgpu::BindGroupEntry { binding, resource };
        let group = self.device.create_bind_group(&wgpu::BindGroupDescriptor {
            label: None,
            layout: &self.bindings,
            entries: &(0..).zip(resources).map(entry).collect::<Vec<_>>(),
        });
        let mut drawing = encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
            color_attachments: &[Some(wgpu::RenderPassColorAttachment {
                view: pass.target,
                depth_slice: None,
                resolve_target: None,
                ops: wgpu::Operations {
                    load: wgpu::LoadOp::Clear(wgpu::Color::BLACK),
                    store: wgpu::StoreOp::Store,
                },
            })],
            ..Default::default()
        });
        if let Some(area) = area {
            // While a window is being resized, its layout can be a frame ahead of its surface.
            let size = pass.target.texture().size();
            let (x, y) = (area.x.min(size.width), area.y.min(size.height));
            let (width, height) =
                (area.width.min(size.width - x), area.height.min(size.height - y));
            drawing.set_scissor_rect(x, y, width, height);
        }
        drawing.set_pipeline(pass.pipeline);
        drawing.set_bind_group(0, &group, &[]);
        drawing.draw(0..3, 0..1);
    }

    fn compile(&self, source: &str, entry_point: &str, format: TextureFormat) -> RenderPipeline {
        let module = self.device.create_shader_module(wgpu::ShaderModuleDescriptor {
            label: None,
            source: wgpu::ShaderSource::Wgsl(source.into()),
        });
        let layout = self.device.create_pipeline_layout(&wgpu::PipelineLayoutDescriptor {
            bind_group_layouts: &[Some(&self.bindings)],
            ..Default::default()
        });
        self.device.create_render_pipeline(&wgpu::RenderPipelineDescriptor {
            label: None,
            layout: Some(&layout),
            vertex: wgpu::VertexState {
                module: &module,
                entry_point: Some("vertex"),
                compilation_options: wgpu::PipelineCompilationOptions::default(),
                buffers: &[],
            },
            fragment: Some(wgpu::FragmentState {
                module: &module,
                entry_point: Some(entry_point),
                compilation_options: wgpu::PipelineCompilationOptions::default(),
                targets: &[Some(format.into())],
            }),
            primitive: wgpu::PrimitiveState::default(),
            depth_stencil: None,
            multisample: wgpu::MultisampleState::default(),
            multiview_mask: None,
            cache: None,
        })
    }
}

/// Without floats, bytes on the sRGB curve keep the dark shades, and lose only light that is brighter
/// than white.
fn light_format(gpu: &Gpu) -> TextureFormat {
    if gpu.draws_on_floats { TextureFormat::Rgba16Float } else { TextureFormat::Rgba8UnormSrgb }
}

/// The text of a last pass, with all that it needs to compile.
pub(super) fn whole_last_pass(text: &str) -> String {
    [text, COMMON, PRESENT].join("\n")
}

pub(super) fn texture(
    device: &wgpu::Device,
    [width, height]: [u32; 2],
    format: TextureFormat,
    usage: TextureUsages,
) -> TextureView {
    let descriptor = wgpu::TextureDescriptor {
        label: None,
        size: wgpu::Extent3d { width, height, depth_or_array_layers: 1 },
        mip_level_count: 1,
        sample_count: 1,
        dimension: wgpu::TextureDimension::D2,
        format,
        usage,
        view_formats: &[],
    };
    device.create_texture(&descriptor).create_view(&wgpu::TextureViewDescriptor::default())
}

/// The bindings of `common.wgsl`, in order.
fn bindings(device: &wgpu::Device) -> wgpu::BindGroupLayout {
    let texture = |sample_type| wgpu::BindingType::Texture {
        sample_type,
        view_dimension: wgpu::TextureViewDimension::D2,
        multisampled: false,
    };
    let light = texture(wgpu::TextureSampleType::Float { filterable: true });
    let types = [
        wgpu::BindingType::Buffer {
            ty: wgpu::BufferBindingType::Uniform,
            has_dynamic_offset: false,
            min_binding_size: wgpu::BufferSize::new(size_of::<Uniforms>() as u64),
        },
        wgpu::BindingType::Sampler(wgpu::SamplerBindingType::Filtering),
        texture(wgpu::TextureSampleType::Uint),
        light,
        light,
        texture(wgpu::TextureSampleType::Uint),
    ];
    let visibility = wgpu::ShaderStages::FRAGMENT;
    let entry = |(binding, ty)| wgpu::BindGroupLayoutEntry { binding, visibility, ty, count: None };
    device.create_bind_group_layout(&wgpu::BindGroupLayoutDescriptor {
        label: None,
        entries: &(0..).zip(types).map(entry).collect::<Vec<_>>(),
    })
}
