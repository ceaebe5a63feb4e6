//! Putting a word together from its fields: `OP AC,@ADDRESS(INDEX)` and `LEFT,,RIGHT`.

use lisp10_isa::Word;

use crate::assembler::Assembler;
use crate::diagnostic::Parsed;
use crate::input::Place;
use crate::statement::ends_statement;
use crate::symbols::Name;
use crate::value::Value;

const INDIRECT: Word = Word::bit(13);

impl Assembler<'_> {
    /// The operands of an instruction whose operator has been read.
    pub fn instruction(&mut self, code: Value, is_input_output: bool, name: &Name) -> Parsed<()> {
        self.check_known(code, name);
        let word = self.operands(code, is_input_output)?;
        self.emit(word, name.place);
        Ok(())
    }

    /// A statement that begins with an expression. Further operands make that an operation code.
    pub fn data_word(&mut self, place: Place) -> Parsed<()> {
        let first = self.optional_expression()?;
        self.expand_conditionals()?;
        let word = if self.blanks() == Some(b',') {
            self.after_first_operand(Value::ZERO, first, place, false)?
        } else {
            let has_more = !ends_statement(self.blanks())
                && !matches!(self.blanks(), Some(b'(' | b'@' | b'+'));
            let word = self.operands(first, false)?;
            if has_more && !first.unknown && first.word.left() == 0 && ends_statement(self.blanks())
            {
                self.warn(
                    place,
                    "this is no instruction or macro: its value is added to the operands",
                );
            }
            word
        };
        self.emit(word, place);
        Ok(())
    }

    fn operands(&mut self, code: Value, is_input_output: bool) -> Parsed<Value> {
        self.blanks();
        let place = self.input.place();
        let first = self.optional_expression()?;
        if self.blanks() == Some(b',') {
            return self.after_first_operand(code, first, place, is_input_output);
        }
        let word = code.plus_halves(self.half(first, place));
        match self.blanks() {
            Some(b'@') if first == Value::ZERO => self.address(word),
            _ => self.indexes(word),
        }
    }

    /// What follows a first operand and its comma: an address, or a second comma and a right half.
    fn after_first_operand(
        &mut self,
        code: Value,
        first: Value,
        place: Place,
        is_input_output: bool,
    ) -> Parsed<Value> {
        self.expect(b',')?;
        let word = if self.eat(b',') {
            // After an operator, that is the left half, and the operand is lost.
            let left = if code == Value::ZERO { first } else { code };
            self.half(left, place).map(Word::swapped)
        } else if is_input_output {
            code.combine(first, |code, device| {
                code.with_field(3, 9, (code.field(3, 9) + (device.bits() >> 2)) & 0o177)
            })
        } else {
            if !first.unknown && first.word.bits() > 0o17 {
                self.warn(place, format!("there is no accumulator {:o}", first.word));
            }
            code.combine(first, |code, ac| {
                code.with_field(9, 12, (code.field(9, 12) + ac.bits()) & 0o17)
            })
        };
        self.address(word)
    }

    /// Adds `@ADDRESS(INDEX)` to `word`. Each part may be missing.
    pub fn address(&mut self, mut word: Value) -> Parsed<Value> {
        if self.eat(b'@') {
            word.word = word.word | INDIRECT;
        }
        self.blanks();
        let place = self.input.place();
        let address = self.optional_expression()?;
        let word = word.plus_halves(self.half(address, place));
        self.indexes(word)
    }

    /// Adds any `(EXPRESSION)` to `word` with its halves swapped, which is all that indexing is.
    pub fn indexes(&mut self, mut word: Value) -> Parsed<Value> {
        loop {
            let next = self.blanks();
            let place = self.input.place();
            let more = match next {
                Some(b'(') => self.product()?,
                Some(b'+') if self.input.peek_at(1) == Some(b'(') => {
                    self.input.next();
                    continue;
                }
                Some(b'+' | b'-') => {
                    let offset = self.expression()?;
                    self.half(offset, place)
                }
                _ => return Ok(word),
            };
            word = word.plus_halves(more);
        }
    }

    /// The right half of `value`, with a warning if that loses something.
    pub fn half(&mut self, value: Value, place: Place) -> Value {
        if !value.fits_half() {
            let (left, right) = (value.word.left(), value.word.right());
            self.warn(
                place,
                format!("{left:o},,{right:o} does not fit in 18 bits: its left half is dropped"),
            );
        }
        value.right()
    }
}
