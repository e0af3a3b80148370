//! The listings and target code of the SPL course.

pub(crate) static COURSE: driver::emit::Course = driver::emit::Course {};
