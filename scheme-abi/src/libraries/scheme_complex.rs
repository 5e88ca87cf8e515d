//! The parts of complex numbers.

use super::Library;

pub const LIBRARY: Library = Library {
    name: "(scheme complex)",
    is_default: true,
    exports: "make-rectangular make-polar real-part imag-part magnitude angle",
    ..Library::EMPTY
};
