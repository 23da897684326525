//! The names of the models.

use fiftyway_core::Model;
use serde::de::Error;
use serde::{Deserialize, Serialize};

use super::number;

/// Reads `464`, `6128plus` or `gx4000`, in any case. `6128+` and `6128 Plus` will do too.
pub(crate) fn parse(text: &str) -> Result<Model, String> {
    let word = number::parse::<u16>(text).map_or_else(|_| text.to_lowercase(), |it| it.to_string());
    let word = word.replace('+', "plus").replace([' ', '-'], "");
    Model::ALL.iter().copied().find(|model| model.to_string() == word).ok_or_else(|| {
        let words: Vec<String> = Model::ALL.iter().map(Model::to_string).collect();
        format!("expected one of {}", words.join(", "))
    })
}

/// What is written on its case.
pub(crate) fn name(model: Model) -> String {
    match model {
        Model::Gx4000 => "GX4000".into(),
        _ if model.is_plus() => model.to_string().replace("plus", " Plus"),
        _ => format!("CPC {model}"),
    }
}

/// The usual name of a file that goes with it, less the extension.
pub(crate) fn file_stem(model: Model) -> String {
    if model.is_plus() { model.to_string() } else { format!("cpc{model}") }
}

/// A model in a TOML file, as the command line has it: `464`, or `"464plus"`.
#[derive(Serialize, Deserialize)]
#[serde(untagged, expecting = "expected a model, such as 6128 or \"6128plus\"")]
enum Written {
    Number(i64),
    Word(String),
}

/// A model that is stored so.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Stored(pub(crate) Model);

impl Serialize for Stored {
    fn serialize<S: serde::Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        let word = self.0.to_string();
        word.parse().map_or(Written::Word(word), Written::Number).serialize(to)
    }
}

impl<'de> Deserialize<'de> for Stored {
    fn deserialize<D: serde::Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        let word = match Written::deserialize(from)? {
            Written::Number(number) => number.to_string(),
            Written::Word(word) => word,
        };
        parse(&word).map(Self).map_err(|why| D::Error::custom(format!("{word} is no model: {why}")))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_model_is_read_by_its_word_and_a_plus_by_its_name() {
        for &model in Model::ALL {
            assert_eq!(parse(&model.to_string()), Ok(model));
            assert_eq!(parse(&name(model)).is_ok(), model.is_plus());
        }
        assert_eq!(parse("464+"), Ok(Model::Plus464));
        assert!(parse("664plus").unwrap_err().ends_with("6128, 464plus, 6128plus, gx4000"));
    }
}
