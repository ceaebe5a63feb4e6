//! Host characters in a 7-bit guest.
//!
//! A character beyond ASCII travels as `U+` and its hexadecimal code between two control-^
//! characters, and becomes itself again on the way out. So nothing is lost, and a reader that meets
//! one can name it.

/// Control-^, which opens and closes the stand-in for a character.
pub(crate) const MARK: u8 = 0o36;
/// The length of a stand-in with six digits.
const LONGEST: usize = 10;

pub(crate) fn to_guest(text: &str) -> Vec<u8> {
    let mut bytes = Vec::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '←' => bytes.push(b'_'),
            '↑' => bytes.push(b'^'),
            '\0'..='\x7f' => bytes.push(character as u8),
            _ => {
                bytes.push(MARK);
                bytes.extend(format!("U+{:04X}", u32::from(character)).bytes());
                bytes.push(MARK);
            }
        }
    }
    bytes
}

pub(crate) fn to_host(mut bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    while let Some(&first) = bytes.first() {
        let (character, length) = match stand_in(bytes) {
            StandIn::Whole(character, length) => (character, length),
            StandIn::Begun | StandIn::None => (char::from(first), 1),
        };
        text.push(character);
        bytes = &bytes[length..];
    }
    text
}

/// Where the character begins whose last byte is `last`, which followed `before`.
pub(crate) fn last_start(before: &[u8], last: u8) -> usize {
    let opening = (before.len().saturating_sub(LONGEST)..before.len())
        .rfind(|&index| before[index] == MARK && last == MARK);
    let is_whole = |&start: &usize| {
        matches!(
            stand_in(&[&before[start..], &[last]].concat()),
            StandIn::Whole(..)
        )
    };
    opening.filter(is_whole).unwrap_or(before.len())
}

/// What some guest text begins with.
pub(crate) enum StandIn {
    /// A character, and the number of bytes that stand for it.
    Whole(char, usize),
    /// More bytes may make one.
    Begun,
    None,
}

pub(crate) fn stand_in(bytes: &[u8]) -> StandIn {
    for (index, &byte) in bytes.iter().take(LONGEST).enumerate() {
        match (index, byte) {
            (0, MARK) | (1, b'U') | (2, b'+') | (3..=8, b'0'..=b'9' | b'A'..=b'F') => {}
            (7.., MARK) => {
                let digits = String::from_utf8_lossy(&bytes[3..index]);
                let character = u32::from_str_radix(&digits, 16)
                    .ok()
                    .and_then(char::from_u32);
                return match character {
                    Some(character) if !character.is_ascii() => {
                        StandIn::Whole(character, index + 1)
                    }
                    _ => StandIn::None,
                };
            }
            _ => return StandIn::None,
        }
    }
    StandIn::Begun
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn characters_beyond_ascii_come_back_unchanged() {
        assert_eq!(to_guest("é←"), b"\x1eU+00E9\x1e_");
        assert_eq!(to_host(&to_guest("naïve λ 🙂 \x1eU+")), "naïve λ 🙂 \x1eU+");
    }

    #[test]
    fn a_stand_in_cannot_spell_ascii() {
        assert_eq!(to_host(b"\x1eU+002F\x1e"), "\x1eU+002F\x1e");
    }
}
