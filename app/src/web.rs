//! The program in a web page. The page's scripts, in `assets/web`, own the events and the clock, and
//! call [`Program`] for each.

#![expect(unreachable_pub, reason = "wasm-bindgen exports only what is public")]

mod canvas;
mod events;
mod storage;
mod visit;

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use anyhow::anyhow;
use egui::{Context, OutputCommand, RawInput, Rect, ViewportCommand, ViewportId, vec2};
use fiftyway_core::Frame;
use wasm_bindgen::prelude::{JsValue, wasm_bindgen};
use web_time::Instant;

use self::canvas::Screen;
use crate::desktop::crt;
use crate::desktop::painter::Scene;
use crate::desktop::ui::{self, Desk, Desktop, Host};
use crate::host::page;
use crate::session::Session;

/// The least that the interface is laid out in. In a smaller canvas it shrinks.
const SMALLEST: egui::Vec2 = vec2(420.0, 440.0);

pub(crate) fn main() {
    std::panic::set_hook(Box::new(|panic| page::crashed(&panic.to_string())));
}

#[wasm_bindgen]
pub struct Program {
    desktop: Desktop,
    /// Whether the page plays one title, and has no menus.
    only_plays: bool,
    screen: Screen,
    context: Context,
    input: RawInput,
    held: egui::Modifiers,
    pads: [u32; 2],
    sticks: Option<[[u8; 2]; 2]>,
    /// Kept for a new device, while the machine is paused.
    frame: Frame,
    woken: Arc<AtomicBool>,
    redraw_at: Option<Instant>,
    began: Instant,
    widgets: Vec<(String, Rect)>,
}

#[wasm_bindgen]
impl Program {
    /// Switches on. `title` is the path of the only title to play.
    #[wasm_bindgen(constructor)]
    pub fn new(screen: Screen, title: Option<String>) -> Self {
        let woken = Arc::new(AtomicBool::new(true));
        let wake = woken.clone();
        let only_plays = title.is_some();
        let order = visit::order(title.map(PathBuf::from));
        let mut desk = Desk::new(order, Arc::new(move || wake.store(true, Ordering::Relaxed)));
        let preset = crt::Preset::suiting(&screen.0.gpu);
        desk.switch_on(Host { preset, has_devices: true, takes_drops: true });
        Self {
            desktop: Desktop::new(desk),
            only_plays,
            screen,
            context: new_context(),
            input: RawInput::default(),
            held: egui::Modifiers::NONE,
            pads: [0; 2],
            sticks: None,
            frame: Frame::default(),
            woken,
            redraw_at: None,
            began: Instant::now(),
            widgets: Vec::new(),
        }
    }

    /// Runs the frames that are due, and returns the milliseconds until the next.
    pub fn run(&mut self) -> f64 {
        let desk = &mut self.desktop.desk;
        let rest = desk.emulation.take_turns().inspect_err(|error| {
            page::failed(&format!("{error:#}"));
        });
        desk.catch_up();
        rest.map_or(f64::INFINITY, |rest| rest.as_secs_f64() * 1e3)
    }

    /// Says whether the page can be seen. One that cannot may never run again.
    pub fn set_hidden(&mut self, hidden: bool) {
        let desk = &mut self.desktop.desk;
        let asleep = hidden && desk.may_sleep();
        desk.emulation.control(move |worker| worker.asleep = asleep);
        if hidden {
            self.keep_everything();
        }
    }

    /// Brings every file up to date, and keeps the user's place.
    pub fn keep_everything(&mut self) {
        self.desktop.desk.emulation.run(Session::keep_everything);
        self.run();
    }

    /// Whether the CPC is in the middle of a save.
    pub fn is_saving(&self) -> bool {
        self.desktop.desk.status.saving
    }

    pub fn tell(&mut self, text: &str, is_error: bool) {
        if is_error {
            self.desktop.desk.check::<()>(Err(anyhow!("{text}")));
        } else {
            self.desktop.desk.tell(text);
        }
        self.redraw();
    }

    /// Opens files that the user has dropped or picked, and that are now stored at these paths.
    pub fn receive(&mut self, paths: Vec<String>) {
        self.desktop.desk.receive(paths.into_iter().map(PathBuf::from).collect());
        self.redraw();
    }

    pub fn redraw(&self) {
        self.woken.store(true, Ordering::Relaxed);
    }

    /// Whether the graphics device has gone, so that [`Self::set_screen`] is needed.
    pub fn is_blind(&self) -> bool {
        self.screen.0.is_lost()
    }

    /// egui starts again too, because its textures are gone.
    pub fn set_screen(&mut self, screen: Screen) {
        (self.screen, self.context) = (screen, new_context());
        self.screen.0.monitor.upload(&self.frame);
        self.redraw();
    }

