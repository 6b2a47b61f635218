//! Looks names up ahead of writing them.

use std::io;

/// Takes `items` a batch at a time and then writes each.
///
/// In a large graph nearly every name misses the cache. A loop that does nothing but look them up
/// lets the processor wait for many at once.
pub fn in_batches<T>(
    mut items: impl Iterator<Item = T>,
    mut write: impl FnMut(T) -> io::Result<()>,
) -> io::Result<()> {
    const BATCH: usize = 256;
    let mut batch = Vec::new();
    loop {
        batch.extend(items.by_ref().take(BATCH));
        let is_last = batch.len() < BATCH;
        batch.drain(..).try_for_each(&mut write)?;
        if is_last {
            return Ok(());
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_item_is_written_once_and_in_order() {
        for count in [0, 1, 255, 256, 257, 512, 1000] {
            let mut written = Vec::new();
            let write = |item| {
                written.push(item);
                Ok(())
            };
            in_batches(0..count, write).unwrap();
            assert!(written.into_iter().eq(0..count));
        }
    }
}
