//! What the tests get from `tests/wasm/run.mjs` on `wasm32-unknown-unknown`.

use std::process::{ExitCode, Termination};
use std::time::Duration;

#[link(wasm_import_module = "harness")]
unsafe extern "C" {
    safe fn milliseconds() -> f64;
    fn report(text: *const u8, length: usize);
    /// Gives the file's length, or -1. It copies the file only if that fits.
    fn read_file(path: *const u8, length: usize, into: *mut u8, room: usize) -> isize;
}

/// A test whose name ends in `without_a_clock` gets none.
pub fn run<T: Termination, F: Fn() -> T>(test: F) {
    std::panic::set_hook(Box::new(|panic| {
        let text = panic.to_string();
        // SAFETY: it reads that many bytes.
        unsafe { report(text.as_ptr(), text.len()) }
    }));
    if !std::any::type_name::<F>().ends_with("without_a_clock") {
        inline_scheme::set_clock(|| Duration::from_secs_f64(milliseconds() / 1000.0));
    }
    assert!(test().report() == ExitCode::SUCCESS, "the test gave an error");
}

#[allow(dead_code, reason = "only some tests have files")]
pub fn read_to_string(path: impl AsRef<std::path::Path>) -> std::io::Result<String> {
    let path = path.as_ref().to_str().unwrap();
    // SAFETY: it reads the path, and writes no more than the room.
    let read = |into: &mut [u8]| unsafe {
        read_file(path.as_ptr(), path.len(), into.as_mut_ptr(), into.len())
    };
    let mut bytes = vec![0; usize::try_from(read(&mut [])).map_err(std::io::Error::other)?];
    read(&mut bytes);
    String::from_utf8(bytes).map_err(std::io::Error::other)
}
