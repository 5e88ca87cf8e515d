//! The failed checks of SRFI 64's simple runner. Like a lost write, each makes an error of the end
//! of its run, so that no handler and no missing `test-end` can hide it.

use crate::Machine;
use crate::machine::{Occasion, RunId};

/// Of the descriptions in one error. The host cuts a much longer message short.
const LISTED_BYTES: usize = 3800;

struct Tally {
    run: RunId,
    count: usize,
    listed: usize,
    listing: String,
}

/// A tally for each run that has any, innermost last.
#[derive(Default)]
pub(super) struct FailedChecks(Vec<Tally>);

impl FailedChecks {
    pub(super) fn add(&mut self, machine: &Machine, description: String) {
        let run = machine.run_id();
        match self.0.last_mut() {
            Some(tally) if tally.run == run => {
                let fits = tally.listing.len() + description.len() < LISTED_BYTES;
                if fits && tally.listed == tally.count {
                    tally.listing.push('\n');
                    tally.listing.push_str(&description);
                    tally.listed += 1;
                }
                tally.count += 1;
            }
            _ => self.0.push(Tally { run, count: 1, listed: 1, listing: description }),
        }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The message that the innermost run is to end with, if any.
    pub(super) fn report(&mut self, machine: &Machine, occasion: Occasion) -> Option<String> {
        if occasion == Occasion::Failure {
            self.0.clear();
        }
        let is_due = |run| occasion == Occasion::Success && run >= machine.run_id();
        let (mut count, mut earliest) = (0, None);
        while let Some(tally) = self.0.pop_if(|tally| is_due(tally.run)) {
            count += tally.count;
            earliest = Some(tally);
        }
        let Tally { listed, listing, .. } = earliest?;
        Some(match (count, count - listed) {
            (1, _) => format!("1 check failed:\n{listing}"),
            (_, 0) => format!("{count} checks failed:\n{listing}"),
            (_, more) => format!("{count} checks failed:\n{listing}\nand {more} more, as printed"),
        })
    }
}
