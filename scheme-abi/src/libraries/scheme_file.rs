//! Files.

use super::Library;

pub const LIBRARY: Library = Library {
    name: "(scheme file)",
    is_default: true,
    reaches_host: true,
    exports: "
        file-exists? delete-file open-input-file open-binary-input-file open-output-file
        open-binary-output-file call-with-input-file call-with-output-file with-input-from-file
        with-output-to-file",
    ..Library::EMPTY
};
