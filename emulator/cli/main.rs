//! The `lisp10` command.

mod arguments;
mod assemble;
mod command_line;
mod inspect;
mod launch;
mod neighbours;
mod program;

use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;

use anyhow::Result;

use arguments::{Arguments, Command};
use launch::Launch;
use program::Program;

fn main() -> ExitCode {
    match dispatch(Arguments::read()) {
        Ok(status) => status.into(),
        Err(error) => {
            let is_closed_pipe = error
                .downcast_ref::<io::Error>()
                .is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe);
            if !is_closed_pipe {
                tell(with_causes(&error));
            }
            ExitCode::FAILURE
        }
    }
}

fn dispatch(arguments: Arguments) -> Result<u8> {
    let Arguments {
        command,
        files,
        forms,
        image,
        machine,
    } = arguments;
    let mut stdout = io::stdout();
    match command {
        None => {
            let program = Program::image(image.as_deref())?;
            let line = command_line::for_lisp(&files, &forms, &machine.dir)?;
            if !files.is_empty() || !forms.is_empty() {
                program.require_command_line(machine.word_format)?;
            }
            return Launch {
                program,
                line,
                machine,
            }
            .run();
        }
        Some(Command::Run { program, words }) => {
            let line = command_line::for_program(&program, &words)?;
            return Launch {
                program: Program::open(&program)?,
                line,
                machine,
            }
            .run();
        }
        Some(Command::Debug {
            program,
            image: own_image,
            script,
        }) => {
            let (program, line) = match program {
                Some(path) => (
                    Program::open(&path)?,
                    command_line::for_program(&path, &[])?,
                ),
                None => (
                    Program::image(own_image.or(image).as_deref())?,
                    command_line::for_lisp(&[], &[], &machine.dir)?,
                ),
            };
            return Launch {
                program,
                line,
                machine,
            }
            .debug(script.as_deref());
        }
        Some(Command::Asm(assembly)) => assemble::to_files(&assembly, machine.word_format)?,
        Some(Command::Inspect { image }) => inspect::describe(&image, &machine, &mut stdout)?,
        Some(Command::Completions { shell }) => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut arguments::grammar(), "lisp10", &mut script);
            stdout.write_all(&script)?;
        }
        Some(Command::Man) => arguments::write_manual(&mut stdout)?,
    }
    Ok(0)
}

/// Some errors quote their cause themselves.
fn with_causes(error: &anyhow::Error) -> String {
    let causes = error.chain().map(ToString::to_string);
    causes.fold("lisp10".into(), |text, cause| {
        if text.contains(&format!(": {cause}")) {
            text
        } else {
            format!("{text}: {cause}")
        }
    })
}

/// Writes a line to standard error, if there still is one.
fn tell(message: impl Display) {
    writeln!(io::stderr(), "{message}").ok();
}
