//! One run of a program, from its first turn to its diagrams.

use crate::console::{self, Console};
use crate::event::{Ending, Event, Problem};
use crate::problems;
use crate::program::Program;
use inline_scheme::__command::{self, Step, StepRecorder};
use inline_scheme::{Diagram, Error, Frame, IntoScheme, Limits, Procedure, Rest, Value};
use std::cell::RefCell;
use std::pin::Pin;
use std::rc::Rc;
use std::task::{Context, Poll, Waker};

/// The instance may grow to five times this, which a phone can still afford.
const HEAP_BYTES: usize = 64 << 20;

type Evaluation = Pin<Box<dyn Future<Output = Result<Value, Error>>>>;

/// A program in a sandbox of its own. It does nothing but when it is given a turn.
pub struct Run {
    program: Program,
    frame: Frame,
    recorder: StepRecorder,
    console: Rc<RefCell<Console>>,
    /// `None` once it has ended.
    evaluation: Option<Evaluation>,
    diagrams: Vec<Diagram>,
}

impl Run {
    pub fn new(text: String) -> Result<Self, Error> {
        let settings = __command::settings();
        settings.traces_all.set(true);
        settings.wants_reports.set(true);
        let (frame, console) = (Frame::sandbox(), Rc::new(RefCell::new(Console::new()?)));
        let shared = console.clone();
        let show =
            Procedure::new(move |values: Rest<Value>| shared.borrow_mut().show_values(&values.0));
        let evaluation = __command::eval_showing(&frame, &text, show.into_scheme()?);
        Ok(Self {
            program: Program::new(text),
            recorder: __command::record_steps(&frame),
            frame,
            console,
            evaluation: Some(Box::pin(Limits::new().heap_bytes(HEAP_BYTES).run_async(evaluation))),
            diagrams: Vec::new(),
        })
    }

    pub fn has_ended(&self) -> bool {
        self.evaluation.is_none()
    }

    /// Runs for about a millisecond, unless a single step takes longer.
    pub fn take_turn(&mut self) {
        let Some(evaluation) = &mut self.evaluation else { return };
        // The program has nothing to wait for, so it is always ready for another turn.
        let (mut context, mut poll) = (Context::from_waker(Waker::noop()), Poll::Pending);
        let port = self.console.borrow().port();
        match (console::attend(port, || poll = evaluation.as_mut().poll(&mut context)), poll) {
            (Ok(()), Poll::Pending) => {}
            (Ok(()), Poll::Ready(Ok(_))) => self.end(Ending::Finished, Vec::new()),
            (Err(error), _) | (_, Poll::Ready(Err(error))) => {
                self.flush();
                self.fail(&error);
            }
        }
    }

    /// Makes events of the output so far. That copies all of it, so it is not for every turn.
    pub fn flush(&mut self) {
        if self.has_ended() {
            return;
        }
        let flushed = self.console.borrow_mut().flush();
        if let Err(error) = flushed {
            self.fail(&error);
        }
    }

    pub fn stop(&mut self) {
        self.flush();
        self.end(Ending::Stopped, Vec::new());
    }

    /// Lays out one of the diagrams that [`Event::Steps`] has listed.
    pub fn draw(&mut self, step: usize) {
        if let Some(diagram) = self.diagrams.get(step) {
            self.tell(Event::Drawing { step, svg: diagram.to_svg() });
        }
    }

    /// What has happened since the last call.
    pub fn take_events(&mut self) -> Vec<Event> {
        std::mem::take(&mut self.console.borrow_mut().events)
    }

    fn tell(&self, event: Event) {
        self.console.borrow_mut().events.push(event);
    }

    fn fail(&mut self, error: &Error) {
        self.end(Ending::Failed, problems::of_error(error, &self.program, &self.frame));
    }

    /// Only the first ending counts.
    fn end(&mut self, ending: Ending, problems: Vec<Problem>) {
        if self.evaluation.take().is_none() {
            return;
        }
        self.tell(Event::Ended { ending, problems });
        let mut steps = self.recorder.take();
        steps.push(Step { caption: final_caption(ending).into(), diagram: self.frame.diagram() });
        let captions;
        (captions, self.diagrams) = steps.into_iter().map(|it| (it.caption, it.diagram)).unzip();
        self.tell(Event::Steps { captions });
    }
}

fn final_caption(ending: Ending) -> &'static str {
    match ending {
        Ending::Finished => "The final state",
        Ending::Failed => "The state after the error",
        Ending::Stopped => "The state when the program was stopped",
    }
}
