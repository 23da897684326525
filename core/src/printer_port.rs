//! The printer latch: seven data bits, and STROBE where the eighth would be.

use serde::{Deserialize, Serialize};

const STROBE: u8 = 0x80;

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct PrinterPort {
    pub(crate) latch: u8,
    /// How many bytes a printer has taken since power-on.
    pub(crate) count: u64,
    /// A printer that is always ready is plugged in. With none, BUSY floats high.
    #[serde(skip)]
    pub(crate) attached: bool,
    #[serde(skip)]
    pub(crate) printed: Vec<u8>,
}

impl PrinterPort {
    /// A Plus has an `eighth` data line, from elsewhere.
    pub(crate) fn write(&mut self, value: u8, eighth: bool) {
        if self.attached && value & !self.latch & STROBE != 0 {
            self.printed.push(value & !STROBE | u8::from(eighth) << 7);
            self.count = self.count.wrapping_add(1);
        }
        self.latch = value;
    }
}
