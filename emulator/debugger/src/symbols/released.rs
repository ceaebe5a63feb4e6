//! The symbols of a program that carries only a stamp: this release's kernel, or that of an earlier one.

use lisp10_asm::{Diagnostics, Options, Program, Source};
use lisp10_isa::Word;
use lisp10_isa::save::{JBVER, SaveFile};

use super::Symbols;
use crate::memory::Memory;

/// For each released kernel, what the example `record_release` prints: its stamp, and a line for each symbol.
/// That is `NAME=VALUE` in octal, with `==` for one that is not shown for its value.
const RELEASES: [&str; 1] = [include_str!("../../releases/0.1.0.txt")];

fn octal(text: &str) -> Option<Word> {
    u64::from_str_radix(text, 8).ok().map(Word::new)
}

/// The assembly of the kernel's sources, if the file bears that kernel's stamp.
pub fn kernel_behind(
    file: &SaveFile,
    kernel_stamp: Word,
    kernel_sources: impl FnOnce() -> Vec<Source>,
) -> Result<Option<Program>, Diagnostics> {
    let is_stamped = file.core().get(JBVER) == kernel_stamp && !kernel_stamp.is_zero();
    is_stamped
        .then(|| lisp10_asm::assemble(&kernel_sources(), &Options::default()))
        .transpose()
}

impl Symbols {
    /// Those of the released kernel whose stamp the program bears, unless these come with their source.
    /// A Lisp's own table, if it had one, has been overwritten by its heap or its swapping buffer.
    pub(crate) fn or_released(self, memory: &dyn Memory) -> Self {
        let mut tables = RELEASES.iter().filter_map(|text| text.split_once('\n'));
        let table = tables.find(|(stamp, _)| octal(stamp.trim()) == Some(memory.word(JBVER)));
        let Some((_, table)) = table.filter(|_| self.files.is_empty()) else {
            return self;
        };
        let mut symbols = Self::default();
        for (name, value) in table.lines().filter_map(|line| line.split_once('=')) {
            let hidden = value.strip_prefix('=');
            if let Some(value) = octal(hidden.unwrap_or(value)) {
                symbols.add(name, value, hidden.is_none());
            }
        }
        symbols
    }
}
