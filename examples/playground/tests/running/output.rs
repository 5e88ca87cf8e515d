use crate::{run, run_until};
use playground::Ending;

#[test]
fn output_and_values_keep_their_order() {
    let told = run(r#"(define x 2) (display "é\n") (* x 3) (write 'a (current-error-port)) "s""#);
    assert_eq!(told.transcript, "é\n=> 6\na=> \"s\"\n");
}

#[test]
fn each_of_several_values_is_shown() {
    assert_eq!(
        run("(values 1 2) (values) (call/cc values) 3").transcript.matches("=> ").count(),
        4
    );
}

#[test]
fn a_program_of_no_forms_finishes() {
    for text in ["", "; nothing", "#lang r7rs\n"] {
        let told = run(text);
        assert_eq!((told.transcript.as_str(), told.ending), ("", Some(Ending::Finished)));
    }
}

#[test]
fn a_language_or_a_directive_holds_for_the_later_forms() {
    assert_eq!(run("#lang sicp\n(inc 1) (car (cons-stream 3 (/ 1 0)))").transcript, "=> 2\n=> 3\n");
    assert_eq!(run("#lang r5rs\n(DISPLAY 'A) 'B").transcript, "a=> b\n");
    assert_eq!(run("'A #!fold-case (DISPLAY 'B) 'C").transcript, "=> A\nb=> c\n");
}

#[test]
fn a_continuation_can_go_back_into_an_earlier_form() {
    let text = "(define again #f) (define n 0) 'first
                (display (call/cc (lambda (k) (set! again k) 0)))
                (set! n (+ n 1))
                (if (< n 3) (again n) 'done)";
    assert_eq!(run(text).transcript, "=> first\n012=> done\n");
    let text = "#lang sicp\n((lambda () 0)) (define n (amb 1 2 3)) (if (< n 3) (amb)) n";
    assert_eq!(run(text).transcript, "=> 0\n=> 3\n");
}

#[test]
fn a_kept_port_outlasts_its_turn() {
    let told = run("(define port (current-output-port)) (display 1 port) (display 2 port)");
    assert_eq!(told.transcript, "12");
}

#[test]
fn a_closed_port_keeps_what_was_written() {
    let told = run("(begin (display 1) (close-port (current-output-port))) 2");
    assert_eq!((told.transcript.as_str(), told.ending), ("1=> 2\n", Some(Ending::Finished)));
}

#[test]
fn there_is_no_input() {
    assert_eq!(run("(eof-object? (read-line))").transcript, "=> #t\n");
}

#[test]
fn output_shows_while_the_program_runs_and_survives_a_stop() {
    let text = r#"(begin (display "on") (let loop () (loop)))"#;
    let (mut run, mut told) = run_until(text, |told| told.transcript == "on");
    assert_eq!(told.ending, None);
    run.stop();
    told.listen(&mut run);
    assert_eq!((told.transcript.as_str(), told.ending), ("on", Some(Ending::Stopped)));
}

#[test]
fn too_many_lines_or_characters_are_cut_and_the_program_goes_on() {
    let told = run("(do ((i 0 (+ i 1))) ((= i 3000)) (newline)) 'unseen (car 0)");
    assert_eq!((told.transcript, told.ending), ("\n".repeat(2000) + "[cut]", Some(Ending::Failed)));
    let told = run(r"(display (make-string 100001 #\λ))");
    assert_eq!(told.transcript, "λ".repeat(100_000) + "[cut]");
}

#[test]
fn output_that_just_fits_is_not_cut() {
    assert_eq!(run(r"(display (make-string 100000 #\a))").transcript, "a".repeat(100_000));
}

#[test]
fn a_long_value_leaves_room_for_the_next() {
    assert!(run("(iota 50000) 'next").transcript.ends_with("…\n=> next\n"));
}
