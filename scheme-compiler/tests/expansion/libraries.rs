//! `define-library`, `import` and `include`.

use crate::{check, check_errors, show, show_with};
use scheme_abi::libraries;
use scheme_compiler::{Options, expand};
use std::fs;
use std::path::Path;

/// Options for a program in a new directory that holds these files.
fn directory(name: &str, files: &[(&str, &str)]) -> Options {
    let directory = Path::new(env!("CARGO_TARGET_TMPDIR")).join("expansion").join(name);
    for (file, text) in files {
        let path = directory.join(file);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    let search_path = vec![directory.join("vendor")];
    Options {
        expansion: expand::Options { search_path, directory, ..Default::default() },
        ..Options::default()
    }
}

#[test]
fn inline_libraries() {
    check(&[
        (
            "(define-library (a) (export (rename m n)) (import (scheme base))
               (begin (define x 1) (define-syntax m (syntax-rules () ((_) (set! x 2))))))
             (define-library (unused) (import (scheme base)) (begin 3))
             (import (a)) (n) (import (prefix (a) a:)) (a:n)",
            "(define x~ 1) void (set! x~ 2) (set! x~ 2)",
        ),
        ("(import (rename (only (scheme base) car cdr) (car cdr) (cdr car))) car", "#cdr"),
    ]);
    check_errors(&[
        ("(import (except (scheme base) car)) car", "car | unbound variable `car`"),
        (
            "(import (only (scheme base) lamda)) x",
            "lamda | `(scheme base)` does not export `lamda` | did you mean `lambda`?",
        ),
        (
            "(import (scheme bass)) (define x 1)",
            "(scheme bass) | there is no library (scheme bass) | looked for `scheme/bass.sld`; did you mean (scheme base)?",
        ),
        ("(import (.. x))", "(.. x) | there is no library (.. x) | each part"),
        ("(define-library (a) (export x)) (import (a)) x", "x | `x` is exported but not defined"),
        (
            "(define-library (a) (import (b))) (define-library (b) (import (a)))",
            "(a) | import cycle: (a) imports (b) imports (a)",
        ),
        (
            "(import (scheme base) (rename (scheme base) (car cdr)))",
            "(rename (scheme base) (car cdr)) | `cdr` is imported with two",
        ),
    ]);
}

#[test]
fn files_are_found_beside_their_user_and_on_the_search_path() {
    let options = directory(
        "found",
        &[
            (
                "my/rules.sld",
                "(define-library (my rules) (export x) (import (scheme base) (far)) (include-ci \"body.scm\"))",
            ),
            ("my/body.scm", "(DEFINE X Y)"),
            (
                "vendor/far.sld",
                "(define-library (far) (export y) (import (scheme base)) (begin (define y 1)))",
            ),
            ("two.scm", "1 2"),
        ],
    );
    let text = "(import (my rules) (far) (scheme base)) (list x y (include \"two.scm\"))";
    assert_eq!(show_with(text, &options), "(define y~ 1) (define x~ y~) (#list x~ y~ (begin 1 2))");
}

#[test]
fn faults_in_files() {
    let files =
        [("a.scm", "(include \"b.scm\")"), ("b.scm", "(include \"a.scm\")"), ("c.sld", "1")];
    let options = directory("faulty", &files);
    for (text, wanted) in [
        ("(include \"a.scm\")", "include cycle"),
        (
            "(include \"none.scm\") x",
            "can't include `none.scm`: there is no such file | looked for",
        ),
        ("(import (c))", "does not define (c)"),
    ] {
        let found = show_with(text, &options);
        assert!(found.contains(wanted) && !found.contains('\n'), "{found}");
    }
}

#[test]
fn shipped_libraries_list_their_exports() {
    assert_eq!(
        libraries::find("(srfi 26)").unwrap().exports().collect::<Vec<_>>(),
        ["cut", "cute"]
    );
    let defaults = expand::default_names();
    assert!(["car", "if", "mu", "nil"].iter().all(|name| defaults.contains(name)));
    assert!(!defaults.iter().any(|name| name.starts_with('%') || *name == "cut"));
}

#[test]
fn a_program_keeps_only_the_shipped_source_that_it_reaches() {
    assert_eq!(show("(import (srfi 111)) 1"), show("(import (scheme base)) 1"));
    let kept = show("(import (srfi 111)) unbox");
    assert!(kept.contains("%record-ref") && !kept.contains("%record-set!"), "{kept}");
}
