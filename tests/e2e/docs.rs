//! Every example and link in the README and the manual. `docs/insides/testing.md` says how to write an example.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use regex_lite::Regex;

use crate::support::transcript::{Group, dialect_named};
use crate::support::{LISP10, Outcome, Sandbox, entries, expected, repository};

struct Fence<'a> {
    /// The page and line.
    place: String,
    /// The words after the opening backticks.
    info: Vec<&'a str>,
    lines: Vec<&'a str>,
}

fn fences<'a>(page: &Path, text: &'a str) -> Vec<Fence<'a>> {
    let mut fences = Vec::new();
    let mut lines = text.lines().zip(1..);
    while let Some((line, number)) = lines.next() {
        let (indent, rest) = line.split_at(line.len() - line.trim_start().len());
        let (ticks, info) = rest.split_at(rest.len() - rest.trim_start_matches('`').len());
        if ticks.len() >= 3 {
            let body = lines
                .by_ref()
                .map(|(line, _)| line)
                .take_while(|line| line.trim() != ticks);
            fences.push(Fence {
                place: format!("{}:{number}", page.display()),
                info: info.split_whitespace().collect(),
                lines: body
                    .map(|line| line.strip_prefix(indent).unwrap_or(line))
                    .collect(),
            });
        }
    }
    fences
}

/// The steps of a block: each line that begins with `prompt`, and the lines up to the next.
fn steps<'a>(fence: &'a Fence, prompt: &'a str) -> impl Iterator<Item = (&'a str, String)> {
    fence
        .lines
        .chunk_by(move |_, next| !next.starts_with(prompt))
        .map(move |step| {
            let typed = step[0]
                .strip_prefix(prompt)
                .unwrap_or_else(|| panic!("{}: begin with {prompt:?}", fence.place));
            (typed, step[1..].join("\n"))
        })
}

fn compare(fence: &Fence, typed: &str, shown: &str, printed: &str) -> Option<String> {
    let tidy = |text| expected::printed_lines(text).collect::<Vec<_>>().join("\n");
    let wrong = !expected::matches(&tidy(shown), &tidy(printed));
    wrong.then(|| {
        format!(
            "{}: {typed}\n--- the page shows\n{shown}\n--- but it prints\n{printed}",
            fence.place
        )
    })
}

fn console_failures(fence: &Fence, sandbox: &Sandbox) -> Vec<String> {
    let binaries = Path::new(LISP10).parent().unwrap().to_owned();
    let inherited = env::var_os("PATH").unwrap_or_default();
    let path = env::join_paths([binaries].into_iter().chain(env::split_paths(&inherited))).unwrap();
    let failures = steps(fence, "$ ").filter_map(|(typed, shown)| {
        let mut shell = Command::new("sh");
        shell
            .args(["-c", &format!("exec 2>&1; {typed}")])
            .env("PATH", &path)
            .current_dir(sandbox.path());
        compare(fence, typed, &shown, &Outcome::of(&mut shell, b"").stdout)
    });
    failures.collect()
}

/// Runs the blocks of one session in the debugger's line mode, which echoes each command after its prompt.
fn debugger_failures(session: &[&Fence], sandbox: &Sandbox) -> Vec<String> {
    const PROMPT: &str = "(debug) ";
    let all_steps = || {
        session
            .iter()
            .flat_map(|fence| steps(fence, PROMPT).map(move |step| (fence, step)))
    };
    let script: String = all_steps()
        .flat_map(|(_, (typed, _))| [typed, "\n"])
        .collect();
    let printed = sandbox
        .run(&[&["debug"], &session[0].info[1..]].concat(), &script)
        .stdout;
    // Addresses, offsets, line numbers and callers move with any change to the Lisp.
    let unsteady = Regex::new(r"(?m)\d{3,}|\+\d+|\.mac:\d+|^(=>)? +\d+|Return to \S+").unwrap();
    let mut answers = printed
        .split(PROMPT)
        .skip(1)
        .map(|step| step.split_once('\n').unwrap_or_default().1);
    let failures = all_steps().filter_map(|(fence, (typed, shown))| {
        let answer = answers.next().unwrap_or("(the debugger had ended)");
        let [shown, answer] = [shown.as_str(), answer].map(|text| unsteady.replace_all(text, "#"));
        compare(fence, typed, &shown, &answer)
    });
    failures.collect()
}

fn transcript_failures(session: &[&Fence], sandbox: &Sandbox) -> Vec<String> {
    let Fence { place, info, .. } = session[0];
    let dialect = info.iter().find_map(|word| dialect_named(word));
    let mut group = Group::new(format!("{place} [{}]", info.join("] [")), dialect);
    session
        .iter()
        .flat_map(|fence| &fence.lines)
        .for_each(|line| group.add_line(line));
    group.failures(sandbox, &[])
}

