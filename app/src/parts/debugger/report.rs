//! A stop, in words.

use std::sync::Arc;

use fiftyway_core::analyser::BusCycle;
use fiftyway_core::debug::Symbols;
use fiftyway_core::{Machine, TStates};

use super::Code;
use crate::formats::names;

/// From bit 7 down.
pub(crate) const FLAGS: [&str; 8] = ["S", "Z", "Y", "H", "X", "P", "N", "C"];

/// `cause` is a breakpoint's text, with any cycle that met it and the instruction that ran that.
pub(super) fn reason(
    machine: &Machine,
    symbols: &Arc<Symbols>,
    cause: Option<(&str, Option<(BusCycle, u16)>)>,
) -> String {
    let code = Code::new(machine, symbols.clone());
    let place = |address: u16| {
        let label = code.name(address).map(|name| format!(" ({name})")).unwrap_or_default();
        format!("&{address:04X}{label}")
    };
    let here = place(machine.cpu().pc);
    names::printable(&match cause {
        None => format!("Stopped at {here}"),
        Some((text, None)) => format!("Stopped at {here} by `{text}`"),
        Some((text, Some((BusCycle { kind, address, data, .. }, pc)))) => {
            let by = place(pc);
            format!(
                "Stopped at {here} by `{text}`: {kind} &{address:04X}, value &{data:02X}, from {by}"
            )
        }
    })
}

/// The microsecond in which the next fetch goes on. Counted so, instructions take their usual times.
pub(super) fn nops(time: TStates) -> u64 {
    time.0.div_ceil(TStates::PER_MICROSECOND)
}

/// Three lines of `NAME=VALUE`, for a script to search.
pub(crate) fn registers(machine: &Machine) -> String {
    let cpu = machine.cpu();
    let pairs = |pairs: &[(&str, u16)]| -> String {
        let texts = pairs.iter().map(|(name, value)| format!("{name}={value:04X}"));
        texts.collect::<Vec<_>>().join(" ")
    };
    let main = [("AF", cpu.af()), ("BC", cpu.bc()), ("DE", cpu.de()), ("HL", cpu.hl())];
    let main = pairs(&main);
    let pointers = pairs(&[("IX", cpu.ix), ("IY", cpu.iy), ("SP", cpu.sp), ("PC", cpu.pc)]);
    let other =
        [("AF'", cpu.alt_af), ("BC'", cpu.alt_bc), ("DE'", cpu.alt_de), ("HL'", cpu.alt_hl)];
    let other = pairs(&other);
    let flag = |(bit, name)| if cpu.f << bit & 0x80_u8 == 0 { "-" } else { name };
    let flags: String = (0_u8..).zip(FLAGS).map(flag).collect();
    let (i, r, im, micros) = (cpu.i, cpu.r(), cpu.im, nops(machine.now()));
    let [iff1, iff2] = [cpu.iff1, cpu.iff2].map(u8::from);
    format!(
        "{main} {pointers}\n{other} I={i:02X} R={r:02X}\n\
         FLAGS={flags} IM={im} IFF1={iff1} IFF2={iff2} MICROSECONDS={micros}"
    )
}
