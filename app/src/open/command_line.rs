//! Opening the files that the command line names, and typing what it says.

use std::path::PathBuf;

use anyhow::{Context, Result, bail, ensure};
use fiftyway_core::Model;
use fiftyway_core::disc::DriveId;
use fiftyway_core::tape::Tape;

use super::medium::read_likeliest;
use super::{Kind, Medium, image_file, read_binary};
use crate::cli::MachineOptions;
use crate::notice::Notices;
use crate::session::Session;
use crate::tape::TapeCommand;

/// The files of a command line, read before there is a machine to put them in.
pub(crate) struct Files {
    media: Vec<Medium>,
    /// What to tell the user about the members of ZIPs that were passed over.
    notices: Notices,
}

impl Files {
    /// Reads each file. Of a ZIP, it takes the likeliest member.
    pub(crate) fn read(options: &MachineOptions) -> Result<Self> {
        let (mut media, mut notices) = (Vec::new(), Notices::default());
        for path in &options.files {
            media.push(read_likeliest(path, &mut notices)?);
        }
        media.extend(options.binary.as_ref().map(read_binary).transpose()?);
        Ok(Self { media, notices })
    }

    /// The lower ROMs among them, which are fitted as `--firmware` fits them.
    pub(crate) fn firmware(&self) -> Result<Vec<PathBuf>> {
        self.media.iter().filter(|medium| medium.kind == Kind::Firmware).map(image_file).collect()
    }

    /// The 464, if the only media are tapes: it has the deck, and no disc ROM to take up memory.
    pub(crate) fn implied_model(&self) -> Option<Model> {
        let kinds = self.media.iter().map(|medium| medium.kind);
        let mut kinds = kinds.filter(|kind| !matches!(kind, Kind::Rom | Kind::Firmware)).peekable();
        let only_tapes = kinds.peek().is_some() && kinds.all(|kind| kind == Kind::Tape);
        only_tapes.then_some(Model::Cpc464)
    }

    /// Puts each file where it belongs and starts one: a program, or else a disc, or else a tape.
    pub(crate) fn open(mut self, session: &mut Session, options: &MachineOptions) -> Result<()> {
        session.notices.append(&mut self.notices);
        session.raw_binary.clone_from(&options.binary);
        let of = |kinds: &[Kind]| -> Vec<&Medium> {
            self.media.iter().filter(|medium| kinds.contains(&medium.kind)).collect()
        };
        let (discs, tapes) = (of(&[Kind::Disc]), of(&[Kind::Tape]));
        let programs = of(&[Kind::Snapshot, Kind::State, Kind::Basic, Kind::Listing, Kind::Binary]);
        if let [first, second, ..] = programs[..] {
            bail!("{} and {} cannot both be running: name one", first.name(), second.name());
        }
        ensure!(
            discs.len() <= DriveId::ALL.len(),
            "there are two drives, and {} discs",
            discs.len()
        );
        let autorun = !options.no_autorun && options.type_text.is_empty();

        for medium in of(&[Kind::Rom]) {
            session.open(medium, false)?;
        }
        // Drive A comes last, since its start command must outlive any reset.
        for (medium, drive) in discs.iter().zip(DriveId::ALL).rev() {
            let start = autorun && programs.is_empty() && drive == DriveId::A;
            session.open_disc(medium, drive, start).with_context(|| medium.cannot_open())?;
        }
        insert_sides(session, &tapes)?;
        if let Some(path) = &options.record_tape {
            session.tape_command(TapeCommand::Record(path.clone()))?;
        }
        if let Some(program) = programs.first() {
            // There is no other way to start a binary, so typing is taken to be meant for it.
            session
                .open(program, autorun || program.kind == Kind::Binary && !options.no_autorun)?;
        } else if autorun && discs.is_empty() && !tapes.is_empty() {
            session.start_tape();
        }
        let text: String = options.type_text.iter().map(|text| unescape(text)).collect();
        session.typist.type_text(&text).context("cannot type the text of --type")
    }
}

/// Several tapes are the sides of one. A bad one is refused now, and not when its turn comes.
fn insert_sides(session: &mut Session, tapes: &[&Medium]) -> Result<()> {
    let Some((first, others)) = tapes.split_first() else { return Ok(()) };
    for other in others {
        Tape::parse(&other.bytes).with_context(|| other.cannot_open())?;
    }
    let others = others.iter().map(|other| other.address()).collect();
    session.insert_tape(first, others).with_context(|| first.cannot_open())
}

/// `\n` is RETURN and `\\` is one backslash. Any other backslash is BASIC's integer division.
fn unescape(text: &str) -> String {
    text.split("\\\\").map(|part| part.replace("\\n", "\n")).collect::<Vec<_>>().join("\\")
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_two_escapes_are_special() {
        assert_eq!(super::unescape(r"?7\2\n?7\\n\"), "?7\\2\n?7\\n\\");
    }
}
