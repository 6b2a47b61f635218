//! The objects that a name on the command line stands for, in `heap why` and in budgets.

use std::collections::BTreeSet;
use std::fmt;

use flowdom_heap::Heap;

use super::names;

/// A class, a `function()` or another name that a view shows. A `*` matches any ending of the name
/// of a class or function.
#[derive(Clone, Debug)]
pub struct Pattern(pub String);

impl Pattern {
    pub fn matches(&self, heap: &Heap, vertex: u32) -> bool {
        let fits = |pattern: &str, name: &str| {
            pattern.strip_suffix('*').map_or(name == pattern, |start| name.starts_with(start))
        };
        let class = heap.class_name(vertex);
        let is_shown = || names::description(heap, vertex) == self.0;
        fits(&self.0, &class)
            || (self.0.ends_with('…') && names::class(&class, None) == self.0)
            || match (heap.type_name(vertex), self.0.strip_suffix("()")) {
                ("closure", Some(function)) => fits(function, &heap.name(vertex)) || is_shown(),
                // These bear the name of a class without being its objects.
                ("code" | "symbol", _) => false,
                _ => is_shown(),
            }
    }

    /// The vertices that match and, as in the summary, have a size.
    pub fn members(&self, heap: &Heap) -> impl Iterator<Item = u32> {
        (0..heap.vertex_count() as u32)
            .filter(move |&vertex| heap.self_size(vertex) > 0 && self.matches(heap, vertex))
    }

    /// Says that nothing matches.
    pub fn absence(&self) -> String {
        match self.0.strip_suffix("()") {
            Some(function) => format!("no function is named `{function}`"),
            None => format!("no object is of class `{self}`"),
        }
    }

    /// A question that offers the classes and functions that this may be a slip for.
    pub fn did_you_mean(&self, heap: &Heap) -> Option<String> {
        let mut known: BTreeSet<_> = heap.summary().iter().map(|c| c.name().to_owned()).collect();
        for vertex in 0..heap.vertex_count() as u32 {
            // A constructor would only repeat its class.
            if heap.type_name(vertex) == "closure" && !known.contains(&*heap.name(vertex)) {
                known.insert(names::description(heap, vertex));
            }
        }
        names::did_you_mean(&self.0, known.iter().map(String::as_str))
    }
}

impl fmt::Display for Pattern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}