/// Runs a page's examples in order, in one directory. Gives their number and their failures.
fn check(page: &Path) -> (usize, Vec<String>) {
    let text = fs::read_to_string(page).unwrap();
    let fences = fences(page, &text);
    let sandbox = Sandbox::new();
    for fence in &fences {
        if let Some(name) = fence
            .info
            .iter()
            .find_map(|word| word.strip_prefix("file="))
        {
            sandbox.write(name, fence.lines.join("\n") + "\n");
        }
    }
    let is_example = |fence: &&Fence| {
        matches!(
            fence.info.first(),
            Some(&("console" | "transcript" | "debugger"))
        )
    };
    let examples: Vec<_> = fences.iter().filter(is_example).collect();
    let is_continued = |fence: &&&Fence| fence.info.contains(&"continued");
    let mut failures = Vec::new();
    for (index, first) in examples
        .iter()
        .enumerate()
        .filter(|(_, fence)| !is_continued(fence))
    {
        let same_kind = examples[index + 1..]
            .iter()
            .filter(|fence| fence.info[0] == first.info[0]);
        let session: Vec<&Fence> = [first]
            .into_iter()
            .chain(same_kind.take_while(is_continued))
            .copied()
            .collect();
        failures.extend(match first.info[0] {
            "transcript" => transcript_failures(&session, &sandbox),
            "debugger" => debugger_failures(&session, &sandbox),
            _ => session
                .iter()
                .flat_map(|fence| console_failures(fence, &sandbox))
                .collect(),
        });
    }
    (examples.len(), failures)
}

fn pages(directory: &Path) -> Vec<PathBuf> {
    let pages = entries(directory).into_iter().flat_map(|path| {
        if path.is_dir() {
            pages(&path)
        } else {
            vec![path]
        }
    });
    pages
        .filter(|path| path.extension() == Some("md".as_ref()))
        .collect()
}

/// `LISP10_PAGE` narrows this to the pages whose paths contain it.
#[test]
fn every_example_prints_what_its_page_shows() {
    let wanted = env::var("LISP10_PAGE").unwrap_or_default();
    let mut pages = [vec![repository("README.md")], pages(&repository("docs"))].concat();
    pages.retain(|page| page.to_string_lossy().contains(&wanted));
    let (counts, failures): (Vec<_>, Vec<_>) = pages.iter().map(|page| check(page)).unzip();
    assert!(counts.iter().sum::<usize>() > 0, "no page has an example");
    let failures = failures.concat();
    assert!(
        failures.is_empty(),
        "{}\n{} examples fail",
        failures.join("\n"),
        failures.len()
    );
}

/// The lines of a page that are outside its fenced blocks.
fn prose(page: &Path) -> Vec<String> {
    let mut lines = Vec::new();
    let mut fenced = false;
    for line in fs::read_to_string(page).unwrap().lines() {
        if line.trim_start().starts_with("```") {
            fenced = !fenced;
        } else if !fenced {
            lines.push(line.to_owned());
        }
    }
    lines
}

/// The file and the anchor of each relative link. The anchor may be empty.
fn links(page: &Path) -> Vec<(PathBuf, String)> {
    let link = Regex::new(r"\]\(([^)\s]+)\)").unwrap();
    let text = prose(page).join("\n");
    let mut links = Vec::new();
    for found in link.captures_iter(&text) {
        let target: &str = &found[1];
        if target.contains("://") {
            continue;
        }
        let (file, anchor) = target.split_once('#').unwrap_or((target, ""));
        let file = if file.is_empty() {
            page.to_path_buf()
        } else {
            page.parent().unwrap().join(file)
        };
        links.push((file, anchor.to_owned()));
    }
    links
}

/// The anchor that GitHub gives a heading.
fn anchor_of(heading: &str) -> String {
    let title = heading.trim_start_matches('#').trim().to_lowercase();
    let is_kept = |c: &char| c.is_alphanumeric() || " -_".contains(*c);
    let kept: String = title.chars().filter(is_kept).collect();
    kept.replace(' ', "-")
}

fn has_anchor(page: &Path, anchor: &str) -> bool {
    prose(page)
        .iter()
        .any(|line| line.starts_with('#') && anchor_of(line) == anchor)
}

#[test]
fn every_link_leads_somewhere() {
    let mut all = pages(&repository("docs"));
    all.extend(["README.md", "CONTRIBUTING.md"].map(repository));
    let mut broken = Vec::new();
    for page in &all {
        for (file, anchor) in links(page) {
            let leads = file.exists() && (anchor.is_empty() || has_anchor(&file, &anchor));
            if !leads {
                broken.push(format!("{}: {}#{anchor}", page.display(), file.display()));
            }
        }
    }
    assert!(broken.is_empty(), "{}", broken.join("\n"));
}

#[test]
fn every_page_is_in_the_contents() {
    let contents = repository("docs/README.md");
    let listed = links(&contents);
    let mut missing = pages(&repository("docs"));
    missing.retain(|page| *page != contents && !listed.iter().any(|(file, _)| file == page));
    assert!(missing.is_empty(), "the contents lack {missing:?}");
}
