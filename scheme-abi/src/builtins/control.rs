//! Procedures, continuations, conditions and the dynamic state.

#[macro_export]
macro_rules! control_builtins {
    ($then:path $(, $($before:tt)*)?) => { $then! { $($($before)*)?
        "procedure?" is_procedure(Any) -> Boolean, Total
            .inline(1, Test("is_procedure($0)")).assumed().habit(Tests(Type::Procedure));
        "apply" apply(Callback Any ..Any) -> Any, Control .habit(Calls(Unknown)).downward();
        "values" values(..Any) -> Any, Total .inline(2, Array("values", 16)).assumed();
        "call-with-current-continuation" call_with_current_continuation(Callback) -> Any, Control
            .assumed().habit(Calls(Exactly(1))).downward();
        "call/cc" call_cc(Callback) -> Any, Control .assumed().habit(Calls(Exactly(1))).downward();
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
        "%call-with-escape" call_with_escape(Any) -> Any, Control;
        "%collect-garbage" collect_garbage() -> Any, Control;
        "%winds" winds() -> Any, Total .inline(0, Value("winds(m)"));
        "%set-winds!" set_winds(Any) -> Any, Effectful .inline(1, Statement("", "set_winds(m,$0)"));
        "%set-rewinder!" set_rewinder(Any) -> Any, Effectful
            .inline(1, Statement("", "set_rewinder(m,$0)"));
        "%handler" handler() -> Any, Total .inline(0, Value("handler(m)"));
        "%continuable-handler" continuable_handler() -> Any, Total;
        "%run-number" run_number() -> Any, Total .inline(0, Value("run_number(m)"));
        "%set-handler!" set_handler(Any) -> Any, Effectful
            .inline(1, Statement("", "set_handler(m,$0)"));
        "%parameters" parameters() -> Any, Total .inline(0, Value("parameters(m)"));
        "%set-parameters!" set_parameters(Any) -> Any, Effectful
            .inline(1, Statement("", "set_parameters(m,$0)"));
        "%make-parameter" make_parameter_object(Any Any Any) -> Any, Total;
        "%parameter-converter" parameter_converter(Any) -> Any, Partial
            .inline(1, Quick("parameter_converter($0)"));
        "%set-parameter!" set_parameter(Any Any) -> Any, Effectful;
        "%needs-two?" needs_two(Any) -> Boolean, Partial;
        "%parameter-key" parameter_key(Any) -> Any, Partial .inline(1, Quick("parameter_key($0)"));
        "%identity-hash" identity_hash(Any) -> Any, Total;
    } };
}
