//! The loops behind `load`, `Frame::eval` and an evaluated `import`.

super::rows! {
    "%run-forms" run_forms (2) Scheme [];
    "%run-libraries" run_libraries (1) Scheme [];
    "%fill-frame" fill_frame (2) Scheme [];
}
