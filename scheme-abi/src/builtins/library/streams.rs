//! SRFI 41's procedures, and those that its syntax expands into.

super::rows! {
    "%stream-lazy" stream_lazy (1) Scheme [];
    "%stream-cons" stream_cons (2) Scheme [];

    "stream?" is_stream (1) Scheme [Srfi41];
    "stream-null?" is_stream_null (1) Scheme [Srfi41 Textbook];
    "stream-pair?" is_stream_pair (1) Scheme [Srfi41 Textbook];
    "stream-car" stream_car (1) Scheme [Srfi41 Textbook];
    "stream-cdr" stream_cdr (1) Scheme [Srfi41 Textbook];

    "list->stream" list_to_stream (1) Scheme [Srfi41];
    "port->stream" port_to_stream (0..=1) Scheme [Srfi41];
    "stream-constant" stream_constant (0..) Scheme [Srfi41];
    "stream-iterate" stream_iterate (2) Scheme [Srfi41] calls(0);
    "stream-from" stream_from (1..=2) Scheme [Srfi41];
    "stream-range" stream_range (2..=3) Scheme [Srfi41];
    "stream-unfold" stream_unfold (4) Scheme [Srfi41] calls(0 1 2);
    "stream-unfolds" stream_unfolds (2) Scheme [Srfi41] calls(0);
    "stream-append" stream_append (0..) Scheme [Srfi41];
    "stream-concat" stream_concat (1) Scheme [Srfi41];
    "stream-take" stream_take (2) Scheme [Srfi41];
    "stream-drop" stream_drop (2) Scheme [Srfi41];
    "stream-filter" stream_filter (2) Scheme [Srfi41] calls(0);
    "stream-take-while" stream_take_while (2) Scheme [Srfi41] calls(0);
    "stream-drop-while" stream_drop_while (2) Scheme [Srfi41] calls(0);
    "stream-map" stream_map (2..) Scheme [Srfi41] calls(0);
    "stream-zip" stream_zip (1..) Scheme [Srfi41];
    "stream-scan" stream_scan (3) Scheme [Srfi41] calls(0);
    "stream-reverse" stream_reverse (1) Scheme [Srfi41];
    "stream-fold" stream_fold (3) Scheme [Srfi41] calls(0);
    "stream-for-each" stream_for_each (2..) Scheme [Srfi41] calls(0);
    "stream->list" stream_to_list (1..=2) Scheme [Srfi41];
    "stream-length" stream_length (1) Scheme [Srfi41];
    "stream-ref" stream_ref (2) Scheme [Srfi41];
}
