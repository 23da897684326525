//! Coming back: the offer to go on from last time, and the titles that were played lately.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use egui::{Align2, Area, Button, Context, Frame, Id, Image, Label, Order, Rect, Ui, vec2};
use fiftyway_core::state::Preview;

use super::icons::Icon;
use super::states::{self, THUMBNAIL};
use super::{Desk, widgets};
use crate::host::titles;
use crate::parts::titles::Place;

/// How long the offer stays over the picture, in seconds. The File menu keeps it after that.
const LIFETIME: f64 = 20.0;
const LONGEST_NAME: usize = 56;
const COLUMNS: usize = 3;

/// The offer over the picture.
#[derive(Default)]
pub(super) struct Offer {
    place: Option<Arc<Place>>,
    /// When it goes, by egui's clock.
    until: f64,
}

impl Offer {
    /// Draws it at the foot of `area`, if it is due.
    pub(super) fn show(&mut self, context: &Context, desk: &mut Desk, area: Rect) {
        let (id, now) = (Id::unique("going on"), context.time());
        if self.place != desk.status.place {
            (self.place, self.until) = (desk.status.place.clone(), now + LIFETIME);
            let preview = self.place.as_ref().and_then(|place| Preview::parse(&place.state).ok());
            let picture = preview.map(|preview| states::texture(context, &preview));
            context.data_mut(|data| data.insert_temp(id, picture));
        }
        let Some(place) = self.place.clone().filter(|_| now < self.until) else { return };
        context.request_repaint_after(Duration::from_secs_f64(self.until - now));
        let picture: Option<egui::TextureHandle> =
            context.data(|data| data.get_temp(id)).unwrap_or_default();
        let contents = |ui: &mut Ui| {
            ui.set_width(THUMBNAIL.x);
            widgets::row(
                ui,
                |ui| drop(ui.label(&place.title.name)),
                |ui| {
                    if Icon::Close.button(ui, "Start afresh").clicked() {
                        self.until = now;
                    }
                },
            );
            if let Some(picture) = picture {
                ui.add(Image::new((picture.id(), THUMBNAIL)).corner_radius(4));
            }
            if ui.add_sized([THUMBNAIL.x, 26.0], widgets::enter_key("Go on from here")).clicked() {
                go_on(desk);
            }
        };
        let shown = Area::new(id)
            .order(Order::Middle)
            .pivot(Align2::RIGHT_BOTTOM)
            .fixed_pos(area.right_bottom() - vec2(12.0, 12.0))
            .show(context, |ui| Frame::popup(ui.style()).inner_margin(10).show(ui, contents));
        if shown.response.contains_pointer() && self.until > now {
            self.until = self.until.max(now + LIFETIME / 4.0);
        }
    }
}

pub(super) fn go_on(desk: &mut Desk) {
    if let Some(place) = desk.status.place.clone() {
        let news = format!("Back where you left {}", place.title.name);
        states::jump(desk, news, move |session| {
            session.enter_state(&place.state, Some(place.title.clone()), "")
        });
    }
}

/// The recent files: first, as pictures, those that are titles with a place.
pub(super) fn show_recent(ui: &mut Ui, desk: &mut Desk) {
    let played = played(ui);
    let place_of = |path: &PathBuf| played.iter().find(|(own, _)| own == path);
    let recent = desk.settings.recent.clone();
    let pictured: Vec<_> = recent.iter().filter_map(place_of).collect();
    let mut chosen = None;
    for row in pictured.chunks(COLUMNS) {
        ui.horizontal(|ui| {
            for (path, place) in row {
                if ui.vertical(|ui| show_picture(ui, path, place)).inner {
                    chosen = Some(path);
                }
            }
        });
    }
    for path in recent.iter().filter(|path| place_of(path).is_none()) {
        let row = ui.button(widgets::shorten(&widgets::file_name(path), LONGEST_NAME));
        if row.on_hover_text(path.display().to_string()).clicked() {
            chosen = Some(path);
        }
    }
    if let Some(path) = chosen {
        desk.open(path.clone());
    }
    ui.separator();
    if ui.button("Clear the list").clicked() {
        desk.settings.recent.clear();
    }
}

/// Returns whether it was clicked.
fn show_picture(ui: &mut Ui, path: &Path, place: &Path) -> bool {
    let name = widgets::file_name(path);
    ui.spacing_mut().button_padding = vec2(3.0, 3.0);
    ui.set_width(THUMBNAIL.x + 6.0);
    let button = match states::card(ui, place) {
        Ok((texture, _)) => Button::image(Image::new((texture.id(), THUMBNAIL)).corner_radius(4)),
        Err(_) => Button::new("").min_size(THUMBNAIL),
    };
    let button = ui.add(button).accessible_name(&name);
    ui.vertical_centered(|ui| ui.add(Label::new(&name).truncate()));
    button.on_hover_text(path.display().to_string()).clicked()
}

/// Each played title's file, and that of its place. They are read when the menu opens.
fn played(ui: &Ui) -> Vec<(PathBuf, PathBuf)> {
    let (id, pass) = (Id::unique("played titles"), ui.cumulative_pass_nr());
    let kept = ui.data(|data| data.get_temp::<(u64, Vec<_>)>(id));
    let list = kept.filter(|&(shown, _)| shown + 1 >= pass).map_or_else(
        || titles::played().into_iter().filter_map(|(it, place)| Some((it.path?, place))).collect(),
        |(_, list)| list,
    );
    ui.data_mut(|data| data.insert_temp(id, (pass, list.clone())));
    list
}
