//! The arguments of a macro call.

use crate::assembler::Assembler;
use crate::diagnostic::Parsed;
use crate::input::Place;
use crate::macros::Macro;
use crate::source::{Char, distance_to_close, is_blank, is_line_end};
use crate::statement::ends_statement;

impl Assembler<'_> {
    /// The text for each parameter. The list is in parentheses, or runs to the end of the statement.
    pub fn arguments(&mut self, definition: &Macro, place: Place) -> Parsed<Vec<Vec<Char>>> {
        let Macro {
            name, parameters, ..
        } = definition;
        if parameters.is_empty() {
            return Ok(Vec::new());
        }
        let mut given = if self.eat(b'(') {
            self.enclosed_arguments(definition, place)?
        } else {
            self.open_arguments(definition, place)?
        };
        if given
            .iter()
            .skip(parameters.len())
            .any(|text| !text.is_empty())
        {
            let (wanted, count) = (parameters.len(), given.len());
            self.warn(
                place,
                format!("{name} takes {wanted} of these {count} arguments, and ignores the rest"),
            );
        }
        given.truncate(parameters.len());
        // Only an argument that is missing gets its default. An empty one stays empty.
        for parameter in &parameters[given.len()..] {
            let text = match &parameter.default {
                None if parameter.name.starts_with('%') => {
                    self.created_symbols += 1;
                    made_at(format!("..{:04o}", self.created_symbols).bytes(), place)
                }
                default => default.clone().unwrap_or_default(),
            };
            self.charge(place, text.len())?;
            given.push(text);
        }
        Ok(given)
    }

    /// In parentheses every character counts, and only further parentheses protect a comma.
    fn enclosed_arguments(&mut self, definition: &Macro, place: Place) -> Parsed<Vec<Vec<Char>>> {
        let (mut given, mut text, mut depth) = (Vec::new(), self.argument_start()?, 0_usize);
        while let Some(character) = self.input.next() {
            match (character.byte(), depth) {
                (b',', 0) => given.push(std::mem::replace(&mut text, self.argument_start()?)),
                (b')', 0) => {
                    given.push(text);
                    return Ok(given);
                }
                (byte, _) => {
                    depth = depth + usize::from(byte == b'(') - usize::from(byte == b')');
                    text.push(character);
                }
            }
        }
        self.fail(
            place,
            format!("the arguments of {} have no closing `)`", definition.name),
        )
    }

    /// Without parentheses the call ends with the comma after its last argument.
    fn open_arguments(&mut self, definition: &Macro, place: Place) -> Parsed<Vec<Vec<Char>>> {
        let mut given = Vec::new();
        while given.len() < definition.parameters.len() {
            match self.blanks() {
                Some(b'>' | b')') => {}
                next if ends_statement(next) => return Ok(given),
                _ => {}
            }
            given.push(self.open_argument()?);
            if !self.input.eat(b',') {
                return Ok(given);
            }
        }
        if !ends_statement(self.input.ahead().find(|&byte| !is_blank(byte))) {
            let name = &definition.name;
            self.warn(
                place,
                format!(
                    "{name} takes no more arguments, so the rest of the line is joined to its text"
                ),
            );
        }
        Ok(given)
    }

    /// One argument without the blanks after it.
    fn open_argument(&mut self) -> Parsed<Vec<Char>> {
        let mut text = self.argument_start()?;
        let mut kept = text.len();
        while let Some(byte) = self
            .input
            .peek()
            .filter(|&byte| byte != b',' && !ends_statement(Some(byte)))
        {
            let length = self.group_length(byte)?;
            text.extend((0..length).map_while(|_| self.input.next()));
            if !is_blank(byte) {
                kept = text.len();
            }
        }
        text.truncate(kept);
        Ok(text)
    }

    /// What an argument's first character may ask for: text in angle brackets, or a value.
    fn argument_start(&mut self) -> Parsed<Vec<Char>> {
        match self.input.peek() {
            Some(b'<') => self.angle_bracketed(),
            Some(b'\\') => self.value_as_text(),
            _ => Ok(Vec::new()),
        }
    }

    /// How many characters from `first` on stay together: all that are in brackets or quotes.
    fn group_length(&mut self, first: u8) -> Parsed<usize> {
        let (close, spans_lines) = match first {
            b'<' => (b'>', true),
            b'[' => (b']', true),
            b'(' => (b')', false),
            b'"' => (b'"', false),
            _ => return Ok(1),
        };
        let mut searched = 0;
        let rest = self
            .input
            .ahead()
            .skip(1)
            .take_while(|&byte| spans_lines || !is_line_end(byte));
        let distance = distance_to_close(rest.inspect(|_| searched += 1), first, close);
        self.charge(self.input.place(), searched)?;
        Ok(distance.map_or(1, |distance| distance + 2))
    }

    /// `\VALUE`, which is one term, gives its digits in the current radix, `\'VALUE` its SIXBIT and `\"VALUE` its ASCII.
    fn value_as_text(&mut self) -> Parsed<Vec<Char>> {
        let place = self.input.place();
        self.input.next();
        let (base, zero) = if self.input.eat(b'\'') {
            (0o100, b' ')
        } else if self.input.eat(b'"') {
            (0o200, 0)
        } else {
            (u64::from(self.radix), b'0')
        };
        let value = self.atom()?.word.bits();
        let quotients = std::iter::successors(Some(value), |rest| {
            Some(rest / base).filter(|&rest| rest != 0)
        });
        let digits: Vec<u8> = quotients.map(|rest| zero + (rest % base) as u8).collect();
        Ok(made_at(
            digits.into_iter().rev().filter(|&byte| byte != 0),
            place,
        ))
    }
}

fn made_at(bytes: impl Iterator<Item = u8>, place: Place) -> Vec<Char> {
    bytes.map(|byte| Char::new(byte, place.origin)).collect()
}

/// The parts of an argument over which IRP runs. Commas divide them, except in angle brackets, which stay.
pub fn elements(list: &[Char]) -> Vec<&[Char]> {
    if list.is_empty() {
        return Vec::new();
    }
    let mut depth = 0;
    let parts = list.split(|character| {
        match character.byte() {
            b'<' => depth += 1,
            b'>' => depth -= 1,
            _ => {}
        }
        depth == 0 && character.byte() == b','
    });
    parts.collect()
}
