//! The program's ports, and the bound on how much of its output is shown.
//!
//! Output goes to a string port. A `Redirect` would close its port at the end of each turn, under a
//! program that had kept `(current-output-port)` in a variable.

use crate::event::Event;
use inline_scheme::{Error, Value, scheme};

/// The page lays out all that it shows, which takes longer with every line.
const MOST_CHARACTERS: usize = 100_000;
const MOST_LINES: usize = 2_000;
/// So that one long value leaves room for those after it.
const LONGEST_VALUE: usize = 3_000;

pub struct Console {
    port: Value,
    /// How many of the port's characters have been shown.
    taken: usize,
    characters_left: usize,
    lines_left: usize,
    is_cut: bool,
}

impl Console {
    pub fn new() -> Result<Self, Error> {
        Ok(Self {
            port: scheme! { (open-output-string) }?,
            taken: 0,
            characters_left: MOST_CHARACTERS,
            lines_left: MOST_LINES,
            is_cut: false,
        })
    }

    /// Calls `body` with the current ports set. There is no input.
    pub fn attend(&self, body: impl FnMut()) -> Result<(), Error> {
        let outcome = scheme! {
            (define port {&self.port})
            (parameterize ((current-input-port (open-input-string ""))
                           (current-output-port port)
                           (current-error-port port))
              ({body}))
        };
        outcome.map(drop)
    }

    /// Shows what has been written since the last call.
    pub fn flush(&mut self, events: &mut Vec<Event>) -> Result<(), Error> {
        if !self.is_cut {
            let text: String = scheme! {
                (define text (get-output-string {&self.port}))
                (substring text {self.taken} (min (string-length text) {MOST_CHARACTERS + 1}))
            }?
            .to()?;
            self.taken += text.chars().count();
            self.show(text, |text| Event::Output { text }, events);
        }
        if self.is_cut {
            // What nobody will see must not fill the heap.
            self.port = scheme! { (open-output-string) }?;
        }
        Ok(())
    }

    pub fn show_value(&mut self, written: String, events: &mut Vec<Event>) {
        if !self.is_cut {
            self.show(abridged(written, LONGEST_VALUE), |text| Event::Value { text }, events);
            self.lines_left = self.lines_left.saturating_sub(1);
        }
    }

    fn show(&mut self, mut text: String, event: fn(String) -> Event, events: &mut Vec<Event>) {
        if let Some(end) = self.spend(&text) {
            text.truncate(end);
            self.is_cut = true;
        }
        if !text.is_empty() {
            events.push(event(text));
        }
        if self.is_cut {
            events.push(Event::Cut);
        }
    }

    /// Counts `text` against the bounds. If they don't allow all of it, says where to cut.
    fn spend(&mut self, text: &str) -> Option<usize> {
        for (offset, character) in text.char_indices() {
            if self.characters_left == 0 || self.lines_left == 0 {
                return Some(offset);
            }
            self.characters_left -= 1;
            self.lines_left -= usize::from(character == '\n');
        }
        None
    }
}

pub fn abridged(mut text: String, most_characters: usize) -> String {
    if let Some((end, _)) = text.char_indices().nth(most_characters) {
        text.truncate(end);
        text.push('…');
    }
    text
}
