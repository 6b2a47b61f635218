//! Finds where memory piles up.
//!
//! The dominator tree alone answers this badly. Entries that a cache shares with a list of
//! listeners are dominated by neither, but by some wrapper far above both. So piles are sought in
//! the tree of shortest retaining paths, where every object hangs from something that points to it.
//!
//! # Invariant
//!
//! No byte is in two suspects. The search descends only into what is large and stands out from its
//! siblings; the rest of a holder's children are its pile, if no single one makes up for it.

use std::cmp::Reverse;

use crate::Heap;
use crate::rules::distances::ShortestPaths;
use crate::store::{NodeType, ROOT, Snapshot};

/// A suspect holds at least one part in this many of the whole.
const LEAST_SHARE: u64 = 400;
/// This many siblings of one class are a crowd, and not as many suspects: in an array, and by name.
const CROWD_OF_ELEMENTS: usize = 8;
const CROWD_OF_PROPERTIES: usize = 64;
/// A class that recurs this often in so many steps down the heaviest path forms a chain.
const CHAIN_LINKS: usize = 12;
const CHAIN_STEPS: usize = 96;

impl Heap {
    /// The places where memory piles up, the largest first: collections, linked structures and
    /// single large objects, but not the wrappers that lead to them.
    ///
    /// Each has at least 0.25% of the heap. The engine's own tables are left out.
    pub fn suspects(&self) -> Vec<Suspect> {
        find(self, |vertex| self.self_size(vertex))
    }
}

/// A place where memory piles up.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Suspect {
    holder: u32,
    shape: Shape,
    size: u64,
    count: usize,
    example: u32,
}

impl Suspect {
    /// The collection, the first link of the chain, or the large object.
    pub fn holder(&self) -> u32 {
        self.holder
    }

    /// How the memory piles up.
    pub fn shape(&self) -> Shape {
        self.shape
    }

    /// The bytes whose [retaining path](Heap::retaining_path) runs through the holder, and through
    /// no other suspect below it. This exceeds the holder's [retained size](Heap::retained_size)
    /// when something else holds the same objects too.
    pub fn size(&self) -> u64 {
        self.size
    }

    /// How many objects of the [example](Suspect::example)'s class have piled up.
    pub fn count(&self) -> usize {
        self.count
    }

    /// A typical member of the class that takes most of the pile; for a chain or a single object,
    /// the holder.
    pub fn example(&self) -> u32 {
        self.example
    }
}

/// How a [`Suspect`] holds its memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Shape {
    /// One object points to many, as an array or a map does.
    Collection,
    /// Objects of one class lead to each other, as in a linked list or a tree.
    Chain,
    /// One object is large by itself, as a buffer or a string is.
    Single,
}

impl Shape {
    /// `collection`, `chain` or `single`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Collection => "collection",
            Self::Chain => "chain",
            Self::Single => "single",
        }
    }
}

/// The suspects, when each vertex counts for `weight` bytes.
pub(crate) fn find(heap: &Heap, weight: impl Fn(u32) -> u64) -> Vec<Suspect> {
    let tree = PathTree::new(heap, weight);
    let mut suspects: Vec<Suspect> = Vec::new();
    // Each with the least size that counts there, and the chain that it lies in.
    let mut pending = vec![(ROOT, (tree.held(ROOT) / LEAST_SHARE).max(1), None)];
    while let Some((holder, mut least, mut chain)) = pending.pop() {
        if chain.is_none() && tree.starts_chain(holder) {
            let (size, count) = (tree.held(holder), tree.count_class_below(holder));
            chain = Some(suspects.len());
            suspects.push(Suspect { holder, shape: Shape::Chain, size, count, example: holder });
            // What hangs from the links is the chain's, unless it is a good part of the whole.
            least = least.max(size / 4);
        }
        let (outstanding, pile) = tree.split(holder, least);
        pending.extend(outstanding.into_iter().map(|child| (child, least, chain)));
        if let Some(pile) = pile {
            if let Some(chain) = chain {
                suspects[chain].size -= pile.size;
            }
            suspects.push(pile);
        }
    }
    let least = (tree.held(ROOT) / LEAST_SHARE).max(1);
    suspects.retain(|suspect| suspect.size >= least && !tree.is_engine_table(suspect));
    suspects.sort_unstable_by_key(|suspect| (Reverse(suspect.size), suspect.holder));
    suspects
}

/// The tree of shortest retaining paths, with the weight of each subtree.
struct PathTree<'a> {
    snapshot: &'a Snapshot,
    paths: &'a ShortestPaths,
    classes: &'a [u32],
    held: Vec<u64>,
}

/// A child of a holder, or of one of its backing stores.
struct Member {
    vertex: u32,
    is_element: bool,
}

impl<'a> PathTree<'a> {
    fn new(heap: &'a Heap, weight: impl Fn(u32) -> u64) -> Self {
        let (snapshot, paths, classes) = (&heap.snapshot, heap.paths(), &heap.classes().of[..]);
        let held = vec![0; snapshot.vertex_count()];
        let mut tree = Self { snapshot, paths, classes, held };
        for &vertex in paths.order.iter().rev() {
            let below: u64 = tree.children(vertex).map(|child| tree.held(child)).sum();
            tree.held[vertex as usize] = weight(vertex) + below;
        }
        tree
    }

