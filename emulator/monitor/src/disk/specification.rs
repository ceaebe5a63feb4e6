//! The syntax of `DEVICE:<DIRECTORY>NAME.TYPE.GENERATION;ATTRIBUTES`, with its wildcards.

use super::name::MAX_GENERATION;
use crate::characters::MARK;
use crate::error::Code;

const CONTROL_F: u8 = 0o6;
/// Makes the next character part of a field, whatever it is.
pub(crate) const CONTROL_V: u8 = 0o26;
pub(crate) const ESCAPE: u8 = 0o33;
/// TOPS-20 allows 39 characters; hosts allow more.
const MAX_FIELD: usize = 255;

/// Whether GTJFN stops reading at `byte`. The plus sign in the stand-in for a character does not stop it.
pub(crate) fn is_terminator(before: &[u8], byte: u8) -> bool {
    let in_stand_in = byte == b'+' && before.ends_with(&[MARK, b'U']);
    !in_stand_in && b"\0\t\n\x0c\r\x1a\x1b !\"#&'()+,/=@".contains(&byte)
}

/// A field as JFNS prints it, so that GTJFN reads it back.
pub(crate) fn quoted(field: &str) -> String {
    let mut text = String::new();
    for character in field.chars() {
        if is_terminator(text.as_bytes(), character as u8)
            || "\x06\x16.;:<>[]*%?".contains(character)
        {
            text.push(char::from(CONTROL_V));
        }
        text.push(character);
    }
    text
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Token {
    Literal(u8),
    /// `*`
    Any,
    /// `%`
    One,
    /// Punctuation, before the text is cut into fields.
    Mark(u8),
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Field {
    tokens: Vec<Token>,
    /// Recognition was asked for: the field is the beginning of a name.
    pub partial: bool,
}

impl Field {
    fn new(tokens: &[Token]) -> Result<Field, Code> {
        let partial = tokens.last() == Some(&Token::Mark(CONTROL_F));
        let literal = |token: &Token| match *token {
            Token::Mark(b'.') => Ok(Token::Literal(b'.')),
            Token::Mark(b':') => Err(Code::GJFX6),
            Token::Mark(b'<') => Err(Code::GJFX7),
            Token::Mark(b'>') => Err(Code::GJFX8),
            Token::Mark(b'?') => Err(Code::GJFX34),
            Token::Mark(_) => Err(Code::GJFX4),
            other => Ok(other),
        };
        let tokens: Vec<_> = tokens[..tokens.len() - usize::from(partial)]
            .iter()
            .map(literal)
            .collect::<Result<_, _>>()?;
        if tokens.len() > MAX_FIELD {
            Err(Code::GJFX5)
        } else {
            Ok(Field { tokens, partial })
        }
    }

    /// A field that stands alone, such as one of GTJFN's defaults.
    pub fn parse(text: &[u8]) -> Result<Field, Code> {
        Field::new(&tokens(text))
    }

    pub fn is_wild(&self) -> bool {
        self.tokens
            .iter()
            .any(|token| !matches!(token, Token::Literal(_)))
    }

    pub fn is_empty(&self) -> bool {
        self.tokens.is_empty()
    }

    pub fn text(&self) -> String {
        let character = |token: &Token| match *token {
            Token::Literal(byte) | Token::Mark(byte) => char::from(byte),
            Token::Any => '*',
            Token::One => '%',
        };
        self.tokens.iter().map(character).collect()
    }

    pub fn matches(&self, text: &str) -> bool {
        let text = text.as_bytes();
        let (mut token, mut at) = (0, 0);
        let mut last_star = None;
        while at < text.len() {
            match self.tokens.get(token) {
                None if self.partial => return true,
                Some(Token::Any) => {
                    token += 1;
                    last_star = Some((token, at));
                }
                Some(&wanted) if wanted == Token::One || wanted == Token::Literal(text[at]) => {
                    (token, at) = (token + 1, at + 1)
                }
                _ => {
                    let Some((after_star, from)) = last_star else {
                        return false;
                    };
                    (token, at) = (after_star, from + 1);
                    last_star = Some((token, at));
                }
            }
        }
        self.tokens[token..]
            .iter()
            .all(|&token| token == Token::Any)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Generation {
    Number(u32),
    Newest,
    Next,
    Oldest,
    All,
}

impl Generation {
    pub fn from_number(number: i32) -> Result<Generation, Code> {
        match number {
            0 => Ok(Generation::Newest),
            -1 => Ok(Generation::Next),
            -2 => Ok(Generation::Oldest),
            -3 => Ok(Generation::All),
            _ if (1..=MAX_GENERATION as i32).contains(&number) => {
                Ok(Generation::Number(number as u32))
            }
            _ => Err(Code::GJFX20),
        }
    }

    /// `None` if the text is not a generation at all.
    fn parse(tokens: &[Token]) -> Option<Result<Generation, Code>> {
        let text = Field::new(tokens).ok()?.text();
        let digits = text.strip_prefix('-').unwrap_or(&text);
        let numeric = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
        match tokens {
            [Token::Any] => Some(Ok(Generation::All)),
            _ => numeric.then(|| {
                text.parse()
                    .map_err(|_| Code::GJFX20)
                    .and_then(Generation::from_number)
            }),
        }
    }
}

/// The fields that were given.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Specification {
    pub device: Option<Field>,
    pub directory: Option<Field>,
    pub name: Option<Field>,
    pub kind: Option<Field>,
    pub generation: Option<Generation>,
    pub temporary: bool,
}

fn tokens(text: &[u8]) -> Vec<Token> {
    let mut bytes = text.iter().map(|byte| (byte & 0o177).to_ascii_uppercase());
    std::iter::from_fn(|| {
        Some(match bytes.next()? {
            CONTROL_V => Token::Literal(bytes.next()?),
            b'*' => Token::Any,
            b'%' => Token::One,
            b'[' => Token::Mark(b'<'),
            b']' => Token::Mark(b'>'),
            ESCAPE => Token::Mark(CONTROL_F),
            mark @ (b'.' | b';' | b':' | b'<' | b'>' | b'?' | CONTROL_F) => Token::Mark(mark),
            other => Token::Literal(other),
        })
    })
    .collect()
}

fn split_at_mark(tokens: &[Token], index: Option<usize>) -> Option<(&[Token], &[Token])> {
    index.map(|index| (&tokens[..index], &tokens[index + 1..]))
}

fn split_first(tokens: &[Token], mark: u8) -> Option<(&[Token], &[Token])> {
    split_at_mark(
        tokens,
        tokens.iter().position(|&token| token == Token::Mark(mark)),
    )
}

fn split_last(tokens: &[Token], mark: u8) -> Option<(&[Token], &[Token])> {
    split_at_mark(
        tokens,
        tokens.iter().rposition(|&token| token == Token::Mark(mark)),
    )
}

impl Specification {
    /// As on the host, a name may have dots in it: the last one before the generation starts the type.
    pub fn parse(text: &[u8]) -> Result<Specification, Code> {
        let tokens = tokens(text);
        let mut result = Specification::default();
        let mut parts = tokens.split(|&token| token == Token::Mark(b';'));
        let mut rest = parts.next().unwrap_or_default();
        if let Some((device, after)) = split_first(rest, b':') {
            result.device = Some(
                Field::new(device)
                    .ok()
                    .filter(|field| !field.is_empty())
                    .ok_or(Code::GJFX6)?,
            );
            rest = after;
        }
        if let [Token::Mark(b'<'), inside @ ..] = rest {
            let (directory, after) = split_first(inside, b'>').ok_or(Code::GJFX7)?;
            result.directory = Some(Field::new(directory)?);
            rest = after;
        }
        if let Some((before, last)) =
            split_last(rest, b'.').filter(|(before, _)| before.contains(&Token::Mark(b'.')))
        {
            result.generation = Generation::parse(last).transpose()?;
            if result.generation.is_some() || last.is_empty() {
                rest = before;
            }
        }
        if let Some((name, kind)) = split_last(rest, b'.') {
            result.kind = Some(Field::new(kind)?);
            rest = name;
        }
        result.name = Some(Field::new(rest)?).filter(|name| !name.is_empty());
        parts.try_for_each(|attribute| result.add_attribute(attribute))?;
        Ok(result)
    }

    /// TENEX writes the generation as an attribute, and has `;S` for a scratch file.
    fn add_attribute(&mut self, attribute: &[Token]) -> Result<(), Code> {
        match (attribute, Generation::parse(attribute)) {
            (_, Some(_)) if self.generation.is_some() => return Err(Code::GJFX11),
            (_, Some(generation)) => self.generation = Some(generation?),
            ([Token::Literal(b'T' | b'S')], _) => self.temporary = true,
            ([] | [Token::Literal(b'P' | b'A'), ..], _) => {}
            ([Token::Literal(b'0'..=b'9'), ..], _) => return Err(Code::GJFX10),
            _ => return Err(Code::GJFX40),
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn fields(text: &str) -> Result<String, Code> {
        let parsed = Specification::parse(text.as_bytes())?;
        let texts = [parsed.device, parsed.directory, parsed.name, parsed.kind]
            .map(|field| field.map_or("-".into(), |field| field.text()));
        Ok(format!("{} {:?}", texts.join("|"), parsed.generation))
    }

    #[test]
    fn fields_are_found() {
        for (text, expected) in [
            ("ps:<a.b>foo.lsp.3", "PS|A.B|FOO|LSP Some(Number(3))"),
            ("FOO.;3;P777700", "-|-|FOO| Some(Number(3))"),
            ("FOO.3", "-|-|FOO|3 None"),
            ("FOO..-1", "-|-|FOO| Some(Next)"),
            ("a.b.c", "-|-|A.B|C None"),
            ("A\x16.B", "-|-|A.B|- None"),
            ("*.*.*", "-|-|*|* Some(All)"),
            ("TTY:", "TTY|-|-|- None"),
        ] {
            assert_eq!(fields(text).as_deref(), Ok(expected));
        }
    }

    #[test]
    fn bad_syntax_has_its_own_codes() {
        for (text, code) in [
            ("A>B", Code::GJFX8),
            ("A<B>", Code::GJFX7),
            ("A:B:C", Code::GJFX6),
            ("A.B.1;2", Code::GJFX11),
            ("A;Q", Code::GJFX40),
        ] {
            assert_eq!(fields(text), Err(code), "{text}");
        }
    }

    #[test]
    fn wildcards_and_recognition() {
        for (pattern, text, expected) in [
            ("*", "", true),
            ("A*B%", "AXBYBZ", true),
            ("A*B", "ABC", false),
            ("AB\x1b", "ABC", true),
            ("\x16*", "A", false),
        ] {
            assert_eq!(
                Field::parse(pattern.as_bytes()).unwrap().matches(text),
                expected,
                "{pattern}"
            );
        }
    }
}
