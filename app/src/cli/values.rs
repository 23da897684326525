//! Parsers for the values of options.

use std::path::PathBuf;
use std::str::FromStr;

use clap::ValueEnum;
use clap::builder::PossibleValue;
use fiftyway_core::analyser::Capture;
use fiftyway_core::{Maker, TStates};

use crate::desktop::crt::Preset;
use crate::formats::number::{self, Numbered};
use crate::host::media::RawBinary;

pub(super) fn numbered<T: Numbered>(text: &str) -> Result<T, String> {
    number::parse(text).ok().and_then(T::numbered).ok_or_else(|| {
        let numbers: Vec<String> = T::numbers().iter().map(u16::to_string).collect();
        format!("expected one of {}", numbers.join(", "))
    })
}

pub(super) fn maker(text: &str) -> Result<Maker, String> {
    let names = Maker::ALL.map(|maker| maker.to_string().to_lowercase());
    let place = names.iter().position(|name| name.eq_ignore_ascii_case(text.trim()));
    place.map(|place| Maker::ALL[place]).ok_or(format!("expected one of {}", names.join(", ")))
}

impl ValueEnum for Preset {
    fn value_variants<'a>() -> &'a [Self] {
        &Self::ALL
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        let (name, aliases, help): (_, &[_], _) = match self {
            Self::Colour => ("colour", &["color", "ctm644"], "The CTM644 colour monitor"),
            Self::Green => ("green", &["gt65"], "The GT65 green monitor"),
            Self::Television => {
                ("television", &["tv", "mp2", "mp-2"], "A television, through the MP-2 modulator")
            }
            Self::Sharp => ("sharp", &[], "Flat, sharp pixels"),
        };
        Some(PossibleValue::new(name).aliases(aliases.iter().copied()).help(help))
    }
}

/// The length of a capture.
pub(super) fn span(text: &str) -> Result<TStates, String> {
    let longest = Capture::LONGEST.micros();
    let micros = Some(number::parse(text)?).filter(|micros| (1..=longest).contains(micros));
    micros.map(TStates::from_micros).ok_or(format!("expected from 1 to {longest} microseconds"))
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

pub(super) fn raw_binary(text: &str) -> Result<RawBinary, String> {
    const FORM: &str = "expected ADDR=FILE or ADDR:ENTRY=FILE, such as 0x4000=code.bin";
    let (addresses, path) = split_path(text).ok_or(FORM)?;
    let (load, entry) = addresses.split_once(':').unwrap_or((addresses, addresses));
    Ok(RawBinary { load: number::parse(load)?, entry: number::parse(entry)?, path })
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
    fn a_dump_stays_within_the_address_space() {
        let whole = Dump { first: 0, last: 0xFFFF, path: "a=b:c".into() };
        assert_eq!("0:#10000=a=b:c".parse(), Ok(whole));
        for bad in ["1:65536=a", "0:0=a", "0x10000:1=a", "0:1=", "0=a", "0:1"] {
            assert!(bad.parse::<Dump>().is_err(), "{bad}");
        }
    }
}
