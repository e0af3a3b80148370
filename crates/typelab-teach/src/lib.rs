//! Teaching by comparison, over any list of languages.

#![cfg_attr(not(feature = "cli"), allow(dead_code, reason = "some parts serve only the verbs"))]

pub mod compare;
