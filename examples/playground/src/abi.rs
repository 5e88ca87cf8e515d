//! The functions that `page/engine.ts` calls, and those that it supplies.
//!
//! An instance serves one run. Events leave as JSON, and the program comes in as UTF-8.
//!
//! # Safety
//! JavaScript keeps no pointer beyond the call that lends it, and calls no export from within an
//! import. No other symbol has the name of an export, since each starts with `playground_`.
#![allow(unsafe_code)]

use crate::{Event, Run};
use std::cell::RefCell;
use std::time::Duration;

#[link(wasm_import_module = "page")]
unsafe extern "C" {
    /// Writes the program, whose length was given to [`playground_start`].
    fn copy_program(start: *mut u8);
    /// Reads one event.
    fn post_event(start: *const u8, length: usize);
    /// Milliseconds since the Unix epoch.
    safe fn now() -> f64;
}

thread_local! {
    static RUN: RefCell<Option<Run>> = const { RefCell::new(None) };
}

#[unsafe(no_mangle)]
extern "C" fn playground_start(program_length: usize) {
    std::panic::set_hook(Box::new(|panic| post(&Event::Crashed { message: panic.to_string() })));
    inline_scheme::set_clock(|| Duration::from_secs_f64(now() / 1000.0));
    let mut bytes = vec![0; program_length];
    // SAFETY: JavaScript writes `program_length` bytes, for which there is room.
    unsafe { copy_program(bytes.as_mut_ptr()) };
    let text = String::from_utf8(bytes).expect("`TextEncoder` gives UTF-8");
    RUN.set(Some(Run::new(text).expect("a new instance has room for a port")));
}

/// Gives the program turns for so long, and says whether it wants more.
#[unsafe(no_mangle)]
extern "C" fn playground_run(milliseconds: f64) -> bool {
    let deadline = now() + milliseconds;
    // Events leave after each turn, as the next may be one that only the worker's end can stop.
    while !with_run(|run| run.has_ended()) && now() < deadline {
        with_run(Run::take_turn);
    }
    with_run(Run::flush);
    !with_run(|run| run.has_ended())
}

#[unsafe(no_mangle)]
extern "C" fn playground_stop() {
    with_run(Run::stop);
}

#[unsafe(no_mangle)]
extern "C" fn playground_draw(step: usize) {
    with_run(|run| run.draw(step));
}

/// Posts the events that `body` causes.
fn with_run<T>(body: impl FnOnce(&mut Run) -> T) -> T {
    RUN.with_borrow_mut(|run| {
        let run = run.as_mut().expect("`playground_start` comes first");
        let result = body(run);
        run.take_events().iter().for_each(post);
        result
    })
}

fn post(event: &Event) {
    let json = serde_json::to_string(event).expect("an event is plain data");
    // SAFETY: JavaScript only reads these bytes, and does so before it returns.
    unsafe { post_event(json.as_ptr(), json.len()) };
}
