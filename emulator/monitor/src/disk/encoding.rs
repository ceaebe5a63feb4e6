//! How a file's words lie in a host file.
//!
//! Text is ordinary host text. Anything else is packed five bytes to a word. Where that would lose
//! the byte size or the length, a trailer of two more words keeps them.

use lisp10_isa::save::{Directory, WordFormat};
use lisp10_isa::{Word, text};

use crate::characters::{to_guest, to_host};

/// SIXBIT /%SIZE%/, which begins the trailer. Its second word has the byte size in bits 0-5 and the length.
const TRAILER_MARK: Word = Word::new(0o056351_724505);
const CONTROL_Z: u8 = 0o32;
const PACKING: WordFormat = WordFormat::AnsiAscii;

/// A whole file, apart from any opening of it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Contents {
    pub words: Vec<Word>,
    pub byte_size: u32,
    /// In bytes of that size.
    pub length: u64,
}

impl Contents {
    pub fn of_words(words: Vec<Word>) -> Self {
        Self {
            length: words.len() as u64,
            byte_size: 36,
            words,
        }
    }

    fn of_packed(bytes: &[u8], length: usize) -> Self {
        Self {
            words: PACKING.decode(bytes),
            byte_size: 7,
            length: length as u64,
        }
    }

    fn of_characters(characters: &[u8]) -> Self {
        Self::of_packed(characters, characters.len())
    }

    /// UTF-8 text, with its line ends as they are.
    pub fn of_verbatim_text(bytes: &[u8]) -> Self {
        Self::of_characters(&to_guest(&String::from_utf8_lossy(bytes)))
    }

    /// The characters of a 7-bit file that holds nothing besides them.
    fn characters(&self) -> Option<Vec<u8>> {
        let mut bytes = (self.byte_size == 7).then(|| PACKING.encode(&self.words))?;
        let beyond = bytes.split_off(bytes.len().min(self.length as usize));
        (bytes.is_ascii() && beyond.iter().all(|&byte| byte == 0)).then_some(bytes)
    }

    /// Whether this is text that any editor shows.
    pub fn is_plain_text(&self) -> bool {
        let shows = |c: char| !c.is_control() || c.is_ascii_whitespace();
        self.characters()
            .is_some_and(|characters| to_host(&characters).chars().all(shows))
    }

    /// Reads a host file. `format` is for save files whose content leaves a doubt.
    pub fn decode(bytes: &[u8], format: Option<WordFormat>) -> Self {
        if let Some(contents) = with_trailer(bytes) {
            return contents;
        }
        if let Some(contents) = as_text(bytes) {
            return contents;
        }
        let stated = format
            .map(|format| format.decode(bytes))
            .filter(|words| Directory::parse(words).is_ok());
        if let Some(words) = stated.or_else(|| Some(WordFormat::detect(bytes)?.decode(bytes))) {
            return Self::of_words(words);
        }
        let padding = bytes
            .iter()
            .rev()
            .take(4)
            .take_while(|&&byte| byte == 0)
            .count();
        Self::of_packed(bytes, bytes.len() - padding)
    }

    /// The host file that [`Contents::decode`] reads back as this. The exception is plain text with
    /// a bare LF or CR for every line end, which stays as it is, and reads back with CR LF.
    pub fn encode(&self, keep_crlf: bool) -> Vec<u8> {
        let reads_back = |bytes: &[u8]| Self::decode(bytes, None) == *self;
        if let Some(characters) = self.characters() {
            let verbatim = to_host(&characters);
            let converted = verbatim.replace("\r\n", "\n");
            if !keep_crlf && reads_back(converted.as_bytes()) {
                return converted.into_bytes();
            }
            if self.is_plain_text() || reads_back(verbatim.as_bytes()) {
                return verbatim.into_bytes();
            }
        }
        let mut bytes = PACKING.encode(&self.words);
        let is_program = self.byte_size == 36
            && WordFormat::detect(&bytes) == Some(PACKING)
            && as_text(&bytes).is_none();
        if !bytes.is_empty() && !is_program && !reads_back(&bytes) {
            let size = Word::new(self.length).with_field(0, 5, self.byte_size.into());
            bytes.extend(PACKING.encode(&[TRAILER_MARK, size]));
        }
        bytes
    }
}

fn with_trailer(bytes: &[u8]) -> Option<Contents> {
    let (body, trailer) = bytes.split_last_chunk::<10>()?;
    let [TRAILER_MARK, size] = PACKING.decode(trailer)[..] else {
        return None;
    };
    let (byte_size, length) = (size.field(0, 5), size.field(6, 35));
    let sound = body.len() % 5 == 0
        && (1..=36).contains(&byte_size)
        && length <= body.len() as u64 / 5 * (36 / byte_size);
    sound.then(|| Contents {
        words: PACKING.decode(body),
        byte_size: byte_size as u32,
        length,
    })
}

