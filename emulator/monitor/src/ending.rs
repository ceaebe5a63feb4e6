//! How a job ends, and what becomes of the files that are still open.
//!
//! A program may hold back output, and may know that a file is only half done. So when the end
//! comes from outside, it is told as TOPS-20 tells of a lost line: by the carrier-off interrupt.

use std::time::Duration;

use crate::event::{Event, Failure};
use crate::host::signals;
use crate::job::Job;

/// The terminal code .TICRF.
const CARRIER_OFF: u32 = 30;
/// The interrupt is given this often, this many instructions apart, to a program that does not halt.
const WARNINGS: u32 = 10;
const TIME_TO_OBEY: u64 = 5_000_000;
/// And at least this far apart by the program's own clock: translated code may run them in no time.
const LEAST_WAIT: Duration = Duration::from_millis(5);

impl Job {
    /// Ends the job for good, and tells how it ended. A program that did not end by itself, and
    /// takes the carrier-off interrupt, first runs on for a moment to close its files. The count of
    /// instructions and the PC still tell where it was stopped. [`Job::run_to_end`] calls this.
    ///
    /// If the process has caught a fatal signal, it then dies of it.
    pub fn hang_up(&mut self) -> Event {
        self.cut_off(Event::Exited(0));
        if std::mem::take(&mut self.is_cut_off) {
            let cause = self.ending.take();
            self.tell_of_lost_carrier();
            // Only a failure to save says more than the cause does.
            self.ending = match (self.ending.take(), cause) {
                (Some(unsaved @ Event::Failed(Failure::Unsaved { .. })), _) => Some(unsaved),
                (Some(halt @ Event::Exited(_)), Some(Event::Exited(0))) => Some(halt),
                (_, cause) => cause,
            };
        }
        self.terminal.flush();
        signals::obey_fatal();
        self.ending.clone().unwrap_or(Event::Exited(0))
    }

    fn tell_of_lost_carrier(&mut self) {
        let (current, pc, instructions) = (self.current, self.cpu().pc(), self.instructions);
        for _ in 0..WARNINGS {
            let Some((fork, channel, _)) = self.interrupt_for_code(CARRIER_OFF) else {
                break;
            };
            self.forks[fork].interrupts.request(channel);
            let goal = self.instructions + TIME_TO_OBEY;
            let due = self.run_time() + LEAST_WAIT;
            while self.ending.is_none()
                && (self.instructions < goal || self.run_time() < due)
                && self.choose_fork()
            {
                self.advance(TIME_TO_OBEY);
            }
            if self.ending.is_some() {
                break;
            }
        }
        (self.current, self.instructions) = (current, instructions);
        self.cpu_mut().set_pc(pc);
    }

    /// A script that has been read to its end has succeeded.
    pub(crate) fn end_of_input(&mut self) {
        match self.interrupt_for_code(CARRIER_OFF) {
            Some(_) => self.cut_off(Event::Exited(0)),
            None => self.end(Event::Exited(0)),
        }
    }

    /// The program's own end. A successful one closes the files that are still open, as logging out
    /// does. After any other, a file that may be half written replaces nothing.
    pub(crate) fn end(&mut self, mut event: Event) {
        let is_orderly = event == Event::Exited(0) && self.ending.is_none();
        for number in self.jfns.numbers().into_iter().filter(|_| is_orderly) {
            if let Ok(jfn) = self.jfns.get(number)
                && let Err(code) = jfn.close(&mut self.disk, false)
            {
                let family = &jfn.id.name.family;
                event = Event::Failed(Failure::Unsaved {
                    file: format!("{}.{}", family.name, family.kind),
                    cause: code.to_string(),
                });
            }
        }
        self.stop(event);
    }

    /// An end that the program did not ask for.
    pub(crate) fn cut_off(&mut self, event: Event) {
        self.is_cut_off |= self.ending.is_none();
        self.stop(event);
    }

    fn stop(&mut self, event: Event) {
        if self.terminal.is_display && self.ending.is_none() {
            self.terminal.start_line();
        }
        self.ending.get_or_insert(event);
    }
}
