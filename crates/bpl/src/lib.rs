//! BPL.
