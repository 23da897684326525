//! Sums and conditions, over numbers, labels, registers and memory.

use fiftyway_z80::Z80;

use super::scanner::{Scanner, SyntaxError, number};
use super::{Bank, Symbols};
use crate::Machine;
use crate::video::VideoRegisters;

type Binary = fn(i64, i64) -> i64;
type Unary = fn(i64) -> i64;
type Variable = fn(&Scope) -> i64;

/// How tightly each binds. A sign comes before any other that it begins with.
const BINARY: [(&str, u8, Binary); 22] = [
    ("||", 0, |a, b| i64::from(a != 0 || b != 0)),
    ("or", 0, |a, b| i64::from(a != 0 || b != 0)),
    ("&&", 1, |a, b| i64::from(a != 0 && b != 0)),
    ("and", 1, |a, b| i64::from(a != 0 && b != 0)),
    ("<<", 6, |a, b| a.unbounded_shl(b as u32)),
    (">>", 6, |a, b| a.unbounded_shr(b as u32)),
    ("==", 2, |a, b| i64::from(a == b)),
    ("=", 2, |a, b| i64::from(a == b)),
    ("!=", 2, |a, b| i64::from(a != b)),
    ("<>", 2, |a, b| i64::from(a != b)),
    ("<=", 2, |a, b| i64::from(a <= b)),
    (">=", 2, |a, b| i64::from(a >= b)),
    ("<", 2, |a, b| i64::from(a < b)),
    (">", 2, |a, b| i64::from(a > b)),
    ("|", 3, |a, b| a | b),
    ("^", 4, |a, b| a ^ b),
    ("&", 5, |a, b| a & b),
    ("+", 7, i64::wrapping_add),
    ("-", 7, i64::wrapping_sub),
    ("*", 8, i64::wrapping_mul),
    ("/", 8, |a, b| a.checked_div(b).unwrap_or(0)),
    ("%", 8, |a, b| a.checked_rem(b).unwrap_or(0)),
];

/// With the loosest binding that its operand may have: as in BASIC, `not` takes a whole comparison.
const UNARY: [(&str, u8, Unary); 4] = [
    ("not", 2, |a| i64::from(a == 0)),
    ("!", 9, |a| i64::from(a == 0)),
    ("-", 9, i64::wrapping_neg),
    ("~", 9, |a| !a),
];

const VARIABLES: [(&str, Variable); 38] = [
    ("a", |scope| scope.cpu.a.into()),
    ("f", |scope| scope.cpu.f.into()),
    ("b", |scope| scope.cpu.b.into()),
    ("c", |scope| scope.cpu.c.into()),
    ("d", |scope| scope.cpu.d.into()),
    ("e", |scope| scope.cpu.e.into()),
    ("h", |scope| scope.cpu.h.into()),
    ("l", |scope| scope.cpu.l.into()),
    ("i", |scope| scope.cpu.i.into()),
    ("r", |scope| scope.cpu.r().into()),
    ("af", |scope| scope.cpu.af().into()),
    ("bc", |scope| scope.cpu.bc().into()),
    ("de", |scope| scope.cpu.de().into()),
    ("hl", |scope| scope.cpu.hl().into()),
    ("af'", |scope| scope.cpu.alt_af.into()),
    ("bc'", |scope| scope.cpu.alt_bc.into()),
    ("de'", |scope| scope.cpu.alt_de.into()),
    ("hl'", |scope| scope.cpu.alt_hl.into()),
    ("ix", |scope| scope.cpu.ix.into()),
    ("iy", |scope| scope.cpu.iy.into()),
    ("sp", |scope| scope.cpu.sp.into()),
    ("pc", |scope| scope.cpu.pc.into()),
    ("im", |scope| scope.cpu.im.into()),
    ("iff", |scope| scope.cpu.iff1.into()),
    ("sf", |scope| scope.flag(7)),
    ("zf", |scope| scope.flag(6)),
    ("hf", |scope| scope.flag(4)),
    ("pf", |scope| scope.flag(2)),
    ("nf", |scope| scope.flag(1)),
    ("cf", |scope| scope.flag(0)),
    ("address", |scope| scope.subject.address.into()),
    ("value", |scope| scope.subject.value.into()),
    ("bank", |scope| if let Some(Bank::Ram(bank)) = scope.subject.bank { bank.into() } else { -1 }),
    ("line", |scope| scope.machine.bus.motherboard.video.beam().1.into()),
    ("c0", |scope| scope.video().character.into()),
    ("c4", |scope| scope.video().row.into()),
    ("c9", |scope| scope.video().raster.into()),
    ("r52", |scope| scope.video().r52.into()),
];

/// The byte that a breakpoint is about.
#[derive(Debug, Clone, Copy)]
pub(super) struct Subject {
    pub(super) address: u16,
    pub(super) value: u8,
    pub(super) bank: Option<Bank>,
}

impl Subject {
    /// The next opcode.
    pub(super) fn at_pc(machine: &Machine) -> Self {
        let address = machine.cpu.pc;
        Self { address, value: machine.peek(address), bank: Some(machine.bank_at(address)) }
    }
}

struct Scope<'machine> {
    machine: &'machine Machine,
    cpu: &'machine Z80,
    subject: Subject,
}

impl Scope<'_> {
    fn flag(&self, bit: u8) -> i64 {
        (self.cpu.f >> bit & 1).into()
    }

    fn video(&self) -> VideoRegisters {
        self.machine.bus.motherboard.video.registers()
    }
}

/// A whole number that may depend on the machine. As a condition, it holds if it is not zero.
#[derive(Debug, Clone)]
pub(super) struct Expression(Node);

