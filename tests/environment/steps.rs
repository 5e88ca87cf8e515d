//! The diagrams of a run, step by step.

use futures_lite::future::block_on;
use inline_scheme::__command::{Step, record_steps, settings};
use inline_scheme::{ErrorKind, Frame, Limits, scheme};
use roxmltree::Document;
use std::time::Duration;

fn steps(text: &str) -> Vec<Step> {
    let frame = Frame::global();
    let recorder = record_steps(&frame);
    frame.eval_traced(text).unwrap();
    recorder.take()
}

fn captions(steps: &[Step]) -> Vec<&str> {
    steps.iter().map(|step| &*step.caption).collect()
}

/// The heading of each highlighted frame.
fn highlighted(svg: &str) -> Vec<String> {
    let document = Document::parse(svg).unwrap();
    let groups = document.descendants().filter(|node| node.attribute("class") == Some("current"));
    let headings = groups.filter_map(|group| group.children().find(|it| it.has_tag_name("text")));
    headings.map(|heading| heading.text().unwrap().to_owned()).collect()
}

#[test]
fn each_call_let_and_return_is_a_step_that_highlights_its_frame() {
    let steps = steps("(define (square x) (let ((y x)) (* x y))) (square 5)");
    let expected =
        ["Call (square 5): new frame f1", "Enter let: new frame f2", "f1: square returns 25"];
    assert_eq!(captions(&steps), expected);
    for (step, heading) in steps.iter().zip(["f1: square", "f2: let", "f1: square"]) {
        assert_eq!(highlighted(&step.diagram.to_svg()), [heading]);
    }
}

#[test]
fn a_caption_has_the_arguments_as_they_were_given() {
    let steps = steps(
        "(define (f a . rest) (define list 1) (if #f #f)) (f 'a '(1) \"b\") (apply f (iota 50))",
    );
    let expected = [
        "Call (f 'a '(1) \"b\"): new frame f1",
        "f1: f returns",
        "Call (f 0 1 2 3 4 5 6 7 ...): new frame f2",
        "f2: f returns",
    ];
    assert_eq!(captions(&steps), expected);
}

#[test]
fn later_changes_do_not_show_in_earlier_steps() {
    let steps = steps("(define n 1) (define p (list 1)) ((lambda () (set! n 2) (set-car! p 2)))");
    let [before, after] = [0, 1].map(|index| steps[index].diagram.to_string());
    assert!(before.contains("n: 1") && before.contains("[ 1 | / ]"), "{before}");
    assert!(after.contains("n: 2") && after.contains("[ 2 | / ]"), "{after}");
    assert!(!before.contains("return value"), "{before}");
}

#[test]
fn a_recorder_gives_each_step_once_and_is_independent_of_others() {
    let env = Frame::global();
    let (first, second) = (record_steps(&env), record_steps(&env));
    scheme! { #![trace] in env => (define (f x) x) (f 1) }.unwrap();
    assert_eq!(captions(&first.take()), ["Call (f 1): new frame f1", "f1: f returns 1"]);
    assert!(first.take().is_empty());
    drop(first);
    env.eval("(f 2)").unwrap();
    assert_eq!(second.take().len(), 4);
    assert!(highlighted(&env.diagram().to_svg()).is_empty());
}

#[test]
fn an_async_evaluation_has_steps_when_all_is_traced() {
    let frame = Frame::global();
    let recorder = record_steps(&frame);
    settings().traces_all.set(true);
    let result = block_on(frame.eval_async("(define f (mu (x) x)) (f 1)"));
    settings().traces_all.set(false);
    result.unwrap();
    assert_eq!(captions(&recorder.take()), ["Call (f 1): new frame f1", "f1: f returns 1"]);
}

#[test]
fn steps_end_at_the_cut() {
    let deep = steps("(define (count n) (if (> n 0) (+ 1 (count (- n 1))) 0)) (count 999)");
    assert_eq!(deep.len(), 200);
    assert_eq!(deep[199].caption, "f1: count returns 999");
    let returning_often = "(define n 0) (define again #f)
        (begin ((lambda () (call/cc (lambda (k) (set! again k)))))
               (set! n (+ n 1))
               (if (< n 999) (again n)))";
    assert_eq!(steps(returning_often).len(), 200);
}

#[test]
fn a_timeout_stops_a_recorded_run() {
    let frame = Frame::global();
    let _recorder = record_steps(&frame);
    let text = "(define data (make-list 300 (iota 30))) (let forever () (forever))";
    let result = Limits::new().timeout(Duration::from_millis(20)).run(|| frame.eval_traced(text));
    assert_eq!(result.unwrap_err().kind(), ErrorKind::Timeout);
}
