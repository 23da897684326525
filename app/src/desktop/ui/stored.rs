//! The files that the browser keeps, each to be opened, downloaded or deleted.

use std::path::{Path, PathBuf};

use anyhow::Context as _;
use egui::{Button, Context, RichText, ScrollArea, Ui};

use super::desk::Dialog;
use super::{Desk, theme, widgets};
use crate::formats::kind::Kind;
use crate::host::{files, fs, media, page};

/// The parts of the data folder that are of no use outside it.
const OUR_OWN: [&str; 2] = ["titles", "firmware"];

pub(super) struct Stored {
    files: Vec<File>,
    /// The one that the user has been asked about deleting.
    doomed: Option<PathBuf>,
}

struct File {
    path: PathBuf,
    size: u64,
    opens: bool,
}

impl Stored {
    pub(super) fn new() -> Self {
        let is_shown = |part: &std::ffi::OsStr| {
            !part.as_encoded_bytes().starts_with(b".") && !OUR_OWN.iter().any(|own| part == *own)
        };
        let ours = files::data_folder().map(|it| fs::files_in(&it, usize::MAX)).unwrap_or_default();
        let ours = ours.into_iter().filter(|path| path.iter().all(is_shown));
        let file = |path: PathBuf| {
            let size = fs::metadata(&path).ok()?.len();
            Some(File { opens: Kind::by_content(&media::head_of(&path)).is_some(), size, path })
        };
        let files = fs::files_in(Path::new(fs::FILES), usize::MAX).into_iter().chain(ours);
        Self { files: files.filter_map(file).collect(), doomed: None }
    }
}

impl Dialog for Stored {
    fn show(&mut self, context: &Context, desk: &mut Desk) -> bool {
        !widgets::dialog(context, "Files in this browser", 560.0, |ui| {
            widgets::hint(
                ui,
                "They stay until this site's data is cleared. Download what matters.",
            );
            let height = (context.content_rect().height() - 240.0).clamp(60.0, 380.0);
            widgets::well().show(ui, |ui| {
                ScrollArea::vertical().auto_shrink([false, true]).max_height(height).show(
                    ui,
                    |ui| {
                        if self.files.is_empty() {
                            widgets::hint(
                                ui,
                                "None yet. Drop a disc on the page, or make a blank one.",
                            );
                        }
                        self.files.retain(|file| file.show(ui, desk, &mut self.doomed));
                    },
                );
            });
            widgets::closing_footer(ui);
        })
    }
}

impl File {
    /// Returns whether it is still there.
    fn show(&self, ui: &mut Ui, desk: &mut Desk, doomed: &mut Option<PathBuf>) -> bool {
        let name = widgets::file_name(&self.path);
        let clicked = |ui: &mut Ui, verb: &str| {
            ui.button(verb).accessible_name(format!("{verb} {name}")).clicked()
        };
        let buttons = |ui: &mut Ui| {
            if doomed.as_ref() == Some(&self.path) {
                doomed.take_if(|_| clicked(ui, "Keep"));
                if ui.add(Button::new("Delete for good").fill(theme::RED)).clicked() {
                    let removed = fs::remove_file(&self.path);
                    desk.check(removed.with_context(|| format!("cannot delete {name}")));
                    desk.states_changed += 1;
                }
                return;
            }
            if clicked(ui, "Delete") {
                *doomed = Some(self.path.clone());
            }
            if clicked(ui, "Download") {
                desk.check(page::download(&self.path));
            }
            if self.opens && clicked(ui, "Open") {
                desk.open(self.path.clone());
                ui.close();
            }
            ui.label(RichText::new(format!("{}K", self.size.div_ceil(1024))).small());
        };
        let label = |ui: &mut Ui| drop(ui.label(&name).on_hover_text(self.path.to_string_lossy()));
        widgets::row(ui, label, buttons);
        fs::exists(&self.path)
    }
}

impl Desk {
    /// Takes files that the user has dropped or picked. A playlist speaks for the others.
    pub(crate) fn receive(&mut self, mut files: Vec<PathBuf>) {
        let is_list = |path: &PathBuf| {
            path.extension()
                .is_some_and(|it| it.to_ascii_lowercase().as_encoded_bytes().starts_with(b"m3u"))
        };
        if files.iter().any(is_list) {
            files.retain(is_list);
        }
        let Some(first) = files.first() else { return };
        if let Some((_, picked)) = self.picker.take_if(|(picker, _)| picker.wants_a_file()) {
            picked(self, first.clone());
        } else if self.is_asking() {
            self.tell(format_args!("Kept {}, under File", widgets::file_name(first)));
        } else {
            self.open_all(files);
        }
    }
}
