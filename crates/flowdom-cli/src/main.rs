//! The `flowdom` command.

fn main() {}