#[derive(Debug, Clone)]
enum Node {
    Number(i64),
    Variable(Variable),
    Byte(Box<Node>),
    Word(Box<Node>),
    Unary(Unary, Box<Node>),
    Binary(Binary, Box<[Node; 2]>),
}

impl Machine {
    /// The present value of text such as `hl >= screen + &800 and [ix+2] == 0`.
    pub fn evaluate(&mut self, text: &str, symbols: &Symbols) -> Result<i64, SyntaxError> {
        let mut scanner = Scanner::new(text)?;
        let expression = Expression::scan(&mut scanner, symbols)?;
        scanner.finish().map(|()| expression.about(Subject::at_pc(self), self))
    }
}

impl Expression {
    pub(super) fn scan(scanner: &mut Scanner, symbols: &Symbols) -> Result<Self, SyntaxError> {
        Parser { scanner, symbols, variables: &VARIABLES }.chain(0).map(Self)
    }

    pub(super) fn about(&self, subject: Subject, machine: &mut Machine) -> i64 {
        machine.bus.motherboard.run_video_to(machine.bus.now);
        self.0.value(&Scope { machine, cpu: &machine.cpu, subject })
    }
}

/// A sum of numbers and labels, which must come to something within `range`.
pub(super) fn constant(
    scanner: &mut Scanner,
    symbols: &Symbols,
    range: std::ops::RangeInclusive<i64>,
) -> Result<i64, SyntaxError> {
    let (start, low, high) = (*scanner, range.start(), range.end());
    match (Parser { scanner, symbols, variables: &[] }).chain(0)? {
        Node::Number(value) if range.contains(&value) => Ok(value),
        _ => Err(start.expected(&format!("a number from {low} to {high}"))),
    }
}

impl Node {
    fn value(&self, scope: &Scope) -> i64 {
        let peek = |address: i64| i64::from(scope.machine.peek(address as u16));
        match self {
            Self::Number(value) => *value,
            Self::Variable(read) => read(scope),
            Self::Byte(address) => peek(address.value(scope)),
            Self::Word(address) => {
                let address = address.value(scope);
                peek(address) | peek(address.wrapping_add(1)) << 8
            }
            Self::Unary(apply, operand) => apply(operand.value(scope)),
            Self::Binary(apply, pair) => apply(pair[0].value(scope), pair[1].value(scope)),
        }
    }
}

struct Parser<'a, 'text> {
    scanner: &'a mut Scanner<'text>,
    symbols: &'a Symbols,
    variables: &'static [(&'static str, Variable)],
}

impl Parser<'_, '_> {
    /// Operands joined by operators that bind at least this tightly. Constants are worked out.
    fn chain(&mut self, loosest: u8) -> Result<Node, SyntaxError> {
        let mut left = self.operand()?;
        loop {
            let mut ahead = *self.scanner;
            let operator = BINARY.iter().find(|(sign, ..)| ahead.take(sign));
            let Some(&(_, binding, apply)) = operator.filter(|operator| operator.1 >= loosest)
            else {
                return Ok(left);
            };
            *self.scanner = ahead;
            left = match [left, self.chain(binding + 1)?] {
                [Node::Number(a), Node::Number(b)] => Node::Number(apply(a, b)),
                pair => Node::Binary(apply, Box::new(pair)),
            };
        }
    }

    fn operand(&mut self) -> Result<Node, SyntaxError> {
        if let Some(&(_, binding, apply)) = UNARY.iter().find(|(sign, ..)| self.scanner.take(sign))
        {
            return Ok(match self.chain(binding)? {
                Node::Number(value) => Node::Number(apply(value)),
                operand => Node::Unary(apply, Box::new(operand)),
            });
        }
        if self.opens(&["("]) {
            self.up_to(")")
        } else if self.opens(&["["]) {
            Ok(Node::Byte(self.up_to("]")?.into()))
        } else if self.opens(&["peek", "("]) {
            Ok(Node::Byte(self.up_to(")")?.into()))
        } else if self.opens(&["word", "["]) {
            Ok(Node::Word(self.up_to("]")?.into()))
        } else {
            self.term()
        }
    }

    /// Takes all of these tokens, or none.
    fn opens(&mut self, tokens: &[&str]) -> bool {
        let mut ahead = *self.scanner;
        let found = tokens.iter().all(|token| ahead.take(token));
        if found {
            *self.scanner = ahead;
        }
        found
    }

    fn up_to(&mut self, bracket: &str) -> Result<Node, SyntaxError> {
        let inner = self.chain(0)?;
        self.scanner.require(bracket).map(|()| inner)
    }

    fn term(&mut self) -> Result<Node, SyntaxError> {
        let understood = self.scanner.take_with(|term| {
            let variable = self.variables.iter().find(|(name, _)| name.eq_ignore_ascii_case(term));
            let value = || number(term).or_else(|| Some(self.symbols.find(term)?.address.into()));
            variable.map(|&(_, read)| Node::Variable(read)).or_else(|| value().map(Node::Number))
        });
        understood.ok_or_else(|| match self.scanner.term() {
            term if !term.starts_with(|c: char| c.is_alphanumeric() || "_.@?".contains(c)) => {
                self.scanner.expected("a number or a label")
            }
            term if u16::from_str_radix(term, 16).is_ok() && term.len() > 2 => {
                SyntaxError(format!("there is no label `{term}`; hexadecimal is written &{term}"))
            }
            term => SyntaxError(format!("there is no label `{term}`")),
        })
    }
}
