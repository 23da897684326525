//! From the text of a settings file to settings. Each key stands alone, so that a slip, or a value
//! from a later release, costs only that one setting.

use toml::{Table, Value};
use toml_edit::{Document, Item};

use super::Settings;

/// Raised only for a change that an older program would misread.
pub(super) const VERSION: i64 = 1;

/// Why none of a file can be used.
#[derive(Debug, thiserror::Error)]
pub(super) enum Unreadable {
    #[error("line {line}: {cause}")]
    Syntax { line: usize, cause: String },
    #[error("it is version {0}, and this Fiftyway knows only {VERSION}")]
    Newer(i64),
}

/// What is wrong with a key, and the way to it from the top of the file.
type Fault = (Vec<String>, String);

/// The settings, and a sentence for each key that had to be passed over.
pub(super) fn read(text: &str) -> Result<(Settings, Vec<String>), Unreadable> {
    let mut given: Table = text.parse().map_err(|error: toml::de::Error| Unreadable::Syntax {
        line: line_at(text, error.span().map_or(0, |span| span.start)),
        cause: error.message().to_owned(),
    })?;
    if let Some(Value::Integer(newer)) = given.remove("version")
        && newer > VERSION
    {
        return Err(Unreadable::Newer(newer));
    }
    let mut faults = Vec::new();
    drop_bad_values(&mut given, &[], &mut faults);
    let settings: Settings = given.clone().try_into().unwrap_or_default();
    find_unknown(&given, &Table::try_from(&settings).unwrap_or_default(), &[], &mut faults);
    Ok((settings, describe(text, &faults)))
}

fn drop_bad_values(table: &mut Table, path: &[String], faults: &mut Vec<Fault>) {
    table.retain(|key, value| {
        let path = [path, &[key.to_owned()]].concat();
        let mut is_good = |value: Value| {
            check(&path, value).map_err(|cause| faults.push((path.clone(), cause))).is_ok()
        };
        match value {
            Value::Table(_) if !is_good(Table::new().into()) => return false,
            Value::Table(inner) => drop_bad_values(inner, &path, faults),
            Value::Array(list) if list.iter().any(Value::is_table) => {
                list.iter_mut().for_each(quote_settings);
                list.retain(|entry| is_good(vec![entry.clone()].into()));
                return !list.is_empty();
            }
            _ => return is_good(value.clone()),
        }
        true
    });
}

/// A board's settings are text, but a person writes numbers and switches without quotes.
fn quote_settings(board: &mut Value) {
    let settings = board.get_mut("settings").and_then(Value::as_table_mut);
    for (_, value) in settings.into_iter().flatten() {
        if value.is_integer() || value.is_bool() {
            *value = value.to_string().into();
        }
    }
}

/// Tries a value as if the file held nothing else.
fn check(path: &[String], value: Value) -> Result<(), String> {
    if value.as_float().is_some_and(|number| !(number as f32).is_finite()) {
        return Err("expected an ordinary number".into());
    }
    let nest = |inner, key: &String| Table::from_iter([(key.clone(), inner)]).into();
    let alone: Value = path.iter().rfold(value, nest);
    // By way of text, since a `Value` would pass a date off as a string.
    let text = toml::to_string(&alone).map_err(|error| error.to_string())?;
    toml::from_str::<Settings>(&text).map(drop).map_err(|error| error.message().to_owned())
}

fn find_unknown(given: &Table, known: &Table, path: &[String], faults: &mut Vec<Fault>) {
    for (key, value) in given {
        let path = [path, std::slice::from_ref(key)].concat();
        match (value, known.get(key)) {
            (Value::Table(given), Some(Value::Table(known))) => {
                find_unknown(given, known, &path, faults);
            }
            (Value::Array(given), Some(Value::Array(known))) => {
                for pair in given.iter().zip(known) {
                    if let (Value::Table(given), Value::Table(known)) = pair {
                        find_unknown(given, known, &path, faults);
                    }
                }
            }
            (Value::Table(table), None) if table.is_empty() => {}
            (_, None) => faults.push((path, "there is no such setting".into())),
            (_, Some(_)) => {}
        }
    }
}

fn describe(text: &str, faults: &[Fault]) -> Vec<String> {
    const MOST_NAMED: usize = 8;
    let document = Document::parse(text).ok();
    let sentence = |(path, cause): &Fault| {
        let (mut item, mut start) = (document.as_ref().map(Document::as_item), 0);
        for key in path {
            let entry = item.and_then(Item::as_table_like).and_then(|it| it.get_key_value(key));
            start = entry.and_then(|(key, _)| key.span()).map_or(start, |span| span.start);
            item = entry.map(|(_, item)| item);
        }
        let line = line_at(text, start);
        (line, format!("line {line}, {}: {cause}", path.join(".")))
    };
    let more =
        (faults.len() > MOST_NAMED).then(|| format!("and {} more", faults.len() - MOST_NAMED));
    let mut named: Vec<_> = faults.iter().take(MOST_NAMED).map(sentence).collect();
    named.sort();
    named.into_iter().map(|(_, sentence)| sentence).chain(more).collect()
}

fn line_at(text: &str, offset: usize) -> usize {
    1 + text.bytes().take(offset).filter(|&byte| byte == b'\n').count()
}
