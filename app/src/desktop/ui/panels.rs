//! The panels that appear beside the monitor, one at a time.

use egui::{Frame, Margin, RichText, ScrollArea, Ui};

use super::icons::Icon;
use super::panel::Panel;
use super::tabs::Tab;
use super::{
    Desk, cheats, code, controls, display, media, paper, rack, roms, states, theme, widgets,
};

const SIDE_WIDTH: f32 = 350.0;
/// Print is hard to read on a page that is much narrower.
const PAPER_WIDTH: f32 = 640.0;
/// Enough for the title and a card or two.
pub(super) const LEAST_HEIGHT: f32 = 300.0;

struct MessageLog;

impl Panel for MessageLog {
    fn show(&mut self, ui: &mut Ui, desk: &mut Desk) {
        desk.messages.show_log(ui);
    }
}

/// The panel that is open.
#[derive(Default)]
pub(super) struct Side(Option<(Tab, Box<dyn Panel>)>);

impl Side {
    pub(super) fn show(&mut self, ui: &mut Ui, desk: &mut Desk) {
        self.0.take_if(|(open, _)| desk.tab != Some(*open));
        let Some(tab) = desk.tab else { return };
        let (_, panel) = self.0.get_or_insert_with(|| (tab, open(tab, desk)));
        let frame = Frame::new().fill(theme::PANEL).inner_margin(Margin::symmetric(12, 10));
        let widest = if tab == Tab::Paper { PAPER_WIDTH } else { SIDE_WIDTH };
        let width = (ui.available_width() * 0.55).clamp(SIDE_WIDTH, widest).round();
        // A sliver of the picture is of no use.
        let width = if ui.available_width() < 1.5 * width { ui.available_width() } else { width };
        let side = egui::Panel::right("side").exact_size(width).resizable(false);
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
            // Whatever is too wide is cut off, and cannot push the panel over the picture.
            let room = code::rest(ui);
            code::area(ui, "panel", room, |ui| scroll.show(ui, |ui| panel.show(ui, desk)));
        });
    }
}

fn open(tab: Tab, desk: &Desk) -> Box<dyn Panel> {
    match tab {
        Tab::Media => Box::new(media::Media::new(desk)),
        Tab::Roms => Box::new(roms::Roms::new(desk)),
        Tab::Rack => Box::new(rack::Rack::new(desk)),
        Tab::States => Box::<states::States>::default(),
        Tab::Display => Box::new(display::Display),
        Tab::Paper => Box::new(paper::Printout::new(desk)),
        Tab::Controls => Box::new(controls::Controls::new(desk)),
        Tab::Cheats => Box::new(cheats::Cheats::new(desk)),
        Tab::Messages => Box::new(MessageLog),
    }
}
