//! SRFI 41's procedures, and those that its syntax expands into.

macro_rules! streams_rows {
    ($then:path $(, $($before:tt)*)?) => { $then! { $($($before)*)?
        "%stream-lazy" stream_lazy(Any) -> Any, Scheme;
        "%stream-cons" stream_cons(Any Any) -> Any, Scheme;

        "stream?" is_stream(Any) -> Any, Scheme;
        "stream-null?" is_stream_null(Any) -> Any, Scheme;
        "stream-pair?" is_stream_pair(Any) -> Any, Scheme;
        "stream-car" stream_car(Any) -> Any, Scheme;
        "stream-cdr" stream_cdr(Any) -> Any, Scheme;

        "list->stream" list_to_stream(Any) -> Any, Scheme;
        "port->stream" port_to_stream([Any]) -> Any, Scheme;
        "stream-constant" stream_constant(..Any) -> Any, Scheme;
        "stream-iterate" stream_iterate(Callback Any) -> Any, Scheme;
        "stream-from" stream_from(Any [Any]) -> Any, Scheme;
        "stream-range" stream_range(Any Any [Any]) -> Any, Scheme;
        "stream-unfold" stream_unfold(Callback Callback Callback Any) -> Any, Scheme;
        "stream-unfolds" stream_unfolds(Callback Any) -> Any, Scheme;
        "stream-append" stream_append(..Any) -> Any, Scheme;
        "stream-concat" stream_concat(Any) -> Any, Scheme;
        "stream-take" stream_take(Any Any) -> Any, Scheme;
        "stream-drop" stream_drop(Any Any) -> Any, Scheme;
        "stream-filter" stream_filter(Callback Any) -> Any, Scheme;
        "stream-take-while" stream_take_while(Callback Any) -> Any, Scheme;
        "stream-drop-while" stream_drop_while(Callback Any) -> Any, Scheme;
        "stream-map" stream_map(Callback Any ..Any) -> Any, Scheme;
        "stream-zip" stream_zip(Any ..Any) -> Any, Scheme;
        "stream-scan" stream_scan(Callback Any Any) -> Any, Scheme;
        "stream-reverse" stream_reverse(Any) -> Any, Scheme;
        "stream-fold" stream_fold(Callback Any Any) -> Any, Scheme;
        "stream-for-each" stream_for_each(Callback Any ..Any) -> Any, Scheme;
        "stream->list" stream_to_list(Any [Any]) -> Any, Scheme;
        "stream-length" stream_length(Any) -> Any, Scheme;
        "stream-ref" stream_ref(Any Any) -> Any, Scheme;
    } };
}
