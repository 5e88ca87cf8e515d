//! Writes that failed when there was nobody to tell.
//!
//! Each is reported once, by what comes first: the next operation on its port, or the end of the
//! run. If the run fails for another reason and the port goes too, standard error is all that is left.

use crate::Machine;
use crate::machine::{Occasion, RunId};
use std::cell::Cell;
use std::io::{self, Write};
use std::rc::Rc;

pub(super) struct Loss {
    /// `None` once it is reported.
    error: Cell<Option<io::Error>>,
    /// Of the port.
    name: String,
}

impl Loss {
    pub(super) fn new(name: &str, error: io::Error) -> Rc<Self> {
        Rc::new(Self { error: Cell::new(Some(error)), name: name.to_owned() })
    }

    pub(super) fn take(&self) -> Option<io::Error> {
        self.error.take()
    }

    fn take_message(&self) -> Option<String> {
        self.take().map(|error| format!("can't write to {}: {error}", self.name))
    }

    pub(super) fn is_reported(&self) -> bool {
        let error = self.take();
        let is_reported = error.is_none();
        self.error.set(error);
        is_reported
    }
}

impl Drop for Loss {
    fn drop(&mut self) {
        if let Some(message) = self.take_message() {
            let _ = writeln!(io::stderr(), "inline-scheme: {message}");
        }
    }
}

/// The losses that the runs under way answer for, in the order of those runs.
#[derive(Default)]
pub(super) struct Losses(Vec<(RunId, Rc<Loss>)>);

impl Losses {
    pub(super) fn add(&mut self, machine: &Machine, loss: Rc<Loss>) {
        let run = machine.run_id();
        // A loop may lose any number. Of those whose ports are gone, two make the same report as all.
        let mut portless = 0_usize;
        self.0.retain(|(owner, earlier)| {
            if *owner == run && Rc::strong_count(earlier) == 1 && !earlier.is_reported() {
                portless += 1;
                if portless > 2 {
                    earlier.take();
                }
            }
            !earlier.is_reported()
        });
        self.0.push((run, loss));
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The message that the innermost run is to end with, if any.
    pub(super) fn report(&mut self, machine: &Machine, occasion: Occasion) -> Option<String> {
        // An outer run's loss is not for a call from Rust to report: its caller might drop the error.
        let (mut first, mut count) = (None, 0_usize);
        while let Some((run, loss)) = self.0.last() {
            match occasion {
                Occasion::Success if *run >= machine.run_id() => {
                    if let Some(message) = loss.take_message() {
                        (first, count) = (Some(message), count + 1);
                    }
                }
                Occasion::Failure => {}
                _ if loss.is_reported() => {}
                _ => break,
            }
            self.0.pop();
        }
        match (first, count) {
            (Some(first), 2..) => Some(format!("{first}, and other writes failed too")),
            (first, _) => first,
        }
    }
}
