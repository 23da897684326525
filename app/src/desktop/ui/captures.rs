//! Taking things out of the running machine: its picture, text and sound, and snapshots.

use std::path::PathBuf;
use std::sync::LazyLock;

use anyhow::Result;
use egui::{Context, Ui};

use super::Desk;
use super::picker::Request;
use super::widgets::entry;
use crate::desktop::crt;
use crate::host::{ffmpeg, files};
use crate::session::Session;

static HAS_FFMPEG: LazyLock<bool> = LazyLock::new(ffmpeg::is_installed);

pub(super) fn copy_screen(context: &Context, desk: &mut Desk) {
    let context = context.clone();
    desk.with_session(
        |session| Ok(session.screen_text()),
        move |desk, text| {
            context.copy_text(text);
            desk.tell("Copied the screen's text");
        },
    );
}

pub(super) fn save_snapshot(desk: &mut Desk) {
    let request = Request::save("Save a snapshot", format!("{}.sna", desk.file_stem()));
    desk.pick(request, |desk, path| {
        let save = |session: &mut Session| session.save_snapshot(&path).map(|()| path);
        desk.with_session(save, |desk, path| desk.tell_saved(&path));
    });
}

pub(super) fn record(desk: &mut Desk, start: bool) {
    if start {
        let request = Request::save("Record the sound", format!("{}.wav", desk.file_stem()));
        desk.pick(request, |desk, path| {
            desk.emulation.run(move |session| session.recorder.start(&path));
        });
    } else {
        desk.with_session(
            |session| session.recorder.stop(),
            |desk, ()| {
                desk.tell("Saved the recording");
            },
        );
    }
}

/// The menu's rows for recording the picture.
pub(super) fn show_filming(ui: &mut Ui, desk: &mut Desk) {
    if desk.status.filming {
        if entry(ui, false, "Stop recording the picture", "").clicked() {
            stop_filming(desk);
        }
        return;
    }
    let kinds = [("Record an animation", "gif"), ("Record a video", "mp4")];
    for (name, ending) in kinds.into_iter().take(1 + usize::from(*HAS_FFMPEG)) {
        if entry(ui, false, &format!("{name}…"), "").clicked() {
            let request = Request::save(name, format!("{}.{ending}", desk.file_stem()));
            desk.pick(request, |desk, path| {
                desk.emulation.run(move |session| session.camera.start(&path));
            });
        }
    }
}

pub(super) fn stop_filming(desk: &mut Desk) {
    desk.with_session(|session| session.camera.stop(), |desk, ()| desk.tell("Saved the recording"));
}

fn new_screenshot(stem: &str) -> Result<PathBuf> {
    let folder = files::screenshot_folder()?;
    files::create_folder(&folder)?;
    Ok(files::unused(&folder.join(format!("{stem}.png"))))
}

pub(super) fn save_screenshot(desk: &mut Desk) {
    let stem = desk.file_stem();
    desk.with_session(
        move |session| {
            let path = new_screenshot(&stem)?;
            session.save_screenshot(&path).map(|()| path)
        },
        |desk, path| desk.tell_saved(&path),
    );
}

pub(super) fn save_monitor_screenshot(desk: &mut Desk) {
    let (stem, display) = (desk.file_stem(), desk.settings.display.clone());
    let develop = move |frame| {
        let png = crt::screenshot(&frame, &display)?.png()?;
        let path = new_screenshot(&stem)?;
        files::replace(&path, &png).map(|()| path)
    };
    desk.with_session(
        |session| Ok(session.machine.frame().clone()),
        |desk, frame| {
            desk.save_in_background(move || develop(frame));
        },
    );
}
