//! Reading a verdict, or a crash, from how a command ended and what it printed.

use std::process::ExitStatus;
use std::sync::LazyLock;

use anyhow::{Context, Result};
use regex::{Regex, RegexBuilder};
use typelab_cases::compiler::Failure;

use crate::args::Commands;
use crate::settings::given;

/// The user's patterns for what a compiler prints.
#[derive(Clone, Debug, Default)]
pub(super) struct Patterns {
    reject_pattern: Option<Regex>,
    accept_pattern: Option<Regex>,
    crash_pattern: Option<Regex>,
    ignore_lines: Option<Regex>,
}

/// The pattern that was given after `--option`.
pub(crate) fn pattern(option: &str, text: &str) -> Result<Regex> {
    RegexBuilder::new(text).multi_line(true).build().with_context(|| format!("in --{option}"))
}

/// Many compilers reject by raising an exception, but nobody raises these on purpose.
static BUGS: LazyLock<Regex> = LazyLock::new(|| {
    let python = "^(Attribute|Index|Key|Recursion|UnboundLocal)Error:";
    let java = "NullPointer|[A-Za-z]*IndexOutOfBounds|ClassCast|StackOverflow";
    pattern("", &format!(r"{python}|java\.lang\.({java})(Exception|Error)")).expect("it is valid")
});

impl Patterns {
    pub(super) fn new(commands: &Commands) -> Result<Patterns> {
        let parse = |option, text| given(text).map(|text| pattern(option, text)).transpose();
        Ok(Patterns {
            reject_pattern: parse("reject-pattern", &commands.reject_pattern)?,
            accept_pattern: parse("accept-pattern", &commands.accept_pattern)?,
            crash_pattern: parse("crash-pattern", &commands.crash_pattern)?,
            ignore_lines: parse("ignore-lines", &commands.ignore_lines)?,
        })
    }

    /// Whether a command that exited with `status` and printed `text` accepted the program.
    pub(super) fn accepted(&self, status: i32, text: &str) -> Result<bool, Failure> {
        let says = |pattern: &Option<Regex>| pattern.as_ref().map(|pattern| pattern.is_match(text));
        let crash = match &self.crash_pattern {
            Some(pattern) => pattern.find(text),
            None => (status != 0).then(|| BUGS.find(text)).flatten(),
        };
        if let Some(crash) = crash {
            return Err(Failure::Crashed(format!(
                "died with {}",
                crash.as_str().trim_end_matches(':')
            )));
        }
        // A compiler that says that it accepts has come to its end, whatever its status.
        if let Some(death) =
            Failure::behind_status(status).filter(|_| says(&self.accept_pattern) != Some(true))
        {
            return Err(death);
        }
        if says(&self.reject_pattern) == Some(true) {
            return Ok(false);
        }
        Ok(says(&self.accept_pattern).unwrap_or(status == 0))
    }

    /// Whether any pattern helps to tell acceptance from rejection.
    pub(super) fn give_verdict(&self) -> bool {
        self.reject_pattern.is_some() || self.accept_pattern.is_some()
    }

    pub(super) fn without_ignored_lines(&self, output: String) -> String {
        let Some(ignored) = &self.ignore_lines else { return output };
        output
            .split_inclusive('\n')
            .filter(|line| !ignored.is_match(line.trim_end_matches('\n')))
            .collect()
    }
}

/// The exit status of a process that ended by its own will.
pub(super) fn exit_code(status: ExitStatus) -> Result<i32, Failure> {
    #[cfg(unix)]
    if let Some(number) = std::os::unix::process::ExitStatusExt::signal(&status) {
        return Err(Failure::by_signal(number)
            .unwrap_or(Failure::Crashed(format!("was killed by signal {number}"))));
    }
    match status.code() {
        // Windows reports a fault as a status whose top hexadecimal digit is C.
        Some(code) if code.cast_unsigned() >> 28 != 0xC => Ok(code),
        _ => Err(Failure::Crashed(format!("died with {status}"))),
    }
}

/// A death that a shell has told of on standard error. Its script may then exit with any status.
pub(super) fn reported_death(stderr: &str) -> Option<Failure> {
    static REPORT: LazyLock<Regex> = LazyLock::new(|| {
        let faults = "Segmentation fault|Bus error|Illegal instruction|Floating point exception|Trace/breakpoint trap";
        let (dash, bash) = (
            format!(r"^({faults})( \(core dumped\))?$"),
            format!(r": line \d+: +\d+ ({faults}|Aborted|Killed)"),
        );
        pattern("", &format!(r"{dash}|{bash}|^(Aborted) \(core dumped\)$")).expect("it is valid")
    });
    let fault = REPORT.captures(stderr)?.iter().skip(1).flatten().next()?.as_str();
    Some(Failure::Crashed(format!("was killed by a signal ({})", fault.to_lowercase())))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn accepted(reject: &str, accept: &str, status: i32, text: &str) -> Option<bool> {
        let (reject_pattern, accept_pattern) =
            [reject, accept].map(|text| pattern("", text).ok().filter(|_| !text.is_empty())).into();
        Patterns { reject_pattern, accept_pattern, ..Patterns::default() }
            .accepted(status, text)
            .ok()
    }

    #[test]
    fn patterns_come_before_the_exit_status() {
        assert_eq!(accepted("", "", 0, "error"), Some(true));
        assert_eq!(accepted("", "", 255, ""), Some(false));
        assert_eq!(accepted("^error", "", 0, "parsed\nerror: x"), Some(false));
        assert_eq!(accepted("^error", "", 0, "no error"), Some(true));
        assert_eq!(accepted("^error", "", 1, ""), Some(false));
        assert_eq!(accepted("", "fine", 7, "fine"), Some(true));
        assert_eq!(accepted("", "fine", 0, ""), Some(false));
        assert_eq!(accepted("error", "fine", 0, "fine\nerror"), Some(false));
    }

    #[test]
    fn a_bug_is_no_rejection() {
        assert_eq!(accepted("", "", 1, "Traceback\nValueError: bad type"), Some(false));
        assert_eq!(accepted("Error", "", 1, "Traceback\nKeyError: 'x'"), None);
        assert_eq!(accepted("", "", 1, "thread \"main\" java.lang.NullPointerException"), None);
        for signal in [4, 5, 6, 7, 8, 11, 13, 15, 24, 31] {
            assert_eq!(accepted("error", "", 128 + signal, "error"), None);
        }
        assert_eq!(accepted("", "fine", 139, "fine"), Some(true));
    }

    #[test]
    fn a_shell_tells_of_a_death_whatever_its_status() {
        assert!(reported_death("Bus error\n").is_some());
        assert!(
            reported_death("./cc: line 3:  812 Segmentation fault      (core dumped) ./a \"$1\"")
                .is_some()
        );
        assert!(
            reported_death(
                "error: Illegal instruction `foo`\nAborted\nIllegal instruction at line 3"
            )
            .is_none()
        );
    }
}
