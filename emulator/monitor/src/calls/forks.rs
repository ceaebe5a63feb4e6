//! Making, starting, stopping and examining forks.

use lisp10_isa::save::EntryVector;
use lisp10_isa::{Address, PAGES, Word};

use super::files::reset_files;
use super::job::JOB_NUMBER;
use super::saves::start_address;
use super::{Abort, Outcome};
use crate::error::Code;
use crate::event::Event;
use crate::fork::{Fork, MAX_FORKS, State, TOP, Wait};
use crate::interrupts::Interrupts;
use crate::job::Job;
use crate::pager::{FULL_ACCESS, ForkPage, Pointer};

pub(super) const FHSLF: u32 = 0o400000;
const FHSUP: u32 = 0o777777;
const FHTOP: u32 = 0o777776;
pub(super) const FHSAI: u32 = 0o777775;
pub(super) const FHINF: u32 = 0o777774;
pub(super) const FHJOB: u32 = 0o777773;

const CR_MAP: u32 = 0;
const CR_CAP: u32 = 1;
const CR_ACS: u32 = 3;
const CR_ST: u32 = 4;
const SF_CON: u32 = 0;
const RF_LNG: u32 = 0;
const ACCUMULATORS: usize = 0o20;

/// The first word of the PRARG block by which a program gives its exit status: SIXBIT /STATUS/.
const STATUS: Word = Word::new(0o636441_646563);

impl Job {
    /// The one fork that a handle means.
    pub(crate) fn fork_number(&self, handle: u32) -> Result<usize, Code> {
        match handle {
            FHSLF => Ok(self.current),
            FHSUP => self.fork().superior.ok_or(Code::FRKHX2),
            FHTOP => Ok(TOP),
            FHSAI | FHINF | FHJOB => Err(Code::FRKHX3),
            _ => {
                let number = handle.wrapping_sub(FHSLF) as usize;
                self.forks
                    .get(number)
                    .filter(|fork| fork.state != State::Gone)
                    .map(|_| number)
                    .ok_or(Code::FRKHX1)
            }
        }
    }

    pub(super) fn fork_handle(&self, fork: usize) -> u32 {
        match fork {
            _ if fork == self.current => FHSLF,
            TOP => FHTOP,
            _ => FHSLF + fork as u32,
        }
    }

    fn inferiors(&self) -> Vec<usize> {
        self.family(self.current)
            .into_iter()
            .filter(|&fork| fork != self.current)
            .collect()
    }

    /// The forks that AC1 means, all of which must be below the caller. `if_self` is the error for its own handle.
    fn named_inferiors(&self, if_self: Code) -> Result<Vec<usize>, Code> {
        let inferiors = self.inferiors();
        match self.ac(1).right() {
            FHINF => Ok(inferiors),
            handle => match self.fork_number(handle)? {
                fork if inferiors.contains(&fork) => Ok(vec![fork]),
                fork if fork == self.current => Err(if_self),
                _ => Err(Code::FRKHX2),
            },
        }
    }

    fn named_inferior(&self) -> Result<usize, Code> {
        self.fork_number(self.ac(1).right())?;
        Ok(self.named_inferiors(Code::FRKHX4)?[0])
    }

    /// Their files are closed as by RESET. A JFN that must stay passes to the superior.
    fn kill(&mut self, head: usize) {
        let heir = self.forks[head].superior.unwrap_or(TOP);
        let family = self.family(head);
        for &fork in &family {
            (0..PAGES).for_each(|page| self.destroy_page(ForkPage { fork, page }));
        }
        for fork in family {
            // A file that cannot be stored stays open, and is the heir's to close.
            let _ = reset_files(self, fork);
            self.forks[fork] = Fork {
                state: State::Gone,
                ..Fork::new(None)
            };
            for number in self.jfns.numbers() {
                self.jfns
                    .get(number)
                    .into_iter()
                    .filter(|jfn| jfn.owner == fork)
                    .for_each(|jfn| jfn.owner = heir);
            }
        }
        self.forks
            .iter_mut()
            .for_each(|fork| fork.wake_from(Wait::Fork));
    }

    pub(super) fn kill_inferiors(&mut self) {
        self.inferiors()
            .into_iter()
            .for_each(|fork| self.kill(fork));
    }

    fn set_accumulators(&mut self, fork: usize, words: Vec<Word>) {
        words
            .into_iter()
            .enumerate()
            .for_each(|(ac, word)| self.forks[fork].cpu.set_ac(ac, word));
    }
}

