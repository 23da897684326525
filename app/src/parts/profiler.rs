//! A profile in the programmer's terms: routines with names, and the time of each.

mod naming;
mod speedscope;

use std::collections::HashMap;
use std::fmt::Write as _;
use std::path::Path;

use anyhow::{Context, Result};
use fiftyway_core::Machine;
use fiftyway_core::debug::{Arrival, Node, Place, Symbols};

use self::naming::{Namer, Part};
use super::debugger::Debugger;
use crate::host::files;
use crate::host::notice::Notices;

/// How many routines the table lists.
const TOP: usize = 20;

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) struct Routine {
    pub(crate) name: String,
    /// Where it begins, unless it is only a heading such as `(halted)`.
    pub(crate) place: Option<Place>,
}

impl Routine {
    pub(crate) fn is_halt(&self) -> bool {
        self.name == naming::HALTED
    }

    /// Such as `&4000 bank 5`, unless its name says so already.
    pub(crate) fn whereabouts(&self) -> String {
        self.place
            .map(naming::whereabouts)
            .filter(|place| !self.name.contains(place))
            .unwrap_or_default()
    }
}

/// A routine, as reached by one chain of callers.
#[derive(Debug, Clone, Copy)]
struct Chain {
    caller: Option<usize>,
    routine: usize,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Times {
    pub(crate) own: u64,
    /// With all that it called, and counted once in a recursion.
    pub(crate) total: u64,
    pub(crate) calls: u64,
}

/// The routines of a profile's nodes. Several nodes may be one routine, such as a firmware call and
/// its nameless insides.
#[derive(Default)]
pub(crate) struct Routines {
    pub(crate) all: Vec<Routine>,
    chains: Vec<Chain>,
    /// For each node: its chain, and whether entering the node is entering that routine.
    nodes: Vec<(usize, bool)>,
}

impl Routines {
    pub(crate) fn of(nodes: &[Node], symbols: &Symbols) -> Self {
        let (mut this, namer) = (Self::default(), Namer::new(nodes, symbols));
        let (mut routines, mut chains) = (HashMap::new(), HashMap::new());
        let mut parts = Vec::<Part>::new();
        for node in nodes {
            let caller = node.parent.map(|parent| this.nodes[parent].0);
            let (routine, part) = namer.identify(node.task);
            let is_jump = naming::arrival(node.task) == Some(Arrival::Jump);
            let within = node.parent.filter(|&parent| {
                let caller = &this.all[this.chains[this.nodes[parent].0].routine];
                part.is_inside(parts[parent]) || is_jump && *caller == routine
            });
            parts.push(within.map_or(part, |parent| parts[parent]));
            if let Some(chain) = within.and(caller) {
                this.nodes.push((chain, false));
                continue;
            }
            let routine = *routines.entry(routine).or_insert_with_key(|routine| {
                this.all.push(routine.clone());
                this.all.len() - 1
            });
            let chain = *chains.entry((caller, routine)).or_insert_with(|| {
                this.chains.push(Chain { caller, routine });
                this.chains.len() - 1
            });
            this.nodes.push((chain, naming::arrival(node.task) != Some(Arrival::Start)));
        }
        naming::tell_apart(&mut this.all);
        this
    }

    /// A node's routine, and then its callers.
    pub(crate) fn stack(&self, node: usize) -> impl Iterator<Item = usize> {
        self.callers(self.nodes[node].0)
    }

    fn callers(&self, chain: usize) -> impl Iterator<Item = usize> {
        let chains = std::iter::successors(Some(chain), |&chain| self.chains[chain].caller);
        chains.map(|chain| self.chains[chain].routine)
    }

    /// Each routine's share of these nodes' microseconds. Calls are not counted.
    pub(crate) fn share(&self, spent: impl IntoIterator<Item = (usize, u64)>) -> Vec<Times> {
        let mut times = vec![Times::default(); self.all.len()];
        let mut counted_for = vec![None; self.all.len()];
        for (chain, micros) in self.by_chain(spent) {
            times[self.chains[chain].routine].own += micros;
            for routine in self.callers(chain) {
                if counted_for[routine].replace(chain) != Some(chain) {
                    times[routine].total += micros;
                }
            }
        }
        times
    }

    /// Each routine's times in the whole profile.
    pub(crate) fn times(&self, nodes: &[Node]) -> Vec<Times> {
        let mut times = self.share(nodes.iter().map(|node| node.micros).enumerate());
        for (node, &(chain, enters)) in nodes.iter().zip(&self.nodes) {
            times[self.chains[chain].routine].calls += if enters { node.entries } else { 0 };
        }
        times
    }

    /// The chains that have any of this time, with how much.
    fn by_chain(
        &self,
        spent: impl IntoIterator<Item = (usize, u64)>,
    ) -> impl Iterator<Item = (usize, u64)> {
        let mut sums = vec![0; self.chains.len()];
        for (node, micros) in spent {
            sums[self.nodes[node].0] += micros;
        }
        sums.into_iter().enumerate().filter(|&(_, micros)| micros > 0)
    }

    /// The routines that took most time themselves, and a line for all of them.
    fn table(&self, nodes: &[Node]) -> String {
        let mut rows: Vec<_> = self.all.iter().zip(self.times(nodes)).collect();
        rows.retain(|(_, times)| times.total > 0);
        rows.sort_by_key(|(_, times)| std::cmp::Reverse((times.own, times.total)));
        let whole: u64 = rows.iter().map(|(_, times)| times.own).sum();
        let figure = |micros: u64| {
            format!("{micros:>11} {:5.1}%", 100.0 * micros as f64 / whole.max(1) as f64)
        };
        let (top, rest) = rows.split_at(rows.len().min(TOP));
        let width = top.iter().map(|(routine, _)| routine.name.chars().count()).fold(7, usize::max);
        let mut table = format!(
            "{:>11}{:>19}{:>17}  {:width$}  At\n",
            "Own µs", "Total µs", "Calls", "Routine"
        );
        for (routine, Times { own, total, calls }) in top {
            let (own, total, name) = (figure(*own), figure(*total), &routine.name);
            let row = format!("{own} {total} {calls:>9}  {name:width$}  {}", routine.whereabouts());
            let _ = writeln!(table, "{}", row.trim_end());
        }
        if !rest.is_empty() {
            let own = figure(rest.iter().map(|(_, times)| times.own).sum());
            let _ = writeln!(table, "{own}{:31}{} more", "", rest.len());
        }
        table + &format!("{}{:31}in all", figure(whole), "")
    }
}

/// Writes the machine's profile for speedscope, and returns the top of it as a table.
pub(crate) fn save(
    path: &Path,
    machine: &Machine,
    debugger: &Debugger,
    notices: &mut Notices,
) -> Result<String> {
    let profile = machine.profile().context("no profile is being made")?;
    if profile.is_simplified() {
        notices.warn("the profile has too many paths of calls to keep, so some totals are short");
    }
    let routines = Routines::of(profile.nodes(), debugger.symbols());
    let title = path.file_stem().unwrap_or_default().to_string_lossy();
    let file = speedscope::file(&title, &routines, profile.nodes(), debugger.source_map());
    files::replace(path, file.as_bytes()).map(|()| routines.table(profile.nodes()))
}
