//! The certificate checker accepts only right trees, and every certificate that flowdom makes.
#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| flowdom_fuzz::certificate(data));
