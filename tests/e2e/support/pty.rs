//! lisp10 on a real pseudo-terminal, whose screen a terminal emulator keeps.

use std::io::{Read, Write};
use std::process::Child;
use std::sync::atomic::AtomicBool;
use std::sync::mpsc::{self, Receiver};
use std::sync::{Arc, Once};
use std::thread;
use std::time::{Duration, Instant};

use pty_process::Size;
use pty_process::blocking::{Command, Pty, open};
use rustix::process::{Pid, Signal, kill_process};
use rustix::termios::{LocalModes, tcgetattr};
use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT};
use signal_hook::flag::register_conditional_default;
use wait_timeout::ChildExt;

use super::{LISP10, PATIENCE, Sandbox};

pub struct Terminal {
    pty: Arc<Pty>,
    child: Child,
    output: Receiver<Vec<u8>>,
    parser: vt100::Parser,
}

/// Under `&` or `nohup` the tests inherit ignored signals, which lisp10 would rightly go on ignoring.
/// A signal that has a handler here has its default action in a child.
fn heed_signals() {
    static ONCE: Once = Once::new();
    ONCE.call_once(|| {
        for signal in [SIGHUP, SIGINT, SIGQUIT] {
            register_conditional_default(signal, Arc::new(AtomicBool::new(true))).unwrap();
        }
    });
}

impl Terminal {
    /// Starts lisp10 on a terminal of 24 rows and 80 columns.
    pub fn start(sandbox: &Sandbox, arguments: &[&str]) -> Self {
        Self::start_with(sandbox, arguments, (24, 80), &[])
    }

    pub fn start_with(
        sandbox: &Sandbox,
        arguments: &[&str],
        size: (u16, u16),
        environment: &[(&str, &str)],
    ) -> Self {
        Self::start_program(LISP10, sandbox, arguments, size, environment)
    }

    pub fn start_program(
        program: &str,
        sandbox: &Sandbox,
        arguments: &[&str],
        (rows, columns): (u16, u16),
        environment: &[(&str, &str)],
    ) -> Self {
        heed_signals();
        let (pty, device) = open().unwrap();
        pty.resize(Size::new(rows, columns)).unwrap();
        let command = Command::new(program)
            .args(arguments)
            .current_dir(sandbox.path());
        let command = command
            .env("TERM", "xterm-256color")
            .env_remove("NO_COLOR")
            .env("XDG_CONFIG_HOME", sandbox.path())
            .env("XDG_STATE_HOME", sandbox.state())
            .envs(environment.iter().copied());
        let child = command.spawn(device).unwrap();

        let pty = Arc::new(pty);
        let (sender, output) = mpsc::channel();
        let reader = Arc::clone(&pty);
        thread::spawn(move || {
            let mut buffer = [0; 4096];
            while let Ok(count @ 1..) = (&*reader).read(&mut buffer) {
                if sender.send(buffer[..count].to_vec()).is_err() {
                    break;
                }
            }
        });
        Self {
            pty,
            child,
            output,
            parser: vt100::Parser::new(rows.try_into().unwrap(), columns.try_into().unwrap(), 0),
        }
    }

    /// Types keys. The return key is `\r`.
    pub fn send(&mut self, keys: &str) -> &mut Self {
        (&*self.pty).write_all(keys.as_bytes()).unwrap();
        self
    }

    pub fn resize(&mut self, rows: u16, columns: u16) -> &mut Self {
        self.parser
            .screen_mut()
            .set_size(rows.try_into().unwrap(), columns.try_into().unwrap());
        self.pty.resize(Size::new(rows, columns)).unwrap();
        self
    }

    pub fn signal(&mut self, signal: Signal) -> &mut Self {
        kill_process(Pid::from_child(&self.child), signal).unwrap();
        self
    }

    /// Whether the terminal echoes and edits lines itself, as it does for a shell.
    pub fn is_cooked(&self) -> bool {
        let modes = tcgetattr(&*self.pty).unwrap().local_modes;
        modes.contains(LocalModes::ICANON | LocalModes::ECHO | LocalModes::ISIG)
    }

    /// Whether the terminal turns ^C and ^Z into signals, as it does even while a shell edits a line.
    pub fn has_signal_keys(&self) -> bool {
        let modes = tcgetattr(&*self.pty).unwrap().local_modes;
        modes.contains(LocalModes::ISIG)
    }

    #[track_caller]
    pub fn wait_for_raw_mode(&mut self) -> &mut Self {
        let deadline = Instant::now() + PATIENCE;
        while self.has_signal_keys() {
            assert!(Instant::now() < deadline, "the terminal is not raw");
            thread::sleep(Duration::from_millis(10));
        }
        self
    }

    /// The screen, as of the last wait.
    pub fn screen(&self) -> &vt100::Screen {
        self.parser.screen()
    }

    /// Waits until the screen shows `text`.
    #[track_caller]
    pub fn expect(&mut self, text: &str) -> &mut Self {
        self.wait_until(text, |screen| screen.contents().contains(text))
    }

    #[track_caller]
    pub fn wait_until(&mut self, what: &str, ready: impl Fn(&vt100::Screen) -> bool) -> &mut Self {
        let deadline = Instant::now() + PATIENCE;
        while !ready(self.screen()) {
            match self
                .output
                .recv_timeout(deadline.saturating_duration_since(Instant::now()))
            {
                Ok(bytes) => self.parser.process(&bytes),
                Err(_) => panic!(
                    "waited in vain for {what:?}; the screen shows:\n{}",
                    self.screen().contents()
                ),
            }
        }
        self
    }

    /// Waits for the program to end, and takes in the rest of its output.
    #[track_caller]
    pub fn exit_status(&mut self) -> Option<i32> {
        let status = self
            .child
            .wait_timeout(PATIENCE)
            .unwrap()
            .expect("the program did not end");
        self.output
            .iter()
            .for_each(|bytes| self.parser.process(&bytes));
        status.code()
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        self.child.kill().ok();
        self.child.wait().ok();
    }
}
