//! What the readers of graphs and of heap snapshots are both given.

use std::collections::HashMap;
use std::path::PathBuf;

use flowdom_formats::Limits;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;

use crate::error;

/// A file to read.
#[derive(FromPyObject)]
pub enum Input {
    /// Its content, and its name for messages.
    Content(PyBackedBytes, String),
    Path(PathBuf),
}

/// The default limits, but for those named in `changes`.
pub fn limits(changes: HashMap<String, u64>) -> PyResult<Limits> {
    let mut limits = Limits::default();
    for (name, value) in changes {
        limits.set(name.parse().map_err(error::from_formats)?, value);
    }
    Ok(limits)
}
