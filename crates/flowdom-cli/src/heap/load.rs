//! Reads a snapshot, with a progress bar.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use flowdom_formats::Limits;
use flowdom_heap::Heap;

use crate::error::{Error, Result};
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
    let (name, bytes, length): (_, Box<dyn Read + Send>, _) = if path == Path::new("-") {
        ("standard input".to_owned(), Box::new(io::stdin()), None)
    } else {
        let name = path.display().to_string();
        let file = File::open(path)
            .map_err(|cause| Error::new(format!("{name}: cannot read it: {cause}")))?;
        let length = file.metadata().ok().filter(|about| about.is_file()).map(|about| about.len());
        (name, Box::new(file), length)
    };
    crate::memory::blame(&name);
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
