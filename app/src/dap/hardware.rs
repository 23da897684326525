//! The Z80's registers and the chips', by name.

use anyhow::{Context, Result, ensure};
use fiftyway_core::debug::Chip;
use fiftyway_core::{Machine, Z80};

/// A name, the largest value, and how to read and write it.
type Register = (&'static str, u16, fn(&Z80) -> u16, fn(&mut Z80, u16));

macro_rules! field {
    ($name:literal, $largest:literal, $field:ident) => {
        ($name, $largest, |cpu| cpu.$field.into(), |cpu, value| cpu.$field = value as _)
    };
}

const REGISTERS: [Register; 25] = [
    field!("A", 0xFF, a),
    field!("F", 0xFF, f),
    field!("B", 0xFF, b),
    field!("C", 0xFF, c),
    field!("D", 0xFF, d),
    field!("E", 0xFF, e),
    field!("H", 0xFF, h),
    field!("L", 0xFF, l),
    ("AF", 0xFFFF, Z80::af, Z80::set_af),
    ("BC", 0xFFFF, Z80::bc, Z80::set_bc),
    ("DE", 0xFFFF, Z80::de, Z80::set_de),
    ("HL", 0xFFFF, Z80::hl, Z80::set_hl),
    field!("IX", 0xFFFF, ix),
    field!("IY", 0xFFFF, iy),
    field!("SP", 0xFFFF, sp),
    ("PC", 0xFFFF, |cpu| cpu.pc, |cpu, value| (cpu.pc, cpu.halted) = (value, false)),
    field!("AF'", 0xFFFF, alt_af),
    field!("BC'", 0xFFFF, alt_bc),
    field!("DE'", 0xFFFF, alt_de),
    field!("HL'", 0xFFFF, alt_hl),
    field!("I", 0xFF, i),
    ("R", 0xFF, |cpu| cpu.r().into(), |cpu, value| cpu.set_r(value as u8)),
    field!("IM", 2, im),
    ("IFF1", 1, |cpu| cpu.iff1.into(), |cpu, value| cpu.iff1 = value != 0),
    ("IFF2", 1, |cpu| cpu.iff2.into(), |cpu, value| cpu.iff2 = value != 0),
];

/// With their bits of F.
const FLAGS: [(&str, u8); 6] = [("SF", 7), ("ZF", 6), ("HF", 4), ("PF", 2), ("NF", 1), ("CF", 0)];

/// A name and a value, as they are shown.
pub(super) struct Row {
    pub(super) name: String,
    pub(super) value: String,
    /// It may point to something.
    pub(super) address: Option<u16>,
    pub(super) can_be_set: bool,
}

fn find(name: &str) -> Option<&'static Register> {
    REGISTERS.iter().find(|register| register.0.eq_ignore_ascii_case(name))
}

fn flag(name: &str) -> Option<u8> {
    FLAGS.iter().find(|flag| flag.0.eq_ignore_ascii_case(name)).map(|flag| flag.1)
}

pub(super) fn register(name: &str, machine: &Machine) -> Option<u16> {
    let cpu = machine.cpu();
    find(name).map(|register| register.2(cpu)).or(flag(name).map(|bit| (cpu.f >> bit & 1).into()))
}

/// A byte or a word may be given as a negative number.
pub(super) fn within(value: i64, largest: u16) -> Result<u16> {
    let least = if largest < 0xFF { 0 } else { -1 - i64::from(largest / 2) };
    ensure!((least..=largest.into()).contains(&value), "{value} is not from 0 to {largest}");
    Ok(if value < 0 { value as u16 & largest } else { value as u16 })
}

pub(super) fn set_register(name: &str, value: i64, machine: &mut Machine) -> Result<()> {
    let cpu = machine.cpu_mut();
    if let Some(bit) = flag(name) {
        cpu.f = cpu.f & !(1 << bit) | (within(value, 1)? as u8) << bit;
        return Ok(());
    }
    let &(_, largest, _, write) =
        find(name).with_context(|| format!("there is no register `{name}`"))?;
    write(cpu, within(value, largest)?);
    Ok(())
}

pub(super) fn registers(machine: &Machine) -> Vec<Row> {
    let sizes = REGISTERS.iter().map(|own| (own.0, own.1)).chain(FLAGS.map(|flag| (flag.0, 1)));
    let row = |(name, largest): (&str, u16)| {
        let number = register(name, machine).unwrap_or_default();
        let value = match largest {
            0xFFFF => format!("0x{number:04X}"),
            0xFF => format!("0x{number:02X}"),
            _ => number.to_string(),
        };
        Row {
            name: name.into(),
            value,
            address: (largest == 0xFFFF).then_some(number),
            can_be_set: true,
        }
    };
    sizes.map(row).collect()
}

/// Its registers or its inks, in the order of their numbers, and then what else is known of it.
pub(super) fn chip(chip: &Chip) -> Vec<Row> {
    let row = |name, value, can_be_set| Row { name, value, address: None, can_be_set };
    let registers = chip.registers.iter().enumerate();
    let registers = registers.map(|(number, &(name, value))| (format!("R{number} {name}"), value));
    let ink = |pen| if pen + 1 == chip.inks.len() { "Border".into() } else { format!("Ink {pen}") };
    let inks = chip.inks.iter().enumerate().map(|(pen, &value)| (ink(pen), value));
    let mut rows: Vec<_> = registers
        .chain(inks)
        .map(|(name, value)| row(name, format!("0x{value:02X}"), true))
        .collect();
    for line in &chip.facts {
        for (name, value) in line {
            // Each channel has a volume, and each must have a name of its own.
            let is_shared =
                chip.facts.iter().flatten().filter(|other| other.0 == *name).count() > 1;
            let name = match *name {
                "" => format!("{} of", line[0].0),
                _ if is_shared => format!("{} {name}", line[0].0),
                _ => (*name).into(),
            };
            rows.push(row(name, value.clone(), false));
        }
    }
    rows
}

pub(super) fn set_in_chip(own: &Chip, name: &str, value: i64, machine: &mut Machine) -> Result<()> {
    let number = chip(own).iter().position(|row| row.can_be_set && row.name == name);
    let value = within(value, 0xFF)? as u8;
    let done =
        number.is_some_and(|number| machine.set_chip_register(own.name, number as u8, value));
    ensure!(done, "`{name}` of the {} cannot be set", own.name);
    Ok(())
}
