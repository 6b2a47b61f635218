//! The certificate module.
