//! Defining macros and expanding them.

use std::ops::Range;
use std::rc::Rc;

use crate::arguments::elements;
use crate::assembler::Assembler;
use crate::diagnostic::Parsed;
use crate::input::{Place, Round};
use crate::limits;
use crate::source::{
    Char, distance_to_close, is_blank, is_line_end, is_symbol_character, is_white,
};
use crate::symbols::{Name, Operator};

pub struct Macro {
    pub name: Rc<str>,
    pub parameters: Vec<Parameter>,
    body: Vec<Piece>,
}

pub struct Parameter {
    pub name: String,
    pub default: Option<Vec<Char>>,
}

enum Piece {
    Text(Vec<Char>),
    Argument(usize),
    /// IRP, or with `by_character` IRPC.
    Loop {
        parameter: usize,
        by_character: bool,
        body: Vec<Piece>,
    },
}

#[derive(Default)]
struct Expansion {
    text: Vec<Char>,
    rounds: Vec<Round>,
}

/// The index of the first character from `start` on that is not `wanted`.
fn end_of(text: &[Char], start: usize, wanted: impl Fn(u8) -> bool) -> usize {
    start
        + text[start..]
            .iter()
            .take_while(|c| wanted(c.byte()))
            .count()
}

fn byte_at(text: &[Char], index: usize) -> Option<u8> {
    text.get(index).map(|c| c.byte())
}

/// Whether a comment has begun on the last line of `text`. Only a stretch is searched, to bound the work.
fn is_in_comment(text: &[Char]) -> bool {
    let line = text
        .iter()
        .rev()
        .take(200)
        .map(|c| c.byte())
        .take_while(|&byte| !is_line_end(byte));
    let line: Vec<u8> = line.collect();
    line.contains(&b';') && !line.contains(&b'"')
}

