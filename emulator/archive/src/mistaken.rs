//! Files that people take for a PDP-10 program, named for what they are.

use lisp10_isa::save::{SaveError, SaveFile, WordFormat};

/// The key in the interface page of an Interlisp-D or Medley sysout, and its place in the file.
const D_MACHINE_KEY: u16 = 0x15e3;
const D_MACHINE_KEY_AT: usize = 512 + 30;

/// [`SaveFile::read`], with a closer look at a file that it refuses.
pub fn read_save_file(bytes: &[u8], format: Option<WordFormat>) -> Result<SaveFile, SaveError> {
    SaveFile::read(bytes, format).map_err(|error| match error {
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

/// Machine code has the bytes CR and LF all over it, and mostly apart. A conversion leaves one kind of line end.
fn line_end_damage(bytes: &[u8]) -> Option<&'static str> {
    const CONVINCING: usize = 8;
    let count = |byte| bytes.iter().filter(|&&other| other == byte).count();
    let (returns, feeds) = (count(b'\r'), count(b'\n'));
    let pairs = bytes.windows(2).filter(|pair| pair == b"\r\n").count();
    let begins_well = WordFormat::ALL.into_iter().any(|format| {
        let first = format.decode(&bytes[..bytes.len().min(8)]);
        first
            .first()
            .is_some_and(|word| matches!(word.left(), 0o1776 | 0o1000))
    });
    match (returns, feeds) {
        _ if !begins_well || returns + feeds < CONVINCING => None,
        _ if feeds > 0 && feeds == pairs => Some(
            "one that was copied as text: line-end conversion has put a CR before every LF. Copy it again as binary",
        ),
        (0, _) | (_, 0) => Some(
            "one that was copied as text: line-end conversion has left only its CRs or only its LFs. Copy it again as binary",
        ),
        _ if pairs == 0 && !bytes.len().is_multiple_of(512) => Some(
            "one that was copied as text or cut short: line-end conversion would explain why it has no CR LF left. Copy it again as binary",
        ),
        _ => None,
    }
}
