//! Test graphs.
