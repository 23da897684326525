//! What the machine has to tell its user.

/// A line for the user, about a board or the bus.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Notice {
    /// Whether something is wrong.
    pub warning: bool,
    /// One line, with no control characters.
    pub text: String,
}

/// Notices that wait to be taken.
#[derive(Debug, Default)]
pub(crate) struct Notices(Vec<Notice>);

impl Notices {
    /// A board that logs at every cycle must not fill the memory.
    const MOST: usize = 64;

    pub(crate) fn post(&mut self, warning: bool, text: String) {
        if self.0.len() < Self::MOST {
            self.0.push(Notice { warning, text });
        }
    }

    pub(crate) fn warn(&mut self, text: String) {
        self.post(true, text);
    }

    pub(crate) fn take(&mut self) -> Vec<Notice> {
        std::mem::take(&mut self.0)
    }
}
