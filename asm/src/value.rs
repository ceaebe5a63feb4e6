//! The value of an expression.

use lisp10_isa::Word;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Value {
    pub word: Word,
    /// It depends on a symbol that has no value, or none yet; `word` takes that symbol as zero.
    pub unknown: bool,
    /// How many times the origin of relocatable code is counted in. Only LOC and RELOC care.
    pub relocation: i8,
}

impl From<Word> for Value {
    fn from(word: Word) -> Value {
        Value {
            word,
            ..Value::ZERO
        }
    }
}

impl Value {
    pub const ZERO: Value = Value {
        word: Word::ZERO,
        unknown: false,
        relocation: 0,
    };
    pub const UNKNOWN: Value = Value {
        unknown: true,
        ..Value::ZERO
    };

    pub fn number(bits: u64) -> Value {
        Word::new(bits).into()
    }

    pub fn map(self, function: impl FnOnce(Word) -> Word) -> Value {
        self.combine(Value::ZERO, |word, _| function(word))
    }

    pub fn combine(self, other: Value, function: impl FnOnce(Word, Word) -> Word) -> Value {
        Value {
            word: function(self.word, other.word),
            unknown: self.unknown || other.unknown,
            relocation: 0,
        }
    }

    pub fn plus(self, other: Value) -> Value {
        Value {
            relocation: self.relocation.wrapping_add(other.relocation),
            ..self.combine(other, Word::wrapping_add)
        }
    }

    pub fn negated(self) -> Value {
        Value {
            relocation: self.relocation.wrapping_neg(),
            ..self.map(Word::wrapping_neg)
        }
    }

    /// Adds each half of `other` to the same half of this, with no carry between them.
    pub fn plus_halves(self, other: Value) -> Value {
        let sum = self.plus(other);
        let left = self.word.left() + other.word.left();
        Value {
            word: sum.word.with_left(left & 0o777777),
            ..sum
        }
    }

    /// Whether a later pass has nothing new to say about it.
    pub fn agrees_with(self, other: Value) -> bool {
        self == other || self.unknown && other.unknown
    }

    /// The right half alone.
    pub fn right(self) -> Value {
        Value {
            word: self.word.with_left(0),
            ..self
        }
    }

    /// Whether nothing but a sign is lost when only the right half is kept.
    pub fn fits_half(self) -> bool {
        self.unknown || matches!(self.word.left(), 0 | 0o777777)
    }
}

/// A logical shift: to the left, or for a negative count to the right.
pub fn shift(word: Word, count: i64) -> Word {
    match count {
        0..36 => Word::new(word.bits() << count),
        -35..0 => Word::new(word.bits() >> -count),
        _ => Word::ZERO,
    }
}
