//! The grammar of the command line, from which the help, the completions and the manual page are made.

use std::io::{self, Write};
use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::error::ErrorKind;
use clap::{Args, CommandFactory, FromArgMatches, Parser, Subcommand, ValueEnum};
use clap_mangen::Man;
use lisp10_isa::save::WordFormat;
use lisp10_monitor::Mount;

const EXAMPLES: &str = "\
Examples:
  lisp10                            Interlisp's top level; (LOGOUT) leaves
  lisp10 fact.lsp -e '(FACT 10)'    load a file, print a value, and exit
  lisp10 --image zetalisp           another dialect
  lisp10 --image netlisp.sav.157    an original sysout
  lisp10 run hello.mac              assemble a program and run it
  lisp10 debug                      step through the Lisp's own code

Exit status: 0 for success, 1 for a failed program or a bad file, 2 for bad usage,
3 at the instruction limit.";

/// A PDP-10, and the Interlisp-10 that runs on it.
#[derive(Parser)]
#[command(name = "lisp10", version, after_help = EXAMPLES, disable_help_subcommand = true)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Option<Command>,
    /// Lisp files to LOAD before the top level
    #[arg(value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// Print FORM's value and exit; may be repeated
    #[arg(
        short = 'e',
        long = "eval",
        value_name = "FORM",
        allow_hyphen_values = true
    )]
    pub forms: Vec<String>,
    /// interlisp (the default), standard, zetalisp, or a sysout, .EXE or .SAV file
    #[arg(long, value_name = "NAME|FILE")]
    pub image: Option<PathBuf>,
    #[command(flatten)]
    pub machine: Machine,
}

#[derive(Subcommand)]
pub enum Command {
    /// Run a .mac source, an .exe or a .sav
    #[command(after_help = "Example:\n  lisp10 run hello.mac --stats")]
    Run {
        /// The program; a .mac source is assembled first
        program: PathBuf,
        /// The rest of the command line that the program reads with RSCAN
        #[arg(value_name = "WORD")]
        words: Vec<String>,
    },
    /// Assemble MACRO-10 sources into a save file
    #[command(after_help = "Example:\n  lisp10 asm hello.mac -o hello.exe -l hello.lst")]
    Asm(Assembly),
    /// Step through a program or a Lisp, forwards and backwards
    #[command(
        after_help = "Examples:\n  lisp10 debug\n  lisp10 debug fact.lsp\n  lisp10 debug hello.mac --script commands.txt"
    )]
    Debug {
        /// A program (a .mac source, an .exe or a .sav), or Lisp files to LOAD
        #[arg(value_name = "PROGRAM|FILE")]
        files: Vec<PathBuf>,
        /// A Lisp to debug, by default interlisp
        #[arg(long, value_name = "NAME|FILE")]
        image: Option<PathBuf>,
        /// Take commands from FILE, in place of the full-screen view
        #[arg(long, value_name = "FILE")]
        script: Option<PathBuf>,
    },
    /// Show a save file's format, page map, start address and symbols, or list a DUMPER tape
    #[command(after_help = "Example:\n  lisp10 inspect netlisp.sav.157")]
    Inspect {
        /// A file, or the name of a built-in image
        image: PathBuf,
    },
    /// Write a DUMPER tape's directories and files into a folder, overwriting nothing
    #[command(
        after_help = "Example:\n  lisp10 extract backup.tap.gz old\n  lisp10 --image old/lisp/lisp.exe.9"
    )]
    Extract {
        /// An image in SIMH's format or TPC, which may be gzipped
        tape: PathBuf,
        /// The folder, which is made if it is not there
        #[arg(value_name = "DIR")]
        folder: PathBuf,
    },
    /// Print a shell's completion script
    #[command(after_help = "Example:\n  source <(lisp10 completions bash)")]
    Completions { shell: clap_complete::Shell },
    /// Print the manual page
    #[command(after_help = "Example:\n  lisp10 man > lisp10.1 && man ./lisp10.1")]
    Man,
}

#[derive(Args)]
pub struct Assembly {
    /// Assembled in order, as one program; a .txt file lists others
    #[arg(value_name = "SOURCE", required = true)]
    pub sources: Vec<PathBuf>,
    /// The save file to write: non-sharable if it ends in .sav [default: the first source's name, with .exe]
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Also write each line beside its words
    #[arg(short, long, value_name = "FILE")]
    pub listing: Option<PathBuf>,
    /// Leave out the symbol table
    #[arg(long)]
    pub strip: bool,
    /// Let only six characters of a symbol count, as DEC's assembler does
    #[arg(long)]
    pub six_letter: bool,
    /// Give a symbol an octal value, 1 if none is given, before the first line
    #[arg(short = 'D', long = "define", value_name = "NAME[=VALUE]", value_parser = definition)]
    pub defines: Vec<(String, lisp10_isa::Word)>,
}

