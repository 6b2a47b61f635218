//! The paper module.
