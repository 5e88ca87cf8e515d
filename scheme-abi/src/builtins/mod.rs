//! The table of built-in procedures: all that the compiler knows of each.
//!
//! Each file here holds the rows of one topic, in a macro that hands them to another macro. This
//! module turns them into [`Builtin`] and its [`Row`]s; the runtime turns the same rows into entry
//! points. A row reads
//!
//! ```text
//! "scheme-name" identifier(Required [Optional] ..Rest) -> Result, Effect .property()…;
//! ```
//!
//! with a [`Type`] for each parameter and the result, an [`Effect`], and any of [`Row`]'s methods.
//! The identifier also names the Rust function. A name that starts with `%` is in no library: only
//! derived forms and our own Scheme use it.

mod arity;
mod inline;
mod row;
mod signature;

#[macro_use]
mod control;
#[macro_use]
mod data;
#[macro_use]
mod evaluation;
#[macro_use]
mod machine;
#[macro_use]
mod numbers;
#[macro_use]
mod ports;
#[macro_use]
mod text;
#[macro_use]
mod scheme;

pub use arity::Arity;
pub use inline::Inline;
pub use row::{Effect, Fold, Row};
pub use signature::{Signature, Type};

use crate::word;
use Fold::{False, Identical, Integers, Is, Order};
use Inline::{
    Arithmetic, Array, Checked, CheckedTest, Comparison, Divide, Float, Path, Quick, Statement,
    Store, Test, Value,
};
use std::collections::HashMap;
use std::fmt;
use std::ops::Deref;
use std::sync::LazyLock;

macro_rules! table {
    ($($name:literal $identifier:ident $parameters:tt -> $result:ident, $effect:ident
        $(. $property:ident $arguments:tt)*;)*) => {
        /// A built-in procedure. It dereferences to its row.
        #[derive(Clone, Copy, PartialEq, Eq, Hash)]
        #[expect(non_camel_case_types, reason = "each has the name of its Rust function")]
        pub enum Builtin {
            $($identifier),*
        }

        const ALL: &[Builtin] = &[$(Builtin::$identifier),*];

        static ROWS: &[Row] = &[$(
            Row::new($name, stringify!($identifier), $crate::signature!($parameters -> $result), Effect::$effect)
                $(. $property $arguments)*
        ),*];
    };
}

/// Has each topic add its rows to those before it, and makes the table of them all.
macro_rules! gather {
    ([] $($rows:tt)*) => { table! { $($rows)* } };
    ([$topic:ident $($others:ident)*] $($rows:tt)*) => { $topic! { gather, [$($others)*] $($rows)* } };
}

gather! {[
    control_builtins data_builtins evaluation_builtins homed_builtins machine_builtins
    number_builtins port_builtins text_builtins
    bits_rows control_rows evaluation_rows hash_tables_rows lists_rows mapping_rows random_rows
    sorting_rows streams_rows strings_rows
]}

/// As the derive would print it, without an arm for each.
impl fmt::Debug for Builtin {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.rust_name)
    }
}

impl Deref for Builtin {
    type Target = Row;

    fn deref(&self) -> &'static Row {
        &ROWS[*self as usize]
    }
}

/// Every built-in, in the order of their discriminants.
pub fn all() -> impl Iterator<Item = Builtin> {
    ALL.iter().copied()
}

/// The one that a program calls `name`.
pub fn find(name: &str) -> Option<Builtin> {
    static BY_NAME: LazyLock<HashMap<&str, Builtin>> =
        LazyLock::new(|| all().map(|builtin| (builtin.name, builtin)).collect());
    BY_NAME.get(name).copied()
}
