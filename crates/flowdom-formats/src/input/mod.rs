//! From a file's bytes to text: unpacking, decoding and line numbers.

mod charset;
mod decode;
mod source;
mod unpack;

use std::io::{self, Read};

pub(crate) use source::Source;
pub use unpack::{Unpacked, unpack};

use crate::{Error, Options, Progress, Result};
use decode::Decoder;

/// What a file holds once it is unpacked.
pub(crate) enum Content<'a> {
    Text(Box<Source<'a>>),
    /// A whole zip archive, which may be a workbook.
    Zip(Vec<u8>),
}

/// Bytes asked of the file at a time: enough to amortise the call, few enough to stay in cache.
const CHUNK: usize = 1 << 16;

/// Files that people pass by mistake: an offset, the bytes there, what it is, and the way out.
const FOREIGN: &[(usize, &[u8], &str, &str)] = &[
    (0, b"BC\xC0\xDE", "LLVM bitcode", "turn it into text with llvm-dis"),
    (0, b"\xDE\xC0\x17\x0B", "LLVM bitcode", "turn it into text with llvm-dis"),
    (
        0,
        b"\xD0\xCF\x11\xE0",
        "an old or encrypted Office file",
        "save it as .xlsx or .csv, without a password",
    ),
    (0, b"\xFD7zXZ\0", "packed with xz", "pipe it in: xz -dc FILE | flowdom tree -"),
    (4, b"1AY&SY", "packed with bzip2", "pipe it in: bzip2 -dc FILE | flowdom tree -"),
    (0, b"\x1F\x8B", "packed twice", "unpack it once first"),
    (257, b"ustar\0", "a tar archive", "extract the graph's file first"),
    (257, b"ustar  \0", "a tar archive", "extract the graph's file first"),
    (0, b"PAR1\x15", "a Parquet file", "export the table as CSV"),
    (0, b"SQLite format 3\0", "an SQLite database", "export the table as CSV"),
    (0, b"%PDF-", "a PDF document", "pass the file that it was made from"),
    (0, b"{\\rtf", "rich text", "save it as plain text"),
    (0, b"version https://git-lfs", "a Git LFS pointer", "fetch the real file with git lfs pull"),
];

impl<'a> Content<'a> {
    /// Also returns the name of the compression, if any.
    pub fn open(
        input: &'a mut (dyn Read + Send),
        options: &Options,
    ) -> Result<(Self, Option<&'static str>)> {
        let watched = Watched { input, total: 0, progress: options.progress.clone() };
        let mut bytes = unpack(watched, &options.limits)?;
        let compression = bytes.compression();
        let mut start = Vec::new();
        bytes.by_ref().take(CHUNK as u64).read_to_end(&mut start)?;
        if start.starts_with(b"PK\x03\x04") {
            bytes.read_to_end(&mut start)?;
            return Ok((Self::Zip(start), compression));
        }
        for &(offset, magic, what, way_out) in FOREIGN {
            if start.get(offset..).is_some_and(|rest| rest.starts_with(magic)) {
                return Err(Error::new(format!("the file is {what}")).advise(way_out));
            }
        }
        let decoder = Decoder::new(start, bytes, options.encoding.as_deref())?;
        Ok((Self::Text(Box::new(Source::new(decoder, options.limits)?)), compression))
    }
}

struct Watched<R> {
    input: R,
    total: u64,
    progress: Option<Progress>,
}

impl<R: Read> Read for Watched<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.input.read(buffer)?;
        self.total += count as u64;
        if let Some(Progress(report)) = &self.progress {
            report(self.total);
        }
        Ok(count)
    }
}
