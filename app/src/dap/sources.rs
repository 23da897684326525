//! Files and lines, as the editor names and counts them.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::Result;
use percent_encoding::{AsciiSet, CONTROLS, percent_decode_str, utf8_percent_encode};
use serde_json::{Value, json};

use super::memory;
use super::request::Arguments;
use crate::formats::source_map::{Line, SourceMap};
use crate::host::files;

const NOT_IN_URI: &AsciiSet = &CONTROLS.add(b' ').add(b'#').add(b'%').add(b'?');

#[derive(Default)]
pub(super) struct Sources {
    pub(super) map: Arc<SourceMap>,
    /// The editor's own name for each file that it has named, which may go through a link.
    spellings: HashMap<usize, PathBuf>,
    lines_from_zero: bool,
    columns_from_zero: bool,
    uses_uris: bool,
}

impl Sources {
    /// Takes the editor's conventions from its first request.
    pub(super) fn agree(&mut self, arguments: Arguments) -> Result<()> {
        self.lines_from_zero = arguments.get("linesStartAt1")? == Some(false);
        self.columns_from_zero = arguments.get("columnsStartAt1")? == Some(false);
        self.uses_uris = arguments.get("pathFormat")? == Some("uri");
        Ok(())
    }

    /// Takes up the debugger's map, and says whether it is another.
    pub(super) fn follow(&mut self, map: &Arc<SourceMap>) -> bool {
        let is_new = !Arc::ptr_eq(map, &self.map);
        if is_new {
            (self.map, self.spellings) = (map.clone(), HashMap::new());
        }
        is_new
    }

    pub(super) fn path_in(&self, arguments: Arguments) -> Result<PathBuf> {
        let text: &str = arguments.need::<Arguments>("source")?.need("path")?;
        let Some(uri) = text.strip_prefix("file://").filter(|_| self.uses_uris) else {
            return Ok(text.into());
        };
        let path = percent_decode_str(uri).decode_utf8_lossy();
        Ok(path.strip_prefix('/').filter(|_| cfg!(windows)).unwrap_or(&path).into())
    }

    /// The map's number for the editor's file. One that was not found is known by its name alone.
    pub(super) fn file(&mut self, path: &Path) -> Option<usize> {
        let paths = self.map.paths();
        let lost = |own: &PathBuf| !own.exists() && own.file_name() == path.file_name();
        let same = paths.iter().position(|own| files::is_same(own, path));
        let file = same.or_else(|| paths.iter().position(lost))?;
        self.spellings.insert(file, std::path::absolute(path).ok()?);
        Some(file)
    }

    /// The true number of the editor's line.
    pub(super) fn number(&self, line: u32) -> u32 {
        line.saturating_add(self.lines_from_zero.into())
    }

    pub(super) fn editors_number(&self, number: u32) -> u32 {
        number.saturating_sub(self.lines_from_zero.into())
    }

    pub(super) fn first_column(&self) -> u32 {
        (!self.columns_from_zero).into()
    }

    pub(super) fn describe(&self, file: usize) -> Value {
        let path = self.spellings.get(&file).map_or(self.map.path(file), PathBuf::as_path);
        let mut text = path.to_string_lossy().into_owned();
        if self.uses_uris {
            let plain = text.replace('\\', "/");
            text = format!(
                "file:///{}",
                utf8_percent_encode(plain.trim_start_matches('/'), NOT_IN_URI)
            );
        }
        json!({ "name": path.file_name().unwrap_or_default().to_string_lossy(), "path": text })
    }

    /// The lines of a range that have code.
    pub(super) fn locations(&mut self, arguments: Arguments) -> Result<Value> {
        let (path, first) = (self.path_in(arguments)?, arguments.need("line")?);
        let range = self.number(first)..=self.number(arguments.get("endLine")?.unwrap_or(first));
        let numbers = self.file(&path).map(|file| self.map.lines_of(file)).unwrap_or_default();
        let within = numbers.into_iter().filter(|number| range.contains(number));
        let lines = within.map(|number| json!({ "line": self.editors_number(number) }));
        Ok(json!({ "breakpoints": lines.collect::<Value>() }))
    }

    /// Where PC may be moved to, for a line. A target's number is its address.
    pub(super) fn targets(&mut self, arguments: Arguments) -> Result<Value> {
        let (path, number) = (self.path_in(arguments)?, self.number(arguments.need("line")?));
        let line = self.file(&path).and_then(|file| self.map.first_code(Line { file, number }));
        let starts =
            line.into_iter().flat_map(|line| self.map.starts(line).map(move |s| (line, s)));
        let targets = starts.map(|(line, span)| {
            let (address, line) = (memory::reference(span.address), self.editors_number(line.number));
            json!({ "id": span.address, "label": address, "line": line, "instructionPointerReference": address })
        });
        Ok(json!({ "targets": targets.collect::<Value>() }))
    }
}
