//! Whole numbers as programmers and CPC owners write them.

use std::num::IntErrorKind;

const HEXADECIMAL_PREFIXES: [&str; 4] = ["0x", "0X", "&", "#"];

/// Reads `49152`, `0xC000`, `&C000` or `#C000`.
pub(crate) fn parse<T: TryFrom<u64>>(text: &str) -> Result<T, String> {
    let text = text.trim();
    let hexadecimal = HEXADECIMAL_PREFIXES.iter().find_map(|prefix| text.strip_prefix(prefix));
    let too_large = || format!("{text} is too large");
    match hexadecimal.map_or_else(|| text.parse(), |digits| u64::from_str_radix(digits, 16)) {
        Ok(number) => T::try_from(number).map_err(|_| too_large()),
        Err(error) if *error.kind() == IntErrorKind::PosOverflow => Err(too_large()),
        Err(_) => Err(format!("\"{text}\" is not a number such as 49152, 0xC000, &C000 or #C000")),
    }
}

#[cfg(test)]
mod tests {
    use super::parse;

    #[test]
    fn every_form_gives_the_same_number() {
        for text in ["49152", "0xC000", "0Xc000", "&C000", "#c000", " 49152 "] {
            assert_eq!(parse::<u16>(text), Ok(49152), "{text}");
        }
    }

    #[test]
    fn refusals_give_their_cause() {
        assert_eq!(parse::<u8>("&100"), Err("&100 is too large".into()));
        for text in ["", "&", "C000", "-1", "1.5"] {
            assert!(parse::<u16>(text).unwrap_err().contains("not a number"), "{text}");
        }
    }
}
