//! Libraries that ship as source.

use inline_scheme::{Frame, scheme, scheme_library};

scheme_library! { pub mod crates => (define-library (crates)
    (export box (rename unbox open) nested twice)
    (import (scheme base) (srfi 111))
    (begin
        (define (nested value) (box (box value)))
        (define-syntax twice (syntax-rules () ((_ it) (unbox (unbox it)))))))
}

#[test]
fn a_record_type_is_the_same_for_every_importer() {
    let made = scheme! { (import (scheme base) (srfi 111)) (box 7) }.unwrap();
    let opened = scheme! { (import (scheme box)) (unbox {&made}) }.unwrap();
    assert_eq!(opened.to::<i64>().unwrap(), 7);
    for frame in [Frame::global(), Frame::sandbox()] {
        let unbox = frame.eval("(import (srfi 111)) unbox").unwrap();
        assert_eq!(unbox.call((&made,)).unwrap().to::<i64>().unwrap(), 7);
    }
}

#[test]
fn a_binding_may_come_by_two_routes() {
    let compiled = scheme! {
        #![use(crates)]
        (import (scheme base) (crates) (srfi 111) (scheme box))
        (list (twice (nested 1)) (open (box 2)) (eq? open unbox))
    };
    assert_eq!(compiled.unwrap().to_string(), "(1 2 #t)");
    let unimported = scheme! { #![use(crates)] (twice (box (box 3))) };
    assert_eq!(unimported.unwrap().to_string(), "3");

    let frame = Frame::global();
    frame.import(&crates::LIBRARY).unwrap();
    let evaluated = frame.eval(
        "(define-library (both) (export all) (import (scheme base) (crates) (srfi 111))
           (begin (define all (list (twice (nested 1)) (open (box 2)) (eq? open unbox)))))
         (import (both))
         all",
    );
    assert_eq!(evaluated.unwrap().to_string(), "(1 2 #t)");
}

#[test]
fn an_error_names_the_call_that_the_user_wrote() {
    let line = line!() + 1;
    let compiled = scheme! { (import (scheme base) (srfi 111)) (list (unbox 5)) };
    let text = compiled.unwrap_err().to_string();
    assert!(
        text.contains("unbox: expected") && text.contains(&format!("shipped.rs:{line}:")),
        "{text}"
    );

    let evaluated = Frame::global().eval_named("mine.scm", "(import (srfi 111))\n(list (unbox 5))");
    let text = evaluated.unwrap_err().to_string();
    assert!(text.contains("unbox: expected") && text.contains("mine.scm:2:7"), "{text}");
}

#[test]
fn only_shipped_source_has_the_internal_library() {
    let error = Frame::global().eval("(import (inline-scheme internal))").unwrap_err();
    assert!(error.to_string().contains("there is no library"), "{error}");
}

#[test]
fn a_program_may_have_its_own_library_of_a_newer_name() {
    let compiled = scheme! {
        (define-library (srfi 111) (export box) (import (scheme base)) (begin (define box 1)))
        (define-library (scheme list) (export fold) (import (scheme base)) (begin (define fold 2)))
        (import (scheme base) (srfi 111) (scheme list) (prefix (scheme box) ours:))
        (list box fold (ours:unbox (ours:box 3)))
    };
    assert_eq!(compiled.unwrap().to_string(), "(1 2 3)");

    let folder = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("own-library");
    std::fs::create_dir_all(folder.join("srfi")).unwrap();
    let library = "(define-library (srfi 111) (export box) (import (srfi 9) (scheme base)) (begin (define box 4)))";
    std::fs::write(folder.join("srfi/111.sld"), library).unwrap();
    std::fs::write(folder.join("main.scm"), "(import (srfi 111)) box").unwrap();
    assert_eq!(Frame::global().load(folder.join("main.scm")).unwrap().to_string(), "4");
}

#[test]
fn cond_expand_knows_every_name() {
    let found = scheme! {
        (cond-expand
            ((and srfi-0 srfi-9 srfi-30 srfi-111 (library (srfi 62)) (library (scheme sort))) 1)
            (else 0))
    };
    assert_eq!(found.unwrap().to_string(), "1");
}

#[test]
fn state_is_the_same_for_every_importer() {
    let compiled = scheme! { (import (srfi 27)) default-random-source }.unwrap();
    let frame = Frame::sandbox();
    frame.define("compiled", compiled).unwrap();
    let is_same = frame.eval("(import (srfi 27)) (eq? compiled default-random-source)");
    assert_eq!(is_same.unwrap().to_string(), "#t");
}

#[test]
fn a_fault_in_a_returned_procedure_is_at_its_call() {
    let text = "(import (srfi 27))
                (define draw (random-source-make-integers default-random-source))
                (random-real)
                (list (draw 0))";
    let error = Frame::global().eval_named("mine.scm", text).unwrap_err().to_string();
    assert!(error.starts_with("expected a positive") && error.contains("mine.scm:4:"), "{error}");
}
