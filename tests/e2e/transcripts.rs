//! The suites under `tests/transcripts`, on our images and on the one that they were recorded from.

use std::path::Path;
use std::{env, fs};

use crate::support::transcript::{Group, dialect_named};
use crate::support::{Sandbox, entries, is_long_run, original, repository};

fn groups(suite: &Path) -> Vec<Group> {
    let name = |path: &Path| path.file_name().unwrap().to_string_lossy().into_owned();
    let mut groups: Vec<Group> = Vec::new();
    for file in entries(suite)
        .iter()
        .filter(|path| path.extension() == Some("txt".as_ref()))
    {
        for line in fs::read_to_string(file).unwrap().lines() {
            if let Some(title) = line.strip_prefix("## ") {
                groups.push(Group::new(
                    format!("{}/{}: {title}", name(suite), name(file)),
                    dialect_named(&name(suite)),
                ));
            } else if let Some(group) = groups.last_mut() {
                group.add_line(line);
            }
        }
    }
    assert!(!groups.is_empty(), "{} has no groups", suite.display());
    groups
}

/// Runs the groups on the default engine, or on each that `LISP10_ENGINES` lists.
fn check(groups: &[Group], options: &[&str]) {
    let engines = env::var("LISP10_ENGINES").unwrap_or_default();
    let mut failures = Vec::new();
    for engine in engines.split(',') {
        let choice: &[&str] = if engine.is_empty() {
            &[]
        } else {
            &["--engine", engine]
        };
        for group in groups {
            failures.extend(group.failures(&Sandbox::new(), &[options, choice].concat()));
        }
    }
    assert!(
        failures.is_empty(),
        "{}\n{} cases fail",
        failures.join("\n"),
        failures.len()
    );
}

fn suite(name: &str) -> Vec<Group> {
    groups(&repository("tests/transcripts").join(name))
}

macro_rules! suites {
    ($($name:ident),*) => {
        const NAMED: &[&str] = &[$(stringify!($name)),*];
        $(#[test]
        fn $name() {
            check(&suite(stringify!($name)), &[]);
        })*
    };
}
suites!(
    core,
    compiler,
    library,
    environment,
    texts,
    chapter10,
    standard,
    zetalisp
);

#[test]
fn other_suites() {
    let folders = entries(&repository("tests/transcripts"));
    let others = folders
        .iter()
        .filter(|path| path.is_dir() && !NAMED.iter().any(|name| path.ends_with(name)));
    check(
        &others.flat_map(|path| groups(path)).collect::<Vec<_>>(),
        &[],
    );
}

/// Every suite again, with a collection that moves cells at every nth allocation. The groups are
/// dealt out among several tests, which can run side by side.
mod under_stress {
    use super::*;

    fn check_share(share: usize) {
        // A file turns the mode on, since a typed line would renumber the history.
        let files = Sandbox::new();
        let file = files.path().join("stress.lsp");
        let mut failures = Vec::new();
        for folder in entries(&repository("tests/transcripts")) {
            let name = folder.file_name().unwrap().to_str().unwrap();
            let escape = if dialect_named(name) == Some("standard") {
                "!"
            } else {
                ""
            };
            for group in groups(&folder).iter().skip(share).step_by(SHARES) {
                let n = match (group.has("large"), is_long_run()) {
                    (true, _) => 20011,
                    (false, false) => 307,
                    (false, true) => 29,
                };
                files.write("stress.lsp", format!(r"({escape}\GCSTRESS {n})"));
                failures.extend(group.failures(&Sandbox::new(), &[file.to_str().unwrap()]));
            }
        }
        assert!(failures.is_empty(), "{}", failures.join("\n"));
    }

    macro_rules! shares {
        ($($name:ident = $share:literal),*) => {
            const SHARES: usize = [$($share),*].len();
            $(#[test]
            fn $name() {
                check_share($share);
            })*
        };
    }
    shares!(
        first = 0,
        second = 1,
        third = 2,
        fourth = 3,
        fifth = 4,
        sixth = 5
    );
}

/// Every suite again, compiled. Only the cases that `differences.txt` lists may fail.
#[test]
fn compiled() {
    let preludes = repository("tests/programs/compiling");
    let differences = fs::read_to_string(preludes.join("differences.txt")).unwrap();
    let allowed: Vec<(&str, String)> = differences
        .lines()
        .filter(|line| !line.starts_with('#'))
        .filter_map(|line| line.split_once(':'))
        .map(|(file, typed)| (file, format!("\n  > {}", typed.trim())))
        .collect();
    let mut failures = Vec::new();
    for folder in entries(&repository("tests/transcripts")) {
        let name = folder.file_name().unwrap().to_str().unwrap();
        let prelude = preludes.join(dialect_named(name).unwrap_or("interlisp"));
        let prelude = prelude.with_extension("lsp");
        for group in groups(&folder) {
            failures.extend(group.failures(&Sandbox::new(), &[prelude.to_str().unwrap()]));
        }
    }
    failures.retain(|failure| {
        !allowed
            .iter()
            .any(|(file, typed)| failure.starts_with(file) && failure.contains(typed))
    });
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

macro_rules! recorded_suites {
    ($($name:ident),*) => {
        mod on_the_1983_image {
            use super::*;
            $(#[test]
            #[cfg_attr(not(originals), ignore = "needs LISP10_ORIGINALS")]
            fn $name() {
                let mut groups = suite(stringify!($name));
                groups.retain(|group| !group.has("ours"));
                check(&groups, &["--image", &original("netlisp.sav.157")]);
            })*
        }
    };
}
recorded_suites!(core, compiler, library, environment);
