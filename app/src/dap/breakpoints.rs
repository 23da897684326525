//! The editor's breakpoints. Each is kept as it was asked for, so that it follows a new build.

use std::path::PathBuf;
use std::sync::{Arc, Mutex};

use anyhow::{Context, Result, bail};
use fiftyway_core::Machine;
use fiftyway_core::debug::{Bank, Breakpoint};
use serde_json::{Value, json};

use super::client::Client;
use super::expression::Scope;
use super::frames::Frame;
use super::memory;
use super::request::Arguments;
use super::sentry::{self, Culprit, Rule, Sentry};
use super::sources::Sources;
use crate::formats::source_map::{Home, Line, SourceMap};
use crate::host::mutex::lock;
use crate::parts::debugger::{self, Entry, Stride};
use crate::session::Session;

pub(super) const COMMANDS: [&str; 4] =
    ["setBreakpoints", "setFunctionBreakpoints", "setInstructionBreakpoints", "setDataBreakpoints"];

#[derive(Clone, PartialEq, Eq)]
enum Target {
    Line(u32),
    /// A function, a label, or anything else that the debugger takes for a breakpoint.
    Named(String),
    Instruction(u16),
    Data(String),
}

#[derive(Clone, PartialEq, Eq)]
struct Wish {
    target: Target,
    condition: Option<String>,
    count: Option<String>,
    message: Option<String>,
}

/// A request replaces the breakpoints of the last one that had its command and its file.
type Group = (String, Option<PathBuf>);

struct Wanted {
    id: u32,
    group: Group,
    wish: Wish,
    /// What was at an instruction's address while the editor showed it.
    bank: Option<Bank>,
}

/// Where a breakpoint has been put.
struct Places {
    line: Option<Line>,
    address: Option<u16>,
    texts: Vec<String>,
}

pub(super) struct Breakpoints {
    client: Client,
    wanted: Vec<Wanted>,
    last_id: u32,
    sentry: Arc<Mutex<Sentry>>,
    /// The program is being run, and not debugged.
    pub(super) are_ignored: bool,
}

impl Wish {
    fn read(command: &str, arguments: Arguments, sources: &Sources) -> Result<Self> {
        let target = match command {
            "setBreakpoints" => Target::Line(sources.number(arguments.need("line")?)),
            "setFunctionBreakpoints" => {
                Target::Named(arguments.need::<&str>("name")?.trim().into())
            }
            "setInstructionBreakpoints" => {
                Target::Instruction(memory::position(arguments, "instructionReference")? as u16)
            }
            _ => {
                let kind = match arguments.get("accessType")? {
                    Some("read") => "read",
                    Some("readWrite") => "access",
                    _ => "write",
                };
                Target::Data(format!("{kind} {}", arguments.need::<&str>("dataId")?))
            }
        };
        let text = |name| arguments.text(name).map(|text| text.map(str::to_owned));
        let (condition, count, message) =
            (text("condition")?, text("hitCondition")?, text("logMessage")?);
        Ok(Self { target, condition, count, message })
    }
}

impl Breakpoints {
    pub(super) fn new(client: &Client) -> Self {
        let sentry = Arc::new(Sentry::new(client).into());
        Self { client: client.clone(), wanted: Vec::new(), last_id: 0, sentry, are_ignored: false }
    }

