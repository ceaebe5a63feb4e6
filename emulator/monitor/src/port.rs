//! Source and destination designators: where a call's bytes come from and go.

use lisp10_isa::{Address, BytePointer, Instruction, Word};

use crate::calls::{Abort, Outcome};
use crate::disk::file::File;
use crate::error::Code;
use crate::fork::{Progress, Wait};
use crate::jfn::{Device, is_line_number};
use crate::job::Job;

pub(crate) const PRIIN: u32 = 0o100;
pub(crate) const PRIOU: u32 = 0o101;
pub(crate) const NULIO: u32 = 0o377777;
pub(crate) const CTTRM: u32 = 0o777777;
/// The left half of a device designator, to which the device's type is added.
pub(crate) const DVDES: u32 = 0o600000;
pub(crate) const DVTTY: u32 = 0o12;
pub(crate) const DVNUL: u32 = 0o15;

/// All of memory, in characters.
const LONGEST_STRING: usize = 5 << 18;
/// The longest number, date or file name that is read.
const LONGEST_FIELD: usize = 2000;
const LONGEST_INDIRECTION: usize = 100;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Port {
    Terminal,
    Null,
    File(u32),
    Text(BytePointer),
}

/// A string pointer. A left half of -1 stands for `POINT 7`.
pub(crate) fn string_pointer(word: Word) -> Result<BytePointer, Code> {
    let pointer = if word.left() == 0o777777 {
        BytePointer::before(7, word.address())
    } else {
        BytePointer(word)
    };
    if pointer.position() <= 36 && (1..=36).contains(&pointer.size()) {
        Ok(pointer)
    } else {
        Err(Code::DESX1)
    }
}

/// The next character that is no part of a line number, of the tab after one, or of the NULs before one.
fn past_line_number(file: &File, mut position: u64) -> u64 {
    let character = |position| file.read(position, 7).map(Word::bits);
    loop {
        if position.is_multiple_of(5) && file.read(position / 5, 36).is_some_and(is_line_number) {
            position += 5 + u64::from(character(position + 5) == Some(b'\t'.into()));
        } else if character(position) == Some(0) {
            position += 1;
        } else {
            return position;
        }
    }
}

impl Job {
    pub(crate) fn port(&mut self, designator: Word) -> Result<Port, Code> {
        let number = match (designator.left(), designator.right()) {
            (0, PRIIN) => self.fork().primary.left(),
            (0, PRIOU) => self.fork().primary.right(),
            (0, number) => number,
            (CTTRM, CTTRM) => CTTRM,
            (left, _) if left == DVDES + DVTTY => CTTRM,
            (left, _) if left == DVDES + DVNUL => NULIO,
            _ => return string_pointer(designator).map(Port::Text),
        };
        Ok(match number {
            NULIO => Port::Null,
            PRIIN | PRIOU | CTTRM | 0o400000..0o401000 => Port::Terminal,
            _ => match self.jfns.get(number)?.device {
                Device::Disk => Port::File(number),
                Device::Terminal => Port::Terminal,
                Device::Null => Port::Null,
            },
        })
    }

    /// The port that an accumulator designates.
    pub(crate) fn port_in(&mut self, ac: usize) -> Result<Port, Code> {
        self.port(self.ac(ac))
    }

    /// Gives a string pointer back to the guest.
    pub(crate) fn update(&mut self, ac: usize, port: Port) {
        if let Port::Text(pointer) = port {
            self.set_ac(ac, pointer.0);
        }
    }

    pub(crate) fn effective_address(&mut self, word: Word) -> Outcome<Address> {
        let mut fields = Instruction(word);
        for _ in 0..LONGEST_INDIRECTION {
            let index = if fields.index() == 0 {
                0
            } else {
                self.ac(fields.index()).right()
            };
            let address = fields.y().offset(index as i32);
            if !fields.is_indirect() {
                return Ok(address);
            }
            fields = Instruction(self.read(address)?);
        }
        Err(Code::DESX1.into())
    }

    /// The end of a file is the error IOX4.
    pub(crate) fn read_byte(&mut self, port: &mut Port) -> Outcome<Word> {
        match port {
            Port::Terminal => {
                let (byte, fresh) = self.take_character()?;
                if fresh {
                    self.terminal.echo(byte);
                }
                Ok(Word::new(byte.into()))
            }
            Port::Null => Err(Code::IOX4.into()),
            Port::File(number) => {
                let opening = self.jfns.opening(*number)?;
                let file = opening
                    .file
                    .as_ref()
                    .filter(|_| opening.reads)
                    .ok_or(Code::IOX1)?;
                if opening.has_line_numbers {
                    opening.position = past_line_number(&file.borrow(), opening.position);
                }
                let byte = file.borrow().read(opening.position, opening.byte_size);
                opening.at_end = byte.is_none();
                opening.position += u64::from(byte.is_some());
                Ok(byte.ok_or(Code::IOX4)?)
            }
            Port::Text(pointer) => {
                let next = pointer.incremented();
                let address = self.effective_address(next.0)?;
                let byte = next.load(self.read(address)?);
                *pointer = next;
                Ok(byte)
            }
        }
    }

