//! Evaluates the operands of commands.

use lisp10_asm::Options;
use lisp10_isa::{Address, Word};

use crate::breakpoint::{Named, Subject, Trigger};
use crate::lisp::{Definition, Lisp};
use crate::view::View;

/// Octal, also as Interlisp writes it; or decimal with a final period, as in DDT.
pub fn number(text: &str) -> Result<u64, String> {
    let (digits, radix) = match text.strip_suffix('.') {
        Some(digits) => (digits, 10),
        None => (text.trim_start_matches('#').trim_end_matches(['Q', 'q']), 8),
    };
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

impl<'a> View<'a> {
    pub fn require_lisp(&self) -> Result<Lisp<'a>, String> {
        self.lisp
            .ok_or("the layout of this program's storage is not known".into())
    }

    pub fn named(&self, name: &str) -> Option<Named> {
        Named::find(self.lisp?, name)
    }

    pub fn function(&self, name: &str) -> Option<(Named, Definition)> {
        let function = self.named(name)?;
        let definition = function.definition(self.lisp?)?;
        Some((function, definition))
    }

    /// A place in code. A Lisp function comes before a label of the same name, and `NAME+0` is the label.
    pub fn place(&self, text: &str) -> Result<Trigger, String> {
        if let Some((function, _)) = self.function(text) {
            return Ok(Trigger::Function(function, 0));
        }
        if let Some((name, offset)) = text.rsplit_once('+')
            && self.symbols.value(name).is_none()
            && let Some((function, Definition::Compiled(_) | Definition::Swapped(_))) =
                self.function(name)
        {
            return Ok(Trigger::Function(
                function,
                self.term(offset)?.bits() as i32,
            ));
        }
        self.address(text).map(Trigger::Address)
    }

    /// What is to be watched or compared. `value NAME` is always the Lisp variable.
    pub fn subject(&self, text: &str, prefers_lisp: bool) -> Result<Subject, String> {
        if let Some(name) = text.strip_prefix("value ") {
            return self.atom(name.trim()).map(Subject::Variable);
        }
        match self.named(text) {
            Some(variable) if prefers_lisp || self.symbols.value(text).is_none() => {
                Ok(Subject::Variable(variable))
            }
            _ => self.address(text).map(|_| Subject::Word(text.into())),
        }
    }

    pub fn atom(&self, name: &str) -> Result<Named, String> {
        Named::find(self.require_lisp()?, name).ok_or_else(|| format!("there is no atom {name}"))
    }

    /// A variable's value now, or for the frame at `below`. At the entry of compiled code, a parameter is its argument.
    pub fn variable(&self, variable: &Named, below: Option<Address>) -> Option<Address> {
        let (lisp, mut atoms) = (self.lisp?, variable.atoms.iter().copied());
        if let Some(slot) = below {
            return atoms.find_map(|atom| lisp.value_below(atom, slot));
        }
        let argument = lisp.called_at(self.pc).and_then(|code| {
            let mut parameters = lisp.parameters(&code).into_iter();
            let index = parameters.position(|atom| variable.atoms.contains(&atom))?;
            let given = lisp.arguments(code.name, Some(&code));
            Some(given.get(index).copied().unwrap_or(lisp.nil()))
        });
        argument.or_else(|| atoms.find_map(|atom| lisp.bound_value(atom)))
    }

    /// `@SUM(AC)`, as in an instruction, but only the right half of an indirect word counts. Or `FILE:LINE`.
    pub fn address(&self, text: &str) -> Result<Address, String> {
        let text = text.trim();
        if let Some((file, line)) = self.symbols.find_line(text).transpose()? {
            return self.symbols.code_from(file, line);
        }
        let direct = text.trim_start_matches('@');
        let indexed = direct.strip_suffix(')').and_then(|it| it.rsplit_once('('));
        let address = match indexed {
            Some((offset, index)) => {
                let ac = Some(self.term(index)?).filter(|ac| ac.is_accumulator());
                let ac = ac.ok_or_else(|| format!("{index} is no accumulator"))?;
                let offset = if offset.is_empty() { "0" } else { offset };
                self.sum(offset)?
                    .offset(self.memory.word(ac).right() as i32)
            }
            None => self.sum(direct)?,
        };
        let indirections = direct.len()..text.len();
        Ok(indirections.fold(address, |address, _| self.memory.word(address).address()))
    }

    /// Terms joined by `+` and `-`. A Lisp name may hold those characters too, so the whole text is tried first.
    fn sum(&self, text: &str) -> Result<Address, String> {
        let mut sum = 0_u32;
        let mut rest = text.trim();
        loop {
            let last_sign = rest.rfind(['+', '-']);
            let (whole, at) = match (self.term(rest), last_sign) {
                (Err(error), Some(at)) => (error, at),
                (whole, _) => return Ok(whole?.offset(sum as i32)),
            };
            let last = rest[at + 1..].trim();
            let term = self.term(last).map_err(|error| match self.named(rest) {
                Some(_) => whole,
                None => error,
            })?;
            sum = sum.wrapping_add(match rest[at..].starts_with('-') {
                true => term.bits().wrapping_neg(),
                false => term.bits(),
            });
            rest = if at == 0 { "0" } else { rest[..at].trim() };
        }
    }

    fn term(&self, text: &str) -> Result<Address, String> {
        if let Some(value) = self.symbols.value(text) {
            return Ok(value.address());
        }
        let is_number = text.starts_with(|c: char| c.is_ascii_digit() || c == '#');
        let atom = || self.named(text.strip_prefix('$')?)?.atoms.first().copied();
        match text {
            "" => Err("an address is missing".into()),
            "." => Ok(self.pc),
            _ if is_number && number(text).is_ok() => self.numeral(text),
            _ if let Some(atom) = atom() => Ok(atom),
            _ if let Some((_, definition)) = self.function(text) => self
                .lisp
                .and_then(|lisp| lisp.entry(definition))
                .ok_or_else(|| match definition {
                    Definition::Interpreted(_) => {
                        format!("{text} is interpreted, and has no code; list {text} shows it")
                    }
                    _ => format!("{text} is swapped out; disassemble {text} shows it"),
                }),
            _ if is_number => self.numeral(text),
            _ if self.lisp.is_some() => Err(format!(
                "{text} is no symbol, and no function at this moment"
            )),
            _ => Err(format!("{text} is no symbol")),
        }
    }

    fn numeral(&self, text: &str) -> Result<Address, String> {
        self.refuse_decimal_entry(text)?;
        match number(text)? {
            bits if bits <= Address::MASK.into() => Ok(Address::new(bits as u32)),
            _ => Err(format!("{text} is beyond the last address, 777777")),
        }
    }

    /// GETD prints a SUBR's address in decimal, and its digits may happen to be octal ones too.
    fn refuse_decimal_entry(&self, text: &str) -> Result<(), String> {
        if let Some(lisp) = self.lisp.filter(|lisp| lisp.has_decimal_addresses())
            && let Ok(decimal @ ..=Address::MASK) = text.parse::<u32>()
            && !text.starts_with('0')
            && lisp.region(Address::new(decimal)).is_some()
            && let Some((_, atom)) = lisp.subrs().find(|(entry, _)| entry.bits() == decimal)
        {
            return Err(format!(
                "in decimal, {text} is the SUBR {}: write {text}. for that, or 0{text} for the octal address",
                lisp.print(atom, 40)
            ));
        }
        Ok(())
    }

    /// A number, an atom such as `$FOO`, or a word in assembly language.
    pub fn word_value(&self, text: &str) -> Result<Word, String> {
        if let Some(word) = self.plain_value(text)? {
            return Ok(word);
        }
        let options = Options {
            defines: self.symbols.values().collect(),
            ..Options::default()
        };
        lisp10_asm::assemble_word(text, self.pc, &options)
    }

    /// What the assembler would not take, or would take otherwise: to it, a number with a period is floating.
    pub fn plain_value(&self, text: &str) -> Result<Option<Word>, String> {
        let (is_negative, digits) = text
            .strip_prefix('-')
            .map_or((false, text), |it| (true, it));
        Ok(match number(digits) {
            Ok(bits @ ..=Word::MASK) if is_negative => Some(Word::new(bits).wrapping_neg()),
            Ok(bits @ ..=Word::MASK) => {
                self.refuse_decimal_entry(text)?;
                Some(Word::new(bits))
            }
            _ if text.starts_with('$') => self.address(text).ok().map(Word::from),
            _ => None,
        })
    }
}
