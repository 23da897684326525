//! Asking for a file: through the desktop's own dialog, or ours where the desktop has none.

mod browser;
#[cfg(not(target_family = "wasm"))]
mod desktop;

use std::path::{Path, PathBuf};

use egui::Context;

use browser::Browser;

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
    /// The desktop's dialog, for as long as that stands in for ours.
    #[cfg(not(target_family = "wasm"))]
    desktops: Option<desktop::Dialog>,
    folder: PathBuf,
    ours: Option<Browser>,
}

impl Picker {
    /// Starts asking, in `folder`.
    #[cfg_attr(target_family = "wasm", expect(unused_variables))]
    pub(super) fn new(request: Request, folder: PathBuf, try_desktop: bool) -> Self {
        Self {
            #[cfg(not(target_family = "wasm"))]
            desktops: try_desktop.then(|| desktop::Dialog::open(&request, &folder)).flatten(),
            request,
            folder,
            ours: None,
        }
    }

    #[cfg(target_family = "wasm")]
    pub(super) fn wants_a_file(&self) -> bool {
        self.request.want == Want::File
    }

    /// Draws the dialog, or looks for the desktop's answer.
    pub(super) fn show(&mut self, context: &Context) -> Answer {
        #[cfg(not(target_family = "wasm"))]
        if let Some(answer) = self.desktops.as_mut().and_then(|dialog| dialog.answer(context)) {
            return answer;
        }
        let ours = self.ours.get_or_insert_with(|| Browser::new(&self.request, &self.folder));
        ours.show(context, &self.request)
    }
}
