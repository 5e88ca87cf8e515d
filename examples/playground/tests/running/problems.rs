use crate::run;
use playground::{Ending, Place, Position, Problem};

/// The text that the editor would underline.
fn marked(text: &str, place: Place) -> String {
    let lines: Vec<Vec<u16>> = text.lines().map(|line| line.encode_utf16().collect()).collect();
    let offset = |at: Position| {
        lines[..at.line - 1].iter().map(|line| line.len() + 1).sum::<usize>() + at.unit
    };
    let units = lines.join(&u16::from(b'\n'));
    String::from_utf16(&units[offset(place.from)..offset(place.to)]).unwrap()
}

fn marks(text: &str) -> Vec<String> {
    run(text).problems.iter().map(|problem| marked(text, problem.place.unwrap())).collect()
}

fn only_problem(text: &str) -> Problem {
    let mut told = run(text);
    assert_eq!((told.ending, told.problems.len()), (Some(Ending::Failed), 1));
    told.problems.remove(0)
}

#[test]
fn a_fault_is_marked_at_its_whole_form() {
    assert_eq!(marks("1\n2 (+ 1 (car\n  5))"), ["(car\n  5)"]);
}

#[test]
fn places_count_as_the_editor_does() {
    assert_eq!(marks("\"😀\" (list \"😀é\" (car '😀))"), ["(car '😀)"]);
    assert_eq!(marks("1\r\n\r\n\t(car 5)\r\n"), ["(car 5)"]);
    assert_eq!(marks("\u{FEFF}(car 5)"), ["(car 5)"]);
    assert_eq!(marks("#lang sicp\n(inc (car 5))"), ["(car 5)"]);
}

#[test]
fn text_that_cannot_be_read_does_not_run() {
    let text = "(display 1) #\\nonsense #\\rubbish";
    assert_eq!(marks(text), ["#\\nonsense", "#\\rubbish"]);
    assert_eq!(run(text).transcript, "");
    assert!(only_problem("(define (f)\n  (+ 1 2)").message.starts_with("unclosed bracket"));
}

#[test]
fn each_mistake_of_a_form_is_marked() {
    assert_eq!(marks("'😀 (define (f)\n  (if)\n  (lambda))"), ["(if)", "(lambda)"]);
}

#[test]
fn a_mistake_keeps_its_help_and_labels() {
    let problem = only_problem("(if)");
    assert!(problem.notes[0].starts_with("help: "), "{problem:?}");
    assert!(!problem.message.contains('\n'), "{problem:?}");
    let problem = only_problem("(let ((a 1)\n      (a 2))\n  a)");
    assert_eq!(problem.place.unwrap().from.line, 2);
    assert!(problem.notes[0].starts_with("line 1: "), "{problem:?}");
}

#[test]
fn an_unbound_name_gets_a_likely_spelling() {
    let text = "(define (square x) (* x x)) (sqaure 2)";
    assert_eq!(marks(text), ["sqaure"]);
    assert_eq!(only_problem(text).notes, ["help: did you mean `square`?"]);
    let local = only_problem("(define (f balance) (+ balanse 1)) (f 1)");
    assert_eq!(local.notes, ["help: did you mean `balance`?"]);
}

#[test]
fn a_name_that_is_used_too_early_points_to_its_definition() {
    let problem = only_problem("(f)\n(define (f) 1)");
    assert_eq!(problem.notes, ["help: its definition on line 2 has not run yet"]);
}

#[test]
fn a_backtrace_that_is_cut_says_so() {
    let problem = only_problem("(define (f n) (+ (/ 1 n) (f (- n 1)))) (f 100)");
    assert_eq!(problem.notes, ["only the innermost 64 calls are listed"]);
}

#[test]
fn a_backtrace_has_the_programs_calls_with_a_recursion_as_one() {
    let text = "(define (down n) (if (= n 0) (car n) (+ 1 (down (- n 1)))))\n(list (down 3))";
    let backtrace = only_problem(text).backtrace;
    let calls =
        backtrace.iter().map(|it| (it.procedure.as_deref(), marked(text, it.place), it.times));
    let expected = [
        (Some("down"), "(car n)".to_owned(), 1),
        (Some("down"), "(down (- n 1))".to_owned(), 3),
        (None, "(down 3)".to_owned(), 1),
    ];
    assert_eq!(calls.collect::<Vec<_>>(), expected);
}

#[test]
fn the_heap_has_a_cap() {
    let problem = only_problem("(make-vector 20000000 0)");
    assert!(problem.notes[0].contains("grows for ever"), "{problem:?}");
}

#[test]
fn the_program_is_in_a_sandbox() {
    assert_eq!(marks(r#"(open-input-file "Cargo.toml")"#), ["open-input-file"]);
}