    fn held(&self, vertex: u32) -> u64 {
        self.held[vertex as usize]
    }

    fn class(&self, vertex: u32) -> u32 {
        self.classes[vertex as usize]
    }

    fn children(&self, vertex: u32) -> impl Iterator<Item = u32> {
        self.paths.child_arcs(self.snapshot, vertex).map(|arc| self.snapshot.head(arc))
    }

    /// The children of `holder` that deserve a look of their own, and the pile that the others form.
    fn split(&self, holder: u32, least: u64) -> (Vec<u32>, Option<Suspect>) {
        let mut members = self.members(holder);
        members.sort_by_key(|member| self.class(member.vertex));
        let mut outstanding = Vec::new();
        let (mut size, mut own_size, mut largest) = (self.held(holder), self.held(holder), 0);
        let (mut main_size, mut main_class) = (0, Vec::new());
        for class in members.chunk_by(|a, b| self.class(a.vertex) == self.class(b.vertex)) {
            let total: u64 = class.iter().map(|member| self.held(member.vertex)).sum();
            own_size -= total;
            let (mut piled_size, mut piled) = (0, Vec::new());
            for &Member { vertex, is_element } in class {
                let crowd = if is_element { CROWD_OF_ELEMENTS } else { CROWD_OF_PROPERTIES };
                let held = self.held(vertex);
                if held >= least && (class.len() < crowd || held > total / 4) {
                    outstanding.push(vertex);
                    size -= held;
                } else {
                    piled.push(vertex);
                    piled_size += held;
                    largest = largest.max(held);
                }
            }
            if piled_size > main_size {
                (main_size, main_class) = (piled_size, piled);
            }
        }
        let pile = (size - largest >= least).then(|| {
            main_class.sort_by_key(|&vertex| self.held(vertex));
            let is_single = main_class.len() < 2 && own_size > size / 2;
            match main_class.get(main_class.len() / 2).filter(|_| !is_single) {
                Some(&example) => Suspect {
                    holder,
                    shape: Shape::Collection,
                    size,
                    count: main_class.len(),
                    example,
                },
                None => Suspect { holder, shape: Shape::Single, size, count: 1, example: holder },
            }
        });
        (outstanding, pile)
    }

    /// The children that weigh something, looking through backing stores to what they hold.
    fn members(&self, holder: u32) -> Vec<Member> {
        let mut members = Vec::new();
        let mut pending = vec![holder];
        while let Some(tail) = pending.pop() {
            for arc in self.paths.child_arcs(self.snapshot, tail) {
                let vertex = self.snapshot.head(arc);
                if self.is_backing_store(vertex) && tail != ROOT {
                    pending.push(vertex);
                } else if self.held(vertex) > 0 {
                    let is_element = tail != holder || self.snapshot.kind(arc).is_numbered();
                    members.push(Member { vertex, is_element });
                }
            }
        }
        members
    }

    fn is_backing_store(&self, vertex: u32) -> bool {
        match self.snapshot.node_type(vertex) {
            NodeType::ARRAY => true,
            NodeType::HIDDEN => self.snapshot.sizes.get(vertex) == 0,
            _ => false,
        }
    }

    /// Whether the heaviest path down from `start` keeps coming back to its class, and goes on
    /// from there as it does from `start`: a wrapper that merely shares the class does not.
    fn starts_chain(&self, start: u32) -> bool {
        let heaviest = |tail| {
            let arcs = self.paths.child_arcs(self.snapshot, tail);
            let arc = arcs.max_by_key(|&arc| self.held(self.snapshot.head(arc)))?;
            Some((tail, arc)).filter(|_| self.held(self.snapshot.head(arc)) > 0)
        };
        let steps =
            std::iter::successors(heaviest(start), |&(_, arc)| heaviest(self.snapshot.head(arc)));
        let links =
            steps.take(CHAIN_STEPS).filter(|&(tail, _)| self.class(tail) == self.class(start));
        let labels: Vec<_> = links.map(|(_, arc)| self.snapshot.labels.get(arc)).collect();
        labels.len() >= CHAIN_LINKS
            && labels.iter().filter(|&&label| label == labels[0]).count() >= CHAIN_LINKS / 4
    }

    fn count_class_below(&self, start: u32) -> usize {
        let (mut count, mut pending) = (0, vec![start]);
        while let Some(vertex) = pending.pop() {
            count += usize::from(self.class(vertex) == self.class(start));
            pending.extend(self.children(vertex).filter(|&child| self.held(child) > 0));
        }
        count
    }

    /// Whether the pile is one of the engine's own, of things that the program did not make.
    fn is_engine_table(&self, suspect: &Suspect) -> bool {
        use NodeType as T;
        let (holder, example) = (suspect.holder, suspect.example);
        matches!(
            self.snapshot.node_type(holder),
            T::SYNTHETIC | T::HIDDEN | T::CODE | T::OBJECT_SHAPE
        ) && !matches!(self.snapshot.node_type(example), T::OBJECT | T::CLOSURE | T::NATIVE)
    }
}
