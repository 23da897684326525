//! What each action does. The panels that do the work may name actions, so this is apart from those.

use anyhow::Context as _;
use egui::{Context, Event, ViewportCommand};

use super::actions::{Action, action_for};
use super::picker::Request;
use super::{Desk, captures, debugger, places, states};
use crate::desktop::emulation::Worker;
use crate::desktop::input::FIRE_KEY;
use crate::host::IN_BROWSER;

const OPENABLE: &[&str] = &[
    "dsk",
    "hfe",
    "ipf",
    "scp",
    "cdt",
    "tzx",
    "csw",
    "wav",
    "cpr",
    "sna",
    states::EXTENSION,
    "rom",
    "bas",
    "txt",
    "bin",
    "zip",
    "7z",
    "gz",
    "m3u",
    "m3u8",
];

pub(super) fn obey_shortcuts(context: &Context, desk: &mut Desk) {
    let editing = context.text_edit_focused();
    for event in context.input(|input| input.events.clone()) {
        match event {
            Event::Key { key, pressed: true, repeat, modifiers, .. } => {
                let action = action_for(modifiers, key, &desk.tools);
                let repeats = |action: &Action| matches!(action, Action::Step | Action::Debug(_));
                if let Some(action) = action.filter(|action| !repeat || repeats(action)) {
                    action.perform(context, desk);
                }
            }
            Event::Copy if !editing => Action::CopyScreen.perform(context, desk),
            Event::Paste(text) if !editing => {
                desk.emulation.run(move |session| {
                    session.titles.places.touch();
                    session.typist.type_text(&text).context("cannot paste")
                });
            }
            _ => {}
        }
    }
}

impl Action {
    pub(super) fn perform(self, context: &Context, desk: &mut Desk) {
        let on = !self.is_on(context, desk);
        match self {
            Self::Open => desk.pick(Request::open("Open a file", OPENABLE), Desk::open),
            Self::SaveState => states::save(desk),
            Self::LoadLastState => states::load_last(desk),
            Self::UndoLoad => states::undo_load(desk),
            Self::GoOn => places::go_on(desk),
            Self::SaveSnapshot => captures::save_snapshot(desk),
            Self::Screenshot => captures::save_screenshot(desk),
            // A page cannot wait for the picture to come back from the GPU.
            Self::MonitorScreenshot if IN_BROWSER => captures::save_screenshot(desk),
            Self::MonitorScreenshot => captures::save_monitor_screenshot(desk),
            Self::Record => captures::record(desk, on),
            Self::Quit => desk.quit(),
            Self::Reset => desk.emulation.control(|worker| {
                worker.session.reset();
                worker.paused = false;
            }),
            Self::PowerCycle => desk.emulation.control(|worker| {
                worker.session.power_cycle();
                worker.paused = false;
            }),
            Self::Pause => desk.emulation.control(|worker| worker.paused ^= true),
            Self::Step => desk.emulation.control(Worker::step),
            Self::Turbo => desk.emulation.control(|worker| worker.turbo ^= true),
            Self::Rewind => {}
            Self::FullScreen => context.send_viewport_cmd(ViewportCommand::Fullscreen(on)),
            Self::Mute => desk.settings.sound.muted = on,
            Self::Paste => context.send_viewport_cmd(ViewportCommand::RequestPaste),
            Self::CopyScreen => captures::copy_screen(context, desk),
            Self::Keyboard => desk.settings.window.on_screen_keyboard = on,
            Self::CursorJoystick => {
                desk.settings.input.cursor_joystick = on;
                desk.tell(if on {
                    format!("The cursor keys are the joystick, and {FIRE_KEY} fires")
                } else {
                    "The cursor keys are cursor keys again".into()
                });
            }
            Self::CaptureMouse => desk.mouse_captured = on,
            Self::Show(tab) => desk.tab = on.then_some(tab),
            Self::Use(tool) => desk.tools.toggle(tool),
            Self::Debug(way) => debugger::obey_key(context, desk, way),
        }
    }
}
