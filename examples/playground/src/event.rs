//! What the page is told. `page/protocol.ts` has the same types.

use serde::Serialize;

#[derive(Debug, PartialEq, Serialize)]
#[serde(tag = "kind", rename_all = "camelCase")]
pub enum Event {
    /// The program wrote this.
    Output {
        text: String,
    },
    /// A top-level expression has this value.
    Value {
        text: String,
    },
    /// No more output or values will be shown.
    Cut,
    Ended {
        ending: Ending,
        problems: Vec<Problem>,
    },
    /// The caption of each diagram that can now be drawn. The last is the final state.
    Steps {
        captions: Vec<String>,
    },
    Drawing {
        step: usize,
        svg: String,
    },
    /// Rust has panicked, and a trap follows.
    Crashed {
        message: String,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
pub enum Ending {
    Finished,
    Failed,
    Stopped,
}

#[derive(Debug, PartialEq, Serialize)]
pub struct Problem {
    pub message: String,
    pub place: Option<Place>,
    /// Help, and remarks on other places.
    pub notes: Vec<String>,
    /// From the inside out.
    pub backtrace: Vec<Call>,
}

/// A call that was under way, `times` over in a recursion.
#[derive(Debug, PartialEq, Serialize)]
pub struct Call {
    pub procedure: Option<String>,
    pub place: Place,
    pub times: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Place {
    pub from: Position,
    pub to: Position,
}

/// As the editor counts: lines from 1, and UTF-16 units within the line from 0.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Position {
    pub line: usize,
    pub unit: usize,
}
