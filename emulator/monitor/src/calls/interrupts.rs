//! Setting up and examining the software interrupt system.

use lisp10_isa::Word;

use super::Outcome;
use super::forks::FHJOB;
use crate::error::Code;
use crate::fork::SC_CTC;
use crate::interrupts::{CHANNELS, ICAOV, ICFOV, Interrupts, PANIC_CHANNELS};
use crate::job::Job;

const ST_DIM: u32 = 0;
const TICCC: u32 = 3;

/// The interrupt system of the fork in AC1.
fn system(job: &mut Job) -> Result<&mut Interrupts, Code> {
    let fork = job.fork_number(job.ac(1).right())?;
    Ok(&mut job.forks[fork].interrupts)
}

pub(super) fn sir(job: &mut Job) -> Outcome {
    let tables = job.ac(2);
    if !tables.is_zero() && tables.left().min(tables.right()) < 0o20 {
        return Err(Code::SIRX1.into());
    }
    system(job)?.tables = tables;
    Ok(())
}

pub(super) fn rir(job: &mut Job) -> Outcome {
    let tables = system(job)?.tables;
    job.set_ac(2, tables);
    Ok(())
}

pub(super) fn eir(job: &mut Job) -> Outcome {
    system(job)?.enabled = true;
    Ok(())
}

pub(super) fn dir(job: &mut Job) -> Outcome {
    system(job)?.enabled = false;
    Ok(())
}

pub(super) fn skpir(job: &mut Job) -> Outcome {
    if system(job)?.enabled {
        job.skip();
    }
    Ok(())
}

fn set_active(job: &mut Job, active: impl FnOnce(Word) -> Word) -> Outcome {
    let fork = job.fork_number(job.ac(1).right())?;
    let fork = &mut job.forks[fork];
    let active = active(fork.interrupts.active);
    (fork.interrupts.active, fork.interrupts.pending) = (active, fork.interrupts.pending & active);
    fork.cpu
        .set_arithmetic_traps(active.has_bit(ICAOV) || active.has_bit(ICFOV));
    Ok(())
}

pub(super) fn aic(job: &mut Job) -> Outcome {
    let channels = job.ac(2);
    set_active(job, |active| active | channels)
}

pub(super) fn dic(job: &mut Job) -> Outcome {
    let channels = job.ac(2);
    set_active(job, |active| active & !channels)
}

pub(super) fn rcm(job: &mut Job) -> Outcome {
    let active = system(job)?.active;
    job.set_ac(1, active);
    Ok(())
}

pub(super) fn rwm(job: &mut Job) -> Outcome {
    let system = system(job)?;
    let levels = (1..)
        .zip(&system.levels)
        .filter(|(_, level)| level.is_some())
        .fold(Word::ZERO, |word, (bit, _)| word | Word::bit(bit));
    let pending = system.pending;
    job.set_ac(1, pending);
    job.set_ac(2, levels);
    Ok(())
}

/// A panic channel of the caller's own acts as the condition itself would.
pub(super) fn iic(job: &mut Job) -> Outcome {
    let (fork, channels) = (job.fork_number(job.ac(1).right())?, job.ac(2));
    for channel in (0..CHANNELS).filter(|&channel| channels.has_bit(channel)) {
        if fork == job.current
            && PANIC_CHANNELS.has_bit(channel)
            && !job.fork().interrupts.takes(channel)
        {
            job.trap(channel, job.cpu().pc().offset(-1), || {
                format!("interrupt on channel {channel}, which is not active")
            });
            break;
        }
        job.forks[fork].interrupts.request(channel);
    }
    Ok(())
}

pub(super) fn debrk(job: &mut Job) -> Outcome {
    job.dismiss_interrupt()
}

pub(super) fn cis(job: &mut Job) -> Outcome {
    job.fork_mut().interrupts.clear();
    Ok(())
}

pub(super) fn ati(job: &mut Job) -> Outcome {
    let code @ ..CHANNELS = job.ac(1).left() else {
        return Err(Code::TERMX1.into());
    };
    let channel @ (0..=5 | 23..CHANNELS) = job.ac(1).right() else {
        return Err(Code::ATIX1.into());
    };
    if code == TICCC && job.fork().capabilities[1] != SC_CTC {
        return Err(Code::ATIX2.into());
    }
    let system = &mut job.fork_mut().interrupts;
    system.key_channels[code as usize] = channel;
    system.keys = system.keys | Word::bit(code);
    Ok(())
}

pub(super) fn dti(job: &mut Job) -> Outcome {
    let code @ ..CHANNELS = job.ac(1).right() else {
        return Err(Code::TERMX1.into());
    };
    let system = &mut job.fork_mut().interrupts;
    system.key_channels[code as usize] = CHANNELS;
    system.keys = system.keys & !Word::bit(code);
    Ok(())
}

pub(super) fn rtiw(job: &mut Job) -> Outcome {
    let (keys, deferred) = match job.ac(1).right() {
        FHJOB => (job.interrupt_keys, Word::ZERO),
        _ => system(job).map(|system| (system.keys, system.deferred_keys))?,
    };
    job.set_ac(2, keys);
    if job.ac(1).has_bit(ST_DIM) {
        job.set_ac(3, deferred);
    }
    Ok(())
}

pub(super) fn stiw(job: &mut Job) -> Outcome {
    let (handle, keys, deferred) = (job.ac(1), job.ac(2), job.ac(3));
    if handle.right() == FHJOB {
        job.interrupt_keys = keys;
        return Ok(());
    }
    let system = system(job)?;
    system.keys = keys;
    if handle.has_bit(ST_DIM) {
        system.deferred_keys = deferred;
    }
    Ok(())
}
