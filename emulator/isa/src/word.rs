//! The 36-bit word and the 18-bit address. Bits are numbered as DEC does, from 0 (the sign) to 35.

use std::fmt;
use std::ops::{BitAnd, BitOr, BitXor, Not};

/// Words in a page.
pub const PAGE_WORDS: usize = 0o1000;
/// Pages in an address space.
pub const PAGES: usize = 0o1000;

/// A 36-bit word. The upper 28 bits of its representation are always zero.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[repr(transparent)]
pub struct Word(u64);

impl Word {
    pub const MASK: u64 = 0o777777_777777;
    pub const ZERO: Word = Word(0);
    /// All ones: minus one.
    pub const ONES: Word = Word(Self::MASK);
    /// Bit 0 alone: the most negative number.
    pub const SIGN: Word = Word(0o400000_000000);

    /// The low 36 bits of `bits`.
    #[inline]
    pub const fn new(bits: u64) -> Word {
        Word(bits & Self::MASK)
    }

    /// `value` in two's complement, modulo 2^36.
    #[inline]
    pub const fn from_signed(value: i64) -> Word {
        Word::new(value as u64)
    }

    /// `left,,right`, each modulo 2^18.
    #[inline]
    pub const fn from_halves(left: u32, right: u32) -> Word {
        Word(((left & Address::MASK) as u64) << 18 | (right & Address::MASK) as u64)
    }

    /// The word with only bit `number` set: `1Bn` in MACRO-10.
    #[inline]
    pub const fn bit(number: u32) -> Word {
        Word(Self::SIGN.0 >> number)
    }

    #[inline]
    pub const fn bits(self) -> u64 {
        self.0
    }

    #[inline]
    pub const fn signed(self) -> i64 {
        (self.0 << 28) as i64 >> 28
    }

    #[inline]
    pub const fn left(self) -> u32 {
        (self.0 >> 18) as u32
    }

    #[inline]
    pub const fn right(self) -> u32 {
        self.0 as u32 & Address::MASK
    }

    /// The right half, as an address.
    #[inline]
    pub const fn address(self) -> Address {
        Address(self.right())
    }

    #[inline]
    pub const fn with_left(self, left: u32) -> Word {
        Word::from_halves(left, self.right())
    }

    #[inline]
    pub const fn with_right(self, right: u32) -> Word {
        Word::from_halves(self.left(), right)
    }

    #[inline]
    pub const fn swapped(self) -> Word {
        Word::from_halves(self.right(), self.left())
    }

    #[inline]
    pub const fn is_zero(self) -> bool {
        self.0 == 0
    }

    #[inline]
    pub const fn is_negative(self) -> bool {
        self.0 & Self::SIGN.0 != 0
    }

    /// Whether bit `number` is set.
    #[inline]
    pub const fn has_bit(self, number: u32) -> bool {
        self.0 & Word::bit(number).0 != 0
    }

    /// Bits `first` to `last`, both included, as a number.
    #[inline]
    pub const fn field(self, first: u32, last: u32) -> u64 {
        self.0 >> (35 - last) & ((1 << (last - first + 1)) - 1)
    }

    /// This word with bits `first` to `last` replaced by the low bits of `value`.
    #[inline]
    pub const fn with_field(self, first: u32, last: u32, value: u64) -> Word {
        let mask = ((1 << (last - first + 1)) - 1) << (35 - last);
        Word(self.0 & !mask | value << (35 - last) & mask)
    }

    #[inline]
    pub const fn wrapping_add(self, other: Word) -> Word {
        Word::new(self.0 + other.0)
    }

    #[inline]
    pub const fn wrapping_sub(self, other: Word) -> Word {
        Word::new(self.0.wrapping_sub(other.0))
    }

    #[inline]
    pub const fn wrapping_neg(self) -> Word {
        Word::new(self.0.wrapping_neg())
    }

    /// The first six characters of `text` in SIXBIT, padded with blanks; lower case is raised.
    pub fn from_sixbit(text: &str) -> Word {
        let codes = text.bytes().chain(std::iter::repeat(b' ')).take(6);
        Word(codes.fold(0, |bits, code| {
            bits << 6 | u64::from(code.to_ascii_uppercase().wrapping_sub(b' ') & 0o77)
        }))
    }

    /// The five 7-bit characters of this word.
    pub fn to_ascii(self) -> [u8; 5] {
        [0, 7, 14, 21, 28].map(|first| self.field(first, first + 6) as u8)
    }
}

macro_rules! bitwise {
    ($($operator:ident $method:ident),*) => {$(
        impl $operator for Word {
            type Output = Word;
            #[inline]
            fn $method(self, other: Word) -> Word {
                Word(self.0.$method(other.0))
            }
        }
    )*};
}
bitwise!(BitAnd bitand, BitOr bitor, BitXor bitxor);

impl Not for Word {
    type Output = Word;
    #[inline]
    fn not(self) -> Word {
        self ^ Word::ONES
    }
}

/// Twelve octal digits, as `200040,,001234`.
impl fmt::Display for Word {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{:06o},,{:06o}", self.left(), self.right())
    }
}

impl fmt::Debug for Word {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl fmt::Octal for Word {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Octal::fmt(&self.0, f)
    }
}

/// An 18-bit address. Arithmetic on it wraps.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[repr(transparent)]
pub struct Address(u32);

impl Address {
    pub const MASK: u32 = 0o777777;

    /// The low 18 bits of `bits`.
    #[inline]
    pub const fn new(bits: u32) -> Address {
        Address(bits & Self::MASK)
    }

    /// The first word of `page`.
    #[inline]
    pub const fn of_page(page: usize) -> Address {
        Address::new((page % PAGES * PAGE_WORDS) as u32)
    }

    #[inline]
    pub const fn bits(self) -> u32 {
        self.0
    }

    #[inline]
    pub const fn index(self) -> usize {
        self.0 as usize
    }

    #[inline]
    pub const fn page(self) -> usize {
        self.index() / PAGE_WORDS
    }

    /// The position within the page.
    #[inline]
    pub const fn line(self) -> usize {
        self.index() % PAGE_WORDS
    }

    #[inline]
    pub const fn offset(self, words: i32) -> Address {
        Address::new(self.0.wrapping_add_signed(words))
    }

    #[inline]
    pub const fn next(self) -> Address {
        self.offset(1)
    }

    /// Addresses 0 to 17 name the accumulators, not memory.
    #[inline]
    pub const fn is_accumulator(self) -> bool {
        self.0 < 0o20
    }
}

impl From<Address> for Word {
    #[inline]
    fn from(address: Address) -> Word {
        Word(u64::from(address.0))
    }
}

/// Octal, with no leading zeros.
impl fmt::Display for Address {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Octal::fmt(&self.0, f)
    }
}

impl fmt::Debug for Address {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Octal::fmt(&self.0, f)
    }
}

impl fmt::Octal for Address {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Octal::fmt(&self.0, f)
    }
}
