//! Requests about values: the editor's tree of variables, its watches and its console.

mod tree;

use anyhow::{Context, Result, bail, ensure};
use fiftyway_core::Machine;
use fiftyway_core::debug::{Bank, Space};
use serde_json::{Value, json};

use self::tree::{Item, Node, chip, scope};
use super::expression::Scope;
use super::frames;
use super::hardware::{self, Row};
use super::memory;
use super::object::Object;
use super::request::Arguments;
use crate::formats::source_map::c::Kind;
use crate::session::Session;

#[derive(Default)]
pub(super) struct Variables {
    /// The editor knows each by its place in this list, counted from 1.
    nodes: Vec<Node>,
    /// The stop that they belong to.
    stop: u64,
}

fn scope_of<'a>(arguments: Arguments, session: &'a mut Session) -> Result<Scope<'a>> {
    let frame = frames::chosen(arguments, &session.machine)?;
    Ok(scope(session, Some(frame)))
}

fn wants_hex(arguments: Arguments) -> Result<bool> {
    arguments.get::<Arguments>("format")?.map_or(Ok(false), |format| format.flag("hex"))
}

impl Variables {
    /// Forgets what was opened at an earlier stop.
    pub(super) fn keep_only(&mut self, stop: u64) {
        if std::mem::replace(&mut self.stop, stop) != stop {
            self.nodes.clear();
        }
    }

    fn add(&mut self, node: Node) -> usize {
        self.nodes.push(node);
        self.nodes.len()
    }

    fn node(&self, arguments: Arguments) -> Result<Node> {
        let index = (arguments.need::<u32>("variablesReference")? as usize).checked_sub(1);
        index
            .and_then(|index| self.nodes.get(index))
            .cloned()
            .context("there is no such variable now")
    }

    pub(super) fn scopes(&mut self, arguments: Arguments, session: &mut Session) -> Result<Value> {
        let frame = frames::chosen(arguments, &session.machine)?;
        let mut scopes = Vec::new();
        for (name, hint, node) in [
            ("Locals", Some("locals"), Node::Locals(frame)),
            ("Globals", None, Node::Globals(frame)),
            ("Data", None, Node::Data),
            ("Registers", Some("registers"), Node::Registers),
            ("Chips", None, Node::Chips),
        ] {
            if !node.items(session)?.is_empty() {
                let number = self.add(node);
                let mut scope =
                    json!({ "name": name, "variablesReference": number, "expensive": false });
                hint.inspect(|&hint| scope["presentationHint"] = hint.into());
                scopes.push(scope);
            }
        }
        Ok(json!({ "scopes": scopes }))
    }

    pub(super) fn list(&mut self, arguments: Arguments, session: &mut Session) -> Result<Value> {
        let (node, hex) = (self.node(arguments)?, wants_hex(arguments)?);
        let is_indexed =
            matches!(&node, Node::Object(own, _) if matches!(own.of.kind, Kind::Array(..)));
        let unwanted =
            arguments.get("filter")? == Some(if is_indexed { "named" } else { "indexed" });
        let first = arguments.get::<u32>("start")?.unwrap_or_default() as usize;
        let most =
            arguments.get::<u32>("count")?.filter(|&most| most > 0).unwrap_or(u32::MAX) as usize;
        let items = node.items(session)?.into_iter().filter(|_| !unwanted).skip(first).take(most);
        let described: Value =
            items.map(|item| self.describe(item, hex, &session.machine)).collect();
        Ok(json!({ "variables": described }))
    }

    fn describe(&mut self, item: Item, hex: bool, machine: &Machine) -> Value {
        let mut own = json!({ "name": item.name(), "value": "", "variablesReference": 0 });
        match item {
            Item::Chip(index, _) => own["variablesReference"] = self.add(Node::Chip(index)).into(),
            Item::Hardware(Row { value, address, can_be_set, .. }) => {
                own["value"] = value.into();
                address
                    .inspect(|&address| own["memoryReference"] = memory::reference(address).into());
                if !can_be_set {
                    own["presentationHint"] = json!({ "attributes": ["readOnly"] });
                }
            }
            Item::Object { path, object, .. } => {
                own["value"] = object.show(hex, machine).into();
                own["type"] = object.of.to_string().into();
                path.as_deref().inspect(|&path| own["evaluateName"] = path.into());
                let target = object.element(0, machine).unwrap_or_else(|_| object.clone());
                target
                    .position(machine, 0)
                    .inspect(|&at| own["memoryReference"] = memory::reference(at).into());
                if let Kind::Array(_, count) = object.of.kind {
                    own["indexedVariables"] = count.into();
                }
                if matches!(object.of.kind, Kind::Array(..)) || !object.parts(machine).is_empty() {
                    own["variablesReference"] = self.add(Node::Object(object, path)).into();
                }
            }
        }
        own
    }

