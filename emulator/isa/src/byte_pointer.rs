//! One-word byte pointers.
//!
//! ```text
//!  0    5 6    11 12 13 14  17 18              35
//! |   P  |   S   |  | I |  X  |        Y        |
//! ```
//! The byte has S bits, and P bits lie to its right.

use crate::{Address, Word};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BytePointer(pub Word);

impl BytePointer {
    pub const fn new(position: u32, size: u32, address: Address) -> BytePointer {
        BytePointer(Word::from_halves(
            (position & 0o77) << 12 | (size & 0o77) << 6,
            address.bits(),
        ))
    }

    /// `POINT size,address`: incrementing it gives the first byte of that word.
    pub const fn before(size: u32, address: Address) -> BytePointer {
        BytePointer::new(36, size, address)
    }

    #[inline]
    pub const fn position(self) -> u32 {
        self.0.field(0, 5) as u32
    }

    #[inline]
    pub const fn size(self) -> u32 {
        self.0.field(6, 11) as u32
    }

    /// The pointer to the next byte, as IBP makes it. On the KL10, Y wraps without a carry into X.
    #[inline]
    pub const fn incremented(self) -> BytePointer {
        let (position, size) = (self.position(), self.size());
        BytePointer(if position >= size {
            Word::new(self.0.bits() - ((size as u64) << 30))
        } else {
            self.0
                .with_field(0, 5, 36u64.wrapping_sub(size as u64))
                .with_right(self.0.right() + 1)
        })
    }

    /// The pointer moved by `bytes`, as ADJBP makes it: the bytes keep their alignment in the word.
    /// `None` if no byte of that size and alignment fits in a word.
    pub const fn adjusted(self, bytes: i64) -> Option<BytePointer> {
        let (position, size) = (self.position() as i64, self.size() as i64);
        if size == 0 {
            return Some(self);
        }
        let to_the_left = (36 - position) / size;
        let per_word = to_the_left + position / size;
        if per_word <= 0 {
            return None;
        }
        let ordinal = to_the_left + bytes - 1;
        let (words, within) = (ordinal.div_euclid(per_word), ordinal.rem_euclid(per_word));
        let position = position + (to_the_left - within - 1) * size;
        let right = (self.0.right() as i64 + words) as u32;
        Some(BytePointer(
            self.0.with_field(0, 5, position as u64).with_right(right),
        ))
    }

    /// The byte of `word` that this pointer selects.
    #[inline]
    pub const fn load(self, word: Word) -> Word {
        Word::new(word.bits() >> self.position() & ((1 << self.size()) - 1))
    }

    /// `word` with the selected byte replaced by the low bits of `byte`.
    #[inline]
    pub const fn deposit(self, byte: Word, word: Word) -> Word {
        let mask = ((1u64 << self.size()) - 1) << self.position();
        Word::new(word.bits() & !mask | byte.bits() << self.position() & mask)
    }
}
