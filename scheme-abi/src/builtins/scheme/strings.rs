//! SRFI 152's searches for a character, and its trimming.

macro_rules! strings_rows {
    ($then:path $(, $($before:tt)*)?) => { $then! { $($($before)*)?
        "string-index" string_index(Any Callback [Any Any]) -> Any, Scheme;
        "string-index-right" string_index_right(Any Callback [Any Any]) -> Any, Scheme;
        "string-skip" string_skip(Any Callback [Any Any]) -> Any, Scheme;
        "string-skip-right" string_skip_right(Any Callback [Any Any]) -> Any, Scheme;
        "string-trim" string_trim(Any [Callback Any Any]) -> Any, Scheme;
        "string-trim-right" string_trim_right(Any [Callback Any Any]) -> Any, Scheme;
        "string-trim-both" string_trim_both(Any [Callback Any Any]) -> Any, Scheme;
    } };
}
