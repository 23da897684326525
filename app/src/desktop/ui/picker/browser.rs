//! A file dialog inside the window: a folder's list, and a line to type a name or a path on.

use std::path::{Path, PathBuf, is_separator};

use egui::{Align2, Atom, Button, Context, FontId, Key, RichText, ScrollArea, TextEdit, Ui};

use super::{Answer, Request, Want};
use crate::desktop::ui::icons::Icon;
use crate::desktop::ui::theme::FADED;
use crate::desktop::ui::widgets;
use crate::formats::names;
use crate::host::fs;

const ROW_HEIGHT: f32 = 24.0;
const ROOM_FOR_FILTER: f32 = 80.0;

pub(super) struct Browser {
    folder: PathBuf,
    entries: Vec<Entry>,
    typed: String,
    /// What was last typed, in lower case. Only the names that contain it are listed.
    search: String,
    all_files: bool,
    problem: Option<String>,
    /// An existing file that the user has been warned about.
    to_replace: Option<PathBuf>,
    /// Whether the line has yet to be selected, so that typing replaces the suggested name.
    fresh: bool,
}

#[derive(Clone)]
struct Entry {
    path: PathBuf,
    name: String,
    /// None for a folder.
    size: Option<u64>,
}

impl Browser {
    pub(super) fn new(request: &Request, folder: &Path) -> Self {
        let mut browser = Self {
            folder: folder.to_owned(),
            entries: Vec::new(),
            typed: String::new(),
            search: String::new(),
            all_files: request.extensions.is_empty(),
            problem: None,
            to_replace: None,
            fresh: true,
        };
        browser.enter(folder);
        if let Want::NewFile(name) = &request.want {
            browser.typed.clone_from(name);
        }
        #[cfg(target_family = "wasm")]
        if request.want == Want::File
            && !browser.entries.iter().any(|it| browser.lists(it, request))
        {
            crate::host::page::ask_for_files();
        }
        browser
    }

    pub(super) fn show(&mut self, context: &Context, request: &Request) -> Answer {
        let mut answer = Answer::Waiting;
        let dismissed = widgets::dialog(context, &request.title, 560.0, |ui| {
            self.show_place(ui);
            let picked = widgets::well().show(ui, |ui| self.show_list(ui, request)).inner;
            let mut confirmed = self.show_line(ui, request);
            widgets::footer(ui, |ui| {
                confirmed |= ui.add(widgets::enter_key(self.verb(request))).clicked();
                if ui.button("Cancel").clicked() {
                    answer = Answer::Cancelled;
                }
                #[cfg(target_family = "wasm")]
                if request.want == Want::File && ui.button("From this device…").clicked() {
                    crate::host::page::ask_for_files();
                }
                if !request.extensions.is_empty() && ui.available_width() > ROOM_FOR_FILTER {
                    ui.checkbox(&mut self.all_files, "All files");
                }
            });
            let path = picked.or_else(|| confirmed.then(|| self.typed_path(request)));
            if let Some(path) = path.and_then(|path| self.accept(request, path)) {
                answer = Answer::Chosen(path);
            }
        });
        if dismissed { Answer::Cancelled } else { answer }
    }

