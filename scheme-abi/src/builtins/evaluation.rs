//! Environments and `eval`. `scheme-eval` defines these, as they need the compiler.

use super::{Builtin, Kind, Library};

#[macro_export]
macro_rules! evaluation_builtins {
    ($then:path) => {
        $then! {
            "%global-frame" global_frame (0) Total [];
            "%homed" homed (2) Checked [];
            "%read-forms" read_forms (1) Checked [];
            "%compile-form" compile_form (3) Checked [];
            "%keep-macros!" keep_macros (1) Checked [];
        }
    };
}

/// Each global frame has procedures of its own for these rows, with itself as their *home*.
#[macro_export]
macro_rules! homed_builtins {
    ($then:path) => {
        $then! {
            "eval" eval (1..=2) Control [Eval R5rs];
            "load" load (1..=2) Control [Load R5rs];
            "environment" environment (0..) Control [Eval];
            "interaction-environment" interaction_environment (0) Checked [Repl R5rs];
            "scheme-report-environment" scheme_report_environment (1) Control [R5rs];
            "null-environment" null_environment (1) Control [R5rs];
        }
    };
}

evaluation_builtins!(super::rows);

pub(super) mod homed {
    use crate::builtins::rows;
    homed_builtins!(rows);
}

impl Builtin {
    /// Whether it is one of [`homed_builtins`].
    pub fn is_homed(&self) -> bool {
        homed::ROWS.contains(self)
    }
}
