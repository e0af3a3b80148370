//! SPL.
