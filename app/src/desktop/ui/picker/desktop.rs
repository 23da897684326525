//! The desktop's own file dialog.

use std::env;
use std::path::{Path, PathBuf};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use egui::Context;

use super::{Answer, Request, Want};

/// `rfd` answers "cancelled" when a portal has no file chooser behind it. Nobody cancels this fast.
const QUICKEST_CANCEL: Duration = Duration::from_millis(600);
const POLL: Duration = Duration::from_millis(50);

/// It is on a thread that also reports how long it was up.
pub(super) struct Dialog(Option<JoinHandle<(Option<PathBuf>, Duration)>>);

impl Dialog {
    pub(super) fn open(request: &Request, folder: &Path) -> Option<Self> {
        let (request, folder) = (request.clone(), folder.to_owned());
        let ask = move || {
            let start = Instant::now();
            (request.ask_desktop(&folder), start.elapsed())
        };
        desktop_has_dialogs().then(|| Self(Some(thread::spawn(ask))))
    }

    /// There is none if the dialog has turned out not to work.
    pub(super) fn answer(&mut self, context: &Context) -> Option<Answer> {
        if !self.0.as_ref()?.is_finished() {
            context.request_repaint_after(POLL);
            return Some(Answer::Waiting);
        }
        match self.0.take()?.join().ok()? {
            (Some(path), _) => Some(Answer::Chosen(path)),
            (None, time) => (time >= QUICKEST_CANCEL).then_some(Answer::Cancelled),
        }
    }
}

impl Request {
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
