//! What a page runs its machine for: as long as it is open, with the discs that were in it last time.

use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::Arc;

use anyhow::Result;
use fiftyway_core::disc::DriveId;
use fiftyway_core::{Stop, TStates};

use crate::desktop::emulation::Order;
use crate::host::{files, fs, media};
use crate::session::{Job, Outcome, Plan, Session};

pub(super) fn order(title: Option<PathBuf>) -> Order {
    let mut plan = Plan::default();
    let keeps_discs = title.is_none();
    plan.software.files.extend(title);
    let job = move |session: &mut Session| {
        let discs = keeps_discs.then(|| DriveId::ALL.map(|drive| put_back(session, drive)));
        Ok(Box::new(Visit { discs }) as Box<dyn Job>)
    };
    Order { plan, preset: None, has_an_end: false, job: Arc::new(job) }
}

struct Visit {
    /// The file in each drive, as last noted.
    discs: Option<[Option<PathBuf>; 2]>,
}

impl Job for Visit {
    fn step(&mut self, session: &mut Session) -> Result<Option<Outcome>> {
        while !matches!(session.run_until(TStates::NEVER), Stop::Frame | Stop::Break) {}
        for (drive, noted) in DriveId::ALL.into_iter().zip(self.discs.iter_mut().flatten()) {
            let file = session.drive_status(drive).file;
            if file != *noted {
                let path = file.clone().unwrap_or_default();
                files::create_folder(&files::data_folder()?)?;
                files::replace(&note(drive)?, path.as_os_str().as_encoded_bytes())?;
                *noted = file;
            }
        }
        Ok(None)
    }

    fn finish(&mut self, session: &mut Session, _: Outcome) -> Result<ExitCode> {
        session.finish().map(|()| ExitCode::SUCCESS)
    }
}

fn note(drive: DriveId) -> Result<PathBuf> {
    Ok(files::data_folder()?.join(format!(".drive-{drive}")))
}

fn put_back(session: &mut Session, drive: DriveId) -> Option<PathBuf> {
    let path = PathBuf::from(String::from_utf8(fs::read(note(drive).ok()?).ok()?).ok()?);
    let disc = media::read(&path).ok()?.swap_remove(0);
    session.open_disc(&disc, drive, false).unwrap_or_else(|error| session.notices.error(&error));
    Some(path)
}