/// `None` for packed words, which have NULs or control characters where text has not.
fn as_text(bytes: &[u8]) -> Option<Contents> {
    let is_wide = matches!(bytes, [0xff, 0xfe, ..] | [0xfe, 0xff, ..])
        || bytes.iter().take(4).any(|&byte| byte == 0);
    let is_padding = |byte: &u8| matches!(*byte, 0 | CONTROL_Z) || byte.is_ascii_whitespace();
    let tail = bytes
        .iter()
        .rposition(|byte| !is_padding(byte))
        .map_or(0, |last| last + 1);
    let has_nuls = bytes[..tail].contains(&0);
    if has_nuls && !is_wide {
        return None;
    }
    let is_odd =
        |c: char| c.is_ascii_control() && !c.is_ascii_whitespace() && !"\x06\x1b".contains(c);
    // A sample spares the decoding of a whole image.
    if has_nuls && text::decode(&bytes[..bytes.len().min(256)]).contains(is_odd) {
        return None;
    }
    let decoded = text::decode(bytes);
    let is_utf8 = str::from_utf8(bytes).is_ok();
    if decoded.contains('\0') || !is_utf8 && !is_wide && decoded.contains(is_odd) {
        return None;
    }
    // The guest's own files may have a bare CR or LF among their CR LFs, and count on its position.
    if !has_nuls && has_crlf(bytes) && is_utf8 {
        let end = (tail..bytes.len()).find(|&index| matches!(bytes[index], 0 | CONTROL_Z));
        let exact = &bytes[..end.unwrap_or(bytes.len())];
        return Some(Contents::of_verbatim_text(
            exact.strip_prefix("\u{feff}".as_bytes()).unwrap_or(exact),
        ));
    }
    Some(Contents::of_characters(&to_guest(
        &decoded.replace('\n', "\r\n"),
    )))
}

pub(crate) fn has_crlf(bytes: &[u8]) -> bool {
    bytes.windows(2).any(|pair| pair == b"\r\n")
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    #[test]
    fn text_reads_alike_however_it_was_saved() {
        let expected = Contents::of_characters(b"(A_B)\r\n\tC\r\n");
        let utf16 = |unit: fn(u16) -> [u8; 2], text: &str| {
            text.encode_utf16().flat_map(unit).collect::<Vec<_>>()
        };
        for saved in [
            b"(A_B)\n\tC\n".to_vec(),
            b"(A_B)\r\n\tC\r\n".to_vec(),
            b"(A_B)\r\tC\r".to_vec(),
            b"(A_B)\n\tC\n\0\0\0\0\0\0\0".to_vec(),
            b"(A_B)\r\n\tC\r\n\x1a".to_vec(),
            "\u{feff}(A←B)\r\n\tC\r\n".into(),
            utf16(u16::to_le_bytes, "\u{feff}(A←B)\r\n\tC\r\n"),
            utf16(u16::to_be_bytes, "\u{feff}(A_B)\n\tC\n"),
            utf16(u16::to_le_bytes, "(A_B)\n\tC\n"),
        ] {
            assert_eq!(Contents::decode(&saved, None), expected, "{saved:?}");
        }
        assert_eq!(expected.encode(false), b"(A_B)\n\tC\n");
        assert_eq!(expected.encode(true), b"(A_B)\r\n\tC\r\n");
    }

    #[test]
    fn other_characters_are_kept() {
        assert_eq!(
            Contents::decode("é\n".as_bytes(), None).encode(false),
            "é\n".as_bytes()
        );
        assert_eq!(
            Contents::decode(b"caf\xe9\n", None).encode(false),
            "café\n".as_bytes()
        );
    }

    #[test]
    fn a_bare_line_feed_keeps_its_place() {
        let contents = Contents::of_characters(b"A\nB\r\n");
        assert_eq!(Contents::decode(&contents.encode(false), None), contents);
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: proptest::test_runner::RngSeed::Fixed(10), failure_persistence: None, ..ProptestConfig::default() })]

        #[test]
        fn words_come_back_with_their_byte_size(bits in prop::collection::vec(0..1u64 << 36, 1..20), byte_size in 1..=36u32) {
            let words: Vec<Word> = bits.into_iter().map(Word::new).collect();
            let contents = Contents { length: words.len() as u64 * u64::from(36 / byte_size), words, byte_size };
            prop_assert_eq!(Contents::decode(&contents.encode(false), None), contents);
        }

        #[test]
        fn characters_come_back(characters in "[\\x00\\x1a\\x06\r\nA ]{0,12}\r\n[\\x00\\x1aA]{0,3}") {
            let contents = Contents::of_characters(characters.as_bytes());
            prop_assert_eq!(Contents::decode(&contents.encode(false), None), contents);
        }
    }
}
