//! Conditional assembly and REPEAT.
//!
//! The text of a false conditional is skipped by counting angle brackets. That of a true one is read
//! where it stands, and the conditional stays open until its `>` turns up.

use crate::assembler::Assembler;
use crate::diagnostic::Parsed;
use crate::expression::starts_binary_operator;
use crate::input::Place;
use crate::limits;
use crate::source::{Char, distance_to_close, is_line_end, is_white};
use crate::statement::ends_statement;

/// Each `bool` is the outcome for which the text is assembled.
#[derive(Clone, Copy)]
pub enum Test {
    Sign(fn(i64) -> bool),
    FirstPass(bool),
    Defined(bool),
    Blank(bool),
    Identical(bool),
    Attribute(bool),
}

struct Open {
    place: Place,
    /// Its `>` is mere punctuation inside an expression, and does not end the statement.
    in_expression: bool,
    /// It is an IF1, or inside one.
    under_if1: bool,
    /// The name that an IFNDEF found undefined.
    undefined: Option<String>,
}

/// The true conditionals whose `>` is still to come.
#[derive(Default)]
pub struct Conditionals {
    open: Vec<Open>,
    /// How many were opened outside the innermost bracket, whose own `>` comes before theirs.
    outside_brackets: usize,
    /// How many stray `>` may pass, because a bracket in a comment or an error upset the count.
    excused: usize,
}

impl Conditionals {
    pub fn is_open(&self) -> bool {
        !self.open.is_empty()
    }

    pub fn is_under_if1(&self) -> bool {
        self.open.last().is_some_and(|open| open.under_if1)
    }

    pub fn is_under_ifndef_of(&self, name: &str) -> bool {
        let innermost = self.open.iter().rev().take(limits::NESTING);
        innermost
            .filter_map(|open| open.undefined.as_deref())
            .any(|undefined| undefined == name)
    }

    /// Takes a `>` as the end of a conditional inside an expression, if it can be one.
    pub fn close_in_expression(&mut self) -> bool {
        self.open.len() > self.outside_brackets
            && self.open.pop_if(|open| open.in_expression).is_some()
    }

    /// Takes note of a `>` in text that is not assembled.
    pub fn close_unseen(&mut self) {
        if self.open.pop().is_some() {
            self.excused += 1;
        }
    }

    pub fn excuse(&mut self, count: usize) {
        self.excused += count;
    }

    /// Returns what [`Self::leave_brackets`] needs.
    pub fn enter_brackets(&mut self) -> usize {
        std::mem::replace(&mut self.outside_brackets, self.open.len())
    }

    pub fn leave_brackets(&mut self, outer: usize) {
        self.outside_brackets = outer;
    }
}

