//! Breakpoints and watchpoints: what sets each off, and the condition that it may have.

use std::cmp::Ordering;

use lisp10_isa::{Address, Word};

use crate::lisp::{Definition, Lisp};
use crate::timeline::Callee;
use crate::view::View;

/// The characters of a value that a condition compares.
const COMPARED_ROOM: usize = 2000;

/// The atoms of one name, one for each oblist that has it.
#[derive(Clone)]
pub struct Named {
    pub name: String,
    pub atoms: Vec<Address>,
}

impl Named {
    pub fn find(lisp: Lisp, name: &str) -> Option<Self> {
        let atoms = lisp.atoms_named(name);
        let name = lisp.print(*atoms.first()?, usize::MAX);
        Some(Self { name, atoms })
    }

    /// Atoms move, and after a restart there may be none for a while.
    fn find_again(&mut self, lisp: Lisp) {
        self.atoms = lisp.atoms_named(&self.name);
    }

    /// The user's own comes first, and then the kernel's: a dialect or the library may have another of that name.
    pub fn definition(&self, lisp: Lisp) -> Option<Definition> {
        let rank = |&it: &Definition| (!lisp.is_users(it), !matches!(it, Definition::Subr(_)));
        self.definitions(lisp).min_by_key(rank)
    }

    fn definitions(&self, lisp: Lisp) -> impl Iterator<Item = Definition> {
        let all = self.atoms.iter().map(move |&atom| lisp.definition(atom));
        all.filter(|&definition| definition != Definition::None)
    }

    fn value(&self, lisp: Lisp) -> Option<Address> {
        self.atoms.iter().find_map(|&atom| lisp.bound_value(atom))
    }
}

impl PartialEq for Named {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

#[derive(Clone, PartialEq)]
pub enum Trigger {
    Address(Address),
    /// This many words past the entry of whatever definition the function has at the time.
    Function(Named, i32),
    Change(Address),
    Read(Address),
    /// A change to the value, by an assignment or a binding.
    Variable(Named),
}

impl Trigger {
    /// Whether it stops at the instruction at this address.
    pub fn is_at(&self, lisp: Option<Lisp>, address: Address) -> bool {
        match (self, lisp) {
            (Self::Address(own), _) => *own == address,
            (Self::Function(function, offset), Some(lisp)) => function
                .definitions(lisp)
                .any(|code| lisp.entry(code) == Some(address.offset(-offset))),
            _ => false,
        }
    }

    pub fn is_reached(&self, view: &View) -> bool {
        let moment = view.timeline.at(view.now);
        let begun = moment.filter(|moment| moment.is_beginning());
        match (self, begun.and_then(|moment| moment.task.call())) {
            (Self::Function(function, 0), Some(call)) if call.callee == Callee::Interpreted => {
                call.name == function.name
            }
            _ => self.is_at(view.lisp, view.pc),
        }
    }

    pub fn find_atoms_again(&mut self, lisp: Lisp) {
        if let Self::Function(named, _) | Self::Variable(named) = self {
            named.find_again(lisp);
        }
    }

    /// What a watchpoint sees. An unbound variable is all ones, which is no pointer.
    fn watched(&self, view: &View) -> Option<Word> {
        match self {
            Self::Change(address) => Some(view.memory.word(*address)),
            Self::Variable(variable) => {
                let lisp = view.lisp.filter(|lisp| !lisp.is_collecting())?;
                Some(variable.value(lisp).map_or(Word::ONES, Word::from))
            }
            _ => None,
        }
    }
}

pub struct Breakpoint {
    pub number: usize,
    pub name: String,
    pub trigger: Trigger,
    pub condition: Option<Condition>,
    /// It is deleted once it has stopped a run.
    pub is_temporary: bool,
    /// What the last step left in the watched word or variable.
    pub seen: Option<Word>,
}

/// A step that has just been made, or taken back.
pub struct Passage<'a> {
    pub view: View<'a>,
    pub is_backward: bool,
}

impl Breakpoint {
    pub fn look(&mut self, view: &View) {
        self.seen = self.trigger.watched(view);
    }

    pub fn find_atoms_again(&mut self, lisp: Lisp) {
        self.trigger.find_atoms_again(lisp);
        if let Some(Condition {
            subject: Subject::Variable(variable),
            ..
        }) = &mut self.condition
        {
            variable.find_again(lisp);
        }
    }

    /// The reason to stop, if the step has set it off. `was_read` are the watched words that the step read.
    pub fn check(&mut self, passage: &Passage, was_read: &[Address]) -> Option<String> {
        let view = &passage.view;
        let before = self.seen;
        self.look(view);
        let is_set_off = match &self.trigger {
            Trigger::Change(_) | Trigger::Variable(_) => {
                before.zip(self.seen).is_some_and(|(old, new)| old != new)
            }
            Trigger::Read(address) => was_read.contains(address),
            trigger => trigger.is_reached(view),
        };
        if !is_set_off || self.condition.as_ref().is_some_and(|it| !it.holds(view)) {
            return None;
        }
        let show = |word: Word| match (&self.trigger, view.lisp) {
            (Trigger::Variable(_), _) if word == Word::ONES => "unbound".into(),
            (Trigger::Variable(_), Some(lisp)) => lisp.print(word.address(), 40),
            _ => format!("{word} {}", view.object(word)).trim_end().into(),
        };
        let detail = match (&self.trigger, before.zip(self.seen)) {
            (Trigger::Read(address), _) => {
                format!(", which holds {}", show(view.memory.word(*address)))
            }
            (_, Some((new, old))) if passage.is_backward => {
                format!(", from {} to {}", show(old), show(new))
            }
            (_, Some((old, new))) => format!(", from {} to {}", show(old), show(new)),
            (_, None) => String::new(),
        };
        Some(format!(
            "{} {:o}: {}{detail}",
            self.kind(),
            self.number,
            self.name
        ))
    }

