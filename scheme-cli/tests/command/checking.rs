//! `inline-scheme check`.

use crate::Folder;

#[test]
fn it_reports_every_mistake_of_every_file_and_runs_nothing() {
    let folder = Folder::new()
        .with("good.scm", "(display 1)")
        .with("a.scm", "(define (square x) (* x x))\n(define (f) (sqaure 2))\n(square 1 2)")
        .with("b.scm", "(display");
    folder.run(&["check", "good.scm"]).assert_prints("");
    let outcome = folder.run(&["check", "a.scm", "good.scm", "b.scm"]);
    outcome.assert_fails(1, &["a.scm:2:14", "did you mean `square`?", "a.scm:3:1", "b.scm:1:1"]);
    assert_eq!((outcome.errors.matches("error: ").count(), &*outcome.output), (3, ""));
}

#[test]
fn it_takes_the_language_and_the_folders() {
    let folder = Folder::new()
        .with("mit.scm", "(1+ (runtime))")
        .with("lib/my/empty.sld", "(define-library (my empty))")
        .with("user.scm", "(import (my empty))");
    folder.run(&["check", "mit.scm", "--lang", "sicp"]).assert_prints("");
    folder.run(&["check", "mit.scm"]).assert_fails(1, &["unbound variable `runtime`"]);
    folder.run(&["-I", "lib", "check", "user.scm", "lib/my/empty.sld"]).assert_prints("");
    folder.run(&["check", "user.scm"]).assert_fails(1, &["there is no library (my empty)"]);
}

#[test]
fn deep_nesting_is_no_crash() {
    let nested = |depth| "(list ".repeat(depth) + &")".repeat(depth);
    let folder = Folder::new().with("deep.scm", nested(1900)).with("absurd.scm", nested(100_000));
    folder.run(&["check", "deep.scm"]).assert_prints("");
    folder.run(&["check", "absurd.scm"]).assert_fails(1, &["nested more than"]);
}

#[test]
fn a_warning_is_shown_and_is_no_failure() {
    let folder = Folder::new().with("a.scm", "(let ((x 1))\n  (car 5))");
    let outcome = folder.run(&["check", "a.scm"]);
    let parts =
        ["warning: unused: nothing reads `x`", "warning: types: `car` expects", "a.scm:2:8"];
    outcome.assert_fails(0, &parts);
}
