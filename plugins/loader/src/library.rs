//! Opens a plugin's shared library.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use fiftyway_abi::Entry;

use crate::Kind;
use crate::descriptor::read_plugin;

/// Why a library cannot be used.
#[derive(Debug, thiserror::Error)]
#[error("{}: {cause}", path.display())]
pub struct LoadError {
    path: PathBuf,
    cause: String,
}

/// Loads a plugin, which runs its code. It is never unloaded, so its boards stay valid.
pub fn load(path: &Path) -> Result<Vec<Kind>, LoadError> {
    load_copy(path, path)
}

/// Loads a copy of the plugin at `path` in its name. The system loads each file only once, so a new
/// build can be loaded only under a new name.
pub fn load_copy(path: &Path, copy: &Path) -> Result<Vec<Kind>, LoadError> {
    let fail = |cause| LoadError { path: path.to_owned(), cause };
    // A bare name would make the system search its own folders.
    let whole = |path| dunce::canonicalize(path).map_err(|error| fail(error.to_string()));
    let entry = open(&whole(copy)?).map_err(fail)?;
    read_plugin(entry, Some(&whole(path)?)).map_err(fail)
}

/// The boards of a plugin that is linked into the program.
pub fn linked(entry: Entry) -> Result<Vec<Kind>, LoadError> {
    read_plugin(entry, None).map_err(|cause| LoadError { path: "built-in plugin".into(), cause })
}

#[cfg(target_family = "wasm")]
fn open(path: &Path) -> Result<Entry, String> {
    check_length(path)?;
    Err("a browser cannot load libraries".into())
}

#[cfg(not(target_family = "wasm"))]
fn open(path: &Path) -> Result<Entry, String> {
    check_length(path)?;
    let library = link(path).map_err(|error| {
        let detail =
            std::error::Error::source(&error).map_or(error.to_string(), ToString::to_string);
        let detail = detail.trim_start_matches(&format!("{}: ", path.display()));
        format!("not a library that this system can load ({detail})")
    })?;
    // SAFETY: by exporting this name the library promises to keep the interface's rules.
    let entry = unsafe { library.get("fiftyway_plugin").map(|at| Entry::new(*at)) };
    let entry = entry.map_err(|_| "not a Fiftyway plugin: it exports no `fiftyway_plugin`")?;
    std::mem::forget(library);
    Ok(entry)
}

/// Binds every symbol now. One that is found missing at its first call would end the process.
#[cfg(unix)]
fn link(path: &Path) -> Result<libloading::Library, libloading::Error> {
    use libloading::os::unix::{Library, RTLD_LOCAL, RTLD_NOW};
    // SAFETY: a plugin is native code that the user chose to run.
    unsafe { Library::open(Some(path), RTLD_NOW | RTLD_LOCAL) }.map(Into::into)
}

/// Looks beside the library for those that it needs, and not beside the program.
#[cfg(windows)]
fn link(path: &Path) -> Result<libloading::Library, libloading::Error> {
    use libloading::os::windows::{LOAD_WITH_ALTERED_SEARCH_PATH, Library};
    // SAFETY: a plugin is native code that the user chose to run.
    unsafe { Library::load_with_flags(path, LOAD_WITH_ALTERED_SEARCH_PATH) }.map(Into::into)
}

/// An ELF loader maps a file that is cut short without looking, and then dies of SIGBUS.
fn check_length(path: &Path) -> Result<(), String> {
    let mut header = [0; 64];
    let file =
        File::open(path).and_then(|mut file| file.read_exact(&mut header).and(file.metadata()));
    match (file, elf_length(&header)) {
        (Ok(file), Some(whole)) if file.len() < whole => {
            Err(format!("it is cut short, with {} of its {whole} bytes", file.len()))
        }
        _ => Ok(()),
    }
}

/// The end of a little-endian ELF file's table of sections, which linkers write last.
fn elf_length(header: &[u8; 64]) -> Option<u64> {
    let field = |at: usize, length: usize| {
        header[at..][..length].iter().rfold(0, |value, &byte| value << 8 | u64::from(byte))
    };
    let (e_shoff, e_shentsize, e_shnum) = match &header[..6] {
        b"\x7FELF\x01\x01" => (field(0x20, 4), field(0x2E, 2), field(0x30, 2)),
        b"\x7FELF\x02\x01" => (field(0x28, 8), field(0x3A, 2), field(0x3C, 2)),
        _ => return None,
    };
    Some(e_shoff.saturating_add(e_shentsize * e_shnum))
}
