//! Arithmetic and shifts.

use lisp10_isa::{Operation, Word};

use super::Operands;

const VERBS: [(&str, &str); 4] = [
    ("Add", "and"),
    ("Take", "minus"),
    ("Multiply", "by"),
    ("Divide", "by"),
];

fn float(word: Word) -> String {
    format!("{:?}", word.to_f64() as f32)
}

impl Operands<'_> {
    pub(super) fn integer(&self) -> String {
        let (operand, result) = self.operand_and_result(self.ac_name());
        let (ac, next) = (self.ac(), self.next_ac_name());
        let second = |what: &str| {
            if self.choice(0, 3) == 2 {
                String::new()
            } else {
                format!(", {what} to {next}")
            }
        };
        match self.instruction.operation() {
            Operation::Add => format!("Add {ac} and {operand}; sum to {result}"),
            Operation::Sub => format!("Subtract {operand} from {ac}; difference to {result}"),
            Operation::Imul => format!("Multiply {ac} by {operand}; product to {result}"),
            Operation::Mul => format!(
                "Multiply {ac} by {operand}; high word to {result}{}",
                second("low word")
            ),
            Operation::Idiv => format!(
                "Divide {ac} by {operand}; quotient to {result}{}",
                second("remainder")
            ),
            _ => format!(
                "Divide the double word in {} by {operand}; quotient to {result}{}",
                self.ac_pair(),
                second("remainder")
            ),
        }
    }

    pub(super) fn floating(&self) -> String {
        let (verb, joiner) = VERBS[self.choice(3, 3)];
        let in_memory = format!("{} ({})", self.place(), float(self.e_word()));
        let (operand, result) = match self.choice(0, 7) {
            1 => (in_memory, self.ac_pair()),
            5 => (float(Word::from(self.e).swapped()), self.ac_name()),
            _ => (in_memory, self.operand_and_result(self.ac_name()).1),
        };
        let rounding = ["unrounded", "rounded"][self.choice(2, 1)];
        format!(
            "{verb} {} ({}) {joiner} {operand}; {rounding} floating result to {result}",
            self.ac_name(),
            float(self.ac_word())
        )
    }

    pub(super) fn double(&self) -> String {
        let (kind, verb) = match self.instruction.operation() {
            Operation::DoubleInteger => ("double integer", self.choice(0, 3)),
            Operation::DoubleFloat => ("double floating number", self.choice(0, 3)),
            _ => (
                "giant floating number",
                self.choice(2, 1) * 2 + self.choice(0, 1),
            ),
        };
        let (verb, joiner) = VERBS[verb];
        format!(
            "{verb} the {kind} from {} on {joiner} that at {}; result from {} on",
            self.ac(),
            self.contents(),
            self.ac_name()
        )
    }

    pub(super) fn conversion(&self) -> String {
        let (ac, place) = (self.ac_name(), self.place());
        match self.instruction.operation() {
            Operation::Fix => {
                let verb = ["Truncate", "Round"][self.choice(2, 1)];
                format!(
                    "{verb} {place} ({}) to an integer in {ac}",
                    float(self.e_word())
                )
            }
            Operation::Fltr => format!("Convert {} to a floating number in {ac}", self.contents()),
            Operation::Ufa => format!(
                "Add {} and {}; unnormalized floating sum to {}",
                self.ac(),
                self.contents(),
                self.next_ac_name()
            ),
            Operation::Dfn => format!(
                "Negate the long floating number in {} and {}",
                self.ac(),
                self.contents()
            ),
            _ => format!(
                "Multiply {ac} ({}) by 2 to the power {}, and normalize it",
                float(self.ac_word()),
                self.signed_count()
            ),
        }
    }

    pub(super) fn shift(&self) -> String {
        let (verb, manner) = [
            ("Shift", ", keeping the sign"),
            ("Rotate", ""),
            ("Shift", ""),
        ][self.choice(0, 3)];
        let what = match self.instruction.operation() {
            Operation::Shift => self.ac(),
            _ => format!("{} and {} together", self.ac(), self.next_ac_name()),
        };
        let count = self.signed_count();
        let direction = if count < 0 { "right" } else { "left" };
        format!(
            "{verb} {what} {direction} by a bit count of {}{manner}",
            count.abs()
        )
    }
}
