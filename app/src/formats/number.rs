//! Numbers as programmers and CPC owners write them.

use fiftyway_core::{CrtcType, Refresh, TStates};

/// Reads `49152`, `0xC000`, `&C000` or `#C000`.
pub(crate) fn parse<T: TryFrom<i64>>(text: &str) -> Result<T, String> {
    let text = text.trim();
    let number = fiftyway_loader::parse_number(text).ok_or_else(|| {
        format!("\"{text}\" is not a number such as 49152, 0xC000, &C000 or #C000")
    })?;
    T::try_from(number).map_err(|_| format!("{text} is out of range"))
}

/// A length of emulated time: a number in any of the usual forms, or one with a fraction.
pub(crate) fn seconds(text: &str) -> Result<TStates, String> {
    let whole = parse::<u32>(text).map(f64::from);
    match whole.or_else(|_| text.parse()) {
        Ok(seconds) if seconds.is_finite() && seconds >= 0.0 => Ok(TStates::from_seconds(seconds)),
        _ => Err("expected a number of seconds, such as 10 or 0.5".into()),
    }
}

/// A choice that goes by a number, on the command line and in the settings.
pub(crate) trait Numbered: Copy + 'static {
    const ALL: &[Self];

    fn number(self) -> u16;

    fn numbered(number: u16) -> Option<Self> {
        Self::ALL.iter().copied().find(|choice| choice.number() == number)
    }

    fn numbers() -> Vec<u16> {
        Self::ALL.iter().copied().map(Self::number).collect()
    }
}

impl Numbered for CrtcType {
    const ALL: &[Self] = &Self::ALL;

    fn number(self) -> u16 {
        self.number().into()
    }
}

impl Numbered for Refresh {
    const ALL: &[Self] = &[Self::Hz50, Self::Hz60];

    fn number(self) -> u16 {
        if self == Self::Hz50 { 50 } else { 60 }
    }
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
    fn every_form_gives_the_same_number() {
        for text in ["49152", "0xC000", "0Xc000", "&C000", "#c000", " 49152 "] {
            assert_eq!(parse::<u16>(text), Ok(49152), "{text}");
        }
    }

    #[test]
    fn refusals_give_their_cause() {
        assert_eq!(parse::<u8>("&100"), Err("&100 is out of range".into()));
        for text in ["", "&", "C000", "1.5"] {
            assert!(parse::<u16>(text).unwrap_err().contains("not a number"), "{text}");
        }
    }
}
