//! The prompt of the `inline-scheme` command, with nothing to install: `cargo run --example repl`.

fn main() -> std::process::ExitCode {
    scheme_cli::example_prompt()
}
