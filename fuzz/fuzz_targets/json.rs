//! JSON and JSON Lines.
#![no_main]

use flowdom_formats::Format;

libfuzzer_sys::fuzz_target!(|data: &[u8]| flowdom_fuzz::read_as(
    data,
    &[Format::Json, Format::JsonLines]
));
