//! The debugger's side of a session: its breakpoints and symbols, and why the machine has stopped.
//!
//! Until it is opened, or the command line asks for a breakpoint, the machine is told of none.

mod code;
mod report;
mod sources;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Context, Result, ensure};
use fiftyway_core::debug::{Back, Breakpoint, Goal, Symbols, SyntaxError, Trail};
use fiftyway_core::{Machine, Snapshot, Stop, TStates};

pub(crate) use self::code::{Code, Line};
pub(crate) use self::report::{FLAGS, registers};
use self::sources::Sources;
use crate::session::Session;

#[derive(Debug, Clone, Default, clap::Args)]
#[group(id = "debugging")]
#[command(next_help_heading = "Debugging")]
pub(crate) struct Options {
    /// Stop at this address or label and print the registers; exit 1 if --seconds ends first
    /// (repeatable). Also, for example, 'main if a==3', 'write &C000..&FFFF' or 'out &7Fxx'.
    #[arg(long = "break", value_name = "ADDR")]
    breakpoints: Vec<String>,

    /// Stop at the breakpoints in the snapshot and the symbol files too.
    #[arg(long)]
    source_breaks: bool,

    /// Labels from RASM, sjasmplus or pasmo (repeatable).
    #[arg(long, value_name = "FILE")]
    pub(crate) symbols: Vec<PathBuf>,
}

impl Options {
    pub(crate) fn has_breakpoints(&self) -> bool {
        self.source_breaks || !self.breakpoints.is_empty()
    }
}

/// A line of the list of breakpoints. It is kept as text, so that it follows its label.
#[derive(Debug, Clone)]
pub(crate) struct Entry {
    pub(crate) text: String,
    pub(crate) enabled: bool,
    /// It was set in the program's source, and goes when the symbols do.
    pub(crate) from_source: bool,
    pub(crate) parsed: Result<Breakpoint, SyntaxError>,
}

impl Entry {
    fn live(&self) -> Option<&Breakpoint> {
        self.parsed.as_ref().ok().filter(|_| self.enabled)
    }
}

/// A way to move the machine on or back.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Move {
    Run,
    Step(Goal),
    Back(Back),
}

#[derive(Default)]
pub(crate) struct Debugger {
    sources: Sources,
    symbols: Arc<Symbols>,
    entries: Vec<Entry>,
    /// Whether the machine has been given the breakpoints.
    armed: bool,
    /// The recent past, while the debugger is open.
    trail: Option<Trail>,
    /// Why the machine stopped, until it runs again.
    reason: Option<String>,
    /// When it last stopped, and the time before.
    stops: [Option<TStates>; 2],
}

impl Debugger {
    /// [`Machine::run_until`], taking note of any breakpoint.
    pub(crate) fn run_until(&mut self, machine: &mut Machine, time: TStates) -> Stop {
        if self.trail.is_some() && self.sources.refresh() {
            self.take_symbols(machine);
        }
        let stop = match &mut self.trail {
            Some(trail) => trail.run_until(machine, time),
            None => machine.run_until(time),
        };
        self.reason = None;
        if stop == Stop::Break {
            self.note_stop(machine, true);
        }
        stop
    }

    fn note_stop(&mut self, machine: &Machine, by_hit: bool) {
        let hit = machine.hit().filter(|_| by_hit);
        let mut live = self.entries.iter().filter(|entry| entry.live().is_some());
        let entry = hit.and_then(|hit| live.nth(hit.breakpoint?));
        let cause = entry.map(|entry| (entry.text.as_str(), hit.and_then(|hit| hit.access)));
        self.reason = Some(report::reason(machine, &self.symbols, cause));
        self.stops = [Some(machine.now()), self.stops[0]];
    }

    /// Where and why the machine has stopped, if the debugger stopped it.
    pub(crate) fn reason(&self) -> Option<&str> {
        self.reason.as_deref()
    }

    /// The microseconds from the stop before this one: negative after going back.
    pub(crate) fn lap(&self) -> Option<i64> {
        let [latest, before] = self.stops.map(|stop| stop.map(|time| report::nops(time) as i64));
        self.reason.as_ref().and(Some(latest? - before?))
    }

    pub(crate) fn symbols(&self) -> &Arc<Symbols> {
        &self.symbols
    }

    pub(crate) fn entries(&self) -> &[Entry] {
        &self.entries
    }

    pub(crate) fn can_go_back(&self) -> bool {
        self.trail.as_ref().is_some_and(|trail| !trail.is_empty())
    }

    /// The machine has jumped in time, or is another machine.
    pub(crate) fn forget_past(&mut self) {
        self.trail = self.trail.take().map(|_| Trail::default());
        (self.reason, self.stops) = (None, [None; 2]);
    }

