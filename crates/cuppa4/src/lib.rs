//! Cuppa4.
