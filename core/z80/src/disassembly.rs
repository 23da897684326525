//! Instructions as Zilog's mnemonics, with numbers written as on the CPC.

use crate::opcode::octal;
use crate::registers::MEMORY;

const REGISTERS: [&str; 8] = ["B", "C", "D", "E", "H", "L", "(HL)", "A"];
const CONDITIONS: [&str; 8] = ["NZ", "Z", "NC", "C", "PO", "PE", "P", "M"];
const ARITHMETIC: [&str; 8] = ["ADD A,", "ADC A,", "SUB ", "SBC A,", "AND ", "XOR ", "OR ", "CP "];
const SHIFTS: [&str; 8] = ["RLC", "RRC", "RL", "RR", "SLA", "SRA", "SLL", "SRL"];
const ON_ACCUMULATOR: [&str; 8] = ["RLCA", "RRCA", "RLA", "RRA", "DAA", "CPL", "SCF", "CCF"];
const SPECIAL: [&str; 6] = ["LD I,A", "LD R,A", "LD A,I", "LD A,R", "RRD", "RLD"];
const BLOCKS: [[&str; 4]; 4] = [
    ["LDI", "CPI", "INI", "OUTI"],
    ["LDD", "CPD", "IND", "OUTD"],
    ["LDIR", "CPIR", "INIR", "OTIR"],
    ["LDDR", "CPDR", "INDR", "OTDR"],
];
/// Keeps the place of the 16-bit operand.
const WORD: &str = "@";

/// How an instruction may leave the straight path.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Branch {
    /// JP, JR or DJNZ to an address that it holds.
    Jump,
    /// JP to the address in a register.
    Indirect,
    /// CALL or RST.
    Call,
    /// RET, RETI or RETN.
    Return,
    /// A block instruction that runs again until it has finished.
    Repeat,
}

impl Branch {
    /// That of the instruction that begins with these bytes.
    pub fn of([first, second]: [u8; 2]) -> Option<Self> {
        match (first, octal(first), octal(second)) {
            (0xE9, ..) | (0xDD | 0xFD, _, (3, 5, 1)) => Some(Self::Indirect),
            (0xC3, ..) | (_, (0, 2.., 0) | (3, _, 2), _) => Some(Self::Jump),
            (0xCD, ..) | (_, (3, _, 4 | 7), _) => Some(Self::Call),
            (0xC9, ..) | (_, (3, _, 0), _) | (0xED, _, (1, _, 5)) => Some(Self::Return),
            (0xED, _, (2, 6.., ..4)) => Some(Self::Repeat),
            _ => None,
        }
    }
}

/// One decoded instruction. A prefix that changes nothing is one by itself, shown as `DB`.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Instruction {
    /// From one to four bytes.
    pub length: u16,
    /// Its 16-bit operand, or where a relative jump lands.
    pub word: Option<u16>,
    template: String,
}

impl Instruction {
    /// Decodes what `read` finds from `address` on.
    pub fn at(address: u16, read: impl Fn(u16) -> u8) -> Self {
        let bytes = [0, 1, 2, 3].map(|offset| read(address.wrapping_add(offset)));
        let mut decoder =
            Decoder { address, bytes, length: 0, word: None, pointer: "HL", indexed: false };
        let template = decoder.instruction();
        if decoder.pointer != "HL" && !decoder.indexed {
            return Self { length: 1, word: None, template: format!("DB &{:02X}", bytes[0]) };
        }
        Self { length: decoder.length, word: decoder.word, template }
    }

    /// The instruction, with `label` in the place of its [word](Self::word).
    pub fn text(&self, label: Option<&str>) -> String {
        let number = format!("&{:04X}", self.word.unwrap_or(0));
        self.template.replace(WORD, label.unwrap_or(&number))
    }
}

struct Decoder {
    address: u16,
    bytes: [u8; 4],
    length: u16,
    word: Option<u16>,
    /// HL, or the index register of a prefix.
    pointer: &'static str,
    /// The instruction has used `pointer`.
    indexed: bool,
}

impl Decoder {
    fn next(&mut self) -> u8 {
        self.length += 1;
        self.bytes[usize::from(self.length - 1)]
    }

    fn byte(&mut self) -> String {
        format!("&{:02X}", self.next())
    }

