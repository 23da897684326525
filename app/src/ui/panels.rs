//! The panels that appear beside the monitor, one at a time.

use egui::{Frame, Margin, RichText, ScrollArea, Ui};

use super::icons::Icon;
use super::{Desk, display, media, rack, roms, states, theme, widgets};

const SIDE_WIDTH: f32 = 350.0;

/// A view of the machine. It is made when it is opened and dropped when it is closed, so the
/// [`Watch`](crate::emulation::Watch) that feeds it costs nothing in between.
pub(crate) trait Panel {
    fn show(&mut self, ui: &mut Ui, desk: &mut Desk);
}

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
            Self::Messages => ("Messages", "Messages…", Icon::File),
        }
    }

    fn open(self, desk: &Desk) -> Box<dyn Panel> {
        match self {
            Self::Media => Box::new(media::Media::new(desk)),
            Self::Roms => Box::new(roms::Roms::new(desk)),
            Self::Rack => Box::new(rack::Rack::new(desk)),
            Self::States => Box::<states::States>::default(),
            Self::Display => Box::new(display::Display),
            Self::Messages => Box::new(MessageLog),
        }
    }
}

/// The panel that is open.
#[derive(Default)]
pub(super) struct Side(Option<(Tab, Box<dyn Panel>)>);

impl Side {
    pub(super) fn show(&mut self, ui: &mut Ui, desk: &mut Desk) {
        self.0.take_if(|(open, _)| desk.tab != Some(*open));
        let Some(tab) = desk.tab else { return };
        let (_, panel) = self.0.get_or_insert_with(|| (tab, tab.open(desk)));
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
}
