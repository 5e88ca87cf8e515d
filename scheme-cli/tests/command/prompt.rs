//! The prompt, with piped input.

use crate::Folder;

#[test]
fn it_prints_each_value() {
    let input = "#lang sicp\n(define (f x)\r\n  [inc x]) (f 1)\n\"a\"";
    Folder::new().run_with_input(&[], input).assert_prints("2\n\"a\"\n");
    Folder::new().run_with_input(&["--lang", "sicp"], "(1+ 1)").assert_prints("2\n");
}

#[test]
fn an_error_quotes_an_earlier_entry_and_the_prompt_goes_on() {
    let input = "(define (f x)\n  (+ 1 (g x)))\n(define (g x) (list (car x)))\n(f 1)\n'next";
    let outcome = Folder::new().run_with_input(&[], input);
    let parts = ["--> <entry 2>:1:21", "1 | (define (g x)", "in g at", "in f at <entry 1>:2:8"];
    outcome.assert_fails(1, &parts);
    assert_eq!(outcome.output, "next\n");
}

#[test]
fn a_trace_covers_earlier_procedures_and_only_the_calls_under_it() {
    let input = "(define (f x) x)\n(f 1)\n,trace\n(f 2)\n,trace\n(f 3)\n,diagram\n";
    let output = Folder::new().run_with_input(&[], input).output;
    assert!(output.ends_with("f1: f [parent=Global]\n    x: 2\n    return value: 2\n"), "{output}");
}

#[test]
fn a_tail_call_leaves_no_caller_behind() {
    let input = "(define (loop n) (if (= n 0) (list (car n)) (loop (- n 1))))\n(loop 1000)";
    let outcome = Folder::new().run_with_input(&[], input);
    assert!(outcome.errors.ends_with("backtrace:\n    in loop at <entry 1>:1:36\n"), "{outcome:?}");
}