    /// Whether the last read found nothing more.
    pub(crate) fn has_ended(&mut self, port: Port) -> bool {
        match port {
            Port::File(number) => self
                .jfns
                .opening(number)
                .is_ok_and(|opening| opening.at_end),
            other => other == Port::Null,
        }
    }

    pub(crate) fn write_byte(&mut self, port: &mut Port, byte: Word) -> Outcome {
        match port {
            Port::Terminal => self.print(byte.bits() as u8),
            Port::Null => {}
            Port::File(number) => {
                let opening = self.jfns.opening(*number)?;
                let file = opening
                    .file
                    .as_ref()
                    .filter(|_| opening.writes)
                    .ok_or(Code::IOX2)?;
                file.borrow_mut()
                    .write(opening.position, opening.byte_size, byte)?;
                opening.position += 1;
            }
            Port::Text(pointer) => {
                let next = pointer.incremented();
                let address = self.effective_address(next.0)?;
                let word = self.read(address)?;
                self.write(address, next.deposit(byte, word))?;
                *pointer = next;
            }
        }
        Ok(())
    }

    /// Takes now any trap that the next byte's store would take, before that byte is read from elsewhere.
    pub(crate) fn prepare_to_write(&mut self, port: Port) -> Outcome {
        let Port::Text(pointer) = port else {
            return Ok(());
        };
        let address = self.effective_address(pointer.incremented().0)?;
        let word = self.read(address)?;
        self.write(address, word)
    }

    /// Puts a NUL after a string, where its next byte would go.
    pub(crate) fn terminate(&mut self, mut port: Port) -> Outcome {
        if matches!(port, Port::Text(_)) {
            self.write_byte(&mut port, Word::ZERO)
        } else {
            Ok(())
        }
    }

    pub(crate) fn write_text(&mut self, port: &mut Port, text: &[u8]) -> Outcome {
        text.iter()
            .try_for_each(|&byte| self.write_byte(port, Word::new(byte.into())))
    }

    /// Writes to the designator in an accumulator, and updates it.
    pub(crate) fn output(&mut self, ac: usize, text: &[u8]) -> Outcome {
        let mut port = self.port_in(ac)?;
        self.write_text(&mut port, text)?;
        self.terminate(port)?;
        self.update(ac, port);
        Ok(())
    }

    pub(crate) fn back_up(&mut self, port: &mut Port) -> Result<(), Code> {
        match port {
            Port::Terminal => self.terminal.back_up().then_some(()).ok_or(Code::BKJFX1)?,
            Port::Null => {}
            Port::File(number) => {
                let opening = self.jfns.opening(*number)?;
                if opening.appends {
                    return Err(Code::SFPTX2);
                }
                (opening.position, opening.at_end) =
                    (opening.position.checked_sub(1).ok_or(Code::SFPTX3)?, false);
            }
            Port::Text(pointer) => *pointer = pointer.adjusted(-1).ok_or(Code::DESX1)?,
        }
        Ok(())
    }

    /// An ASCIZ string, and the pointer to its last character.
    pub(crate) fn read_string(&mut self, pointer: Word) -> Outcome<(Vec<u8>, Port)> {
        let mut port = Port::Text(string_pointer(pointer)?);
        let mut text = Vec::new();
        while text.len() < LONGEST_STRING {
            let before = port;
            match self.read_byte(&mut port)?.bits() as u8 & 0o177 {
                0 => return Ok((text, before)),
                byte => text.push(byte),
            }
        }
        Err(Code::IOX7.into())
    }

    /// Reads for as long as `continues` says, and the character after that, which is returned apart:
    /// NUL at the end of a file. At the terminal, rubout works.
    pub(crate) fn read_field(
        &mut self,
        port: &mut Port,
        continues: impl Fn(&[u8], u8) -> bool,
    ) -> Outcome<(Vec<u8>, u8)> {
        let mut text = match self.fork_mut().progress.take() {
            Some(Progress::Text(text)) => text,
            _ => Vec::new(),
        };
        loop {
            let byte = match self.read_byte(port) {
                Ok(byte) => byte.bits() as u8 & 0o177,
                Err(Abort::Error(Code::IOX4)) => return Ok((text, 0)),
                Err(Abort::Wait(Wait::Input)) => {
                    self.fork_mut().progress = Some(Progress::Text(text));
                    return Err(Abort::Wait(Wait::Input));
                }
                Err(other) => return Err(other),
            };
            if *port == Port::Terminal && byte == 0o177 {
                self.erase_last(&mut text, b"");
            } else if text.len() < LONGEST_FIELD && continues(&text, byte) {
                text.push(byte);
            } else {
                if byte == b'\r' {
                    self.pass_line_feed(port)?;
                }
                return Ok((text, byte));
            }
        }
    }

    fn pass_line_feed(&mut self, port: &mut Port) -> Outcome {
        if *port == Port::Terminal && self.terminal.waiting() == 0 {
            return Ok(());
        }
        match self.read_byte(port) {
            Ok(byte) if byte.bits() != u64::from(b'\n') => Ok(self.back_up(port)?),
            _ => Ok(()),
        }
    }
}
