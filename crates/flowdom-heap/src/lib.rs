//! Retained sizes and leak suspects from V8 heap snapshots.