    /// Takes the labels and breakpoints of a snapshot, in place of those of the one before.
    pub(crate) fn read_snapshot(
        &mut self,
        machine: &mut Machine,
        snapshot: &Snapshot,
    ) -> Result<()> {
        let symbols = Symbols::of_snapshot(snapshot);
        self.sources.snapshot = symbols.clone().unwrap_or_default();
        self.take_symbols(machine);
        symbols.map(drop).context("cannot read the snapshot's symbols")
    }

    /// Looks every label up again.
    fn take_symbols(&mut self, machine: &mut Machine) {
        self.symbols = Arc::new(self.sources.joined());
        let set = self.symbols.breakpoints();
        self.entries.retain(|entry| !entry.from_source || set.contains(&entry.text));
        for entry in &mut self.entries {
            entry.parsed = Breakpoint::parse(&entry.text, &self.symbols);
        }
        for text in set {
            if self.entries.iter().all(|entry| entry.text != *text) {
                let parsed = Breakpoint::parse(text, &self.symbols);
                self.entries.push(Entry {
                    text: text.clone(),
                    enabled: true,
                    from_source: true,
                    parsed,
                });
            }
        }
        self.tell(machine);
    }

    fn tell(&self, machine: &mut Machine) {
        let live = self.entries.iter().filter_map(Entry::live).filter(|_| self.armed);
        machine.set_breakpoints(live.cloned().collect());
    }
}

impl Session {
    /// Fails for a symbol file or a breakpoint that cannot be understood.
    pub(crate) fn apply_debug_options(&mut self, options: &Options, headless: bool) -> Result<()> {
        options.symbols.iter().try_for_each(|path| self.load_symbols(path).map(drop))?;
        if !options.has_breakpoints() {
            return Ok(());
        }
        (self.debugger.armed, self.debugger.trail) = (true, (!headless).then(Trail::default));
        self.change_breakpoints(|entries| {
            for entry in entries {
                entry.enabled = options.source_breaks;
            }
        });
        options.breakpoints.iter().try_for_each(|text| self.add_breakpoint(text))?;
        for Entry { text, parsed, .. } in self.debugger.entries.iter().filter(|e| e.enabled) {
            parsed.clone().with_context(|| cannot_set(text))?;
        }
        let any = self.debugger.entries.iter().any(|entry| entry.enabled);
        ensure!(any, "--source-breaks: neither a snapshot nor a symbol file holds a breakpoint");
        Ok(())
    }

    /// Adds a file's symbols, and returns how many labels it has.
    pub(crate) fn load_symbols(&mut self, path: &Path) -> Result<usize> {
        let labels = self.debugger.sources.add(path)?;
        self.debugger.take_symbols(&mut self.machine);
        Ok(labels)
    }

    pub(crate) fn forget_symbols(&mut self) {
        self.debugger.sources = Sources::default();
        self.debugger.take_symbols(&mut self.machine);
    }

    pub(crate) fn add_breakpoint(&mut self, text: &str) -> Result<()> {
        let parsed = Breakpoint::parse(text, &self.debugger.symbols);
        let parsed = Ok(parsed.with_context(|| cannot_set(text))?);
        let entry = Entry { text: text.trim().into(), enabled: true, from_source: false, parsed };
        self.change_breakpoints(|entries| {
            entries.retain(|other| other.text != entry.text);
            entries.push(entry);
        });
        Ok(())
    }

    pub(crate) fn change_breakpoints(&mut self, change: impl FnOnce(&mut Vec<Entry>)) {
        change(&mut self.debugger.entries);
        self.debugger.tell(&mut self.machine);
    }

    /// Closing it keeps the list of breakpoints, but takes them all off the machine.
    pub(crate) fn set_debugger_open(&mut self, open: bool) {
        self.debugger.armed = open;
        self.debugger.trail = open.then(|| self.debugger.trail.take().unwrap_or_default());
        self.debugger.tell(&mut self.machine);
        if !open {
            self.machine.seek(None);
        }
    }

    /// Makes a move back, or sets the machine up for one forwards. Returns whether it is to run.
    pub(crate) fn make_move(&mut self, way: Move) -> bool {
        match way {
            Move::Run => self.machine.seek(None),
            Move::Step(goal) => self.machine.seek(Some(goal)),
            Move::Back(back) => self.go_back(back),
        }
        !matches!(way, Move::Back(_))
    }

    fn go_back(&mut self, back: Back) {
        let Some(mut trail) = self.debugger.trail.take() else { return };
        let went = self.jump(|machine| trail.go_back(machine, back));
        self.debugger.trail = Some(trail);
        match went {
            Ok(true) => self.debugger.note_stop(&self.machine, back == Back::Breakpoint),
            Ok(false) if back == Back::Instruction => {
                self.notices.info("The debugger remembers nothing earlier");
            }
            Ok(false) => self.notices.info("No breakpoint was met in what the debugger remembers"),
            Err(error) => self.notices.warn(format!("cannot go back: {error}")),
        }
    }
}

fn cannot_set(text: &str) -> String {
    format!("cannot set the breakpoint `{text}`")
}