impl Assembler<'_> {
    pub fn conditional(&mut self, test: Test, in_expression: bool) -> Parsed<()> {
        let mut undefined = None;
        let holds = match test {
            Test::Sign(holds) => {
                let value = self.nested(Self::condition)?;
                value.is_some_and(holds)
            }
            Test::Attribute(wanted) => self.nested(Self::has_attribute)? == wanted,
            Test::FirstPass(wanted) => (self.pass == 1) == wanted,
            Test::Defined(wanted) => {
                let name = self.name()?.text;
                let defined = self.is_defined(&name);
                undefined = Some(name).filter(|_| !defined);
                defined == wanted
            }
            Test::Blank(wanted) => self.compared_text()?.into_iter().all(is_white) == wanted,
            Test::Identical(wanted) => {
                let first = self.compared_text()?;
                if self.white_space() == Some(b',') {
                    self.input.next();
                }
                (first == self.compared_text()?) == wanted
            }
        };
        let has_comma = self.eat(b',');
        // Without brackets, the text is the rest of the line.
        let next = self.blanks();
        if has_comma && next != Some(b'<') && !ends_statement(next) {
            if !holds {
                self.rest_of_line();
            }
            return Ok(());
        } else if !holds {
            return self.angle_bracketed().map(drop);
        }
        let place = self.opening_angle()?;
        let under_if1 = matches!(test, Test::FirstPass(true)) || self.conditionals.is_under_if1();
        self.conditionals.open.push(Open {
            place,
            in_expression,
            under_if1,
            undefined,
        });
        Ok(())
    }

    /// The number before the comma of a conditional or REPEAT, if it has a value yet.
    fn condition(&mut self) -> Parsed<Option<i64>> {
        let value = self.optional_expression()?;
        let value = self.indexes(value)?;
        Ok((!value.unknown).then_some(value.word.signed()))
    }

    fn compared_text(&mut self) -> Parsed<Vec<u8>> {
        let text = if self.white_space() == Some(b'<') {
            self.angle_bracketed()?
        } else {
            self.delimited()?
        };
        Ok(text.into_iter().map(Char::byte).collect())
    }

    fn opening_angle(&mut self) -> Parsed<Place> {
        self.white_space();
        let place = self.input.place();
        if !self.input.eat(b'<') {
            return self.expected("`<`");
        }
        Ok(place)
    }

    /// The text between `<` and its `>`. Brackets count even in comments and strings.
    pub fn angle_bracketed(&mut self) -> Parsed<Vec<Char>> {
        let place = self.opening_angle()?;
        let Some(length) = distance_to_close(self.input.ahead(), b'<', b'>') else {
            return self.give_up(place, UNCLOSED.to_owned());
        };
        let text = self.input.take(length);
        self.input.next();
        Ok(text)
    }

    /// Reads the `>` that ends a statement.
    pub fn close_conditional(&mut self) -> Parsed<()> {
        let place = self.input.place();
        self.input.next();
        if self.conditionals.open.pop().is_none() {
            match self.conditionals.excused.checked_sub(1) {
                Some(rest) => self.conditionals.excused = rest,
                None => self.warn(
                    place,
                    "this `>` closes nothing; angle brackets count even in comments and strings",
                ),
            }
        }
        if starts_binary_operator(self.blanks()) || self.blanks() == Some(b',') {
            return self.expected("the end of the statement");
        }
        Ok(())
    }

    /// Skips a comment, in which a `>` still closes a conditional.
    pub fn comment(&mut self) {
        let mut depth = 0;
        while let Some(character) = self.input.next_if(|byte| !is_line_end(byte)) {
            match character.byte() {
                b'<' => depth += 1,
                b'>' if depth > 0 => depth -= 1,
                b'>' => self.conditionals.close_unseen(),
                _ => {}
            }
        }
        if self.conditionals.is_open() {
            self.conditionals.excuse(depth);
        }
    }

    pub fn report_open_conditionals(&mut self) {
        while let Some(open) = self.conditionals.open.pop() {
            self.error(open.place, UNCLOSED);
        }
    }

    /// `REPEAT COUNT,<TEXT>`. Each round ends its last statement.
    pub fn repeat(&mut self, place: Place) -> Parsed<()> {
        let count = self.condition()?.unwrap_or(0).max(0);
        self.eat(b',');
        let mut text = self.angle_bracketed()?;
        if count > limits::REPEAT_COUNT {
            return self.fail(
                place,
                format!(
                    "a REPEAT count may be at most {}, and this is {count}",
                    limits::REPEAT_COUNT
                ),
            );
        }
        // The first line end is the end of the REPEAT statement itself.
        let line_end = Char::new(b'\n', place.origin);
        text.insert(0, line_end);
        self.charge(place, text.len().saturating_mul(count as usize))?;
        self.input.push_repeated([line_end].into(), 1, place.call);
        self.input
            .push_repeated(text.into(), count as usize, place.call);
        Ok(())
    }
}

const UNCLOSED: &str =
    "this `<` has no closing `>`; angle brackets count even in comments and strings";
