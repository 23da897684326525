//! A variable of the program, or a part of one: its bytes, read and written by its type.

use std::sync::Arc;

use anyhow::{Context, Result, bail, ensure};
use fiftyway_core::Machine;
use fiftyway_core::debug::Bank;

use super::frames::Frame;
use super::{hardware, memory};
use crate::formats::source_map::c::{Function, Kind, Program, Storage, Type, Variable};
use crate::formats::source_map::{Home, Label};

/// How many elements or members, and how many characters, a value shows before it is opened.
const PREVIEW: usize = 8;
const LONGEST_STRING: u16 = 80;

#[derive(Clone)]
enum Spot {
    Memory(u16),
    Registers(Vec<char>),
}

#[derive(Clone)]
pub(super) struct Object {
    spot: Spot,
    pub(super) of: Type,
    program: Arc<Program>,
}

impl Object {
    /// None for a variable that cannot be found from this frame.
    pub(super) fn of_variable(
        variable: &Variable,
        program: &Arc<Program>,
        within: Option<(&Function, Frame)>,
        machine: &Machine,
    ) -> Option<Self> {
        let spot = match &variable.storage {
            &Storage::Static(address) => Spot::Memory(address),
            Storage::Nowhere => return None,
            Storage::Registers(names) => {
                within?.1.is_innermost.then(|| Spot::Registers(names.clone()))?
            }
            &Storage::Stack(offset) => {
                let (function, frame) = within?;
                let offset =
                    function.beyond_return_address(offset, |address| machine.peek(address));
                Spot::Memory(frame.base?.wrapping_add_signed(offset))
            }
        };
        Some(Self { spot, of: variable.of.clone(), program: program.clone() })
    }

    /// The data that follows an assembler's label.
    pub(super) fn of_label(label: &Label) -> Option<Self> {
        let window = label.value & 0xC000..=label.value | 0x3FFF;
        let bank = label.home.and_then(Home::bank).map(|bank| (bank, window));
        let program = Arc::new(Program { bank, ..Program::default() });
        Some(Self { spot: Spot::Memory(label.value), of: label.data.clone()?, program })
    }

    pub(super) fn address(&self) -> Option<u16> {
        if let Spot::Memory(address) = self.spot { Some(address) } else { None }
    }

    pub(super) fn bank(&self) -> Option<Bank> {
        self.program.bank_of(self.address()?)
    }

    pub(super) fn size(&self) -> u16 {
        self.program.size(&self.of)
    }

    /// See [`memory`].
    pub(super) fn position(&self, machine: &Machine, offset: u16) -> Option<i64> {
        let address = self.address()?.wrapping_add(offset);
        memory::find(machine, address, self.program.bank_of(address))
    }

    fn at(&self, address: u16, of: &Type) -> Self {
        Self { spot: Spot::Memory(address), of: of.clone(), program: self.program.clone() }
    }

    /// An element of an array, or what a pointer points to and those after it.
    pub(super) fn element(&self, index: i64, machine: &Machine) -> Result<Self> {
        let (Kind::Array(of, _) | Kind::Pointer(of)) = &self.of.kind else {
            bail!("{} is no array and no pointer", self.of);
        };
        let offset = (index as u16).wrapping_mul(self.program.size(of));
        Ok(self.at((self.number(machine)? as u16).wrapping_add(offset), of))
    }

    pub(super) fn members(&self) -> Vec<(&str, Self)> {
        let (Kind::Struct(key), Some(address)) = (&self.of.kind, self.address()) else {
            return Vec::new();
        };
        let members = self.program.members(key).iter();
        members
            .map(|own| (&*own.name, self.at(address.wrapping_add(own.offset), &own.of)))
            .collect()
    }

    /// What it opens into, each with its name and with what follows this one's name to reach it.
    pub(super) fn parts(&self, machine: &Machine) -> Vec<(String, String, Self)> {
        let members = |object: &Self, sign: &str| {
            let named = |(name, part): (&str, Self)| (name.into(), format!("{sign}{name}"), part);
            object.members().into_iter().map(named).collect()
        };
        let elements = |count: u16| {
            let element = |index| Some((format!("[{index}]"), self.element(index, machine).ok()?));
            (0..count.into())
                .filter_map(element)
                .map(|(name, part)| (name.clone(), name, part))
                .collect()
        };
        match &self.of.kind {
            Kind::Array(_, count) => elements(*count),
            Kind::Pointer(target) => match target.kind {
                Kind::Function | Kind::Void => Vec::new(),
                Kind::Struct(_) => {
                    self.element(0, machine).map_or(Vec::new(), |to| members(&to, "->"))
                }
                _ => elements(1),
            },
            _ => members(self, "."),
        }
    }

    /// Its bytes as one number, and the bits of that which are its own.
    fn raw(&self, machine: &Machine) -> Result<(u64, u64)> {
        let size = self.size().min(8);
        let byte = |offset: u16| match &self.spot {
            Spot::Registers(names) => {
                hardware::register(&names.get(usize::from(offset))?.to_string(), machine)
                    .map(|v| v as u8)
            }
            Spot::Memory(_) => memory::peek(machine, self.position(machine, offset)?),
        };
        let raw =
            (0..size).rev().try_fold(0, |raw, offset| Some(raw << 8 | u64::from(byte(offset)?)));
        let (shift, width) = match self.of.kind {
            Kind::Bits { shift, width, .. } => (shift, width.into()),
            _ => (0, u32::from(size) * 8),
        };
        let own = u64::MAX.unbounded_shr(64 - width) << shift;
        Ok((raw.context("its bank is not switched in")?, own))
    }

