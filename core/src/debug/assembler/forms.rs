//! Every form of instruction, found by asking the disassembler, so that the two cannot disagree.

use std::sync::LazyLock;

use fiftyway_z80::Instruction;

/// Stands in for operands' bytes. No instruction has this number built in.
const BLANK: u8 = 0x5B;
const PREFIXES: [&[u8]; 7] =
    [&[], &[0xCB], &[0xED], &[0xDD], &[0xFD], &[0xDD, 0xCB, BLANK], &[0xFD, 0xCB, BLANK]];

/// Of forms that are written alike, the documented one comes first.
pub(super) static FORMS: LazyLock<Vec<Form>> = LazyLock::new(|| {
    let forms = PREFIXES.into_iter().flat_map(|prefix| {
        let mut opcodes: Vec<u8> = (0..=u8::MAX).collect();
        opcodes.sort_by_key(|opcode| prefix.contains(&BLANK) && opcode & 7 != 6);
        let is_prefix = |opcode: &u8| {
            PREFIXES.iter().any(|own| own.starts_with(&[prefix, &[*opcode]].concat()))
        };
        opcodes.retain(|opcode| !is_prefix(opcode));
        opcodes.into_iter().map(|opcode| Form::of(prefix, opcode))
    });
    forms.filter(|form| form.mnemonic != "DB").collect()
});

/// What may be written in one operand's place.
pub(super) enum Slot {
    /// A register or a condition, perhaps in brackets.
    Name(String),
    /// A number that is part of the opcode.
    Fixed(u8),
    Byte,
    Word,
    Relative,
    Port,
    Address,
    /// IX or IY, with a displacement.
    Indexed(String),
}

pub(super) struct Form {
    pub(super) mnemonic: String,
    pub(super) slots: Vec<Slot>,
    /// With `None` for the operands' bytes.
    bytes: Vec<Option<u8>>,
}

impl Form {
    fn of(prefix: &[u8], opcode: u8) -> Self {
        let known = prefix.iter().map(|&byte| (byte != BLANK).then_some(byte));
        let mut bytes: Vec<_> = known.chain([Some(opcode), None, None, None]).collect();
        let instruction = Instruction::at(0, |at| bytes[usize::from(at)].unwrap_or(BLANK));
        bytes.truncate(instruction.length.into());
        let text = instruction.text(Some("nn")).replace(&format!("&{BLANK:02X}"), "n");
        let (mnemonic, operands) = text.split_once(' ').unwrap_or((&text, ""));
        let slot = |operand: &str| match operand {
            "nn" if matches!(mnemonic, "JR" | "DJNZ") => Slot::Relative,
            "nn" => Slot::Word,
            "n" => Slot::Byte,
            "(nn)" => Slot::Address,
            "(n)" => Slot::Port,
            "(IX+n)" | "(IY+n)" => Slot::Indexed(operand[1..3].into()),
            _ if operand.starts_with(|c: char| c == '&' || c.is_ascii_digit()) => {
                Slot::Fixed(u8::from_str_radix(operand.trim_start_matches('&'), 16).unwrap_or(0))
            }
            _ => Slot::Name(operand.into()),
        };
        Self {
            mnemonic: mnemonic.into(),
            slots: operands.split_terminator(',').map(slot).collect(),
            bytes,
        }
    }

    /// The instruction with these as its operands' bytes.
    pub(super) fn filled(&self, filling: &[u8]) -> Vec<u8> {
        let mut filling = filling.iter().copied();
        self.bytes.iter().filter_map(|byte| byte.or_else(|| filling.next())).collect()
    }
}

/// This text, if it is a register or a condition.
pub(super) fn name(text: &str) -> Option<&'static str> {
    FORMS.iter().flat_map(|form| &form.slots).find_map(|slot| match slot {
        Slot::Name(name) if name == text => Some(name.as_str()),
        _ => None,
    })
}
