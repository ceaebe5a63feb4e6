//! Skips, jumps, calls and traps.

use lisp10_isa::{Address, Operation, Word, jsys};

use super::{Operands, short};

const ERJMP: usize = 0o16;
const ERCAL: usize = 0o17;

const SKIP: &str = "skip the next instruction";

fn verdict(holds: bool) -> &'static str {
    if holds { "yes" } else { "no" }
}

/// Joins what an instruction does first, if anything, to what it does then.
fn sequence(first: Option<String>, then: Option<String>) -> String {
    let mut text = match (first, then) {
        (Some(first), Some(then)) => format!("{first}; {then}"),
        (first, then) => first.or(then).unwrap_or_else(|| "do nothing".into()),
    };
    text[..1].make_ascii_uppercase();
    text
}

impl Operands<'_> {
    pub(super) fn comparison(&self) -> String {
        use Operation::*;
        let operation = self.instruction.operation();
        let condition = self.choice(0, 7);
        match (operation, condition, self.instruction.ac()) {
            (Jump, 0, ERJMP) => {
                return format!(
                    "Do nothing; a monitor call before this that fails jumps to {}",
                    self.target()
                );
            }
            (Jump, 0, ERCAL) => {
                return format!(
                    "Do nothing; a monitor call before this that fails calls {}",
                    self.target()
                );
            }
            _ => {}
        }
        let in_memory = matches!(operation, Skip | Aos | Sos);
        let (subject, value) = if in_memory {
            (self.contents(), self.e_word())
        } else {
            (self.ac(), self.ac_word())
        };
        let (change, value) = match operation {
            Aoj | Aos => (
                Some(format!("add 1 to {subject}")),
                value.wrapping_add(Word::new(1)),
            ),
            Soj | Sos => (
                Some(format!("subtract 1 from {subject}")),
                value.wrapping_sub(Word::new(1)),
            ),
            _ => (None, value),
        };
        let first = match change {
            _ if !in_memory || self.instruction.ac() == 0 => change,
            Some(change) => Some(format!("{change} and copy it to {}", self.ac_name())),
            None => Some(format!("copy {subject} to {}", self.ac_name())),
        };
        let subject = if first.is_some() {
            "it".into()
        } else {
            subject
        };
        let (other, other_value) = match operation {
            Cai => (self.e.to_string(), Word::from(self.e)),
            Cam => (self.contents(), self.e_word()),
            _ => ("0".into(), Word::ZERO),
        };
        let action = if matches!(operation, Jump | Aoj | Soj) {
            format!("jump to {}", self.target())
        } else {
            "skip".into()
        };
        let order = value.signed().cmp(&other_value.signed());
        let holds = (condition & 1 != 0 && order.is_lt() || condition & 2 != 0 && order.is_eq())
            != (condition & 4 != 0);
        let then = match ["never", "<", "=", "<=", "always", ">=", "is not", ">"][condition] {
            "never" => None,
            "always" if action == "skip" => Some(SKIP.into()),
            "always" => Some(action),
            relation => Some(format!(
                "{action} if {subject} {relation} {other}: {}",
                verdict(holds)
            )),
        };
        sequence(first, then)
    }

    pub(super) fn bit_test(&self) -> String {
        let mask = if self.choice(3, 1) == 0 {
            Word::from(self.e)
        } else {
            self.e_word()
        };
        let mask = if self.choice(0, 1) == 0 {
            mask
        } else {
            mask.swapped()
        };
        let bits = format!("the bits {} of {}", short(mask), self.ac());
        let all_zero = (self.ac_word() & mask).is_zero();
        let change = [None, Some("clear"), Some("flip"), Some("set")][self.choice(4, 3)];
        let subject = if change.is_some() {
            "they were".into()
        } else {
            format!("{bits} are")
        };
        let skip = match self.choice(1, 3) {
            0 => None,
            1 => Some(format!("skip if {subject} all 0: {}", verdict(all_zero))),
            2 => Some(SKIP.into()),
            _ => Some(format!(
                "skip if {subject} not all 0: {}",
                verdict(!all_zero)
            )),
        };
        sequence(change.map(|verb| format!("{verb} {bits}")), skip)
    }

    pub(super) fn jump(&self) -> String {
        let target = self.target();
        match (self.instruction.operation(), self.instruction.ac()) {
            (Operation::Aobj, _) => {
                let negative = Word::from_halves(self.ac_word().left() + 1, 0).is_negative();
                let (relation, holds) = [(">=", !negative), ("<", negative)][self.choice(0, 1)];
                format!(
                    "Add 1 to both halves of {}; jump to {target} if it {relation} 0: {}",
                    self.ac(),
                    verdict(holds)
                )
            }
            (Operation::Jffo, _) => format!(
                "Count the leading zeros of {} into {}; jump to {target} if it is not 0: {}",
                self.ac(),
                self.next_ac_name(),
                verdict(!self.ac_word().is_zero())
            ),
            (Operation::Jrst, 0 | 1) => format!("Jump to {target}"),
            (Operation::Jrst, 2) => format!("Restore the flags, and jump to {target}"),
            (Operation::Jrst, 4) => "Halt, which a user program may not do".into(),
            (Operation::Jrst, 5) => format!(
                "Restore the flags from {}, and jump to the address in the next word",
                self.contents()
            ),
            (Operation::Jrst, 0o14) => format!("Store the flags in {}", self.place()),
            (Operation::Jrst, 0o15) => format!("Jump to the address in {}", self.contents()),
            (Operation::Jrst, _) => "Trap: this kind of JRST belongs to the monitor".into(),
            (Operation::Jfcl, 0) => "Do nothing".into(),
            (Operation::Jfcl, flags) => {
                let names = ["overflow", "carry 0", "carry 1", "floating overflow"]
                    .into_iter()
                    .enumerate();
                let chosen: Vec<_> = names
                    .filter(|(bit, _)| flags & 0o10 >> bit != 0)
                    .map(|(_, name)| name)
                    .collect();
                format!(
                    "If {} is set, clear it and jump to {target}",
                    chosen.join(" or ")
                )
            }
            _ => format!(
                "Execute the instruction in {}: {}",
                self.place(),
                self.view.disassemble(self.e_word())
            ),
        }
    }

    pub(super) fn call(&self) -> String {
        let (target, ac) = (self.target(), self.ac_name());
        match self.instruction.operation() {
            Operation::Pushj => {
                format!("Call {target}, pushing the return address on the stack {ac}")
            }
            Operation::Popj => {
                let caller = self.view.memory.word(self.ac_word().address()).address();
                format!(
                    "Return to {}, popped from the stack {ac}",
                    self.view.locate(caller)
                )
            }
            Operation::Jsr => format!(
                "Store the return address in {}, and jump to the word after it",
                self.place()
            ),
            Operation::Jsp => format!("Call {target}, with the return address in {ac}"),
            Operation::Jsa => format!(
                "Save {} in {}, put the return address in {ac}, and jump to the word after",
                self.ac(),
                self.place()
            ),
            _ => format!(
                "Restore {ac} from {}, and jump to {target}",
                self.place_at(self.ac_word().swapped().address())
            ),
        }
    }

    pub(super) fn trap(&self) -> String {
        let opcode = self.instruction.opcode();
        match self.instruction.operation() {
            Operation::Jsys if self.e.bits() >= 0o1000 => {
                let (save, target) = (self.e_word().swapped().address(), self.e_word().address());
                format!(
                    "Call {}, with the return address in {}",
                    self.view.locate(target),
                    self.place_at(save)
                )
            }
            Operation::Jsys => {
                let name = jsys::name(self.e.bits())
                    .map_or_else(|| format!("number {}", self.e), String::from);
                let [one, two, three] = [1, 2, 3].map(|number| short(self.view.memory.ac(number)));
                format!(
                    "Make the monitor call {name}, with {one}; {two}; {three} in accumulators 1 to 3"
                )
            }
            Operation::LocalUuo => {
                let handler = self.view.memory.word(Address::new(0o41));
                format!(
                    "Store this user operation, with address {}, in word 40, and execute {}",
                    self.target(),
                    self.view.disassemble(handler)
                )
            }
            Operation::Privileged => "Trap: a user program may not use this instruction".into(),
            _ => format!(
                "Trap to the monitor with opcode {opcode:03o} and address {}",
                self.e
            ),
        }
    }
}
