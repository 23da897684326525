//! The chain of passes from a frame to the window.

use std::sync::Arc;

use fiftyway_core::Frame;
use wgpu::{CommandEncoder, RenderPipeline, TextureView};

use super::geometry::Geometry;
use super::pass::{FRAME_SIZE, Pass, Passes};
use super::uniforms::Uniforms;
use super::user_shader::UserShader;
use super::{Gpu, Preset, Settings, Slider, Viewport};

const SIGNAL: &str = include_str!("../../../../shaders/signal.wgsl");
const PHOSPHOR: &str = include_str!("../../../../shaders/phosphor.wgsl");
const BLOOM: &str = include_str!("../../../../shaders/bloom.wgsl");
const TUBE: &str = include_str!("../../../../shaders/tube.wgsl");
const SHARP: &str = include_str!("../../../../shaders/sharp.wgsl");

const BLOOM_SIZE: [u32; 2] = [FRAME_SIZE[0] / 4, FRAME_SIZE[1] / 2];

/// Draws frames as a monitor would show them. It holds nothing that cannot be made again, so the
/// way to recover from a lost device is to make another.
pub(crate) struct Renderer {
    passes: Passes,
    pipelines: Pipelines,
    user_shader: UserShader,
    textures: Textures,
    /// Frames uploaded so far.
    frame: u32,
    /// The last one's [`Frame::sag`].
    sag: f32,
    /// Whether it has the Plus's colours.
    is_plus: bool,
    /// The frames whose light is in `textures.phosphor` and `textures.afterglow`.
    lit_frame: Option<u32>,
    afterglow_frame: Option<u32>,
    /// What the early passes last ran with, and whether bloom was among them.
    prepared: Option<(Uniforms, bool)>,
}

struct Pipelines {
    signal: RenderPipeline,
    phosphor: RenderPipeline,
    bloom_across: RenderPipeline,
    bloom_down: RenderPipeline,
    tube: RenderPipeline,
    sharp: RenderPipeline,
}

struct Textures {
    signal: TextureView,
    phosphor: TextureView,
    afterglow: TextureView,
    half_bloom: TextureView,
    bloom: TextureView,
}

impl Renderer {
    /// A renderer for targets of `format`, which may be sRGB or plain.
    pub(crate) fn new(gpu: &Gpu, format: wgpu::TextureFormat) -> Self {
        let passes = Passes::new(gpu, format);
        passes.set_colours(&Frame::default());
        Self {
            pipelines: Pipelines {
                signal: passes.compile_early(SIGNAL, "fragment"),
                phosphor: passes.compile_early(PHOSPHOR, "fragment"),
                bloom_across: passes.compile_early(BLOOM, "across"),
                bloom_down: passes.compile_early(BLOOM, "down"),
                tube: passes.compile_last(TUBE),
                sharp: passes.compile_last(SHARP),
            },
            user_shader: UserShader::default(),
            textures: Textures {
                signal: passes.light_texture(FRAME_SIZE),
                phosphor: passes.light_texture(FRAME_SIZE),
                afterglow: passes.light_texture(FRAME_SIZE),
                half_bloom: passes.light_texture(BLOOM_SIZE),
                bloom: passes.light_texture(BLOOM_SIZE),
            },
            passes,
            frame: 0,
            sag: 0.0,
            is_plus: false,
            lit_frame: None,
            afterglow_frame: None,
            prepared: None,
        }
    }

    /// Takes the next frame. The phosphor fades by frames, however often they are drawn.
    pub(crate) fn upload(&mut self, frame: &Frame) {
        self.passes.set_colours(frame);
        (self.frame, self.sag) = (self.frame.wrapping_add(1), frame.sag());
        self.is_plus = frame.grb().is_some();
    }

    /// Lets the trails of earlier frames die, as they would while the picture stands still.
    pub(crate) fn settle(&mut self) {
        (self.lit_frame, self.afterglow_frame) = (Some(self.frame), None);
    }

    /// Sets what to call, from another thread, when the user's shader has changed on disk and the
    /// picture should be drawn again.
    pub(crate) fn on_shader_saved(&mut self, wake: impl Fn() + Send + Sync + 'static) {
        self.user_shader.on_saved(Arc::new(wake));
    }

    /// Why the user's shader, as it was last saved, is not in use.
    pub(crate) fn shader_error(&self) -> Option<&str> {
        self.user_shader.error()
    }

    /// Clears all of `target` to black and draws the picture in `viewport`. The encoder must be
    /// submitted before the next call.
    pub(crate) fn render(
        &mut self,
        encoder: &mut CommandEncoder,
        target: &TextureView,
        viewport: Viewport,
        settings: &Settings,
    ) {
        self.user_shader.follow(settings.shader.as_deref(), &self.passes);
        if self.lit_frame != Some(self.frame) {
            std::mem::swap(&mut self.textures.phosphor, &mut self.textures.afterglow);
            self.afterglow_frame = self.lit_frame.replace(self.frame);
        }
        let sag = if settings.preset == Preset::Sharp { 0.0 } else { self.sag };
        let geometry = Geometry::new(viewport, settings).lowered(sag);
        let age = self.afterglow_frame.map(|earlier| self.frame.wrapping_sub(earlier));
        let uniforms = Uniforms::new(
            geometry,
            settings,
            self.frame,
            self.is_plus,
            age,
            self.passes.target_format,
        );
        let (pipeline, area, blooms) = match self.user_shader.pipeline() {
            Some(own) => (own, viewport, true),
            None if settings.preset == Preset::Sharp => {
                (&self.pipelines.sharp, geometry.picture(), false)
            }
            None => (&self.pipelines.tube, viewport, true),
        };
        if self.prepared.replace((uniforms, blooms)) != Some((uniforms, blooms)) {
            self.passes.set_uniforms(&uniforms);
            self.light_phosphor(encoder, settings.get(Slider::Persistence) > 0.0);
            if blooms {
                self.spread_bloom(encoder);
            }
        }
        let Textures { phosphor: light, bloom: glow, .. } = &self.textures;
        self.passes.run(encoder, &Pass { pipeline, light, glow, target }, Some(area));
    }

    fn light_phosphor(&self, encoder: &mut CommandEncoder, persists: bool) {
        let Textures { signal, phosphor, afterglow: glow, .. } = &self.textures;
        let mut run = |pipeline, light, target| {
            self.passes.run(encoder, &Pass { pipeline, light, glow, target }, None);
        };
        if persists {
            run(&self.pipelines.signal, glow, signal);
            run(&self.pipelines.phosphor, signal, phosphor);
        } else {
            run(&self.pipelines.signal, glow, phosphor);
        }
    }

    fn spread_bloom(&self, encoder: &mut CommandEncoder) {
        let Textures { phosphor, half_bloom, bloom, .. } = &self.textures;
        for (pipeline, light, target) in [
            (&self.pipelines.bloom_across, phosphor, half_bloom),
            (&self.pipelines.bloom_down, half_bloom, bloom),
        ] {
            self.passes.run(encoder, &Pass { pipeline, light, glow: light, target }, None);
        }
    }
}
