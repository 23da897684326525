//! The printer's paper, as it is printed on.

use egui::{
    Align, Button, Color32, ColorImage, Popup, Rect, Role, ScrollArea, Sense, TextureHandle,
    TextureOptions, Ui, WidgetInfo, pos2, vec2,
};

use super::icons::Icon;
use super::panel::Panel;
use super::picker::Request;
use super::{Desk, theme, widgets};
use crate::desktop::emulation::Watch;
use crate::formats::printing::{Picture, Preview};
use crate::host::paper::Paper;

const FORMATS: [(&str, &str); 3] = [("PDF", "pdf"), ("PNG", "png"), ("text", "txt")];
/// A long printout is caught up with by this many bytes a picture, so that the window stays alive.
const AT_ONCE: usize = 4096;
const STOCK: Color32 = theme::LEGEND;

pub(super) struct Printout {
    paper: Watch<Option<Paper>>,
    preview: Preview,
    /// How much of the paper the preview has.
    seen: usize,
    /// The page that the user has turned back to.
    turned_to: Option<usize>,
    /// The page that is on show, and its picture.
    shown: Option<(usize, TextureHandle)>,
}

impl Printout {
    pub(super) fn new(desk: &Desk) -> Self {
        let paper = desk.emulation.watch(|session| session.printer.paper.clone());
        Self { paper, preview: Preview::default(), seen: 0, turned_to: None, shown: None }
    }

    fn catch_up(&mut self, ui: &Ui, paper: &Paper) {
        let fresh = paper.read(self.seen, AT_ONCE);
        if !fresh.is_empty() {
            self.seen += fresh.len();
            self.preview.print(&fresh);
            self.shown.take_if(|_| self.turned_to.is_none());
            ui.request_repaint();
        }
    }

    fn show_buttons(&mut self, ui: &mut Ui, desk: &mut Desk, paper: &Paper) {
        ui.horizontal_wrapped(|ui| {
            for (name, ending) in FORMATS {
                if ui.add_enabled(self.seen > 0, Button::new(format!("Save as {name}"))).clicked() {
                    let request = Request::save("Save the printout", format!("printout.{ending}"));
                    let paper = paper.clone();
                    desk.pick(request, |desk, path| {
                        desk.save_in_background(move || paper.save(&path).map(|()| path));
                    });
                }
            }
            let tear = ui.add_enabled(self.seen > 0, Button::new("Tear off…"));
            let question = Popup::menu(&tear).style(theme::menu_style);
            let answer = question.show(|ui| ui.button("Throw the printout away").clicked());
            if answer.is_some_and(|answer| answer.inner) {
                paper.tear_off();
                *self = Self::new(desk);
            }
        });
    }

    /// Returns the page to show, which is the last unless the user has turned back.
    fn show_page_number(&mut self, ui: &mut Ui) -> Option<usize> {
        let (first, last) = (self.preview.pages().next()?, self.preview.pages().next_back()?);
        let mut page = self.turned_to.map_or(last, |page| page.clamp(first, last));
        if last > 0 {
            ui.horizontal(|ui| {
                page -= usize::from(Icon::Up.button(ui, "Previous page").clicked() && page > first);
                page += usize::from(Icon::Down.button(ui, "Next page").clicked() && page < last);
                ui.label(format!("Page {} of {}", page + 1, last + 1));
            });
        }
        self.turned_to = (page < last).then_some(page);
        Some(page)
    }

    fn show_page(&mut self, ui: &mut Ui, page: usize) {
        let Some(picture) = self.preview.page(page) else { return };
        let is_new =
            self.shown.take_if(|(shown, _)| *shown != page).is_some() || self.shown.is_none();
        let (_, texture) = self.shown.get_or_insert_with(|| {
            let size = [Picture::WIDTH, picture.pixels.len() / Picture::WIDTH];
            let image = ColorImage::from_gray(size, &picture.pixels);
            (page, ui.load_texture("paper", image, TextureOptions::LINEAR))
        });
        let scale = ui.available_width() / Picture::WIDTH as f32;
        let size = vec2(Picture::WIDTH as f32, picture.height as f32) * scale;
        let (sheet, response) = ui.allocate_exact_size(size, Sense::hover());
        response.widget_info(|| WidgetInfo::labeled(Role::Image, true, "The printed page"));
        let inked = Rect::from_min_size(sheet.min, texture.size_vec2() * scale);
        ui.painter().rect_filled(sheet, 0, STOCK);
        let whole = Rect::from_min_max(pos2(0.0, 0.0), pos2(1.0, 1.0));
        ui.painter().image(texture.id(), inked, whole, STOCK);
        if is_new && self.turned_to.is_none() {
            let head = inked.with_min_y(inked.bottom()).expand2(vec2(0.0, 20.0));
            ui.scroll_to_rect(head, Some(Align::BOTTOM));
        }
    }
}

impl Panel for Printout {
    fn show(&mut self, ui: &mut Ui, desk: &mut Desk) {
        let Some(paper) = self.paper.get().and_then(|paper| Option::clone(&paper)) else { return };
        self.catch_up(ui, &paper);
        self.show_buttons(ui, desk, &paper);
        if paper.has_run_out() {
            ui.colored_label(theme::GOLD, "The paper has run out. Tear it off to go on.");
        }
        if let Some(page) = self.show_page_number(ui) {
            let room = ui.clip_rect().bottom() - ui.cursor().top() - 4.0;
            ScrollArea::vertical().max_height(room).show(ui, |ui| self.show_page(ui, page));
        } else {
            widgets::hint(ui, "The paper is blank. Try PRINT #8,\"Hello\", or LIST #8.");
        }
    }
}
