//! Source text as people save it, turned into one plain form.

/// The character that MS-DOS and CP/M put at the end of a text file.
const CONTROL_Z: char = '\u{1a}';

/// Decodes a text file.
///
/// The bytes may be UTF-8, UTF-16 or UTF-32, with or without a byte-order mark; anything else is
/// taken as Latin-1. In the result every line ends in a single LF, trailing NULs and ^Z are gone,
/// and `←` and `↑` are `_` and `^`, which have their codes today. Any other non-ASCII character
/// stays, for the reader to pass over in a comment or to report.
pub fn decode(bytes: &[u8]) -> String {
    let raw = characters(bytes);
    let raw = raw.strip_prefix('\u{feff}').unwrap_or(&raw);
    let mut text = String::with_capacity(raw.len());
    let mut rest = without_padding(raw).chars().peekable();
    while let Some(character) = rest.next() {
        text.push(match character {
            '\r' => {
                // CR CR LF is what a second conversion to CR LF leaves behind.
                let mut ahead = rest.clone();
                ahead.next_if_eq(&'\r');
                if ahead.next_if_eq(&'\n').is_some() {
                    rest = ahead;
                }
                '\n'
            }
            '←' => '_',
            '↑' => '^',
            other => other,
        });
    }
    text
}

/// Names a character for a message: `'é' (U+00E9)`.
pub fn describe(character: char) -> String {
    let code = u32::from(character);
    if character.is_control() {
        format!("U+{code:04X}")
    } else {
        format!("'{character}' (U+{code:04X})")
    }
}

/// Drops the NULs that fill a last word or block, and a ^Z that only white space follows.
fn without_padding(text: &str) -> &str {
    let padding = ['\0', CONTROL_Z];
    let content = text.trim_end_matches(|c: char| padding.contains(&c) || c.is_ascii_whitespace());
    match text[content.len()..].find(padding) {
        Some(offset) => &text[..content.len() + offset],
        None => text,
    }
}

fn characters(bytes: &[u8]) -> String {
    match bytes {
        [0xff, 0xfe, 0, 0, ..] | [1..=0x7f, 0, 0, 0, 1..=0x7f, 0, 0, 0, ..] => {
            utf32(bytes, u32::from_le_bytes)
        }
        [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, 1..=0x7f, 0, 0, 0, 1..=0x7f, ..] => {
            utf32(bytes, u32::from_be_bytes)
        }
        [0xff, 0xfe, ..] | [1..=0x7f, 0, 1..=0x7f, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, 1..=0x7f, 0, 1..=0x7f, ..] => utf16(bytes, u16::from_be_bytes),
        _ => utf8_or_latin1(bytes),
    }
}

fn utf8_or_latin1(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(|&byte| char::from(byte)));
    }
    text
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let (units, rest) = bytes.as_chunks();
    char::decode_utf16(units.iter().copied().map(unit))
        .map(|character| character.unwrap_or(char::REPLACEMENT_CHARACTER))
        .chain(cut_short(rest))
        .collect()
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> String {
    let (units, rest) = bytes.as_chunks();
    units
        .iter()
        .map(|&bytes| char::from_u32(unit(bytes)).unwrap_or(char::REPLACEMENT_CHARACTER))
        .chain(cut_short(rest))
        .collect()
}

/// Stands in for a last character that lacks some of its bytes, unless they are only padding.
fn cut_short(rest: &[u8]) -> Option<char> {
    let padding = rest
        .iter()
        .all(|&byte| byte == 0 || char::from(byte) == CONTROL_Z);
    (!padding).then_some(char::REPLACEMENT_CHARACTER)
}

#[cfg(test)]
mod tests {
    use super::*;

    const PLAIN: &str = "A_B\n\n\t^C é\n";

    #[test]
    fn line_ends_become_line_feeds() {
        for end in ["\n", "\r\n", "\r", "\r\r\n"] {
            assert_eq!(decode(PLAIN.replace('\n', end).as_bytes()), PLAIN);
        }
    }

    #[test]
    fn every_encoding_gives_the_same_text() {
        for mark in ["", "\u{feff}"] {
            let text = format!("{mark}{PLAIN}");
            let wide = || text.chars().map(u32::from);
            let encodings: [Vec<u8>; 5] = [
                text.bytes().collect(),
                text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
                text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
                wide().flat_map(u32::to_le_bytes).collect(),
                wide().flat_map(u32::to_be_bytes).collect(),
            ];
            for bytes in encodings {
                assert_eq!(decode(&bytes), PLAIN);
            }
        }
        assert_eq!(decode(b"A_B\n\n\t^C \xe9\n"), PLAIN);
    }

    #[test]
    fn arrows_are_underscore_and_caret() {
        assert_eq!(decode("A←B\n\n\t↑C é\n".as_bytes()), PLAIN);
    }

    #[test]
    fn only_trailing_padding_goes() {
        for padding in ["\0\0\0", "\u{1a}", "\u{1a}\r\n", "\u{1a}\0\0"] {
            assert_eq!(decode(format!("{PLAIN}{padding}").as_bytes()), PLAIN);
        }
        assert_eq!(decode(b"AB\x1aC\0D"), "AB\u{1a}C\0D");
    }

    #[test]
    fn a_character_cut_in_half_is_not_dropped() {
        assert_eq!(decode(b"\xff\xfeA\0B"), "A\u{fffd}");
    }
}
