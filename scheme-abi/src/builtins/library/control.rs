//! Control and the dynamic state, promises, and the opening and lending of ports.

super::rows! {
    "call-with-values" call_with_values (2) Scheme [Base R5rs] calls(0 1);
    "dynamic-wind" dynamic_wind (3) Scheme [Base R5rs] calls(0 1 2);
    "with-exception-handler" with_exception_handler (2) Scheme [Base] calls(0 1);
    "raise-continuable" raise_continuable (1) Scheme [Base];
    "%guard" guard (2) Scheme [];
    "make-parameter" make_parameter (1..=2) Scheme [Base] calls(1);
    "%parameterize" parameterize (3) Scheme [];

    "%make-lazy" make_lazy (1) Scheme [];
    "%make-forced" make_forced (1) Scheme [];
    "promise?" is_promise (1) Scheme [Lazy];
    "make-promise" make_promise (1) Scheme [Lazy];
    "force" force (1) Scheme [Lazy R5rs];

    "open-input-file" open_input_file (1) Scheme [File R5rs];
    "open-binary-input-file" open_binary_input_file (1) Scheme [File];
    "open-output-file" open_output_file (1) Scheme [File R5rs];
    "open-binary-output-file" open_binary_output_file (1) Scheme [File];
    "call-with-port" call_with_port (2) Scheme [Base] calls(1);
    "call-with-input-file" call_with_input_file (2) Scheme [File R5rs] calls(1);
    "call-with-output-file" call_with_output_file (2) Scheme [File R5rs] calls(1);
    "with-input-from-file" with_input_from_file (2) Scheme [File R5rs] calls(1);
    "with-output-to-file" with_output_to_file (2) Scheme [File R5rs] calls(1);
}
