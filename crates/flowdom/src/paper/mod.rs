//! The paper's algorithms as it gives them, with its misprints corrected.
//!
//! Each version has a file that shows only what is its own; what they share is in [`parts`]. They
//! are written to be read beside the paper. The GD that is tuned for speed is in `engine`.
//!
//! | Paper | Here | Paper | Here |
//! |---|---|---|---|
//! | *s*; *u* in the main loop | `root`; `current` | arc (*x*, *y*) | `tail`, `head` |
//! | *T*, *p(v)* | `tree`, `tree.parent` | *d(v)*, *same(v)* | `idom`, `same_dominator` |
//! | *h(v)*, *exit(v)* | `loop_header`, `loop_exit` | *nca*, *arcs(u)* | `common_ancestor`, `arcs_meeting_at` |
//! | *total(v)*, *added(v)* | `unmarked_count`, `added_unmarked_count` | *out(v)*, *in(v)* | `out_bag`, `in_bag` |
//! | *find* | `representative` | *unite(p(v), v)* | `contract_into_parent` |

pub(crate) mod ad1;
pub(crate) mod ad2;
pub(crate) mod ad3;
pub(crate) mod gd1;
pub(crate) mod gd2;
pub(crate) mod gd3;
pub(crate) mod hd;
pub(crate) mod hd_folded;
pub(crate) mod parts;
pub(crate) mod reduction;
#[cfg(test)]
mod tests;

pub use reduction::acyclic_reduction;
