//! `Frame::reload`, and `load` where it can't do what is meant.

use crate::{message, written};
use inline_scheme::{Frame, scheme};
use std::path::{Path, PathBuf};

fn folder(name: &str) -> PathBuf {
    let name =
        format!("reloading-{name}-{}", std::env::var_os("INLINE_SCHEME_GC_STRESS").is_some());
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    std::fs::create_dir_all(folder.join("game")).unwrap();
    folder
}

fn save(path: &Path, body: &str) {
    let text =
        format!("(define-library (game mod) (import (scheme base)) (export level) (begin {body}))");
    std::fs::write(path, text).unwrap();
}

#[test]
fn later_imports_get_the_new_library() {
    let folder = folder("search");
    let (library, program, frame) =
        (folder.join("game/mod.sld"), folder.join("main.scm"), Frame::global());
    save(&library, "(define level 1)");
    std::fs::write(&program, "(import (game mod)) level").unwrap();
    assert_eq!(written(frame.load(&program)), "1");
    save(&library, "(define-syntax level (syntax-rules () ((_) 2)))");
    assert_eq!(written(frame.load(&program)), "1");
    frame.child().reload("game mod").unwrap();
    assert_eq!(written(frame.eval("level")), "1");
    assert_eq!(written(frame.eval("(import (game mod)) (level)")), "2");
}

#[test]
fn a_failed_reload_leaves_the_old_library_in_a_sandbox() {
    let (path, frame) = (folder("sandbox").join("plug-in.sld"), Frame::sandbox());
    let level = || written(frame.child().eval("(import (game mod)) (level)"));
    save(&path, "(define n 0) (define (level) (set! n (+ n 1)) n)");
    frame.load(&path).unwrap();
    assert_eq!(level(), "1");
    let faults =
        ["(define (level) 0) (car 0)", "(define (level", "(if)", "", r#"(include "plug-in.sld")"#];
    for (body, count) in faults.into_iter().zip(2..) {
        save(&path, body);
        let error = frame.reload("game mod").unwrap_err();
        assert!(error.location().unwrap().to_string().contains("plug-in.sld"), "{error}");
        assert_eq!(level(), count.to_string());
    }
    std::fs::remove_file(&path).unwrap();
    assert!(frame.reload("game mod").unwrap_err().message().contains("there is no such file"));
    save(&path, "(define (level) 'new)");
    frame.reload("(game  mod)").unwrap();
    assert_eq!(level(), "new");
}

#[test]
fn only_a_library_from_a_file_is_reloaded() {
    let frame = Frame::global();
    frame.import(&crate::shop::cart::LIBRARY).unwrap();
    frame.eval("(define-library (typed in) (export))").unwrap();
    for (name, reason) in [
        ("shop cart", "it is compiled"),
        ("typed in", "it was not read from a file"),
        ("no such", "no such library has been evaluated here"),
        ("", "no such library has been evaluated here"),
    ] {
        let text = frame.reload(name).unwrap_err().message();
        assert!(text.starts_with(&format!("can't reload ({name}): {reason}")), "{text}");
    }
}

#[test]
fn a_loaded_file_that_misses_a_closed_snippets_name_says_why() {
    let path = folder("closed").join("uses-rate.scm");
    std::fs::write(&path, "(* rate 2)").unwrap();
    let text = message(scheme! { #![allow(unused)] (define rate 2) (load {path.as_path()}) });
    assert!(
        text.contains("`in env =>`") && text.contains("`include`") && text.ends_with(" rate"),
        "{text}"
    );
    assert_eq!(
        message(scheme! { (eval (quote rate) (interaction-environment)) }),
        "unbound variable: rate"
    );
}