    /// Draws, if anything has changed. The canvas has `scale` pixels for each of the page's.
    pub fn draw(&mut self, scale: f32, full_screen: bool) {
        let is_due = self.redraw_at.is_some_and(|due| due <= Instant::now());
        if !self.woken.swap(false, Ordering::Relaxed) && !is_due {
            return;
        }
        let pixels = self.screen.size();
        let zoom = (pixels / scale / SMALLEST).min_elem().clamp(0.25, 1.0);
        let mut input = self.input.take();
        input.screen_rect = Some(Rect::from_min_size(egui::Pos2::ZERO, pixels / scale / zoom));
        input.time = Some(self.began.elapsed().as_secs_f64());
        input.max_texture_side = Some(self.screen.0.largest_side() as usize);
        let info = input.viewports.entry(ViewportId::ROOT).or_default();
        (info.native_pixels_per_point, info.fullscreen) = (Some(scale * zoom), Some(full_screen));

        let (mut room, desktop) = (Rect::ZERO, &mut self.desktop);
        let show = if self.only_plays { Desktop::show_player } else { Desktop::show };
        let mut output = self.context.run_ui(input, |ui| room = show(desktop, ui));
        self.obey(output.platform_output);
        if let Some(wishes) = output.viewport_output.remove(&ViewportId::ROOT) {
            self.redraw_at = Instant::now().checked_add(wishes.repaint_delay);
            wishes.commands.into_iter().for_each(obey_command);
        }

        let (desk, painter) = (&mut self.desktop.desk, &mut self.screen.0);
        if let Some(frame) = desk.emulation.take_frame() {
            painter.monitor.upload(&frame);
            self.frame = frame;
        }
        if desk.status.paused {
            painter.monitor.settle();
        }
        let scene = Scene {
            viewport: ui::viewport(room, output.pixels_per_point),
            display: &desk.settings.display,
            shapes: &self.context.tessellate(output.shapes, output.pixels_per_point),
            pixels_per_point: output.pixels_per_point,
        };
        painter.paint(&scene, output.textures_delta);
        let shader_error = painter.monitor.shader_error().map(str::to_owned);
        if std::mem::replace(&mut desk.shader_error, shader_error) != desk.shader_error {
            self.redraw();
        }
    }

    /// The text on the CPC's screen.
    pub fn screen_text(&mut self) -> String {
        self.desktop.desk.emulation.session().map(|it| it.screen_text()).unwrap_or_default()
    }

    /// What the interface showed when it was last drawn: each name, then the middle of what has it,
    /// in the canvas's pixels. The first call finds nothing.
    pub fn widgets(&mut self) -> Vec<JsValue> {
        self.context.enable_accesskit();
        self.redraw();
        let scale = self.context.pixels_per_point();
        let told = |(name, place): &(String, Rect)| {
            let middle = place.center() * scale;
            js_sys::Array::of3(&name.into(), &middle.x.into(), &middle.y.into()).into()
        };
        self.widgets.iter().map(told).collect()
    }

    /// Runs so many frames at once, and returns the seconds that they last on a CPC.
    pub fn hurry(&mut self, frames: u32) -> f64 {
        let Some(session) = self.desktop.desk.emulation.session() else { return 0.0 };
        let start = session.elapsed();
        (0..frames).for_each(|_| session.run_frame());
        (session.elapsed() - start).seconds()
    }
}

impl Program {
    fn obey(&mut self, output: egui::PlatformOutput) {
        page::set_cursor(events::cursor_name(output.cursor_icon));
        for command in output.commands {
            if let OutputCommand::CopyText(text) = command {
                page::copy(&text);
            }
        }
        let named = |(_, node): (_, egui::accesskit::Node)| {
            let (name, at) = (node.label().or(node.value())?.to_owned(), node.bounds()?);
            Some((
                name,
                Rect::from_x_y_ranges(at.x0 as f32..=at.x1 as f32, at.y0 as f32..=at.y1 as f32),
            ))
        };
        if let Some(update) = output.accesskit_update {
            self.widgets = update.nodes.into_iter().filter_map(named).collect();
        }
    }
}

fn obey_command(command: ViewportCommand) {
    match command {
        ViewportCommand::Title(title) => page::set_title(&title),
        ViewportCommand::Fullscreen(on) => page::set_full_screen(on),
        ViewportCommand::CursorGrab(grab) => page::capture_mouse(grab != egui::CursorGrab::None),
        ViewportCommand::RequestPaste => page::ask_for_paste(),
        _ => {}
    }
}

fn new_context() -> Context {
    let context = Context::default();
    ui::install_theme(&context);
    // Zooming is the browser's business.
    context.options_mut(|options| options.zoom_with_keyboard = false);
    context
}
