//! The software interrupt system: 36 channels on three levels.

use lisp10_cpu::Flags;
use lisp10_isa::{Address, Word};

use crate::event::{Event, Failure};
use crate::fork::{Progress, State, TOP, Wait};
use crate::job::Job;

pub(crate) const CHANNELS: u32 = 36;
pub(crate) const ICAOV: u32 = 6;
pub(crate) const ICFOV: u32 = 7;
pub(crate) const ICPOV: u32 = 9;
pub(crate) const ICEOF: u32 = 10;
pub(crate) const ICQTA: u32 = 12;
pub(crate) const ICILI: u32 = 15;
pub(crate) const ICIRD: u32 = 16;
pub(crate) const ICIWR: u32 = 17;
pub(crate) const ICIFT: u32 = 19;
pub(crate) const ICNXP: u32 = 22;
/// Channels that stop a fork which does not take them: 9, 11, 12, 15 to 17, and 20.
pub(crate) const PANIC_CHANNELS: Word = Word::new(0o000547_100000);

const LEVELS: usize = 3;

/// An interrupt whose routine has not been dismissed.
pub(crate) struct InProgress {
    /// Where the PC word was stored, and what it was.
    stored_at: Address,
    pc_word: Word,
    /// The monitor call that it broke into, with what that call had done.
    call: Option<Option<Progress>>,
}

pub(crate) struct Interrupts {
    pub enabled: bool,
    /// `LEVTAB,,CHNTAB`.
    pub tables: Word,
    /// These have a bit for each channel.
    pub active: Word,
    pub pending: Word,
    pub levels: [Option<InProgress>; LEVELS],
    /// The channel of each terminal code.
    pub key_channels: [u32; CHANNELS as usize],
    /// These have a bit for each terminal code.
    pub keys: Word,
    pub deferred_keys: Word,
}

impl Default for Interrupts {
    fn default() -> Self {
        Interrupts {
            enabled: false,
            tables: Word::ZERO,
            active: Word::ZERO,
            pending: Word::ZERO,
            levels: Default::default(),
            key_channels: [CHANNELS; CHANNELS as usize],
            keys: Word::ZERO,
            deferred_keys: Word::ZERO,
        }
    }
}

impl Interrupts {
    pub fn takes(&self, channel: u32) -> bool {
        self.enabled && self.active.has_bit(channel)
    }

    /// A channel that is not active forgets the request.
    pub fn request(&mut self, channel: u32) {
        self.pending = self.pending | Word::bit(channel) & self.active;
    }

    pub fn clear(&mut self) {
        (self.pending, self.levels) = (Word::ZERO, Default::default());
    }
}

enum Entrance {
    Made,
    /// A routine of the same level or a higher one is running.
    Blocked,
    /// The fork's tables do not provide for it.
    Impossible,
}

impl Job {
    /// Starts the routine of a pending channel of the running fork, if its level allows.
    pub(crate) fn take_pending_interrupt(&mut self) {
        let Interrupts {
            enabled: true,
            pending,
            ..
        } = self.fork().interrupts
        else {
            return;
        };
        for channel in (0..CHANNELS)
            .take_while(|_| !pending.is_zero())
            .filter(|&channel| pending.has_bit(channel))
        {
            match self.enter_routine(channel) {
                Entrance::Blocked => continue,
                Entrance::Made => {}
                Entrance::Impossible => self.fail(
                    channel,
                    format!("interrupt on channel {channel}, which has no routine"),
                    self.cpu().pc(),
                ),
            }
            let interrupts = &mut self.fork_mut().interrupts;
            interrupts.pending = interrupts.pending & !Word::bit(channel);
            return;
        }
    }

    /// Raises a condition that cannot wait, caused by the instruction at `at`, whatever follows that.
    pub(crate) fn raise(&mut self, channel: u32, at: Address, cause: impl FnOnce() -> String) {
        if !(self.fork().interrupts.takes(channel)
            && matches!(self.enter_routine(channel), Entrance::Made))
        {
            self.fail(channel, cause(), at);
        }
    }

    fn fail(&mut self, channel: u32, cause: String, pc: Address) {
        self.write_trace(|_| format!("{pc:06o} fork stopped: {cause}"));
        if self.current == TOP {
            self.end(Event::Failed(Failure::Trap {
                cause,
                pc,
                instruction: self.peek(pc),
            }));
        } else {
            self.stop_fork(self.current, State::Failed(channel));
        }
    }

    /// The PC word of a fork in a monitor call points past the call, and lacks the user flag.
    pub(crate) fn visible_pc_word(&self, fork: usize) -> Word {
        let fork = &self.forks[fork];
        match fork.state {
            State::Waiting(_) => Word::from_halves(
                fork.cpu.flags().without(Flags::USER).bits(),
                fork.cpu.pc().next().bits(),
            ),
            _ => fork.cpu.pc_word(),
        }
    }

    fn enter_routine(&mut self, channel: u32) -> Entrance {
        let tables = self.fork().interrupts.tables;
        let entry = self
            .read(tables.address().offset(channel as i32))
            .ok()
            .filter(|_| !tables.is_zero());
        let Some(entry) = entry.filter(|entry| (1..=LEVELS as u32).contains(&entry.left())) else {
            return Entrance::Impossible;
        };
        let level = entry.left() as usize - 1;
        if self.fork().interrupts.levels[..=level]
            .iter()
            .any(Option::is_some)
        {
            return Entrance::Blocked;
        }
        let pc_word = self.visible_pc_word(self.current);
        let stored = self
            .read(tables.swapped().address().offset(level as i32))
            .and_then(|place| {
                self.write(place.address(), pc_word)
                    .map(|()| place.address())
            });
        let Ok(stored_at) = stored else {
            return Entrance::Impossible;
        };
        self.write_trace(|_| {
            format!(
                "{:06o} interrupt on channel {channel}, to {}",
                pc_word.right(),
                entry.address()
            )
        });
        self.monitor_acted = true;
        let fork = self.fork_mut();
        let call = matches!(fork.state, State::Waiting(_)).then(|| fork.progress.take());
        fork.interrupts.levels[level] = Some(InProgress {
            stored_at,
            pc_word,
            call,
        });
        let flags = fork.cpu.flags().without(Flags::FIRST_PART_DONE);
        fork.cpu.set_flags(flags);
        fork.start(entry.address());
        Entrance::Made
    }

    /// DEBRK. A monitor call goes on only if its PC word is as it was stored.
    pub(crate) fn dismiss_interrupt(&mut self) -> crate::calls::Outcome {
        let levels = &self.fork().interrupts.levels;
        let (level, stored_at) = levels
            .iter()
            .enumerate()
            .find_map(|(level, entry)| Some((level, entry.as_ref()?.stored_at)))
            .ok_or(crate::error::Code::DBRKX1)?;
        let word = self.read(stored_at)?;
        let fork = self.fork_mut();
        fork.cpu.set_pc_word(word);
        if let Some(InProgress {
            pc_word,
            call: Some(progress),
            ..
        }) = fork.interrupts.levels[level].take()
            && pc_word == word
        {
            fork.cpu.set_pc(word.address().offset(-1));
            (fork.state, fork.progress) = (State::Waiting(Wait::Turn), progress);
        }
        Ok(())
    }
}
