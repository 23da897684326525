//! Running and stopping: what the editor asks for, and what it is told.

use anyhow::{Context, Result, ensure};
use fiftyway_core::TStates;
use fiftyway_core::debug::{Back, Goal, Place};
use serde_json::{Value, json};

use super::breakpoints::Breakpoints;
use super::client::Client;
use super::frames;
use super::request::Arguments;
use crate::formats::source_map::Line;
use crate::parts::debugger::{Move, Stride, Way, span_at_pc};
use crate::session::Session;

/// There is one CPU.
pub(super) const THREAD: u32 = 1;
pub(super) const COMMANDS: [&str; 8] =
    ["continue", "pause", "next", "stepIn", "stepOut", "stepBack", "reverseContinue", "goto"];

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    /// The machine waits for the editor's breakpoints.
    Configuring,
    /// With the reason to give if it stops by itself, and at no breakpoint.
    Running(&'static str),
    Stopped(TStates),
}

/// It is carried out after its request has been answered, since no event may come before that.
#[derive(Clone, Copy)]
enum Order {
    Continue,
    Pause,
    Step { way: Way, by_instruction: bool },
    RunBack,
    GoTo(u16),
}

pub(super) struct Control {
    client: Client,
    state: State,
    is_configured: bool,
    pub(super) stops_on_entry: bool,
    order: Option<Order>,
    /// Whether the last step took each line of a macro for one.
    enters_macros: bool,
    /// Where it has stopped, if that is at a line.
    shown: Option<(Place, Line)>,
    stops: u64,
}

fn place(session: &Session) -> Place {
    frames::innermost(&session.machine).place
}

impl Control {
    pub(super) fn new(client: &Client) -> Self {
        Self {
            client: client.clone(),
            state: State::Configuring,
            is_configured: false,
            stops_on_entry: false,
            order: None,
            enters_macros: false,
            shown: None,
            stops: 0,
        }
    }

    pub(super) fn end_configuration(&mut self) -> Value {
        self.is_configured = true;
        json!({})
    }

    pub(super) fn is_running(&self) -> bool {
        matches!(self.state, State::Running(_))
    }

    pub(super) fn is_stopped(&self) -> bool {
        matches!(self.state, State::Stopped(_))
    }

    pub(super) fn shown(&self) -> Option<(Place, Line)> {
        self.shown
    }

    pub(super) fn stop_number(&self) -> u64 {
        self.stops
    }

    pub(super) fn ask(&mut self, command: &str, arguments: Arguments) -> Result<Value> {
        let by_instruction = arguments.get("granularity")? == Some("instruction");
        let step = |way| Order::Step { way, by_instruction };
        let order = match command {
            "continue" => Order::Continue,
            "pause" => Order::Pause,
            "next" => step(Way::Over),
            "stepIn" => step(Way::Into),
            "stepOut" => step(Way::Out),
            "stepBack" => step(Way::Back),
            "reverseContinue" => Order::RunBack,
            _ => {
                let target = arguments.need::<u32>("targetId")?.try_into();
                Order::GoTo(target.context("there is no such target")?)
            }
        };
        let needs_a_stop = !matches!(order, Order::Continue | Order::Pause);
        ensure!(self.is_stopped() || !needs_a_stop, "the machine has not stopped");
        self.order = Some(order);
        Ok(json!({ "allThreadsContinued": true }))
    }

    pub(super) fn carry_out(&mut self, session: &mut Session, breakpoints: &Breakpoints) {
        if self.state == State::Configuring && self.is_configured {
            self.start(session, breakpoints);
        }
        match self.order.take() {
            Some(Order::Continue) if self.is_stopped() => {
                session.make_move(Move::Run);
                self.state = State::Running("step");
            }
            Some(Order::Pause) => self.stop("pause", session, breakpoints),
            Some(Order::Step { way, by_instruction }) => {
                self.step(way, by_instruction, session, breakpoints);
            }
            Some(Order::RunBack) => self.go_back(None, session, breakpoints),
            Some(Order::GoTo(address)) => {
                let cpu = session.machine.cpu_mut();
                (cpu.pc, cpu.halted) = (address, false);
                self.stop("goto", session, breakpoints);
            }
            Some(Order::Continue) | None => {}
        }
    }

