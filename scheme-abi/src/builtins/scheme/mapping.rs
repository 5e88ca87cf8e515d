//! R7RS's procedures that call a procedure on the items of a sequence.

macro_rules! mapping_rows {
    ($then:path $(, $($before:tt)*)?) => { $then! { $($($before)*)?
        "map" map(Callback Any ..Any) -> Any, Scheme .assumed();
        "for-each" for_each(Callback Any ..Any) -> Any, Scheme .assumed();
        "vector-map" vector_map(Callback Any ..Any) -> Any, Scheme;
        "vector-for-each" vector_for_each(Callback Any ..Any) -> Any, Scheme;
        "string-map" string_map(Callback Any ..Any) -> Any, Scheme;
        "string-for-each" string_for_each(Callback Any ..Any) -> Any, Scheme;
        "member" member_by(Any Any [Callback]) -> Any, Scheme;
        "assoc" assoc_by(Any Any [Callback]) -> Any, Scheme;
    } };
}