    fn word(&mut self) -> &'static str {
        self.word = Some(u16::from_le_bytes([self.next(), self.next()]));
        WORD
    }

    fn relative(&mut self) -> &'static str {
        let offset = self.next() as i8;
        self.word = Some(self.address.wrapping_add(self.length).wrapping_add_signed(offset.into()));
        WORD
    }

    fn pointer(&mut self) -> &'static str {
        self.indexed = true;
        self.pointer
    }

    /// The pair in an opcode's `y` digit, of which the fourth is SP or AF.
    fn pair(&mut self, y: u8, fourth: &'static str) -> &'static str {
        match y / 2 {
            0 => "BC",
            1 => "DE",
            2 => self.pointer(),
            _ => fourth,
        }
    }

    fn operand(&mut self, field: u8) -> String {
        let name = REGISTERS[usize::from(field)];
        match name {
            _ if self.pointer == "HL" => name.into(),
            "H" | "L" => format!("{}{name}", self.pointer()),
            "(HL)" => {
                let offset = self.next() as i8;
                let sign = if offset < 0 { '-' } else { '+' };
                format!("({}{sign}&{:02X})", self.pointer(), offset.unsigned_abs())
            }
            _ => name.into(),
        }
    }

    fn instruction(&mut self) -> String {
        let mut opcode = self.next();
        if let 0xDD | 0xFD = opcode {
            self.pointer = if opcode == 0xDD { "IX" } else { "IY" };
            opcode = self.next();
        }
        match (opcode, octal(opcode)) {
            (0xDD | 0xED | 0xFD, _) if self.pointer != "HL" => String::new(),
            (0xCB, _) => self.bits(),
            (0xED, _) => self.extended(),
            (0x76, _) => "HALT".into(),
            (_, (0, y, z)) => self.first_quarter(y, z),
            // Beside (IX+d), H and L are themselves.
            (_, (1, MEMORY, z)) => format!("LD {},{}", self.operand(MEMORY), REGISTERS[z as usize]),
            (_, (1, y, MEMORY)) => format!("LD {},{}", REGISTERS[y as usize], self.operand(MEMORY)),
            (_, (1, y, z)) => format!("LD {},{}", self.operand(y), self.operand(z)),
            (_, (2, y, z)) => format!("{}{}", ARITHMETIC[usize::from(y)], self.operand(z)),
            (_, (_, y, z)) => self.last_quarter(y, z),
        }
    }

    fn first_quarter(&mut self, y: u8, z: u8) -> String {
        let even = y.is_multiple_of(2);
        match (z, y) {
            (0, 0) => "NOP".into(),
            (0, 1) => "EX AF,AF'".into(),
            (0, 2) => format!("DJNZ {}", self.relative()),
            (0, 3) => format!("JR {}", self.relative()),
            (0, _) => format!("JR {},{}", CONDITIONS[usize::from(y - 4)], self.relative()),
            (1, _) if even => format!("LD {},{}", self.pair(y, "SP"), self.word()),
            (1, _) => format!("ADD {},{}", self.pointer(), self.pair(y, "SP")),
            (2, ..4) => load(even, self.pair(y, "SP"), "A"),
            (2, 4 | 5) => load(even, self.word(), self.pointer()),
            (2, _) => load(even, self.word(), "A"),
            (3, _) => format!("{} {}", if even { "INC" } else { "DEC" }, self.pair(y, "SP")),
            (4, _) => format!("INC {}", self.operand(y)),
            (5, _) => format!("DEC {}", self.operand(y)),
            (6, _) => format!("LD {},{}", self.operand(y), self.byte()),
            _ => ON_ACCUMULATOR[usize::from(y)].into(),
        }
    }

    fn last_quarter(&mut self, y: u8, z: u8) -> String {
        let condition = CONDITIONS[usize::from(y)];
        match (z, y) {
            (0, _) => format!("RET {condition}"),
            (1, 1) => "RET".into(),
            (1, 3) => "EXX".into(),
            (1, 5) => format!("JP ({})", self.pointer()),
            (1, 7) => format!("LD SP,{}", self.pointer()),
            (1, _) => format!("POP {}", self.pair(y, "AF")),
            (2, _) => format!("JP {condition},{}", self.word()),
            (3, 0) => format!("JP {}", self.word()),
            (3, 2) => format!("OUT ({}),A", self.byte()),
            (3, 3) => format!("IN A,({})", self.byte()),
            (3, 4) => format!("EX (SP),{}", self.pointer()),
            (3, 5) => "EX DE,HL".into(),
            (3, 6) => "DI".into(),
            (3, _) => "EI".into(),
            (4, _) => format!("CALL {condition},{}", self.word()),
            (5, 1) => format!("CALL {}", self.word()),
            (5, _) => format!("PUSH {}", self.pair(y, "AF")),
            (6, _) => format!("{}{}", ARITHMETIC[usize::from(y)], self.byte()),
            _ => format!("RST &{:02X}", y * 8),
        }
    }

    /// After a prefix the displacement comes before the opcode, and a register gets a copy.
    fn bits(&mut self) -> String {
        let displaced = (self.pointer != "HL").then(|| self.operand(MEMORY));
        let (x, y, z) = octal(self.next());
        let register = REGISTERS[usize::from(z)];
        let operand = match displaced {
            None => register.into(),
            Some(memory) if z == MEMORY || x == 1 => memory,
            Some(memory) => format!("{memory},{register}"),
        };
        match x {
            0 => format!("{} {operand}", SHIFTS[usize::from(y)]),
            _ => format!("{} {y},{operand}", ["BIT", "RES", "SET"][usize::from(x - 1)]),
        }
    }

    fn extended(&mut self) -> String {
        let opcode = self.next();
        let (x, y, z) = octal(opcode);
        let (even, register) = (y.is_multiple_of(2), REGISTERS[usize::from(y)]);
        match (x, z, y) {
            (1, 0, MEMORY) => "IN F,(C)".into(),
            (1, 0, _) => format!("IN {register},(C)"),
            (1, 1, MEMORY) => "OUT (C),0".into(),
            (1, 1, _) => format!("OUT (C),{register}"),
            (1, 2, _) => format!("{} HL,{}", if even { "SBC" } else { "ADC" }, self.pair(y, "SP")),
            (1, 3, _) => load(even, self.word(), self.pair(y, "SP")),
            (1, 4, _) => "NEG".into(),
            (1, 5, 1) => "RETI".into(),
            (1, 5, _) => "RETN".into(),
            (1, 6, _) => format!("IM {}", (y % 4).saturating_sub(1)),
            (1, 7, ..6) => SPECIAL[usize::from(y)].into(),
            (2, ..4, 4..) => BLOCKS[usize::from(y - 4)][usize::from(z)].into(),
            _ => format!("DB &ED,&{opcode:02X}"),
        }
    }
}

fn load(stores: bool, address: &str, register: &str) -> String {
    if stores { format!("LD ({address}),{register}") } else { format!("LD {register},({address})") }
}
