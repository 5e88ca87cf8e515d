//! Typed views of the objects in the heap. A view proves the type, and checks every index.

mod foreign;
mod header;
mod object;
mod pair;
mod procedure;
mod text;
mod vector;

pub use foreign::Foreign;
pub(crate) use foreign::Owned;
pub(crate) use header::Header;
pub use header::ObjectKind;
pub use object::Object;
pub use pair::{Items, Pair};
pub use procedure::Procedure;
pub use text::{Bytes, Text};
pub use vector::Vector;