    /// It is not told to run on, since it would then pass a breakpoint on its first instruction.
    fn start(&mut self, session: &mut Session, breakpoints: &Breakpoints) {
        self.state = State::Running("entry");
        let map = session.debugger.source_map().clone();
        if !self.stops_on_entry {
            return;
        }
        if map.is_empty() || span_at_pc(&map, &session.machine).is_some() {
            return self.stop("entry", session, breakpoints);
        }
        breakpoints.watch_for(Some(Stride::new(Way::Entry, None, map, &session.machine)));
        session.make_move(Move::Step(Goal::Into));
    }

    fn step(
        &mut self,
        way: Way,
        by_instruction: bool,
        session: &mut Session,
        breakpoints: &Breakpoints,
    ) {
        let (map, here) = (session.debugger.source_map().clone(), place(session));
        let span = map.at(here.address, here.bank).filter(|_| !by_instruction).copied();
        let shown = self.shown.filter(|shown| shown.0 == here).map(|shown| shown.1);
        let line = span.map(|span| shown.unwrap_or(span.line));
        // A macro is entered without running anything.
        if let Some(inside) = span.and_then(|span| span.definition)
            && way == Way::Into
            && line != Some(inside)
        {
            self.stop("step", session, breakpoints);
            self.shown = Some((here, inside));
            return;
        }
        let stride = Stride::new(way, line, map, &session.machine);
        self.enters_macros = stride.enters_macros || by_instruction;
        if way == Way::Back {
            return self.go_back(Some(&stride), session, breakpoints);
        }
        session.make_move(Move::Step(if stride.leaves_unseen_call() {
            Goal::Out
        } else {
            Goal::Into
        }));
        breakpoints.watch_for(Some(stride));
        self.state = State::Running("step");
    }

    /// By a step, or else to a breakpoint.
    fn go_back(&mut self, step: Option<&Stride>, session: &mut Session, breakpoints: &Breakpoints) {
        let (before, owed) = (session.machine.now(), std::mem::take(&mut session.notices));
        let back = if step.is_some() { Back::Instruction } else { Back::Breakpoint };
        session.go_back(back, &mut |machine, met| match step {
            Some(stride) => stride.ends_at(machine),
            None => breakpoints.stop_in_the_past(machine, met),
        });
        self.client.pass_on(&mut std::mem::replace(&mut session.notices, owed));
        if session.machine.now() == before {
            breakpoints.take_culprits();
        }
        self.stop("step", session, breakpoints);
    }

    /// The window has buttons of its own, with which the machine may have been moved.
    pub(super) fn observe(
        &mut self,
        session: &mut Session,
        paused: bool,
        breakpoints: &Breakpoints,
    ) {
        match self.state {
            State::Configuring => self.carry_out(session, breakpoints),
            State::Running(_) if paused => self.stop("pause", session, breakpoints),
            State::Stopped(_) if !paused => {
                self.state = State::Running("step");
                self.client.announce(
                    "continued",
                    json!({ "threadId": THREAD, "allThreadsContinued": true }),
                );
            }
            State::Stopped(at) if at != session.machine.now() => {
                self.stop("step", session, breakpoints);
            }
            _ => {}
        }
    }

    pub(super) fn after_run(&mut self, session: &mut Session, breakpoints: &Breakpoints) {
        if session.debugger.reason().is_some() {
            let reason = if let State::Running(reason) = self.state { reason } else { "step" };
            self.stop(reason, session, breakpoints);
        }
    }

    fn stop(&mut self, reason: &str, session: &mut Session, breakpoints: &Breakpoints) {
        session.machine.seek(None);
        breakpoints.watch_for(None);
        // No frame will end for as long as it stands, and an editor may kill what it has started.
        let saved = session.drives.flush(&session.machine, &mut session.notices);
        saved.unwrap_or_else(|error| self.client.tell(&(&error).into()));

        let culprits = breakpoints.take_culprits();
        let place = place(session);
        let span = session.debugger.source_map().at(place.address, place.bank);
        let in_macro = std::mem::take(&mut self.enters_macros);
        let here =
            span.map(|span| if in_macro && !span.begins { span.written() } else { span.line });
        let line = culprits.iter().find_map(|culprit| culprit.line).or(here);
        self.shown = line.map(|line| (place, line));
        (self.state, self.stops) = (State::Stopped(session.machine.now()), self.stops + 1);

        let reason = culprits.first().map_or(reason, |culprit| culprit.reason);
        let mut body = json!({ "reason": reason, "threadId": THREAD, "allThreadsStopped": true });
        if !culprits.is_empty() {
            body["hitBreakpointIds"] = culprits.iter().filter_map(|culprit| culprit.id).collect();
            body["text"] = session.debugger.reason().unwrap_or_default().into();
        }
        self.client.announce("stopped", body);
    }
}
