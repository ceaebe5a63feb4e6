//! The `lisp10` command.

mod arguments;
mod assemble;
mod command_line;
mod debug;
mod extract;
mod inspect;
mod launch;
mod neighbours;
mod program;
mod typing;
mod user_folders;

use std::fmt::Display;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::Result;

use arguments::{Arguments, Command, Machine};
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
        None => return lisp(image.as_deref(), &files, &forms, machine)?.run(),
        Some(Command::Run {
            program: path,
            words,
        }) => return program(&path, &words, machine)?.run(),
        Some(Command::Debug {
            files,
            image: own_image,
            script,
        }) => {
            let image = own_image.or(image);
            let (launch, has_files) = match debug::program_among(&files, &machine) {
                Some(path) if image.is_some() => arguments::refuse(format!(
                    "{} is a program, so --image has no meaning",
                    path.display()
                )),
                Some(path) => (program(path, &[], machine)?, false),
                None => (
                    lisp(image.as_deref(), &files, &[], machine)?,
                    !files.is_empty(),
                ),
            };
            return launch.debug(script.as_deref(), has_files);
        }
        Some(Command::Asm(assembly)) => assemble::to_files(&assembly, machine.word_format)?,
        Some(Command::Inspect { image }) => inspect::describe(&image, &machine, &mut stdout)?,
        Some(Command::Extract { tape, folder }) => extract::to_folder(&tape, &folder, &mut stdout)?,
        Some(Command::Completions { shell }) => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut arguments::grammar(), "lisp10", &mut script);
            stdout.write_all(&script)?;
        }
        Some(Command::Man) => arguments::write_manual(&mut stdout)?,
    }
    Ok(0)
}

fn lisp(
    image: Option<&Path>,
    files: &[PathBuf],
    forms: &[String],
    machine: Machine,
) -> Result<Launch> {
    let program = Program::image(image)?;
    let line = match program.sysout(machine.word_format)? {
        Some(_) => typing::for_original(files, forms, &machine.dir)?,
        None => command_line::for_lisp(files, forms, &machine.dir)?,
    };
    Ok(Launch {
        program,
        line,
        machine,
    })
}

fn program(path: &Path, words: &[String], machine: Machine) -> Result<Launch> {
    let line = command_line::for_program(path, words)?;
    Ok(Launch {
        program: Program::open(path)?,
        line,
        machine,
    })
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
