//! Procedures, continuations, conditions and the dynamic state.

#[macro_export]
macro_rules! control_builtins {
    ($then:path) => { $then! {
        "procedure?" is_procedure (1) Total [Base R5rs];
        "apply" apply (2..) Control [Base R5rs] calls(0);
        "values" values (0..) Total [Base R5rs];
        "call-with-current-continuation" call_with_current_continuation (1) Control [Base R5rs] calls(0);
        "call/cc" call_cc (1) Control [Base] calls(0);
        "raise" raise (1) Checked [Base];
        "error" error (1..) Checked [Base];
        "error-object?" is_error_object (1) Total [Base];
        "error-object-message" error_object_message (1) Checked [Base];
        "error-object-irritants" error_object_irritants (1) Checked [Base];
        "read-error?" is_read_error (1) Total [Base];
        "file-error?" is_file_error (1) Total [Base];
        "exit" exit (0..=1) Checked [ProcessContext];
        "emergency-exit" emergency_exit (0..=1) Checked [ProcessContext];
        "%fail" fail (1..) Checked [];
        "%wrong-type" wrong_type (2) Checked [];
        "%apply-values" apply_values (2) Control [];
        "%collect-garbage" collect_garbage (0) Control [];
        "%winds" winds (0) Total [];
        "%set-winds!" set_winds (1) Checked [];
        "%set-rewinder!" set_rewinder (1) Checked [];
        "%handler" handler (0) Total [];
        "%continuable-handler" continuable_handler (0) Total [];
        "%run-number" run_number (0) Total [];
        "%set-handler!" set_handler (1) Checked [];
        "%parameters" parameters (0) Total [];
        "%set-parameters!" set_parameters (1) Checked [];
        "%make-parameter" make_parameter_object (2) Total [];
        "%parameter-converter" parameter_converter (1) Checked [];
        "%parameter-key" parameter_key (1) Checked [];
        "%identity-hash" identity_hash (1) Total [];
    } };
}

control_builtins!(super::rows);
