//! Frames, `mu`, `eval`, diagrams and the prompt.

mod arrows;
mod bodies;
mod collection;
mod diagrams;
mod dialect;
mod evaluation;
mod examples;
mod frames;
mod large;
mod libraries;
mod loading;
mod mu;
mod open_snippets;
mod picture;
mod requiring;
mod sandbox;
mod steps;
#[path = "../support/stress.rs"]
mod stress;

use inline_scheme::{Error, ErrorKind, Frame, Value};

/// The value, as `write` prints it.
#[track_caller]
fn written(result: Result<Value, Error>) -> String {
    format!("{:?}", result.unwrap())
}

/// The value of `text` in a new global frame.
#[track_caller]
fn evaluated(text: &str) -> String {
    written(Frame::global().eval(text))
}

#[track_caller]
fn assert_fails(result: Result<Value, Error>, kind: ErrorKind, part: &str) {
    let error = result.unwrap_err();
    assert!(error.to_string().contains(part), "`{error}` lacks `{part}`");
    assert_eq!(error.kind(), kind, "{error}");
}
