//! The command line, environment variables and exit.

use super::Library;

pub const LIBRARY: Library = Library {
    name: "(scheme process-context)",
    is_default: true,
    reaches_host: true,
    exports: "
        exit emergency-exit command-line get-environment-variable get-environment-variables",
    ..Library::EMPTY
};
