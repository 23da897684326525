//! Saved states: each save is a new file, so that none is ever lost to a slip of the finger.

use std::cmp::Reverse;
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Context as _, Result};
use egui::{
    Button, ColorImage, Context, Id, Image, Label, RichText, TextureHandle, TextureOptions, Ui,
    vec2,
};
use fiftyway_core::state::Preview;
use web_time::SystemTime;

use super::actions::Action;
use super::desk::Dialog;
use super::icons::Icon;
use super::panel::Panel;
use super::picker::Request;
use super::{Desk, widgets};
use crate::formats::{model, names};
use crate::host::fs;
use crate::host::notice::Notice;
use crate::host::{files, titles};
use crate::session::{self, Session};

pub(super) const EXTENSION: &str = "fws";
pub(super) const THUMBNAIL: egui::Vec2 = vec2(146.0, 104.0);

#[derive(Default)]
pub(super) struct States {
    /// The value of [`Desk::states_changed`] when the folders were read, and the title's id.
    listed: Option<(u32, String)>,
    own: Vec<Saved>,
    others: Vec<Saved>,
}

struct Saved {
    path: PathBuf,
    time: SystemTime,
}

/// A state's picture and a line about it, or why there are none.
type Card = Result<(TextureHandle, String), String>;

/// The states in `folder` and in the folders that it holds, newest first.
fn list(folder: &Path) -> Vec<Saved> {
    let saved = fs::files_in(folder, 1).into_iter().filter_map(|path| {
        let time = fs::metadata(&path).ok()?.modified().ok()?;
        (path.extension()? == EXTENSION).then_some(Saved { path, time })
    });
    let mut states: Vec<Saved> = saved.collect();
    states.sort_by_key(|saved| Reverse((saved.time, saved.path.clone())));
    states
}

pub(super) fn save(desk: &mut Desk) {
    desk.with_session(
        |session| {
            let title = &session.titles.current;
            let folder = titles::state_folder(&title.id)?;
            files::create_folder(&folder)?;
            title.save()?;
            let stem = if title.is_untitled() {
                model::file_stem(session.setup().config.model)
            } else {
                names::safe_name(&title.name)
            };
            let path = files::unused(&folder.join(format!("{stem}.{EXTENSION}")));
            session.save_state(&path).map(|()| path)
        },
        |desk, path| {
            desk.states_changed += 1;
            desk.tell(format!("Saved state {}", name(&path)));
        },
    );
}

/// Loads the newest state of the running title, and never one of another.
pub(super) fn load_last(desk: &mut Desk) {
    desk.with_session(
        |session| {
            let title = &session.titles.current;
            Ok((list(&titles::state_folder(&title.id)?).into_iter().next(), title.name.clone()))
        },
        |desk, (last, title)| match last {
            Some(last) => load(desk, last.path),
            None => desk.tell(format!("No state of {title} has been saved yet")),
        },
    );
}

fn load(desk: &mut Desk, path: PathBuf) {
    let news = format!("Loaded state {}", name(&path));
    jump(desk, news, move |session| session.load_state(&path));
}

/// A second undo undoes the first.
pub(super) fn undo_load(desk: &mut Desk) {
    if let Some((title, state)) = desk.before_load.clone() {
        let restore = move |session: &mut Session| session.enter_state(&state, Some(title), "");
        jump(desk, "Back where you were before the load".into(), restore);
    }
}

/// Loads a state in a way that can be undone.
pub(super) fn jump(
    desk: &mut Desk,
    news: String,
    load: impl FnOnce(&mut Session) -> Result<()> + Send + 'static,
) {
    desk.with_session(
        |session| {
            let before = (session.titles.current.clone(), session.state().to_bytes());
            load(session).map(|()| before)
        },
        |desk, before| {
            desk.before_load = Some(before);
            desk.tell(news);
        },
    );
}

fn name(path: &Path) -> String {
    widgets::file_name(&path.with_extension(""))
}

impl Panel for States {
    fn show(&mut self, ui: &mut Ui, desk: &mut Desk) {
        let now = (desk.states_changed, desk.status.title.id.clone());
        if self.listed.as_ref() != Some(&now) {
            let folder = desk.check(files::state_folder());
            let own = titles::state_folder(&now.1).ok();
            let all = folder.iter().flat_map(|folder| list(folder));
            (self.own, self.others) = all.partition(|it| it.path.parent() == own.as_deref());
            self.listed = Some(now);
        }
        show_buttons(ui, desk);
        if self.own.is_empty() {
            let keys = [Action::SaveState, Action::LoadLastState, Action::Rewind]
                .map(|action| action.keys(ui));
            let [save, load, rewind] = keys;
            let text = format!(
                "{save} saves a state, and {load} loads this title's last. Hold {rewind} to go back in time."
            );
            widgets::hint(ui, &text);
        }
        show_states(ui, desk, &self.own);
        if !self.others.is_empty() {
            ui.add_space(6.0);
            widgets::caption(ui, "Other states");
            show_states(ui, desk, &self.others);
        }
        // The ages move on.
        ui.request_repaint_after(Duration::from_secs(30));
    }
}