    pub fn kind(&self) -> &'static str {
        match self.trigger {
            Trigger::Address(_) | Trigger::Function(..) => "breakpoint",
            _ => "watchpoint",
        }
    }
}

pub enum Subject {
    Variable(Named),
    /// An address, which is worked out each time.
    Word(String),
}

enum Wanted {
    Number(Word),
    /// As `words_of` gives it.
    Lisp(Vec<String>),
}

pub struct Condition {
    subject: Subject,
    /// The results of the comparison for which it holds. `None` is for Lisp objects that differ, and are not numbers.
    results: &'static [Option<Ordering>],
    wanted: Wanted,
}

const LESS: Option<Ordering> = Some(Ordering::Less);
const EQUAL: Option<Ordering> = Some(Ordering::Equal);
const GREATER: Option<Ordering> = Some(Ordering::Greater);
const COMPARISONS: [(&str, &[Option<Ordering>]); 8] = [
    ("==", &[EQUAL]),
    ("!=", &[LESS, GREATER, None]),
    ("<>", &[LESS, GREATER, None]),
    ("<=", &[LESS, EQUAL]),
    (">=", &[GREATER, EQUAL]),
    ("=", &[EQUAL]),
    ("<", &[LESS]),
    (">", &[GREATER]),
];

impl Condition {
    /// Such as `DEPTH = 37`. `prefers_lisp` settles a name that is both a variable and a symbol.
    pub fn parse(text: &str, view: &View, prefers_lisp: bool) -> Result<Self, String> {
        let split = text.char_indices().skip(1).find_map(|(at, _)| {
            let mut comparisons = COMPARISONS.iter();
            comparisons.find_map(|&(sign, results)| {
                Some((
                    text[..at].trim(),
                    results,
                    text[at..].strip_prefix(sign)?.trim(),
                ))
            })
        });
        let (name, results, datum) = split
            .filter(|(.., datum)| !datum.is_empty())
            .ok_or("a condition is a name, one of = != < > <= >=, and a value: if DEPTH = 37")?;
        let subject = view.subject(name, prefers_lisp)?;
        let is_lisp =
            matches!(subject, Subject::Variable(_)) || datum.starts_with(['\'', '(', '"']);
        let wanted = if is_lisp {
            view.require_lisp()?;
            let words = words_of(datum.strip_prefix('\'').unwrap_or(datum));
            let count = |bracket| words.iter().filter(|&word| word == bracket).count();
            if count("(") != count(")") || words.len() != 1 && count("(") == 0 {
                return Err(format!("{datum} is not one Lisp datum"));
            } else if results.contains(&LESS) != results.contains(&GREATER)
                && number_in(&words).is_none()
            {
                return Err(format!(
                    "only numbers are greater or less, and {datum} is none"
                ));
            }
            Wanted::Lisp(words)
        } else {
            Wanted::Number(view.word_value(datum)?)
        };
        Ok(Self {
            subject,
            results,
            wanted,
        })
    }

    /// An unbound variable meets no condition.
    fn holds(&self, view: &View) -> bool {
        let word = match &self.subject {
            Subject::Variable(variable) => view.variable(variable, None).map(Word::from),
            Subject::Word(place) => view.address(place).ok().map(|at| view.memory.word(at)),
        };
        let result = match (word, &self.wanted, view.lisp) {
            (Some(word), Wanted::Number(wanted), _) => Some(word.signed().cmp(&wanted.signed())),
            (Some(word), Wanted::Lisp(wanted), Some(lisp)) => {
                let found = words_of(&lisp.print(word.address(), COMPARED_ROOM));
                match number_in(&found).zip(number_in(wanted)) {
                    Some((found, wanted)) => found.partial_cmp(&wanted),
                    None => (found == *wanted).then_some(Ordering::Equal),
                }
            }
            _ => return false,
        };
        self.results.contains(&result)
    }
}

/// Printed Lisp data as parentheses, strings and words, so that neither spacing nor the case of a name counts.
fn words_of(text: &str) -> Vec<String> {
    let mut words = Vec::new();
    for (part, is_string) in text.split('"').zip([false, true].into_iter().cycle()) {
        if is_string {
            words.push(format!("\"{part}\""));
        } else {
            let spaced = part
                .replace("()", " NIL ")
                .replace('(', " ( ")
                .replace(')', " ) ");
            words.extend(spaced.split_whitespace().map(str::to_ascii_uppercase));
        }
    }
    words
}

fn number_in(words: &[String]) -> Option<f64> {
    match words {
        [word] => word.parse().ok().filter(|number: &f64| number.is_finite()),
        _ => None,
    }
}
