//! What the scopes hold, and what each thing in them opens into.

use anyhow::{Context, Result};
use fiftyway_core::Machine;
use fiftyway_core::debug::Chip;

use crate::dap::expression::Scope;
use crate::dap::frames::{self, Frame};
use crate::dap::hardware::{self, Row};
use crate::dap::object::Object;
use crate::session::Session;

/// Something that opens into a list.
#[derive(Clone)]
pub(super) enum Node {
    Locals(Frame),
    Globals(Frame),
    /// What follows an assembler's labels.
    Data,
    Registers,
    Chips,
    Chip(usize),
    /// With any expression that reaches it.
    Object(Object, Option<String>),
}

/// A line of such a list.
pub(super) enum Item {
    Object { name: String, path: Option<String>, object: Object },
    Hardware(Row),
    Chip(usize, &'static str),
}

impl Item {
    pub(super) fn name(&self) -> &str {
        match self {
            Self::Object { name, .. } | Self::Hardware(Row { name, .. }) => name,
            Self::Chip(_, name) => name,
        }
    }
}

pub(super) fn scope(session: &mut Session, frame: Option<Frame>) -> Scope<'_> {
    let Session { machine, debugger, .. } = session;
    let frame = frame.or_else(|| Some(frames::innermost(machine)));
    Scope { machine, map: debugger.source_map(), symbols: debugger.symbols(), frame, access: None }
}

pub(super) fn chip(index: usize, machine: &mut Machine) -> Result<Chip> {
    machine.chips().into_iter().nth(index).context("that chip is no longer there")
}

impl Node {
    pub(super) fn items(&self, session: &mut Session) -> Result<Vec<Item>> {
        let item = |name: &str, path, object| Item::Object { name: name.into(), path, object };
        let (map, machine) = (session.debugger.source_map().clone(), &mut session.machine);
        Ok(match self {
            &Self::Locals(frame) => {
                let locals = scope(session, Some(frame)).locals().into_iter();
                locals
                    .filter_map(|(name, object)| Some(item(name, Some(name.into()), object?)))
                    .collect()
            }
            Self::Globals(_) => {
                let all = || {
                    map.programs.iter().flat_map(|own| own.globals.iter().map(move |v| (own, v)))
                };
                let items = all().filter_map(|(program, global)| {
                    let object = Object::of_variable(global, program, None, machine)?;
                    let is_shared = all().filter(|other| other.1.name == global.name).count() > 1;
                    Some(match global.module.as_ref().filter(|_| is_shared) {
                        Some(module) => item(&format!("{} in {module}", global.name), None, object),
                        None => item(&global.name, Some(global.name.clone()), object),
                    })
                });
                items.collect()
            }
            Self::Data => {
                let data = map.labels.iter().filter_map(|own| Some((own, Object::of_label(own)?)));
                data.map(|(label, object)| item(&label.name, None, object)).collect()
            }
            Self::Registers => {
                hardware::registers(machine).into_iter().map(Item::Hardware).collect()
            }
            Self::Chips => machine
                .chips()
                .iter()
                .enumerate()
                .map(|(at, own)| Item::Chip(at, own.name))
                .collect(),
            &Self::Chip(index) => {
                hardware::chip(&chip(index, machine)?).into_iter().map(Item::Hardware).collect()
            }
            Self::Object(object, path) => {
                let path = |more: &str| {
                    path.as_ref().filter(|own| !own.starts_with('*')).map(|own| own.clone() + more)
                };
                object
                    .parts(machine)
                    .into_iter()
                    .map(|(name, more, part)| item(&name, path(&more), part))
                    .collect()
            }
        })
    }

    pub(super) fn item(&self, name: &str, session: &mut Session) -> Result<Item> {
        let found = self.items(session)?.into_iter().find(|item| item.name() == name);
        found.with_context(|| format!("there is no `{name}` here"))
    }
}
