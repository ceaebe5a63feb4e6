//! Evaluates the operands of commands.

use lisp10_asm::Options;
use lisp10_isa::{Address, Word};

use crate::engine::{Engine, Trigger};
use crate::lisp::Definition;

/// Octal, or decimal with a final period as in DDT.
fn number(text: &str) -> Result<u64, String> {
    let (digits, radix) = text
        .strip_suffix('.')
        .map_or((text, 8), |digits| (digits, 10));
    u64::from_str_radix(digits, radix).map_err(|_| match text.parse::<u64>() {
        Ok(_) => format!("{text} is not octal; write {text}. for a decimal number"),
        Err(_) => format!("{text} is not a number"),
    })
}

/// A count that is 1 if left out.
pub fn count(text: &str) -> Result<u64, String> {
    match if text.is_empty() { 1 } else { number(text)? } {
        0 => Err("a count must be at least 1".into()),
        count => Ok(count),
    }
}

impl Engine<'_> {
    /// The atoms of this name or, if there are none, of the name in capitals.
    fn atoms(&self, name: &str) -> Vec<Address> {
        let named = |name: &str| {
            self.view()
                .lisp
                .map(|lisp| lisp.atoms_named(name))
                .filter(|atoms| !atoms.is_empty())
        };
        named(name)
            .or_else(|| named(&name.to_ascii_uppercase()))
            .unwrap_or_default()
    }

    fn functions(&self, name: &str) -> Vec<Address> {
        let is_defined = |&atom: &Address| {
            self.view()
                .lisp
                .is_some_and(|lisp| lisp.definition(atom) != Definition::None)
        };
        self.atoms(name).into_iter().filter(is_defined).collect()
    }

    pub fn trigger(&self, text: &str) -> Result<Trigger, String> {
        match self.functions(text) {
            atoms if atoms.is_empty() => self.address(text).map(Trigger::Address),
            atoms => Ok(Trigger::Function(atoms)),
        }
    }

    /// Terms joined by `+` and `-`. A Lisp name may hold those characters too, so the whole text is tried first.
    pub fn address(&self, text: &str) -> Result<Address, String> {
        let mut sum = 0_u32;
        let mut rest = text.trim();
        loop {
            let (whole, last_sign) = (self.term(rest), rest.rfind(['+', '-']).filter(|&at| at > 0));
            let (Err(_), Some(at)) = (&whole, last_sign) else {
                return Ok(whole?.offset(sum as i32));
            };
            let term = self.term(rest[at + 1..].trim())?.bits();
            sum = sum.wrapping_add(if rest[at..].starts_with('-') {
                term.wrapping_neg()
            } else {
                term
            });
            rest = rest[..at].trim();
        }
    }

    fn term(&self, text: &str) -> Result<Address, String> {
        let entry = |atom| {
            self.view()
                .lisp
                .and_then(|lisp| lisp.entry(lisp.definition(atom)))
        };
        let named = (self.symbols.value(text).map(Word::address))
            .or_else(|| self.atoms(text.strip_prefix('$')?).first().copied())
            .or_else(|| self.functions(text).into_iter().find_map(entry));
        match named {
            Some(address) => Ok(address),
            None if text.is_empty() => Err("an address is missing".into()),
            None if text == "." => Ok(self.pc()),
            None if text.starts_with(|c: char| c.is_ascii_digit()) => match number(text)? {
                bits if bits <= Address::MASK.into() => Ok(Address::new(bits as u32)),
                _ => Err(format!("{text} is beyond the last address, 777777")),
            },
            None => Err(format!(
                "{text} is no symbol, and no compiled function at this moment"
            )),
        }
    }

    /// A word in assembly language, as if it stood at `address`.
    pub fn value(&self, text: &str, address: Address) -> Result<Word, String> {
        // To the assembler, a number with a period is floating.
        if let Ok(bits @ ..=Word::MASK) = number(text) {
            return Ok(Word::new(bits));
        }
        let options = Options {
            defines: self.symbols.values().collect(),
            ..Options::default()
        };
        let is_atom = text.starts_with('$') && self.symbols.value(text).is_none();
        if is_atom {
            self.address(text).map(Word::from)
        } else {
            lisp10_asm::assemble_word(text, address, &options)
        }
    }
}
