//! A program as the contents of a save file.

use lisp10_isa::save::{self, Core, EntryVector, JBVER, SaveError};

use crate::{Program, SymbolKind};

impl Program {
    /// The words, and a stamp in .JBVER unless the program has put a word there itself.
    pub fn core(&self) -> Core {
        let mut core = Core::default();
        self.words
            .iter()
            .for_each(|(&address, &word)| core.set(address, word));
        if !self.words.contains_key(&JBVER) {
            core.stamp();
        }
        core
    }

    /// The same, with a symbol table after the program.
    pub fn core_with_symbols(&self) -> Result<Core, SaveError> {
        let mut core = self.core();
        core.add_symbols(&self.table(), self.end)?;
        let is_intact = self
            .words
            .iter()
            .all(|(&address, &word)| core.get(address) == word);
        is_intact.then_some(core).ok_or(SaveError::NoRoomForSymbols)
    }

    /// The symbols that a debugger shows, labels first.
    pub fn table(&self) -> Vec<save::Symbol> {
        let of_kind = |kind| {
            self.symbols
                .iter()
                .filter(move |symbol| symbol.kind == kind && !symbol.suppressed)
        };
        let shown = of_kind(SymbolKind::Label).chain(of_kind(SymbolKind::Assigned));
        shown
            .map(|symbol| save::Symbol {
                name: symbol.name.clone(),
                value: symbol.value,
            })
            .collect()
    }

    pub fn entry_vector(&self) -> EntryVector {
        match self.entry {
            Some(word) if word.left() == 0 => EntryVector::starting_at(word.address()),
            word => EntryVector::from_word(word.unwrap_or_default()),
        }
    }
}
