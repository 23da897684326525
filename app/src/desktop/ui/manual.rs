//! The manual, and a board's own help.

mod pages;
mod text;

use egui::{Button, Context, ScrollArea, Ui};
use fiftyway_loader::Kind;

use super::desk::Dialog;
use super::{Desk, widgets};
use crate::formats::markdown::{self, Block};

const CONTENTS_WIDTH: f32 = 150.0;

pub(super) struct Manual {
    title: String,
    has_contents: bool,
    page: Page,
    /// The pages that links have led away from.
    behind: Vec<Page>,
}

struct Page {
    /// Its place in the manual, from which its links start.
    path: String,
    blocks: Vec<Block>,
    /// The heading to scroll to.
    anchor: Option<String>,
}

impl Page {
    fn new(path: &str, text: &str) -> Self {
        Self { path: path.to_owned(), blocks: markdown::parse(text), anchor: None }
    }

    /// Where a link on the page at `from` leads, if that is in the manual.
    fn linked(from: &str, link: &str) -> Option<Self> {
        let (path, text, anchor) = pages::follow(from, link)?;
        Some(Self { anchor: anchor.map(str::to_owned), ..Self::new(&path, text) })
    }
}

impl Manual {
    pub(super) fn new() -> Self {
        let [(path, _, text), ..] = pages::CHAPTERS;
        let page = Page::new(path, text);
        Self { title: "Manual".into(), has_contents: true, page, behind: Vec::new() }
    }

    /// The board's help, and then the listing of its example.
    pub(super) fn of_board(kind: &Kind) -> Self {
        let guide = kind.guide();
        let help = if guide.help.is_empty() { kind.description() } else { &guide.help };
        let mut page = Page::new(&format!("boards/{}.md", kind.id()), help);
        // The dialog has the board's name for its title.
        if matches!(page.blocks.first(), Some(Block::Heading(1, _))) {
            page.blocks.remove(0);
        }
        if let Some(example) = &guide.example {
            page.blocks.push(Block::Heading(2, "The example".into()));
            page.blocks.push(Block::Code(example.listing.trim_end().into()));
        }
        Self { title: kind.name().into(), has_contents: false, page, behind: Vec::new() }
    }

    fn turn_to(&mut self, page: Page) {
        self.behind.push(std::mem::replace(&mut self.page, page));
    }

    fn show_contents(&mut self, ui: &mut Ui) {
        ui.set_width(CONTENTS_WIDTH);
        ui.spacing_mut().item_spacing.y = 1.0;
        ui.with_layout(egui::Layout::top_down_justified(egui::Align::LEFT), |ui| {
            for (path, title, text) in pages::CHAPTERS {
                if ui.add(Button::selectable(self.page.path == path, title)).clicked() {
                    self.turn_to(Page::new(path, text));
                }
            }
        });
    }

    fn show_page(&mut self, ui: &mut Ui) {
        let Page { path, blocks, anchor } = &mut self.page;
        let leads_somewhere = |link: &str| pages::follow(path, link).is_some();
        let clicked = text::show(ui, blocks, anchor.take().as_deref(), &leads_somewhere);
        if let Some(page) = clicked.and_then(|link| Page::linked(path, &link)) {
            self.turn_to(page);
        }
    }
}

impl Dialog for Manual {
    fn show(&mut self, context: &Context, _: &mut Desk) -> bool {
        let width = if self.has_contents { 900.0 } else { 720.0 };
        !widgets::dialog(context, &self.title.clone(), width, |ui| {
            let height = context.content_rect().height() - 170.0;
            let column = |id: (&str, usize)| {
                ScrollArea::vertical().id_salt(id).min_scrolled_height(height).max_height(height)
            };
            ui.horizontal_top(|ui| {
                if self.has_contents {
                    column(("contents", 0)).show(ui, |ui| ui.vertical(|ui| self.show_contents(ui)));
                }
                let page = column((&self.page.path, self.behind.len())).auto_shrink(false);
                page.show(ui, |ui| ui.vertical(|ui| self.show_page(ui)));
            });
            widgets::footer(ui, |ui| {
                if ui.add(widgets::enter_key("Close")).clicked() {
                    ui.close();
                }
                if let Some(page) = self.behind.pop_if(|_| ui.button("Back").clicked()) {
                    self.page = page;
                }
            });
        })
    }
}
