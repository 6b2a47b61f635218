//! Chooses among the engines.

/// The buffers of every engine but the default.
#[derive(Debug, Default)]
pub(crate) struct OtherEngines {}