pub(super) fn cfork(job: &mut Job) -> Outcome {
    let flags = job.ac(1);
    let accumulators = job.read_block(
        job.ac(2).address(),
        if flags.has_bit(CR_ACS) {
            ACCUMULATORS
        } else {
            0
        },
    )?;
    let fork = job
        .forks
        .iter()
        .position(|fork| fork.state == State::Gone)
        .unwrap_or(job.forks.len());
    let mut new = Fork {
        primary: job.fork().primary,
        ..Fork::new(Some(job.current))
    };
    if flags.has_bit(CR_CAP) {
        new.capabilities = job.fork().capabilities;
    }
    match job.forks.get_mut(fork) {
        Some(slot) => *slot = new,
        None if fork == MAX_FORKS => return Err(Code::CFRKX3.into()),
        None => job.forks.push(new),
    }
    for page in (0..PAGES).filter(|_| flags.has_bit(CR_MAP)) {
        job.set_page(
            ForkPage { fork, page },
            Pointer::Indirect(ForkPage {
                fork: job.current,
                page,
            }),
            FULL_ACCESS,
        );
    }
    job.set_accumulators(fork, accumulators);
    if flags.has_bit(CR_ST) {
        job.forks[fork].start(flags.address());
    }
    job.set_ac(1, Word::new(job.fork_handle(fork).into()));
    Ok(())
}

pub(super) fn kfork(job: &mut Job) -> Outcome {
    let own = if job.current == TOP {
        Code::KFRKX1
    } else {
        Code::KFRKX2
    };
    job.named_inferiors(own)?
        .into_iter()
        .for_each(|fork| job.kill(fork));
    Ok(())
}

pub(super) fn sfork(job: &mut Job) -> Outcome {
    let fork = job.fork_number(job.ac(1).right())?;
    let pc_word = match job.forks[fork].state {
        _ if !job.ac(1).has_bit(SF_CON) => job.ac(2),
        State::Unstarted => return Err(Code::FRKHX5.into()),
        State::Running | State::Waiting(_) => return Ok(()),
        _ => job.forks[fork].cpu.pc_word(),
    };
    job.forks[fork].cpu.set_pc_word(pc_word);
    job.forks[fork].start(pc_word.address());
    Ok(())
}

pub(super) fn sfrkv(job: &mut Job) -> Outcome {
    let fork = job.fork_number(job.ac(1).right())?;
    let pc = start_address(job, fork, job.ac(2).right())?;
    // A TOPS-10 program that another one runs is started one word further on.
    let is_tops10 = job.forks[fork].entry_vector.left() == EntryVector::JRST;
    let offset = match (job.ac(2).left(), job.ac(2).right()) {
        (0, _) => 0,
        (1, 0) if is_tops10 => 1,
        _ => return Err(Code::SFRVX1.into()),
    };
    job.forks[fork].start(pc.offset(offset));
    Ok(())
}

fn stopped_inferior(job: &Job) -> Result<usize, Code> {
    let fork = job.named_inferior()?;
    let Fork { state, frozen, .. } = job.forks[fork];
    if matches!(state, State::Running | State::Waiting(Wait::Turn)) && !frozen {
        Err(Code::FRKHX4)
    } else {
        Ok(fork)
    }
}

pub(super) fn sfacs(job: &mut Job) -> Outcome {
    let fork = stopped_inferior(job)?;
    let words = job.read_block(job.ac(2).address(), ACCUMULATORS)?;
    job.set_accumulators(fork, words);
    Ok(())
}

pub(super) fn rfacs(job: &mut Job) -> Outcome {
    let fork = stopped_inferior(job)?;
    let words: Vec<Word> = (0..ACCUMULATORS)
        .map(|ac| job.forks[fork].cpu.ac(ac))
        .collect();
    job.write_block(job.ac(2).address(), &words)
}

pub(super) fn wfork(job: &mut Job) -> Outcome {
    let forks = job.named_inferiors(Code::FRKHX2)?;
    let all_active = !forks.is_empty() && forks.iter().all(|&fork| job.forks[fork].is_active());
    if all_active {
        Err(Abort::Wait(Wait::Fork))
    } else {
        Ok(())
    }
}

pub(super) fn hfork(job: &mut Job) -> Outcome {
    for fork in job.named_inferiors(Code::HFRKX1)? {
        if job.forks[fork].is_active() {
            job.stop_fork(fork, State::Halted);
        }
    }
    Ok(())
}

