//! The header that Interlisp-10 keeps in the unused words after a TENEX directory.
//!
//! This is here only because version 0.1 gave it out. lisp10 itself asks `lisp10-archive`.

use std::ops::Range;

use super::{SaveError, symbols};
use crate::Word;

/// SIXBIT /MAKSYS/ and /SYSOUT/.
const MAKSYS: u64 = 0o554153_637163;
const SYSOUT: u64 = 0o637163_576564;

const TAG: usize = 3;
const DATE: usize = 4;
const PARENT: Range<usize> = 5..0o43;
const FIRST_DATA_PAGE: usize = 0o43;
const RUNS: Range<usize> = 0o44..0o1000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sysout {
    /// A MAKESYS holds every page. A SYSOUT holds only those that differ from its parent's.
    pub is_makesys: bool,
    /// When the system was made, in the monitor's `days,,fraction` form.
    pub date: Word,
    /// The file that this one needs: the MAKESYS, or for a MAKESYS the bootstrap.
    pub parent: String,
    /// The pages that the file holds, in order. Those from 1000 up are the swapper's.
    pub runs: Vec<Range<u32>>,
}

impl Sysout {
    pub(super) fn parse(words: &[Word]) -> Result<Option<Self>, SaveError> {
        let (Some(header), Some(MAKSYS | SYSOUT)) =
            (words.get(..RUNS.end), words.get(TAG).map(|tag| tag.bits()))
        else {
            return Ok(None);
        };
        let runs: Vec<_> = header[RUNS]
            .iter()
            .take_while(|run| !run.is_zero())
            .map(|run| run.right()..run.right() + run.left())
            .collect();
        let pages: usize = runs.iter().map(|run| run.len()).sum();
        SaveError::require_pages(words, header[FIRST_DATA_PAGE].right() as usize + pages)?;
        Ok(Some(Self {
            is_makesys: header[TAG].bits() == MAKSYS,
            date: header[DATE],
            parent: symbols::characters(&header[PARENT])
                .take_while(|&c| c != '\0')
                .collect(),
            runs,
        }))
    }
}
