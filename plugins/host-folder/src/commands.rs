//! The bar commands that move about the folder and change it.

use std::io::{self, ErrorKind};

use fiftyway_filing::names;
use fiftyway_sdk::Host;

use super::call::{About, Call, Outcome, Stop};
use super::search;

/// The host would refuse too, but could not say what to do about it.
pub(super) fn check_writable(host: &Host) -> Outcome {
    if host.switch("writable") {
        return Ok(());
    }
    host.warn("the folder is read-only: turn on Writable in the rack, or give writable=on");
    Err(io::Error::new(ErrorKind::PermissionDenied, "read only")).about("Folder")
}

/// The paths that are a command's `N` arguments.
fn paths<const N: usize>(call: &mut Call, place: &str) -> Outcome<[String; N]> {
    let names = call.arguments(N as u8)?.into_iter();
    let paths: Vec<_> = names.map(|name| search::file_path(place, name)).collect::<Outcome<_>>()?;
    paths.try_into().map_err(|_| Stop::bad_command())
}

/// `|PWD`
#[expect(clippy::unnecessary_wraps, reason = "it is a command like the others")]
pub(super) fn show_place(call: &mut Call, place: &str) -> Outcome {
    call.say(&format!("/{place}\n"));
    Ok(())
}

/// `|CD,"games"`
pub(super) fn change_folder(host: &mut Host, call: &mut Call, place: &mut String) -> Outcome {
    let Some(&name) = call.arguments(1)?.first() else { return show_place(call, place) };
    let (wanted, mut found) = (search::path(place, name)?, String::new());
    for name in wanted.split('/').filter(|name| !name.is_empty()) {
        found = search::find(host, &names::join(&found, name), &[""], |entry| entry.is_folder)?;
    }
    *place = found;
    Ok(())
}

/// `|MKDIR,"games"`
pub(super) fn make_folder(host: &mut Host, call: &mut Call, place: &str) -> Outcome {
    let [path] = paths(call, place)?;
    check_writable(host)?;
    host.folder().make_folder(&path).about(&path)
}

/// `|RMDIR,"games"`
pub(super) fn remove_folder(host: &mut Host, call: &mut Call, place: &str) -> Outcome {
    let [path] = paths(call, place)?;
    check_writable(host)?;
    let path = search::find(host, &path, &[""], |entry| entry.is_folder)?;
    host.folder().remove(&path).about(&path)
}

/// `|ERA,"*.bak"`
pub(super) fn erase(host: &mut Host, call: &mut Call, place: &str) -> Outcome {
    let [path] = paths(call, place)?;
    check_writable(host)?;
    let first = search::find(host, &path, &[""], |entry| !entry.is_folder)?;
    if !path.contains(['*', '?']) {
        return host.folder().remove(&first).about(&first);
    }
    let (folder, pattern) = names::split(&path);
    let entries = host.folder().list(folder).about(folder)?;
    let files = search::matching(&entries, pattern).into_iter().filter(|entry| !entry.is_folder);
    let paths = files.map(|file| names::join(folder, &file.name));
    // One that is read-only does not save the rest.
    paths.map(|path| host.folder().remove(&path).about(&path)).fold(Ok(()), Result::and)
}

/// `|REN,"new","old"`
pub(super) fn rename(host: &mut Host, call: &mut Call, place: &str) -> Outcome {
    let [new, old] = paths(call, place)?;
    check_writable(host)?;
    let old = search::find(host, &old, &[""], |_| true)?;
    host.folder().rename(&old, new.trim_end_matches('.')).about(&new)
}
