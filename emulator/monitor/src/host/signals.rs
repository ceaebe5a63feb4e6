//! Unix signals, which a thread of their own takes.
//!
//! A fatal one gives the job a moment to close its files, waits for a file that is being put in
//! place, restores the terminal, and is then obeyed. One that the process was started with orders
//! to ignore stays ignored. A stop restores the terminal, and to continue takes it again.

use std::io::{self, IsTerminal, PipeReader, PipeWriter, Write};
use std::sync::atomic::{AtomicI32, Ordering};
use std::sync::{LazyLock, Once};
use std::thread;
use std::time::Duration;

use rustix::process::{Signal, getpgrp, getsid, kill_current_process_group};
use signal_hook::consts::*;
use signal_hook::iterator::Signals;
use signal_hook::low_level::emulate_default_handler;

use crate::terminal::host::tty;

pub(crate) const CAN_SUSPEND: bool = true;

const FATAL: [i32; 10] = [
    SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXCPU, SIGALRM, SIGVTALRM, SIGPROF, SIGUSR1, SIGUSR2,
];
/// A job that has not ended this long after a fatal signal is stuck, in a write to a full pipe perhaps.
const GRACE: Duration = Duration::from_secs(5);
/// A job in the background looks this often whether the terminal is its own again.
const LOOK_AGAIN: Duration = Duration::from_millis(100);

static CAUGHT: AtomicI32 = AtomicI32::new(0);
/// Readable for ever once a fatal signal has come, which ends any wait for input.
static ALARM: LazyLock<Option<(PipeReader, PipeWriter)>> = LazyLock::new(|| io::pipe().ok());

pub(crate) fn alarm() -> Option<&'static PipeReader> {
    ALARM.as_ref().map(|(reader, _)| reader)
}

/// The status by which a shell would report the fatal signal that has come.
pub(crate) fn fatal() -> Option<u8> {
    let signal = CAUGHT.load(Ordering::Relaxed);
    (signal != 0).then_some(128 + signal as u8)
}

/// Dies of the fatal signal, if one has come.
pub(crate) fn obey_fatal() {
    let signal = CAUGHT.load(Ordering::Relaxed);
    if signal != 0 {
        let _no_more_changes = super::replace::hold_signals();
        tty::give_back();
        let _ = emulate_default_handler(signal);
        std::process::exit(128 + signal);
    }
}

/// Stops the process and those in its pipeline, as ^Z would. False if no shell could continue them.
pub(crate) fn suspend() -> bool {
    let is_possible = tty::is_wanted() && has_shell() && ignored_signals() & bit(SIGTSTP) == 0;
    if is_possible {
        tty::lend();
        if kill_current_process_group(Signal::TSTP).is_err() {
            tty::take_again();
        }
    }
    is_possible
}

/// A shell with job control puts each job in a group other than the session's own.
fn has_shell() -> bool {
    getsid(None).is_ok_and(|session| session != getpgrp())
}

pub(crate) fn watch() {
    static WATCHING: Once = Once::new();
    WATCHING.call_once(|| {
        // SIGXFSZ is caught so that the write fails instead.
        let wanted = FATAL.into_iter().chain([SIGTSTP, SIGCONT, SIGXFSZ]);
        let ignored = ignored_signals();
        let heeded = wanted.filter(|&signal| ignored & bit(signal) == 0);
        if let Ok(signals) = Signals::new(heeded) {
            thread::spawn(|| serve(signals));
        }
    });
}

/// A bit for each signal that the process's parent has had it ignore. Where the system does not
/// show them, those that `nohup` and `&` ignore are left alone, unless there is a terminal to restore.
fn ignored_signals() -> u64 {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let shown = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    match shown.and_then(|mask| u64::from_str_radix(mask.trim(), 16).ok()) {
        Some(mask) => mask,
        None if io::stdin().is_terminal() && io::stdout().is_terminal() => 0,
        None => bit(SIGHUP) | bit(SIGINT) | bit(SIGQUIT),
    }
}

fn bit(signal: i32) -> u64 {
    1 << (signal - 1)
}

fn serve(mut signals: Signals) {
    let mut is_in_background = false;
    loop {
        let arrived = if is_in_background {
            thread::sleep(LOOK_AGAIN);
            signals.pending()
        } else {
            signals.wait()
        };
        let arrived: Vec<_> = arrived.collect();
        if let Some(&signal) = arrived.iter().find(|signal| FATAL.contains(signal)) {
            end_by(signal);
        }
        if arrived.contains(&SIGTSTP) && has_shell() {
            tty::lend();
            let _ = emulate_default_handler(SIGTSTP);
        }
        if is_in_background || arrived.contains(&SIGCONT) {
            is_in_background = !tty::take_again();
        }
    }
}

fn end_by(signal: i32) {
    CAUGHT.store(signal, Ordering::Relaxed);
    if let Some(mut writer) = ALARM.as_ref().map(|(_, writer)| writer)
        && tty::has_job()
        && writer.write_all(b"!").is_ok()
    {
        thread::sleep(GRACE);
    }
    obey_fatal();
}
