//! The listings and target code of the RecSPL course.

pub(crate) static COURSE: driver::emit::Course = driver::emit::Course {};
