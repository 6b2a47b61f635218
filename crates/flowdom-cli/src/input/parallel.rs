//! Runs the functions of a file side by side.

use std::sync::LazyLock;

use rayon::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::error::Result;

/// Does `work` for each item. The answers, and which error is reported, follow the items' order.
pub fn each<'a, I: Sync, T: Send>(
    items: &'a [I],
    work: impl Fn(&'a I) -> Result<T> + Sync,
) -> Result<Vec<T>> {
    // Rayon's global pool panics where the system grants no threads. Then one thread will do.
    static POOL: LazyLock<Option<ThreadPool>> =
        LazyLock::new(|| ThreadPoolBuilder::new().build().ok());
    if items.len() > 1
        && let Some(pool) = &*POOL
    {
        let answers: Vec<_> = pool.install(|| items.par_iter().map(&work).collect());
        return answers.into_iter().collect();
    }
    items.iter().map(work).collect()
}
