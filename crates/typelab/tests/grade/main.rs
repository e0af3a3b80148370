//! `typelab grade` from the outside, on a fake compiler and on our own.

mod children;
mod commands;
mod reports;
mod support;
