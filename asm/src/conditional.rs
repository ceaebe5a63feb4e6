//! Conditional assembly and REPEAT.
//!
//! The text of a false conditional is skipped by counting angle brackets. That of a true one is read
//! where it stands, without its brackets, and so joins whatever follows it.

use crate::assembler::Assembler;
use crate::diagnostic::Parsed;
use crate::input::Place;
use crate::limits;
use crate::source::{Char, distance_to_close, is_blank, is_line_end};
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
    /// It is an IF1, or inside one.
    under_if1: bool,
    /// The name that an IFNDEF found undefined.
    undefined: Option<String>,
}

/// The true conditionals that the present statement lies in, if only in part.
#[derive(Default)]
pub struct Conditionals {
    open: Vec<Open>,
    /// Those whose count a stray `<` has upset. Each ends at a `>` that ends a statement.
    unmatched: Vec<Place>,
    /// How many have ended in a comment, and so may leave a `>` over.
    excused: usize,
}

impl Conditionals {
    /// Takes note of a `>` in text that is not assembled.
    pub fn close_unseen(&mut self) {
        self.unmatched.pop();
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
}

impl Assembler<'_> {
    pub fn conditional(&mut self, test: Test) -> Parsed<()> {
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
            Test::Blank(wanted) => self.compared_text()?.into_iter().all(is_blank) == wanted,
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
        self.enter(matches!(test, Test::FirstPass(true)), undefined)
    }

    /// Goes into text that is to be assembled once.
    fn enter(&mut self, is_if1: bool, undefined: Option<String>) -> Parsed<()> {
        let (place, length) = self.bracketed_length()?;
        self.forget_closed_conditionals();
        let Some(length) = length else {
            self.conditionals.unmatched.push(place);
            return self.charge(place, self.input.ahead().count() / 16);
        };
        self.charge(place, length / 16)?;
        let ends_in_comment = self
            .input
            .ahead()
            .take(length)
            .fold(false, |in_comment, byte| {
                byte == b';' || in_comment && !is_line_end(byte)
            });
        self.conditionals.excused += usize::from(ends_in_comment);
        self.input.drop_closing_angle(length);
        let under_if1 = is_if1 || self.conditionals.is_under_if1();
        self.conditionals.open.push(Open {
            under_if1,
            undefined,
        });
        Ok(())
    }

    pub fn forget_closed_conditionals(&mut self) {
        let open = &mut self.conditionals.open;
        open.truncate(open.len().saturating_sub(self.input.take_closed()));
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

    /// Reads a `<`, and finds how far it is to its `>`. Brackets count even in comments and strings.
    fn bracketed_length(&mut self) -> Parsed<(Place, Option<usize>)> {
        self.white_space();
        let place = self.input.place();
        if !self.input.eat(b'<') {
            return self.expected("`<`");
        }
        Ok((place, distance_to_close(self.input.ahead(), b'<', b'>')))
    }

    /// Reads a `>` that no count of brackets has claimed.
    pub fn stray_angle(&mut self) {
        let Conditionals {
            unmatched, excused, ..
        } = &mut self.conditionals;
        if unmatched.pop().is_none() {
            match excused.checked_sub(1) {
                Some(rest) => *excused = rest,
                None => self.warn(
                    self.input.place(),
                    "this `>` closes nothing; angle brackets count even in comments and strings",
                ),
            }
        }
        self.input.next();
    }

    pub fn report_open_conditionals(&mut self) {
        while let Some(place) = self.conditionals.unmatched.pop() {
            self.error(place, UNCLOSED);
        }
    }

    /// The text between `<` and its `>`.
    pub fn angle_bracketed(&mut self) -> Parsed<Vec<Char>> {
        let (place, length) = self.bracketed_length()?;
        let Some(length) = length else {
            return self.give_up(place, UNCLOSED.to_owned());
        };
        let text = self.input.take(length);
        self.input.next();
        Ok(text)
    }

    /// `REPEAT COUNT,<TEXT>`. Each round ends its last statement, unless there is only one.
    pub fn repeat(&mut self, place: Place) -> Parsed<()> {
        let count = self.condition()?.unwrap_or(0).max(0);
        self.eat(b',');
        if count == 1 {
            self.enter(false, None)?;
            return self.nested(Self::statement);
        }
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
