//! Reads graph files of many formats into named graphs for flowdom.
