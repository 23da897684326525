//! Where the Z80's time goes: every microsecond, charged to the routines that were under way.

use std::collections::HashMap;

use super::calls::Calls;
use super::{Arrival, Call, Place};
use crate::{Machine, TStates};

/// Beyond this many nodes, or this far down, a new path loses its callers.
const MOST_NODES: usize = 1 << 16;
const DEEPEST: u8 = 128;

/// What the CPU is at.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Task {
    /// Running a routine.
    #[non_exhaustive]
    Routine {
        /// Where it was entered.
        entry: Place,
        /// How.
        arrival: Arrival,
        /// Whether the firmware's restarts and jumpblocks were there at the time.
        with_firmware: bool,
    },
    /// Waiting, after a HALT.
    Halted,
}

/// A task, as reached by one path of calls.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Node {
    /// What was being done.
    pub task: Task,
    /// The caller's node, which is an earlier one. An interrupt has none: its time is its own.
    pub parent: Option<usize>,
    /// The microseconds spent here, and not in anything that it called.
    pub micros: u64,
    /// How many times it was entered.
    pub entries: u64,
}

/// A stretch of a frame that went to one node.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Stint {
    /// The node's number.
    pub node: usize,
    /// The pixel and row that the beam was at when it began, as in
    /// [`Machine::half_drawn_frame`].
    pub beam: (i32, i32),
    /// How long it lasted.
    pub micros: u32,
}

/// The time since [`Machine::start_profile`]. Microseconds are counted as the CPC's programmers
/// count them, so that each instruction takes a whole number.
#[derive(Debug, Default)]
pub struct Profile {
    nodes: Vec<Node>,
    /// For each node: how far down it is, and how many different tasks are on the way to it.
    shapes: Vec<(u8, u8)>,
    children: HashMap<(Option<usize>, Task), usize>,
    /// The node of each call that is under way.
    path: Vec<usize>,
    /// The node of the HALT that is under way.
    halt: Option<usize>,
    /// The microsecond up to which time has been charged, and the number of its frame.
    charged: Option<(u64, u64)>,
    /// The last whole frame, and the one that is being drawn.
    frames: [Vec<Stint>; 2],
    /// The beam's place at `charged`, if a stint is to begin there.
    turn: Option<(i32, i32)>,
    simplified: bool,
}

impl Profile {
    /// The tree of calls. A recursion is folded as far as that changes no routine's total.
    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    /// The last whole frame, and as much of the next as has been drawn.
    pub fn frames(&self) -> [&[Stint]; 2] {
        [&self.frames[0], &self.frames[1]]
    }

    /// Whether there were too many paths to keep, so that some time is missing from callers' totals.
    pub fn is_simplified(&self) -> bool {
        self.simplified
    }

    /// The machine has been taken to another moment.
    pub(super) fn after_jump(&mut self) {
        (self.charged, self.frames) = Default::default();
    }

    /// Charges the time since the last look. `interrupted` says that it went on the response to an
    /// interrupt, which is the handler's cost; a CALL is the caller's, and a RET the routine's own.
    pub(super) fn charge(&mut self, calls: &mut Calls, interrupted: bool, machine: &mut Machine) {
        let now = machine.bus.now.0.div_ceil(TStates::PER_MICROSECOND);
        let Some((since, frame)) = self.charged.replace((now, machine.frames)) else {
            calls.take_unchanged();
            self.follow(calls, 0, machine);
            self.turn = Some(beam(machine));
            return;
        };
        let (before, unchanged) = (self.current(), calls.take_unchanged());
        let moved = unchanged < self.path.len().max(calls.iter().len());
        if moved || machine.cpu.halted != self.halt.is_some() {
            self.follow(calls, unchanged, machine);
            for &node in self.path[unchanged..].last().into_iter().chain(&self.halt) {
                self.nodes[node].entries += 1;
            }
        }
        let payer = if interrupted { self.current() } else { before };
        self.spend(payer, now.saturating_sub(since));
        if frame != machine.frames {
            self.frames.swap(0, 1);
            self.frames[1].clear();
        }
        if payer != self.current() || frame != machine.frames || machine.takes_interrupt() {
            self.turn = Some(beam(machine));
        }
    }

    fn spend(&mut self, node: usize, micros: u64) {
        if micros == 0 {
            return;
        }
        self.nodes[node].micros += micros;
        let stints = &mut self.frames[1];
        stints.extend(self.turn.take().map(|beam| Stint { node, beam, micros: 0 }));
        if let Some(stint) = stints.last_mut() {
            stint.micros += micros as u32;
        }
    }

    fn current(&self) -> usize {
        self.halt.or(self.path.last().copied()).unwrap_or(0)
    }

    /// Finds nodes for the calls after the first `unchanged`.
    fn follow(&mut self, calls: &Calls, unchanged: usize, machine: &Machine) {
        self.path.truncate(unchanged);
        for Call { routine: entry, arrival, .. } in calls.iter().skip(unchanged) {
            let parent = self.path.last().copied().filter(|_| arrival != Arrival::Interrupt);
            let task = Task::Routine { entry, arrival, with_firmware: machine.has_firmware() };
            let node = self.node(parent, task);
            self.path.push(node);
        }
        self.halt = machine.cpu.halted.then(|| self.node(self.path.last().copied(), Task::Halted));
    }

    fn node(&mut self, parent: Option<usize>, task: Task) -> usize {
        if let Some(&node) = self.children.get(&(parent, task)) {
            return node;
        }
        let (depth, kinds) = parent.map_or((0, 0), |parent| self.shapes[parent]);
        let mut above = std::iter::successors(parent, |&node| self.nodes[node].parent);
        let again = above.find(|&node| self.nodes[node].task == task);
        if let Some(node) = again.filter(|&node| self.shapes[node].1 == kinds) {
            return node;
        }
        if self.nodes.len() >= 2 * MOST_NODES {
            return parent.unwrap_or(0);
        }
        if parent.is_some() && (self.nodes.len() >= MOST_NODES || depth == DEEPEST) {
            self.simplified = true;
            return self.node(None, task);
        }
        self.children.insert((parent, task), self.nodes.len());
        self.nodes.push(Node { task, parent, micros: 0, entries: 0 });
        self.shapes.push((depth + 1, kinds + u8::from(again.is_none())));
        self.nodes.len() - 1
    }
}

/// Where the beam will be when the next instruction's first microsecond begins.
fn beam(machine: &mut Machine) -> (i32, i32) {
    const PIXELS_PER_MICROSECOND: i32 = 16;
    let ((x, y), early) =
        (machine.beam(), !machine.bus.now.0.is_multiple_of(TStates::PER_MICROSECOND));
    (x + i32::from(early) * PIXELS_PER_MICROSECOND, y)
}
