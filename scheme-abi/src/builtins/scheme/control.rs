//! Control and the dynamic state, promises, and the opening and lending of ports.

macro_rules! control_rows {
    ($then:path $(, $($before:tt)*)?) => { $then! { $($($before)*)?
        "call-with-values" call_with_values(Callback Callback) -> Any, Scheme .assumed()
            .habit(Calls(Exactly(0))).downward();
        "dynamic-wind" dynamic_wind(Callback Callback Callback) -> Any, Scheme
            .habit(Calls(Exactly(0))).downward();
        "with-exception-handler" with_exception_handler(Callback Callback) -> Any, Scheme
            .downward();
        "raise-continuable" raise_continuable(Any) -> Any, Scheme;
        "%guard" guard(Callback Callback) -> Any, Scheme .downward();
        "make-parameter" make_parameter(Any [Callback]) -> Any, Scheme;
        "%parameterize" parameterize(Any Any Callback) -> Any, Scheme .downward();
        "%parameterize-one" parameterize_one(Any Any Callback) -> Any, Scheme .downward();

        "%make-lazy" make_lazy(Any) -> Any, Scheme;
        "%make-forced" make_forced(Any) -> Any, Scheme;
        "promise?" is_promise(Any) -> Any, Scheme;
        "make-promise" make_promise(Any) -> Any, Scheme;
        "force" force(Any) -> Any, Scheme;

        "open-input-file" open_input_file(Any) -> Any, Scheme;
        "open-binary-input-file" open_binary_input_file(Any) -> Any, Scheme;
        "open-output-file" open_output_file(Any) -> Any, Scheme;
        "open-binary-output-file" open_binary_output_file(Any) -> Any, Scheme;
        "call-with-port" call_with_port(Any Callback) -> Any, Scheme .downward();
        "call-with-input-file" call_with_input_file(Any Callback) -> Any, Scheme .downward();
        "call-with-output-file" call_with_output_file(Any Callback) -> Any, Scheme .downward();
        "with-input-from-file" with_input_from_file(Any Callback) -> Any, Scheme;
        "with-output-to-file" with_output_to_file(Any Callback) -> Any, Scheme;
    } };
}
