//! Every built-in function, called with arguments of random kinds.

use std::collections::BTreeSet;
use std::fs;

use proptest::collection::vec;
use proptest::sample::select;
use regex_lite::Regex;

use super::lisp::Lisp;
use super::{assert_none, seeded};
use crate::support::{Sandbox, entries, is_long_run, repository};

/// These store where they are told to, or take a number for an address.
const POKING: &str = "CLOSER /CLOSER VAG FRPLACA FRPLACD FRPLNODE FRPLNODE2 JSYS ASSEMBLE GETBLK";
/// These end the Lisp, or rightly leave it unable to read and answer the check that follows.
const UPSETTING: &str = "LOGOUT QUIT ECHOMODE /ECHOMODE GCGAG";

const ANY_DIALECT: [&str; 22] = [
    "NIL",
    "T",
    "0",
    "1",
    "3",
    "-1",
    "-16000",
    "70",
    "100000",
    "34359738367",
    "2.5",
    "'FOO",
    "'BAR",
    "\"\"",
    "\"text\"",
    "'(FOO)",
    "'(FOO BAR 3)",
    "'(FOO . -16000)",
    "'(-16000 -16001 . 5)",
    "'((FOO . 1) (BAR 2) 7 \"s\")",
    "'((FOO (BAR)) ((2.5)))",
    "'(LAMBDA (X) X)",
];

fn arguments(image: &str) -> Vec<&'static str> {
    let own: &[&str] = match image {
        "interlisp" => &[
            "(ARRAY 3 1)",
            "(HARRAY 3)",
            "(STKNTH -1)",
            "(GETD 'PRINTOUT)",
            "(COPYREADTABLE T)",
            "(LIST (ARRAY 2))",
            "'(PROG (X) L (SETQ X . 1) (GO))",
            "(CONS 'FOO (HARRAY 2))",
        ],
        "standard" => &["(MKVECT 2)", "(EXPT 7 30)", "(CDR (GETD 'CAR))"],
        _ => &["(MAKE-ARRAY 3)", "(EXPT 7 30)", "(FUNCTION CAR)"],
    };
    [&ANY_DIALECT, own].concat()
}

/// The functions that a program can name. The dialects are asked about each word of their sources.
fn functions(image: &str) -> Vec<String> {
    let form = if image == "interlisp" {
        "(MAPATOMS '(LAMBDA (X) (AND (GETD X) (PRINT X))))".into()
    } else {
        let word = Regex::new("[A-Z][-A-Z0-9*]*").unwrap();
        let text: String = entries(&repository("lispsys").join(image))
            .iter()
            .map(|path| fs::read_to_string(path).unwrap_or_default())
            .collect();
        let words: BTreeSet<_> = word.find_iter(&text).map(|word| word.as_str()).collect();
        let words = Vec::from_iter(words).join("\n");
        if image == "standard" {
            let words = words.replace('-', "!-").replace('*', "!*");
            format!("(MAPC '({words}) '(LAMBDA (X) (AND (GETD X) (PRINT X))))")
        } else {
            format!("(DOLIST (X '({words})) (AND (FBOUNDP X) (PRINT X)))")
        }
    };
    let sandbox = Sandbox::new();
    sandbox.write("names.lsp", form);
    let printed = sandbox
        .run(&["--image", image, "names.lsp", "-e", "NIL"], "")
        .success();
    let is_left_out = |name: &str| {
        name.starts_with('\\')
            || [POKING, UPSETTING, "NIL"].iter().any(|names| {
                names
                    .split_whitespace()
                    .any(|other| other.eq_ignore_ascii_case(name))
            })
    };
    let names: BTreeSet<_> = printed.split_whitespace().collect();
    let names = names.into_iter().filter(|name| !is_left_out(name));
    names.map(String::from).collect()
}

fn survives(image: &'static str, calls: &[String]) -> Result<(), String> {
    let mut lisp = Lisp::start(image, Sandbox::new());
    for call in calls {
        lisp.abandon(call, 1_500_000)?;
    }
    lisp.check()
}

/// Names one call that fails alone, if there is one.
fn blame(image: &'static str, calls: &[String], fault: String) -> String {
    let alone = calls.chunks(1).find_map(|call| {
        let fault = survives(image, call).err()?;
        Some(format!("{}: {fault}", call[0]))
    });
    alone.unwrap_or_else(|| format!("{}: {fault}", calls.join(" ")))
}

fn call_everything(image: &'static str, at_least: usize) {
    let functions = functions(image);
    assert!(functions.len() >= at_least, "{functions:?}");
    let (each, together) = if is_long_run() { (40, 40) } else { (3, 60) };
    let mut lists = seeded(each as u64, vec(select(arguments(image)), 0..=4));
    let calls: Vec<_> = functions
        .iter()
        .flat_map(|name| std::iter::repeat_n(name, each))
        .map(|name| match (image, lists.next().unwrap().join(" ")) {
            // In this way an NLAMBDA gets the same kinds of argument.
            ("interlisp", list) => format!("(APPLY '{name} (LIST {list}))"),
            (_, list) => format!("({name} {list})"),
        })
        .collect();
    let failures = calls.chunks(together).filter_map(|calls| {
        let fault = survives(image, calls).err()?;
        Some(blame(image, calls, fault))
    });
    assert_none(&failures.collect::<Vec<_>>());
    println!(
        "{image}: {} calls of {} functions",
        calls.len(),
        functions.len()
    );
}

#[test]
fn of_interlisp() {
    call_everything("interlisp", 800);
}

#[test]
fn of_standard_lisp() {
    call_everything("standard", 120);
}

#[test]
fn of_zetalisp() {
    call_everything("zetalisp", 100);
}
