//! The loops behind `load`, `Frame::eval` and an evaluated `import`.

macro_rules! evaluation_rows {
    ($then:path $(, $($before:tt)*)?) => { $then! { $($($before)*)?
        "%run-forms" run_forms(Any Any) -> Any, Scheme;
        "%show-forms" show_forms(Any Any Any) -> Any, Scheme;
        "%load-apart" load_apart(Any Any) -> Any, Scheme;
        "%run-libraries" run_libraries(Any) -> Any, Scheme;
        "%fill-frame" fill_frame(Any Any) -> Any, Scheme;
    } };
}
