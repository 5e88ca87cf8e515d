//! Runs programs as the worker does, on the host.

mod output;
mod problems;
mod steps;

use playground::{Ending, Event, Problem, Run};

/// All that a run has told the page.
#[derive(Default)]
struct Told {
    /// The output, with `=> ` before each value and `[cut]` at a cut.
    transcript: String,
    ending: Option<Ending>,
    problems: Vec<Problem>,
    captions: Vec<String>,
}

impl Told {
    fn listen(&mut self, run: &mut Run) {
        run.flush();
        for event in run.take_events() {
            match event {
                Event::Output { text } => self.transcript += &text,
                Event::Value { text } => self.transcript += &format!("=> {text}\n"),
                Event::Cut => self.transcript += "[cut]",
                Event::Ended { ending, problems } => {
                    assert_eq!(self.ending.replace(ending), None, "a run ends once");
                    self.problems = problems;
                }
                Event::Steps { captions } => self.captions = captions,
                other => panic!("nothing asked for {other:?}"),
            }
        }
    }
}

/// Gives the program turns until it ends, or until `is_enough`.
fn run_until(text: &str, is_enough: impl Fn(&Told) -> bool) -> (Run, Told) {
    let (mut run, mut told) = (Run::new(text.to_owned()).unwrap(), Told::default());
    loop {
        run.take_turn();
        told.listen(&mut run);
        if run.has_ended() || is_enough(&told) {
            return (run, told);
        }
    }
}

fn run(text: &str) -> Told {
    run_until(text, |_| false).1
}

#[test]
fn the_examples_give_what_their_comments_promise() {
    let cases = [
        (include_str!("../../programs/counters.scm"), "1, 2, 125"),
        (include_str!("../../programs/shadowing.scm"), "(25 2), 1"),
        (include_str!("../../programs/recursion.scm"), "8, 8"),
        (include_str!("../../programs/higher-order.scm"), "7200"),
        (include_str!("../../programs/account.scm"), "75, 15, declined"),
        (
            include_str!("../../programs/sharing.scm"),
            "(mill arena pier), (zoo arena pier), (mill park pier)",
        ),
        (include_str!("../../programs/dynamic-scope.scm"), "metres, fathoms"),
    ];
    for (program, values) in cases {
        let told = run(program);
        let expected: String = values.split(", ").map(|value| format!("=> {value}\n")).collect();
        assert_eq!((told.transcript, told.ending), (expected, Some(Ending::Finished)));
    }
}