fn show_states(ui: &mut Ui, desk: &mut Desk, states: &[Saved]) {
    for pair in states.chunks(2) {
        ui.columns(2, |columns| {
            for (ui, saved) in columns.iter_mut().zip(pair) {
                widgets::card_with_margin(ui, 6, |ui| saved.show(ui, desk));
            }
        });
    }
}

fn show_buttons(ui: &mut Ui, desk: &mut Desk) {
    ui.columns(2, |columns| {
        let size = [columns[0].available_width(), 28.0];
        if columns[0].add_sized(size, widgets::enter_key("Save a state")).clicked() {
            save(desk);
        }
        if columns[1].add_sized(size, Button::new("Save to a file…")).clicked() {
            let request =
                Request::save("Save a state", format!("{}.{EXTENSION}", desk.file_stem()));
            desk.pick(request, |desk, path| {
                desk.with_session(
                    |session| session.save_state(&path).map(|()| path),
                    |desk, path| {
                        desk.states_changed += 1;
                        desk.tell_saved(&path);
                    },
                );
            });
        }
    });
}

impl Saved {
    fn show(&self, ui: &mut Ui, desk: &mut Desk) {
        let name = name(&self.path);
        ui.spacing_mut().item_spacing.y = 2.0;
        ui.spacing_mut().button_padding = egui::Vec2::ZERO;
        let place = egui::Rect::from_min_size(ui.cursor().min, THUMBNAIL);
        let card = ui.is_rect_visible(place).then(|| card(ui, &self.path));
        let picture = match &card {
            Some(Ok((texture, _))) => {
                Button::image(Image::new((texture.id(), THUMBNAIL)).corner_radius(4))
            }
            Some(Err(_)) => Button::new("Unreadable"),
            None => Button::new(""),
        };
        let mut picture = ui.add_sized(THUMBNAIL, picture).accessible_name(format!("Load {name}"));
        if let Some(Ok((_, about)) | Err(about)) = &card {
            picture = picture.on_hover_text(about);
        }
        if picture.on_hover_cursor(egui::CursorIcon::PointingHand).clicked() {
            load(desk, self.path.clone());
        }
        ui.add_space(2.0);
        ui.add(Label::new(RichText::new(&name).size(13.0)).truncate());
        let age = age(self.time.elapsed().unwrap_or_default());
        widgets::row(
            ui,
            |ui| drop(ui.label(RichText::new(age).small().weak())),
            |ui| {
                if Icon::Close.button(ui, &format!("Delete {name}")).clicked() {
                    desk.ask(Deletion(self.path.clone()));
                }
            },
        );
    }
}

/// That of the state in a file. It is kept by egui, whose textures last only as long as it does.
pub(super) fn card(context: &Context, path: &Path) -> Card {
    let time = fs::metadata(path).and_then(|file| file.modified()).ok();
    let id = Id::unique(("state", path));
    let kept = context.data(|data| data.get_temp::<(Option<SystemTime>, Card)>(id));
    kept.filter(|(made, _)| *made == time).map_or_else(
        || {
            let preview = session::preview(path).map_err(|error| Notice::from(&error).text);
            let card = preview.map(|preview| {
                let about = format!("Load this state of a {}", model::name(preview.config().model));
                (texture(context, &preview), about)
            });
            context.data_mut(|data| data.insert_temp(id, (time, card.clone())));
            card
        },
        |(_, card)| card,
    )
}

pub(super) fn texture(context: &Context, preview: &Preview) -> TextureHandle {
    let (size, rgb) = preview.thumbnail();
    context.load_texture("state", ColorImage::from_rgb(size, rgb), TextureOptions::LINEAR)
}

fn age(time: Duration) -> String {
    match time.as_secs() / 60 {
        0 => "just now".into(),
        minutes @ ..60 => format!("{minutes} min ago"),
        minutes @ ..2880 => format!("{} h ago", minutes / 60),
        minutes => format!("{} days ago", minutes / 1440),
    }
}

struct Deletion(PathBuf);

impl Dialog for Deletion {
    fn show(&mut self, context: &Context, desk: &mut Desk) -> bool {
        !widgets::dialog(context, "Delete this state?", 360.0, |ui| {
            ui.label(format!("{} will be gone for good.", name(&self.0)));
            widgets::footer(ui, |ui| {
                if ui.add(Button::new("Delete").fill(super::theme::RED)).clicked() {
                    let removed = fs::remove_file(&self.0);
                    desk.check(
                        removed.with_context(|| format!("cannot delete {}", self.0.display())),
                    );
                    desk.states_changed += 1;
                    ui.close();
                }
                if ui.button("Keep").clicked() {
                    ui.close();
                }
            });
        })
    }
}
