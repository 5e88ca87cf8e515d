//! Records, and what the compiler's own passes call.

#[macro_export]
macro_rules! machine_builtins {
    ($then:path) => {
        $then! {
            "%make-record-type" make_record_type (2) Total [];
            "%record" record (1..) Total [];
            "%stream-null" empty_stream (0) Total [];
            "%record?" is_record (2) Total [];
            "%record-ref" record_ref (4) Checked [];
            "%record-set!" record_set (5) Checked [];
            "%defined" defined (2) Checked [];
            "%unbound" unbound (1) Checked [];
            "%improper-list" improper_list (2) Checked [];
            "%expect-values" expect_values (2) Checked [];
            "%value-ref" value_ref (2) Total [];
            "%note-site" note_site (1) Checked [];
            "%origin-code" origin_code (0) Total [];
            "%origin-site" origin_site (0) Total [];
            "%set-origin!" set_origin (2) Checked [];
            "%frame" frame (2..) Total [];
            "%slot-ref" slot_ref (3) Checked [];
            "%slot-set!" slot_set (4) Checked [];
            "%dynamic-ref" dynamic_ref (3) Checked [];
            "%dynamic-set!" dynamic_set (3) Checked [];
            "%link" link (2) Total [];
            "%linked-ref" linked_ref (3) Checked [];
            "%linked-set!" linked_set (4) Checked [];
            "%linked-define!" linked_define (2) Checked [];
            "%linked-import!" linked_import (2) Checked [];
            "%assumptions" assumptions (0) Total [];
            "%assume!" assume (3) Checked [];
            "%intact?" is_intact (1) Total [];
            "%mu" mu (4) Total [];
            "%trace!" trace (2) Checked [];
            "%trace-return!" trace_return (2) Checked [];
        }
    };
}

machine_builtins!(super::rows);
