//! The listings and target code of the YASL course.

pub(crate) static COURSE: driver::emit::Course = driver::emit::Course {};
