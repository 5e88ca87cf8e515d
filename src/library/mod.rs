//! Libraries that are Rust items.

#[allow(missing_docs, reason = "only generated code sees it")]
pub(crate) mod exports;
#[allow(missing_docs, reason = "only generated code sees it")]
pub(crate) mod instance;

use instance::Instance;
use scheme_compiler::interface::Interface;
use scheme_runtime::Machine;
use std::fmt;
use std::rc::Rc;

/// A compiled library, for [`Frame::import`](crate::Frame::import).
///
/// The module of each [`scheme_library!`](crate::scheme_library) and each
/// [`#[scheme_module]`](macro@crate::scheme_module) has one, named `LIBRARY`. It prints as the
/// library's name.
pub struct Library {
    pub(crate) instance: &'static Instance,
    interface: &'static str,
    uses: &'static [&'static Library],
}

impl Library {
    #[inline]
    pub(crate) fn interface(&self, machine: &Machine) -> Rc<Interface> {
        let uses = || self.uses.iter().map(|library| library.interface(machine)).collect();
        scheme_eval::interface(machine, &self.instance.storage, self.interface, &uses)
    }
}

impl fmt::Debug for Library {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.instance.name)
    }
}
