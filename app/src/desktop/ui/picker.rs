//! Asking for a file: through the desktop's own dialog, or ours where the desktop has none.

mod browser;

use std::env;
use std::path::{Path, PathBuf};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use egui::Context;

use browser::Browser;

/// `rfd` answers "cancelled" when a portal has no file chooser behind it. Nobody cancels this fast.
const QUICKEST_CANCEL: Duration = Duration::from_millis(600);
const POLL: Duration = Duration::from_millis(50);

/// What to ask for.
#[derive(Debug, Clone)]
pub(crate) struct Request {
    title: String,
    want: Want,
    /// Endings in lower case; none means any file.
    extensions: &'static [&'static str],
    /// A file that exists will be added to or left alone, and not replaced.
    appends: bool,
}

#[derive(Debug, Clone, PartialEq, Eq)]
enum Want {
    File,
    Folder,
    /// A file to write, and the name to suggest.
    NewFile(String),
}

impl Request {
    /// A file that exists.
    pub(crate) fn open(title: impl Into<String>, extensions: &'static [&'static str]) -> Self {
        Self { title: title.into(), want: Want::File, extensions, appends: false }
    }

    /// A folder that exists.
    pub(crate) fn folder(title: impl Into<String>) -> Self {
        Self { want: Want::Folder, ..Self::open(title, &[]) }
    }

    /// A file to write, called `name` unless the user prefers another.
    pub(crate) fn save(title: impl Into<String>, name: impl Into<String>) -> Self {
        Self { want: Want::NewFile(name.into()), ..Self::open(title, &[]) }
    }

    /// The same, where a file that exists loses nothing.
    pub(crate) fn appending(self) -> Self {
        Self { appends: true, ..self }
    }

    /// Gives a name typed without an ending that of the suggested name.
    fn complete(&self, path: &Path) -> PathBuf {
        let Want::NewFile(name) = &self.want else { return path.to_owned() };
        let ending = Path::new(name).extension().filter(|_| path.extension().is_none());
        ending.map_or_else(|| path.to_owned(), |ending| path.with_extension(ending))
    }

    fn ask_desktop(&self, folder: &Path) -> Option<PathBuf> {
        let mut dialog = rfd::FileDialog::new().set_title(&self.title).set_directory(folder);
        // A Mac merges the filters into one, which would bar every file with another ending.
        if !self.extensions.is_empty() && !cfg!(target_os = "macos") {
            // Portals match by letter case, and files from the period are often in capitals.
            let either_case = |ending: &&str| [ending.to_lowercase(), ending.to_uppercase()];
            let endings: Vec<String> = self.extensions.iter().flat_map(either_case).collect();
            dialog = dialog.add_filter("CPC files", &endings).add_filter("All files", &["*"]);
        }
        match &self.want {
            Want::File => dialog.pick_file(),
            Want::Folder => dialog.pick_folder(),
            Want::NewFile(name) => {
                let typed = dialog.set_file_name(name).save_file()?;
                // The user has not agreed to replace a file of any other name.
                let whole = Some(self.complete(&typed));
                whole.filter(|whole| self.appends || !whole.exists()).or(Some(typed))
            }
        }
    }
}

/// Windows and macOS always have. Elsewhere it takes a portal on the session's bus, or zenity.
fn desktop_has_dialogs() -> bool {
    let finds = |variable, usual: &str, file| {
        let folders = env::var_os(variable).unwrap_or_else(|| usual.into());
        env::split_paths(&folders).any(|folder| folder.join(file).exists())
    };
    let has_bus =
        env::var_os("DBUS_SESSION_BUS_ADDRESS").is_some() || finds("XDG_RUNTIME_DIR", "", "bus");
    let service = "dbus-1/services/org.freedesktop.portal.Desktop.service";
    let has_portal = has_bus && finds("XDG_DATA_DIRS", "/usr/local/share:/usr/share", service);
    cfg!(any(windows, target_os = "macos")) || has_portal || finds("PATH", "", "zenity")
}

/// How the question stands.
#[derive(Debug, PartialEq, Eq)]
pub(super) enum Answer {
    Waiting,
    Cancelled,
    Chosen(PathBuf),
}

/// A question in progress.
pub(super) struct Picker {
    request: Request,
    folder: PathBuf,
    dialog: Dialog,
}

enum Dialog {
    /// The desktop's, on a thread that also reports how long it was up.
    Desktop(Option<JoinHandle<(Option<PathBuf>, Duration)>>),
    Ours(Browser),
}

impl Picker {
    /// Starts asking, in `folder`.
    pub(super) fn new(request: Request, folder: PathBuf, try_desktop: bool) -> Self {
        let dialog = if try_desktop && desktop_has_dialogs() {
            let (request, folder) = (request.clone(), folder.clone());
            Dialog::Desktop(Some(thread::spawn(move || {
                let start = Instant::now();
                (request.ask_desktop(&folder), start.elapsed())
            })))
        } else {
            Dialog::Ours(Browser::new(&request, &folder))
        };
        Self { request, folder, dialog }
    }

    /// Draws the dialog, or looks for the desktop's answer.
    pub(super) fn show(&mut self, context: &Context) -> Answer {
        match &mut self.dialog {
            Dialog::Ours(browser) => browser.show(context, &self.request),
            Dialog::Desktop(thread) => {
                context.request_repaint_after(POLL);
                match thread.take_if(|thread| thread.is_finished()).map(JoinHandle::join) {
                    None => Answer::Waiting,
                    Some(Ok((Some(path), _))) => Answer::Chosen(path),
                    Some(Ok((None, time))) if time >= QUICKEST_CANCEL => Answer::Cancelled,
                    Some(_) => {
                        self.dialog = Dialog::Ours(Browser::new(&self.request, &self.folder));
                        Answer::Waiting
                    }
                }
            }
        }
    }
}
