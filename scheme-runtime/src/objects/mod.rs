//! Typed views of the objects in the heap. A view proves the type, and checks every index.

mod foreign;
pub(crate) mod frames;
mod long;
mod object;
mod pair;
mod procedure;
mod text;
mod vector;

pub(crate) use long::Long;
pub use object::Object;
pub use pair::{Items, Pair};
pub use procedure::Procedure;
pub(crate) use procedure::SafeCode;
pub use text::{Bytes, Text};
pub use vector::Vector;
