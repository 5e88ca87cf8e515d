//! Files, texts and the arguments around them.

use crate::Folder;

#[test]
fn a_program_gets_all_the_arguments_after_it() {
    let folder = Folder::new().with("a.scm", "(write (command-line))");
    folder
        .run(&["-I", ".", "a.scm", "x y", "--help", "-e"])
        .assert_prints(r#"("a.scm" "x y" "--help" "-e")"#);
    let text = "(import (scheme process-context)) (write (command-line))";
    folder.run(&["-e", text, "check", "-V"]).assert_prints(r#"("inline-scheme" "check" "-V")"#);
    folder.run(&["-e", text, "--", "-1"]).assert_prints(r#"("inline-scheme" "-1")"#);
}

#[test]
fn the_status_is_the_programs() {
    let folder = Folder::new();
    for (text, status) in [("#f", 0), ("(exit 7)", 7), ("(exit #f)", 1), ("(exit 256)", 1)] {
        let outcome = folder.run(&["-e", &format!("(display 1) {text}")]);
        assert_eq!((outcome.status, &*outcome.output, &*outcome.errors), (Some(status), "1", ""));
    }
}

#[test]
fn a_program_reads_standard_input() {
    Folder::new().run_with_input(&["-e", "(write (+ (read) (read)))"], "1 2").assert_prints("3");
}

#[test]
fn libraries_are_found_in_the_given_folders_in_order() {
    let library = |n| {
        format!("(define-library (my n) (import (scheme base)) (export n) (begin (define n {n})))")
    };
    let folder = Folder::new().with("one/my/n.sld", library(1)).with("two/my/n.sld", library(2));
    let text = "(import (my n)) (write n)";
    folder.run(&["-I", "two", "-Ione", "-e", text]).assert_prints("2");
    folder.run(&["-e", text]).assert_fails(1, &["there is no library (my n)"]);
}

#[test]
fn a_script_may_have_a_mark_a_first_line_and_windows_line_ends() {
    let script =
        "\u{FEFF}#!/usr/bin/env inline-scheme\r\n#lang sicp\r\n(display (inc 1))\r\n  (car 0)\r\n";
    let outcome = Folder::new().with("script", script).run(&["script"]);
    outcome.assert_fails(1, &["--> script:4:3\n", "4 |   (car 0)\n  |   ^^^^^^^\n"]);
    assert_eq!(outcome.output, "2");
}

#[test]
fn the_dialect_can_be_chosen_for_a_file_that_does_not_name_it() {
    let folder = Folder::new()
        .with("book/a.scm", r#"(load "b") (write (force (cdr ones)))"#)
        .with("book/b.scm", "(define ones (cons-stream 0 (1+ 0)))");
    folder.run(&["--lang", "sicp", "book/a.scm"]).assert_prints("1");
    folder.run(&["book/a.scm"]).assert_fails(1, &["can't read `b`"]);
}

#[test]
fn it_describes_itself() {
    let folder = Folder::new();
    folder.run(&["--version"]).assert_prints(concat!(
        "inline-scheme ",
        env!("CARGO_PKG_VERSION"),
        "\n"
    ));
    folder.run(&["check", "--help"]).assert_prints(include_str!("../../src/help.txt"));
}

#[test]
fn wrong_arguments_are_explained() {
    let folder = Folder::new();
    for (arguments, cause) in [
        (&["--frobnicate"][..], "'--frobnicate'"),
        (&["-e"], "missing argument"),
        (&["-e", "1", "-e", "2"], "once"),
        (&["--lang", "racket"], "unknown language `racket`"),
        (&["-I", "nowhere"], "`nowhere` is none"),
        (&["-o", "a.svg", "a.scm"], "'-o'"),
        (&["check"], "at least one file"),
        (&["diagram", "a.scm", "b.scm"], "exactly one file"),
    ] {
        folder.run(arguments).assert_fails(2, &[cause, "--help"]);
    }
}

#[test]
fn a_file_that_cannot_be_read_is_named() {
    let folder = Folder::new().with("latin.scm", b"(display \"caf\xE9\")");
    for subcommand in [&[][..], &["check"], &["diagram"]] {
        let run = |file| folder.run(&[subcommand, &[file]].concat());
        run("none.scm").assert_fails(1, &["error: can't read `none.scm`: there is no such file\n"]);
        run(".").assert_fails(1, &["not a regular file"]);
        run("latin.scm").assert_fails(1, &["latin.scm:1:14", "save the file as UTF-8"]);
    }
}
