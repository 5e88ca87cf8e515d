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
    /// What the page has not been told yet.
    pub events: Vec<Event>,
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
            events: Vec::new(),
            taken: 0,
            characters_left: MOST_CHARACTERS,
            lines_left: MOST_LINES,
            is_cut: false,
        })
    }

    pub fn port(&self) -> Value {
        self.port.clone()
    }

    /// Shows what has been written since the last call.
    pub fn flush(&mut self) -> Result<(), Error> {
        if !self.is_cut {
            let text: String = scheme! {
                (define text (get-output-string {&self.port}))
                (substring text {self.taken} (min (string-length text) {MOST_CHARACTERS + 1}))
            }?
            .to()?;
            self.taken += text.chars().count();
            self.show(text, |text| Event::Output { text });
        }
        if self.is_cut {
            // What nobody will see must not fill the heap.
            self.port = scheme! { (open-output-string) }?;
        }
        Ok(())
    }

    /// Shows the values of one top-level form, after what it wrote.
    pub fn show_values(&mut self, values: &[Value]) -> Result<(), Error> {
        self.flush()?;
        for value in values.iter().filter(|value| !value.is_unspecified()) {
            if !self.is_cut {
                self.show(abridged(format!("{value:?}"), LONGEST_VALUE), |text| Event::Value {
                    text,
                });
                self.lines_left = self.lines_left.saturating_sub(1);
            }
        }
        Ok(())
    }

    fn show(&mut self, mut text: String, event: fn(String) -> Event) {
        if let Some(end) = self.spend(&text) {
            text.truncate(end);
            self.is_cut = true;
        }
        if !text.is_empty() {
            self.events.push(event(text));
        }
        if self.is_cut {
            self.events.push(Event::Cut);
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

/// Calls `body` with output going to `port`. There is no input.
pub fn attend(port: Value, body: impl FnMut()) -> Result<(), Error> {
    let outcome = scheme! {
        (define port {port})
        (parameterize ((current-input-port (open-input-string ""))
                       (current-output-port port)
                       (current-error-port port))
          ({body}))
    };
    outcome.map(drop)
}

pub fn abridged(mut text: String, most_characters: usize) -> String {
    if let Some((end, _)) = text.char_indices().nth(most_characters) {
        text.truncate(end);
        text.push('…');
    }
    text
}
