//! Bytes and strings, in and out, and the position in a file.

use lisp10_isa::Word;

use super::{Abort, Outcome};
use crate::disk::file::rescale;
use crate::error::Code;
use crate::fork::Wait;
use crate::jfn::Opening;
use crate::job::Job;
use crate::port::{PRIIN, PRIOU, Port, string_pointer};

/// After this many bytes a transfer is started again, so that it can be interrupted.
const BYTES_IN_ONE_GO: usize = 1 << 17;

pub(super) fn bin(job: &mut Job) -> Outcome {
    let mut port = job.port_in(1)?;
    read_into(job, &mut port, 2)?;
    job.update(1, port);
    Ok(())
}

pub(super) fn pbin(job: &mut Job) -> Outcome {
    let mut port = job.port(Word::new(PRIIN.into()))?;
    read_into(job, &mut port, 1)
}

fn read_into(job: &mut Job, port: &mut Port, ac: usize) -> Outcome {
    let result = job.read_byte(port);
    if let Ok(_) | Err(Abort::Error(Code::IOX4)) = result {
        job.set_ac(ac, result.unwrap_or_default());
    }
    result.map(drop)
}

pub(super) fn bout(job: &mut Job) -> Outcome {
    let mut port = job.port_in(1)?;
    job.write_byte(&mut port, job.ac(2))?;
    job.terminate(port)?;
    job.update(1, port);
    Ok(())
}

pub(super) fn pbout(job: &mut Job) -> Outcome {
    let mut port = job.port(Word::new(PRIOU.into()))?;
    job.write_byte(&mut port, job.ac(1))
}

/// TENEX programs give a bare address.
fn psout_pointer(job: &Job) -> Word {
    match job.ac(1) {
        address if address.left() == 0 => address.with_left(0o777777),
        pointer => pointer,
    }
}

pub(super) fn psout(job: &mut Job) -> Outcome {
    let (text, end) = job.read_string(psout_pointer(job))?;
    let mut port = job.port(Word::new(PRIOU.into()))?;
    job.write_text(&mut port, &text)?;
    job.update(1, end);
    Ok(())
}

/// An error message: on a line of its own, after a question mark, with type-ahead thrown away.
pub(super) fn esout(job: &mut Job) -> Outcome {
    // A trap on the string must come before anything is printed.
    job.read_string(psout_pointer(job))?;
    let mut output = job.port(Word::new(PRIOU.into()))?;
    if output == Port::Terminal {
        job.terminal.start_line();
    }
    job.write_text(&mut output, b"?")?;
    if job.port(Word::new(PRIIN.into()))? == Port::Terminal {
        job.terminal.clear_input();
    }
    psout(job)
}

pub(super) fn sin(job: &mut Job) -> Outcome {
    transfer(job, 1, 2)
}

pub(super) fn sout(job: &mut Job) -> Outcome {
    transfer(job, 2, 1)
}

/// Copies between the designator in AC1 and the string in AC2. The accumulators always say how far
/// it has come, so that it can be started again after a trap or a wait.
fn transfer(job: &mut Job, from: usize, to: usize) -> Outcome {
    // Programs skip input by reading it through a pointer of zero.
    let string = if job.ac(2).is_zero() && to == 2 {
        Port::Null
    } else {
        Port::Text(string_pointer(job.ac(2))?)
    };
    let ports = [job.port_in(1)?, string];
    let (mut source, mut destination) = (ports[from - 1], ports[to - 1]);
    let is_sout = to == 1;
    for _ in 0..BYTES_IN_ONE_GO {
        let count = job.ac(3).signed();
        job.prepare_to_write(destination)?;
        let byte = match job.read_byte(&mut source) {
            Err(Abort::Error(Code::IOX4)) => {
                return job.terminate(destination).and(Err(Code::IOX4.into()));
            }
            other => other?,
        };
        if count == 0 && byte.is_zero() {
            if !is_sout {
                job.update(from, source);
            }
            return job.terminate(destination);
        }
        job.write_byte(&mut destination, byte)?;
        let left = count - count.signum();
        let finished = count != 0 && left == 0 || count > 0 && byte == job.ac(4);
        // SIN's count is the room in its buffer. A trap on this NUL must not repeat the last byte.
        if finished && (is_sout || left != 0) {
            let _ = job.terminate(destination);
        }
        job.update(from, source);
        job.update(to, destination);
        job.set_ac(3, Word::from_signed(left));
        if finished {
            return Ok(());
        }
    }
    Err(Abort::Wait(Wait::Turn))
}

pub(super) fn bkjfn(job: &mut Job) -> Outcome {
    let mut port = job.port_in(1)?;
    job.back_up(&mut port)?;
    job.update(1, port);
    Ok(())
}

fn opening(job: &mut Job) -> Result<&mut Opening, Code> {
    let number = job.ac(1).right();
    job.jfns.opening(number)
}

/// SFPTR and SFBSZ borrow CLOSF's code for a file that is not open.
fn if_closed(abort: Abort) -> Abort {
    if abort == Code::DESX5.into() {
        Code::CLSX1.into()
    } else {
        abort
    }
}

/// Moves to the byte that an accumulator gives; -1 is the end.
fn seek(job: &mut Job, ac: usize, refused: Code) -> Outcome {
    let wanted = job.ac(ac).signed();
    let opening = opening(job)?;
    let file = opening
        .file
        .as_ref()
        .filter(|_| !opening.appends)
        .ok_or(refused)?;
    opening.position = match wanted {
        -1 => file.borrow().length_in(opening.byte_size),
        _ => u64::try_from(wanted).map_err(|_| Code::SFPTX3)?,
    };
    opening.at_end = false;
    Ok(())
}

pub(super) fn sfptr(job: &mut Job) -> Outcome {
    seek(job, 2, Code::SFPTX2).map_err(if_closed)
}

pub(super) fn rfptr(job: &mut Job) -> Outcome {
    let position = opening(job)?.position;
    job.set_ac(2, Word::new(position));
    Ok(())
}

pub(super) fn rin(job: &mut Job) -> Outcome {
    seek(job, 3, Code::IOX3)?;
    bin(job)
}

pub(super) fn rout(job: &mut Job) -> Outcome {
    seek(job, 3, Code::IOX3)?;
    bout(job)
}

pub(super) fn rfbsz(job: &mut Job) -> Outcome {
    let size = if job.port_in(1) == Ok(Port::Terminal) {
        7
    } else {
        opening(job)?.byte_size
    };
    job.set_ac(2, Word::new(size.into()));
    Ok(())
}

pub(super) fn sfbsz(job: &mut Job) -> Outcome {
    let size @ 1..=36 = job.ac(2).right() else {
        return Err(Code::SFBSX2.into());
    };
    let opening = opening(job).map_err(|code| if_closed(code.into()))?;
    opening.has_line_numbers &= size == 7;
    if let Some(file) = opening.file.as_ref().filter(|_| opening.writes) {
        let length = file.borrow().length_in(size);
        file.borrow_mut().set_length(length, size)?;
    }
    opening.position = rescale(opening.position, opening.byte_size, size).min(Word::MASK >> 1);
    opening.byte_size = size;
    Ok(())
}
