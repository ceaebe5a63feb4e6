//! What becomes of a key: an interrupt, a word with the user, or input for the guest.

use std::time::Duration;

use crate::calls::{Abort, Outcome};
use crate::clock::Instant;
use crate::event::Event;
use crate::fork::Wait;
use crate::host::signals;
use crate::interrupts::CHANNELS;
use crate::job::Job;

const CONTROL_C: u8 = 0o3;
/// Control-].
const DEBUGGER_KEY: u8 = 0o35;
const CONTROL_Z: u8 = 0o32;
const LEAVE_QUESTION: &str = "Leave lisp10, and lose any work that is not saved? (y or n) ";

/// A guest that asks this often whether there is input, and prints nothing, is waiting for it.
const POLLS_THAT_ARE_WAITING: u32 = 10_000;
/// After the end of a pipe, delays between polls pass at once, so that a question takes its
/// default. A guest that never gives up is ended after this many more polls.
const POLLS_AFTER_THE_END: u32 = 10_000;

/// The number by which ATI knows a key.
fn terminal_code(key: u8) -> Option<u32> {
    match key {
        0..=0o33 => Some(key.into()),
        0o177 => Some(28),
        b' ' => Some(29),
        _ => None,
    }
}

impl Job {
    /// The fork that this key interrupts, the channel, and whether that waits until the key is read.
    fn interrupt_for(&self, key: u8) -> Option<(usize, u32, bool)> {
        self.interrupt_for_code(terminal_code(key)?)
    }

    pub(crate) fn interrupt_for_code(&self, code: u32) -> Option<(usize, u32, bool)> {
        if !self.interrupt_keys.has_bit(code) {
            return None;
        }
        self.forks
            .iter()
            .enumerate()
            .rev()
            .find_map(|(number, fork)| {
                let channel = fork.interrupts.key_channels[code as usize];
                let takes_it = fork.is_active()
                    && !fork.frozen
                    && fork.interrupts.keys.has_bit(code)
                    && channel < CHANNELS;
                takes_it.then_some((number, channel, fork.interrupts.deferred_keys.has_bit(code)))
            })
    }

    /// A key for the guest, typed or simulated.
    pub(crate) fn press(&mut self, key: u8) {
        match self.interrupt_for(key) {
            Some((fork, channel, false)) => self.forks[fork].interrupts.request(channel),
            _ => {
                self.terminal.push(key);
                self.forks
                    .iter_mut()
                    .for_each(|fork| fork.wake_from(Wait::Input));
            }
        }
    }

    /// Takes what a person has typed, waiting no longer than `patience`. False if nothing came.
    pub(crate) fn receive_keys(&mut self, patience: Option<Duration>) -> bool {
        let began = Instant::now();
        let keys = self.terminal.receive_keys(patience);
        self.time.note_idle(began.elapsed());
        self.attended = Instant::now();
        for &key in keys.iter().flatten() {
            match key {
                _ if self.is_asking_to_leave => self.answer_leave_question(key),
                CONTROL_C => {
                    self.is_asking_to_leave = true;
                    self.terminal.say("^C\r\n");
                    if signals::CAN_SUSPEND {
                        self.terminal.say("^Z suspends. ");
                    }
                    self.terminal.say(LEAVE_QUESTION);
                }
                DEBUGGER_KEY => self.wants_debugger = true,
                _ => self.press(key),
            }
        }
        keys.is_some()
    }

    /// A second ^C means yes. After no, a guest that has taken ^C gets its interrupt.
    fn answer_leave_question(&mut self, key: u8) {
        match key.to_ascii_lowercase() {
            b'y' | CONTROL_C => {
                self.terminal.say("yes\r\n");
                self.cut_off(Event::Exited(0));
            }
            b'z' | CONTROL_Z if signals::CAN_SUSPEND => {
                self.terminal.say("^Z\r\n");
                self.terminal.flush();
                if !signals::suspend() {
                    (self.terminal).say("There is no shell to go back to, so lisp10 goes on.\r\n");
                }
            }
            b'n' | 0o33 => {
                self.terminal.say("no\r\n");
                if self.interrupt_for(CONTROL_C).is_some() {
                    self.press(CONTROL_C);
                }
            }
            _ => return self.terminal.say("\x07"),
        }
        self.is_asking_to_leave = false;
    }

    pub(crate) fn receive_line(&mut self) -> bool {
        let began = Instant::now();
        let received = self.terminal.receive_line();
        self.time.note_idle(began.elapsed());
        received
    }

    /// Types `text` when the program first waits for the terminal, and so after it has cleared any type-ahead.
    pub fn type_at_first_wait(&mut self, text: &str) {
        self.first_keys = crate::characters::to_guest(text);
    }

    /// The terminal's next character, and whether it is yet to be echoed.
    pub(crate) fn take_character(&mut self) -> Outcome<(u8, bool)> {
        self.polls = 0;
        if self.terminal.waiting() == 0 {
            for key in std::mem::take(&mut self.first_keys) {
                self.terminal.push(key);
            }
        }
        if self.terminal.waiting() == 0 && !self.terminal.is_display {
            self.receive_line();
        }
        if let Some((fork, channel, _)) = self
            .terminal
            .next_key()
            .and_then(|key| self.interrupt_for(key))
        {
            self.terminal.drop_key();
            self.forks[fork].interrupts.request(channel);
            return Err(Abort::Wait(Wait::Turn));
        }
        self.terminal.take().ok_or(Abort::Wait(Wait::Input))
    }

    pub(crate) fn print(&mut self, byte: u8) {
        self.polls = 0;
        self.terminal.print(byte);
    }

    /// How many characters the guest could read now. A pipe has none until the guest seems to wait for them.
    pub(crate) fn poll_input(&mut self) -> usize {
        let waiting = self.terminal.report_waiting();
        if waiting != 0 || self.terminal.is_display {
            return waiting;
        }
        self.polls = self.polls.saturating_add(1);
        if self.polls <= POLLS_THAT_ARE_WAITING {
            return 0;
        }
        if self.terminal.waiting() == 0
            && !self.receive_line()
            && self.terminal.has_ended()
            && self.polls > POLLS_THAT_ARE_WAITING + POLLS_AFTER_THE_END
        {
            self.end_of_input();
        }
        self.terminal.waiting()
    }

    /// A delay between two polls shows that the guest is waiting.
    pub(crate) fn note_delay(&mut self) {
        if self.polls != 0 {
            self.polls = self.polls.max(POLLS_THAT_ARE_WAITING);
        }
    }

    /// Whether the guest is waiting for an answer that a pipe will never have.
    pub(crate) fn is_polling_in_vain(&self) -> bool {
        self.polls > POLLS_THAT_ARE_WAITING && self.terminal.has_ended()
    }
}
