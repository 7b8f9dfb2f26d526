//! Unpacks the program in the page. Browsers offer only gzip, which leaves it a third larger.
//!
//! The page writes the packed bytes at `make_room`, calls `unpack`, and reads them at `address`.

use lzma_rust2::LzipReader;
use std::cell::RefCell;
use std::io::Read;

thread_local! {
    static BYTES: RefCell<Vec<u8>> = RefCell::default();
}

#[unsafe(no_mangle)]
extern "C" fn make_room(length: usize) -> *mut u8 {
    BYTES.set(vec![0; length]);
    address()
}

#[unsafe(no_mangle)]
extern "C" fn address() -> *mut u8 {
    BYTES.with_borrow_mut(Vec::as_mut_ptr)
}

/// Returns the new length, or 0 if the bytes are damaged.
#[unsafe(no_mangle)]
extern "C" fn unpack() -> usize {
    let packed = BYTES.take();
    let mut reader = LzipReader::new(&packed[..]);
    BYTES.with_borrow_mut(|bytes| reader.read_to_end(bytes).unwrap_or(0))
}
