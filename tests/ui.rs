//! What rustc says of each mistake. `TRYBUILD=overwrite` rewrites the `.stderr` files.

#[test]
fn mistakes_get_their_messages() {
    // With the profile of the crates in `tests/builds`, the macros are built once for both.
    // SAFETY: this is the process's only test, so no other thread is using the environment.
    unsafe { std::env::set_var("CARGO_PROFILE_DEV_DEBUG", "false") };
    trybuild::TestCases::new().compile_fail("tests/ui/**/*.rs");
}
