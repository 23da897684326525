//! Saved states: each save is a new file, so that none is ever lost to a slip of the finger.

use std::cmp::Reverse;
use std::fs;
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use anyhow::{Context as _, Result};
use egui::{
    Button, ColorImage, Context, Id, Image, Label, RichText, TextureHandle, TextureOptions, Ui,
    vec2,
};

use super::actions::Action;
use super::dialogs::Dialog;
use super::icons::Icon;
use super::panel::Panel;
use super::picker::Request;
use super::{Desk, widgets};
use crate::host::files;
use crate::host::notice::Notice;
use crate::session::{self, Session};

pub(super) const EXTENSION: &str = "fws";
const THUMBNAIL: egui::Vec2 = vec2(146.0, 104.0);

#[derive(Default)]
pub(super) struct States {
    /// The value of [`Desk::states_changed`] when the folder was read.
    listed: Option<u32>,
    states: Vec<Saved>,
}

struct Saved {
    path: PathBuf,
    time: SystemTime,
}

/// A state's picture and a line about it, or why there are none.
type Card = Result<(TextureHandle, String), String>;

/// The states in the state folder, newest first.
fn list() -> Result<Vec<Saved>> {
    let entries = fs::read_dir(files::state_folder()?).into_iter().flatten().flatten();
    let saved = entries.filter_map(|entry| {
        let (path, time) = (entry.path(), entry.metadata().ok()?.modified().ok()?);
        (path.extension()? == EXTENSION).then_some(Saved { path, time })
    });
    let mut states: Vec<Saved> = saved.collect();
    states.sort_by_key(|saved| Reverse((saved.time, saved.path.clone())));
    Ok(states)
}

pub(super) fn save(desk: &mut Desk) {
    let stem = desk.file_stem();
    desk.with_session(
        move |session| {
            let folder = files::state_folder()?;
            files::create_folder(&folder)?;
            let path = files::unused(&folder.join(format!("{stem}.{EXTENSION}")));
            session.save_state(&path).map(|()| path)
        },
        |desk, path| {
            desk.states_changed += 1;
            desk.tell(format!("Saved state {}", name(&path)));
        },
    );
}

pub(super) fn load_last(desk: &mut Desk) {
    match desk.check(list()).as_deref() {
        Some([last, ..]) => load(desk, last.path.clone()),
        Some([]) => desk.tell("No state has been saved yet"),
        None => {}
    }
}

fn load(desk: &mut Desk, path: PathBuf) {
    let news = format!("Loaded state {}", name(&path));
    jump(desk, news, move |session| session.load_state(&path));
}

/// A second undo undoes the first.
pub(super) fn undo_load(desk: &mut Desk) {
    if let Some(state) = desk.before_load.clone() {
        let restore = move |session: &mut Session| session.restore_state(&state);
        jump(desk, "Back where you were before the load".into(), restore);
    }
}

fn jump(
    desk: &mut Desk,
    news: String,
    load: impl FnOnce(&mut Session) -> Result<()> + Send + 'static,
) {
    desk.with_session(
        |session| {
            let before = session.machine.state().to_bytes();
            load(session).map(|()| before)
        },
        |desk, before| {
            (desk.before_load, desk.opened) = (Some(before), None);
            desk.tell(news);
        },
    );
}

fn name(path: &Path) -> String {
    widgets::file_name(&path.with_extension(""))
}

impl Panel for States {
    fn show(&mut self, ui: &mut Ui, desk: &mut Desk) {
        if self.listed.replace(desk.states_changed) != Some(desk.states_changed) {
            self.states = desk.check(list()).unwrap_or_default();
        }
        show_buttons(ui, desk);
        if self.states.is_empty() {
            let keys = [Action::SaveState, Action::LoadLastState, Action::Rewind]
                .map(|action| action.keys(ui));
            let [save, load, rewind] = keys;
            let text = format!(
                "{save} saves a state, and {load} loads the last one. Hold {rewind} to go back in time."
            );
            widgets::hint(ui, &text);
        }
        for pair in self.states.chunks(2) {
            ui.columns(2, |columns| {
                for (ui, saved) in columns.iter_mut().zip(pair) {
                    widgets::card_with_margin(ui, 6, |ui| saved.show(ui, desk));
                }
            });
        }
        // The ages move on.
        ui.request_repaint_after(Duration::from_secs(30));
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
        let card = ui.is_rect_visible(place).then(|| self.card(ui));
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

    /// Kept by egui, whose textures last only as long as it does.
    fn card(&self, context: &Context) -> Card {
        let id = Id::unique((&self.path, self.time));
        context.data(|data| data.get_temp(id)).unwrap_or_else(|| {
            let preview = session::preview(&self.path).map_err(|error| Notice::from(&error).text);
            let card = preview.map(|preview| {
                let (size, rgb) = preview.thumbnail();
                let image = ColorImage::from_rgb(size, rgb);
                let texture = context.load_texture("state", image, TextureOptions::LINEAR);
                (texture, format!("Load this state of a CPC {}", preview.config().model))
            });
            context.data_mut(|data| data.insert_temp(id, card.clone()));
            card
        })
    }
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