    fn is_signed(&self) -> bool {
        matches!(self.of.kind, Kind::Integer { signed: true } | Kind::Bits { signed: true, .. })
    }

    /// As C takes it in a sum. An array is its address.
    pub(super) fn number(&self, machine: &Machine) -> Result<i64> {
        match self.of.kind {
            Kind::Array(..) | Kind::Function => {
                return Ok(self.address().unwrap_or_default().into());
            }
            Kind::Struct(_) | Kind::Void | Kind::Float => bail!("{} is no whole number", self.of),
            _ => {}
        }
        let (raw, own) = self.raw(machine)?;
        let (top, spare) = ((raw & own).unbounded_shl(own.leading_zeros()), own.count_zeros());
        Ok(if self.is_signed() {
            (top as i64).unbounded_shr(spare)
        } else {
            top.unbounded_shr(spare) as i64
        })
    }

    pub(super) fn set(&self, value: i64, machine: &mut Machine) -> Result<()> {
        let is_whole =
            matches!(self.of.kind, Kind::Array(..) | Kind::Struct(_) | Kind::Function | Kind::Void);
        ensure!(!is_whole, "{} cannot be set as a whole", self.of);
        let (raw, own) = self.raw(machine)?;
        let beyond = value.unbounded_shr(own.count_ones());
        let fits = beyond == 0 || value.unbounded_shr(own.count_ones().saturating_sub(1)) == -1;
        ensure!(fits, "{value} does not fit in {}", self.of);
        let raw = raw & !own | (value as u64).unbounded_shl(own.trailing_zeros()) & own;
        for (offset, byte) in (0..self.size()).zip(raw.to_le_bytes()) {
            if let Spot::Registers(names) = &self.spot {
                hardware::set_register(
                    &names[usize::from(offset)].to_string(),
                    byte.into(),
                    machine,
                )?;
            } else if let Some(position) = self.position(machine, offset) {
                memory::poke(machine, position, byte);
            }
        }
        Ok(())
    }

    pub(super) fn show(&self, hex: bool, machine: &Machine) -> String {
        self.try_to_show(hex, true, machine).unwrap_or_else(|error| format!("<{error}>"))
    }

    fn try_to_show(&self, hex: bool, is_outermost: bool, machine: &Machine) -> Result<String> {
        Ok(match &self.of.kind {
            Kind::Float => f32::from_bits(self.raw(machine)?.0 as u32).to_string(),
            Kind::Bool => (self.number(machine)? != 0).to_string(),
            Kind::Pointer(_) => {
                let address = self.number(machine)? as u16;
                let mut functions = self.program.functions.iter();
                let function =
                    functions.find(|own| *own.code.start() == address).map(|own| own.name.clone());
                let text = (address != 0).then(|| self.string(LONGEST_STRING, machine)).flatten();
                [Some(memory::reference(address)), function.or(text)]
                    .into_iter()
                    .flatten()
                    .collect::<Vec<_>>()
                    .join(" ")
            }
            Kind::Array(_, count) if !hex && let Some(text) = self.string(*count, machine) => text,
            Kind::Array(..) | Kind::Struct(_) if !is_outermost => "{…}".into(),
            Kind::Array(_, count) => {
                let shown = |index| self.element(index, machine)?.try_to_show(hex, false, machine);
                braces((0..(*count).into()).map(shown))?
            }
            Kind::Struct(_) => {
                let shown = |(name, part): (&str, Self)| {
                    Ok(format!("{name} = {}", part.try_to_show(hex, false, machine)?))
                };
                braces(self.members().into_iter().map(shown))?
            }
            Kind::Function | Kind::Void => self.of.to_string(),
            _ if hex => {
                let (raw, own) = self.raw(machine)?;
                let digits = own.count_ones().div_ceil(4) as usize;
                format!("0x{:0digits$X}", (raw & own).unbounded_shr(own.trailing_zeros()))
            }
            _ if self.is_signed() => self.number(machine)?.to_string(),
            _ => (self.number(machine)? as u64).to_string(),
        })
    }

    /// Its elements in quotation marks, if they are bytes and read as text.
    fn string(&self, most: u16, machine: &Machine) -> Option<String> {
        let byte = |index| {
            let element =
                self.element(index, machine).ok().filter(|element| element.size() == 1)?;
            element.number(machine).ok().filter(|_| matches!(element.of.kind, Kind::Integer { .. }))
        };
        let bytes = (0..most.min(LONGEST_STRING).into()).map_while(byte).map(|byte| byte as u8);
        let text: String = bytes.take_while(|&byte| byte != 0).map(char::from).collect();
        let is_text = text.len() > 1 && text.chars().all(|c| matches!(c, ' '..='~' | '\r' | '\n'));
        is_text.then(|| format!("{text:?}"))
    }
}

fn braces(mut parts: impl Iterator<Item = Result<String>>) -> Result<String> {
    let mut shown = parts.by_ref().take(PREVIEW).collect::<Result<Vec<_>>>()?;
    shown.extend(parts.next().map(|_| "…".into()));
    Ok(format!("{{{}}}", shown.join(", ")))
}
