//! Parsers for the values of options.

use std::path::PathBuf;
use std::str::FromStr;

use fiftyway_core::{CrtcType, Model, Refresh, TStates};

use crate::number;

pub(super) fn model(text: &str) -> Result<Model, String> {
    one_of(text, &[(464, Model::Cpc464), (664, Model::Cpc664), (6128, Model::Cpc6128)])
}

pub(super) fn crtc(text: &str) -> Result<CrtcType, String> {
    one_of(text, &(0..).zip(CrtcType::ALL).collect::<Vec<_>>())
}

pub(super) fn refresh(text: &str) -> Result<Refresh, String> {
    one_of(text, &[(50, Refresh::Hz50), (60, Refresh::Hz60)])
}

fn one_of<T: Copy>(text: &str, choices: &[(u16, T)]) -> Result<T, String> {
    let chosen = choices.iter().find(|&&(number, _)| number::parse(text) == Ok(number));
    chosen.map(|&(_, value)| value).ok_or_else(|| {
        let numbers: Vec<String> = choices.iter().map(|(number, _)| number.to_string()).collect();
        format!("expected one of {}", numbers.join(", "))
    })
}

/// A length of emulated time: a number in any of the usual forms, or one with a fraction.
pub(crate) fn seconds(text: &str) -> Result<TStates, String> {
    let whole = number::parse::<u32>(text).map(f64::from);
    match whole.or_else(|_| text.parse()) {
        Ok(seconds) if seconds.is_finite() && seconds >= 0.0 => Ok(TStates::from_seconds(seconds)),
        _ => Err("expected a number of seconds, such as 10 or 0.5".into()),
    }
}

/// Text to wait for. Blank text would be found on any screen.
pub(super) fn awaited(text: &str) -> Result<String, String> {
    if text.trim().is_empty() {
        Err("there is no text to wait for".into())
    } else {
        Ok(text.into())
    }
}

/// A range of the Z80's address space, and the file that receives it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Dump {
    pub(crate) first: u16,
    pub(crate) last: u16,
    pub(crate) path: PathBuf,
}

impl FromStr for Dump {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        const FORM: &str = "expected ADDR:LENGTH=FILE, such as 0xC000:0x4000=screen.bin";
        let (range, path) = split_path(text).ok_or(FORM)?;
        let (first, length) = range.split_once(':').ok_or(FORM)?;
        let first: u16 = number::parse(first)?;
        let rest = number::parse::<u32>(length)?.checked_sub(1).ok_or("the length is zero")?;
        let last = u16::try_from(rest).ok().and_then(|rest| first.checked_add(rest));
        Ok(Self { first, last: last.ok_or("the range runs past &FFFF")?, path })
    }
}

/// A file of machine code, and the addresses that an AMSDOS header would have given.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct RawBinary {
    pub(crate) load: u16,
    pub(crate) entry: u16,
    pub(crate) path: PathBuf,
}

impl FromStr for RawBinary {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        const FORM: &str = "expected ADDR=FILE or ADDR:ENTRY=FILE, such as 0x4000=code.bin";
        let (addresses, path) = split_path(text).ok_or(FORM)?;
        let (load, entry) = addresses.split_once(':').unwrap_or((addresses, addresses));
        Ok(Self { load: number::parse(load)?, entry: number::parse(entry)?, path })
    }
}

/// What comes before `=FILE`, and the file.
fn split_path(text: &str) -> Option<(&str, PathBuf)> {
    let (before, path) = text.split_once('=').filter(|(_, path)| !path.is_empty())?;
    Some((before, path.into()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn seconds_take_fractions_and_hexadecimal() {
        assert_eq!(seconds("0.5"), Ok(TStates(2_000_000)));
        assert_eq!(seconds("&10"), Ok(TStates(64_000_000)));
        for bad in ["-1", "NaN", "inf", "", "ten"] {
            assert!(seconds(bad).is_err(), "{bad}");
        }
    }

    #[test]
    fn a_dump_stays_within_the_address_space() {
        let whole = Dump { first: 0, last: 0xFFFF, path: "a=b:c".into() };
        assert_eq!("0:#10000=a=b:c".parse(), Ok(whole));
        for bad in ["1:65536=a", "0:0=a", "0x10000:1=a", "0:1=", "0=a", "0:1"] {
            assert!(bad.parse::<Dump>().is_err(), "{bad}");
        }
    }
}
