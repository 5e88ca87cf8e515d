//! The host's say in which libraries evaluated code has.

use super::Frame;
use crate::library::instance::Instance;
use crate::value::with_machine;
use crate::{Error, Library};
use scheme_eval::Forms;

impl Frame {
    /// Binds the exports of a compiled library here, macros too. From then on, code and libraries
    /// that are evaluated in this frame or below it may also `import` it by name.
    ///
    /// They share this thread's one instance of it with all compiled code.
    ///
    /// ```
    /// # use inline_scheme::{Frame, scheme_library};
    /// scheme_library! {
    ///     mod tax => (define-library (shop tax)
    ///         (import (scheme base))
    ///         (export with-tax)
    ///         (begin (define (with-tax cents) (round (* cents 119/100)))))
    /// }
    ///
    /// let sandbox = Frame::sandbox();
    /// sandbox.import(&tax::LIBRARY)?;
    /// assert_eq!(sandbox.eval("(with-tax 1000)")?.to::<u64>()?, 1190);
    /// # Ok::<(), inline_scheme::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the library's body fails. Nothing is bound then.
    #[inline]
    pub fn import(&self, library: &Library) -> Result<(), Error> {
        with_machine(|machine| Instance::prepare_all(machine, &[library.instance]))?;
        self.run(|machine| Forms::import(library.interface(machine))).map(drop)
    }

    /// Reads the file of an evaluated library again, and runs its body. `name` is the library's,
    /// such as `"shop cart"`.
    ///
    /// Later imports get the new library. A frame or a library that has imported the old one keeps
    /// that until it imports again. This works in a sandbox too, for a library that the host gave it
    /// with [`load`](Self::load).
    ///
    /// # Errors
    /// If the library did not come from a file, or if it now fails to be read, to expand or to run.
    /// The old one stays then.
    #[inline]
    pub fn reload(&self, name: &str) -> Result<(), Error> {
        let name = name.trim();
        let bare = name.strip_prefix('(').and_then(|name| name.strip_suffix(')')).unwrap_or(name);
        self.run(|_| Forms::reload(bare.split_whitespace().map(str::to_owned).collect())).map(drop)
    }
}
