//! The five 6845s that Amstrad fitted.

use serde::{Deserialize, Serialize};

/// Which maker's 6845 is fitted.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum CrtcType {
    /// Hitachi HD6845S, or UMC UM6845.
    Type0,
    /// UMC UM6845R.
    #[default]
    Type1,
    /// Motorola MC6845.
    Type2,
    /// The one inside the Plus machines' ASIC, Amstrad 40489.
    Type3,
    /// The one inside the cost-reduced CPC's ASIC, Amstrad 40226.
    Type4,
}

impl CrtcType {
    /// Every type, in order of number.
    pub const ALL: [Self; 5] = [Self::Type0, Self::Type1, Self::Type2, Self::Type3, Self::Type4];

    /// The type that CPC programmers know by this number.
    pub fn from_number(number: u8) -> Option<Self> {
        Self::ALL.get(usize::from(number)).copied()
    }

    /// The number, 0 to 4, by which CPC programmers know this type.
    pub const fn number(self) -> u8 {
        self as u8
    }

    /// Whether it is part of an ASIC that is also the Gate Array.
    pub(super) const fn is_asic(self) -> bool {
        matches!(self, Self::Type3 | Self::Type4)
    }
}
