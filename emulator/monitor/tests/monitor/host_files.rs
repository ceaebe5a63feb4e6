//! What the guest's files are on the host, and what the guest cannot reach there.

use lisp10_monitor::{Event, MemoryConsole, Mount, Options};

use crate::harness::{Guest, Place};

const COPY: &str = "      OPEN OUT,GJ%FOU,7,OF%WR
                          MOVE K,J
                          OPEN IN,GJ%OLD,7,OF%RD
                    NEXT: TRY BIN,@J
                           ERJMP DONE
                          DO BOUT,@K
                          JRST NEXT
                    DONE: DO RFPTR,@K
                          DO NOUT,.PRIOU,,^D10
                          DO CLOSF,@K";

#[test]
fn text_is_cr_lf_in_the_guest_and_lf_on_the_host() {
    let utf16: Vec<u8> = "\u{feff}a←b\r\nc\r\n"
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    for saved in [
        &b"a_b\nc\n"[..],
        b"a_b\r\nc\r\n\0\0",
        b"a_b\rc\r\x1a",
        &utf16,
    ] {
        let place = Place::new();
        assert_eq!(place.write("IN", saved).run(COPY), "8");
        assert_eq!(place.files()[1], "out=a_b\nc\n");
    }
}

#[test]
fn other_characters_pass_through_the_guest_unchanged() {
    let place = Place::new();
    place.write("in", "naïve λ\n").write("é.txt", "x").run(COPY);
    assert_eq!(place.files()[1], "out=naïve λ\n");
    let print_names = "DO GTJFN,GJ%SHT!GJ%IFG,S(*.TXT)\n HRRZ 2,1\n DO JFNS,BUF,,0\n DO PSOUT,BUF\n DO GTJFN,GJ%SHT!GJ%OLD,BUF";
    assert_eq!(place.run(print_names), "é.TXT.1");
}

#[test]
fn a_bare_line_feed_reads_back_where_it_was_written() {
    let place = Place::new();
    place.run(
        r#"OPEN A,GJ%FOU,7,OF%WR
           DO SOUT,@J,<-1,,[BYTE (7) "a",12,"b"]>,0
           DO CLOSF,@J
           OPEN A,GJ%OLD,7,OF%RD
           DO RIN,@J,,2
           IS 2,"b""#,
    );
    assert_eq!(place.files(), ["a=a\nb"]);
}

#[test]
fn the_newest_generation_has_the_plain_name_and_no_other_is_lost() {
    let place = Place::new();
    place
        .write("Foo.Lsp", "mine")
        .write("bar.lsp.7", "archived")
        .run(
            "WRITE FOO.LSP,second
         WRITE FOO.LSP,third
         WRITE BAR.LSP,eighth
         WRITE BAR.LSP.8,again",
        );
    assert_eq!(
        place.files(),
        [
            "Foo.Lsp=third",
            "Foo.Lsp.1=mine",
            "Foo.Lsp.2=second",
            "bar.lsp=again",
            "bar.lsp.7=archived",
            "bar.lsp~=eighth"
        ]
    );
}

#[test]
fn an_update_that_changes_the_encoding_keeps_a_copy() {
    let place = Place::new();
    place
        .write("a", "x←1")
        .run("OPEN A,GJ%OLD,7,OF%APP\n DO SOUT,@J,S(2),0\n DO CLOSF,@J");
    assert_eq!(place.files(), ["a=x_12", "a~=x←1"]);
}

#[test]
fn a_file_that_is_open_at_the_end_is_kept_only_after_success() {
    for (ending, expected) in [
        ("HALTF", &["a=new", "a..1=old"][..]),
        ("HALT", &["a=old"]),
        ("JRST .", &["a=old"]),
    ] {
        let place = Place::new();
        let code = format!("OPEN A,GJ%FOU,7,OF%WR\n DO SOUT,@J,S(new),0\n {ending}");
        let options = Options {
            max_instructions: Some(1000),
            ..place.write("a", "old").options()
        };
        Guest::start(&code, options, MemoryConsole::piped(""))
            .job
            .run_to_end();
        assert_eq!(place.files(), expected, "{ending}");
    }
}

#[test]
fn two_jobs_that_write_one_name_both_keep_their_work() {
    for (kind, access) in [("GJ%FOU", "OF%WR"), ("GJ%OLD", "OF%APP")] {
        let place = Place::new();
        place.write("a", "");
        let mut guests = ["first", "second"].map(|text| {
            let code =
                format!("OPEN A,{kind},7,{access}\n DO SOUT,@J,S({text}),0\n PBIN\n DO CLOSF,@J");
            let mut guest = place.start(&code, MemoryConsole::keyboard());
            guest.answer("");
            guest
        });
        for guest in &mut guests {
            guest.console.type_text(b"x");
            guest.finish();
        }
        let files = place.files();
        assert!(
            files[0] == "a=second" && files.last().unwrap().ends_with("=first"),
            "{files:?}"
        );
    }
}

