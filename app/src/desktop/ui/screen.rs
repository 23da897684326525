//! The room left for the monitor: the mouse over it, files dropped on it, and signs shown on it.

use egui::{
    Align2, Area, Context, CursorGrab, CursorIcon, Event, FontId, Frame, Id, Order, PointerButton,
    Pos2, Rect, Response, RichText, Sense, Stroke, StrokeKind, Ui, Vec2, ViewportCommand, vec2,
};

use super::actions::{self, Action};
use super::{Desk, theme};
use crate::desktop::emulation::Status;
use crate::desktop::{crt, input};

/// In full screen, a pointer that has rested for this many seconds is hidden.
const POINTER_REST: f32 = 2.0;
const DOCK_GRIP: f32 = 12.0;
const BUTTONS: [PointerButton; 3] =
    [PointerButton::Primary, PointerButton::Secondary, PointerButton::Middle];
/// Each platform offers one of the two.
const GRAB: CursorGrab =
    if cfg!(target_os = "macos") { CursorGrab::Locked } else { CursorGrab::Confined };

#[derive(Default)]
pub(super) struct Screen {
    /// The place and buttons that the machine last heard of.
    mouse: (Option<(u16, u16)>, u8),
    /// Motion too small to have been passed on.
    remainder: Vec2,
    grabbed: bool,
}

/// `room`, which is in points, in the window's own pixels.
pub(crate) fn viewport(room: Rect, pixels_per_point: f32) -> crt::Viewport {
    let [min, max] = [room.min, room.max].map(|corner| (corner * pixels_per_point).round());
    let size = max - min;
    crt::Viewport { x: min.x as u32, y: min.y as u32, width: size.x as u32, height: size.y as u32 }
}

impl Screen {
    pub(super) fn show(&mut self, ui: &mut Ui, desk: &mut Desk) -> Rect {
        let room = ui.available_rect_before_wrap();
        // The edge of the tools' dock must stay within the mouse's reach.
        let margin = if desk.tools.front().is_some() { DOCK_GRIP } else { 0.0 };
        let glass = ui.allocate_rect(room.shrink(margin), Sense::CLICK | Sense::DRAG);
        self.capture(ui, desk);
        self.follow_mouse(&glass, room, desk);
        follow_rewind(ui, desk);
        take_dropped_files(ui, desk, room);
        show_sign(ui, desk, room);
        show_shader_error(ui, desk, room);
        if glass.hovered() && actions::is_full_screen(ui) {
            match POINTER_REST - ui.input(|input| input.pointer.time_since_last_movement()) {
                left if left > 0.0 => ui.request_repaint_after_secs(left),
                _ => ui.set_cursor_icon(CursorIcon::None),
            }
        }
        room
    }

    /// While the mouse is the CPC's, a sheet over the whole window keeps clicks from the interface.
    fn capture(&mut self, context: &Context, desk: &mut Desk) {
        desk.mouse_captured &= context.input(|input| input.focused) && !desk.is_asking();
        if std::mem::replace(&mut self.grabbed, desk.mouse_captured) != desk.mouse_captured {
            let grab = if self.grabbed { GRAB } else { CursorGrab::None };
            context.send_viewport_cmd(ViewportCommand::CursorGrab(grab));
            if self.grabbed {
                desk.tell(format!("{} frees the mouse", Action::CaptureMouse.keys(context)));
            }
        }
        if self.grabbed {
            let sheet =
                Area::new(Id::unique("captured")).order(Order::Tooltip).fixed_pos(Pos2::ZERO);
            sheet.show(context, |ui| ui.allocate_rect(context.content_rect(), Sense::CLICK));
            context.set_cursor_icon(CursorIcon::None);
        }
    }

