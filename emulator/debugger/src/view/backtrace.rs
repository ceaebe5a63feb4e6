//! The pending calls and the Lisp frames between them.

use lisp10_isa::Address;

use super::{ROOM, View};
use crate::lisp::{Frame, Lisp};
use crate::stack;
use crate::symbols::with_offset;
use crate::timeline::Task;

/// A frame or a pending call.
pub struct Level {
    pub text: String,
    /// Where it lies on the stack. What lies above is newer.
    pub slot: Address,
    /// The instruction at which machine code will go on.
    pub code: Option<Address>,
    /// The Lisp function whose frame or code it is.
    pub function: Option<Address>,
    is_users: bool,
}

impl View<'_> {
    /// Where the stack begins, or a guess that goes far enough to be of use.
    pub fn stack_base(&self) -> Address {
        let top = self.memory.ac(stack::P).address();
        let guess = || {
            self.symbols
                .label_before(top)
                .unwrap_or(Address::new(top.bits().saturating_sub(0o1000)))
        };
        self.lisp
            .map_or_else(guess, |lisp| lisp.stack_base())
            .max(Address::new(0o20))
    }

    /// The place of the PC, and then everything on the stack, newest first.
    fn all_levels(&self) -> impl Iterator<Item = Level> {
        let top = self.memory.ac(stack::P).address();
        let mut frames = self.lisp.iter().flat_map(Lisp::frames).peekable();
        let mut calls = stack::slots(self.memory, self.stack_base())
            .filter_map(|slot| self.caller(slot))
            .peekable();
        let merged = std::iter::from_fn(move || {
            let call_slot = calls.peek().map(|call| call.slot);
            match frames.next_if(|frame| call_slot.is_none_or(|slot| frame.address >= slot)) {
                Some(frame) => self.frame_level(&frame),
                None => calls.next(),
            }
        });
        std::iter::once(self.code_level("  at", self.pc, top.next())).chain(merged)
    }

    /// What `up` and `down` choose from: in a Lisp the user's functions, in another program every call.
    pub fn levels(&self) -> impl Iterator<Item = Level> {
        let is_wanted = |level: &Level| self.lisp.is_none() || level.is_users;
        let mut levels = self.all_levels().filter(is_wanted).peekable();
        // Compiled code is seen by its return address, and again by its frame if it has made one.
        std::iter::from_fn(move || {
            let mut level = levels.next()?;
            let (code, function) = (level.code, level.function);
            if self.lisp.is_some() && code.is_some() {
                let is_its_frame = |next: &Level| next.code.is_none() && next.function == function;
                match levels.next_if(is_its_frame) {
                    Some(frame) => level = Level { code, ..frame },
                    None => level.text = self.as_called(&level).unwrap_or(level.text),
                }
            }
            Some(level)
        })
    }

    /// Compiled code may make no frame, but the timeline has seen its arguments.
    fn as_called(&self, level: &Level) -> Option<String> {
        let tasks = self.timeline.up_to(self.now).next()?.pending()?.chain();
        let call = tasks
            .filter(|task| task.slot < level.slot)
            .find_map(Task::call)?;
        let arguments = call.arguments.iter().map(|(parameter, value)| {
            format!("  {} = {value}", parameter.as_deref().unwrap_or("?"))
        });
        let text = format!(
            "frame {}{}  (as called)",
            call.name,
            arguments.collect::<String>()
        );
        self.lisp?
            .is_named(level.function?, &call.name)
            .then_some(text)
    }

    /// The user's frames under the place of the PC, each with its number. `>` marks the one that is chosen.
    pub fn backtrace(&self, chosen: usize, most: usize) -> Vec<String> {
        if self.lisp.is_none() {
            return self.whole_backtrace(most);
        }
        let numbered = self.levels().enumerate().map(|(number, level)| {
            let mark = if number == chosen && chosen > 0 {
                '>'
            } else {
                '#'
            };
            format!("{mark}{number:<2o} {}", level.text.trim_start())
        });
        let place = self.all_levels().take(1).map(|level| level.text);
        cut_short(place.chain(numbered), most)
    }

    pub fn whole_backtrace(&self, most: usize) -> Vec<String> {
        let mut levels = self.all_levels().peekable();
        let lines = std::iter::from_fn(|| {
            let level = levels.next()?;
            let is_same = |next: &Level| next.code.is_some() && next.text == level.text;
            Some(
                match std::iter::from_fn(|| levels.next_if(is_same)).count() {
                    0 => level.text,
                    more => format!("{}  ({:o} times)", level.text, more + 1),
                },
            )
        });
        cut_short(lines, most)
    }

    fn code_level(&self, word: &str, address: Address, slot: Address) -> Level {
        let code = self
            .lisp
            .and_then(|lisp| Some((lisp, lisp.code_at(address)?)));
        let name = self.name_of(address).unwrap_or_default();
        Level {
            text: format!("{word} {address:06o}  {name}"),
            slot,
            code: Some(address),
            function: code.as_ref().map(|(_, code)| code.name),
            is_users: code.is_some_and(|(lisp, code)| lisp.is_users(code.definition)),
        }
    }

    /// The call that pushed the word at `slot`.
    fn caller(&self, slot: Address) -> Option<Level> {
        let word = self.memory.word(slot);
        // Other code may have taken the caller's place in the swapping buffer.
        if let Some(lisp) = self.lisp
            && stack::is_pc_word(word)
            && let Some((function, entry)) = lisp.swapped_at_work(slot)
        {
            let call = word.address().offset(-1);
            let name = with_offset(&lisp.print(function, ROOM), call, entry);
            return Some(Level {
                text: format!("from {call:06o}  {name}"),
                slot,
                code: Some(call),
                function: Some(function),
                is_users: lisp.is_users(lisp.definition(function)),
            });
        }
        stack::call_at(self.memory, slot).map(|call| self.code_level("from", call, slot))
    }

    fn frame_level(&self, frame: &Frame) -> Option<Level> {
        let lisp = self.lisp?;
        let bindings = frame.bindings.iter().map(|&(variable, value)| {
            format!(
                "  {} = {}",
                lisp.print(variable, ROOM),
                lisp.print(value, ROOM / 2)
            )
        });
        let name = lisp.print(frame.name, ROOM);
        Some(Level {
            text: format!("frame {name}{}", bindings.collect::<String>()),
            slot: frame.address,
            code: None,
            function: Some(frame.name),
            is_users: frame.is_users,
        })
    }
}

fn cut_short(mut lines: impl Iterator<Item = String>, most: usize) -> Vec<String> {
    let mut shown: Vec<_> = lines.by_ref().take(most).collect();
    shown.extend(lines.next().map(|_| "  ...".into()));
    shown
}
