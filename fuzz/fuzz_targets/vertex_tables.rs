//! The tables that `verify` and `retained` read.
#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| flowdom_fuzz::vertex_tables(data));
