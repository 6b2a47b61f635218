//! Reads a snapshot, with a progress bar.

use std::io::{self, Read};
use std::path::Path;

use flowdom_formats::Limits;
use flowdom_heap::Heap;

use crate::error::Result;
use crate::input::Opened;
use crate::messages::Progress;

#[derive(Debug, clap::Args)]
#[command(about = None, long_about = None)]
pub struct LimitArgs {}

impl LimitArgs {
    pub fn limits(&self) -> Limits {
        Limits::default()
    }
}

pub fn load(path: &Path, limits: &Limits) -> Result<Heap> {
    read(Opened::new(path)?, limits)
}

pub fn read(Opened { reader: bytes, name, size: length }: Opened, limits: &Limits) -> Result<Heap> {
    let progress = Progress::bytes(&format!("reading {name}"), length);
    Ok(Heap::read_with_limits(Watched { bytes, progress, done: 0 }, &name, limits)?)
}

struct Watched {
    bytes: Box<dyn Read + Send>,
    progress: Progress,
    done: u64,
}

impl Read for Watched {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.bytes.read(buffer)?;
        self.done += count as u64;
        self.progress.set(self.done);
        Ok(count)
    }
}