    pub(super) fn set(&mut self, arguments: Arguments, session: &mut Session) -> Result<Value> {
        let (node, name, text) =
            (self.node(arguments)?, arguments.need("name")?, arguments.need("value")?);
        let item = node.item(name, session)?;
        let frame =
            if let Node::Locals(frame) | Node::Globals(frame) = node { Some(frame) } else { None };
        let mut scope = scope(session, frame);
        match (item, &node) {
            (Item::Object { object, .. }, _) => scope.assign(&object, text)?,
            (_, Node::Registers) => {
                hardware::set_register(name, scope.number(text)?, scope.machine)?;
            }
            (_, &Node::Chip(index)) => {
                let value = scope.number(text)?;
                hardware::set_in_chip(&chip(index, scope.machine)?, name, value, scope.machine)?;
            }
            _ => bail!("a chip cannot be set as a whole"),
        }
        let item = node.item(name, session)?;
        Ok(self.describe(item, wants_hex(arguments)?, &session.machine))
    }

    pub(super) fn evaluate(
        &mut self,
        arguments: Arguments,
        session: &mut Session,
    ) -> Result<Value> {
        let text = arguments.need::<&str>("expression")?.trim();
        let command =
            text.strip_prefix('!').filter(|_| arguments.get("context").ok() == Some(Some("repl")));
        let result = match command.map(|line| line.split_once(' ').unwrap_or((line, ""))) {
            Some(("screen", _)) => session.screen_text(),
            Some(("type", keys)) => {
                session.typist.type_text(&format!("{keys}\n")).map(|()| String::new())?
            }
            _ => {
                let mut answer =
                    self.work_out(text, wants_hex(arguments)?, &mut scope_of(arguments, session)?)?;
                answer["result"] = answer["value"].clone();
                return Ok(answer);
            }
        };
        Ok(json!({ "result": result, "variablesReference": 0 }))
    }

    fn work_out(&mut self, text: &str, hex: bool, scope: &mut Scope) -> Result<Value> {
        let item = if let Some(object) = scope.object(text)? {
            Item::Object { name: text.into(), path: Some(text.into()), object }
        } else {
            let number = scope.number(text)?;
            let value = match number {
                0.. if hex => format!("0x{number:02X}"),
                10.. => format!("{number} (0x{number:02X})"),
                _ => number.to_string(),
            };
            Item::Hardware(Row {
                name: text.into(),
                value,
                address: number.try_into().ok(),
                can_be_set: true,
            })
        };
        Ok(self.describe(item, hex, scope.machine))
    }

    /// Sets a variable, a register, `[ADDRESS]` or `word[ADDRESS]`.
    pub(super) fn assign(&mut self, arguments: Arguments, session: &mut Session) -> Result<Value> {
        let (target, text) =
            (arguments.need::<&str>("expression")?.trim(), arguments.need("value")?);
        let scope = &mut scope_of(arguments, session)?;
        let in_memory = target.strip_suffix(']').and_then(|rest| rest.split_once('['));
        if let Some(object) = scope.object(target)? {
            scope.assign(&object, text)?;
        } else if let Some((size @ ("" | "word"), address)) = in_memory {
            let (address, value) = (scope.number(address)? as u16, scope.number(text)?);
            let largest = if size.is_empty() { 0xFF } else { 0xFFFF };
            let bytes = hardware::within(value, largest)?.to_le_bytes();
            for (offset, byte) in (0..largest.count_ones() as u16 / 8).zip(bytes) {
                scope.machine.write_space(Space::Cpu, address.wrapping_add(offset).into(), byte);
            }
        } else {
            ensure!(
                hardware::register(target, scope.machine).is_some(),
                "`{target}` cannot be set"
            );
            hardware::set_register(target, scope.number(text)?, scope.machine)?;
        }
        self.work_out(target, wants_hex(arguments)?, scope)
    }

    /// The bytes that a data breakpoint on a variable or an address would watch.
    pub(super) fn watchable(&self, arguments: Arguments, session: &mut Session) -> Result<Value> {
        let name: &str = arguments.need("name")?;
        let of_object = |object: Object| Some((object.address()?, object.size(), object.bank()));
        let bytes = if arguments.get::<u32>("variablesReference")?.is_some_and(|node| node > 0) {
            match self.node(arguments)?.item(name, session)? {
                Item::Object { object, .. } => of_object(object),
                _ => None,
            }
        } else {
            let scope = &mut scope_of(arguments, session)?;
            let label = scope.map.labels.iter().find(|label| label.name.eq_ignore_ascii_case(name));
            match scope.object(name)?.or(label.and_then(Object::of_label)) {
                Some(object) if !arguments.flag("asAddress")? => of_object(object),
                _ => u16::try_from(scope.number(name)?).ok().map(|address| (address, 1, None)),
            }
        };
        let Some((first, size, bank)) = bytes else {
            return Ok(
                json!({ "dataId": null, "description": format!("`{name}` is not in memory") }),
            );
        };
        let size = arguments.get::<u32>("bytes")?.unwrap_or(size.into()).clamp(1, 0x1_0000);
        let last = first.saturating_add((size - 1) as u16);
        let bank =
            if let Some(bank @ Bank::Ram(_)) = bank { format!(" {bank}") } else { String::new() };
        let id = format!("&{first:04X}..&{last:04X}{bank}");
        let kinds = ["write", "read", "readWrite"];
        Ok(json!({ "description": format!("{name} ({id})"), "dataId": id, "accessTypes": kinds }))
    }
}
