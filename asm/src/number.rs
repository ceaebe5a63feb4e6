//! Numbers: integers in the current radix, and floating point, which is always decimal.

use lisp10_isa::Word;

use crate::assembler::Assembler;
use crate::diagnostic::Parsed;
use crate::input::Place;
use crate::source::is_symbol_character;
use crate::value::Value;

impl Assembler<'_> {
    pub fn number(&mut self) -> Parsed<Value> {
        let place = self.input.place();
        let digits = self.digits();
        let word = if self.input.eat(b'.') {
            self.floating(&digits)
        } else {
            self.integer(&digits)
        };
        match self.input.peek() {
            Some(byte)
                if is_symbol_character(byte)
                    && !byte.eq_ignore_ascii_case(&b'B')
                    && self.peek_conditional().is_none() =>
            {
                self.expected("the end of the number")
            }
            _ => Ok(self.or_unknown(word, place)),
        }
    }

    fn or_unknown(&mut self, word: Result<Word, String>, place: Place) -> Value {
        word.map(Value::from).unwrap_or_else(|message| {
            self.error(place, message);
            Value::UNKNOWN
        })
    }

    fn digits(&mut self) -> String {
        let digits = std::iter::from_fn(|| self.input.next_if(|byte| byte.is_ascii_digit()));
        digits.map(|digit| char::from(digit.byte())).collect()
    }

    /// A suffix K, M or G stands for three, six or nine zeros.
    fn integer(&mut self, digits: &str) -> Result<Word, String> {
        let suffix = self
            .input
            .next_if(|byte| b"KMG".contains(&byte.to_ascii_uppercase()));
        let zeros = match suffix.map(|suffix| suffix.byte().to_ascii_uppercase()) {
            None => 0,
            Some(b'K') => 3,
            Some(b'M') => 6,
            Some(_) => 9,
        };
        // A lone digit means itself in any radix.
        let radix = if digits.len() == 1 { 10 } else { self.radix };
        if !digits.chars().all(|digit| digit.is_digit(radix)) {
            return Err(format!(
                "this is not a number in radix {radix}; write ^D before a decimal number"
            ));
        }
        u64::from_str_radix(digits, radix)
            .ok()
            .and_then(|number| number.checked_mul(u64::from(self.radix).pow(zeros)))
            .filter(|&number| number <= Word::MASK)
            .map(Word::new)
            .ok_or_else(|| "this number does not fit in 36 bits".to_owned())
    }

    fn floating(&mut self, whole: &str) -> Result<Word, String> {
        let mut text = format!("0{whole}.{}", self.digits());
        if self.input.eat(b'E') || self.input.eat(b'e') {
            text.push('e');
            text.extend(
                self.input
                    .next_if(|byte| matches!(byte, b'+' | b'-'))
                    .map(|sign| char::from(sign.byte())),
            );
            text += &self.digits();
        }
        let number: f64 = text
            .parse()
            .map_err(|_| "this number's exponent has no digits")?;
        let underflows = number == 0.0
            && text
                .bytes()
                .take_while(|&byte| byte != b'e')
                .any(|byte| byte > b'0');
        Word::from_f64(number)
            .filter(|_| !underflows)
            .ok_or_else(|| "this number is outside the floating-point range".to_owned())
    }
}
