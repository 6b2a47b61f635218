//! Tells a heap snapshot from a graph by its first bytes, so that pipes and any file name work.

use std::io::{self, Cursor, Read};

use flowdom_formats::{Limits, unpack};

use crate::input::Opened;

/// V8 always starts a snapshot so; a file that was reformatted has white space in between.
const SIGNATURE: &[u8] = br#"{"snapshot":{"#;
const BYTES_SEEN: u64 = 256;

/// Gives the file back as if it had not been read.
pub fn is_snapshot(Opened { reader, name, size }: Opened, limits: &Limits) -> (Opened, bool) {
    let mut recorder = Recorder { reader, bytes: Vec::new() };
    let mut start = Vec::new();
    // Whichever reader follows meets the same fault, and reports it better.
    if let Ok(unpacked) = unpack(&mut recorder, limits) {
        let _ = unpacked.take(BYTES_SEEN).read_to_end(&mut start);
    }
    start.retain(u8::is_ascii_graphic);
    let reader = Box::new(Cursor::new(recorder.bytes).chain(recorder.reader));
    (Opened { reader, name, size }, start.starts_with(SIGNATURE))
}

struct Recorder {
    reader: Box<dyn Read + Send>,
    bytes: Vec<u8>,
}

impl Read for Recorder {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.reader.read(buffer)?;
        self.bytes.extend(&buffer[..count]);
        Ok(count)
    }
}
