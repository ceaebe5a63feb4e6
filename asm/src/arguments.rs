//! The arguments of a macro call.

use crate::assembler::Assembler;
use crate::diagnostic::Parsed;
use crate::input::Place;
use crate::macros::{Macro, Parameter};
use crate::source::{Char, distance_to_close, is_blank, is_line_end, is_white};
use crate::statement::ends_statement;

impl Assembler<'_> {
    /// The text for each parameter. The list is in parentheses, or runs to the end of the statement.
    pub fn arguments(
        &mut self,
        definition: &Macro,
        place: Place,
        is_statement: bool,
    ) -> Parsed<Vec<Vec<Char>>> {
        let wanted = definition.parameters.len();
        if wanted == 0 {
            return Ok(Vec::new());
        }
        self.input.skip_while(is_blank);
        let parenthesized = self.input.eat(b'(');
        let mut given = vec![self.argument(parenthesized)?];
        // In an operand, a comma after the last argument belongs to the statement around it.
        while (parenthesized || is_statement || given.len() < wanted) && self.input.eat(b',') {
            given.push(self.argument(parenthesized)?);
        }
        if parenthesized && !self.input.eat(b')') {
            return self.fail(
                place,
                format!("the arguments of {} have no closing `)`", definition.name),
            );
        }
        if given.iter().skip(wanted).any(Option::is_some) {
            self.warn(
                place,
                format!(
                    "{} takes {wanted} of these {} arguments, and ignores the rest",
                    definition.name,
                    given.len()
                ),
            );
        }
        given.resize(wanted, None);
        let defaults = definition
            .parameters
            .iter()
            .filter_map(|parameter| parameter.default.as_ref());
        self.charge(place, defaults.map(Vec::len).sum())?;
        let pairs = given.into_iter().zip(&definition.parameters);
        Ok(pairs
            .map(|(text, parameter)| text.unwrap_or_else(|| self.default_for(parameter, place)))
            .collect())
    }

    fn default_for(&mut self, parameter: &Parameter, place: Place) -> Vec<Char> {
        match &parameter.default {
            Some(default) => default.clone(),
            None if parameter.name.starts_with('%') => {
                self.created_symbols += 1;
                made_at(format!("..{:04o}", self.created_symbols).bytes(), place)
            }
            None => Vec::new(),
        }
    }

    /// One argument without the blanks around it; `None` if it is left out.
    fn argument(&mut self, parenthesized: bool) -> Parsed<Option<Vec<Char>>> {
        let is_padding = if parenthesized { is_white } else { is_blank };
        self.input.skip_while(is_padding);
        let first = self.input.peek();
        let mut text = match first {
            Some(b'<') => self.angle_bracketed()?,
            Some(b'\\') => self.value_as_text()?,
            _ => Vec::new(),
        };
        let mut kept = text.len();
        while let Some(byte) = self.input.peek() {
            if byte == b',' || byte == b')' || !parenthesized && ends_statement(Some(byte)) {
                break;
            }
            let length = self.group_length(byte)?;
            text.extend((0..length).map_while(|_| self.input.next()));
            if !is_padding(byte) {
                kept = text.len();
            }
        }
        text.truncate(kept);
        Ok(Some(text).filter(|text| !text.is_empty() || matches!(first, Some(b'<' | b'\\'))))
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

    /// `\VALUE` gives its digits in the current radix, `\'VALUE` its SIXBIT and `\"VALUE` its ASCII.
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
        let value = self.expression()?.word.bits();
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

/// The parts of an argument over which IRP runs. Commas divide them, and angle brackets protect.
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
    parts.map(unwrapped).collect()
}

fn unwrapped(part: &[Char]) -> &[Char] {
    let is_solid = |character: &Char| !is_white(character.byte());
    let end = part.iter().rposition(is_solid).map_or(0, |last| last + 1);
    let part = &part[part.iter().position(is_solid).unwrap_or(0)..end];
    match part {
        [first, rest @ ..]
            if first.byte() == b'<'
                && distance_to_close(rest.iter().map(|c| c.byte()), b'<', b'>')
                    .is_some_and(|inner| inner + 1 == rest.len()) =>
        {
            &rest[..rest.len() - 1]
        }
        _ => part,
    }
}
