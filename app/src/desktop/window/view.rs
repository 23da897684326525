//! The open window, and one turn of drawing it.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::time::{Duration, Instant};

use anyhow::{Context as _, Result, ensure};
use egui::{ViewportId, ViewportInfo};
use egui_winit::ActionRequested;
use fiftyway_core::Frame;
use winit::dpi::LogicalSize;
use winit::event::WindowEvent;
use winit::event_loop::{ActiveEventLoop, OwnedDisplayHandle};
use winit::raw_window_handle::{HasWindowHandle, RawWindowHandle};
use winit::window::{Icon, Window, WindowAttributes};

use super::glass::{Painter, new_painter};
use super::keys::Keys;
use super::sight::Sight;
use super::size::{self, Room};
use crate::desktop::emulation::Wake;
use crate::desktop::painter::{Painted, Scene};
use crate::desktop::ui::{self, Desk, Desktop, Host};
use crate::desktop::{crt, input};

/// Three rows to each line of the picture, which is the least that shows scan lines well.
const PICTURE_HEIGHT: f32 = 750.0;
/// A device that fails this many times with no picture in between will not recover.
const MOST_RESTARTS: u32 = 5;
const RETRY_AFTER: Duration = Duration::from_millis(50);

pub(super) struct View {
    /// None only while it is being replaced.
    painter: Option<Painter>,
    egui: egui_winit::State,
    window: Arc<Window>,
    display: OwnedDisplayHandle,
    wake: Wake,
    info: ViewportInfo,
    /// Kept for a new device, while the machine is paused.
    frame: Frame,
    keys: Keys,
    /// When the interface next wants drawing, with no event to prompt it.
    redraw_at: Option<Instant>,
    occluded: bool,
    /// Only on Wayland.
    sight: Option<Sight>,
    asleep: bool,
    checked_hidden: Instant,
    restarts: u32,
}

impl View {
    pub(super) fn open(event_loop: &ActiveEventLoop, desk: &mut Desk, wake: Wake) -> Result<Self> {
        let window = event_loop.create_window(attributes(event_loop, desk));
        let window = Arc::new(window.context("cannot open a window")?);
        let display = event_loop.owned_display_handle();
        let painter = new_painter(&window, &display, &wake)?;
        // It fails only where a window manager is still placing the window, and will give it focus.
        #[cfg(all(unix, not(target_os = "macos")))]
        super::bare_x11::take_focus(&window).ok();
        let handle = window.window_handle()?.as_raw();
        #[cfg(windows)]
        if let RawWindowHandle::Win32(handle) = handle {
            crate::host::ending::windows::watch_window(handle.hwnd.get());
        }
        let on_wayland = matches!(handle, RawWindowHandle::Wayland(_));
        let preset = crt::Preset::suiting(&painter.gpu);
        desk.switch_on(Host { preset, has_devices: true, takes_drops: !on_wayland });
        Ok(Self {
            egui: new_egui(&window, &painter),
            painter: Some(painter),
            window,
            display,
            wake,
            info: ViewportInfo::default(),
            frame: Frame::default(),
            keys: Keys::default(),
            redraw_at: Some(Instant::now()),
            occluded: false,
            sight: on_wayland.then(|| Sight::new(Instant::now())),
            asleep: false,
            checked_hidden: Instant::now(),
            restarts: 0,
        })
    }

    /// Remembers the window's size, if the user chose it.
    pub(super) fn close(self, desk: &mut Desk) {
        let size: LogicalSize<u16> =
            self.window.inner_size().to_logical(self.window.scale_factor());
        if self.window.fullscreen().is_none() && !self.window.is_maximized() && size.height > 0 {
            desk.settings.window.size = Some(size.into());
            desk.save_settings();
        }
    }

    pub(super) fn request_redraw(&mut self) {
        if let Some(sight) = &mut self.sight {
            sight.ask(Instant::now());
        }
        if !self.occluded {
            self.window.request_redraw();
        }
    }

