//! Answers that prove themselves: the low-high order, its checker, and paths as witnesses.

mod check;
mod derived;
mod disjoint;
mod error;
mod low_high;
mod order_list;
mod route;
mod siblings;
mod verify;

pub use check::check_certificate;
pub use disjoint::disjoint_routes;
pub use error::CertificateError;
pub use low_high::Certificate;
pub use route::route;
pub use verify::{Mismatch, verify};
