//! Things that the user should be told. The terminal prints them and the window shows them.

use std::collections::HashSet;
use std::fmt;
use std::sync::Mutex;

use super::mutex::lock;
use super::terminal;
use crate::formats::names::printable;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Level {
    Info,
    Warning,
    Error,
}

/// A message whose text is free of control codes, wherever it came from.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Notice {
    pub(crate) level: Level,
    pub(crate) text: String,
}

impl Notice {
    pub(crate) fn new(level: Level, text: impl fmt::Display) -> Self {
        let lines: Vec<String> = text.to_string().lines().map(printable).collect();
        Self { level, text: lines.join("\n") }
    }
}

impl From<&anyhow::Error> for Notice {
    fn from(error: &anyhow::Error) -> Self {
        Self::new(Level::Error, format_args!("{error:#}"))
    }
}

/// The form for a terminal.
impl fmt::Display for Notice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.level {
            Level::Info => f.write_str(&self.text),
            Level::Warning => write!(f, "warning: {}", self.text),
            Level::Error => write!(f, "error: {}", self.text),
        }
    }
}

/// The notices that have not been shown yet.
#[derive(Debug, Default)]
pub(crate) struct Notices(Vec<Notice>);

impl Notices {
    pub(crate) fn info(&mut self, text: impl fmt::Display) {
        self.0.push(Notice::new(Level::Info, text));
    }

    /// A warning that is waiting already is not given twice.
    pub(crate) fn warn(&mut self, text: impl fmt::Display) {
        let warning = Notice::new(Level::Warning, text);
        if !self.0.contains(&warning) {
            self.0.push(warning);
        }
    }

    pub(crate) fn error(&mut self, error: &anyhow::Error) {
        self.0.push(error.into());
    }

    /// Of several attempts, returns the last failure and keeps the others as notices.
    pub(crate) fn report_all_but_last(
        &mut self,
        results: impl IntoIterator<Item = anyhow::Result<()>>,
    ) -> anyhow::Result<()> {
        let mut errors: Vec<_> = results.into_iter().filter_map(Result::err).collect();
        let last = errors.pop();
        self.0.extend(errors.iter().map(Notice::from));
        last.map_or(Ok(()), Err)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Shows them on standard error.
    pub(crate) fn print(&mut self) {
        self.0.drain(..).for_each(terminal::say);
    }

    pub(crate) fn append(&mut self, other: &mut Self) {
        self.0.append(&mut other.0);
    }

    pub(crate) fn take(&mut self) -> Vec<Notice> {
        std::mem::take(&mut self.0)
    }
}

/// Notices from code that is shared, and so cannot be lent the session's.
#[derive(Debug, Default)]
pub(crate) struct Bulletin {
    waiting: Mutex<Notices>,
    /// Faults that would be met again every second.
    reported: Mutex<HashSet<String>>,
}

impl Bulletin {
    pub(crate) fn inform(&self, text: &str) {
        lock(&self.waiting).info(text);
    }

    pub(crate) fn warn_once(&self, text: String) {
        if lock(&self.reported).insert(text.clone()) {
            lock(&self.waiting).warn(text);
        }
    }

    pub(crate) fn pass_on(&self, notices: &mut Notices) {
        notices.append(&mut lock(&self.waiting));
    }
}
