//! A request, and its arguments. One of the wrong type is refused by name.

use anyhow::{Context, Result};
use serde_json::Value;

use super::wire::Piece;

pub(super) struct Request {
    pub(super) seq: i64,
    pub(super) command: String,
    message: Value,
}

impl Request {
    /// As much of one as can be made out, and what is wrong with it.
    pub(super) fn parse(piece: Piece) -> (Self, Option<String>) {
        let parsed = serde_json::from_slice::<Value>(&piece.body);
        let no_json = parsed.as_ref().err().map(|error| format!("it is not JSON: {error}"));
        let message = parsed.unwrap_or_default();
        let (seq, command) = (message["seq"].as_i64(), message["command"].as_str());
        let lacks = [
            (message["type"] != "request", "its `type` is not \"request\""),
            (seq.is_none(), "its `seq` is no whole number"),
            (command.is_none(), "it has no `command`"),
            (
                !matches!(message["arguments"], Value::Object(_) | Value::Null),
                "its `arguments` are no object",
            ),
        ];
        let lack = lacks.into_iter().find(|lack| lack.0).map(|lack| lack.1.into());
        let (seq, command) = (seq.unwrap_or_default(), command.unwrap_or_default().into());
        (Self { seq, command, message }, piece.fault.or(no_json).or(lack))
    }

    pub(super) fn arguments(&self) -> Arguments<'_> {
        Arguments(&self.message["arguments"])
    }
}

#[derive(Clone, Copy)]
pub(super) struct Arguments<'a>(&'a Value);

/// What an argument can be.
pub(super) trait Argument<'a>: Sized {
    const EXPECTED: &'static str;

    fn of(value: &'a Value) -> Option<Self>;
}

macro_rules! arguments {
    ($($of:ty, $expected:literal, $convert:expr;)*) => {$(
        impl<'a> Argument<'a> for $of {
            const EXPECTED: &'static str = $expected;

            fn of(value: &'a Value) -> Option<Self> {
                let convert: fn(&'a Value) -> Option<Self> = $convert;
                convert(value)
            }
        }
    )*};
}

arguments! {
    bool, "true or false", Value::as_bool;
    &'a str, "a string", Value::as_str;
    &'a Value, "a value", Some;
    i32, "a whole number", |value| value.as_i64()?.try_into().ok();
    u32, "a whole number, and not negative", |value| value.as_u64()?.try_into().ok();
    Arguments<'a>, "an object", |value| value.is_object().then_some(Arguments(value));
}

impl<'a> Arguments<'a> {
    pub(super) fn get<T: Argument<'a>>(self, name: &str) -> Result<Option<T>> {
        let given = Some(&self.0[name]).filter(|value| !value.is_null());
        given.map(|value| convert(name, value)).transpose()
    }

    pub(super) fn need<T: Argument<'a>>(self, name: &str) -> Result<T> {
        self.get(name)?.with_context(|| format!("`{name}` is missing"))
    }

    /// False unless it is given.
    pub(super) fn flag(self, name: &str) -> Result<bool> {
        Ok(self.get(name)?.unwrap_or_default())
    }

    /// Text that is more than spaces.
    pub(super) fn text(self, name: &str) -> Result<Option<&'a str>> {
        Ok(self.get::<&str>(name)?.filter(|text| !text.trim().is_empty()))
    }

    pub(super) fn list<T: Argument<'a>>(self, name: &str) -> Result<Vec<T>> {
        let Some(list) = self.get::<&Value>(name)? else { return Ok(Vec::new()) };
        let list = list.as_array().with_context(|| format!("`{name}` must be a list"))?;
        list.iter().map(|item| convert(&format!("{name}[]"), item)).collect()
    }
}

fn convert<'a, T: Argument<'a>>(name: &str, value: &'a Value) -> Result<T> {
    T::of(value).with_context(|| format!("`{name}` must be {}", T::EXPECTED))
}
