//! What `.IF` and `.IFN` ask about a name or a value. DEC's macros choose instructions by it.

use crate::assembler::Assembler;
use crate::diagnostic::Parsed;
use crate::source::is_blank;
use crate::symbols::Operator;
use crate::value::Value;
use crate::{SymbolKind, builtin};

impl Assembler<'_> {
    /// Reads `SUBJECT,ATTRIBUTE`.
    pub fn has_attribute(&mut self) -> Parsed<bool> {
        let first = self.blanks();
        let name = self.peek_name().filter(|name| {
            self.input
                .ahead()
                .skip(name.length)
                .find(|&byte| !is_blank(byte))
                == Some(b',')
        });
        let symbol = name.as_ref().and_then(|name| self.symbol(&name.text));
        let operator = name.as_ref().and_then(|name| self.operator(&name.text));
        let value = match &name {
            Some(name) => {
                self.input.skip(name.length);
                symbol
                    .map(|symbol| symbol.value)
                    .or(builtin::symbol(&name.text).map(Value::from))
            }
            None => Some(self.optional_expression()?),
        };
        let relocation = value
            .filter(|value| !value.unknown)
            .map(|value| value.relocation);
        let kind = symbol.map(|symbol| symbol.kind);
        self.expect(b',')?;
        let attribute = self.name()?;
        let is_instruction = matches!(
            operator,
            Some(Operator::Instruction(_) | Operator::InputOutput(_))
        );
        let is_built_in = name
            .as_ref()
            .is_some_and(|name| builtin::operator(&name.text).is_some());
        let answers = [
            ("ABSOLUTE", relocation == Some(0)),
            ("ASSIGNMENT", kind == Some(SymbolKind::Assigned)),
            ("EXPRESSION", first == Some(b'<')),
            (
                "EXTERNAL",
                value.is_none()
                    && name
                        .as_ref()
                        .is_some_and(|name| self.names.is_external(&name.text)),
            ),
            ("LABEL", kind == Some(SymbolKind::Label)),
            ("MACRO", matches!(operator, Some(Operator::Macro(_)))),
            ("NAME", name.is_some()),
            ("NUMERIC", first.is_some_and(|byte| byte.is_ascii_digit())),
            ("OPCODE", is_instruction && is_built_in),
            ("OPDEF", is_instruction && !is_built_in),
            ("RELOCATABLE", relocation.is_some_and(|count| count != 0)),
            ("SYMBOL", name.is_some() && value.is_some()),
        ];
        let mut meant = answers
            .iter()
            .filter(|(known, _)| known.starts_with(&attribute.text));
        match (meant.next(), meant.next()) {
            (Some(&(_, answer)), None) => Ok(answer),
            _ => {
                let known = answers.map(|(known, _)| known).join(", ");
                self.fail(
                    attribute.place,
                    format!("the attribute must be one of {known}"),
                )
            }
        }
    }
}
