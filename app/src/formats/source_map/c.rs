//! The functions, variables and types of a program in C.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;
use std::sync::Arc;

use fiftyway_core::debug::Bank;

#[derive(Debug, Clone, Default)]
pub(crate) struct Program {
    /// In order of address.
    pub(crate) functions: Vec<Function>,
    /// Those outside any function, in order of name.
    pub(crate) globals: Vec<Variable>,
    /// The members of each structure and union, by [`Kind::Struct`]'s key.
    pub(crate) structs: BTreeMap<String, Vec<Member>>,
    /// The bank that it is known to be in, at these addresses.
    pub(crate) bank: Option<(Bank, RangeInclusive<u16>)>,
}

#[derive(Debug, Clone)]
pub(crate) struct Function {
    pub(crate) name: String,
    pub(crate) module: String,
    /// From its first instruction to its last.
    pub(crate) code: RangeInclusive<u16>,
    pub(crate) locals: Vec<Variable>,
    /// Where each of its lines begins, and the number of the block that it is in.
    pub(super) blocks: Vec<(u16, u32)>,
}

#[derive(Debug, Clone)]
pub(crate) struct Variable {
    pub(crate) name: String,
    /// The module to which it is private, if it is `static`.
    pub(crate) module: Option<String>,
    pub(crate) storage: Storage,
    pub(crate) of: Type,
    /// Blocks are numbered as they open.
    pub(super) block: u32,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Storage {
    Static(u16),
    /// So far from where IX points, if the function uses IX.
    Stack(i16),
    /// Lowest byte first. They hold it only while the compiler has a use for it.
    Registers(Vec<char>),
    /// The optimiser has left it no place of its own.
    Nowhere,
}

#[derive(Debug, Clone)]
pub(crate) struct Member {
    pub(crate) name: String,
    pub(crate) offset: u16,
    pub(crate) of: Type,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Type {
    /// Nothing for a structure that is only pointed to: see [`Program::size`].
    pub(super) size: u16,
    pub(crate) kind: Kind,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Kind {
    Integer {
        signed: bool,
    },
    Bits {
        shift: u8,
        width: u8,
        signed: bool,
    },
    Bool,
    Float,
    Pointer(Arc<Type>),
    Array(Arc<Type>, u16),
    /// Its module, `$` and its tag.
    Struct(String),
    Function,
    Void,
}

impl Program {
    pub(crate) fn function_at(&self, address: u16, bank: Bank) -> Option<&Function> {
        let own = self.bank_of(address);
        let found = self.functions.iter().find(|function| function.code.contains(&address));
        found.filter(|_| own.map_or(matches!(bank, Bank::Ram(_)), |own| own == bank))
    }

    /// The bank that this address of the program is in, if that is known.
    pub(crate) fn bank_of(&self, address: u16) -> Option<Bank> {
        self.bank.as_ref().filter(|(_, window)| window.contains(&address)).map(|&(bank, _)| bank)
    }

    pub(crate) fn members(&self, key: &str) -> &[Member] {
        self.structs.get(key).map_or(&[], Vec::as_slice)
    }

    /// In bytes.
    pub(crate) fn size(&self, of: &Type) -> u16 {
        let end = |member: &Member| member.offset.saturating_add(member.of.size);
        match &of.kind {
            Kind::Struct(key) => self.members(key).iter().map(end).max().unwrap_or(of.size),
            Kind::Array(element, count) => self.size(element).saturating_mul(*count),
            _ => of.size,
        }
    }
}

impl Type {
    /// So many bytes of an assembler's data, in elements of this size.
    pub(super) fn of_data(bytes: u16, each: u16) -> Self {
        let one = Self { size: each, kind: Kind::Integer { signed: false } };
        if bytes <= each {
            one
        } else {
            Self { size: bytes, kind: Kind::Array(one.into(), bytes / each) }
        }
    }
}

impl Function {
    /// Where its first statement is, after the code that makes room for its variables.
    pub(crate) fn body(&self) -> u16 {
        let entry = *self.code.start();
        let has_preamble = self
            .locals
            .iter()
            .any(|own| matches!(own.storage, Storage::Stack(_) | Storage::Registers(_)));
        let second = self.blocks.iter().map(|line| line.0).find(|&start| start > entry);
        second.filter(|_| has_preamble).unwrap_or(entry)
    }

    /// How far from the return address a variable on the stack is. Parameters begin just above
    /// that. Others begin just below, or below IX if the function begins by saving it.
    pub(crate) fn beyond_return_address(&self, offset: i16, read: impl Fn(u16) -> u8) -> i16 {
        const PUSH_IX: [u8; 2] = [0xDD, 0xE5];
        const CALL: u8 = 0xCD;
        let offsets = self.locals.iter().filter_map(|own| match own.storage {
            Storage::Stack(offset @ 0..) => Some(offset),
            _ => None,
        });
        let bytes = |address: u16| [0, 1].map(|offset| read(address.wrapping_add(offset)));
        let entry = *self.code.start();
        // To save room, it may call a routine that takes its own return address off first.
        let helper = u16::from_le_bytes(bytes(entry.wrapping_add(1))).wrapping_add(1);
        let saves_ix = bytes(entry) == PUSH_IX || read(entry) == CALL && bytes(helper) == PUSH_IX;
        match offsets.min() {
            Some(first) if offset >= 0 => (offset - first).wrapping_add(2),
            _ => offset.wrapping_sub(if saves_ix { 2 } else { 0 }),
        }
    }

    /// Its variables whose blocks have opened by this address, innermost first.
    pub(crate) fn locals_at(&self, address: u16) -> Vec<&Variable> {
        let here = self.blocks.iter().rfind(|&&(start, _)| start <= address);
        let outermost = self.locals.iter().map(|local| local.block).min().unwrap_or_default();
        let block = here.map_or(u32::MAX, |&(_, block)| block.max(outermost));
        let mut found: Vec<_> = self.locals.iter().filter(|local| local.block <= block).collect();
        found.sort_by_key(|local| std::cmp::Reverse(local.block));
        found
    }
}

/// Much as C would write it.
impl std::fmt::Display for Type {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        let unsigned = |signed: &bool| if *signed { "" } else { "u" };
        match &self.kind {
            Kind::Integer { signed } => {
                write!(f, "{}int{}_t", unsigned(signed), u32::from(self.size) * 8)
            }
            Kind::Bits { signed: true, width, .. } => write!(f, "int : {width}"),
            Kind::Bits { width, .. } => write!(f, "unsigned : {width}"),
            Kind::Bool => f.write_str("bool"),
            Kind::Float => f.write_str("float"),
            Kind::Pointer(target) => write!(f, "{target} *"),
            Kind::Array(element, count) => {
                let element = element.to_string();
                let (name, inner) = element.split_at(element.find('[').unwrap_or(element.len()));
                write!(f, "{name}[{count}]{inner}")
            }
            Kind::Struct(key) => {
                let tag = key.rsplit('$').next().filter(|tag| !tag.starts_with("__"));
                write!(f, "struct {}", tag.unwrap_or("{…}"))
            }
            Kind::Function => f.write_str("function"),
            Kind::Void => f.write_str("void"),
        }
    }
}
