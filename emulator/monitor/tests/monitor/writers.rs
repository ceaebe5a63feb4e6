//! Files that are written by someone other than the guest.

use std::io::ErrorKind;
use std::path::Path;
use std::time::{Duration, UNIX_EPOCH};

use lisp10_monitor::{MemoryFile, MemoryFolder, create_file, replace_file};

use crate::harness::Place;

#[test]
fn a_new_file_gets_its_folders_and_date_and_overwrites_nothing() {
    let place = Place::new();
    let root = place.write("root/taken", "mine").path("root");
    let date = UNIX_EPOCH + Duration::from_secs(400_000_000);
    let create = |path: &str| create_file(&root, Path::new(path), b"new", Some(date));
    create("a/b/c").unwrap();
    let written = root.join("a/b/c").metadata().unwrap().modified();
    assert_eq!(written.unwrap(), date);
    assert_eq!(
        create("taken").unwrap_err().kind(),
        ErrorKind::AlreadyExists
    );
    assert!(create("../outside").is_err());
    assert_eq!(place.files_in("root"), ["taken=mine"]);
    assert!(place.files().is_empty());
}

#[cfg(unix)]
#[test]
fn a_replacement_keeps_links_and_permissions_and_devices() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let place = Place::new();
    let real = place.write("sub/real", "old").path("sub/real");
    std::fs::set_permissions(&real, std::fs::Permissions::from_mode(0o640)).unwrap();
    for (link, target) in [("link", "sub/real"), ("ahead", "sub/later")] {
        symlink(target, place.path(link)).unwrap();
        replace_file(&place.path(link), b"new").unwrap();
        assert!(place.path(link).is_symlink());
    }
    assert_eq!(place.files_in("sub"), ["later=new", "real=new"]);
    assert_eq!(real.metadata().unwrap().permissions().mode() & 0o777, 0o640);

    let (mut reader, writer) = std::io::pipe().unwrap();
    let pipe = format!("/dev/fd/{}", std::os::fd::AsRawFd::as_raw_fd(&writer));
    replace_file(Path::new(&pipe), b"piped").unwrap();
    drop(writer);
    assert_eq!(std::io::read_to_string(&mut reader).unwrap(), "piped");
}

#[test]
fn a_file_added_to_a_folder_in_memory_displaces_none() {
    let folder = MemoryFolder::default();
    let add = |path: &str, text: &str| {
        let (bytes, written) = (text.as_bytes().into(), Duration::ZERO);
        folder.add(path, MemoryFile { bytes, written })
    };
    for (path, text, got) in [
        ("a.lsp", "first", "a.lsp"),
        ("A.LSP", "second", "a.lsp"),
        ("a.lsp.1", "third", "a.lsp"),
        ("old/B.sav.157", "archived", "old/B.sav.157"),
    ] {
        assert_eq!(add(path, text).unwrap(), got);
    }
    for path in ["../a", ".hidden", "old", "a.lsp/b"] {
        assert!(add(path, "").is_err(), "{path}");
    }
    let shown = |(path, file): (String, MemoryFile)| {
        format!("{path}={}", String::from_utf8_lossy(&file.bytes))
    };
    let files: Vec<_> = folder.files().into_iter().map(shown).collect();
    assert_eq!(
        files,
        [
            "a.lsp=third",
            "a.lsp.1=first",
            "a.lsp.2=second",
            "old/B.sav.157=archived"
        ]
    );
    assert_eq!(folder.take_changes().len(), 4);
}
