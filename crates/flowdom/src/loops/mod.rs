//! The loops module.
