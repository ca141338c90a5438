//! liveviz as a WebAssembly module. The page writes a request into one buffer, and reads the answer from it.

use std::sync::{Mutex, MutexGuard};

static BUFFER: Mutex<Vec<u8>> = Mutex::new(Vec::new());

fn buffer() -> MutexGuard<'static, Vec<u8>> {
    BUFFER.lock().expect("after a panic the page starts a new module")
}

/// Makes room for a request of so many bytes.
#[unsafe(no_mangle)]
pub extern "C" fn prepare(length: usize) {
    *buffer() = vec![0; length];
}

/// Where the buffer starts in the module's memory.
#[unsafe(no_mangle)]
pub extern "C" fn start() -> *mut u8 {
    buffer().as_mut_ptr()
}

/// Puts the table of views and options into the buffer, and returns its length.
#[unsafe(no_mangle)]
pub extern "C" fn form() -> usize {
    let mut buffer = buffer();
    *buffer = liveviz::playground::form().into_bytes();
    buffer.len()
}

/// Replaces the request with its answer, and returns the length of that.
#[unsafe(no_mangle)]
pub extern "C" fn answer() -> usize {
    let mut buffer = buffer();
    *buffer = liveviz::playground::answer(&buffer).into_bytes();
    buffer.len()
}
