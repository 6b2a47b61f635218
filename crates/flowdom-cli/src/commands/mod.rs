//! One module for each command: its `Args`, and a `run` that answers it.

pub mod completions;
pub mod man;