    fn follow_mouse(&mut self, glass: &Response, room: Rect, desk: &Desk) {
        let scale = glass.ctx.pixels_per_point();
        let ours = self.grabbed || glass.hovered() || glass.dragged();
        let place_of = |pointer: Pos2| {
            let viewport = viewport(room, scale);
            let [x, y] =
                crt::pointer_to_frame((pointer * scale).into(), viewport, &desk.settings.display)?;
            // A screenshot has two rows for each line.
            Some((x as u16, (2.0 * y) as u16))
        };
        let (place, pressed, held, moved) = glass.ctx.input(|input| {
            let bits = |test: &dyn Fn(PointerButton) -> bool| -> u8 {
                (0..).zip(BUTTONS).map(|(bit, button)| u8::from(ours && test(button)) << bit).sum()
            };
            let raw = input.events.iter().filter_map(|event| match event {
                Event::MouseMoved(motion) => Some(*motion),
                _ => None,
            });
            (
                input.pointer.hover_pos().filter(|_| ours).and_then(place_of),
                bits(&|button| input.pointer.button_pressed(button)),
                bits(&|button| input.pointer.button_down(button)),
                if self.grabbed {
                    raw.fold(Vec2::ZERO, |a, b| a + b)
                } else {
                    input.pointer.delta()
                },
            )
        });
        self.remainder += if ours { moved } else { Vec2::ZERO };
        // A click may begin and end between two pictures of the window.
        for buttons in [pressed | held, held] {
            let whole = self.remainder.round();
            self.remainder -= whole;
            let motion = (whole.x as i32, whole.y as i32);
            if std::mem::replace(&mut self.mouse, (place, buttons)) != self.mouse
                || motion != (0, 0)
            {
                desk.emulation.input(input::Event::Mouse { place, buttons, motion });
            }
        }
    }
}

fn follow_rewind(context: &Context, desk: &mut Desk) {
    let key = Action::Rewind.shortcut().map(|shortcut| shortcut.logical_key);
    let key_held =
        context.input(|input| input.focused && key.is_some_and(|key| input.key_down(key)));
    let held = std::mem::take(&mut desk.rewind_held) || key_held && !desk.is_asking();
    if std::mem::replace(&mut desk.rewinding, held) != held {
        desk.emulation.control(move |worker| worker.rewinding = held);
    }
}

fn take_dropped_files(ui: &Ui, desk: &mut Desk, room: Rect) {
    let (dropped, hovering) =
        ui.input(|input| (input.raw.dropped_files.clone(), !input.raw.hovered_files.is_empty()));
    if !dropped.is_empty() && !desk.is_asking() {
        desk.open_all(dropped.iter().map(|file| file.path().to_owned()).collect());
    }
    if hovering && !desk.is_asking() {
        let (fill, edge) = (theme::PANEL.gamma_multiply(0.85), Stroke::new(2.0, theme::BLUE));
        ui.painter().rect(room.shrink(20.0), 14, fill, edge, StrokeKind::Inside);
        let font = FontId::proportional(26.0);
        ui.painter().text(
            room.center(),
            Align2::CENTER_CENTER,
            "Drop to open",
            font,
            theme::LEGEND,
        );
    }
}

/// Says why time is not passing as usual, as a video recorder would.
fn show_sign(ui: &Ui, desk: &Desk, room: Rect) {
    let text = match &desk.status {
        Status { rewinding: Some(seconds), .. } => format!("REWIND {seconds:2} s"),
        Status { paused: true, .. } => "PAUSE".into(),
        Status { turbo: true, .. } => "TURBO".into(),
        Status { full_speed: true, .. } => "FAST".into(),
        _ => return,
    };
    let sign = ui.painter().layout_no_wrap(text, FontId::monospace(15.0), theme::LEGEND);
    let place = Align2::RIGHT_TOP.anchor_size(room.right_top() + vec2(-24.0, 18.0), sign.size());
    ui.painter().rect_filled(place.expand2(vec2(10.0, 5.0)), 6, theme::WELL.gamma_multiply(0.8));
    ui.painter().galley(place.min, sign, theme::LEGEND);
}

fn show_shader_error(context: &Context, desk: &mut Desk, room: Rect) {
    let Some(error) = &desk.shader_error else { return };
    Area::new(Id::unique("shader error")).fixed_pos(room.min + vec2(12.0, 12.0)).show(
        context,
        |ui| {
            ui.set_max_width(room.width() - 48.0);
            Frame::popup(ui.style()).inner_margin(10).stroke((1.0, theme::RED)).show(ui, |ui| {
                ui.label("The shader has an error, so the last good one stays.");
                let ink = ui.visuals().error_fg_color;
                ui.label(RichText::new(error.trim_end()).monospace().color(ink));
                if ui.button("Stop using it").clicked() {
                    desk.settings.display.shader = None;
                }
            });
        },
    );
}
