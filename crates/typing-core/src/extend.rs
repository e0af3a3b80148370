//! Taking over the rules of another language while compiling. [`rules!`](crate::rules) calls these.

pub use crate::figure::quote::Quoted;
use crate::rule::Rule;

/// Whether two names are the same, if `CALL_ARITY` counts as `call-arity`.
pub(crate) const fn same_name(a: &str, b: &str) -> bool {
    const fn plain(byte: u8) -> u8 {
        if byte == b'_' { b'-' } else { byte.to_ascii_lowercase() }
    }
    let (a, b) = (a.as_bytes(), b.as_bytes());
    let mut index = 0;
    while index < a.len() && index < b.len() && plain(a[index]) == plain(b[index]) {
        index += 1;
    }
    index == a.len() && index == b.len()
}

pub(crate) const fn position(rules: &[&Rule], name: &str) -> Option<usize> {
    let mut index = 0;
    while index < rules.len() {
        if same_name(rules[index].name, name) {
            return Some(index);
        }
        index += 1;
    }
    None
}

/// How many rules [`merged`] gives.
pub const fn merged_len(base: &[&Rule], own: &[&Rule]) -> usize {
    let (mut len, mut index) = (base.len(), 0);
    while index < own.len() {
        if position(base, own[index].name).is_none() {
            len += 1;
        }
        index += 1;
    }
    len
}

/// The rules of `base` and then those of `own`, which replace any of the same name.
pub const fn merged<const N: usize>(
    base: &[&'static Rule],
    own: &[&'static Rule],
) -> [&'static Rule; N] {
    let mut all = [base[0]; N];
    all.split_at_mut(base.len()).0.copy_from_slice(base);
    let (mut len, mut index) = (base.len(), 0);
    while index < own.len() {
        match position(base, own[index].name) {
            Some(place) => all[place] = own[index],
            None => {
                all[len] = own[index];
                len += 1;
            }
        }
        index += 1;
    }
    all
}
