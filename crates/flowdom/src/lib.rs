//! Dominator trees of any directed graph: fast, never quadratic, and able to prove their answer.
