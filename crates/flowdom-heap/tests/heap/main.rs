//! The library through its public API, on snapshots that the tests write.

mod classes;
mod definitions;
mod diff;
mod fixture;
mod paths;
mod reading;
mod rules;
mod suspects;
