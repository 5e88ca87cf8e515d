//! Ports, reading and writing, and the system interface.

#[macro_export]
macro_rules! port_builtins {
    ($then:path $(, $($before:tt)*)?) => { $then! { $($($before)*)?
        "current-input-port" current_input_port([Port]) -> Port, Effectful;
        "current-output-port" current_output_port([Port]) -> Port, Effectful;
        "current-error-port" current_error_port([Port]) -> Port, Effectful;
        "port?" is_port(Any) -> Boolean, Total .habit(Tests(Type::Port));
        "textual-port?" is_textual_port(Any) -> Boolean, Total .habit(Implies(Type::Port));
        "binary-port?" is_binary_port(Any) -> Boolean, Total .habit(Implies(Type::Port));
        "input-port?" is_input_port(Any) -> Boolean, Total .habit(Implies(Type::Port));
        "output-port?" is_output_port(Any) -> Boolean, Total .habit(Implies(Type::Port));
        "input-port-open?" is_input_port_open(Port) -> Boolean, Effectful;
        "output-port-open?" is_output_port_open(Port) -> Boolean, Effectful;
        "close-port" close_port(Port) -> Unspecified, Effectful;
        "close-input-port" close_input_port(Port) -> Unspecified, Effectful;
        "close-output-port" close_output_port(Port) -> Unspecified, Effectful;
        "open-input-string" open_input_string(String) -> Port, Partial;
        "open-output-string" open_output_string() -> Port, Total;
        "get-output-string" get_output_string(Port) -> String, Effectful;
        "open-input-bytevector" open_input_bytevector(Bytevector) -> Port, Partial;
        "open-output-bytevector" open_output_bytevector() -> Port, Total;
        "get-output-bytevector" get_output_bytevector(Port) -> Bytevector, Effectful;
        "%open-file" open_file(Any Any Any Any) -> Any, Effectful;
        "eof-object" eof_object() -> Any, Total;
        "eof-object?" is_eof_object(Any) -> Boolean, Total .inline(1, Test("is_eof($0)")).assumed();
        "read" read([Port]) -> Any, Effectful;
        "read-char" read_char([Port]) -> Any, Effectful .inline(1, Quick("buffered_char(m,$0,1)"));
        "peek-char" peek_char([Port]) -> Any, Effectful .inline(1, Quick("buffered_char(m,$0,0)"));
        "read-line" read_line([Port]) -> Any, Effectful;
        "read-string" read_string(Index [Port]) -> Any, Effectful;
        "char-ready?" is_char_ready([Port]) -> Boolean, Effectful;
        "read-u8" read_u8([Port]) -> Any, Effectful .inline(1, Quick("buffered_byte(m,$0)"));
        "peek-u8" peek_u8([Port]) -> Any, Effectful;
        "u8-ready?" is_u8_ready([Port]) -> Boolean, Effectful;
        "read-bytevector" read_bytevector(Index [Port]) -> Any, Effectful;
        "read-bytevector!" read_bytevector_into(Bytevector [Port Index Index]) -> Any, Effectful;
        "display" display(Any [Port]) -> Unspecified, Effectful;
        "write" write(Any [Port]) -> Unspecified, Effectful;
        "write-shared" write_shared(Any [Port]) -> Unspecified, Effectful;
        "write-simple" write_simple(Any [Port]) -> Unspecified, Effectful;
        "newline" newline([Port]) -> Unspecified, Effectful;
        "write-char" write_char(Char [Port]) -> Unspecified, Effectful
            .inline(2, Quick("buffer_char(m,$0,$1)"));
        "write-string" write_string(String [Port Index Index]) -> Unspecified, Effectful;
        "write-u8" write_u8(Byte [Port]) -> Unspecified, Effectful
            .inline(2, Quick("buffer_byte(m,$0,$1)"));
        "write-bytevector" write_bytevector(Bytevector [Port Index Index]) -> Unspecified, Effectful
            ;
        "flush-output-port" flush_output_port([Port]) -> Unspecified, Effectful;
        "format" format(Any ..Any) -> Any, Effectful .copies();
        "file-exists?" file_exists(String) -> Boolean, Effectful;
        "delete-file" delete_file(String) -> Unspecified, Effectful;
        "command-line" command_line() -> List, Effectful;
        "get-environment-variable" get_environment_variable(String) -> Any, Effectful;
        "get-environment-variables" get_environment_variables() -> List, Effectful;
        "current-second" current_second() -> Real, Effectful;
        "current-jiffy" current_jiffy() -> Integer, Effectful;
        "jiffies-per-second" jiffies_per_second() -> Integer, Total;
        "features" features() -> List, Total;
    } };
}
