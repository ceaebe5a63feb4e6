//! The pseudo-ops that generate data, and quoted characters.

use lisp10_isa::{Word, text};

use crate::assembler::Assembler;
use crate::diagnostic::Parsed;
use crate::input::Place;
use crate::source::{Char, NOT_ASCII, is_line_end};
use crate::statement::ends_statement;
use crate::value::Value;

const RADIX50: &[u8] = b" 0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ.$%";

#[derive(Clone, Copy, PartialEq)]
pub enum Encoding {
    Ascii,
    /// ASCII with at least one NUL at the end.
    Asciz,
    Sixbit,
}

impl Encoding {
    fn byte_size(self) -> usize {
        if self == Encoding::Sixbit { 6 } else { 7 }
    }

    /// The codes side by side, right-justified.
    fn pack(self, codes: &[u8]) -> u64 {
        codes
            .iter()
            .fold(0, |bits, &code| bits << self.byte_size() | u64::from(code))
    }
}

impl Assembler<'_> {
    /// The text between two equal delimiters, which may be any character but a blank or a line end.
    pub fn delimited(&mut self) -> Parsed<Vec<Char>> {
        self.blanks();
        let place = self.input.place();
        let Some(delimiter) = self
            .input
            .next_if(|byte| byte != NOT_ASCII && !is_line_end(byte))
            .map(Char::byte)
        else {
            return self.expected("a delimiter");
        };
        let Some(length) = self.input.ahead().position(|byte| byte == delimiter) else {
            self.charge(place, self.input.ahead().count())?;
            return self.fail(
                place,
                format!("this text has no closing `{}`", char::from(delimiter)),
            );
        };
        let text = self.input.take(length);
        self.input.next();
        Ok(text)
    }

    /// ASCII, ASCIZ and SIXBIT.
    pub fn text(&mut self, encoding: Encoding, place: Place) -> Parsed<()> {
        let text = self.delimited()?;
        let mut codes = self.encode(&text, encoding, place);
        if encoding == Encoding::Asciz || codes.is_empty() {
            codes.push(0);
        }
        // In an expression, a text stands for as much of itself as one word holds.
        let words = if self.is_in_expression() {
            1
        } else {
            usize::MAX
        };
        for codes in codes.chunks(36 / encoding.byte_size()).take(words) {
            let unused = 36 - codes.len() * encoding.byte_size();
            self.emit(Value::number(encoding.pack(codes) << unused), place);
        }
        Ok(())
    }

    /// `"AB"` in ASCII or `'AB'` in SIXBIT, right-justified. A doubled quote stands for itself.
    pub fn quoted(&mut self, quote: u8, place: Place) -> Parsed<Value> {
        let mut text = Vec::new();
        loop {
            match self.input.next_if(|byte| !is_line_end(byte)) {
                None => {
                    return self.fail(
                        place,
                        format!("this text has no closing `{}`", char::from(quote)),
                    );
                }
                Some(next) if next.byte() == quote && !self.input.eat(quote) => break,
                Some(next) => text.push(next),
            }
        }
        let encoding = if quote == b'"' {
            Encoding::Ascii
        } else {
            Encoding::Sixbit
        };
        let codes = self.encode(&text, encoding, place);
        let most = 36 / encoding.byte_size();
        if codes.len() > most {
            self.error(
                place,
                format!("a word holds at most {most} of these characters"),
            );
        }
        Ok(Value::number(encoding.pack(&codes)))
    }

    fn encode(&mut self, text: &[Char], encoding: Encoding, place: Place) -> Vec<u8> {
        let mut codes = Vec::new();
        let mut misfit = None;
        for character in text {
            match (encoding, character.byte().to_ascii_uppercase()) {
                (Encoding::Sixbit, byte @ b' '..=b'_') => codes.push(byte - b' '),
                (Encoding::Sixbit, _) | (_, NOT_ASCII) => {
                    misfit = misfit.or(Some(character.origin()))
                }
                (_, b'\n') => codes.extend(b"\r\n"),
                _ => codes.push(character.byte()),
            }
        }
        if let Some(origin) = misfit {
            let character = text::describe(self.sources.character(origin));
            let set = if encoding == Encoding::Sixbit {
                "SIXBIT"
            } else {
                "ASCII"
            };
            self.error(
                Place { origin, ..place },
                format!("{character} is not in {set}"),
            );
        }
        codes
    }

    /// EXP, DEC and OCT: a word for each operand.
    pub fn words(&mut self, radix: Option<u32>, place: Place) -> Parsed<()> {
        self.in_radix(radix.unwrap_or(self.radix), |this| {
            this.list(|this| {
                let first = this.optional_expression()?;
                let word = if this.blanks() == Some(b'@') {
                    this.address(first)?
                } else {
                    this.indexes(first)?
                };
                this.emit(word, place);
                Ok(())
            })
        })
    }

    /// `XWD LEFT,RIGHT`.
    pub fn halves(&mut self) -> Parsed<Value> {
        let left = self.address(Value::ZERO)?.right().map(Word::swapped);
        self.expect(b',')?;
        self.address(left)
    }

    /// `IOWD COUNT,ADDRESS`, which is `-COUNT,,ADDRESS-1`.
    pub fn io_word(&mut self) -> Parsed<Value> {
        let word = self.halves()?;
        let negated_count = word.map(|word| word.with_right(0).wrapping_neg().with_right(0o777777));
        Ok(negated_count.plus_halves(word.right()))
    }

    /// `POINT SIZE,ADDRESS,LAST BIT`. Without the bit, it points before the first byte.
    pub fn byte_pointer(&mut self, place: Place) -> Parsed<Value> {
        let size = self.in_radix(10, Self::optional_expression)?;
        let address = if self.eat(b',') {
            self.address(Value::ZERO)?
        } else {
            Value::ZERO
        };
        let has_bit = self.eat(b',') && !ends_statement(self.blanks());
        let bit = if has_bit {
            self.in_radix(10, Self::expression)?
        } else {
            Word::ONES.into()
        };
        let fields = size.combine(bit, |size, bit| {
            Word::ZERO
                .with_field(0, 5, (35 - bit.signed()) as u64 & 0o77)
                .with_field(6, 11, size.bits() & 0o77)
        });
        if !fields.unknown && (size.word.bits() > 36 || !(-1..=35).contains(&bit.word.signed())) {
            self.error(
                place,
                "a byte has at most 36 bits, and ends at bit 35 at the latest",
            );
        }
        Ok(fields.plus_halves(address))
    }

    /// `BYTE (SIZE) VALUE,VALUE (SIZE) VALUE`. A byte that does not fit starts a new word.
    pub fn bytes(&mut self, place: Place) -> Parsed<()> {
        let mut word = Value::ZERO;
        let mut used = 0;
        let mut size = self.byte_size()?;
        loop {
            let byte = self.optional_expression()?;
            if used + size > 36 {
                self.emit(word, place);
                (word, used) = (Value::ZERO, 0);
            }
            word = word.combine(byte, |word, byte| {
                word.with_field(used, used + size - 1, byte.bits() & ((1 << size) - 1))
            });
            used += size;
            if self.blanks() == Some(b'(') {
                size = self.byte_size()?;
            } else if !self.eat(b',') {
                self.emit(word, place);
                return Ok(());
            }
        }
    }

    fn byte_size(&mut self) -> Parsed<u32> {
        self.expect(b'(')?;
        let place = self.input.place();
        let size = self.in_radix(10, Self::expression)?;
        self.expect(b')')?;
        match size.word.bits() {
            _ if size.unknown => Ok(1),
            bits @ 1..=36 => Ok(bits as u32),
            _ => self.fail(place, "a byte has 1 to 36 bits"),
        }
    }

    /// `RADIX50 FLAGS,NAME`: a name as DDT's symbol table holds it.
    pub fn radix50(&mut self) -> Parsed<Value> {
        let flags = self.optional_expression()?;
        self.expect(b',')?;
        let name = self.name()?;
        let codes = name
            .text
            .bytes()
            .take(6)
            .filter_map(|byte| RADIX50.iter().position(|&known| known == byte));
        let packed = codes.fold(0, |packed, code| packed * 0o50 + code as u64);
        Ok(flags.map(|flags| Word::new((flags.bits() & 0o74) << 30 | packed)))
    }
}
