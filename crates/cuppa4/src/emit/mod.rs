//! The listings and target code of the Cuppa4 course.

pub(crate) static COURSE: driver::emit::Course = driver::emit::Course {};
