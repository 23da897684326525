//! The names of the panels and the tools, by which any part of the interface can ask for one.

use super::icons::Icon;

/// The panels that go beside the monitor.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Tab {
    Media,
    Roms,
    Rack,
    States,
    Display,
    Paper,
    Controls,
    Cheats,
    Messages,
}

impl Tab {
    /// Those with a button in the menu bar.
    pub(super) const USUAL: [Self; 5] =
        [Self::Media, Self::Roms, Self::Rack, Self::States, Self::Display];

    pub(super) fn title(self) -> &'static str {
        self.signs().0
    }

    pub(super) fn menu_label(self) -> &'static str {
        self.signs().1
    }

    pub(super) fn icon(self) -> Icon {
        self.signs().2
    }

    fn signs(self) -> (&'static str, &'static str, Icon) {
        match self {
            Self::Media => ("Drives, tape and printer", "Drives, tape and printer…", Icon::Disc),
            Self::Roms => ("ROM slots", "ROM slots…", Icon::Chip),
            Self::Rack => ("Expansion rack", "Boards…", Icon::Board),
            Self::States => ("Saved states", "Saved states…", Icon::Clock),
            Self::Display => ("Monitor", "Adjust the picture…", Icon::Monitor),
            Self::Paper => ("Printer's paper", "Printer's paper…", Icon::File),
            Self::Controls => ("Controls", "Remap keys and buttons…", Icon::Joystick),
            Self::Cheats => ("Cheats", "Cheats…", Icon::Joystick),
            Self::Messages => ("Messages", "Messages…", Icon::File),
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Tool {
    Debugger,
    Profiler,
    Analyser,
}

impl Tool {
    pub(super) const ALL: [Self; 3] = [Self::Debugger, Self::Profiler, Self::Analyser];

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Debugger => "Debugger",
            Self::Profiler => "Profiler",
            Self::Analyser => "Bus analyser",
        }
    }
}

/// Which tools are wanted. The last is in front; one that is behind goes on working.
#[derive(Default)]
pub(super) struct Tools(Vec<Tool>);

impl Tools {
    pub(super) fn is_open(&self, tool: Tool) -> bool {
        self.0.contains(&tool)
    }

    /// Leaves it behind another, if that is where it is.
    pub(super) fn open(&mut self, tool: Tool) {
        if !self.is_open(tool) {
            self.0.push(tool);
        }
    }

    /// Brings it to the front, or closes it if it is there.
    pub(super) fn toggle(&mut self, tool: Tool) {
        let in_front = self.front() == Some(tool);
        self.0.retain(|&other| other != tool);
        self.0.extend((!in_front).then_some(tool));
    }

    pub(super) fn front(&self) -> Option<Tool> {
        self.0.last().copied()
    }
}
