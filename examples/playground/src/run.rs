//! One run of a program, from its first turn to its diagrams.

use crate::console::Console;
use crate::event::{Ending, Event, Problem};
use crate::problems;
use crate::program::Program;
use inline_scheme::__command::{self, Step, StepRecorder};
use inline_scheme::{Diagram, Error, Frame, Limits};
use std::collections::VecDeque;
use std::ops::Range;
use std::pin::Pin;
use std::task::{Context, Poll, Waker};

/// The instance may grow to five times this, which a phone can still afford.
const HEAP_BYTES: usize = 64 << 20;

/// Gives the written form of a piece's value, if it has one.
type Evaluation = Pin<Box<dyn Future<Output = Result<Option<String>, Error>>>>;

/// A program in a sandbox of its own. It does nothing but when it is given a turn.
pub struct Run {
    program: Program,
    frame: Frame,
    recorder: StepRecorder,
    console: Console,
    pieces: VecDeque<Range<usize>>,
    evaluation: Option<Evaluation>,
    has_ended: bool,
    events: Vec<Event>,
    diagrams: Vec<Diagram>,
}

impl Run {
    /// Reads `text`. If that fails, the run has ended already.
    pub fn new(text: String) -> Result<Self, Error> {
        let settings = __command::settings();
        settings.traces_all.set(true);
        settings.wants_reports.set(true);
        let frame = Frame::sandbox();
        let mut run = Self {
            program: Program::new(text),
            recorder: __command::record_steps(&frame),
            frame,
            console: Console::new()?,
            pieces: VecDeque::new(),
            evaluation: None,
            has_ended: false,
            events: Vec::new(),
            diagrams: Vec::new(),
        };
        match run.program.pieces() {
            Ok(pieces) => run.pieces = pieces.into(),
            Err(errors) => run.end(Ending::Failed, problems::of_diagnostics(errors, &run.program)),
        }
        Ok(run)
    }

    pub fn has_ended(&self) -> bool {
        self.has_ended
    }

    /// Runs for about a millisecond, unless a single step takes longer.
    pub fn take_turn(&mut self) {
        if !self.has_ended
            && let Err(error) = self.advance()
        {
            self.fail(&error);
        }
    }

    /// Makes events of the output so far. That copies all of it, so it is not for every turn.
    pub fn flush(&mut self) {
        if !self.has_ended
            && let Err(error) = self.console.flush(&mut self.events)
        {
            self.fail(&error);
        }
    }

    pub fn stop(&mut self) {
        self.flush();
        if !self.has_ended {
            self.end(Ending::Stopped, Vec::new());
        }
    }

    /// Lays out one of the diagrams that [`Event::Steps`] has listed.
    pub fn draw(&mut self, step: usize) {
        if let Some(diagram) = self.diagrams.get(step) {
            self.events.push(Event::Drawing { step, svg: diagram.to_svg() });
        }
    }

    /// What has happened since the last call.
    pub fn take_events(&mut self) -> Vec<Event> {
        std::mem::take(&mut self.events)
    }

    fn advance(&mut self) -> Result<(), Error> {
        let Some(mut evaluation) = self.evaluation.take().or_else(|| self.start_piece()) else {
            self.end(Ending::Finished, Vec::new());
            return Ok(());
        };
        // The program has nothing to wait for, so it is always ready for another turn.
        let (mut context, mut poll) = (Context::from_waker(Waker::noop()), Poll::Pending);
        self.console.attend(|| poll = evaluation.as_mut().poll(&mut context))?;
        let Poll::Ready(outcome) = poll else {
            self.evaluation = Some(evaluation);
            return Ok(());
        };
        self.console.flush(&mut self.events)?;
        if let Some(written) = outcome? {
            self.console.show_value(written, &mut self.events);
        }
        Ok(())
    }

    fn start_piece(&mut self) -> Option<Evaluation> {
        let text = self.program.text_in_place(self.pieces.pop_front()?);
        let value = self.frame.eval_async(&text);
        // Writing a value takes memory too.
        let written = async move {
            let value = value.await?;
            Ok((!value.is_unspecified()).then(|| format!("{value:?}")))
        };
        Some(Box::pin(Limits::new().heap_bytes(HEAP_BYTES).run_async(written)))
    }

    fn fail(&mut self, error: &Error) {
        self.end(Ending::Failed, problems::of_error(error, &self.program, &self.frame));
    }

    fn end(&mut self, ending: Ending, problems: Vec<Problem>) {
        self.has_ended = true;
        self.evaluation = None;
        self.events.push(Event::Ended { ending, problems });
        let mut steps = self.recorder.take();
        steps.push(Step { caption: final_caption(ending).into(), diagram: self.frame.diagram() });
        let captions;
        (captions, self.diagrams) = steps.into_iter().map(|it| (it.caption, it.diagram)).unzip();
        self.events.push(Event::Steps { captions });
    }
}

fn final_caption(ending: Ending) -> &'static str {
    match ending {
        Ending::Finished => "The final state",
        Ending::Failed => "The state after the error",
        Ending::Stopped => "The state when the program was stopped",
    }
}
