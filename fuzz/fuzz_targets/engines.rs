//! Every algorithm, with every kind of sets, gives the tree of the definition.
#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| flowdom_fuzz::engines(data));
