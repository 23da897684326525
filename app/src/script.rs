//! Plays a CSL script at a session, and honours the SSM codes of the program it runs.

mod hold;
mod keys;
mod perform;
mod places;
mod step;

use std::collections::{BTreeSet, VecDeque};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use fiftyway_core::TStates;

use self::places::Places;
use self::step::Step;
use crate::formats::csl::{self, Dialect, FileKind, KeyDelays, Statement};
use crate::formats::ssm::{self, Decoder};
use crate::formats::text;
use crate::host::files;
use crate::session::Session;

const LARGEST_SCRIPT: u64 = 16 << 20;
/// How many scripts may be open at once through `csl_load`.
const DEEPEST: usize = 64;

/// A script in play.
pub(crate) struct Script {
    /// The script that was named, then each that is being run from the one before.
    sources: Vec<Source>,
    /// What is left of the current instruction.
    steps: VecDeque<Step>,
    places: Places,
    ssm: Decoder,
    /// That of the script that is being run, or was last.
    dialect: Dialect,
    /// The codes that have come since the script began to type, if that is the last thing it did.
    heard: Option<BTreeSet<u16>>,
    key_delays: KeyDelays,
    snapshot_version: Option<u8>,
    saves_text: bool,
}

struct Source {
    path: PathBuf,
    dialect: Dialect,
    statements: std::vec::IntoIter<Statement>,
    /// The line and name of the instruction that is being carried out.
    position: (usize, String),
}

impl Source {
    /// A script that does not show its dialect has that of its caller.
    fn read(path: &Path, callers: Dialect) -> Result<Self> {
        let text = text::decode(&files::read(path, LARGEST_SCRIPT)?);
        let dialect = Dialect::of(&text).unwrap_or(callers);
        let statements = csl::parse(&text, dialect).with_context(|| path.display().to_string())?;
        ensure!(!statements.is_empty(), "{} holds no instructions", path.display());
        Ok(Self {
            path: path.into(),
            dialect,
            statements: statements.into_iter(),
            position: <_>::default(),
        })
    }
}

impl Script {
    /// The script at `path`, which may write only in `output`. With `saves_text`, the text of each
    /// screenshot is saved beside it.
    pub(crate) fn open(
        path: &Path,
        output: &Path,
        saves_text: bool,
        session: &mut Session,
    ) -> Result<Self> {
        let source = Source::read(path, Dialect::default())?;
        session.machine.report_markers(true);
        Ok(Self {
            dialect: source.dialect,
            heard: None,
            sources: vec![source],
            steps: VecDeque::new(),
            places: Places::new(output)?,
            ssm: Decoder::default(),
            key_delays: KeyDelays::default(),
            snapshot_version: None,
            saves_text,
        })
    }

    pub(crate) fn is_over(&self) -> bool {
        self.sources.is_empty()
    }

    /// Does the next thing that is due. Returns how long the machine may then run undisturbed.
    pub(crate) fn advance(&mut self, session: &mut Session) -> Result<TStates> {
        if let Some(step) = self.steps.front_mut() {
            let wait = step.poll(session);
            if wait == TStates(0)
                && let Some(Step::Save(kind)) = self.steps.pop_front()
            {
                self.save(kind, session).with_context(|| self.position())?;
            }
            return Ok(wait);
        }
        let Some(source) = self.sources.last_mut() else { return Ok(TStates::NEVER) };
        if let Some(Statement { line, name, instruction }) = source.statements.next() {
            (source.position, self.dialect) = ((line, name), source.dialect);
            self.perform(instruction, session).with_context(|| self.position())?;
        } else {
            self.sources.pop();
        }
        Ok(TStates(0))
    }

    /// Hears that the CPU has just run &ED and this undefined opcode.
    pub(crate) fn note_marker(&mut self, opcode: u8, session: &mut Session) -> Result<()> {
        let pc = session.machine.cpu().pc;
        let Some(code) = self.ssm.decode(opcode, pc, self.dialect) else { return Ok(()) };
        self.steps.pop_front_if(|step| *step == Step::Code(code));
        if let Some(heard) = &mut self.heard {
            heard.insert(code);
        }
        let kind = if code == ssm::SNAPSHOT { FileKind::Snapshot } else { FileKind::Screenshot };
        let numbered = format!("FIFTYWAY_{}_{code:04X}", session.machine.config().crtc.number());
        match code {
            ssm::SCREENSHOT.. if self.places.has_name(kind) => self.save(kind, session),
            ssm::SCREENSHOT.. if self.dialect == Dialect::Current => {
                self.save_as(kind, &numbered, session)
            }
            ssm::SIGNAL | ssm::RESERVED.. => Ok(()),
            _ => self.save_screen(&numbered, session),
        }
    }

    /// Says where the script stands, for a message.
    pub(crate) fn position(&self) -> String {
        self.sources.last().map_or_else(String::new, |Source { path, position, .. }| {
            format!("{}: line {}: {}", path.display(), position.0, position.1)
        })
    }

    fn save(&mut self, kind: FileKind, session: &mut Session) -> Result<()> {
        let name = self.places.next_name(kind);
        self.save_as(kind, &name, session)
    }

    fn save_as(&self, kind: FileKind, name: &str, session: &mut Session) -> Result<()> {
        if kind == FileKind::Screenshot {
            return self.save_screen(name, session);
        }
        session.save_snapshot_as(&self.places.output(kind, name, "sna")?, self.snapshot_version)
    }

    fn save_screen(&self, name: &str, session: &Session) -> Result<()> {
        let path = |extension| self.places.output(FileKind::Screenshot, name, extension);
        if self.saves_text {
            files::replace(&path("txt")?, (session.screen_text() + "\n").as_bytes())?;
        }
        session.save_screenshot(&path("png")?)
    }

    /// Finds a file that the current script names.
    fn input(&self, kind: Option<FileKind>, name: &str) -> Result<PathBuf> {
        let script = self.sources.last().map(|source| source.path.as_path());
        self.places.input(script.and_then(Path::parent).unwrap_or(Path::new("")), kind, name)
    }

    fn run(&mut self, name: &str) -> Result<()> {
        ensure!(
            self.sources.len() < DEEPEST,
            "scripts are nested {DEEPEST} deep: is there a loop?"
        );
        let path = self.input(None, &format!("{name}.csl")).or_else(|_| self.input(None, name))?;
        self.sources.push(Source::read(&path, self.dialect)?);
        Ok(())
    }
}
