//! The loop nesting forest (the paper, sections 3 and 4).

mod forest;
mod nesting;
mod ranges;

pub use forest::LoopForest;
pub(crate) use nesting::LoopNesting;
pub(crate) use ranges::LoopRanges;
