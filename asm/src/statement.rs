//! Statements: labels, assignments, and the choice of what an operator does.

use crate::SymbolKind;
use crate::assembler::Assembler;
use crate::diagnostic::Parsed;
use crate::directive::Directive;
use crate::expression::starts_binary_operator;
use crate::source::{is_blank, is_line_end, is_white};
use crate::symbols::{Name, Operator};
use crate::value::Value;

/// Whether nothing more of a statement can follow.
pub fn ends_statement(next: Option<u8>) -> bool {
    next.is_none_or(|byte| is_line_end(byte) || matches!(byte, b';' | b'>' | b']' | b')'))
}

impl Assembler<'_> {
    /// Skips blanks, and returns the character after them.
    pub fn blanks(&mut self) -> Option<u8> {
        self.input.skip_while(is_blank);
        self.input.peek()
    }

    /// Skips blanks, line ends and comments.
    pub fn white_space(&mut self) -> Option<u8> {
        self.input.skip_while(is_white);
        while self.input.eat(b';') {
            self.input.skip_while(|byte| !is_line_end(byte));
            self.input.skip_while(is_white);
        }
        self.input.peek()
    }

    pub fn eat(&mut self, byte: u8) -> bool {
        self.blanks();
        self.input.eat(byte)
    }

    pub fn expect(&mut self, byte: u8) -> Parsed<()> {
        if self.eat(byte) {
            return Ok(());
        }
        self.expected(&format!("`{}`", char::from(byte)))
    }

    /// Reads items with commas between them.
    pub fn list(&mut self, mut item: impl FnMut(&mut Self) -> Parsed<()>) -> Parsed<()> {
        loop {
            item(self)?;
            if !self.eat(b',') {
                return Ok(());
            }
        }
    }

    /// Reads a statement and what ends it, except for the `]` of a literal.
    pub fn whole_statement(&mut self) {
        if self.statement().and_then(|()| self.terminator()).is_err() {
            self.skip_statement();
        }
        self.forget_closed_conditionals();
    }

    fn terminator(&mut self) -> Parsed<()> {
        // Of several conditionals on a line, those after the true one come here.
        self.expand_conditionals()?;
        match self.blanks() {
            None => {}
            Some(b';') => {
                self.comment();
                self.input.next();
            }
            Some(b'>') => self.stray_angle(),
            Some(b']') if !self.collectors.is_empty() => {}
            Some(byte) if is_line_end(byte) => self.input.skip(1),
            Some(_) => self.expected("the end of the statement")?,
        }
        Ok(())
    }

    fn comment(&mut self) {
        self.input.skip_while(|byte| !is_line_end(byte));
    }

    /// After an error, finds a place from which the next errors make sense.
    fn skip_statement(&mut self) {
        let mut literals = 0_usize;
        while let Some(byte) = self.input.peek() {
            match byte {
                b';' => {
                    self.comment();
                    continue;
                }
                b'[' => literals += 1,
                b']' if literals == 0 && !self.collectors.is_empty() => return,
                b']' => literals = literals.saturating_sub(1),
                _ if is_line_end(byte) && literals == 0 => break,
                _ => {}
            }
            self.input.next();
        }
    }

    /// Reads a statement up to what ends it, and emits its words.
    pub fn statement(&mut self) -> Parsed<()> {
        while !ends_statement(self.blanks()) {
            let place = self.input.place();
            let Some(name) = self.peek_name() else {
                return self.data_word(place);
            };
            let adjacent = self.input.peek_at(name.length);
            let next = self
                .input
                .ahead()
                .skip(name.length)
                .find(|&byte| !is_blank(byte));
            let operator = self.leading_operator(&name, adjacent, next);
            let takes_any_text = adjacent != next
                && matches!(
                    operator,
                    Some(
                        Operator::Macro(_)
                            | Operator::Directive(Directive::Text(_) | Directive::Prose(_))
                    )
                );
            let defines = !takes_any_text && matches!(next, Some(b':' | b'='));
            if !defines && operator.is_none() {
                return self.data_word(place);
            }
            self.input.skip(name.length);
            match operator {
                _ if defines && next == Some(b':') => self.label(name),
                _ if defines => return self.assignment(&name),
                Some(Operator::Macro(definition)) => self.call(&definition, place)?,
                Some(Operator::Directive(Directive::If(test))) => self.conditional(test)?,
                Some(Operator::Directive(directive)) => return self.directive(directive, &name),
                Some(Operator::Instruction(code)) => return self.instruction(code, false, &name),
                Some(Operator::InputOutput(code)) => return self.instruction(code, true, &name),
                None => break,
            }
        }
        Ok(())
    }

    /// The operator that a statement's first name stands for, unless the name begins an expression.
    fn leading_operator(
        &self,
        name: &Name,
        adjacent: Option<u8>,
        next: Option<u8>,
    ) -> Option<Operator> {
        let operator = self.operator(&name.text)?;
        let continues_expression = starts_binary_operator(adjacent) || adjacent == Some(b',');
        let stands_alone = self.is_in_expression() && ends_statement(next);
        let is_value = match &operator {
            Operator::Instruction(_) | Operator::InputOutput(_)
                if starts_binary_operator(adjacent) =>
            {
                true
            }
            Operator::Directive(directive) if self.is_in_expression() && !directive.has_value() => {
                true
            }
            Operator::Directive(Directive::Text(_) | Directive::Prose(_)) if !stands_alone => false,
            Operator::Macro(_) if self.is_inside_own_expansion(name) && self.is_in_expression() => {
                true
            }
            _ => (continues_expression || stands_alone) && self.symbol(&name.text).is_some(),
        };
        (!is_value).then_some(operator)
    }

    fn label(&mut self, name: Name) {
        self.eat(b':');
        self.input.eat(b':');
        let suppressed = self.input.eat(b'!');
        if !self.label_in_literal(&name, suppressed) {
            self.define_symbol(&name, self.layout.here(), SymbolKind::Label, suppressed);
        }
    }

    fn assignment(&mut self, name: &Name) -> Parsed<()> {
        self.eat(b'=');
        let suppressed = self.input.eat(b'=') | self.input.eat(b'!');
        self.input.eat(b':');
        let result = self.defining(Self::statement_value);
        // Even a faulty assignment defines the name, so that its uses raise no more errors.
        let value = result.as_ref().map_or(Value::UNKNOWN, |value| *value);
        self.define_symbol(name, value, SymbolKind::Assigned, suppressed);
        self.note_assignment(value, name.place);
        result.map(drop)
    }
}
