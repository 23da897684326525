//! What decides, each time that the machine meets a breakpoint or takes a step, whether it stops.

use std::collections::BTreeMap;
use std::sync::Arc;

use anyhow::{Context, Result, bail};
use fiftyway_core::Machine;
use fiftyway_core::debug::Symbols;

use super::client::Client;
use super::expression::Scope;
use super::frames;
use crate::formats::source_map::{Line, SourceMap};
use crate::host::notice::{Level, Notice};
use crate::parts::debugger::Stride;

type Comparison = fn(u64, u64) -> bool;

/// A sign comes before any other that it begins with.
const COMPARISONS: [(&str, Comparison); 8] = [
    (">=", |hits, n| hits >= n),
    ("<=", |hits, n| hits <= n),
    ("==", |hits, n| hits == n),
    (">", |hits, n| hits > n),
    ("<", |hits, n| hits < n),
    ("=", |hits, n| hits == n),
    ("%", u64::is_multiple_of),
    ("", |hits, n| hits == n),
];

/// What is to be done about one of the editor's breakpoints, beyond what the machine does.
#[derive(Clone, Default)]
pub(super) struct Rule {
    /// As the protocol calls this kind of stop.
    pub(super) reason: &'static str,
    pub(super) line: Option<Line>,
    /// One that names variables of C, of which the machine knows nothing.
    pub(super) condition: Option<String>,
    pub(super) count: Option<(Comparison, u64)>,
    /// To be logged, in place of a stop.
    pub(super) message: Option<String>,
    pub(super) hits: u64,
}

/// A breakpoint that has stopped the machine.
pub(super) struct Culprit {
    /// None if it is not the editor's.
    pub(super) id: Option<u32>,
    pub(super) reason: &'static str,
    pub(super) line: Option<Line>,
}

pub(super) struct Sentry {
    client: Client,
    pub(super) map: Arc<SourceMap>,
    pub(super) symbols: Arc<Symbols>,
    pub(super) rules: BTreeMap<u32, Rule>,
    pub(super) stride: Option<Stride>,
    pub(super) culprits: Vec<Culprit>,
}

pub(super) fn parse_count(text: &str) -> Result<(Comparison, u64)> {
    let mut fitting = COMPARISONS.iter().filter_map(|&(sign, compare)| {
        Some((compare, text.trim().strip_prefix(sign)?.trim().parse().ok()?))
    });
    fitting.next().with_context(|| format!("`{text}` is not a hit count such as 5, >= 5 or % 5"))
}

impl Sentry {
    pub(super) fn new(client: &Client) -> Self {
        let (map, symbols, rules, stride, culprits) = Default::default();
        Self { client: client.clone(), map, symbols, rules, stride, culprits }
    }

    /// `met` has the editor's number for each breakpoint that has been met.
    pub(super) fn stops(&mut self, machine: &mut Machine, met: &[Option<u32>]) -> bool {
        self.judge(machine, met, true);
        let arrived = machine.hit().is_some_and(|hit| hit.arrived);
        !self.culprits.is_empty()
            || arrived && self.stride.as_ref().is_none_or(|stride| stride.ends_at(machine))
    }

    /// What has happened before is neither counted nor logged again.
    pub(super) fn judge(&mut self, machine: &mut Machine, met: &[Option<u32>], is_new: bool) {
        self.culprits.clear();
        for &id in met {
            let Some(rule) = id.and_then(|id| self.rules.get_mut(&id)) else {
                self.culprits.push(Culprit { id, reason: "breakpoint", line: None });
                continue;
            };
            let frame = (rule.condition.is_some() || rule.message.is_some())
                .then(|| frames::innermost(machine));
            let access = machine.hit().and_then(|hit| hit.access).map(|(cycle, _)| cycle);
            let mut scope =
                Scope { machine, map: &self.map, symbols: &self.symbols, frame, access };
            match rule.condition.as_ref().map(|text| scope.number(text)) {
                Some(Ok(0)) => continue,
                Some(Err(error)) if is_new => self.client.tell(&(&error).into()),
                _ => {}
            }
            rule.hits += u64::from(is_new);
            if is_new && rule.count.is_some_and(|(compare, n)| !compare(rule.hits, n)) {
                continue;
            }
            match &rule.message {
                None => self.culprits.push(Culprit { id, reason: rule.reason, line: rule.line }),
                Some(message) if is_new => {
                    let text = fill_in(message, &mut scope).unwrap_or_else(|e| format!("{e:#}"));
                    self.client.tell(&Notice::new(Level::Info, text));
                }
                Some(_) => {}
            }
        }
    }
}

/// A log point's message, with the value of whatever is in braces.
pub(super) fn fill_in(mut message: &str, scope: &mut Scope) -> Result<String> {
    let mut text = String::new();
    while let Some((plain, rest)) = message.split_once('{') {
        let Some((expression, rest)) = rest.split_once('}') else { bail!("a `{{` is not closed") };
        let (expression, hex) =
            expression.strip_suffix(":x").map_or((expression, false), |e| (e, true));
        text += plain;
        text += &scope.show(expression, hex)?;
        message = rest;
    }
    Ok(text + message)
}
