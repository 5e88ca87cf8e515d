//! Records, and what the compiler's own passes call.

#[macro_export]
macro_rules! machine_builtins {
    ($then:path $(, $($before:tt)*)?) => { $then! { $($($before)*)?
        "%make-record-type" make_record_type(Any Any) -> Any, Total;
        "%record-type-fields" record_type_fields(Any) -> Any, Partial;
        "%record" record(Any ..Any) -> Any, Total .inline(1, Array("record", 64));
        "%stream-null" empty_stream() -> Any, Total;
        "%record?" is_record(Any Any) -> Boolean, Total .inline(2, Test("is_record($0,$1)"));
        "%record-ref" record_ref(Any Any Any Any) -> Any, Partial
            .inline(4, Checked("is_record($0,$1)", "cell($0,1+#2)"));
        "%record-set!" record_set(Any Any Any Any Any) -> Any, Effectful
            .inline(5, Store("is_record($0,$1)", "cell_slot($0,1+#2)", 3));
        "%defined" defined(Any Any) -> Any, Partial .inline(2, Checked("is_defined($0)", "$0"));
        "%unbound" unbound(Symbol) -> Never, Effectful;
        "%improper-list" improper_list(Symbol Any) -> Never, Effectful;
        "%expect-values" expect_values(Any Any) -> Any, Partial
            .inline(2, Checked("has_values($0,#1)", "$0"));
        "%value-ref" value_ref(Any Any) -> Any, Total .inline(2, Value("cell($0,#1)"));
        "%note-site" note_site(Any) -> Any, Effectful .inline(1, Statement("", "note_site(m,$0)"));
        "%enter" enter_shipped(Any Any) -> Any, Effectful
            .inline(2, Statement("", "enter_shipped(m,$0,$1)"));
        "%shared?" is_shared(Any) -> Boolean, Partial;
        "%share!" share(Any Any) -> Any, Effectful;
        "%origin-code" origin_code() -> Any, Total .inline(0, Value("origin_code(m)"));
        "%origin-site" origin_site() -> Any, Total .inline(0, Value("origin_site(m)"));
        "%set-origin!" set_origin(Any Any) -> Any, Effectful
            .inline(2, Statement("", "set_origin(m,$0,$1)"));
        "%frame" frame(Any Any ..Any) -> Any, Total;
        "%slot-ref" slot_ref(Any Any Any) -> Any, Partial .inline(3, Quick("slot_ref($0,$1,$2)"));
        "%slot-set!" slot_set(Any Any Any Any) -> Any, Effectful;
        "%dynamic-ref" dynamic_ref(Any Any Any) -> Any, Partial;
        "%dynamic-set!" dynamic_set(Any Any Any) -> Any, Effectful;
        "%link" link(Any Any) -> Any, Total;
        "%linked-ref" linked_ref(Any Any Any) -> Any, Partial
            .inline(3, Quick("linked_ref($0,$1,$2)"));
        "%linked-set!" linked_set(Any Any Any Any) -> Any, Effectful;
        "%linked-define!" linked_define(Any Any) -> Any, Effectful;
        "%linked-import!" linked_import(Any Any) -> Any, Effectful;
        "%linked-share!" linked_share(Any Any Any) -> Any, Effectful;
        "%assumptions" assumptions() -> Any, Total;
        "%assume!" assume(Any Any Any) -> Any, Effectful;
        "%intact?" is_intact(Any) -> Boolean, Total .inline(1, Test("is_intact(m,$0)"));
        "%mu" mu(Any Any Any Any) -> Any, Total;
        "%trace!" trace(Any Any Any Any) -> Any, Effectful;
        "%trace-return!" trace_return(Any Any) -> Any, Effectful;
    } };
}
