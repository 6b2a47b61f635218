//! Unpacking, decoding and telling formats apart.
#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| flowdom_fuzz::recognise(data));
