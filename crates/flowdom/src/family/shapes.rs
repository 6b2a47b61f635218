//! The families that follow from a formula. Vertices keep the letters that they have in the
//! literature: `x(1)` to `x(k)` is one block of numbers, and the root is 0.

use super::Arcs;
use alloc::vec;

pub(super) fn random(arcs: &mut Arcs, k: u32, seed: u64) {
    let mut random = SplitMix(seed);
    for index in 0..5 * k {
        // One root in 150 would otherwise reach nothing.
        let tail = if index < 5 { 0 } else { random.below(k) };
        arcs.add(tail, random.below(k));
    }
}

/// Random tails keep the sets deeper under path halving than the deepest ones would.
pub(super) fn gdworst(arcs: &mut Arcs, k: u32, seed: u64) {
    let mut random = SplitMix(seed);
    arcs.add_path(0..k);
    for head in 1..k - 1 {
        arcs.add(head + 1 + random.below(k - 1 - head), head);
    }
}

pub(super) fn cross_arcs(arcs: &mut Arcs, k: u32, seed: u64) {
    let mut random = SplitMix(seed);
    // Vertices are numbered in preorder, so a subtree is a range and lower means seen before.
    let mut subtrees = vec![(0, k)];
    while let Some((top, end)) = subtrees.pop() {
        let middle = top + 1 + (end - top) / 2;
        for (child, end) in [(top + 1, middle), (middle, end)] {
            if child < end {
                arcs.add(top, child);
                subtrees.push((child, end));
            }
        }
        if top > 0 {
            (0..4).for_each(|_| arcs.add(top, random.below(top)));
        }
    }
}

pub(super) fn nested_loops(arcs: &mut Arcs, k: u32) {
    arcs.add_path(0..=2 * k);
    (1..=k).for_each(|header| arcs.add(2 * k + 1 - header, header));
}

pub(super) fn two_way_chain(arcs: &mut Arcs, k: u32) {
    arcs.add_path(0..=k);
    arcs.add(0, k);
    arcs.add_path((1..=k).rev());
}

pub(super) fn itworst(arcs: &mut Arcs, k: u32) {
    let [w, x, y, z] = blocks(k);
    arcs.add(0, w(1));
    arcs.add(0, x(1));
    arcs.add(0, z(k));
    for block in [w, x, y, z] {
        arcs.add_path(block(1)..=block(k));
    }
    arcs.add_path((z(1)..=z(k)).rev());
    arcs.add(x(k), y(1));
    arcs.add(y(k), z(1));
    for i in 1..=k {
        (1..=k).for_each(|j| arcs.add(y(i), w(j)));
    }
}

pub(super) fn idfsquad(arcs: &mut Arcs, k: u32) {
    let [x, y, z] = blocks(k);
    arcs.add(0, x(1));
    arcs.add(0, z(1));
    for i in 1..k {
        arcs.add(x(i), x(i + 1));
        arcs.add(y(i), z(i + 1));
    }
    for i in 1..=k {
        arcs.add(x(i), y(i));
        arcs.add(y(i), z(i));
        arcs.add(z(i), y(i));
    }
}

pub(super) fn ibfsquad(arcs: &mut Arcs, k: u32) {
    let (w, y, z) = (1, 2, 3);
    let x = |i| z + i;
    arcs.add(0, w);
    arcs.add_path([0, y, z, x(k)].into_iter());
    (1..=k).for_each(|i| arcs.add(w, x(i)));
    arcs.add_path((x(1)..=x(k)).rev());
}

pub(super) fn sncaworst(arcs: &mut Arcs, k: u32) {
    let [x, y] = blocks(k);
    arcs.add_path(0..=x(k));
    for i in 1..=k {
        arcs.add(x(k), y(i));
        arcs.add(0, y(i));
    }
}

/// Consecutive blocks of `k` vertices after the root, each indexed from 1.
fn blocks<const COUNT: usize>(k: u32) -> [impl Fn(u32) -> u32 + Copy; COUNT] {
    core::array::from_fn(|block| move |i| block as u32 * k + i)
}

/// Steele, Lea and Flood's SplitMix64. A generator of our own keeps the graphs the same for ever.
struct SplitMix(u64);

impl SplitMix {
    fn below(&mut self, bound: u32) -> u32 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mut bits = self.0;
        bits = (bits ^ (bits >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        bits = (bits ^ (bits >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        bits ^= bits >> 31;
        ((u128::from(bits) * u128::from(bound)) >> 64) as u32
    }
}
