//! Procedures, continuations, conditions and the dynamic state.

#[macro_export]
macro_rules! control_builtins {
    ($then:path $(, $($before:tt)*)?) => { $then! { $($($before)*)?
        "procedure?" is_procedure(Any) -> Boolean, Total
            .inline(1, Test("is_procedure($0)")).assumed().habit(Tests(Type::Procedure));
        "apply" apply(Callback Any ..Any) -> Any, Control .habit(Calls(Unknown));
        "values" values(..Any) -> Any, Total .inline(2, Array("values", 16)).assumed();
        "call-with-current-continuation" call_with_current_continuation(Callback) -> Any, Control
            .assumed().habit(Calls(Exactly(1)));
        "call/cc" call_cc(Callback) -> Any, Control .assumed().habit(Calls(Exactly(1)));
        "raise" raise(Any) -> Never, Effectful;
        "error" error(Any ..Any) -> Never, Effectful .assumed();
        "assert" assert(Any ..Any) -> Any, Partial;
        "error-object?" is_error_object(Any) -> Boolean, Total .habit(Implies(Type::ErrorObject));
        "error-object-message" error_object_message(ErrorObject) -> Any, Partial;
        "error-object-irritants" error_object_irritants(ErrorObject) -> List, Partial;
        "read-error?" is_read_error(Any) -> Boolean, Total;
        "file-error?" is_file_error(Any) -> Boolean, Total;
        "exit" exit([Any]) -> Never, Effectful;
        "emergency-exit" emergency_exit([Any]) -> Never, Effectful;
        "%fail" fail(Any ..Any) -> Never, Effectful;
        "%fail-at-end" fail_at_end(Any) -> Any, Effectful;
        "%wrong-type" wrong_type(Any Any) -> Never, Effectful;
        "%apply-values" apply_values(Any Any) -> Any, Control;
        "%collect-garbage" collect_garbage() -> Any, Control;
        "%winds" winds() -> Any, Total;
        "%set-winds!" set_winds(Any) -> Any, Effectful;
        "%set-rewinder!" set_rewinder(Any) -> Any, Effectful;
        "%handler" handler() -> Any, Total;
        "%continuable-handler" continuable_handler() -> Any, Total;
        "%run-number" run_number() -> Any, Total;
        "%set-handler!" set_handler(Any) -> Any, Effectful;
        "%parameters" parameters() -> Any, Total;
        "%set-parameters!" set_parameters(Any) -> Any, Effectful;
        "%make-parameter" make_parameter_object(Any Any Any) -> Any, Total;
        "%parameter-converter" parameter_converter(Any) -> Any, Partial;
        "%set-parameter!" set_parameter(Any Any) -> Any, Effectful;
        "%needs-two?" needs_two(Any) -> Boolean, Partial;
        "%parameter-key" parameter_key(Any) -> Any, Partial;
        "%identity-hash" identity_hash(Any) -> Any, Total;
    } };
}
