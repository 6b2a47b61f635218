//! Random heaps against slow and obvious versions of the definitions.

use std::collections::{BTreeMap, BTreeSet};

use crate::fixture::{Fixture, ROOT};

type Arc = (u32, &'static str, String, u32);

fn arcs(fixture: &Fixture) -> Vec<Arc> {
    let nodes = (0..).zip(&fixture.nodes);
    nodes
        .flat_map(|(tail, node)| {
            node.edges.iter().map(move |(kind, name, head)| (tail, *kind, name.clone(), *head))
        })
        .collect()
}

fn reach(
    starts: impl IntoIterator<Item = u32>,
    arcs: &[Arc],
    follows: impl Fn(&Arc) -> bool,
) -> BTreeSet<u32> {
    let mut reached = BTreeSet::from_iter(starts);
    while let Some(arc) = arcs
        .iter()
        .find(|arc| reached.contains(&arc.0) && !reached.contains(&arc.3) && follows(arc))
    {
        reached.insert(arc.3);
    }
    reached
}

/// For each vertex, what becomes unreachable without it.
fn dominated(fixture: &Fixture) -> Vec<BTreeSet<u32>> {
    let vertices = 0..fixture.nodes.len() as u32;
    let mut arcs = arcs(fixture);
    let pages = fixture[ROOT].edges.iter().filter(|(kind, _, head)| {
        *kind == "shortcut" || fixture[*head].name == "(Document DOM trees)"
    });
    let page = reach(pages.map(|edge| edge.2), &arcs, |arc| arc.1 != "weak");
    arcs.retain(|(tail, kind, name, head)| {
        let is_from_table =
            name.ends_with(&format!("(table @{})", fixture[*tail].id)) && !name.contains('\n');
        let is_masked = *kind == "shortcut" || !page.contains(tail) && page.contains(head);
        *kind != "weak" && tail != head && !is_from_table && (*tail == ROOT || !is_masked)
    });
    let starts: Vec<_> = vertices.clone().filter(|&v| arcs.iter().all(|arc| arc.3 != v)).collect();
    let all = reach(starts.clone(), &arcs, |_| true);
    let without = |v| match v {
        ROOT => vertices.clone().collect(),
        _ => &(&all - &reach(starts.clone(), &arcs, |arc| arc.0 != v)) | &BTreeSet::from([v]),
    };
    vertices.clone().map(without).collect()
}

fn self_sizes(fixture: &Fixture, name: impl Fn(u32) -> String) -> Vec<u64> {
    let mut sizes: Vec<_> = fixture.nodes.iter().map(|node| node.size).collect();
    let is_user_root = |v: u32| fixture[v].kind != "synthetic" || name(v) == "(Document DOM trees)";
    if !fixture[ROOT].edges.iter().any(|edge| is_user_root(edge.2)) {
        return sizes;
    }
    let is_store = |v: u32| {
        matches!(fixture[v].kind, "hidden" | "array") || name(v) == "system / ExternalStringData"
    };
    let (arcs, vertices) = (arcs(fixture), 0..sizes.len() as u32);
    for store in vertices.clone().filter(|&v| is_store(v)) {
        let owns = |&v: &u32| {
            !is_store(v)
                && reach([v], &arcs, |arc| arc.1 != "weak" && is_store(arc.3)).contains(&store)
        };
        if let [owner] = vertices.clone().filter(owns).collect::<Vec<_>>()[..]
            && fixture[owner].kind != "synthetic"
        {
            sizes[owner as usize] += std::mem::take(&mut sizes[store as usize]);
        }
    }
    sizes
}

#[test]
fn sizes_dominators_and_rows_follow_their_definitions() {
    for seed in 0..200 {
        let mut random = fastrand::Rng::with_seed(seed);
        let count = random.u32(2..25);
        let fixture = Fixture::random(&mut random, count);
        let heap = fixture.heap();
        let (dominated, sizes) =
            (dominated(&fixture), self_sizes(&fixture, |v| heap.name(v).into()));
        let retained =
            |v: u32| dominated[v as usize].iter().map(|&v| sizes[v as usize]).sum::<u64>();
        let mut classes = BTreeMap::<_, Vec<u32>>::new();
        for v in 0..count {
            let descendants = heap.tree().descendants(v).iter().copied().collect();
            assert_eq!(dominated[v as usize], descendants, "seed {seed}, vertex {v}");
            assert_eq!(
                (heap.self_size(v), heap.retained_size(v)),
                (sizes[v as usize], retained(v)),
                "seed {seed}"
            );
            if sizes[v as usize] > 0 {
                let line = fixture[v].line.filter(|_| fixture[v].kind == "object");
                classes
                    .entry((heap.class_name(v).into_owned(), line.map(|line| u64::from(line) + 1)))
                    .or_default()
                    .push(v);
            }
        }
        let summary = heap.summary();
        assert_eq!(summary.len(), classes.len());
        for row in summary {
            let members =
                &classes[&(row.name().to_owned(), row.location().map(|place| place.line()))];
            let union: BTreeSet<_> = members.iter().flat_map(|&v| &dominated[v as usize]).collect();
            let size = union.into_iter().map(|&v| sizes[v as usize]).sum();
            assert_eq!((row.count(), row.retained_size()), (members.len(), size), "seed {seed}");
            assert_eq!(heap.retained_size_where(|v| members.contains(&v)), size);
            assert_eq!(members.iter().map(|&v| retained(v)).max(), Some(retained(row.largest())));
        }
    }
}

#[test]
fn a_retaining_path_is_strong_connected_and_as_long_as_the_distance() {
    for seed in 0..200 {
        let heap = Fixture::random(&mut fastrand::Rng::with_seed(seed), 40).heap();
        for v in 0..40 {
            let Some(path) = heap.retaining_path(v) else {
                assert_eq!(heap.devtools_distance(v), -5);
                continue;
            };
            let end = path.references().iter().fold(ROOT, |at, step| {
                assert_eq!(step.tail(), at);
                assert_ne!(step.kind().name(), "weak");
                step.head()
            });
            assert_eq!(
                (end, path.references().len() as i64),
                (v, heap.devtools_distance(v) % 100_000_000)
            );
        }
    }
}
