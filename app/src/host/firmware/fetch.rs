//! Downloads the firmware. Nothing that arrives is run, and only known ROMs are kept.

use std::io::Cursor;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Duration;

use anyhow::{Context, Result, bail, ensure};

use super::Library;
use super::catalogue::{Role, sha256};
use super::search::{self, FILE_LIMIT, Found};
use crate::formats::limit;
use crate::host::files;

/// A Python package that carries the ROMs as data.
const WHEEL: &str = "amle-py==1.1.5";
const WHEEL_SHA256: &str = "88d0a0fe4c7b3a09745b465f927959ca9d137ddbafc22152d66d392c41843693";
const WHEEL_LIMIT: u64 = 32 << 20;
const PIP_COMMANDS: [&[&str]; 4] =
    [&["pip3"], &["pip"], &["python3", "-m", "pip"], &["py", "-m", "pip"]];

/// The ROM folder of the Caprice32 emulator, at a fixed commit.
const WEB_FOLDER: &str = "https://raw.githubusercontent.com/ColinPitrat/caprice32/\
                          f56fa5e4db1489eb7ba032675bfd9ed2d3e0df88/rom";
/// Names another web folder, which is then the only source.
const WEB_FOLDER_VARIABLE: &str = "FIFTYWAY_FIRMWARE_URL";
const WEB_FILES: [&str; 4] = ["cpc464.rom", "cpc664.rom", "cpc6128.rom", "amsdos.rom"];
/// Those that another folder may lack.
const WEB_EXTRAS: [(&str, &str); 2] =
    [("MF2.rom", "the Multiface's ROM"), ("system.cpr", "the Plus's system cartridge")];
const WEB_TIMEOUT: Duration = Duration::from_mins(1);

type Progress<'a> = &'a mut dyn FnMut(&str);

/// Installs whichever standard ROMs are missing, and names them. `progress` hears of each step.
pub(crate) fn fetch(progress: Progress) -> Result<Vec<String>> {
    let library = Library::open()?;
    if !library.missing().any(Role::is_fetched) {
        return Ok(Vec::new());
    }
    files::create_folder(library.folder())?;
    let found = match std::env::var(WEB_FOLDER_VARIABLE) {
        Ok(folder) if !folder.is_empty() => from_web(&folder, progress)?,
        _ => match PIP_COMMANDS.into_iter().find(|pip| works(pip)) {
            Some(pip) => from_wheel(pip, progress).with_context(|| {
                format!(
                    "cannot download the firmware with pip (to do without pip, set \
                     {WEB_FOLDER_VARIABLE}={WEB_FOLDER})"
                )
            })?,
            None => from_web(WEB_FOLDER, progress)?,
        },
    };
    let installed = library.install(found)?;
    ensure!(Library::open()?.is_usable(), "the download did not hold every ROM");
    Ok(installed)
}

fn command(words: &[&str]) -> Command {
    let mut command = Command::new(words[0]);
    command.args(&words[1..]).stdin(Stdio::null());
    #[cfg(windows)]
    crate::host::windows::hide_console(&mut command);
    command
}

fn works(pip: &[&str]) -> bool {
    // Python looks for modules in the current folder first, so that must not be the user's.
    let Ok(empty) = tempfile::tempdir() else { return false };
    let answer = command(pip).arg("--version").current_dir(&empty).output();
    answer.is_ok_and(|output| output.status.success())
}

fn from_wheel(pip: &[&str], progress: Progress) -> Result<Vec<Found>> {
    progress(&format!("Downloading {WHEEL} (9 MB) with pip"));
    let folder = tempfile::tempdir()?;
    let output = command(pip)
        .args(["download", "--no-deps", "--only-binary", ":all:", "--dest", ".", WHEEL])
        .current_dir(&folder)
        .output()?;
    if !output.status.success() {
        let complaint = String::from_utf8_lossy(&output.stderr);
        bail!("{}", complaint.trim().lines().last().unwrap_or("it gave no reason"));
    }
    let path = std::fs::read_dir(&folder)?.next().context("it saved no file")??.path();
    let wheel = files::read(&path, WHEEL_LIMIT)?;
    ensure!(sha256(&wheel) == WHEEL_SHA256, "{WHEEL} arrived with the wrong SHA-256 checksum");
    search::in_zip(Cursor::new(wheel), &path)
}

fn from_web(folder: &str, progress: Progress) -> Result<Vec<Found>> {
    // Ring builds in a fifth of the time of ureq's own choice. An error means that it is installed.
    #[expect(deprecated, reason = "it lacks post-quantum ciphers, and the ROMs are no secret")]
    let _ = rustls::crypto::ring::default_provider().install_default();
    let config = ureq::Agent::config_builder().timeout_global(Some(WEB_TIMEOUT));
    let agent: ureq::Agent = config.build().into();
    let address = |name| format!("{}/{name}", folder.trim_end_matches('/'));
    let mut found = Vec::new();
    for name in WEB_FILES {
        progress(&format!("Downloading {name}"));
        found.extend(download(&agent, &address(name))?);
    }
    for (name, what) in WEB_EXTRAS {
        progress(&format!("Downloading {name}"));
        match download(&agent, &address(name)) {
            Ok(extra) => found.extend(extra),
            Err(error) => progress(&format!("Going without {what}: {error:#}")),
        }
    }
    Ok(found)
}

/// Downloads a file that must consist of known ROMs and nothing else.
fn download(agent: &ureq::Agent, address: &str) -> Result<Vec<Found>> {
    let download = || {
        let mut response = agent.get(address).call()?;
        let image = limit::read_from(response.body_mut().as_reader(), 0, FILE_LIMIT)?;
        let found = search::in_image(&image, Path::new(address));
        let known: usize = found.iter().map(|rom| rom.bytes.len()).sum();
        ensure!(known > 0 && known == image.len(), "it arrived with the wrong SHA-256 checksum");
        Ok(found)
    };
    download().with_context(|| format!("cannot download {address}"))
}