#[test]
fn a_generation_that_is_taken_between_gtjfn_and_its_use_is_not_overwritten() {
    for write in [
        "DO OPENF,@J,7B5!OF%WR\n DO SOUT,@J,S(mine),0\n DO CLOSF,@J",
        "DO GTJFN,GJ%SHT,S(B)\n DO RNAMF,,@J",
    ] {
        let place = Place::new();
        let mut guest = place.write("b", "mine").start(
            &format!("MEANS A,GJ%FOU,A..1\n PBIN\n {write}"),
            MemoryConsole::keyboard(),
        );
        guest.answer("");
        place.write("a", "theirs");
        guest.console.type_text(b"x");
        guest.finish();
        assert_eq!(place.files()[..2], ["a=mine", "a..1=theirs"]);
    }
}

#[test]
fn a_file_that_the_user_edits_is_read_afresh_though_still_open() {
    let place = Place::new();
    let mut guest = place.write("a", "old").start(
        "OPEN A,GJ%OLD,7,OF%RD\n PBIN\n READS A,edited",
        MemoryConsole::keyboard(),
    );
    guest.answer("");
    place.write("a", "edited");
    guest.console.type_text(b"x");
    guest.finish();
}

#[test]
fn a_file_that_cannot_be_saved_at_the_end_is_named() {
    let place = Place::new();
    let options = Options {
        connected: place.write("gone/x", "").path("gone"),
        ..place.options()
    };
    let mut guest = Guest::start(
        "OPEN A.B,GJ%FOU,7,OF%WR\n PBIN",
        options,
        MemoryConsole::new(lisp10_monitor::ConsoleKind::Pipe),
    );
    guest.answer("");
    if std::fs::remove_dir_all(place.path("gone")).is_ok() {
        guest.console.end_input();
        assert!(
            matches!(guest.job.run_to_end(), Event::Failed(failure) if failure.to_string().starts_with("cannot save A.B"))
        );
    }
}

#[test]
fn a_read_only_mount_refuses_every_change() {
    let place = Place::new();
    let mounts = vec![Mount {
        name: "LIB".into(),
        path: place.write("lib/a", "kept").path("lib"),
        read_only: true,
    }];
    let code = "READS LIB:A,kept
                MEANS LIB:A,GJ%FOU,<<LIB>A..2>
                FAILS OPNX4,OPENF,@J,OF%WR
                MEANS <<.LIB>A>,GJ%FOU,<<USER.LIB>A..2>
                FAILS OPNX4,OPENF,@J,OF%WR
                MEANS B,GJ%FOU,B..1
                MOVE K,J
                MEANS <<LIB>A>,GJ%OLD,<<LIB>A..1>
                FAILS OPNX4,OPENF,@J,OF%APP
                FAILS DELFX1,DELF,@J
                FAILS 600753,RNAMF,@J,@K
                MOVE 1,J
                HRLI 1,.FBSIZ
                FAILS CFDBX3,CHFDB,,-1,0";
    Guest::start(
        code,
        Options {
            mounts,
            ..place.options()
        },
        MemoryConsole::piped(""),
    )
    .finish();
    assert_eq!(
        (place.files(), place.files_in("lib")),
        (vec![], vec!["a=kept".into()])
    );
}

#[cfg(unix)]
#[test]
fn no_name_leads_outside() {
    let place = Place::new();
    place
        .write("secret", "outside")
        .write("home/.profile", "hidden")
        .write("home/real", "inside");
    for (link, target) in [("file", "../secret"), ("up", ".."), ("near", "real")] {
        std::os::unix::fs::symlink(target, place.path("home").join(link)).unwrap();
    }
    let code = r#"READS NEAR,inside
                  FAILS GJFX18,GTJFN,GJ%SHT!GJ%OLD,S(FILE)
                  MEANS FILE,GJ%FOU,FILE..1
                  FAILS OPNX4,OPENF,@J,OF%WR
                  FAILS GJFX17,GTJFN,GJ%SHT,S(<<.UP>SECRET>)
                  FAILS GJFX17,GTJFN,GJ%SHT,S(<<USER...>SECRET>)
                  FAILS GJFX4,GTJFN,GJ%SHT,<-1,,[BYTE (7) 26,".",26,".",26,"/","X"]>
                  FAILS GJFX4,GTJFN,GJ%SHT,<-1,,[BYTE (7) 26,".","P"]>"#;
    Guest::start(
        code,
        Options {
            connected: place.path("home"),
            ..place.options()
        },
        MemoryConsole::piped(""),
    )
    .finish();
    assert_eq!(place.files(), ["secret=outside"]);
}

