//! Leak suspects: the places where memory piles up.

mod origin;
mod search;

use crate::{Heap, Location};

impl Heap {
    /// The places where memory piles up, the largest first: collections, linked structures and
    /// single large objects, but not the wrappers that lead to them.
    ///
    /// Each has at least 0.25% of the heap. Those that are [baseline](Suspect::is_baseline) come last.
    pub fn suspects(&self) -> Vec<Suspect> {
        let mut suspects = search::find(self, |vertex| self.self_size(vertex));
        for suspect in &mut suspects {
            suspect.is_baseline = origin::is_baseline(self, suspect);
            suspect.location = origin::locate(self, suspect);
        }
        suspects.sort_by_key(Suspect::is_baseline);
        suspects
    }

    /// The suspects when each vertex counts for its `growth`. None of that is baseline.
    pub(crate) fn growth_suspects(&self, growth: &[u64]) -> Vec<Suspect> {
        let mut suspects = search::find(self, |vertex| growth[vertex as usize]);
        for suspect in &mut suspects {
            suspect.location = origin::locate(self, suspect);
        }
        suspects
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
    location: Option<Location>,
    is_baseline: bool,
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

    /// How many objects like the [example](Suspect::example) have piled up.
    pub fn count(&self) -> usize {
        self.count
    }

    /// A typical member of the class that takes most of the pile; for a chain or a single object,
    /// the holder.
    pub fn example(&self) -> u32 {
        self.example
    }

    /// Where to look in the program: the definition of the [example](Suspect::example)'s class or
    /// function. If that is not the program's, of the nearest one that it holds, or that holds it.
    pub fn location(&self) -> Option<&Location> {
        self.location.as_ref()
    }

    /// Whether this looks like what the runtime holds in any process: under 2 MB, and made by V8,
    /// Node.js or the browser.
    pub fn is_baseline(&self) -> bool {
        self.is_baseline
    }

    fn new(holder: u32, shape: Shape, size: u64, count: usize, example: u32) -> Self {
        Self { holder, shape, size, count, example, location: None, is_baseline: false }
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
    /// One object is large by itself, as a buffer or a string is, or is a detached DOM tree.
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
