//! Files that people take for a PDP-10 program, named for what they are.

use lisp10_isa::save::{Kind, SaveError, SaveFile, WordFormat};

/// The key in the interface page of an Interlisp-D or Medley sysout, and its place in the file.
const D_MACHINE_KEY: u16 = 0x15e3;
const D_MACHINE_KEY_AT: usize = 512 + 30;

const RETURNS_ADDED: &str = "one that was copied as text: line-end conversion has put a CR before every LF. Copy it again as binary";
const PAIRS_LOST: &str = "one that was copied as text: line-end conversion has made each CR LF an LF. Copy it again as binary";
const ONE_BYTE_LOST: &str = "one that was copied as text: line-end conversion has left only its CRs or only its LFs. Copy it again as binary";

/// [`SaveFile::read`], with a closer look at a file that it refuses.
pub fn read_save_file(bytes: &[u8], format: Option<WordFormat>) -> Result<SaveFile, SaveError> {
    let file = SaveFile::read(bytes, format);
    // A conversion of one byte for another leaves a file that looks whole.
    let is_whole_and_sharable = file
        .as_ref()
        .is_ok_and(|file| file.directory.kind != Kind::Sav);
    if is_whole_and_sharable && lacks_a_line_end_byte(bytes) {
        return Err(SaveError::Foreign(ONE_BYTE_LOST));
    }
    file.map_err(|error| match error {
        _ if is_interlisp_d(bytes) => SaveError::Foreign(
            "an Interlisp-D sysout, which is for Xerox's D-machines; Medley runs those",
        ),
        _ if crate::Tape::read(bytes).is_some() => {
            SaveError::Foreign("a DUMPER tape; `lisp10 extract TAPE DIR` takes its files out")
        }
        SaveError::Foreign(_) | SaveError::Empty => error,
        _ => line_end_damage(bytes).map_or(error, SaveError::Foreign),
    })
}

fn is_interlisp_d(bytes: &[u8]) -> bool {
    let at = |offset| bytes.get(offset..offset + 2);
    // Some copies have the bytes of each 32-bit word in the other order.
    at(D_MACHINE_KEY_AT) == Some(&D_MACHINE_KEY.to_be_bytes())
        || at(D_MACHINE_KEY_AT - 2) == Some(&D_MACHINE_KEY.to_le_bytes())
}

fn count(bytes: &[u8], byte: u8) -> usize {
    bytes.iter().filter(|&&other| other == byte).count()
}

/// Machine code has every small byte all over it. If those next to CR and LF are common, neither can be absent.
fn lacks_a_line_end_byte(bytes: &[u8]) -> bool {
    const COMMON: usize = 50;
    let is_absent = |byte| !bytes.contains(&byte);
    (is_absent(b'\r') || is_absent(b'\n'))
        && b"\x09\x0b\x0c\x0e\r\n"
            .iter()
            .filter(|&&byte| count(bytes, byte) >= COMMON)
            .count()
            == 5
}

/// Why a sharable file that cannot be read has not the length that it should.
fn line_end_damage(bytes: &[u8]) -> Option<&'static str> {
    let is_sharable = |format: WordFormat| {
        let first = format.decode(&bytes[..bytes.len().min(8)]);
        first
            .first()
            .is_some_and(|word| matches!(word.left(), 0o1776 | 0o1000))
    };
    // Bytes were added or lost, and not just the end, if the rest of the file is out of step.
    let is_in_step = bytes
        .chunks(5)
        .all(|word| word.iter().take(4).all(u8::is_ascii));
    let pairs = bytes.windows(2).filter(|pair| pair == b"\r\n").count();
    match (count(bytes, b'\r'), count(bytes, b'\n')) {
        _ if is_in_step || !WordFormat::ALL.into_iter().any(is_sharable) => None,
        (_, feeds @ 1..) if feeds == pairs => Some(RETURNS_ADDED),
        _ if lacks_a_line_end_byte(bytes) => Some(ONE_BYTE_LOST),
        (1.., 1..) if pairs == 0 && is_sharable(WordFormat::AnsiAscii) => Some(PAIRS_LOST),
        _ => None,
    }
}
