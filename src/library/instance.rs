//! Runs a linked library's body once on each thread.
#![allow(unsafe_code)]

use super::Library;
use crate::value::with_machine;
use crate::{Error, ErrorKind, Value};
use scheme_runtime::Machine;
use scheme_runtime::machine::{self, Names, Progress};

/// Leads from generated code to the library at position `N` of its `#![use]`. A module can't name
/// what a block around it has declared, but an `impl` beside the module can.
pub trait Uses<const N: usize> {
    type Library;
}

/// Stands in for a library that has errors, or whose tokens came without positions.
pub const UNREADABLE_LIBRARY: Library = {
    static NAMES: Names = Names::new(&[], &[], 0, &[], &[]);
    static INSTANCE: Instance =
        Instance::new("", &NAMES, 0, || crate::snippet::UNREADABLE.run(&[]));
    // The body always fails, so nothing reads the interface.
    Library { instance: &INSTANCE, interface: "", uses: &[] }
};

/// It is apart from its [`Library`], so that only a program that evaluates holds the interface.
pub struct Instance {
    pub(super) name: &'static str,
    pub(super) storage: machine::Instance,
    body: fn() -> Result<Value, Error>,
}

impl Instance {
    pub const fn new(
        name: &'static str,
        names: &'static Names,
        cells: usize,
        body: fn() -> Result<Value, Error>,
    ) -> Self {
        Self { name, storage: machine::Instance::new(names, cells), body }
    }

    /// # Safety
    /// `interface` must be the one that was compiled with this instance, and `uses` the libraries
    /// that it was compiled against.
    pub const unsafe fn library(
        &'static self,
        interface: &'static str,
        uses: &'static [&'static Library],
    ) -> Library {
        Library { instance: self, interface, uses }
    }

    /// Runs the bodies of those that have not yet run to their ends. This may collect.
    pub(crate) fn prepare_all(machine: &Machine, all: &[&Self]) -> Result<(), Error> {
        for instance in all {
            if instance.storage.progress(machine) != Progress::Done {
                instance.run_body(machine)?;
            }
        }
        Ok(())
    }

    #[cold]
    fn run_body(&self, machine: &Machine) -> Result<(), Error> {
        struct Finish<'a>(&'a Instance, &'a Machine, Progress);
        impl Drop for Finish<'_> {
            fn drop(&mut self) {
                self.0.storage.set_progress(self.1, self.2);
            }
        }
        if self.storage.progress(machine) == Progress::Running {
            let message = format!("import cycle: {} is used while its body runs", self.name);
            return Err(Error::of(ErrorKind::Runtime, message));
        }
        self.storage.cells(machine);
        self.storage.set_progress(machine, Progress::Running);
        let mut finish = Finish(self, machine, Progress::Due);
        (self.body)()?;
        finish.2 = Progress::Done;
        Ok(())
    }

    /// Fills a cell of a `#[scheme_module]`.
    pub fn define(&self, cell: usize, value: &Value) {
        with_machine(|machine| self.storage.cells(machine).set(machine, cell, value.word(machine)));
    }
}