    pub(super) fn mouse_moved(&mut self, motion: (f64, f64)) {
        if self.egui.on_mouse_motion(motion) {
            self.request_redraw();
        }
    }

    /// Does what is due between events, and returns when there will be more.
    pub(super) fn idle(&mut self, desk: &Desk) -> Option<Instant> {
        let now = Instant::now();
        if self.redraw_at.take_if(|due| *due <= now).is_some() {
            self.request_redraw();
        }
        // No platform sends an event for being minimised.
        if now - self.checked_hidden >= super::IDLE_POLL {
            self.checked_hidden = now;
            let unseen = self.sight.as_ref().is_some_and(|sight| sight.is_lost(now));
            let in_doubt = self.sight.as_ref().is_some_and(|sight| sight.is_in_doubt(now));
            if in_doubt && !self.window.has_focus() && desk.may_sleep() && !desk.status.paused {
                self.request_redraw();
            }
            let hidden = unseen || self.occluded || self.window.is_minimized() == Some(true);
            let asleep = hidden && desk.may_sleep();
            if std::mem::replace(&mut self.asleep, asleep) != asleep {
                desk.emulation.control(move |worker| worker.asleep = asleep);
            }
        }
        self.redraw_at
    }

    pub(super) fn handle(&mut self, event: &WindowEvent, desktop: &mut Desktop) -> Result<()> {
        match event {
            WindowEvent::RedrawRequested => {
                desktop.desk.emulation.set_drawing(true);
                let drawn = self.redraw(desktop);
                desktop.desk.emulation.set_drawing(false);
                if let Some(sight) = &mut self.sight {
                    sight.draw(Instant::now());
                }
                return drawn;
            }
            WindowEvent::CloseRequested => desktop.desk.quit(),
            WindowEvent::Destroyed => desktop.desk.ended = true,
            WindowEvent::Occluded(occluded) => self.occluded = *occluded,
            _ if self.keys.give_to_cpc(event, self.egui.egui_ctx(), desktop) => return Ok(()),
            _ => {}
        }
        if self.egui.on_window_event(&self.window, event).repaint {
            self.request_redraw();
        }
        Ok(())
    }

    fn redraw(&mut self, desktop: &mut Desktop) -> Result<()> {
        if self.painter.as_ref().is_none_or(Painter::is_lost) {
            self.restart_graphics()?;
        }
        let context = self.egui.egui_ctx().clone();
        let size = self.window.inner_size().to_logical(self.window.scale_factor());
        context.set_zoom_factor(size::zoom(size));
        let first = self.info.native_pixels_per_point.is_none();
        egui_winit::update_viewport_info(&mut self.info, &context, &self.window, first);
        let mut input = self.egui.take_egui_input(&self.window);
        input.viewports.insert(ViewportId::ROOT, self.info.clone());

        let mut room = egui::Rect::ZERO;
        let mut output = context.run_ui(input, |ui| room = desktop.show(ui));
        self.egui.handle_platform_output(&self.window, output.platform_output);
        if cfg!(target_os = "macos") {
            // There, dead keys work only through the input method.
            let symbolic = desktop.desk.settings.input.keyboard == input::Mode::Symbolic;
            self.window.set_ime_allowed(symbolic || self.egui.allow_ime());
        }
        if let Some(wishes) = output.viewport_output.remove(&ViewportId::ROOT) {
            self.redraw_at = Instant::now().checked_add(wishes.repaint_delay);
            self.obey(wishes.commands);
        }
        let shapes = context.tessellate(output.shapes, output.pixels_per_point);
        let desk = &mut desktop.desk;
        let scene = Scene {
            viewport: ui::viewport(room, output.pixels_per_point),
            display: &desk.settings.display.clone(),
            shapes: &shapes,
            pixels_per_point: output.pixels_per_point,
        };
        self.paint(&scene, output.textures_delta, desk);
        Ok(())
    }

