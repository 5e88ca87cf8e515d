//! R7RS's procedures that call a procedure on the items of a sequence.

super::rows! {
    "map" map (2..) Scheme [Base R5rs Srfi1] calls(0);
    "for-each" for_each (2..) Scheme [Base R5rs Srfi1] calls(0);
    "vector-map" vector_map (2..) Scheme [Base] calls(0);
    "vector-for-each" vector_for_each (2..) Scheme [Base] calls(0);
    "string-map" string_map (2..) Scheme [Base] calls(0);
    "string-for-each" string_for_each (2..) Scheme [Base] calls(0);
    "member" member_by (2..=3) Scheme [Base R5rs Srfi1] calls(2);
    "assoc" assoc_by (2..=3) Scheme [Base R5rs Srfi1] calls(2);
}
