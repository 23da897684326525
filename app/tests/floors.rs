//! Imports run one way, as `docs/architecture.md` draws them. Tests may import what they like.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

/// From the top down, each with what it and those below it must not name.
const FLOORS: [(&str, &[&str]); 9] = [
    ("cli", &[]),
    ("web", &[]),
    ("desktop", &["clap"]),
    ("dap", &["winit", "egui", "wgpu", "cpal", "gilrs", "rfd"]),
    ("script", &["winit", "egui", "wgpu", "cpal", "gilrs", "rfd"]),
    ("session", &[]),
    ("parts", &["Session"]),
    ("host", &[]),
    ("formats", &["fs", "Instant", "SystemTime", "Machine"]),
];

type Module = Vec<String>;

/// A file's module, and the words and paths of its code.
struct Source {
    module: Module,
    paths: Vec<Module>,
}

impl Source {
    fn new(module: &str, text: &str) -> Self {
        let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
        let lines: Vec<_> = code.lines().map(|line| line.split("//").next().unwrap()).collect();
        Self {
            module: module.split('/').map(Into::into).collect(),
            paths: paths(&lines.join("\n")),
        }
    }

    /// What it names in its own crate, from the root.
    fn imports(&self) -> impl Iterator<Item = Module> {
        self.paths.iter().filter_map(|path| {
            let ups = path.iter().take_while(|word| *word == "super").count();
            match &*path[0] {
                "crate" if path.len() > 1 => Some(path[1..].to_vec()),
                "super" if path.len() > ups => {
                    Some([&self.module[..self.module.len() - ups], &path[ups..]].concat())
                }
                _ => None,
            }
        })
    }
}

/// Each path in `code`, with the branches of `a::{b, c}` spelt out.
fn paths(code: &str) -> Vec<Module> {
    let (mut found, mut stems, mut path) = (Vec::new(), Vec::<Module>::new(), Module::new());
    let is_word = |c: char| c.is_alphanumeric() || c == '_';
    for piece in code.split_inclusive(|c| !is_word(c)) {
        let word = piece.trim_end_matches(|c| !is_word(c));
        if !word.is_empty() {
            if path.is_empty() {
                path = stems.last().cloned().unwrap_or_default();
            }
            path.push(word.into());
        }
        match &piece[word.len()..] {
            ":" => continue,
            "{" if word.is_empty() && !path.is_empty() => stems.push(path.clone()),
            "}" => _ = stems.pop(),
            _ => {}
        }
        found.extend((!path.is_empty()).then(|| std::mem::take(&mut path)));
    }
    found
}

fn sources(folder: &str) -> Vec<Source> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join(folder);
    let files = walkdir::WalkDir::new(&root).into_iter().map(|entry| entry.unwrap().into_path());
    let read = |file: std::path::PathBuf| {
        let name = file.strip_prefix(&root).unwrap().to_str()?.replace('\\', "/");
        Some(Source::new(name.strip_suffix(".rs")?, &fs::read_to_string(file).unwrap()))
    };
    let is_test = |name: &String| ["tests", "testing", "frozen"].contains(&name.as_str());
    files.filter_map(read).filter(|source| !source.module.iter().any(is_test)).collect()
}

fn floor(name: &str) -> usize {
    let found = FLOORS.iter().position(|(floor, _)| *floor == name);
    found.unwrap_or_else(|| panic!("`{name}` is not one of the floors"))
}

fn faults(source: &Source) -> Vec<String> {
    let own = floor(&source.module[0]);
    let upwards = source.imports().filter(|import| floor(&import[0]) < own);
    let barred: Vec<&str> = FLOORS[..=own].iter().flat_map(|floor| floor.1).copied().collect();
    let is_barred = |path: &&Module| path.iter().any(|word| barred.contains(&word.as_str()));
    let paths = upwards.chain(source.paths.iter().filter(is_barred).cloned());
    paths.map(|path| format!("{} uses {}", source.module.join("/"), path.join("::"))).collect()
}

/// Those of the modules in `parent` that lie on a circle of imports, or lead to one.
fn circle(sources: &[Source], parent: &str) -> Vec<String> {
    let parent: Module = parent.split('/').map(Into::into).collect();
    // A parent may pass on a type such as `Desk` from the module of that name.
    let child = |module: &Module| Some(module.strip_prefix(&parent[..])?.first()?.to_lowercase());
    let mut uses = BTreeMap::<String, BTreeSet<String>>::new();
    for source in sources {
        let Some(own) = child(&source.module) else { continue };
        let others = source.imports().filter_map(|import| child(&import));
        uses.entry(own.clone()).or_default().extend(others.filter(|other| *other != own));
    }
    while let Some(leaf) =
        uses.keys().find(|name| uses[*name].iter().all(|used| !uses.contains_key(used))).cloned()
    {
        uses.remove(&leaf);
    }
    uses.into_keys().collect()
}

/// Whether anything in the module `user` imports the module `used`.
fn imports(sources: &[Source], user: &str, used: &str) -> bool {
    let lies_in = |module: &Module, name: &str| (module.join("/") + "/").starts_with(name);
    let mut inside = sources.iter().filter(|source| lies_in(&source.module, user));
    inside.any(|source| source.imports().any(|import| lies_in(&import, &format!("{used}/"))))
}

#[test]
fn a_floor_uses_only_those_below_it() {
    let floors = sources("src").into_iter().filter(|source| source.module != ["main"]);
    assert_eq!(floors.flat_map(|source| faults(&source)).collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn the_modules_of_a_floor_make_no_circle() {
    let sources = sources("src");
    for (floor, _) in FLOORS {
        assert_eq!(circle(&sources, floor), [""; 0], "in {floor}");
    }
}

#[test]
fn the_window_and_the_debug_adapter_stand_side_by_side() {
    let sources = sources("src");
    assert!(imports(&sources, "cli/", "dap") && !imports(&sources, "desktop/", "dap"));
}

#[test]
fn the_modules_of_the_interface_make_no_circle() {
    assert_eq!(circle(&sources("src"), "desktop/ui"), [""; 0]);
}

#[test]
fn panels_do_not_import_their_lists() {
    let mut sources = sources("src");
    sources.retain(|source| source.module.len() > 2);
    assert!(imports(&sources, "desktop/ui/panels/", "desktop/ui/rack"));
    for list in ["desktop/ui/panels", "desktop/ui/workbench"] {
        assert!(!imports(&sources, "desktop/ui/", list), "{list}");
    }
}

#[test]
fn the_analyser_is_above_the_boards_and_they_are_above_the_main_board() {
    let core = sources("../core/src");
    assert!(imports(&core, "expansion/", "motherboard"));
    for (user, used) in
        [("motherboard/", "expansion"), ("motherboard/", "analyser"), ("expansion/", "analyser")]
    {
        assert!(!imports(&core, user, used), "{user} uses {used}");
    }
}

#[test]
fn every_way_to_write_an_upward_import_is_seen() {
    for code in [
        "use crate::session::Plan;",
        "use crate::{\n    formats::text,\n    cli::{self, Cli},\n};",
        "use super::super::desktop;",
        "fn f() { crate::script::Script::open() }",
        "#[derive(clap::Args)]",
    ] {
        assert!(!faults(&Source::new("parts/deck", code)).is_empty(), "{code}");
    }
    assert!(faults(&Source::new("parts/deck", "use crate::host::{files, media};")).is_empty());
    let pair = [Source::new("host/a", "use super::b;"), Source::new("host/b", "use super::a::A;")];
    assert_eq!(circle(&pair, "host"), ["a", "b"]);
}
