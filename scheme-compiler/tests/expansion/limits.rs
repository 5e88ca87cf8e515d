//! Big programs expand, and endless ones fail, within the stated stack.

use crate::expand_with;
use scheme_compiler::Options;
use scheme_compiler::expand::limits::STACK_BYTES;

fn messages(text: String) -> Vec<String> {
    let expand = move || {
        let errors = expand_with(&text, &Options::default()).1.err().unwrap_or_default();
        errors.into_iter().map(|error| error.message).collect()
    };
    std::thread::Builder::new().stack_size(STACK_BYTES).spawn(expand).unwrap().join().unwrap()
}

#[track_caller]
fn check_stops(rules: &str, wanted: &str) {
    let found = messages(format!("(define-syntax m (syntax-rules () {rules})) (m 1)"));
    assert!(matches!(&found[..], [message] if message.contains(wanted)), "{rules}: {found:?}");
}

#[test]
fn long_forms_expand() {
    let (items, clauses) = ("1 ".repeat(100_000), "(1 2) ".repeat(1_000));
    let walk = "(define-syntax m (syntax-rules () ((_) 0) ((_ a b ...) (let ((t a)) (if t t (m b ...))))))";
    for text in [
        format!("(define-syntax q (syntax-rules () ((_ a ...) '(a ...)))) (q {items})"),
        format!("`({items} ,1 {items})"),
        format!("(cond {clauses}) (or {clauses}) (let* ({}) x)", "(x 1) ".repeat(5_000)),
        format!("{walk} (m {clauses})"),
        format!("{}1{}", "(cond (1 ".repeat(990), "))".repeat(990)),
    ] {
        assert_eq!(messages(text), [""; 0]);
    }
}

#[test]
fn endless_macros_stop() {
    check_stops("((_ x) (m x))", "steps");
    check_stops("((_ x) (m (x x)))", "nests more than");
    check_stops("((_ x ...) (m x ... x ...))", "items");
    check_stops("((_ x) (begin (define-syntax n (syntax-rules () ((_) (m x)))) (n)))", "steps");
}

#[test]
fn a_small_form_that_stands_for_a_huge_one_stops() {
    let marks = "1 ".repeat(60);
    let rules = format!("((_ 1) (m ({marks}) 0)) ((_ () x) 'x) ((_ (a . b) x) (m b (x x)))");
    check_stops(&rules, "steps");
}

#[test]
fn many_copies_of_a_long_literal_or_name_stop() {
    let (marks, long) = ("1 ".repeat(14), "9".repeat(100_000));
    for part in ["\"@\"", "'a@", "@", "(lambda (a@) 1)", "a@"] {
        let (part, name) = (part.replace('@', &long), format!("a{long}"));
        let rules = "((_ () x) x) ((_ (a . b) x) (m b (list x x)))";
        let text = format!(
            "(define {name} 1) (define-syntax m (syntax-rules () {rules})) (m ({marks}) {part})"
        );
        assert!(matches!(&messages(text)[..], [message] if message.contains("steps")));
    }
}

#[test]
fn endless_nesting_stops_within_the_stack() {
    for form in [
        "(list (m x))",
        "(let ((y (m x))) y)",
        "(let () (m x))",
        "(let loop () (m x))",
        "(lambda () (define (f) (m x)) f)",
        "(lambda () (define-values (a) (m x)) a)",
        "(do ((i 0 (m x))) (1))",
        "(guard (e (1 => (m x))) 1)",
        "(let-values () (m x))",
        "(case 1 (else (m x)))",
        "`(((,(m x))))",
    ] {
        check_stops(&format!("((_ x) {form})"), "deep");
    }
    // A deep macro is defined and used where the least stack is left.
    let deep = format!("{}{}", "(".repeat(1_900), ")".repeat(1_900));
    let inner = format!("(let-syntax ((n (syntax-rules () ((_ {deep}) '{deep})))) (n {deep}))");
    let marks = "1 ".repeat(2_450);
    let rules = format!("((_) {inner}) ((_ a . b) (lambda () (define-values x 1) (m . b)))");
    assert_eq!(
        messages(format!("(define-syntax m (syntax-rules () {rules})) (m {marks})")),
        [""; 0]
    );
    assert!(messages(format!("(and {})", "1 ".repeat(20_000)))[0].contains("deep"));
}

/// Each use of `heavy` takes about a million steps, and leaves one constant.
const HEAVY: &str = "
    (define-syntax count (syntax-rules () ((_ () seen) 0) ((_ (x . more) (seen ...)) (count more (seen ... x)))))
    (define-syntax tenfold (syntax-rules () ((_ x ...) (count (x ... x ... x ... x ... x ... x ... x ... x ... x ... x ...) ()))))
    (define-syntax hundredfold (syntax-rules () ((_ x ...) (tenfold x ... x ... x ... x ... x ... x ... x ... x ... x ... x ...))))
    (define-syntax heavy (syntax-rules () ((_) (hundredfold 1 2 3 4 5 6 7 8 9 10 11 12 13 14))))";

#[test]
fn each_use_of_a_macro_has_the_limit_to_itself() {
    let group = "(define-syntax group (syntax-rules () ((_ form ...) (let () form ...))))";
    let uses = "(heavy) ".repeat(110);
    assert_eq!(messages(format!("{HEAVY} {group} (group {uses})")), [""; 0]);
}

#[test]
fn copies_of_one_use_share_a_limit() {
    let rules = "((_ () x) x) ((_ (a . b) x) (m b (begin x x)))";
    let marks = "1 ".repeat(40);
    let found = messages(format!(
        "{HEAVY} (define-syntax m (syntax-rules () {rules})) (m ({marks}) (heavy))"
    ));
    assert!(matches!(&found[..], [message] if message.contains("steps")), "{found:?}");
}
