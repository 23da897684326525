//! Where panels appear: one at a time beside the monitor, or as tool windows over it.

use egui::{Frame, Margin, RichText, ScrollArea, Ui, Window};

use super::analyser::{self, Analyser};
use super::debugger::{self, Debugger};
use super::icons::Icon;
use super::{Desk, display, media, rack, roms, states, theme, widgets};

const SIDE_WIDTH: f32 = 350.0;

/// A view of the machine. It is made when it is opened and dropped when it is closed, so the
/// [`Watch`](crate::emulation::Watch) that feeds it costs nothing in between.
pub(crate) trait Panel {
    fn show(&mut self, ui: &mut Ui, desk: &mut Desk);
}

/// An entry of the Tools menu.
pub(super) struct Tool {
    pub(super) name: &'static str,
    /// Its window's first size, in points.
    size: [f32; 2],
    open: fn(&mut Desk) -> Box<dyn Panel>,
}

pub(super) const TOOLS: &[Tool] = &[
    Tool { name: debugger::NAME, size: [940.0, 560.0], open: |desk| Box::new(Debugger::new(desk)) },
    Tool { name: analyser::NAME, size: [940.0, 660.0], open: |desk| Box::new(Analyser::new(desk)) },
    Tool { name: "Messages", size: [480.0, 200.0], open: |_| Box::new(MessageLog) },
];

struct MessageLog;

impl Panel for MessageLog {
    fn show(&mut self, ui: &mut Ui, desk: &mut Desk) {
        desk.messages.show_log(ui);
    }
}

/// The panels that go beside the monitor.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Tab {
    Media,
    Roms,
    Rack,
    States,
    Display,
}

impl Tab {
    pub(super) const ALL: [Self; 5] =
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
            Self::Media => ("Drives and tape", "Drives, tape and printer…", Icon::Disc),
            Self::Roms => ("ROM slots", "ROM slots…", Icon::Chip),
            Self::Rack => ("Expansion rack", "Boards…", Icon::Board),
            Self::States => ("Saved states", "Saved states…", Icon::Clock),
            Self::Display => ("Monitor", "Adjust the picture…", Icon::Monitor),
        }
    }

    fn open(self, desk: &Desk) -> Box<dyn Panel> {
        match self {
            Self::Media => Box::new(media::Media::new(desk)),
            Self::Roms => Box::new(roms::Roms::new(desk)),
            Self::Rack => Box::new(rack::Rack::new(desk)),
            Self::States => Box::<states::States>::default(),
            Self::Display => Box::new(display::Display),
        }
    }
}

/// The panels that are open.
#[derive(Default)]
pub(super) struct Panels {
    side: Option<(Tab, Box<dyn Panel>)>,
    tools: Vec<(&'static str, Box<dyn Panel>)>,
}

impl Panels {
    pub(super) fn show(&mut self, ui: &mut Ui, desk: &mut Desk) {
        self.show_side(ui, desk);
        self.tools.retain(|(name, _)| desk.tools.contains(name));
        for tool in TOOLS {
            if desk.tools.contains(&tool.name) {
                self.show_tool(ui, desk, tool);
            }
        }
    }

    fn show_side(&mut self, ui: &mut Ui, desk: &mut Desk) {
        self.side.take_if(|(open, _)| desk.tab != Some(*open));
        let Some(tab) = desk.tab else { return };
        let (_, panel) = self.side.get_or_insert_with(|| (tab, tab.open(desk)));
        let frame = Frame::new().fill(theme::PANEL).inner_margin(Margin::symmetric(12, 10));
        let side = egui::Panel::right("side").exact_size(SIDE_WIDTH).resizable(false);
        side.frame(frame).show(ui, |ui| {
            widgets::row(
                ui,
                |ui| drop(ui.label(RichText::new(tab.title()).size(18.0))),
                |ui| {
                    if Icon::Close.button(ui, "Close the panel").clicked() {
                        desk.tab = None;
                    }
                },
            );
            ui.add_space(2.0);
            let scroll = ScrollArea::vertical().id_salt(tab.title()).auto_shrink(false);
            scroll.show(ui, |ui| panel.show(ui, desk));
        });
    }

    fn show_tool(&mut self, ui: &Ui, desk: &mut Desk, tool: &Tool) {
        let place = self.tools.iter().position(|(name, _)| *name == tool.name);
        let (_, panel) = match place {
            Some(place) => &mut self.tools[place],
            None => self.tools.push_mut((tool.name, (tool.open)(desk))),
        };
        let mut open = true;
        let window = Window::new(RichText::new(tool.name).size(15.0)).open(&mut open);
        let window = window.default_size(tool.size).default_pos([24.0, 56.0]);
        window.show(ui.ctx(), |ui| panel.show(ui, desk));
        if !open {
            desk.tools.retain(|&name| name != tool.name);
        }
    }
}
