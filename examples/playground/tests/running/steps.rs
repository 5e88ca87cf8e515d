use crate::{run, run_until};
use playground::{Event, Run};

fn drawing(run: &mut Run, step: usize) -> Option<String> {
    run.draw(step);
    match run.take_events().pop()? {
        Event::Drawing { svg, .. } => Some(svg),
        other => panic!("expected a drawing, got {other:?}"),
    }
}

#[test]
fn each_call_and_return_is_a_step_before_the_final_state() {
    let (mut run, told) = run_until("(define (twice x) (* x 2)) (twice 21)", |_| false);
    let expected = ["Call (twice 21): new frame f1", "f1: twice returns 42", "The final state"];
    assert_eq!(told.captions, expected);
    let mut shows = |step, text| drawing(&mut run, step).unwrap().contains(text);
    assert_eq!([0, 1, 2].map(|step| shows(step, ">42<")), [false, true, true]);
    assert_eq!([0, 1, 2].map(|step| shows(step, "class=\"current\"")), [true, true, false]);
    assert_eq!(drawing(&mut run, 3), None);
}

#[test]
fn the_steps_lead_up_to_an_error() {
    let told = run("(define (f x) (car x)) (f 5)");
    assert_eq!(told.captions, ["Call (f 5): new frame f1", "The state after the error"]);
}

#[test]
fn a_stopped_program_has_its_steps_so_far() {
    let text = "(define (spin n) (if (= n 3) (display n)) (spin (+ n 1))) (spin 0)";
    let (mut run, mut told) = run_until(text, |told| told.transcript == "3");
    run.stop();
    told.listen(&mut run);
    assert_eq!(told.captions[3], "Call (spin 3): new frame f4");
    assert_eq!(told.captions.last().unwrap(), "The state when the program was stopped");
}
