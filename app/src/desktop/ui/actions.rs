//! The commands that have a name, and perhaps a shortcut.
//!
//! The CPC has a use for CONTROL with any key, so shortcuts are the host's function keys, and
//! Ctrl+Shift with a few letters as in a terminal.

use egui::{Context, Key, KeyboardShortcut, Modifiers};
use fiftyway_core::debug::{Back, Goal};

use super::Desk;
use super::tabs::{Tab, Tool, Tools};
use crate::parts::debugger::Move;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Action {
    Open,
    SaveState,
    LoadLastState,
    UndoLoad,
    GoOn,
    SaveSnapshot,
    Screenshot,
    MonitorScreenshot,
    Record,
    Quit,
    Reset,
    PowerCycle,
    Pause,
    Step,
    Turbo,
    /// Lasts while its key is held.
    Rewind,
    FullScreen,
    Mute,
    Paste,
    CopyScreen,
    Keyboard,
    CursorJoystick,
    CaptureMouse,
    Show(Tab),
    Use(Tool),
    Debug(Move),
}

const PLAIN: Modifiers = Modifiers::NONE;
const SHIFT: Modifiers = Modifiers::SHIFT;
const CTRL_SHIFT: Modifiers = Modifiers::COMMAND.plus(SHIFT);

const SHORTCUTS: &[(Modifiers, Key, Action)] = &[
    (PLAIN, Key::F1, Action::Keyboard),
    (SHIFT, Key::F1, Action::CursorJoystick),
    (PLAIN, Key::F2, Action::Open),
    (SHIFT, Key::F2, Action::Show(Tab::Media)),
    (PLAIN, Key::F3, Action::Show(Tab::Roms)),
    (SHIFT, Key::F3, Action::Mute),
    (PLAIN, Key::F4, Action::Show(Tab::Rack)),
    (SHIFT, Key::F4, Action::CaptureMouse),
    (PLAIN, Key::F5, Action::SaveState),
    (PLAIN, Key::F6, Action::Show(Tab::States)),
    (PLAIN, Key::F7, Action::LoadLastState),
    (PLAIN, Key::F8, Action::Rewind),
    (PLAIN, Key::F9, Action::Pause),
    (SHIFT, Key::F9, Action::Step),
    (PLAIN, Key::F10, Action::Turbo),
    (PLAIN, Key::F11, Action::FullScreen),
    (SHIFT, Key::F11, Action::Show(Tab::Display)),
    (PLAIN, Key::F12, Action::Screenshot),
    (SHIFT, Key::F12, Action::MonitorScreenshot),
    (CTRL_SHIFT, Key::R, Action::Reset),
    (CTRL_SHIFT, Key::C, Action::CopyScreen),
    (CTRL_SHIFT, Key::V, Action::Paste),
    (CTRL_SHIFT, Key::D, Action::Use(Tool::Debugger)),
    (CTRL_SHIFT, Key::P, Action::Use(Tool::Profiler)),
    (CTRL_SHIFT, Key::B, Action::Use(Tool::Analyser)),
    (CTRL_SHIFT, Key::ArrowRight, Action::Debug(Move::Step(Goal::Into))),
    (CTRL_SHIFT, Key::ArrowDown, Action::Debug(Move::Step(Goal::Over))),
    (CTRL_SHIFT, Key::ArrowLeft, Action::Debug(Move::Step(Goal::Out))),
    (CTRL_SHIFT, Key::ArrowUp, Action::Debug(Move::Back(Back::Instruction))),
];

/// Whether this key is the interface's, and not the CPC's.
pub(super) fn is_shortcut(modifiers: Modifiers, key: Key, tools: &Tools) -> bool {
    (Key::F1..=Key::F12).contains(&key) || action_for(modifiers, key, tools).is_some()
}

/// The shortcut that needs most of the held modifiers: a game may have one of them down. It may
/// even have both, with a cursor key, so those step only while the debugger is open.
pub(super) fn action_for(held: Modifiers, key: Key, tools: &Tools) -> Option<Action> {
    let possible = |&&(needed, own, _): &&_| own == key && !held.alt && held.contains(needed);
    let action = SHORTCUTS.iter().rfind(possible).map(|&(.., action)| action);
    action.filter(|action| !matches!(action, Action::Debug(_)) || tools.is_open(Tool::Debugger))
}

