//! What the sets of pins, cycles and layers have in common.

/// Declares a set whose members are the C constants of the same meaning.
macro_rules! set {
    ($(#[$doc:meta])* $name:ident { $($(#[$about:meta])* $member:ident = $bit:expr;)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
        #[serde(transparent)]
        pub struct $name(u32);

        impl $name {
            $($(#[$about])* pub const $member: Self = Self($bit);)*

            /// No members.
            pub const fn empty() -> Self {
                Self(0)
            }

            /// Every member, of which a later version may have more.
            pub const fn all() -> Self {
                Self($($bit)|*)
            }

            /// The set with these bits of the C interface, whether or not they have names.
            pub const fn from_bits_retain(bits: u32) -> Self {
                Self(bits)
            }

            /// Its bits in the C interface.
            pub const fn bits(self) -> u32 {
                self.0
            }

            /// What `|` gives, for use in a constant.
            #[must_use]
            pub const fn union(self, other: Self) -> Self {
                Self(self.0 | other.0)
            }

            /// Whether it has no members.
            pub const fn is_empty(self) -> bool {
                self.0 == 0
            }

            /// Whether it has all of these.
            pub const fn contains(self, other: Self) -> bool {
                self.0 & other.0 == other.0
            }

            /// Whether it has any of these.
            pub const fn intersects(self, other: Self) -> bool {
                self.0 & other.0 != 0
            }

            /// Adds these, or takes them away.
            #[inline]
            pub fn set(&mut self, members: Self, present: bool) {
                *self = if present { *self | members } else { *self - members };
            }

            /// The names of its members.
            pub fn names(self) -> impl Iterator<Item = &'static str> {
                let members = [$((Self::$member, stringify!($member))),*].into_iter();
                members.filter_map(move |(member, name)| self.contains(member).then_some(name))
            }
        }

        impl std::fmt::Debug for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
                write!(f, "{}({})", stringify!($name), self.names().collect::<Vec<_>>().join(" | "))
            }
        }

        set!(operator $name, BitOr::bitor, BitOrAssign::bitor_assign, |a, b| a | b);
        set!(operator $name, BitAnd::bitand, BitAndAssign::bitand_assign, |a, b| a & b);
        set!(operator $name, BitXor::bitxor, BitXorAssign::bitxor_assign, |a, b| a ^ b);
        set!(operator $name, Sub::sub, SubAssign::sub_assign, |a, b| a & !b);
    };
    (operator $name:ident, $operator:ident::$apply:ident, $in_place:ident::$assign:ident,
        |$a:ident, $b:ident| $bits:expr) => {
        impl std::ops::$operator for $name {
            type Output = Self;

            #[inline]
            fn $apply(self, other: Self) -> Self {
                let ($a, $b) = (self.0, other.0);
                Self($bits)
            }
        }

        impl std::ops::$in_place for $name {
            #[inline]
            fn $assign(&mut self, other: Self) {
                *self = std::ops::$operator::$apply(*self, other);
            }
        }
    };
}
pub(crate) use set;
