//! Heap snapshots, and the analyses of those that are accepted.
#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| flowdom_fuzz::heap(data));
