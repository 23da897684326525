//! The values on the board's panel. A key must be one of its settings.

use fiftyway_abi as abi;

use super::{Host, c_text, call};
use crate::Result;

impl Host<'_> {
    /// A number or an address, or the place of a choice counted from zero, unless it is unset or
    /// too big for `N`.
    pub fn number<N: TryFrom<i64>>(&self, key: &str) -> Option<N> {
        let (key, mut value) = (c_text(key), 0);
        let set = call!(self, FwHostPanel[FW_EXT_PANEL].number(key.as_ptr(), &raw mut value));
        if set { N::try_from(value).ok() } else { None }
    }

    /// A number that the board cannot do without, such as one with a preset.
    pub fn required<N: TryFrom<i64>>(&self, key: &str) -> Result<N> {
        self.number(key).ok_or_else(|| format!("`{key}` needs a value").into())
    }

    /// Whether a switch is on.
    pub fn switch(&self, key: &str) -> bool {
        self.number(key) == Some(1_u8)
    }

    /// A path, a stream's address or the name of a choice, unless it is unset.
    pub fn text(&self, key: &str) -> Option<String> {
        let key = c_text(key);
        Self::copy(call!(self, FwHostPanel[FW_EXT_PANEL].text(key.as_ptr())))
    }
}
