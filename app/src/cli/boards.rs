//! `fiftyway boards`.

mod check;
mod scaffold;

use std::fmt::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;
use fiftyway_loader::{Item, ItemKind, Kind};

use crate::formats::names::printable;
use crate::host::notice::Notices;
use crate::host::plugins::{Catalogue, Copies};
use crate::host::terminal;

#[derive(Debug, clap::Subcommand)]
pub(crate) enum Command {
    /// Show each board and the library that it comes from, or one board's settings.
    List {
        /// A board whose settings to show.
        id: Option<String>,
        /// Load a plugin as well (repeatable).
        #[arg(long = "plugin", value_name = "LIBRARY")]
        plugins: Vec<PathBuf>,
    },
    /// Try a plugin's descriptor, reset, determinism, saved state and example; exit 1 if any fails.
    Check(check::Options),
    /// Start a board of your own, in a new folder.
    New(scaffold::Options),
}

impl Command {
    pub(crate) fn run(self) -> Result<ExitCode> {
        match self {
            Self::List { id, plugins } => list(id.as_deref(), &plugins),
            Self::Check(options) => check::run(&options),
            Self::New(options) => scaffold::create(&options).map(|()| ExitCode::SUCCESS),
        }
    }
}

fn list(id: Option<&str>, plugins: &[PathBuf]) -> Result<ExitCode> {
    let mut notices = Notices::default();
    let catalogue = Catalogue::load(plugins, Copies::None, &mut notices)?;
    notices.print();
    let text = match id {
        Some(id) => describe(catalogue.find(id)?),
        None => table(
            catalogue
                .kinds()
                .iter()
                .map(|kind| [kind.id().into(), kind.name().into(), origin(kind)]),
        ),
    };
    terminal::print(text)?;
    Ok(ExitCode::SUCCESS)
}

fn origin(kind: &Kind) -> String {
    kind.library().map_or("(linked in)".to_owned(), |path| printable(&path.to_string_lossy()))
}

fn describe(kind: &Kind) -> String {
    let heading = [&format!("{}: {}", kind.id(), kind.name()), kind.description(), &origin(kind)];
    let mut text =
        heading.into_iter().filter(|line| !line.is_empty()).collect::<Vec<_>>().join("\n");
    let settings: Vec<_> = kind.items().iter().filter(|item| item.kind.is_setting()).collect();
    // A long run of rarely wanted settings, such as ROM slots, is shown by its ends.
    let (usual, advanced): (Vec<&Item>, Vec<_>) = settings.iter().partition(|item| !item.advanced);
    let (shown, more) =
        if advanced.len() > 16 { (usual, &advanced[..]) } else { (settings, &[][..]) };
    if !shown.is_empty() {
        let _ = write!(text, "\n\n{}", table(shown.into_iter().map(setting)));
    }
    if let [first, .., last] = more {
        let _ = write!(text, "\nand {} to {}", first.key, last.key);
    }
    let buttons = kind.items().iter().filter(|item| item.kind == ItemKind::Button);
    let buttons: Vec<_> = buttons.map(|button| button.key.as_str()).collect();
    if !buttons.is_empty() {
        let _ = write!(text, "\n\nButtons, for --press: {}", buttons.join(", "));
    }
    text
}

fn setting(item: &Item) -> [String; 3] {
    let values = match &item.kind {
        ItemKind::Number(range) => format!("{}..{}", range.start(), range.end()),
        ItemKind::Address(_) => "ADDRESS".to_owned(),
        ItemKind::Switch => "on|off".to_owned(),
        ItemKind::Choice(choices) => choices.join("|"),
        ItemKind::Stream => "FILE|listen:PORT|connect:PORT|pty|loop:".to_owned(),
        ItemKind::Folder => "FOLDER".to_owned(),
        _ => "FILE".to_owned(),
    };
    let preset = item.preset.as_ref().map(|preset| format!("[{}]", preset.text));
    let about = if item.help.is_empty() { &item.label } else { &item.help };
    [format!("{}={values}", item.key), preset.unwrap_or_default(), about.clone()]
}

fn table(rows: impl Iterator<Item = [String; 3]>) -> String {
    let rows: Vec<_> = rows.collect();
    let [first, second] =
        [0, 1].map(|column| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0));
    let lines: Vec<_> =
        rows.iter().map(|[a, b, c]| format!("{a:first$}  {b:second$}  {c}")).collect();
    lines.join("\n")
}