fn set_frozen(job: &mut Job, frozen: bool) -> Outcome {
    let is_all = job.ac(1).right() == FHINF;
    for fork in job.named_inferiors(Code::FRKHX2)? {
        if !is_all || job.forks[fork].superior == Some(job.current) {
            job.forks[fork].frozen_directly = frozen;
        }
    }
    for fork in job.inferiors() {
        let mut line = std::iter::successors(Some(fork), |&fork| job.forks[fork].superior);
        job.forks[fork].frozen = line.any(|fork| job.forks[fork].frozen_directly);
    }
    Ok(())
}

pub(super) fn ffork(job: &mut Job) -> Outcome {
    set_frozen(job, true)
}

pub(super) fn rfork(job: &mut Job) -> Outcome {
    set_frozen(job, false)
}

pub(super) fn rfsts(job: &mut Job) -> Outcome {
    let fork = job.fork_number(job.ac(1).right())?;
    let (code, channel) = match job.forks[fork].state {
        State::Running | State::Waiting(Wait::Turn) => (0, 0),
        State::Waiting(Wait::Input) => (1, 0),
        State::Gone | State::Unstarted | State::Halted => (2, 0),
        State::Failed(channel) => (3, channel),
        State::Waiting(Wait::Fork) => (4, 0),
        State::Waiting(Wait::Until(_) | Wait::Interrupt) => (5, 0),
    };
    let status = Word::from_halves(code, channel).with_field(0, 0, job.forks[fork].frozen.into());
    let pc_word = job.visible_pc_word(fork);
    if !job.ac(1).has_bit(RF_LNG) {
        job.set_ac(1, status);
        job.set_ac(2, pc_word);
        return Ok(());
    }
    let block: Address = job.ac(2).address();
    let room = job.read(block)?.right();
    let words = [
        Word::from_halves(room.min(5), room),
        status,
        pc_word.with_right(0),
        pc_word.with_left(0),
        Word::ZERO,
    ];
    job.write_block(block, &words[..room.min(5) as usize])
}

pub(super) fn haltf(job: &mut Job) -> Outcome {
    if job.current != TOP {
        job.stop_fork(job.current, State::Halted);
        return Ok(());
    }
    exit(job)
}

pub(super) fn lgout(job: &mut Job) -> Outcome {
    match job.ac(1) {
        Word::ONES => exit(job),
        JOB_NUMBER => Err(Code::LOUTX1.into()),
        _ => Err(Code::LOUTX2.into()),
    }
}

/// A status too large for the host must not read as success.
pub(super) fn exit(job: &mut Job) -> Outcome {
    let status = match job.forks[TOP].arguments[..] {
        [STATUS, status, ..] => u8::try_from(status.bits()).unwrap_or(u8::MAX),
        _ => 0,
    };
    job.end(Event::Exited(status));
    Ok(())
}

pub(super) fn reset(job: &mut Job) -> Outcome {
    job.kill_inferiors();
    let fork = job.fork_mut();
    fork.interrupts = Interrupts {
        tables: fork.interrupts.tables,
        ..Interrupts::default()
    };
    fork.cpu.set_arithmetic_traps(false);
    let [vector, _] = &mut fork.compatibility_vector;
    if !vector.is_negative() {
        *vector = Word::ZERO;
    }
    job.terminal.reset();
    Ok(reset_files(job, job.current)?)
}

pub(super) fn rpcap(job: &mut Job) -> Outcome {
    let [possible, enabled] = job.forks[job.fork_number(job.ac(1).right())?].capabilities;
    job.set_ac(2, possible);
    job.set_ac(3, enabled);
    Ok(())
}

pub(super) fn epcap(job: &mut Job) -> Outcome {
    let fork = job.fork_number(job.ac(1).right())?;
    let [mut possible, _] = job.fork().capabilities;
    if fork != job.current {
        job.named_inferior()?;
        possible = possible & job.ac(2);
    }
    job.forks[fork].capabilities = [possible, possible & job.ac(3)];
    Ok(())
}

/// A handle is the same in every fork, and goes when its fork does.
pub(super) fn rfrkh(job: &mut Job) -> Outcome {
    if job.ac(1) != Word::ONES {
        job.fork_number(job.ac(1).right())?;
    }
    Ok(())
}

pub(super) fn gpjfn(job: &mut Job) -> Outcome {
    let primary = job.forks[job.fork_number(job.ac(1).right())?].primary;
    job.set_ac(2, primary);
    Ok(())
}

pub(super) fn spjfn(job: &mut Job) -> Outcome {
    let (fork, primary) = (job.fork_number(job.ac(1).right())?, job.ac(2));
    for number in [primary.left(), primary.right()] {
        job.port(Word::new(number.into()))?;
    }
    job.forks[fork].primary = primary;
    Ok(())
}
