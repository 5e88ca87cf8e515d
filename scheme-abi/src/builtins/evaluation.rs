//! Environments and `eval`. `scheme-eval` defines these, as they need the compiler.

#[macro_export]
macro_rules! evaluation_builtins {
    ($then:path $(, $($before:tt)*)?) => { $then! { $($($before)*)?
        "%global-frame" global_frame() -> Frame, Total;
        "%homed" homed(Frame Symbol) -> Any, Effectful;
        "%read-forms" read_forms(Any) -> Any, Effectful;
        "%compile-form" compile_form(Any Any Any) -> Any, Effectful;
        "%keep-macros!" keep_macros(Any) -> Any, Effectful;
    } };
}

/// Each global frame has procedures of its own for these rows, with itself as their *home*.
#[macro_export]
macro_rules! homed_builtins {
    ($then:path $(, $($before:tt)*)?) => { $then! { $($($before)*)?
        "eval" eval(Any [Frame]) -> Any, Control .homed();
        "load" load(String [Frame]) -> Any, Control .homed();
        "environment" environment(..Any) -> Frame, Control .homed();
        "interaction-environment" interaction_environment() -> Frame, Effectful .homed();
        "scheme-report-environment" scheme_report_environment(Index) -> Frame, Control .homed();
        "null-environment" null_environment(Index) -> Frame, Control .homed();
    } };
}
