//! SPLFK, by which a loader gives its place to the program that it has built in an inferior fork.

use lisp10_isa::{PAGES, Word};

use super::Outcome;
use super::forks::exit;
use super::saves::start_address;
use crate::error::Code;
use crate::fork::{State, TOP};
use crate::job::Job;
use crate::pager::{ForkPage, Pointer};

const SF_EXT: u32 = 0;
const SFUNS: Word = Word::new(1);
const SF_CON: u32 = 0;
const SF_GO: u32 = 1;
const SF_ADR: u32 = 2;

/// The caller's fork stays, and takes all that the inferior had. The call does not return.
pub(super) fn splfk(job: &mut Job) -> Outcome {
    if !job.ac(1).has_bit(SF_EXT) {
        return Err(Code::ARGX02.into());
    }
    let block = job.read_block(job.ac(1).address(), 6)?;
    let [_, SFUNS, handle, flags, first, second] = block[..] else {
        return Err(Code::ARGX02.into());
    };
    let (caller, heir) = (job.current, job.fork_number(handle.right())?);
    if job.forks[heir].superior != Some(caller) {
        return Err(Code::FRKHX2.into());
    }
    let pc_word = job.forks[heir].cpu.pc_word();
    let start = match flags {
        _ if flags.has_bit(SF_CON) => Some(pc_word),
        _ if flags.has_bit(SF_ADR) => Some(first.with_right(second.right())),
        _ if flags.has_bit(SF_GO) => Some(start_address(job, heir, first.right())?.into()),
        _ => job.forks[heir].is_active().then_some(pc_word),
    };
    take_over(job, heir);
    match start {
        Some(pc_word) => job.cpu_mut().set_pc_word(pc_word),
        None if caller == TOP => exit(job)?,
        None => job.stop_fork(caller, State::Halted),
    }
    // Success skips, and the new program must not.
    let pc = job.cpu().pc();
    job.cpu_mut().set_pc(pc.offset(-1));
    Ok(())
}

fn take_over(job: &mut Job, heir: usize) {
    let caller = job.current;
    let pages: Vec<_> = (0..PAGES)
        .map(|page| {
            let at = ForkPage { fork: heir, page };
            (job.last_entry(at).pointer.clone(), job.entry(at).access)
        })
        .collect();
    for (page, (pointer, access)) in pages.into_iter().enumerate() {
        let at = ForkPage { fork: caller, page };
        match pointer {
            Pointer::Absent => job.remove_page(at),
            pointer => job.set_page(at, pointer, access),
        }
    }
    (0..0o20).for_each(|ac| job.set_ac(ac, job.forks[heir].cpu.ac(ac)));
    if let Ok([new, old]) = job.forks.get_disjoint_mut([caller, heir]) {
        new.interrupts = std::mem::take(&mut old.interrupts);
        new.program_data = std::mem::take(&mut old.program_data);
        (new.entry_vector, new.compatibility_vector) = (old.entry_vector, old.compatibility_vector);
    }
    job.kill_inferiors();
}
