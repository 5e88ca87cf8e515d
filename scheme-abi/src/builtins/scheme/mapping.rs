//! R7RS's procedures that call a procedure on the items of a sequence.

macro_rules! mapping_rows {
    ($then:path $(, $($before:tt)*)?) => { $then! { $($($before)*)?
        "map" map(Callback List ..Any) -> List, Scheme .assumed().habit(Calls(OneForEachOperand))
            .downward();
        "for-each" for_each(Callback List ..Any) -> Any, Scheme .assumed()
            .habit(Calls(OneForEachOperand)).downward();
        "vector-map" vector_map(Callback Vector ..Vector) -> Vector, Scheme
            .habit(Calls(OneForEachOperand)).downward();
        "vector-for-each" vector_for_each(Callback Vector ..Vector) -> Any, Scheme
            .habit(Calls(OneForEachOperand)).downward();
        "string-map" string_map(Callback String ..String) -> String, Scheme
            .habit(Calls(OneForEachOperand));
        "string-for-each" string_for_each(Callback String ..String) -> Any, Scheme
            .habit(Calls(OneForEachOperand)).downward();
        "member" member_by(Any List [Callback]) -> Any, Scheme;
        "assoc" assoc_by(Any List [Callback]) -> Any, Scheme;
    } };
}
