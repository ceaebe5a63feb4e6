//! Literals, and the other places besides memory to which a statement's words may go.
//!
//! A literal joins a pool, which the next LIT or the END puts in memory. It shares the words of the
//! first equal run already there. A pool's address is known only from the pass before, and its size
//! never shrinks from one pass to the next, so that sharing cannot keep the passes from settling.

use std::collections::HashMap;

use lisp10_isa::Word;

use crate::SymbolKind;
use crate::assembler::Assembler;
use crate::diagnostic::Parsed;
use crate::input::Place;
use crate::listing::Shown;
use crate::symbols::Name;
use crate::value::Value;

/// Takes the words of an open literal or bracketed expression.
#[derive(Default)]
pub struct Collector {
    is_expression: bool,
    words: Vec<(Value, Place)>,
    /// Each with its offset, and whether it is suppressed.
    labels: Vec<(Name, usize, bool)>,
    /// An expression that only assigns has the value assigned.
    assigned: Option<Value>,
}

#[derive(Clone, Copy, PartialEq)]
pub struct Extent {
    start: Value,
    size: usize,
}

pub struct Pool {
    words: Vec<(Value, Place)>,
    offsets: HashMap<Word, Vec<usize>>,
    /// The pools of this pass so far.
    extents: Vec<Extent>,
    /// The pools of the pass before.
    expected: Vec<Extent>,
}

impl Pool {
    pub fn new(expected: Vec<Extent>) -> Pool {
        Pool {
            words: Vec::new(),
            offsets: HashMap::new(),
            extents: Vec::new(),
            expected,
        }
    }

    pub fn has_settled(&self) -> bool {
        self.extents == self.expected
    }

    pub fn into_extents(self) -> Vec<Extent> {
        self.extents
    }

    fn expected(&self) -> Extent {
        let unknown = Extent {
            start: Value::UNKNOWN,
            size: 0,
        };
        self.expected
            .get(self.extents.len())
            .copied()
            .unwrap_or(unknown)
    }

    /// The offset of a run equal to `words`. Adds the comparisons made to `work`.
    fn find(&self, words: &[(Value, Place)], work: &mut usize) -> Option<usize> {
        let candidates = self.offsets.get(&words.first()?.0.word)?;
        candidates.iter().copied().find(|&offset| {
            let pairs = self.words[offset..].iter().zip(words);
            let equal = pairs
                .take_while(|((a, _), (b, _))| a.word == b.word && !a.unknown && !b.unknown)
                .count();
            *work += equal + 1;
            equal == words.len()
        })
    }

    fn add(&mut self, words: Vec<(Value, Place)>) -> usize {
        let start = self.words.len();
        for (offset, (value, _)) in (start..)
            .zip(&words)
            .filter(|(_, (value, _))| !value.unknown)
        {
            self.offsets.entry(value.word).or_default().push(offset);
        }
        self.words.extend(words);
        start
    }
}

impl Assembler<'_> {
    /// Hands over a statement's word.
    pub fn emit(&mut self, value: Value, place: Place) {
        match self.collectors.last_mut() {
            Some(collector) => collector.words.push((value, place)),
            None => self.store(value.word, place, Shown::Word),
        }
    }

    pub fn is_in_expression(&self) -> bool {
        self.collectors
            .last()
            .is_some_and(|collector| collector.is_expression)
    }

    pub fn is_in_literal(&self) -> bool {
        self.collectors
            .iter()
            .any(|collector| !collector.is_expression)
    }

    pub fn note_assignment(&mut self, value: Value, place: Place) {
        match self.collectors.last_mut() {
            Some(collector) => collector.assigned = Some(value),
            None if place.call.is_none() && self.input.is_in_source() => {
                self.show(Shown::Value(value.word), place)
            }
            None => {}
        }
    }

    fn collect(
        &mut self,
        is_expression: bool,
        read: impl FnOnce(&mut Self) -> Parsed<()>,
    ) -> Parsed<Collector> {
        self.collectors.push(Collector {
            is_expression,
            ..Collector::default()
        });
        let result = self.nested(read);
        let collector = self.collectors.pop().unwrap_or_default();
        result.map(|()| collector)
    }

    /// The one word that `read` emits.
    pub fn collect_value(
        &mut self,
        place: Place,
        read: impl FnOnce(&mut Self) -> Parsed<()>,
    ) -> Parsed<Value> {
        let Collector {
            words, assigned, ..
        } = self.collect(true, read)?;
        if words.iter().skip(1).any(|(value, _)| !value.word.is_zero()) {
            self.warn(
                place,
                format!(
                    "this makes {} words, and only the first is its value",
                    words.len()
                ),
            );
        }
        Ok(words
            .first()
            .map(|word| word.0)
            .or(assigned)
            .unwrap_or(Value::ZERO))
    }

    /// Keeps a label until its literal has an address. Returns false outside literals.
    pub fn label_in_literal(&mut self, name: &Name, suppressed: bool) -> bool {
        let literal = self
            .collectors
            .iter_mut()
            .rfind(|collector| !collector.is_expression);
        literal
            .map(|literal| {
                literal
                    .labels
                    .push((name.clone(), literal.words.len(), suppressed))
            })
            .is_some()
    }

    /// Reads the statements up to `]`, and returns their address.
    pub fn literal(&mut self, open: Place) -> Parsed<Value> {
        let Collector {
            mut words, labels, ..
        } = self.collect(false, |this| {
            while !this.eat(b']') {
                if this.input.peek().is_none() {
                    return this.give_up(open, "this literal has no closing `]`".to_owned());
                }
                this.whole_statement();
            }
            Ok(())
        })?;
        if words.is_empty() {
            if self.log.errors == 0 {
                self.warn(
                    open,
                    "this literal is empty, and is taken as a word of zero",
                );
            }
            words.push((Value::UNKNOWN, open));
        }
        let mut work = 0;
        let shared = if labels.is_empty() {
            self.pool.find(&words, &mut work)
        } else {
            None
        };
        self.charge(open, work / 16)?;
        let offset = shared.unwrap_or_else(|| self.pool.add(words));
        let start = self.pool.expected().start;
        let address = |index: usize| start.plus(Value::number((offset + index) as u64)).right();
        for (name, index, suppressed) in labels {
            self.define_symbol(&name, address(index), SymbolKind::Label, suppressed);
        }
        Ok(address(0))
    }

    /// LIT: puts the pool at the location counter, and begins a new one.
    pub fn place_literals(&mut self, place: Place) {
        let words = std::mem::take(&mut self.pool.words);
        self.pool.offsets.clear();
        let spare = self.pool.expected().size.saturating_sub(words.len());
        self.pool.extents.push(Extent {
            start: self.layout.here(),
            size: words.len() + spare,
        });
        for (value, written) in words {
            self.store(value.word, written, Shown::Literal);
        }
        self.reserve(spare as u32, place);
    }
}