    /// What the debugger is to ask whether it should stop.
    pub(super) fn sentry(&self) -> Box<debugger::Judge<'static>> {
        let sentry = self.sentry.clone();
        Box::new(move |machine, met| lock(&sentry).stops(machine, met))
    }

    pub(super) fn stop_in_the_past(&self, machine: &mut Machine, met: &[Option<u32>]) -> bool {
        let mut sentry = lock(&self.sentry);
        sentry.judge(machine, met, false);
        !sentry.culprits.is_empty()
    }

    pub(super) fn watch_for(&self, stride: Option<Stride>) {
        lock(&self.sentry).stride = stride;
    }

    pub(super) fn take_culprits(&self) -> Vec<Culprit> {
        std::mem::take(&mut lock(&self.sentry).culprits)
    }

    /// One that is asked for again keeps its number and its count of hits.
    pub(super) fn set(
        &mut self,
        command: &str,
        arguments: Arguments,
        sources: &mut Sources,
        mut session: Option<&mut Session>,
        is_stopped: bool,
    ) -> Result<Value> {
        let path = (command == COMMANDS[0]).then(|| sources.path_in(arguments)).transpose()?;
        let read = |one| Wish::read(command, one, sources);
        let mut wishes =
            arguments.list("breakpoints")?.into_iter().map(read).collect::<Result<Vec<_>>>()?;
        if wishes.is_empty() {
            let at = |line| Target::Line(sources.number(line));
            let plain =
                |line| Wish { target: at(line), condition: None, count: None, message: None };
            wishes.extend(arguments.list("lines")?.into_iter().map(plain));
        }
        let group = (command.to_owned(), path);
        let mut old: Vec<_> = self.wanted.extract_if(.., |own| own.group == group).collect();
        let first = self.wanted.len();
        for wish in wishes {
            let same = old.iter().position(|own| own.wish == wish);
            self.wanted.push(same.map_or_else(
                || {
                    self.last_id += 1;
                    let machine = session.as_ref().filter(|_| is_stopped).map(|own| &own.machine);
                    let bank = match wish.target {
                        Target::Instruction(address) => machine.map(|own| own.bank_at(address)),
                        _ => None,
                    };
                    Wanted { id: self.last_id, group: group.clone(), wish, bank }
                },
                |same| old.swap_remove(same),
            ));
        }
        if let Some(session) = &mut session {
            for gone in old {
                self.lift(gone.id, session);
            }
        }
        let answer = |own: &Wanted| match &mut session {
            Some(session) => self.place(own, sources, session),
            None => json!({ "id": own.id, "verified": false, "reason": "pending" }),
        };
        Ok(json!({ "breakpoints": self.wanted[first..].iter().map(answer).collect::<Value>() }))
    }

    /// Looks each up again, in a new session or a new build.
    pub(super) fn renew(&self, sources: &mut Sources, session: &mut Session) {
        let mut sentry = lock(&self.sentry);
        (sentry.map, sentry.symbols) = (sources.map.clone(), session.debugger.symbols().clone());
        drop(sentry);
        for wanted in &self.wanted {
            let breakpoint = self.place(wanted, sources, session);
            self.client
                .announce("breakpoint", json!({ "reason": "changed", "breakpoint": breakpoint }));
        }
    }

    fn lift(&self, id: u32, session: &mut Session) -> Option<Rule> {
        let others = |entries: &mut Vec<Entry>| entries.retain(|entry| entry.editors != Some(id));
        session.debugger.change_breakpoints(&mut session.machine, others);
        lock(&self.sentry).rules.remove(&id)
    }

    /// Gives it to the debugger, and says what came of that.
    fn place(&self, wanted: &Wanted, sources: &mut Sources, session: &mut Session) -> Value {
        let (id, hits) = (wanted.id, self.lift(wanted.id, session).map_or(0, |rule| rule.hits));
        let placed = wanted.find(sources, session).and_then(|places| {
            let (entries, rule) = wanted.understand(&places, session)?;
            if !self.are_ignored {
                session
                    .debugger
                    .change_breakpoints(&mut session.machine, |all| all.extend(entries));
                lock(&self.sentry).rules.insert(id, Rule { hits, ..rule });
            }
            Ok(places)
        });
        let mut answer = json!({ "id": id, "verified": placed.is_ok() });
        match placed {
            Ok(Places { line, address, .. }) => {
                if let Some(line) = line {
                    answer["source"] = sources.describe(line.file);
                    answer["line"] = sources.editors_number(line.number).into();
                }
                if let Some(address) = address {
                    answer["instructionReference"] = memory::reference(address).into();
                }
            }
            Err(error) => answer["message"] = format!("{error:#}").into(),
        }
        answer
    }
}