impl Assembler<'_> {
    /// `DEFINE NAME (PARAMETER,PARAMETER<DEFAULT>) <BODY>`.
    pub fn define_macro(&mut self) -> Parsed<()> {
        let name = self.name()?;
        let parameters = self.parameters()?;
        self.eat(b',');
        let text = self.angle_bracketed()?;
        self.charge(name.place, text.len() * (1 + parameters.len() / 16))?;
        let body = self.pieces(&text, &parameters)?;
        let definition = Macro {
            name: name.text.as_str().into(),
            parameters,
            body,
        };
        self.define_operator(&name, Operator::Macro(Rc::new(definition)));
        Ok(())
    }

    fn parameters(&mut self) -> Parsed<Vec<Parameter>> {
        let mut parameters = Vec::new();
        self.eat(b',');
        let parenthesized = self.white_space() == Some(b'(') && self.input.eat(b'(');
        while self.white_space().is_some_and(is_symbol_character) {
            let name = self.name()?.text;
            let has_default = parenthesized && self.blanks() == Some(b'<');
            let default = if has_default {
                Some(self.angle_bracketed()?)
            } else {
                None
            };
            parameters.push(Parameter { name, default });
            if !self.eat(b',') {
                break;
            }
        }
        if parenthesized {
            self.white_space();
            self.expect(b')')?;
        }
        Ok(parameters)
    }

    fn word_in(&self, text: &[Char], word: Range<usize>) -> String {
        self.significant(text[word].iter().map(|c| c.byte()))
    }

    /// Splits a body at its parameters. An apostrophe beside a parameter only marks where that ends.
    fn pieces(&mut self, text: &[Char], parameters: &[Parameter]) -> Parsed<Vec<Piece>> {
        let mut pieces = Vec::new();
        let mut copied = 0;
        let mut next = 0;
        while next < text.len() {
            let mut start = next;
            next = end_of(text, start, is_symbol_character);
            if next == start {
                let is_private_comment =
                    (byte_at(text, start), byte_at(text, start + 1)) == (Some(b';'), Some(b';'));
                next = if is_private_comment {
                    end_of(text, start, |byte| !is_line_end(byte))
                } else {
                    start + 1
                };
                continue;
            }
            let word = self.word_in(text, start..next);
            let piece = if let Some(index) = parameters.iter().position(|known| known.name == word)
            {
                start -= usize::from(start > copied && text[start - 1].byte() == b'\'');
                next += usize::from(byte_at(text, next) == Some(b'\''));
                Piece::Argument(index)
            } else if matches!(word.as_str(), "IRP" | "IRPC")
                && !is_in_comment(&text[..start])
                && let Some((parameter, body)) = self.loop_at(text, next, parameters)
            {
                next = body.end + 1;
                let body = self.nested(|this| this.pieces(&text[body], parameters))?;
                Piece::Loop {
                    parameter,
                    by_character: word == "IRPC",
                    body,
                }
            } else {
                continue;
            };
            pieces.extend([Piece::Text(text[copied..start].to_vec()), piece]);
            copied = next;
        }
        pieces.push(Piece::Text(text[copied..].to_vec()));
        Ok(pieces)
    }

    /// The parameter and the body of `PARAMETER,<BODY>`. Any other IRP belongs to an inner DEFINE.
    fn loop_at(
        &self,
        text: &[Char],
        start: usize,
        parameters: &[Parameter],
    ) -> Option<(usize, Range<usize>)> {
        let start = end_of(text, start, |byte| {
            is_blank(byte) || matches!(byte, b'(' | b'<')
        });
        let end = end_of(text, start, is_symbol_character);
        let word = self.word_in(text, start..end);
        let parameter = parameters.iter().position(|known| known.name == word)?;
        let open = end_of(text, end, |byte| {
            is_white(byte) || matches!(byte, b',' | b')' | b'>')
        });
        if byte_at(text, open)? != b'<' {
            return None;
        }
        let length = distance_to_close(text[open + 1..].iter().map(|c| c.byte()), b'<', b'>')?;
        Some((parameter, open + 1..open + 1 + length))
    }

    /// Whether an operand that names a macro may rather mean a label of that name further down, as
    /// in a macro CONS that calls the routine CONS. From the second pass on, the label is known.
    pub fn is_inside_own_expansion(&self, name: &Name) -> bool {
        self.pass == 1
            && self
                .input
                .calls_at(name.place)
                .any(|call| *call.name == name.text)
    }

    /// Reads the arguments of the macro whose name stood at `place`, and puts its text in their stead.
    pub fn call(&mut self, definition: &Macro, place: Place) -> Parsed<()> {
        if self
            .input
            .calls_at(place)
            .next()
            .is_some_and(|caller| caller.depth == limits::MACRO_DEPTH)
        {
            return self.give_up(
                place,
                format!(
                    "macro calls are nested more than {} deep",
                    limits::MACRO_DEPTH
                ),
            );
        }
        self.charge(place, 8 + definition.parameters.len())?;
        let arguments = self.nested(|this| this.arguments(definition, place))?;
        let mut arguments: Vec<_> = arguments.iter().map(Vec::as_slice).collect();
        let mut expansion = Expansion::default();
        self.expand(&definition.body, &mut arguments, &mut expansion, place)?;
        self.input.push_expansion(
            definition.name.clone(),
            place,
            expansion.text,
            expansion.rounds,
        );
        Ok(())
    }

    fn expand(
        &mut self,
        body: &[Piece],
        arguments: &mut [&[Char]],
        into: &mut Expansion,
        place: Place,
    ) -> Parsed<()> {
        for piece in body {
            let text = match piece {
                Piece::Text(text) => text,
                Piece::Argument(index) => arguments[*index],
                Piece::Loop {
                    parameter,
                    by_character,
                    body,
                } => {
                    let whole = arguments[*parameter];
                    self.charge(place, whole.len())?;
                    let parts = if *by_character {
                        whole.chunks(1).collect()
                    } else {
                        elements(whole)
                    };
                    // The loop ends the statement before it, and each round ends its last one.
                    let line_end = Char::new(b'\n', place.origin);
                    into.text.push(line_end);
                    let mut rounds = Vec::new();
                    for part in parts {
                        arguments[*parameter] = part;
                        let start = into.text.len();
                        self.charge(place, 4)?;
                        self.expand(body, arguments, into, place)?;
                        into.text.push(line_end);
                        rounds.push(start..into.text.len());
                    }
                    arguments[*parameter] = whole;
                    let loop_end = into.text.len();
                    into.rounds
                        .extend(rounds.into_iter().map(|text| Round { text, loop_end }));
                    continue;
                }
            };
            self.charge(place, text.len().max(1))?;
            into.text.extend(text);
        }
        Ok(())
    }
}