    fn paint(&mut self, scene: &Scene, textures: egui::TexturesDelta, desk: &mut Desk) {
        let Some(mut painter) = self.painter.take() else { return };
        if let Some(frame) = desk.emulation.take_frame() {
            painter.monitor.upload(&frame);
            self.frame = frame;
        }
        if desk.status.paused {
            painter.monitor.settle();
        }
        // egui's renderer panics if the device is lost under it.
        let painted = catch_unwind(AssertUnwindSafe(|| painter.paint(scene, textures)));
        let shader_error = painter.monitor.shader_error().map(str::to_owned);
        let news = std::mem::replace(&mut desk.shader_error, shader_error) != desk.shader_error;
        let failed = painted.is_err() || painter.is_lost();
        if failed || news || matches!(painted, Ok(Painted::TryAgain)) {
            self.redraw_at = Some(Instant::now() + RETRY_AFTER);
        }
        if !failed {
            self.restarts = 0;
            self.painter = Some(painter);
        }
    }

    fn obey(&mut self, commands: Vec<egui::ViewportCommand>) {
        let mut requests = Vec::new();
        let context = self.egui.egui_ctx();
        egui_winit::process_viewport_commands(
            context,
            &mut self.info,
            commands,
            &self.window,
            &mut requests,
        );
        if requests.iter().any(|request| matches!(request, ActionRequested::Paste))
            && let Some(text) = self.egui.clipboard_text()
        {
            self.egui.egui_input_mut().events.push(egui::Event::Paste(text));
            self.request_redraw();
        }
    }

    /// Starts again with a new device. egui starts again too, because its textures are gone.
    fn restart_graphics(&mut self) -> Result<()> {
        self.restarts += 1;
        ensure!(self.restarts <= MOST_RESTARTS, "the graphics device keeps failing");
        self.painter = None;
        let mut painter = new_painter(&self.window, &self.display, &self.wake)?;
        painter.monitor.upload(&self.frame);
        self.egui = new_egui(&self.window, &painter);
        self.painter = Some(painter);
        Ok(())
    }
}

fn new_egui(window: &Window, painter: &Painter) -> egui_winit::State {
    let context = egui::Context::default();
    ui::install_theme(&context);
    let largest = painter.largest_side() as usize;
    let scale = window.scale_factor() as f32;
    let mut state =
        egui_winit::State::new(context, ViewportId::ROOT, window, Some(scale), None, Some(largest));
    state.egui_input_mut().focused = window.has_focus();
    state
}

fn attributes(event_loop: &ActiveEventLoop, desk: &Desk) -> WindowAttributes {
    let monitor = event_loop.primary_monitor().or_else(|| event_loop.available_monitors().next());
    let screen = monitor.map(|monitor| monitor.size().to_logical::<f32>(monitor.scale_factor()));
    let room = Room::on(screen);
    let picture = PICTURE_HEIGHT.min(room.0.height - ui::BARS_HEIGHT);
    let usual = [picture * desk.settings.display.aspect(), picture + ui::BARS_HEIGHT];
    let size = room.fit(desk.settings.window.size.map_or(usual, |size| size.map(f32::from)));
    let attributes = Window::default_attributes()
        .with_title("Fiftyway")
        .with_window_icon(icon())
        .with_inner_size(size)
        .with_min_inner_size(room.fit([0.0; 2]));
    // The name of the desktop entry, by which Wayland and X11 alike find the icon.
    #[cfg(all(unix, not(target_os = "macos")))]
    let attributes = winit::platform::wayland::WindowAttributesExtWayland::with_name(
        attributes, "fiftyway", "fiftyway",
    );
    attributes
}

fn icon() -> Option<Icon> {
    let file = std::io::Cursor::new(include_bytes!("../../../../assets/icon.png"));
    let mut reader = png::Decoder::new(file).read_info().ok()?;
    let mut pixels = vec![0; reader.output_buffer_size()?];
    let frame = reader.next_frame(&mut pixels).ok()?;
    Icon::from_rgba(pixels, frame.width, frame.height).ok()
}
