//! Whole numbers as programmers and CPC owners write them.

/// Reads `49152`, `0xC000`, `&C000` or `#C000`.
pub(crate) fn parse<T: TryFrom<i64>>(text: &str) -> Result<T, String> {
    let text = text.trim();
    let number = fiftyway_loader::parse_number(text).ok_or_else(|| {
        format!("\"{text}\" is not a number such as 49152, 0xC000, &C000 or #C000")
    })?;
    T::try_from(number).map_err(|_| format!("{text} is out of range"))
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
        assert_eq!(parse::<u8>("&100"), Err("&100 is out of range".into()));
        for text in ["", "&", "C000", "1.5"] {
            assert!(parse::<u16>(text).unwrap_err().contains("not a number"), "{text}");
        }
    }
}
