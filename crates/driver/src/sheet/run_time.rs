//! The errors that stop a valid program.

use syntax_core::Source;

use crate::language::Language;

/// An error that the engine finds while a program runs.
#[derive(Debug)]
#[non_exhaustive]
pub struct RunTimeError {
    /// Its name in diagnostics.
    pub(super) name: &'static str,
    /// When it happens.
    pub statement: &'static str,
    /// Why no type rule prevents it.
    pub reason: &'static str,
}

const ALL: &[RunTimeError] = &[
    RunTimeError {
        name: "division-by-zero",
        statement: "The right operand of a division or a remainder is zero.",
        reason: "Zero has the same type as every other number, so the checker cannot tell it apart. \
            Test the divisor first.",
    },
    RunTimeError {
        name: "integer-overflow",
        statement: "The result of an operation on integers is too large or too small for an integer.",
        reason: "A type says what sort of value a result is, not how large. Stopping is safer than \
            going on with a number that has wrapped around.",
    },
    RunTimeError {
        name: "not-finite",
        statement: "The result of an operation is infinite, or is not a number.",
        reason: "A type says what sort of value a result is, not how large. The language has no way \
            to write or test such a value, so it stops at the first one.",
    },
    RunTimeError {
        name: "negative-root",
        statement: "A square root is taken of a negative number.",
        reason: "Negative numbers have the same type as all others, and their roots are no numbers \
            of the language. Test the sign first.",
    },
    RunTimeError {
        name: "index-out-of-bounds",
        statement: "An index is negative, or is not below the length of its array.",
        reason: "The checker knows that an index is an integer, but not which one. The cells of an \
            array of length n are numbered from 0 to n - 1.",
    },
    RunTimeError {
        name: "null-dereference",
        statement: "A pointer is followed before it has been given an address.",
        reason: "A pointer's type says what it may point to, not that it points anywhere yet.",
    },
    RunTimeError {
        name: "dangling-dereference",
        statement: "A pointer is followed after the variable that it points to has ceased to exist.",
        reason: "A local variable lives only until its block ends, and a pointer's type does not say \
            how long its target lives. Do not keep the address of a local.",
    },
    RunTimeError {
        name: "missing-return-value",
        statement: "A function ends without a `return`, and its result is needed.",
        reason: "The type rules do not follow paths, so they allow a function in which some path has \
            no `return`. The warning `missing-return` points to such functions.",
    },
    RunTimeError {
        name: "bad-input",
        statement: "The input has ended, or what comes next in it is no value of the type to be read.",
        reason: "Input arrives only when the program runs, so its type is the one thing that has to \
            be checked then.",
    },
    RunTimeError {
        name: "out-of-memory",
        statement: "Too many calls are active at once, or strings and arrays take too much memory.",
        reason: "Types do not say whether a program ends. The usual cause is a recursion that never \
            reaches its base case.",
    },
];

impl RunTimeError {
    /// The name of each error that there is, in any language.
    pub fn names() -> impl Iterator<Item = &'static str> {
        ALL.iter().map(|error| error.name)
    }

    /// The errors that programs of `language` can stop with. Its corpus shows which those are;
    /// if it shows none, any may happen.
    pub(super) fn of(language: &Language) -> Vec<&'static RunTimeError> {
        let is_shown = |error: &&RunTimeError| error.cases(language).next().is_some();
        let inherits_or_lacks =
            language.system().extends() || !ALL.iter().any(|error| is_shown(&error));
        ALL.iter()
            .filter(|error| language.runs() && (inherits_or_lacks || is_shown(error)))
            .collect()
    }

    /// The shortest program in the corpus of `language` that stops with this error, and its
    /// input as a quoted string, if it has any.
    pub(super) fn example(&self, language: &Language) -> Option<(Source, Option<&'static str>)> {
        let case = |(stem, expected): (&str, &'static str)| {
            let path = format!("{stem}.{}", language.name());
            let (_, program) = language.corpus().iter().find(|(other, _)| *other == path)?;
            let input = value_of("stdin", expected);
            let is_one_line =
                input.is_none_or(|input| !input.starts_with("'''") && !input.starts_with("\"\"\""));
            is_one_line.then_some((*program, input))
        };
        let (program, input) =
            self.cases(language).filter_map(case).min_by_key(|(program, _)| program.len())?;
        Some((
            Source::decode(format!("example.{}", language.name()), program.to_vec()).ok()?,
            input,
        ))
    }

    /// The cases that expect this error: each one's path without its extension, and its
    /// expectations.
    fn cases(
        &self,
        language: &Language,
    ) -> impl Iterator<Item = (&'static str, &'static str)> + use<> {
        let name = self.name;
        let files = language.corpus().iter();
        files
            .filter_map(|(path, bytes)| {
                Some((path.strip_suffix(".toml")?, str::from_utf8(bytes).ok()?))
            })
            .filter(move |(_, expected)| {
                value_of("error", expected).is_some_and(|it| it.contains(name))
            })
    }
}

/// The rest of the line after `key =` in the TOML of a case.
fn value_of<'a>(key: &str, toml: &'a str) -> Option<&'a str> {
    let mut pairs = toml.lines().filter_map(|line| line.split_once('='));
    pairs.find(|(found, _)| found.trim() == key).map(|(_, value)| value.trim())
}
