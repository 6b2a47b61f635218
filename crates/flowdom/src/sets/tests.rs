use alloc::{vec, vec::Vec};

use fastrand::Rng;

use super::{DisjointSets, Halving, Linear, Ranked};
use crate::preorder::Preorder;

/// The parent of a vertex, which is always a smaller number.
type Shape = fn(&mut Rng, u32) -> u32;

const SHAPES: [(&str, Shape); 6] = [
    ("path", |_, vertex| vertex - 1),
    ("star", |_, _| 0),
    ("binary", |_, vertex| (vertex - 1) / 2),
    ("caterpillar", |_, vertex| (vertex - 1) & !1),
    ("bushy", |rng, vertex| rng.u32(..vertex)),
    ("deep", |rng, vertex| rng.u32(vertex.saturating_sub(5)..vertex)),
];

fn tree(rng: &mut Rng, shape: Shape, count: u32) -> Vec<Preorder> {
    [0].into_iter().chain((1..count).map(|vertex| shape(rng, vertex))).map(Preorder).collect()
}

fn shuffled(rng: &mut Rng, count: u32) -> Vec<u32> {
    let mut order: Vec<u32> = (1..count).collect();
    rng.shuffle(&mut order);
    order
}

fn contract(sets: &mut impl DisjointSets, parents: &[Preorder], vertex: u32) {
    let parent = sets.representative(parents[vertex as usize]);
    sets.contract_into_parent(Preorder(vertex), parent);
}

fn finds_the_nearest_undeleted_ancestor(mut sets: impl DisjointSets) {
    let mut rng = Rng::with_seed(1);
    for (name, shape) in SHAPES {
        for count in [700, 1, 2, 15, 16, 17, 31, 32, 33, 64, 200] {
            let parents = tree(&mut rng, shape, count);
            let mut deleted = vec![false; parents.len()];
            sets.reset(&parents);
            for vertex in shuffled(&mut rng, count) {
                contract(&mut sets, &parents, vertex);
                deleted[vertex as usize] = true;
                for asked in [vertex, count - 1, rng.u32(..count), rng.u32(..count)].map(Preorder) {
                    let mut expected = asked;
                    while deleted[expected] {
                        expected = parents[expected];
                    }
                    assert_eq!(sets.representative(asked), expected, "{name} of {count}");
                }
            }
        }
    }
}

#[test]
fn every_structure_agrees_with_climbing_the_tree() {
    finds_the_nearest_undeleted_ancestor(Halving::default());
    finds_the_nearest_undeleted_ancestor(Ranked::default());
    finds_the_nearest_undeleted_ancestor(Linear::default());
}

/// Steps for each vertex, setting up included, with two lookups for each contraction.
fn linear_steps_per_vertex(rng: &mut Rng, parents: &[Preorder], order: &[u32]) -> f64 {
    let mut sets = Linear::default();
    sets.reset(parents);
    for &vertex in order {
        contract(&mut sets, parents, vertex);
        sets.representative(Preorder(rng.u32(..parents.len() as u32)));
    }
    (sets.steps.0 + sets.macrosets.steps.0) as f64 / parents.len() as f64
}

#[test]
fn static_tree_union_takes_linearly_many_steps() {
    let mut rng = Rng::with_seed(2);
    for (name, shape) in SHAPES {
        let costs = [1 << 12, 1 << 18].map(|count| {
            let parents = tree(&mut rng, shape, count);
            // On a path this order always unites sets of equal size, which builds the deepest trees.
            let mut balanced: Vec<u32> = (1..count).collect();
            balanced.sort_by_key(|vertex| vertex.trailing_zeros());
            let orders = [
                shuffled(&mut rng, count),
                (1..count).collect(),
                (1..count).rev().collect(),
                balanced,
            ];
            orders.map(|order| linear_steps_per_vertex(&mut rng, &parents, &order))
        });
        for (small, large) in costs[0].into_iter().zip(costs[1]) {
            // A factor of log n would show as 18 / 12.
            assert!(large < small * 1.1 && large < 14.0, "{name}: {small} steps grew to {large}");
        }
    }
}

/// No count of steps can tell α from a constant. The bound rests on there being few macrosets.
#[test]
fn microsets_fill_at_least_half_a_word() {
    let mut rng = Rng::with_seed(3);
    for (name, shape) in SHAPES {
        let mut sets = Linear::default();
        sets.reset(&tree(&mut rng, shape, 5000));
        assert_eq!(sets.microset_sizes().sum::<u32>(), 5000, "{name}");
        assert!(sets.microset_sizes().skip(1).all(|size| (16..32).contains(&size)), "{name}");
    }
}
