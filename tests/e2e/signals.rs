//! Signals and job control do what they do to any Unix program.

use std::io::{BufRead, BufReader, Read, Write};
use std::os::fd::AsFd;
use std::os::unix::process::ExitStatusExt;
use std::process::{Command, Stdio};

use rustix::process::{Pid, Signal, kill_process};
use wait_timeout::ChildExt;

use crate::support::pty::Terminal;
use crate::support::{LISP10, PATIENCE, Sandbox};

#[test]
fn every_fatal_signal_restores_the_terminal() {
    for signal in [Signal::XCPU, Signal::ALARM, Signal::USR1, Signal::USR2] {
        let sandbox = Sandbox::new();
        let mut terminal = Terminal::start(&sandbox, &["--image", "standard"]);
        assert!(!terminal.expect("debugger").is_cooked());
        assert_eq!(terminal.signal(signal).exit_status(), None);
        assert!(terminal.is_cooked(), "{signal:?}");
    }
}

#[test]
fn a_hangup_is_fatal_unless_it_was_to_be_ignored() {
    for (prefix, survives) in [("", false), ("trap '' HUP;", true)] {
        let sandbox = Sandbox::new();
        let mut child = Command::new("sh")
            .args(["-c", &format!("{prefix} exec \"$0\""), LISP10])
            .current_dir(sandbox.path())
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let mut output = BufReader::new(child.stdout.take().unwrap());
        let mut input = child.stdin.take().unwrap();
        output.read_until(b'_', &mut Vec::new()).unwrap();
        kill_process(Pid::from_child(&child), Signal::HUP).unwrap();
        if survives {
            let forms = b"(PROGN (DISMISS 100) (LOGOUT))\n";
            input.write_all(forms).unwrap();
        }
        let status = child.wait_timeout(PATIENCE).unwrap().unwrap();
        let expected = (!survives).then_some(Signal::HUP.as_raw());
        assert_eq!(status.signal(), expected);
    }
}

/// An interactive shell, with lisp10 in the foreground.
fn under_a_shell(sandbox: &Sandbox, arguments: &str) -> Terminal {
    let environment = [("PS1", "shell> "), ("ENV", ""), ("LISP", LISP10)];
    let mut terminal = Terminal::start_program("sh", sandbox, &["-i"], (24, 80), &environment);
    let command = format!("sh -c 'echo $$ > .pid; exec \"$LISP\" {arguments}'\r");
    terminal.expect("shell> ").send(&command);
    terminal
}

fn stop(sandbox: &Sandbox, signal: Signal) {
    let pid = String::from_utf8(sandbox.read(".pid")).unwrap();
    kill_process(Pid::from_raw(pid.trim().parse().unwrap()).unwrap(), signal).unwrap();
}

fn wait_for_the_shell(terminal: &mut Terminal) -> &mut Terminal {
    terminal.wait_until("the shell's prompt", |screen| {
        !screen.alternate_screen() && screen.contents().trim_end().ends_with("shell>")
    })
}

#[test]
fn a_stopped_lisp_gives_the_terminal_back_and_takes_it_again() {
    let sandbox = Sandbox::new();
    let mut terminal = under_a_shell(&sandbox, "");
    terminal
        .expect("\n_")
        .send("(SETQ N 1000)")
        .expect("\n1000");
    for (signal, resume, answer) in [
        (None, "fg\r", "1001"),
        (Some(Signal::TSTP), "bg; sleep 0.2; fg\r", "1002"),
        (Some(Signal::STOP), "fg\r", "1003"),
    ] {
        match signal {
            None => drop(terminal.send("\x03").expect("^Z suspends").send("\x1a")),
            Some(signal) => stop(&sandbox, signal),
        }
        wait_for_the_shell(&mut terminal);
        // SIGSTOP cannot be caught, so there it is for the shell or the user to restore the terminal.
        if signal == Some(Signal::STOP) {
            terminal.send("stty sane; echo SANE$?\n").expect("SANE0");
        }
        assert!(terminal.has_signal_keys());
        terminal.send(resume).wait_for_raw_mode();
        terminal.send("(SETQ N (ADD1 N))").expect(answer);
    }
}

#[test]
fn a_stopped_debugger_draws_its_screen_again() {
    let sandbox = Sandbox::new();
    let mut terminal = under_a_shell(&sandbox, "debug");
    terminal.expect("help");
    stop(&sandbox, Signal::TSTP);
    wait_for_the_shell(&mut terminal).send("fg\r");
    terminal.wait_until("the debugger", |screen| {
        screen.alternate_screen() && screen.contents().contains("help")
    });
}

#[test]
fn with_no_shell_to_go_back_to_nothing_is_suspended() {
    let sandbox = Sandbox::new();
    let mut terminal = Terminal::start(&sandbox, &[]);
    terminal.expect("\n_").send("\x03z").expect("no shell");
    terminal.send("(TIMES 6 7)").expect("42");
}

#[test]
fn a_terminal_that_closes_without_a_signal_ends_the_run() {
    for (arguments, ready) in [(&[][..], "debugger"), (&["debug"], "help")] {
        let sandbox = Sandbox::new();
        let (pty, device) = pty_process::blocking::open().unwrap();
        pty.resize(pty_process::Size::new(24, 80)).unwrap();
        // It is not the child's controlling terminal, so no SIGHUP comes.
        let end = || device.as_fd().try_clone_to_owned().unwrap();
        let mut child = (sandbox.command(arguments))
            .stdin(end())
            .stdout(end())
            .stderr(Stdio::null())
            .spawn()
            .unwrap();
        drop(device);
        let mut shown = Vec::new();
        let mut bytes = BufReader::new(&pty).bytes();
        while !shown.ends_with(ready.as_bytes()) {
            shown.push(bytes.next().unwrap().unwrap());
        }
        drop(bytes);
        drop(pty);
        let status = child.wait_timeout(PATIENCE).unwrap();
        child.kill().ok();
        assert!(status.is_some_and(|status| status.code() != Some(101)));
    }
}
