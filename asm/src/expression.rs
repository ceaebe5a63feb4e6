//! Expressions. From the tightest binding: unary operators; `B` and `_`; `!`, `^!` and `&`; `*` and
//! `/`; `+` and `-`.

use lisp10_isa::Word;

use crate::assembler::Assembler;
use crate::conditional::Test;
use crate::diagnostic::Parsed;
use crate::directive::Directive;
use crate::input::Place;
use crate::source::{is_line_end, is_symbol_character};
use crate::statement::ends_statement;
use crate::symbols::{Name, Operator};
use crate::value::{Value, shift};

pub fn starts_binary_operator(next: Option<u8>) -> bool {
    matches!(
        next,
        Some(b'+' | b'-' | b'*' | b'/' | b'!' | b'&' | b'_' | b'^')
    )
}

impl Assembler<'_> {
    /// An expression, or zero if the field is empty or goes straight to `@` or an index.
    pub fn optional_expression(&mut self) -> Parsed<Value> {
        self.expand_operand()?;
        let next = self.blanks();
        if ends_statement(next) || matches!(next, Some(b',' | b'(' | b'@')) {
            return Ok(Value::ZERO);
        }
        self.expression()
    }

    pub fn expression(&mut self) -> Parsed<Value> {
        let mut sum = self.product()?;
        loop {
            if self.is_in_expression() {
                self.expand_conditionals()?;
            }
            match self.blanks() {
                // In `TABLE+(A)` the parenthesis is an index, not part of the address.
                Some(b'+') if self.input.peek_at(1) == Some(b'(') => return Ok(sum),
                Some(b'+') => {
                    self.input.next();
                    sum = sum.plus(self.product()?);
                }
                Some(b'-') => {
                    self.input.next();
                    sum = sum.plus(self.product()?.negated());
                }
                _ => return Ok(sum),
            }
        }
    }

    pub fn product(&mut self) -> Parsed<Value> {
        let mut product = self.logical()?;
        loop {
            self.blanks();
            let place = self.input.place();
            if self.input.eat(b'*') {
                product = product.combine(self.logical()?, |a, b| {
                    Word::new(a.bits().wrapping_mul(b.bits()))
                });
            } else if self.input.eat(b'/') {
                let divisor = self.logical()?;
                if divisor.word.is_zero() && !divisor.unknown {
                    self.error(place, "division by zero");
                }
                product = product.combine(divisor, |a, b| {
                    Word::from_signed(a.signed().checked_div(b.signed()).unwrap_or(0))
                });
            } else {
                return Ok(product);
            }
        }
    }

    fn logical(&mut self) -> Parsed<Value> {
        let mut value = self.shifted()?;
        loop {
            let (length, operation): (_, fn(Word, Word) -> Word) = match self.blanks() {
                Some(b'!') => (1, |a, b| a | b),
                Some(b'&') => (1, |a, b| a & b),
                Some(b'^') if self.input.peek_at(1) == Some(b'!') => (2, |a, b| a ^ b),
                _ => return Ok(value),
            };
            self.input.skip(length);
            value = value.combine(self.shifted()?, operation);
        }
    }

    fn shifted(&mut self) -> Parsed<Value> {
        let mut value = self.atom()?;
        while self.eat(b'_') {
            value = value.combine(self.atom()?, |word, count| shift(word, count.signed()));
        }
        Ok(value)
    }

    /// A term, with any `B` after it.
    pub fn atom(&mut self) -> Parsed<Value> {
        let mut value = self.term()?;
        while self.input.eat(b'B') || self.input.eat(b'b') {
            let bit = self.in_radix(10, Self::term)?;
            value = value.combine(bit, |word, bit| shift(word, 35 - bit.signed()));
        }
        Ok(value)
    }

    pub fn in_radix<T>(
        &mut self,
        radix: u32,
        read: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<T> {
        let outer = std::mem::replace(&mut self.radix, radix);
        let result = read(self);
        self.radix = outer;
        result
    }

    fn term(&mut self) -> Parsed<Value> {
        if let Some(name) = self.expand_operand()? {
            return self.named_term(&name);
        }
        let place = self.input.place();
        let Some(first) = self.input.next_if(|byte| b"+-^<([\"'".contains(&byte)) else {
            return self.number_or_location();
        };
        match first.byte() {
            b'+' => self.nested(Self::term),
            b'-' => Ok(self.nested(Self::term)?.negated()),
            b'^' => self.nested(Self::qualified_term),
            b'<' => self.bracketed(b'>', place),
            b'(' => Ok(self.bracketed(b')', place)?.map(Word::swapped)),
            b'[' => self.literal(place),
            quote => self.quoted(quote, place),
        }
    }

    fn number_or_location(&mut self) -> Parsed<Value> {
        match (self.input.peek(), self.input.peek_at(1)) {
            (Some(b'0'..=b'9'), _) | (Some(b'.'), Some(b'0'..=b'9')) => self.number(),
            (Some(b'.'), _) => {
                self.input.next();
                Ok(self.layout.here())
            }
            // An empty argument leaves an operator with nothing on one side.
            (next, _)
                if (self.input.was_generated || !self.input.is_in_source())
                    && (ends_statement(next)
                        || next.is_some_and(|byte| b",!&".contains(&byte))) =>
            {
                Ok(Value::ZERO)
            }
            _ => self.expected("a value"),
        }
    }

    /// What follows a `^`.
    fn qualified_term(&mut self) -> Parsed<Value> {
        let Some(letter) = self
            .input
            .next_if(|byte| b"DOBL-".contains(&byte.to_ascii_uppercase()))
        else {
            return self.expected("D, O, B, L or - after `^`");
        };
        match letter.byte().to_ascii_uppercase() {
            b'D' => self.in_radix(10, Self::term),
            b'O' => self.in_radix(8, Self::term),
            b'B' => self.in_radix(2, Self::term),
            b'L' => Ok(self
                .term()?
                .map(|word| Word::new(u64::from(word.bits().leading_zeros() - 28)))),
            _ => Ok(self.atom()?.map(|word| !word)),
        }
    }

    /// Expands macros and conditionals at the start of an operand. Returns the name that then comes
    /// next, if one does, unread.
    fn expand_operand(&mut self) -> Parsed<Option<Name>> {
        loop {
            self.blanks();
            let Some(name) = self.peek_name() else {
                return Ok(None);
            };
            if self.symbol(&name.text).is_some() {
                return Ok(Some(name));
            }
            match self.operator(&name.text) {
                Some(Operator::Macro(definition)) if !self.is_inside_own_expansion(&name) => {
                    self.input.skip(name.length);
                    self.call(&definition, name.place)?;
                }
                Some(Operator::Directive(Directive::If(test))) => {
                    self.input.skip(name.length);
                    self.conditional(test)?;
                }
                _ => return Ok(Some(name)),
            }
        }
    }

    /// A conditional may also stand where an operator is due: `<1 IFN X,<+2>>`.
    pub fn expand_conditionals(&mut self) -> Parsed<()> {
        while self.blanks().is_some_and(is_symbol_character)
            && let Some((length, test)) = self.peek_conditional()
        {
            self.input.skip(length);
            self.conditional(test)?;
        }
        Ok(())
    }

    /// The length and the test of the conditional whose name comes next.
    pub fn peek_conditional(&self) -> Option<(usize, Test)> {
        let name = self.peek_name()?;
        match self.operator(&name.text)? {
            Operator::Directive(Directive::If(test)) => Some((name.length, test)),
            _ => None,
        }
    }

    fn named_term(&mut self, name: &Name) -> Parsed<Value> {
        self.input.skip(name.length);
        if self.input.eat(b'#') {
            if self.input.eat(b'#') {
                self.names.declare_external(name.clone());
            } else {
                self.declare_variable(name, 1);
            }
        }
        if self.symbol(&name.text).is_none() {
            match self.operator(&name.text) {
                Some(Operator::Instruction(code))
                    if self.blanks().is_some_and(is_symbol_character) =>
                {
                    return self
                        .collect_value(name.place, |this| this.instruction(code, false, name));
                }
                Some(Operator::Instruction(code) | Operator::InputOutput(code)) => {
                    self.check_known(code, name);
                    return Ok(code);
                }
                Some(Operator::Directive(directive)) if directive.has_value() => {
                    return self.collect_value(name.place, |this| this.directive(directive, name));
                }
                _ => {}
            }
        }
        Ok(self.value_of(name))
    }

    /// The value of a statement up to its end: the right side of an assignment.
    pub fn statement_value(&mut self) -> Parsed<Value> {
        self.collect_value(self.input.place(), Self::statement)
    }

    /// The value of the statement between brackets. Only generated text may break the line.
    pub fn bracketed(&mut self, close: u8, open: Place) -> Parsed<Value> {
        self.collect_value(open, |this| {
            loop {
                this.statement()?;
                match this.blanks() {
                    Some(byte) if byte == close => break,
                    Some(byte)
                        if (is_line_end(byte) || byte == b';') && !this.input.is_in_source() =>
                    {
                        this.input.skip_while(|byte| !is_line_end(byte));
                        this.input.next();
                    }
                    next if ends_statement(next) => {
                        return this.fail(
                            open,
                            format!("this bracket has no closing `{}`", char::from(close)),
                        );
                    }
                    _ => return this.expected(&format!("`{}`", char::from(close))),
                }
            }
            this.input.next();
            Ok(())
        })
    }
}
