//! Draws trees as SVG: tidy trees and icicle charts.
