//! Ports, reading and writing, and the system interface.

#[macro_export]
macro_rules! port_builtins {
    ($then:path) => {
        $then! {
            "current-input-port" current_input_port (0) Total [Base R5rs];
            "current-output-port" current_output_port (0) Total [Base R5rs];
            "current-error-port" current_error_port (0) Total [Base];
            "port?" is_port (1) Total [Base];
            "textual-port?" is_textual_port (1) Total [Base];
            "binary-port?" is_binary_port (1) Total [Base];
            "input-port?" is_input_port (1) Total [Base R5rs];
            "output-port?" is_output_port (1) Total [Base R5rs];
            "input-port-open?" is_input_port_open (1) Checked [Base];
            "output-port-open?" is_output_port_open (1) Checked [Base];
            "close-port" close_port (1) Checked [Base];
            "close-input-port" close_input_port (1) Checked [Base R5rs];
            "close-output-port" close_output_port (1) Checked [Base R5rs];
            "open-input-string" open_input_string (1) Checked [Base];
            "open-output-string" open_output_string (0) Total [Base];
            "get-output-string" get_output_string (1) Checked [Base];
            "open-input-bytevector" open_input_bytevector (1) Checked [Base];
            "open-output-bytevector" open_output_bytevector (0) Total [Base];
            "get-output-bytevector" get_output_bytevector (1) Checked [Base];
            "%open-file" open_file (4) Checked [];
            "eof-object" eof_object (0) Total [Base];
            "eof-object?" is_eof_object (1) Total [Base R5rs];
            "read" read (0..=1) Checked [Read R5rs];
            "read-char" read_char (0..=1) Checked [Base R5rs];
            "peek-char" peek_char (0..=1) Checked [Base R5rs];
            "read-line" read_line (0..=1) Checked [Base];
            "read-string" read_string (1..=2) Checked [Base];
            "char-ready?" is_char_ready (0..=1) Checked [Base R5rs];
            "read-u8" read_u8 (0..=1) Checked [Base];
            "peek-u8" peek_u8 (0..=1) Checked [Base];
            "u8-ready?" is_u8_ready (0..=1) Checked [Base];
            "read-bytevector" read_bytevector (1..=2) Checked [Base];
            "read-bytevector!" read_bytevector_into (1..=4) Checked [Base];
            "display" display (1..=2) Checked [Write R5rs];
            "write" write (1..=2) Checked [Write R5rs];
            "write-shared" write_shared (1..=2) Checked [Write];
            "write-simple" write_simple (1..=2) Checked [Write];
            "newline" newline (0..=1) Checked [Base R5rs];
            "write-char" write_char (1..=2) Checked [Base R5rs];
            "write-string" write_string (1..=4) Checked [Base];
            "write-u8" write_u8 (1..=2) Checked [Base];
            "write-bytevector" write_bytevector (1..=4) Checked [Base];
            "flush-output-port" flush_output_port (0..=1) Checked [Base];
            "format" format (1..) Checked [Srfi48];
            "file-exists?" file_exists (1) Checked [File];
            "delete-file" delete_file (1) Checked [File];
            "command-line" command_line (0) Checked [ProcessContext];
            "get-environment-variable" get_environment_variable (1) Checked [ProcessContext];
            "get-environment-variables" get_environment_variables (0) Checked [ProcessContext];
            "current-second" current_second (0) Checked [Time];
            "current-jiffy" current_jiffy (0) Checked [Time];
            "jiffies-per-second" jiffies_per_second (0) Total [Time];
            "features" features (0) Total [Base];
        }
    };
}

port_builtins!(super::rows);
