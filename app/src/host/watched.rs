//! Noticing that a file has been built anew.
//!
//! It is polled, because a build may replace it in several steps or by renaming, and a change counts
//! only once the file has stood still.

use std::path::Path;
use std::time::Duration;

use web_time::SystemTime;

use super::fs;

/// A file that is this old at the first sight of it is taken to be complete.
const SETTLED: Duration = Duration::from_secs(1);

type Stamp = Option<(SystemTime, u64)>;

/// What a file was like when it was loaded, and at the last look.
pub(crate) struct Watched {
    loaded: Stamp,
    last: Stamp,
}

impl Watched {
    pub(crate) fn new(path: &Path) -> Self {
        let now = stamp(path);
        Self { loaded: now, last: now }
    }

    /// True once for each change.
    pub(crate) fn has_changed(&mut self, path: &Path) -> bool {
        let now = stamp(path);
        let stood = std::mem::replace(&mut self.last, now) == now;
        let is_old = |time: SystemTime| time.elapsed().is_ok_and(|age| age >= SETTLED);
        let settled = now.is_some_and(|(modified, _)| stood || is_old(modified));
        settled && std::mem::replace(&mut self.loaded, now) != now
    }
}

fn stamp(path: &Path) -> Stamp {
    let metadata = fs::metadata(path).ok()?;
    Some((metadata.modified().ok()?, metadata.len()))
}
