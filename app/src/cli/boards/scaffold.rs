//! `fiftyway boards new`: a folder that builds into a working board, with no need of this source.

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use include_dir::{Dir, DirEntry, include_dir};

use crate::host::{files, terminal};

macro_rules! source {
    ($path:literal) => {
        include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/../", $path))
    };
}

const HEADER: &str = source!("plugins/abi/include/fiftyway.h");
static ABI: Dir = include_dir!("$CARGO_MANIFEST_DIR/../plugins/abi/src");
static SDK: Dir = include_dir!("$CARGO_MANIFEST_DIR/../plugins/sdk/src");

#[derive(Debug, clap::Args)]
#[group(id = "scaffold")]
pub(crate) struct Options {
    /// The folder to make. Its name is the board's id: lower-case letters, digits and hyphens.
    name: PathBuf,
    /// Write it in C instead of Rust.
    #[arg(long)]
    c: bool,
    /// Write it in Verilog, to be built with Verilator.
    #[arg(long, conflicts_with = "c")]
    verilog: bool,
}

/// The files of a new board, and how to turn them into a library.
struct Project {
    files: Vec<(PathBuf, String)>,
    edit: &'static str,
    build: &'static str,
    library: String,
}

pub(super) fn create(options: &Options) -> Result<()> {
    let folder = &options.name;
    let id = id_of(folder)?;
    if folder.exists() && folder.read_dir().map_or(true, |mut entries| entries.next().is_some()) {
        bail!("{} already exists", folder.display());
    }
    let project = match options {
        Options { c: true, .. } => in_c(id),
        Options { verilog: true, .. } => in_verilog(id),
        _ => in_rust(id),
    };
    for (name, text) in &project.files {
        let path = folder.join(name);
        files::create_folder(path.parent().unwrap_or(folder))?;
        files::replace(&path, text.as_bytes())?;
    }
    let Project { edit, build, library, .. } = project;
    terminal::print(format_args!(
        "Made the board `{id}`; its source is {edit}. Next:\n\
         \x20 cd {}\n\
         \x20 {build}\n\
         \x20 fiftyway --plugin {library} --board {id} --type 'PRINT INP(&F8E0)\\n'",
        folder.display()
    ))
}

fn id_of(folder: &Path) -> Result<&str> {
    let plain = |id: &&str| {
        id.starts_with(|c: char| c.is_ascii_lowercase())
            && id.chars().all(|c| c.is_ascii_lowercase() || c.is_ascii_digit() || c == '-')
    };
    folder.file_name().and_then(|name| name.to_str()).filter(plain).with_context(|| {
        let name = folder.display();
        format!("a board's name is a lower-case letter, then such letters, digits and hyphens, not `{name}`")
    })
}

/// A template, with this board's names in place of its own.
fn named(template: &str, id: &str) -> String {
    let capital = |word: &str| {
        word.char_indices()
            .map(|(at, c)| if at == 0 { c.to_ascii_uppercase() } else { c })
            .collect::<String>()
    };
    // The suffix keeps the type clear of the SDK's own names.
    let type_name =
        id.split('-').map(capital).collect::<String>().trim_end_matches("Board").to_owned();
    let type_name = if type_name.is_empty() { "My" } else { &type_name };
    template
        .replace("My board", &capital(&id.replace('-', " ")))
        .replace("MyBoard", &format!("{type_name}Board"))
        .replace("my-board", id)
}

fn library_file(id: &str) -> String {
    format!("{DLL_PREFIX}{}{DLL_SUFFIX}", id.replace('-', "_"))
}

fn in_rust(id: &str) -> Project {
    let manifest = named(source!("assets/templates/rust/Cargo.toml.in"), id);
    let mut files = vec![
        ("Cargo.toml".into(), manifest.replace("SDK_VERSION", env!("CARGO_PKG_VERSION"))),
        ("src/lib.rs".into(), named(source!("assets/templates/rust/lib.rs"), id)),
        ("help.md".into(), named(source!("assets/templates/rust/help.md"), id)),
        ("example.bas".into(), source!("assets/templates/rust/example.bas").to_owned()),
        (".gitignore".into(), "/target\n".to_owned()),
        ("sdk/abi/Cargo.toml".into(), without_tests(source!("plugins/abi/Cargo.toml"))),
        ("sdk/sdk/Cargo.toml".into(), without_tests(source!("plugins/sdk/Cargo.toml"))),
    ];
    gather(&ABI, Path::new("sdk/abi/src"), &mut files);
    gather(&SDK, Path::new("sdk/sdk/src"), &mut files);
    let library = format!("target/debug/{}", library_file(id));
    Project { files, edit: "src/lib.rs", build: "cargo build", library }
}

fn in_c(id: &str) -> Project {
    let library = library_file(id);
    let files = vec![
        ("board.c".into(), named(source!("assets/templates/c/board.c"), id)),
        ("fiftyway.h".into(), HEADER.to_owned()),
        (
            "Makefile".into(),
            source!("assets/templates/c/Makefile").replace("LIBRARY_FILE", &library),
        ),
    ];
    Project { files, edit: "board.c", build: "make", library }
}

fn in_verilog(id: &str) -> Project {
    let library = library_file(id);
    let files = [
        ("board.v", source!("assets/templates/verilog/board.v")),
        ("connector.vh", source!("assets/templates/verilog/connector.vh")),
        ("printer_port.v", source!("assets/templates/verilog/printer_port.v")),
        ("adapter.cpp", source!("assets/templates/verilog/adapter.cpp")),
        ("Makefile", source!("assets/templates/verilog/Makefile")),
        ("fiftyway.h", HEADER),
    ];
    let files =
        files.map(|(name, text)| (name.into(), named(text, id).replace("LIBRARY_FILE", &library)));
    Project { files: files.into(), edit: "board.v", build: "make", library }
}

fn without_tests(manifest: &str) -> String {
    manifest.split_once("\n[dev-dependencies]").map_or(manifest, |(needed, _)| needed).to_owned()
}

fn gather(folder: &Dir, under: &Path, files: &mut Vec<(PathBuf, String)>) {
    for entry in folder.entries() {
        match entry {
            DirEntry::Dir(inner) => gather(inner, under, files),
            DirEntry::File(file) => {
                files.push((
                    under.join(file.path()),
                    String::from_utf8_lossy(file.contents()).into(),
                ));
            }
        }
    }
}
