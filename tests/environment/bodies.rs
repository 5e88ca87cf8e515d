//! The bodies that procedures show in a picture.

use crate::picture::Picture;
use inline_scheme::{Frame, include_scheme, scheme};

/// The lines under the heading that starts with `signature`.
#[track_caller]
fn body(frame: &Frame, signature: &str) -> Vec<String> {
    let groups = Picture::of(&frame.diagram()).groups;
    let group = groups.into_iter().find(|group| group.heading().starts_with(signature)).unwrap();
    group.texts.into_iter().filter(|text| text.class == "body").map(|text| text.text).collect()
}

#[track_caller]
fn evaluated(text: &str, signature: &str) -> Vec<String> {
    let frame = Frame::global();
    frame.eval_traced(text).unwrap();
    body(&frame, signature)
}

#[test]
fn a_body_is_shown_unexpanded_and_indented() {
    let (compiled, evaluated) = (Frame::global(), Frame::global());
    include_scheme!(in compiled => "pictures/procedures.scm").unwrap();
    evaluated.eval(include_str!("pictures/procedures.scm")).unwrap();
    for frame in [&compiled, &evaluated] {
        let cond = ["(cond ((> x 0) x)", "      ((= x 0) 0)", "      (else (- x)))"];
        assert_eq!(body(frame, "procedure abs-value"), cond);
        assert_eq!(body(frame, "procedure area"), ["((r) (* 3.14 r r))", "((w h) (* w h))"]);
        let greet = ["(display \"Hello, \")", "(display name)", "`(greeted ,name ,@'(1 2))"];
        assert_eq!(body(frame, "procedure greet"), greet);
    }
}

#[test]
fn open_snippets_have_bodies_with_or_without_a_trace() {
    let (env, step) = (Frame::global(), 2);
    scheme! { in env => (define (adder n) (lambda (x) (+ x n {step}))) (define f (adder 1)) }
        .unwrap();
    scheme! { #![trace] in env => (define (g) (quote (a . b))) (define h (mu (x) (* x y))) }
        .unwrap();
    scheme!(in env => r"(define (k) #(#\( |a b|))").unwrap();
    assert_eq!(body(&env, "procedure (x)"), ["(+ x n {...})"]);
    assert_eq!(body(&env, "procedure g"), ["'(a . b)"]);
    assert_eq!(body(&env, "mu h"), ["(* x y)"]);
    assert_eq!(body(&env, "procedure k"), [r"#(#\( |a b|)"]);
}

#[test]
fn a_body_needs_no_source_text() {
    let built = "(define f (eval (list 'lambda '(x) (list '+ 'x 1))))";
    assert_eq!(evaluated(built, "procedure"), ["(+ x 1)"]);
    let made = "(define-syntax thunk (syntax-rules () ((_ e) (lambda () (list e e)))))
                (define f (thunk (+ 1 2)))";
    assert_eq!(evaluated(made, "procedure"), ["(list (+ 1 2) (+ 1 2))"]);
    let named_let = "(let again ((n 1)) (if (> n 0) (again 0)))";
    assert_eq!(evaluated(named_let, "procedure again"), ["(if (> n 0) (again 0))"]);
    assert_eq!(evaluated("(define (f) '#0=(a . #0#))", "procedure f"), ["'(a . ...)"]);
}

#[test]
fn a_long_body_is_abridged() {
    let many = "(display 1) ".repeat(5000);
    let wide = format!("(list {})", "1000 ".repeat(5000));
    let deep = format!("{}1{}", "(lambda () ".repeat(200), ")".repeat(200));
    let brackets = format!("'{}{}", "(".repeat(500), ")".repeat(500));
    let [string, name] = ['"', '|'].map(|mark| format!("{mark}{}{mark}", "é語".repeat(5000)));
    for text in [many, wide, deep, brackets, string, name] {
        let lines = evaluated(&format!("(define (f) {text})"), "procedure f");
        assert!(lines.len() <= 6 && lines[lines.len() - 1].ends_with("..."), "{lines:?}");
        assert!(lines.iter().all(|line| line.chars().count() <= 54), "{lines:?}");
    }
}

#[test]
fn a_body_stays_text() {
    let text = r#"(define (f) "</text>&\"}" '|\t\n)| "\x1b;\x202e;\xffff;" #\tab)"#;
    let expected = [r#""</text>&\"}""#, r"'|\t\n)|", r#""\x1b;\x202e;\xffff;""#, r"#\tab"];
    assert_eq!(evaluated(text, "procedure f"), expected);
    let env = Frame::global();
    scheme!(in env => r#"(define (f) "</text>&\"}" '|\t\n)| "\x1b;\x202e;\xffff;" #\tab)"#)
        .unwrap();
    assert_eq!(body(&env, "procedure f"), expected);
}

#[test]
fn a_closed_snippet_keeps_bodies_only_if_it_has_real_frames() {
    let env = Frame::global();
    env.define("f", scheme! { (define (plain x) (* x x)) plain }.unwrap()).unwrap();
    env.define("g", scheme! { (define dynamic (mu (x) (* x x))) dynamic }.unwrap()).unwrap();
    assert!(body(&env, "procedure plain").is_empty());
    assert_eq!(body(&env, "mu dynamic"), ["(* x x)"]);
}
