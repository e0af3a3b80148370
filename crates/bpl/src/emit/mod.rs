//! The listings and target code of the BPL course.

pub(crate) static COURSE: driver::emit::Course = driver::emit::Course {};
