//! `--script`: plays a CSL script at a session, and honours the SSM codes of the program it runs.

mod csl;
mod hold;
mod keys;
mod perform;
mod places;
mod ssm;
mod step;

use std::collections::VecDeque;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use fiftyway_core::TStates;

use self::csl::{FileKind, KeyDelays, Statement};
use self::places::Places;
use self::ssm::{Decoder, Request};
use self::step::Step;
use crate::session::Session;
use crate::{files, text};

const LARGEST_SCRIPT: u64 = 16 << 20;
/// How many scripts may be open at once through `csl_load`.
const DEEPEST: usize = 64;

#[derive(Debug, Clone, Default, clap::Args)]
#[group(id = "scripting")]
pub(crate) struct Options {
    /// Run a CSL script. A headless run stops at its end.
    #[arg(long = "script", value_name = "FILE.csl", help_heading = "Running")]
    pub(crate) file: Option<PathBuf>,

    /// The only folder in which the script may write [default: the current one].
    #[arg(long, value_name = "FOLDER", requires = "file", help_heading = "Running")]
    script_output: Option<PathBuf>,

    /// Save the text of each of the script's screenshots beside it.
    #[arg(long, requires = "file", help_heading = "Running")]
    script_text: bool,
}

/// A script in play.
pub(crate) struct Script {
    /// The script that was named, then each that is being run from the one before.
    sources: Vec<Source>,
    /// What is left of the current instruction.
    steps: VecDeque<Step>,
    places: Places,
    ssm: Decoder,
    key_delays: KeyDelays,
    snapshot_version: Option<u8>,
    saves_text: bool,
}

struct Source {
    path: PathBuf,
    statements: std::vec::IntoIter<Statement>,
    /// The line and name of the instruction that is being carried out.
    position: (usize, String),
}

impl Source {
    fn read(path: &Path) -> Result<Self> {
        let text = text::decode(&files::read(path, LARGEST_SCRIPT)?);
        let statements = csl::parse(&text).with_context(|| path.display().to_string())?;
        ensure!(!statements.is_empty(), "{} holds no instructions", path.display());
        Ok(Self { path: path.into(), statements: statements.into_iter(), position: <_>::default() })
    }
}

impl Script {
    /// The script that the options name, if they name one.
    pub(crate) fn open(options: &Options, session: &mut Session) -> Result<Option<Self>> {
        let Some(path) = &options.file else { return Ok(None) };
        let source = Source::read(path)?;
        session.machine.report_markers(true);
        Ok(Some(Self {
            sources: vec![source],
            steps: VecDeque::new(),
            places: Places::new(options.script_output.as_deref().unwrap_or(Path::new(".")))?,
            ssm: Decoder::default(),
            key_delays: KeyDelays::default(),
            snapshot_version: None,
            saves_text: options.script_text,
        }))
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
            source.position = (line, name);
            self.perform(instruction, session).with_context(|| self.position())?;
        } else {
            self.sources.pop();
        }
        Ok(TStates(0))
    }

    /// Hears that the CPU has just run &ED and this undefined opcode.
    pub(crate) fn note_marker(&mut self, opcode: u8, session: &mut Session) -> Result<()> {
        match self.ssm.decode(opcode, session.machine.cpu().pc) {
            Some(Request::Signal) => _ = self.steps.pop_front_if(|step| *step == Step::Signal),
            Some(Request::Screenshot(code)) => {
                let name =
                    format!("FIFTYWAY_{}_{code:04X}", session.machine.config().crtc.number());
                self.save_screen(&name, session)?;
            }
            Some(Request::Named(kind)) if self.places.has_name(kind) => self.save(kind, session)?,
            Some(Request::Named(_)) | None => {}
        }
        Ok(())
    }

    /// Says where the script stands, for a message.
    pub(crate) fn position(&self) -> String {
        self.sources.last().map_or_else(String::new, |Source { path, position, .. }| {
            format!("{}: line {}: {}", path.display(), position.0, position.1)
        })
    }

    fn save(&mut self, kind: FileKind, session: &mut Session) -> Result<()> {
        let name = self.places.next_name(kind);
        if kind == FileKind::Screenshot {
            return self.save_screen(&name, session);
        }
        session.save_snapshot_as(&self.places.output(kind, &name, "sna")?, self.snapshot_version)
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
        self.sources.push(Source::read(&path)?);
        Ok(())
    }
}
