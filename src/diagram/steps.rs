//! A diagram for each moment at which traced code makes a frame or returns from one.

use super::spelling::written;
use super::{Diagram, Node, survey};
use crate::Frame;
use crate::value::with_machine;
use scheme_runtime::environment::{Environment, TRACE_LIMIT, TraceEvent, TraceObserver};
use scheme_runtime::{Machine, Word, with_large_stack};
use std::cell::{Cell, RefCell};
use std::rc::Rc;

/// A call and a return for each frame. The cut alone is no bound: a continuation can return from
/// one frame for ever, and each frame that `eval` runs in has a trace of its own.
const MOST_STEPS: usize = 2 * TRACE_LIMIT;
const MOST_ARGUMENTS: usize = 8;

/// One moment of a traced run.
#[derive(Clone, Debug)]
pub struct Step {
    /// What has just happened, such as "Call (square 5): new frame f1".
    pub caption: String,
    /// Its picture highlights the frame that the caption names.
    pub diagram: Diagram,
}

/// What [`record_steps`] gives.
#[must_use = "recording stops when this is dropped"]
pub struct StepRecorder(Rc<Recording>);

struct Recording {
    frame: Frame,
    steps: RefCell<Vec<Step>>,
    /// Taken or not.
    count: Cell<usize>,
}

/// Records a step each time that traced code on this thread makes a frame or returns from one,
/// until it is dropped. Each step has the diagram of `frame`. Frames beyond the cut have no steps.
#[inline]
pub fn record_steps(frame: &Frame) -> StepRecorder {
    let recording =
        Rc::new(Recording { frame: frame.clone(), steps: RefCell::default(), count: Cell::new(0) });
    let observer = Rc::downgrade(&recording);
    with_machine(|machine| machine.observe_trace(observer));
    StepRecorder(recording)
}

impl StepRecorder {
    /// The steps since the last call.
    #[inline]
    pub fn take(&self) -> Vec<Step> {
        self.0.steps.take()
    }
}

impl TraceObserver for Recording {
    #[inline]
    fn observe(&self, machine: &Machine, frame: Environment, event: TraceEvent) {
        if self.count.get() == MOST_STEPS {
            return;
        }
        self.count.set(self.count.get() + 1);
        let diagram = with_large_stack(|stack_bytes| {
            survey::survey(machine, self.frame.environment(machine), Some(frame), stack_bytes)
        });
        let Some(Node::Frame(shown)) = diagram.current.map(|id| diagram.node(id)) else { return };
        let (label, title) = (&shown.label, shown.title.as_deref().unwrap_or_default());
        let caption = match event {
            TraceEvent::Call { required, has_rest } => {
                let arguments = arguments(machine, frame, required, has_rest);
                format!("Call ({title}{arguments}): new frame {label}")
            }
            TraceEvent::Let => format!("Enter {title}: new frame {label}"),
            TraceEvent::Return(Word::UNSPECIFIED) => format!("{label}: {title} returns"),
            TraceEvent::Return(value) => {
                format!("{label}: {title} returns {}", written(machine, value))
            }
        };
        self.steps.borrow_mut().push(Step { caption, diagram });
    }
}

/// Those of the call that has just made `frame`, each after a space.
#[inline]
fn arguments(machine: &Machine, frame: Environment, required: usize, has_rest: bool) -> String {
    let rest = if has_rest { frame.slot(required).get() } else { Word::NIL };
    let values = (0..required).map(|index| frame.slot(index).get()).chain(rest.items());
    let mut text = String::new();
    for (index, value) in values.enumerate() {
        if index == MOST_ARGUMENTS {
            return text + " ...";
        }
        // Without a quote, these would read as calls and variables.
        let is_quoted =
            value == Word::NIL || value.as_pair().is_some() || value.as_symbol().is_some();
        text += if is_quoted { " '" } else { " " };
        text += &written(machine, value);
    }
    text
}
