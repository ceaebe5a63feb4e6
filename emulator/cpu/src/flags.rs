//! The left half of the PC word.

use std::fmt;
use std::ops::{BitOr, BitOrAssign};

/// The processor's flags, in their places in the left half of a PC word.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
#[repr(transparent)]
pub struct Flags(u32);

impl Flags {
    pub const NONE: Flags = Flags(0);
    pub const OVERFLOW: Flags = Flags(0o400000);
    pub const CARRY_0: Flags = Flags(0o200000);
    pub const CARRY_1: Flags = Flags(0o100000);
    pub const FLOATING_OVERFLOW: Flags = Flags(0o040000);
    /// An ILDB or IDPB was interrupted after it had advanced its pointer.
    pub const FIRST_PART_DONE: Flags = Flags(0o020000);
    pub const USER: Flags = Flags(0o010000);
    pub const FLOATING_UNDERFLOW: Flags = Flags(0o000100);
    pub const NO_DIVIDE: Flags = Flags(0o000040);

    const SETTABLE: u32 = 0o760140;

    /// The flags that JRSTF takes from a PC word's left half. A user cannot leave user mode.
    #[inline]
    pub const fn restored(left: u32) -> Flags {
        Flags(left & Self::SETTABLE | Self::USER.0)
    }

    /// The flags that JFCL tests, given its accumulator field.
    #[inline]
    pub const fn tested_by_jfcl(ac: usize) -> Flags {
        Flags((ac as u32 & 0o17) << 14)
    }

    #[inline]
    pub const fn bits(self) -> u32 {
        self.0
    }

    /// Whether any flag of `other` is set.
    #[inline]
    pub const fn intersects(self, other: Flags) -> bool {
        self.0 & other.0 != 0
    }

    #[inline]
    pub const fn with(self, other: Flags) -> Flags {
        Flags(self.0 | other.0)
    }

    #[inline]
    pub const fn without(self, other: Flags) -> Flags {
        Flags(self.0 & !other.0)
    }

    /// These flags if `condition` holds, else none.
    #[inline]
    pub(crate) const fn when(self, condition: bool) -> Flags {
        if condition { self } else { Flags::NONE }
    }
}

impl BitOr for Flags {
    type Output = Flags;
    #[inline]
    fn bitor(self, other: Flags) -> Flags {
        self.with(other)
    }
}

impl BitOrAssign for Flags {
    #[inline]
    fn bitor_assign(&mut self, other: Flags) {
        *self = self.with(other);
    }
}

impl fmt::Debug for Flags {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{:06o}", self.0)
    }
}