    fn verb(&self, request: &Request) -> &'static str {
        match request.want {
            Want::File => "Open",
            Want::Folder => "Choose this folder",
            Want::NewFile(_) if self.to_replace.is_some() => "Replace",
            Want::NewFile(_) => "Save",
        }
    }

    fn show_place(&mut self, ui: &mut Ui) {
        ui.horizontal(|ui| {
            if Icon::Up.button(ui, "Parent folder").clicked()
                && let Some(parent) = self.folder.parent().map(Path::to_owned)
            {
                self.enter(&parent);
            }
            if let Some(home) = std::env::home_dir()
                && ui.add(Button::selectable(false, "Home")).clicked()
            {
                self.enter(&home);
            }
            let place = names::printable(&self.folder.to_string_lossy());
            ui.add(egui::Label::new(RichText::new(place).monospace().weak()).truncate());
        });
    }

    /// Returns a file that was double-clicked.
    fn show_list(&mut self, ui: &mut Ui, request: &Request) -> Option<PathBuf> {
        let listed: Vec<&Entry> = self.entries.iter().filter(|e| self.lists(e, request)).collect();
        let height = (ui.content_rect().height() - 260.0).clamp(60.0, 340.0);
        let mut clicked = None;
        ui.spacing_mut().item_spacing.y = 0.0;
        let area = ScrollArea::vertical().id_salt(&self.folder).auto_shrink(false);
        let mut area = area.min_scrolled_height(height).max_height(height);
        let selected = listed.iter().position(|entry| entry.name == self.typed);
        if let Some(row) = widgets::walk(ui, selected, listed.len()) {
            area = area.vertical_scroll_offset(widgets::centring(row, ROW_HEIGHT, height));
            self.typed.clone_from(&listed[row].name);
            (self.problem, self.to_replace, self.fresh) = (None, None, true);
        }
        area.show_rows(ui, ROW_HEIGHT, listed.len(), |ui, rows| {
            for &entry in &listed[rows] {
                let response = entry.show(ui, entry.name == self.typed);
                if response.clicked() {
                    clicked = Some((entry.clone(), response.double_clicked()));
                }
            }
        });
        if listed.is_empty() {
            let text = if request.want == Want::Folder { "No folders" } else { "Nothing suitable" };
            let (place, font) = (ui.min_rect().center(), FontId::proportional(14.0));
            ui.painter().text(place, Align2::CENTER_CENTER, format!("{text} here"), font, FADED);
        }
        let (entry, twice) = clicked?;
        match (entry.size, twice) {
            // The first click entered another folder, and this row has only just appeared.
            (None, true) => {}
            (None, false) => {
                self.enter(&entry.path);
                if request.want == Want::File {
                    self.typed.clear();
                }
            }
            (Some(_), true) if entry.name == self.typed => return Some(entry.path),
            (Some(_), _) => (self.typed, self.problem, self.to_replace) = (entry.name, None, None),
        }
        None
    }

    fn lists(&self, entry: &Entry, request: &Request) -> bool {
        let found = self.search.is_empty() || entry.name.to_lowercase().contains(&self.search);
        if entry.size.is_none() || !found {
            return found;
        }
        let ending = entry.path.extension().unwrap_or_default();
        let suits = request.extensions.iter().any(|wanted| ending.eq_ignore_ascii_case(wanted));
        request.want != Want::Folder && (self.all_files || suits)
    }

    /// Returns whether RETURN was pressed.
    fn show_line(&mut self, ui: &mut Ui, request: &Request) -> bool {
        let part = if request.want == Want::File { "part of " } else { "" };
        let hint = format!("Type {part}a name, or a path");
        let edit = TextEdit::singleline(&mut self.typed).hint_text(hint);
        let mut line = edit.desired_width(f32::INFINITY).margin(6).return_key(None).show(ui);
        if !ui.is_sizing_pass() && std::mem::take(&mut self.fresh) {
            let end = egui::text::CCursor::new(self.typed.chars().count());
            let all = egui::text::CCursorRange::two(egui::text::CCursor::new(0), end);
            line.state.cursor.set_char_range(Some(all));
            line.state.store(ui.ctx(), line.response.id);
        }
        if ui.memory(|memory| memory.focused().is_none()) {
            line.response.request_focus();
        }
        if line.response.changed() {
            (self.problem, self.to_replace) = (None, None);
            let searches = request.want == Want::File && !self.typed.contains(is_separator);
            self.search = if searches { self.typed.trim().to_lowercase() } else { String::new() };
        }
        if let Some(problem) = &self.problem {
            ui.colored_label(ui.visuals().warn_fg_color, problem);
        }
        let focused = line.response.response.accessible_name("File name").has_focus();
        focused && ui.input(|input| input.key_pressed(Key::Enter))
    }

    fn typed_path(&self, request: &Request) -> PathBuf {
        // A listed name may stand for bytes that cannot be typed.
        if let Some(entry) = self.entries.iter().find(|entry| entry.name == self.typed) {
            return entry.path.clone();
        }
        let typed = Path::new(self.typed.trim());
        let path = match (typed.strip_prefix("~"), std::env::home_dir()) {
            (Ok(rest), Some(home)) => home.join(rest),
            _ => self.folder.join(typed),
        };
        let mut found = self.entries.iter().filter(|entry| self.lists(entry, request));
        match (found.next(), found.next()) {
            (Some(only), None) if !self.search.is_empty() && !fs::exists(&path) => {
                only.path.clone()
            }
            _ if fs::is_dir(&path) => path,
            _ => request.complete(&path),
        }
    }

    /// Returns `path` if it is what was asked for. Otherwise goes there, or says what is wrong.
    fn accept(&mut self, request: &Request, path: PathBuf) -> Option<PathBuf> {
        let name = widgets::file_name(&path);
        match request.want {
            Want::Folder if fs::is_dir(&path) => return Some(path),
            _ if fs::is_dir(&path) => {
                self.enter(&path);
                self.typed.clear();
            }
            Want::File if fs::exists(&path) => return Some(path),
            Want::File | Want::Folder => self.problem = Some(format!("Cannot find {name}.")),
            Want::NewFile(_) if !path.parent().is_some_and(fs::is_dir) => {
                self.problem = Some("That folder does not exist.".into());
            }
            Want::NewFile(_) if request.appends => return Some(path),
            Want::NewFile(_) if fs::exists(&path) && self.to_replace.as_ref() != Some(&path) => {
                self.problem = Some(format!("{name} already exists. Replace it?"));
                self.to_replace = Some(path);
            }
            Want::NewFile(_) => return Some(path),
        }
        None
    }

    fn enter(&mut self, folder: &Path) {
        match fs::read_dir(folder) {
            Ok(listing) => {
                self.entries = listing.flatten().filter_map(|e| Entry::new(e.path())).collect();
                self.entries.sort_by_cached_key(|e| (e.size.is_some(), e.name.to_lowercase()));
                self.folder = fs::canonicalize(folder).unwrap_or_else(|_| folder.to_owned());
                self.problem = None;
                self.search.clear();
            }
            Err(error) => {
                let name = widgets::file_name(folder);
                self.problem = Some(format!("Cannot list {name}: {error}"));
            }
        }
        self.to_replace = None;
    }
}

impl Entry {
    /// None for what is hidden, and for a link that leads nowhere.
    fn new(path: PathBuf) -> Option<Self> {
        let name = widgets::file_name(&path);
        let about = fs::metadata(&path).ok().filter(|_| !name.starts_with('.'))?;
        Some(Self { path, name, size: (!about.is_dir()).then_some(about.len()) })
    }

    fn show(&self, ui: &mut Ui, selected: bool) -> egui::Response {
        let icon = if self.size.is_some() { Icon::File } else { Icon::Folder };
        let size = self.size.map_or_else(String::new, |size| format!("{}K", size.div_ceil(1024)));
        let atoms = (icon.atom(), self.name.as_str(), Atom::grow(), RichText::new(size).small());
        let button = Button::selectable(selected, atoms).gap(8.0).truncate();
        ui.add_sized([ui.available_width(), ROW_HEIGHT], button).accessible_name(&self.name)
    }
}
