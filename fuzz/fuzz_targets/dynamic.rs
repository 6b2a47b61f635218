//! After any edits, the dynamic tree is the one that a fresh run gives.
#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| flowdom_fuzz::dynamic(data));
