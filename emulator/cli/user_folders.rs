//! The user's own folders, which the Lisp finds as directories. A `--mount` of the same name replaces one.

use std::io::{self, IsTerminal};
use std::path::PathBuf;
use std::{env, fs};

use lisp10_monitor::Mount;

const HOME: &str = "HOME";
const STATE: &str = "STATE";

/// The Lisp looks for these unasked, so it is no news if one is missing.
pub fn is_optional(name: &str) -> bool {
    [HOME, STATE].contains(&name)
}

/// The folder that holds `INIT.LISP`.
pub fn settings() -> Option<Mount> {
    let path = folder("XDG_CONFIG_HOME", ".config")?;
    path.read_dir().is_ok().then(|| Mount {
        name: HOME.into(),
        path,
        read_only: true,
    })
}

/// The folder that holds the line editor's history. A script leaves no trace there.
pub fn state() -> Option<Mount> {
    if !(io::stdin().is_terminal() && io::stdout().is_terminal()) {
        return None;
    }
    let path = folder("XDG_STATE_HOME", ".local/state")?;
    let mut builder = fs::DirBuilder::new();
    // What a user types is private.
    #[cfg(unix)]
    std::os::unix::fs::DirBuilderExt::mode(&mut builder, 0o700);
    builder.recursive(true).create(&path).ok()?;
    Some(Mount {
        name: STATE.into(),
        path,
        read_only: false,
    })
}

fn folder(variable: &str, under_home: &str) -> Option<PathBuf> {
    let named = env::var_os(variable).filter(|path| !path.is_empty());
    let base = named
        .map(PathBuf::from)
        .or_else(|| Some(env::home_dir()?.join(under_home)))?;
    Some(base.join("lisp10"))
}
