//! `typelab grade` from the outside, on a fake compiler and on our own.

mod children;
mod class;
mod commands;
mod fitting;
mod reports;
mod settings;
mod support;
