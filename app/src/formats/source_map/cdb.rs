//! SDCC's CDB file: the compiler's records of each module, and then the addresses from the linker.

mod lines;
mod types;

use std::collections::{BTreeMap, HashMap};

use anyhow::Result;

use self::lines::Lines;
use super::c::{Function, Kind, Program, Storage, Type, Variable};
use super::{Home, Label, Open, SourceMap, strange};

/// A name, as in `Lmain.draw$x$1_0$5`: its scope, itself, its level and its block.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Name<'a> {
    /// `G`; or `F` and a module; or `L`, a module and a function.
    scope: &'a str,
    own: &'a str,
    block: u32,
}

/// A symbol record.
struct Declaration<'a> {
    name: Name<'a>,
    module: &'a str,
    of: Type,
    /// Unless the linker gives it.
    storage: Option<Storage>,
}

#[derive(Default)]
struct Reader<'a> {
    module: &'a str,
    functions: Vec<(Name<'a>, &'a str)>,
    declarations: Vec<Declaration<'a>>,
    addresses: HashMap<Name<'a>, u16>,
    lines: Lines<'a>,
    labels: Vec<Label>,
    program: Program,
}

pub(super) fn is_cdb(text: &str) -> bool {
    let first = text.split_whitespace().next().unwrap_or_default();
    first.strip_prefix("M:").is_some_and(|module| !module.is_empty())
        || first.starts_with("L:") && first.contains('$')
}

pub(super) fn read(text: &str, open: Open, map: &mut SourceMap) -> Result<()> {
    let mut reader = Reader::default();
    for (index, record) in text.lines().map(str::trim).enumerate() {
        if !record.is_empty() {
            reader.read(record).ok_or_else(|| strange(index, record, "SDCC"))?;
        }
    }
    reader.lines.add_to(map, open);
    map.labels = std::mem::take(&mut reader.labels);
    map.programs.push(reader.finish().into());
    Ok(())
}

impl<'a> Name<'a> {
    fn parse(text: &'a str) -> Option<Self> {
        let [scope, own, _, block] = text.split('$').collect::<Vec<_>>()[..] else { return None };
        let block = if scope.starts_with('L') { block.parse().ok()? } else { 0 };
        Some(Self { scope, own, block })
    }

    fn is_local_to(self, function: &Function) -> bool {
        let scope = self.scope.strip_prefix('L');
        let (module, name) = scope.and_then(|scope| scope.rsplit_once('.')).unzip();
        name.or(scope) == Some(&function.name) && module.is_none_or(|own| own == function.module)
    }
}

impl<'a> Reader<'a> {
    /// Kinds of record that are yet to be invented are passed over.
    fn read(&mut self, record: &'a str) -> Option<()> {
        match record.split_once(':').filter(|(kind, _)| kind.len() == 1)? {
            ("M", module) => {
                self.module = module;
                self.lines.compiled.push(module);
            }
            ("F", rest) => {
                self.functions.push((Name::parse(rest.split('(').next()?)?, self.module));
            }
            ("S", rest) => self.read_symbol(rest)?,
            ("T", rest) => {
                let (name, members) = rest.strip_prefix('F')?.split_once('[')?;
                let key = format!("{}${}", self.module, name.rsplit('$').next()?);
                self.program.structs.insert(key, types::members(members, self.module)?);
            }
            ("L", rest) => {
                let (name, address) = rest.rsplit_once(':')?;
                // The bits above these are the number of a bank, which only the program can switch.
                self.read_address(name, u32::from_str_radix(address, 16).ok()? as u16)?;
            }
            _ => {}
        }
        Some(())
    }

    fn read_symbol(&mut self, record: &'a str) -> Option<()> {
        const PORTS: &str = "I";
        let (name, rest) = record.split_once('(')?;
        let (chain, rest) = rest.split_once("),")?;
        let (name, of) = (Name::parse(name)?, types::parse(chain, self.module)?);
        let storage = match rest.splitn(4, ',').collect::<Vec<_>>()[..] {
            [PORTS, ..] => return Some(()),
            ["R", _, _, names] => {
                let names = names.trim_matches(['[', ']']).split(',');
                let register = |name: &str| name.parse().ok().filter(|&c| "abcdehl".contains(c));
                Some(
                    names
                        .map(register)
                        .collect::<Option<_>>()
                        .map_or(Storage::Nowhere, Storage::Registers),
                )
            }
            [_, "1", offset, ..] => Some(Storage::Stack(offset.parse().ok()?)),
            _ => None,
        };
        // Those that begin so are the compiler's own.
        if of.kind != Kind::Function && !name.own.starts_with("__") {
            self.declarations.push(Declaration { name, module: self.module, of, storage });
        }
        Some(())
    }

    fn read_address(&mut self, name: &'a str, address: u16) -> Option<()> {
        if name.starts_with("A$") || name.starts_with("C$") {
            return self.lines.read(name, address);
        }
        if let Some(name) = Name::parse(name).filter(|name| !name.scope.starts_with('X')) {
            self.addresses.insert(name, address);
            if !name.scope.starts_with('L') && !name.own.starts_with("__") {
                let name = format!("_{}", name.own);
                self.labels.push(Label { name, value: address, home: Some(Home::Ram), data: None });
            }
        }
        Some(())
    }

    fn finish(mut self) -> Program {
        let placed = |&(name, module)| Some((*self.addresses.get(&name)?, (name.own, module)));
        let entries: BTreeMap<u16, _> = self.functions.iter().filter_map(placed).collect();
        let nexts = entries.keys().skip(1).map(|next| next - 1).chain([u16::MAX]);
        for ((&entry, &(name, module)), limit) in entries.iter().zip(nexts) {
            let (code, blocks) = self.lines.of_function(module, entry..=limit);
            let (name, module) = (name.into(), module.into());
            self.program.functions.push(Function { name, module, code, locals: vec![], blocks });
        }
        for Declaration { name, module, of, storage } in self.declarations {
            let linked = self.addresses.get(&name).map(|&address| Storage::Static(address));
            let Some(storage) = storage.or(linked) else { continue };
            let module = (name.scope != "G").then(|| module.into());
            let variable =
                Variable { name: name.own.into(), module, storage, of, block: name.block };
            if !name.scope.starts_with('L') {
                self.program.globals.push(variable);
            } else if let Some(own) =
                self.program.functions.iter_mut().find(|f| name.is_local_to(f))
            {
                own.locals.push(variable);
            }
        }
        // Each module that uses a variable declares it, perhaps without an array's length.
        let globals = &mut self.program.globals;
        globals.sort_by_cached_key(|v| (v.name.clone(), v.module.clone(), !v.of.size));
        globals.dedup_by(|a, b| (&a.name, &a.module) == (&b.name, &b.module));
        self.program
    }
}
