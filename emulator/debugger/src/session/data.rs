//! The commands that show values, words and lists.

use lisp10_isa::{Address, PAGES};

use super::Session;
use crate::command::first_word;
use crate::lisp::Region;
use crate::memory::Memory;
use crate::operand::count;
use crate::timeline::{Callee, Moment, Task};
use crate::view::flag_names;

/// The characters given to an object that was asked for.
const ROOM: usize = 1000;

impl Session<'_> {
    fn variable(&self, name: &str) -> Result<Address, String> {
        // Our NIL is an address, and no atom.
        if name.eq_ignore_ascii_case("NIL") {
            return Ok(self.view().require_lisp()?.nil());
        }
        let variable = self.view().atom(name)?;
        let below = self.chosen_level().map(|level| level.slot);
        let value = self.view().variable(&variable, below);
        value.ok_or_else(|| format!("{} is unbound", variable.name))
    }

    pub(super) fn value(&self, name: &str) -> Result<String, String> {
        let lisp = self.view().require_lisp()?;
        let value = self.variable(name).map(|value| lisp.print(value, ROOM));
        value.or_else(|reason| self.argument_on_entry(name).ok_or(reason))
    }

    /// Compiled code keeps a local variable in no value cell, but the timeline saw the call.
    fn argument_on_entry(&self, name: &str) -> Option<String> {
        let limit = self.chosen_level().map(|level| level.slot);
        let tasks = self.engine.last_moment().and_then(Moment::pending)?.chain();
        let call = tasks
            .filter(|task| limit.is_none_or(|limit| task.slot < limit))
            .filter_map(Task::call)
            .find(|call| call.callee != Callee::System)?;
        let (_, value) = call.arguments.iter().find(|(parameter, _)| {
            (parameter.as_ref()).is_some_and(|parameter| parameter.eq_ignore_ascii_case(name))
        })?;
        Some(format!("{value}, when {} was called", call.name))
    }

    /// An accumulator or another symbol for data comes before a Lisp variable of that name.
    fn is_machine_data(&self, name: &str) -> bool {
        let view = self.view();
        let is_code = |address| view.lisp.and_then(|it| it.region(address)) == Some(Region::Kernel);
        (view.symbols.value(name)).is_some_and(|value| !is_code(value.address()))
    }

    /// A variable's value, the object at an address, or else the one that the word there points to.
    fn object(&self, text: &str) -> Result<Address, String> {
        let (view, variable) = (self.view(), self.variable(text));
        let lisp = view.require_lisp()?;
        let address = match (view.address(text), variable) {
            (_, Ok(value)) if !self.is_machine_data(text) => return Ok(value),
            (Err(_), Err(unbound)) if view.named(text).is_some() => return Err(unbound),
            (address, _) => address?,
        };
        Ok(match lisp.is_object(address) && !address.is_accumulator() {
            true => address,
            false => view.memory.word(address).address(),
        })
    }

    pub(super) fn print(&self, text: &str) -> Result<Vec<String>, String> {
        let (view, lisp) = (self.view(), self.view().require_lisp()?);
        let value = self.value(text);
        Ok(match (value, view.function(text)) {
            (value, _) if self.is_machine_data(text) => {
                let note = value.map(|value| format!("(the Lisp variable {text} is {value})"));
                let object = view.pointer(lisp, self.object(text)?, ROOM);
                [object].into_iter().chain(note).collect()
            }
            (Ok(value), _) => vec![value],
            (_, Some((_, definition))) => vec![view.definition(lisp, definition, ROOM)],
            _ if let Some(label) = view.symbols.value(text) => {
                vec![format!("code of the kernel, at {:06o}", label.address())]
            }
            _ => vec![view.pointer(lisp, self.object(text)?, ROOM)],
        })
    }

    /// At the Lisp level, a name such as A is the variable if that is bound.
    pub(super) fn draw(&self, names: &str, width: usize) -> Result<Vec<String>, String> {
        let objects = names.split_whitespace().map(|name| {
            let variable = self.variable(name).ok().filter(|_| self.is_at_lisp_level);
            Ok((name, variable.map_or_else(|| self.object(name), Ok)?))
        });
        let objects = objects.collect::<Result<Vec<_>, String>>()?;
        Ok(self.view().require_lisp()?.draw(&objects, width))
    }

    pub(super) fn examine_words(&self, operands: &str) -> Result<Vec<String>, String> {
        let (place, words) = first_word(operands);
        let first = self.view().address(place)?;
        let offsets = 0..count(words)?.min(PAGES.pow(2) as u64) as i32;
        Ok(offsets
            .map(|offset| self.examine(first.offset(offset)))
            .collect())
    }

    pub fn examine(&self, address: Address) -> String {
        if self.engine.history.page_exists(address.page()) || address.is_accumulator() {
            self.view().word_line(address)
        } else {
            format!("{address:06o}  is in a page that does not exist")
        }
    }

    pub(super) fn registers(&self) -> Vec<String> {
        let (view, pc_word) = (self.view(), self.engine.history.pc_word());
        let pc = format!(
            "PC {:06o}  flags {:06o} {}",
            pc_word.right(),
            pc_word.left(),
            flag_names(pc_word)
        );
        let accumulators = (0..0o20).map(|number| {
            let name = view.symbols.accumulator(number).unwrap_or_default();
            let word = self.engine.history.ac(number);
            format!("{number:2o} {name:<5} {word}  {}", view.object(word))
        });
        [pc].into_iter().chain(accumulators).collect()
    }
}
