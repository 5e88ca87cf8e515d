//! Each thread's instance of a linked library: the cells of its variables, and how far its body has come.

use super::{Machine, Names};
use crate::{Object, ObjectKind, Word};
use std::sync::atomic::AtomicU32;

/// Stands for the instance on each thread.
pub struct Instance {
    /// The library's. Their first slot holds the cells, where compiled code looks for them.
    names: &'static Names,
    cells: usize,
    progress: AtomicU32,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Progress {
    /// The body has not started, or has failed.
    Due,
    Running,
    Done,
}

impl Instance {
    pub const fn new(names: &'static Names, cells: usize) -> Self {
        Self { names, cells, progress: AtomicU32::new(0) }
    }

    /// They are made on first need. A body that runs again finds the same ones, since procedures
    /// from its failed run may still read them.
    pub fn cells(&self, machine: &Machine) -> Object {
        machine.announce(self.names);
        let made = machine.constants.get(&self.names.slot);
        made.and_then(|cells| cells.as_object(ObjectKind::Cells)).unwrap_or_else(|| {
            let count = self.cells.max(1);
            let cells = machine.object_of(ObjectKind::Cells, &[], &vec![Word::UNASSIGNED; count]);
            machine.constants.set(&self.names.slot, 1, |_| cells.word());
            cells
        })
    }

    #[inline]
    pub fn progress(&self, machine: &Machine) -> Progress {
        match machine.constants.get(&self.progress) {
            None => Progress::Due,
            Some(Word::TRUE) => Progress::Done,
            Some(_) => Progress::Running,
        }
    }

    pub fn set_progress(&self, machine: &Machine, progress: Progress) {
        machine.constants.set(&self.progress, 1, |_| match progress {
            Progress::Due => Word::ZERO,
            Progress::Running => Word::FALSE,
            Progress::Done => Word::TRUE,
        });
    }
}