#[test]
fn a_mount_is_parsed_or_explained() {
    assert_eq!(
        "lib=a=b:ro".parse(),
        Ok(Mount {
            name: "LIB".into(),
            path: "a=b".into(),
            read_only: true
        })
    );
    for (text, cause) in [
        ("lib", "NAME=DIR"),
        ("a/b=c", "not a directory name"),
        ("lib=:ro", "no host directory"),
    ] {
        assert!(text.parse::<Mount>().unwrap_err().contains(cause));
    }
}

#[test]
fn a_backup_never_takes_the_place_of_a_file_of_the_users() {
    let place = Place::new();
    (place.write("a.b", "current").write("a.b~", "only copy"))
        .run("WRITE A.B.1,first\n WRITE A.B.1,second\n WRITE A.B.1,third");
    assert_eq!(
        place.files(),
        [
            "a.b=third",
            "a.b.~2~=current",
            "a.b.~3~=second",
            "a.b~=only copy"
        ]
    );
}

#[cfg(unix)]
#[test]
fn a_symbolic_link_is_written_through_and_stays() {
    let append = "OPEN LINK,GJ%OLD,7,OF%APP\n DO SOUT,@J,S(new),0\n DO CLOSF,@J";
    for (code, beside, target) in [
        (append, &["link=oldnew"][..], "real=oldnew"),
        ("WRITE LINK,new", &["link=new", "link..1=old"], "real=new"),
        ("WRITE LINK..1,new", &["link=new", "link~=old"], "real=new"),
    ] {
        let place = Place::new();
        let link = place.write("sub/real", "old").path("link");
        std::os::unix::fs::symlink("sub/real", &link).unwrap();
        place.run(code);
        assert!(link.is_symlink(), "{code}");
        assert_eq!(place.files(), beside);
        assert_eq!(place.files_in("sub"), [target]);
    }
}

#[cfg(unix)]
#[test]
fn a_symbolic_link_is_no_way_to_change_a_hidden_file_or_a_read_only_mount() {
    for target in [".profile", ".git/config", "lib/a"] {
        let place = Place::new();
        place.write(target, "kept").write("lib/b", "");
        std::os::unix::fs::symlink(target, place.path("link")).unwrap();
        let options = Options {
            mounts: vec![Mount {
                name: "LIB".into(),
                path: place.path("lib"),
                read_only: true,
            }],
            ..place.options()
        };
        let code = "MEANS LINK,GJ%OLD,LINK..1\n FAILS OPNX4,OPENF,@J,OF%APP
                    MEANS LINK,GJ%FOU,LINK..2\n FAILS OPNX4,OPENF,@J,OF%WR";
        Guest::start(code, options, MemoryConsole::piped("")).finish();
        assert_eq!(std::fs::read(place.path(target)).unwrap(), b"kept");
    }
}

#[cfg(unix)]
#[test]
fn a_private_file_stays_private_in_every_generation_and_under_a_new_name() {
    use std::os::unix::fs::PermissionsExt;
    let place = Place::new();
    let private = std::fs::Permissions::from_mode(0o600);
    std::fs::set_permissions(place.write("a..3", "x").path("a..3"), private).unwrap();
    place.run(
        "WRITE A,newer\n WRITE A,newest\n WRITE A..1,older
         MEANS B,GJ%FOU,B..1\n DO GTJFN,GJ%SHT!GJ%OLD,S(A..3)\n DO RNAMF,,@J",
    );
    for name in ["a", "a..1", "a..4", "b"] {
        let mode = place.path(name).metadata().unwrap().permissions().mode();
        assert_eq!(mode & 0o777, 0o600, "{name}");
    }
}

#[test]
fn changes_on_the_host_are_seen_in_a_large_directory() {
    let place = Place::new();
    for number in 0..100 {
        place.write(&format!("f{number}"), "old");
    }
    let mut guest = place.start(
        "WRITE MINE,x\n PBIN
         READS ADDED,new\n FAILS GJFX18,GTJFN,GJ%SHT!GJ%OLD,S(F1)
         MEANS F2,GJ%OLD,F2..2\n READS F2..1,old\n READS F3,edited",
        MemoryConsole::keyboard(),
    );
    guest.answer("");
    std::fs::remove_file(place.write("added", "new").path("f1")).unwrap();
    place.write("f2..1", "old").write("f3", "edited");
    guest.console.type_text(b"x");
    guest.finish();
}