pub(super) fn is_full_screen(context: &Context) -> bool {
    context.input(|input| input.viewport().fullscreen) == Some(true)
}

impl Action {
    pub(super) fn label(self) -> &'static str {
        match self {
            Self::Open => "Open…",
            Self::SaveState => "Save state",
            Self::LoadLastState => "Load last state",
            Self::UndoLoad => "Undo loading a state",
            Self::GoOn => "Go on from last time",
            Self::SaveSnapshot => "Save SNA snapshot…",
            Self::Screenshot => "Screenshot",
            Self::MonitorScreenshot => "Screenshot of the monitor",
            Self::Record => "Record sound…",
            Self::Quit => "Quit",
            Self::Reset => "Reset",
            Self::PowerCycle => "Switch off and on",
            Self::Pause => "Pause",
            Self::Step => "Next frame",
            Self::Turbo => "Turbo",
            Self::Rewind => "Rewind",
            Self::FullScreen => "Full screen",
            Self::Mute => "Mute",
            Self::Paste => "Paste text",
            Self::CopyScreen => "Copy screen as text",
            Self::Keyboard => "On-screen keyboard",
            Self::CursorJoystick => "Cursor keys as joystick",
            Self::CaptureMouse => "Capture mouse",
            Self::Show(tab) => tab.menu_label(),
            Self::Use(tool) => tool.name(),
            Self::Debug(Move::Run) => "Continue",
            Self::Debug(Move::Step(Goal::Over)) => "Step over",
            Self::Debug(Move::Step(Goal::Out)) => "Step out",
            Self::Debug(Move::Step(Goal::To(_))) => "Run to cursor",
            Self::Debug(Move::Step(_)) => "Step",
            Self::Debug(Move::Back(Back::Breakpoint)) => "Run back",
            Self::Debug(Move::Back(_)) => "Step back",
        }
    }

    pub(super) fn shortcut(self) -> Option<KeyboardShortcut> {
        let own = SHORTCUTS.iter().find(|&&(.., action)| action == self);
        own.map(|&(modifiers, key, _)| KeyboardShortcut::new(modifiers, key))
    }

    /// The shortcut as this platform writes it, or nothing.
    pub(super) fn keys(self, context: &Context) -> String {
        self.shortcut().map(|shortcut| context.format_shortcut(&shortcut)).unwrap_or_default()
    }

    /// Whether what it switches is on.
    pub(super) fn is_on(self, context: &Context, desk: &Desk) -> bool {
        match self {
            Self::Record => desk.status.recording,
            Self::Pause => desk.status.paused,
            Self::Turbo => desk.status.turbo,
            Self::Rewind => desk.rewinding,
            Self::FullScreen => is_full_screen(context),
            Self::Mute => desk.settings.sound.muted,
            Self::Keyboard => desk.settings.window.on_screen_keyboard,
            Self::CursorJoystick => desk.settings.input.cursor_joystick,
            Self::CaptureMouse => desk.mouse_captured,
            Self::Show(tab) => desk.tab == Some(tab),
            Self::Use(tool) => desk.tools.is_open(tool),
            _ => false,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn shortcuts_leave_the_cpc_its_keys() {
        let is_free = |held, key| !is_shortcut(held, key, &Tools::default());
        for &key in Key::ALL.iter().filter(|key| !(Key::F1..=Key::F12).contains(key)) {
            assert!([PLAIN, SHIFT, Modifiers::COMMAND].iter().all(|&held| is_free(held, key)));
        }
        assert!(is_free(CTRL_SHIFT, Key::ArrowRight));
    }

    #[test]
    fn each_shortcut_reaches_its_own_action() {
        let mut tools = Tools::default();
        tools.open(Tool::Debugger);
        for &(modifiers, key, action) in SHORTCUTS {
            assert_eq!(action_for(modifiers, key, &tools), Some(action));
        }
        assert_eq!(action_for(Modifiers::COMMAND, Key::F5, &tools), Some(Action::SaveState));
    }
}
