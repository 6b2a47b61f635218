//! Places the boxes of a tree side by side, as Reingold and Tilford do.
//!
//! # Invariant
//!
//! Boxes of one depth keep their order and never overlap, and a parent is midway between its
//! first and last child, unless that is far from the first. Each subtree is pushed against the ones
//! before it as a rigid whole.
//!
//! # Cost
//!
//! Linear: joining two silhouettes takes time in proportion to the shallower.

/// Returns each box's centre along its level, with the leftmost edge at zero.
///
/// `parents` is in preorder. `breadths` include any gap. A parent is at most `reach` from its first
/// child, which keeps the root of a large tree on the first screen.
pub(crate) fn centres(parents: &[Option<usize>], breadths: &[f64], reach: f64) -> Vec<f64> {
    let mut children = vec![Vec::new(); parents.len()];
    for (child, parent) in parents.iter().enumerate() {
        if let Some(parent) = *parent {
            children[parent].push(child);
        }
    }

    // Relative to the parent at first.
    let mut centres = vec![0.0; parents.len()];
    let mut silhouettes = vec![Silhouette::default(); parents.len()];
    for parent in (0..parents.len()).rev() {
        let mut row = Silhouette::default();
        let mut last = 0.0;
        for &child in &children[parent] {
            last = row.append(std::mem::take(&mut silhouettes[child]));
            centres[child] = last;
        }
        let middle = reach.min(last / 2.0);
        for &child in &children[parent] {
            centres[child] -= middle;
        }
        row.shift -= middle;
        let half = breadths[parent] / 2.0;
        row.levels.push((-half - row.shift, half - row.shift));
        silhouettes[parent] = row;
    }

    let mut left_edge = 0.0_f64;
    for (index, parent) in parents.iter().enumerate() {
        centres[index] += parent.map_or(0.0, |parent| centres[parent]);
        left_edge = left_edge.min(centres[index] - breadths[index] / 2.0);
    }
    centres.iter().map(|centre| centre - left_edge).collect()
}

/// The extent of a forest at each depth, deepest first. `shift` is to be added to all of them.
#[derive(Clone, Default)]
struct Silhouette {
    levels: Vec<(f64, f64)>,
    shift: f64,
}

impl Silhouette {
    /// Puts `next` as near on the right as it fits, and returns how far that moved it.
    fn append(&mut self, mut next: Self) -> f64 {
        let shared = self.levels.iter().rev().zip(next.levels.iter().rev());
        let distance = shared
            .map(|(ours, theirs)| ours.1 + self.shift - theirs.0 - next.shift)
            .fold(0.0, f64::max);
        next.shift += distance;

        if next.levels.len() > self.levels.len() {
            std::mem::swap(self, &mut next);
        }
        let offset = next.shift - self.shift;
        for (ours, theirs) in self.levels.iter_mut().rev().zip(next.levels.iter().rev()) {
            *ours = (ours.0.min(theirs.0 + offset), ours.1.max(theirs.1 + offset));
        }
        distance
    }
}
