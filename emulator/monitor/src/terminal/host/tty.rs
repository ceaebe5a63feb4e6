//! The modes of the process's terminal, which the job, a panic and the signals' thread all change.
#![cfg_attr(not(unix), allow(dead_code))]

use std::fs::File;
use std::io::{self, Write};
use std::sync::{Mutex, MutexGuard, PoisonError};

use crossterm::terminal::{disable_raw_mode, enable_raw_mode};

/// The alternate screen, and reports of the mouse's buttons in the SGR form.
const ENTER_ALTERNATE: &[u8] = b"\x1b[?1049h\x1b[?1000h\x1b[?1006h";
/// The reverse, and the cursor shown.
const LEAVE_ALTERNATE: &[u8] = b"\x1b[?1006l\x1b[?1000l\x1b[?1049l\x1b[?25h";

struct State {
    /// There is a `HostConsole`, on a terminal or not.
    has_job: bool,
    /// The modes that the program wants.
    is_raw: bool,
    is_alternate: bool,
    /// The shell has the terminal, in its own modes, while the process is stopped or in the background.
    is_lent: bool,
    was_wiped: bool,
}

fn state() -> MutexGuard<'static, State> {
    static STATE: Mutex<State> = Mutex::new(State {
        has_job: false,
        is_raw: false,
        is_alternate: false,
        is_lent: false,
        was_wiped: false,
    });
    STATE.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Not through `Stdout`, whose lock a thread that is stuck may hold.
fn send(sequence: &[u8]) -> io::Result<()> {
    #[cfg(unix)]
    let output = std::os::fd::AsFd::as_fd(&io::stdout()).try_clone_to_owned();
    #[cfg(windows)]
    let output = std::os::windows::io::AsHandle::as_handle(&io::stdout()).try_clone_to_owned();
    File::from(output?).write_all(sequence)
}

impl State {
    /// A terminal that cannot be put back is gone, and there is no one to tell.
    fn restore(&self) {
        if self.is_alternate && !self.is_lent {
            let _ = send(LEAVE_ALTERNATE);
        }
        let _ = disable_raw_mode();
    }
}

pub(super) fn note_job(has_job: bool) {
    state().has_job = has_job;
}

pub(crate) fn has_job() -> bool {
    state().has_job
}

pub(super) fn take() -> io::Result<()> {
    enable_raw_mode()?;
    state().is_raw = true;
    Ok(())
}

pub(crate) fn is_wanted() -> bool {
    state().is_raw
}

pub(crate) fn give_back() {
    let mut state = state();
    state.restore();
    (state.is_raw, state.is_alternate, state.is_lent) = (false, false, false);
}

pub(super) fn set_alternate(is_wanted: bool) -> io::Result<()> {
    let mut state = state();
    let was = std::mem::replace(&mut state.is_alternate, is_wanted);
    match is_wanted {
        _ if was == is_wanted || state.is_lent => Ok(()),
        true => send(ENTER_ALTERNATE),
        false => send(LEAVE_ALTERNATE),
    }
}

pub(super) fn was_wiped() -> bool {
    std::mem::take(&mut state().was_wiped)
}

/// Restores the terminal until [`take_again`].
pub(crate) fn lend() {
    let mut state = state();
    state.restore();
    state.is_lent = state.is_raw;
}

pub(super) fn is_lent() -> bool {
    state().is_lent
}

/// Sets the program's modes again, whatever the shell has made of them. False while the process is
/// in the background.
#[cfg(unix)]
pub(crate) fn take_again() -> bool {
    let mut state = state();
    if !state.is_raw {
        return true;
    }
    let foreground = rustix::termios::tcgetpgrp(rustix::stdio::stdin());
    if foreground.is_ok_and(|group| group != rustix::process::getpgrp()) {
        state.is_lent = true;
        return false;
    }
    // Crossterm does nothing if it thinks that the terminal is raw.
    let _ = disable_raw_mode().and_then(|()| enable_raw_mode());
    if state.is_alternate {
        let _ = send(ENTER_ALTERNATE);
    }
    (state.is_lent, state.was_wiped) = (false, true);
    true
}