#[derive(Args)]
#[command(next_help_heading = "Machine options")]
pub struct Machine {
    /// The connected directory
    #[arg(long, global = true, value_name = "DIR", default_value = ".")]
    pub dir: PathBuf,
    /// DIR as the directory <NAME>, read-only with :ro; may be repeated
    #[arg(long, global = true, value_name = "NAME=DIR[:ro]")]
    pub mount: Vec<Mount>,
    /// How to execute instructions [default: the fastest on this host]
    #[arg(long, global = true)]
    pub engine: Option<Engine>,
    /// Stop with status 3 after N instructions
    #[arg(long, global = true, value_name = "N")]
    pub max_instructions: Option<u64>,
    /// At exit, report instructions, seconds and MIPS on stderr
    #[arg(long, global = true)]
    pub stats: bool,
    /// At exit, report instructions by routine and by Lisp function on stderr
    #[arg(long, global = true)]
    pub profile: bool,
    /// Log each monitor call on stderr
    #[arg(long, global = true)]
    pub trace_jsys: bool,
    /// Let time follow the instruction count from a fixed date, so that a run repeats exactly
    #[arg(long, global = true)]
    pub fixed_clock: bool,
    /// A source of the save file, for its symbols and comments; may be repeated; a .txt file lists others
    #[arg(long = "source", global = true, value_name = "FILE")]
    pub symbol_sources: Vec<PathBuf>,
    /// How 36-bit words lie in a save file [default: as its content shows]
    #[arg(long, global = true, value_name = "FORMAT", value_parser = word_format())]
    pub word_format: Option<WordFormat>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Engine {
    Jit,
    Interp,
}

fn word_format() -> impl TypedValueParser<Value = WordFormat> {
    PossibleValuesParser::new(WordFormat::ALL.map(WordFormat::name))
        .try_map(|name| name.parse::<WordFormat>())
}

fn definition(text: &str) -> Result<(String, lisp10_isa::Word), String> {
    let (name, value) = text.split_once('=').unwrap_or((text, "1"));
    let value =
        i64::from_str_radix(value, 8).map_err(|_| format!("{value} is not an octal number"))?;
    Ok((
        name.to_ascii_uppercase(),
        lisp10_isa::Word::from_signed(value),
    ))
}

/// The machine options may stand anywhere, but only the commands that use them list them.
pub fn grammar() -> clap::Command {
    let top = Arguments::command();
    let hidden = |but: &[&str]| -> Vec<clap::Arg> {
        let unused = top
            .get_arguments()
            .filter(|option| option.is_global_set() && !but.contains(&option.get_id().as_str()));
        unused.map(|option| option.clone().hide(true)).collect()
    };
    let commands = [
        ("asm", hidden(&["word_format"])),
        ("inspect", hidden(&["word_format", "symbol_sources"])),
        ("completions", hidden(&[])),
        ("man", hidden(&[])),
    ];
    commands.into_iter().fold(top, |top, (name, options)| {
        top.mut_subcommand(name, |command| command.args(options))
    })
}

impl Arguments {
    /// Exits after `--help`, and with status 2 on bad usage.
    pub fn read() -> Self {
        let arguments =
            Self::from_arg_matches(&grammar().get_matches()).unwrap_or_else(|error| error.exit());
        let has_lisp_arguments = !arguments.files.is_empty() || !arguments.forms.is_empty();
        let has_stray_image =
            arguments.image.is_some() && !matches!(arguments.command, Some(Command::Debug { .. }));
        if arguments.command.is_some() && (has_lisp_arguments || has_stray_image) {
            grammar()
                .error(
                    ErrorKind::ArgumentConflict,
                    "FILE, --eval and --image are for the Lisp, and do not go with this command",
                )
                .exit();
        }
        if arguments.machine.profile && matches!(arguments.command, Some(Command::Debug { .. })) {
            grammar()
                .error(
                    ErrorKind::ArgumentConflict,
                    "--profile does not go with the debugger",
                )
                .exit();
        }
        arguments
    }
}

/// One page in roff, with a section for each command that has options of its own.
pub fn write_manual(output: &mut dyn Write) -> io::Result<()> {
    let page = Man::new(grammar());
    page.render_title(output)?;
    page.render_name_section(output)?;
    page.render_synopsis_section(output)?;
    page.render_options_section(output)?;
    for command in Arguments::command().get_subcommands() {
        let mut command = command
            .clone()
            .bin_name(format!("lisp10 {}", command.get_name()))
            .disable_help_flag(true);
        writeln!(
            output,
            ".SH \"LISP10 {}\"\n.nf",
            command.get_name().to_uppercase()
        )?;
        writeln!(output, "{}.fi", command.render_help())?;
    }
    writeln!(
        output,
        ".SH EXAMPLES\n.nf\n{}\n.fi",
        EXAMPLES.trim_start_matches("Examples:\n")
    )
}

/// Exits as for any other bad usage.
pub fn refuse(reason: String) -> ! {
    grammar().error(ErrorKind::ArgumentConflict, reason).exit()
}