impl Wanted {
    fn find(&self, sources: &mut Sources, session: &mut Session) -> Result<Places> {
        let only = |address, text| Places { line: None, address, texts: vec![text] };
        Ok(match &self.wish.target {
            &Target::Line(number) => {
                let Some(file) = self.group.1.as_ref().and_then(|path| sources.file(path)) else {
                    bail!("the program's symbols name no line of this file");
                };
                let found = sources.map.breakpoints(Line { file, number });
                let (line, texts) = found.context("there is no code at this line, or after it")?;
                let address = sources.map.starts(line).next().map(|span| span.address);
                Places { line: Some(line), address, texts }
            }
            Target::Named(name) => {
                named(name, &sources.map).unwrap_or_else(|| only(None, name.clone()))
            }
            &Target::Instruction(address) => {
                let shown = self.bank.filter(|&bank| bank != Bank::Board).map(Home::Bank);
                let known =
                    || sources.map.at(address, session.machine.bank_at(address)).map(|s| s.home);
                let text = shown.or_else(known).map(|home| sources.map.breakpoint(address, home));
                only(Some(address), text.unwrap_or(format!("&{address:04X}")))
            }
            Target::Data(text) => only(None, text.clone()),
        })
    }

    /// The machine is left to work out any condition that it can.
    fn understand(&self, places: &Places, session: &mut Session) -> Result<(Vec<Entry>, Rule)> {
        let Wish { target, condition, count, message } = self.wish.clone();
        let Session { machine, debugger, .. } = session;
        let (map, symbols) = (debugger.source_map(), debugger.symbols());
        let frame = places.address.map(|address| Frame::imagined(address, map));
        let mut scope = Scope { machine, map, symbols, frame, access: None };
        condition.iter().try_for_each(|text| scope.number(text).map(drop))?;
        message.iter().try_for_each(|text| sentry::fill_in(text, &mut scope).map(drop))?;
        let in_c = condition.as_ref().is_some_and(|text| scope.names_a_variable(text));
        let entry = |text: &String| {
            let text = match (condition.as_ref().filter(|_| !in_c), text.split_once(" if ")) {
                (None, _) => text.clone(),
                (Some(more), None) => format!("{text} if {more}"),
                (Some(more), Some((place, own))) => format!("{place} if ({own}) and ({more})"),
            };
            let parsed = Ok(vec![Breakpoint::parse(&text, symbols)?]);
            Ok(Entry { text, enabled: true, from_source: false, editors: Some(self.id), parsed })
        };
        let entries = places.texts.iter().map(entry).collect::<Result<_>>()?;
        let (reason, line) = match target {
            Target::Line(_) => ("breakpoint", places.line),
            Target::Named(_) => ("function breakpoint", None),
            Target::Instruction(_) => ("instruction breakpoint", None),
            Target::Data(_) => ("data breakpoint", None),
        };
        let count = count.as_deref().map(sentry::parse_count).transpose()?;
        Ok((
            entries,
            Rule { reason, line, condition: condition.filter(|_| in_c), count, message, hits: 0 },
        ))
    }
}

/// A function of C, after the code that makes room for its variables; or a label in the source.
fn named(name: &str, map: &SourceMap) -> Option<Places> {
    let functions = map.programs.iter().flat_map(|program| {
        let own = program.functions.iter().filter(|function| function.name == name);
        own.map(|function| {
            (function.body(), program.bank_of(function.body()).map_or(Home::Ram, Home::Bank))
        })
    });
    let mut found: Vec<_> = functions.collect();
    for is_same in [str::eq, str::eq_ignore_ascii_case] {
        let labels =
            map.labels.iter().filter(|label| found.is_empty() && is_same(&label.name, name));
        let labels: Vec<_> = labels.filter_map(|label| Some((label.value, label.home?))).collect();
        found.extend(labels);
    }
    let &(address, home) = found.first()?;
    let line = map.at(address, home.example(address)).map(|span| span.line);
    let texts = found.iter().map(|&(address, home)| map.breakpoint(address, home)).collect();
    Some(Places { line, address: Some(address), texts })
}
