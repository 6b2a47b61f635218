//! How long computations run: without the GIL, and without taking the interpreter down.

use std::hint::black_box;

use pyo3::exceptions::PyMemoryError;
use pyo3::prelude::*;

/// Roughly what an analysis allocates beside the graph.
const BYTES_PER_VERTEX: usize = 80;
const BYTES_PER_ARC: usize = 16;

/// Runs `work` on a graph of the given size, unless the memory for that is plainly not to be had.
///
/// The analyses abort the process if an allocation fails, so the allocator is asked first. The
/// trial block is never touched, and costs no physical memory.
pub fn analysis<T: Send>(
    py: Python<'_>,
    (vertex_count, arc_count): (usize, usize),
    work: impl FnOnce() -> T + Send,
) -> PyResult<T> {
    let bytes = vertex_count
        .saturating_mul(BYTES_PER_VERTEX)
        .saturating_add(arc_count.saturating_mul(BYTES_PER_ARC));
    let mut trial = Vec::<u8>::new();
    trial.try_reserve_exact(bytes).map_err(|_| {
        PyMemoryError::new_err(format!(
            "not enough memory for a graph of {vertex_count} vertices and {arc_count} arcs"
        ))
    })?;
    drop(black_box(trial));
    Ok(py.detach(work))
}
