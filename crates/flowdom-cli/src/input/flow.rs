//! One graph of a file with its root and its dominator tree.
//!
//! # Invariant
//!
//! `tree` is the dominator tree of `graph`, and both number vertices as the file does. They have one
//! more vertex, the last, exactly when the root is virtual. So post-dominators, `--reverse` and
//! several roots are no special cases for a command.

use std::borrow::Cow;
use std::ops::Range;

use flowdom::{
    Algorithm, Digraph, DominatorTree, LoopForest, PostDominators, Sets, VirtualRoot, Workspace,
};
use flowdom_formats::{Format, NamedGraph, RootRule};

use super::{Input, turned};
use crate::error::{Error, Result};

/// Which tree to find, and how.
#[derive(Clone, Copy, Debug, Default)]
pub struct Method {
    /// Post-dominators: follow arcs backwards from the exits, which `--root` may name.
    pub post: bool,
    pub algorithm: Algorithm,
    pub sets: Sets,
}

impl Method {
    /// The default engine, for post-dominators if `post`.
    pub fn new(post: bool) -> Self {
        Method { post, ..Method::default() }
    }
}

#[derive(Debug)]
pub struct Flow<'a> {
    named: &'a NamedGraph,
    graph: Cow<'a, Digraph>,
    tree: DominatorTree,
    /// `None` where the exits were found as LLVM finds them.
    rule: Option<RootRule>,
    is_post: bool,
    is_backward: bool,
    format: Format,
}

impl<'a> Flow<'a> {
    pub(super) fn new(input: &Input, named: &'a NamedGraph, method: Method) -> Result<Self> {
        let is_default = (method.algorithm, method.sets) == Default::default();
        let is_backward = input.reverse != method.post;
        let (graph, root, rule, known_tree) = if method.post && input.given_roots.is_empty() {
            let post = PostDominators::new(&*input.oriented(named));
            let tree = is_default.then(|| post.tree().clone());
            (Cow::Owned(post.reversed_graph().clone()), post.virtual_exit(), None, tree)
        } else {
            let roots = named.roots(&input.given_roots, is_backward)?;
            let (graph, root) = joined(turned(named.graph(), is_backward), roots.vertices());
            (graph, root, Some(roots.rule()), None)
        };
        let tree = match known_tree {
            Some(tree) => tree,
            None if is_default => flowdom::dominators(&*graph, root),
            None => Workspace::new()
                .dominators_with(&*graph, root, method.algorithm, method.sets)
                .map_err(|error| {
                    Error::new(error.named(|vertex| label(named, method.post, vertex)))
                })?
                .clone(),
        };
        let format = input.document.format();
        Ok(Flow { named, graph, tree, rule, is_post: method.post, is_backward, format })
    }

    /// The graph as the file has it.
    pub fn named(&self) -> &'a NamedGraph {
        self.named
    }

    /// The graph that was searched: turned round if asked, and with any virtual root.
    pub fn graph(&self) -> &Digraph {
        &self.graph
    }

    pub fn tree(&self) -> &DominatorTree {
        &self.tree
    }

    /// The root of the tree, which may be virtual.
    pub fn root(&self) -> u32 {
        self.tree.root()
    }

    /// The file's vertices at which the search starts.
    pub fn starts(&self) -> &[u32] {
        if self.is_virtual(self.root()) {
            self.graph.heads(self.root())
        } else {
            &self.tree.preorder()[..1]
        }
    }

    pub(super) fn rule(&self) -> Option<RootRule> {
        self.rule
    }

    pub(super) fn format(&self) -> Format {
        self.format
    }

    /// Whether the tree is one of post-dominators.
    pub fn is_post(&self) -> bool {
        self.is_post
    }

    /// Whether [`graph`](Self::graph) runs against the file's arcs.
    pub fn is_backward(&self) -> bool {
        self.is_backward
    }

    /// The number of the file's vertices.
    pub fn vertex_count(&self) -> usize {
        self.named.graph().vertex_count()
    }

    /// The file's vertices, in its order.
    pub fn vertices(&self) -> Range<u32> {
        0..self.vertex_count() as u32
    }

    /// How many of the file's vertices the root reaches.
    pub fn reached_count(&self) -> usize {
        self.tree.reachable_count() - usize::from(self.is_virtual(self.root()))
    }

    pub fn is_virtual(&self, vertex: u32) -> bool {
        vertex as usize == self.vertex_count()
    }

    /// What tables and data call a vertex. A virtual root or exit has no name.
    #[inline]
    pub fn name(&self, vertex: u32) -> Option<&'a str> {
        (!self.is_virtual(vertex)).then(|| self.named.vertex_name(vertex))
    }

    /// What text and pictures call a vertex. It is not yet safe for a terminal.
    pub fn label(&self, vertex: u32) -> &'a str {
        label(self.named, self.is_post, vertex)
    }

    pub fn loops(&self) -> LoopForest {
        self.format.loops(self.graph(), self.root())
    }
}

fn joined<'a>(graph: Cow<'a, Digraph>, roots: &[u32]) -> (Cow<'a, Digraph>, u32) {
    if let [root] = *roots {
        return (graph, root);
    }
    let joined = VirtualRoot::new(&*graph, roots);
    (Cow::Owned(Digraph::from_graph(&joined)), joined.root())
}

fn label(named: &NamedGraph, is_post: bool, vertex: u32) -> &str {
    match (vertex as usize == named.graph().vertex_count(), is_post) {
        (false, _) => named.vertex_display_name(vertex),
        (true, false) => "(virtual root)",
        (true, true) => "(virtual exit)",
    }
}
