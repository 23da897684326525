//! The debugger's side of a session: its breakpoints and symbols, and why the machine has stopped.
//!
//! Until it is opened, or the command line asks for a breakpoint, the machine is told of none.

mod code;
mod entry;
mod finder;
mod report;
mod sources;
mod stride;

use std::path::Path;
use std::sync::Arc;

use anyhow::{Context, Result, anyhow, ensure};
use fiftyway_core::analyser::Trigger;
use fiftyway_core::debug::{Back, Goal, Symbols, Trail};
use fiftyway_core::{Machine, Snapshot, Stop, TStates};

pub(crate) use self::code::{Code, Line};
pub(crate) use self::entry::{Entry, line_text};
pub(crate) use self::report::{FLAGS, registers};
use self::sources::Sources;
pub(crate) use self::sources::SymbolFile;
pub(crate) use self::stride::{Stride, Way, span_at_pc};
use crate::formats::source_map::SourceMap;
use crate::host::notice::Notices;

/// What a capture holds, unless the user says otherwise: one frame.
pub(crate) const USUAL_SPAN: TStates = TStates::from_millis(20);

/// Says whether the machine is to stop where it is. It is given [`Entry::editors`] of each breakpoint
/// that has been met there.
pub(crate) type Judge<'a> = dyn FnMut(&mut Machine, &[Option<u32>]) -> bool + Send + 'a;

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
    source_map: Arc<SourceMap>,
    entries: Vec<Entry>,
    /// Whether the machine has been given the breakpoints.
    armed: bool,
    /// The recent past, while the debugger is open.
    trail: Option<Trail>,
    /// While there is one, the debugger stays open.
    editor: Option<Box<Judge<'static>>>,
    /// Whether a step goes by a line of source, where there is one.
    pub(crate) by_lines: bool,
    /// Such a step that is under way.
    pub(crate) stride: Option<Stride>,
    /// The profile is for the end of the run, and outlasts the window's profiler.
    pub(crate) keeps_profile: bool,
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
        let stop = match (&mut self.trail, &mut self.editor, &self.stride) {
            (Some(trail), Some(judge), _) => {
                trail.run_until_agreed(machine, time, &mut |machine| {
                    ask(judge, &self.entries, machine)
                })
            }
            (Some(trail), None, Some(stride)) => {
                trail.run_until_agreed(machine, time, &mut |machine| {
                    !machine.breakpoints_met().is_empty() || stride.ends_at(machine)
                })
            }
            (Some(trail), None, None) => trail.run_until(machine, time),
            (None, ..) => machine.run_until(time),
        };
        self.reason = None;
        if stop == Stop::Break {
            self.note_stop(machine, true);
        }
        stop
    }

    fn note_stop(&mut self, machine: &Machine, by_hit: bool) {
        let hit = machine.hit().filter(|_| by_hit);
        let entry = hit.and_then(|hit| entry::live(&self.entries).nth(hit.breakpoint?));
        let cause = entry.map(|(entry, _)| (entry.text.as_str(), hit.and_then(|hit| hit.access)));
        self.stride = None;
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

    pub(crate) fn source_map(&self) -> &Arc<SourceMap> {
        &self.source_map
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
        self.source_map = Arc::new(self.sources.joined_maps());
        let set = self.symbols.breakpoints();
        self.entries.retain(|entry| !entry.from_source || set.contains(&entry.text));
        for entry in &mut self.entries {
            entry.parsed = entry::parse(&entry.text, &self.symbols, &self.source_map);
        }
        for text in set {
            if self.entries.iter().all(|entry| entry.text != *text) {
                let entry = Entry::new(text, &self.symbols, &self.source_map);
                self.entries.push(Entry { from_source: true, ..entry });
            }
        }
        self.tell(machine);
    }

    fn tell(&self, machine: &mut Machine) {
        let live = entry::live(&self.entries).filter(|_| self.armed);
        machine.set_breakpoints(live.map(|(_, breakpoint)| breakpoint.clone()).collect());
        let follows = self.trail.is_some() || machine.profile().is_some();
        machine.follow_calls(follows.then(|| self.symbols.clone()));
    }

    /// Sets the breakpoints of a run, and with `source_breaks` those of its symbols too. Fails for one
    /// that cannot be understood.
    pub(crate) fn arm(
        &mut self,
        machine: &mut Machine,
        breakpoints: &[String],
        source_breaks: bool,
    ) -> Result<()> {
        self.armed = true;
        self.change_breakpoints(machine, |entries| {
            for entry in entries {
                entry.enabled = source_breaks;
            }
        });
        breakpoints.iter().try_for_each(|text| self.add_breakpoint(machine, text))?;
        self.entries.iter().filter(|entry| entry.enabled).try_for_each(check)?;
        let any = self.entries.iter().any(|entry| entry.enabled);
        ensure!(any, "--source-breaks: neither a snapshot nor a symbol file holds a breakpoint");
        Ok(())
    }

    /// Adds a file's symbols, and returns how many labels it has.
    pub(crate) fn load_symbols(&mut self, machine: &mut Machine, path: &Path) -> Result<usize> {
        self.load_symbol_file(
            machine,
            SymbolFile { path: path.into(), bank: None, folders: Vec::new() },
        )
    }

    pub(crate) fn load_symbol_file(
        &mut self,
        machine: &mut Machine,
        file: SymbolFile,
    ) -> Result<usize> {
        let labels = self.sources.add(file)?;
        self.take_symbols(machine);
        Ok(labels)
    }

    pub(crate) fn forget_symbols(&mut self, machine: &mut Machine) {
        self.sources = Sources::default();
        self.take_symbols(machine);
    }

    pub(crate) fn add_breakpoint(&mut self, machine: &mut Machine, text: &str) -> Result<()> {
        let entry = Entry::new(text, &self.symbols, &self.source_map);
        check(&entry)?;
        self.change_breakpoints(machine, |entries| {
            entries.retain(|other| other.text != entry.text || other.editors.is_some());
            entries.push(entry);
        });
        Ok(())
    }

    pub(crate) fn change_breakpoints(
        &mut self,
        machine: &mut Machine,
        change: impl FnOnce(&mut Vec<Entry>),
    ) {
        change(&mut self.entries);
        self.tell(machine);
    }

    /// Closing it keeps the list of breakpoints, but takes them all off the machine.
    pub(crate) fn set_open(&mut self, machine: &mut Machine, open: bool) {
        let open = open || self.has_editor();
        self.armed = open;
        self.trail = open.then(|| self.trail.take().unwrap_or_default());
        self.tell(machine);
        if !open {
            machine.seek(None);
        }
    }

    /// Opens it for good, and leaves it to `judge` whether a breakpoint or a goal stops the machine.
    pub(crate) fn set_editor(&mut self, machine: &mut Machine, judge: Box<Judge<'static>>) {
        self.editor = Some(judge);
        self.set_open(machine, true);
    }

    pub(crate) fn has_editor(&self) -> bool {
        self.editor.is_some()
    }

    /// Takes the machine back in time, if it remembers so far. The judge's last sight is of where
    /// it is left.
    pub(crate) fn go_back(
        &mut self,
        machine: &mut Machine,
        back: Back,
        judge: &mut Judge,
        notices: &mut Notices,
    ) {
        let Some(trail) = &mut self.trail else { return };
        let mut agrees = |machine: &mut Machine| ask(judge, &self.entries, machine);
        match trail.go_back_until_agreed(machine, back, &mut agrees) {
            Ok(true) => {
                agrees(machine);
                self.note_stop(machine, back == Back::Breakpoint);
            }
            Ok(false) if back == Back::Instruction => {
                notices.info("The debugger remembers nothing earlier");
            }
            Ok(false) => notices.info("No breakpoint was met in what the debugger remembers"),
            Err(error) => notices.warn(format!("cannot go back: {error}")),
        }
    }

    /// This move as a step by a line, if it is to be one. An editor makes its own.
    pub(crate) fn line_step(&self, way: Move, machine: &Machine) -> Option<Stride> {
        let way = match way {
            Move::Step(Goal::Into) => Way::Into,
            Move::Step(Goal::Over) => Way::Over,
            Move::Back(Back::Instruction) => Way::Back,
            _ => return None,
        };
        let applies = self.by_lines && !self.has_editor();
        let span = span_at_pc(&self.source_map, machine).filter(|_| applies)?;
        let line = if way == Way::Into { span.written() } else { span.line };
        Some(Stride::new(way, Some(line), self.source_map.clone(), machine))
    }

    /// Begins a profile, in place of any other.
    pub(crate) fn start_profile(&self, machine: &mut Machine) {
        machine.start_profile();
        self.tell(machine);
    }

    pub(crate) fn stop_profile(&self, machine: &mut Machine) {
        if !self.keeps_profile {
            machine.take_profile();
            self.tell(machine);
        }
    }

    /// Starts the bus analyser. With no trigger, the capture goes on until it is stopped.
    pub(crate) fn start_capture(
        &self,
        machine: &mut Machine,
        trigger: Option<&str>,
        span: TStates,
    ) -> Result<()> {
        let parse = |text| {
            Trigger::parse(text, &self.symbols)
                .with_context(|| format!("cannot trigger on `{text}`"))
        };
        machine.start_capture(trigger.map(parse).transpose()?, span);
        Ok(())
    }
}

fn ask(judge: &mut Judge, entries: &[Entry], machine: &mut Machine) -> bool {
    let editors = |&index: &usize| entry::live(entries).nth(index).map(|(entry, _)| entry.editors);
    let mut met: Vec<_> = machine.breakpoints_met().iter().filter_map(editors).collect();
    met.dedup();
    judge(machine, &met)
}

fn check(Entry { text, parsed, .. }: &Entry) -> Result<()> {
    let parsed = parsed.as_ref().map(drop).map_err(|cause| anyhow!("{cause}"));
    parsed.with_context(|| format!("cannot set the breakpoint `{text}`"))
}
