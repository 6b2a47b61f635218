//! Graphs whose vertices have names, and how readers build them.

mod builder;
mod named;
mod names;
mod roots;
mod strings;

pub(crate) use builder::Builder;
pub use named::NamedGraph;
pub(crate) use named::without_sigil;
pub(crate) use names::Names;
pub use roots::{RootRule, Roots};
pub(crate) use strings::Strings;

use crate::Result;

/// Pushes, with running out of memory as an error.
#[inline]
pub(crate) fn push<T>(items: &mut Vec<T>, item: T) -> Result<()> {
    items.try_reserve(1)?;
    items.push(item);
    Ok(())
}

/// `vec![item; count]`, with running out of memory as an error.
pub(crate) fn filled<T: Clone>(item: T, count: usize) -> Result<Vec<T>> {
    let mut items = Vec::new();
    items.try_reserve_exact(count)?;
    items.resize(count, item);
    Ok(items)
}
