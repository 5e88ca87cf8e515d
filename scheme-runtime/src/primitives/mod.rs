//! The procedures that are written in Rust: a module for each topic of the table of built-ins.

pub mod adapter;
pub mod control;
pub mod data;
pub(crate) mod limited;
pub mod machine;
pub mod numbers;
pub mod ports;
pub mod text;

pub use adapter::FromWord;

/// A module for each primitive, under its Rust name.
#[allow(unsafe_code, reason = "each entry is an `unsafe fn`, which the adapter's macro writes")]
pub mod entries {
    macro_rules! topics {
        ($($topic:ident $rows:ident;)*) => {$(
            mod $topic {
                use crate::primitives::$topic as functions;
                scheme_abi::$rows!(crate::entry_points);
            }
            pub use $topic::*;
        )*};
    }

    topics! {
        control control_builtins;
        data data_builtins;
        machine machine_builtins;
        numbers number_builtins;
        ports port_builtins;
        text text_builtins;
    }
}
