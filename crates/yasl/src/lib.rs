//! YASL.
