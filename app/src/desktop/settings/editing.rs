//! Making a change to the text of a settings file, and leaving all else in it as the user wrote it.

use anyhow::Result;
use toml::{Table, Value};
use toml_edit::{ArrayOfTables, DocumentMut, Item, TableLike};

use super::Settings;

/// `text`, with whatever differs between `old` and `new` as it is in `new`.
pub(super) fn edit(text: &str, old: &Settings, new: &Settings) -> Result<String> {
    // By way of text, in which an `f32` keeps its shortest form.
    let table = |settings| anyhow::Ok(toml::to_string(settings)?.parse::<Table>()?);
    let mut file: DocumentMut = text.parse()?;
    edit_table(file.as_table_mut(), &table(old)?, &table(new)?)?;
    Ok(file.to_string())
}

fn edit_table(file: &mut dyn TableLike, old: &Table, new: &Table) -> Result<()> {
    for key in old.keys().filter(|&key| !new.contains_key(key)) {
        file.remove(key);
    }
    for (key, new) in new.iter().filter(|&(key, new)| old.get(key) != Some(new)) {
        if let Some(item) = file.get_mut(key) {
            edit_item(item, old.get(key), new)?;
        } else {
            let mut item = Item::None;
            edit_item(&mut item, old.get(key), new)?;
            file.insert(key, item);
        }
    }
    Ok(())
}

fn edit_item(item: &mut Item, old: Option<&Value>, new: &Value) -> Result<()> {
    let inline = item.as_value().map(|value| value.decor().clone());
    if let Value::Table(new) = new {
        if !item.is_table_like() {
            let mut table = toml_edit::Table::new();
            table.set_implicit(true);
            *item = table.into();
        }
        if let Some(file) = item.as_table_like_mut() {
            edit_table(file, old.and_then(Value::as_table).unwrap_or(&Table::new()), new)?;
        }
    } else if tables(old).chain(tables(Some(new))).next().is_some() {
        let file = std::mem::take(item).into_array_of_tables().unwrap_or_default();
        *item = edit_boards(file, tables(old), tables(Some(new)))?.into();
    } else {
        *item = written(new)?.into();
    }
    // What was on its key's line stays there, with any comment after it.
    if let Some(decor) = inline {
        item.make_value();
        item.as_value_mut().into_iter().for_each(|value| *value.decor_mut() = decor.clone());
    }
    Ok(())
}

fn tables(list: Option<&Value>) -> impl Iterator<Item = &Table> {
    list.and_then(Value::as_array).into_iter().flatten().filter_map(Value::as_table)
}

/// A board's entry follows it through the rack. One that was never read stays, at the end.
fn edit_boards<'a>(
    file: ArrayOfTables,
    old: impl Iterator<Item = &'a Table>,
    new: impl Iterator<Item = &'a Table>,
) -> Result<ArrayOfTables> {
    let id = |board: &'a Table| board.get("id").and_then(Value::as_str);
    let mut unread: Vec<_> = file.into_iter().collect();
    let mut entries = Vec::new();
    for old in old {
        let alike = |entry: &toml_edit::Table| entry.get("id").and_then(Item::as_str) == id(old);
        entries.extend(unread.iter().position(alike).map(|place| (old, unread.remove(place))));
    }
    let (nothing, mut boards) = (Table::new(), ArrayOfTables::new());
    for new in new {
        let same = entries.iter().position(|(old, _)| *old == new);
        let place = same.or_else(|| entries.iter().position(|(old, _)| id(old) == id(new)));
        let (old, mut entry) =
            place.map_or((&nothing, toml_edit::Table::new()), |place| entries.remove(place));
        edit_table(&mut entry, old, new)?;
        boards.push(entry);
    }
    boards.extend(unread);
    boards.iter_mut().for_each(forget_place);
    Ok(boards)
}

/// A table would otherwise be written where it was before.
fn forget_place(table: &mut toml_edit::Table) {
    table.set_position(None);
    table.iter_mut().filter_map(|(_, item)| item.as_table_mut()).for_each(forget_place);
}

/// A list of paths has a line for each.
fn written(value: &Value) -> Result<toml_edit::Value> {
    let text = match value {
        Value::Array(list) if list.iter().any(Value::is_str) => {
            let lines: Vec<_> = list.iter().map(Value::to_string).collect();
            format!("[\n    {},\n]", lines.join(",\n    "))
        }
        _ => value.to_string(),
    };
    Ok(text.parse()?)
}
