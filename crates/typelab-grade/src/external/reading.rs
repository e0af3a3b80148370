//! Reading a verdict, or a crash, from how a command ended and what it printed.

use std::process::ExitStatus;
use std::sync::LazyLock;

use regex::{Regex, RegexBuilder};

use typelab_cases::compiler::Failure;

/// The user's patterns for what a compiler prints.
#[derive(Clone, Debug, Default, clap::Args)]
#[command(next_help_heading = "Reading the compiler's answer")]
pub(crate) struct Patterns {
    /// Output that means "rejected", for a compiler that always exits with 0
    #[arg(long, value_name = "REGEX", value_parser = pattern, allow_hyphen_values = true)]
    reject_pattern: Option<Regex>,
    /// Output without which a program does not count as accepted
    #[arg(long, value_name = "REGEX", value_parser = pattern, allow_hyphen_values = true)]
    accept_pattern: Option<Regex>,
    /// Output that means "crashed" [default: Python's and Java's exceptions for bugs]
    #[arg(long, value_name = "REGEX", value_parser = pattern, allow_hyphen_values = true)]
    crash_pattern: Option<Regex>,
    /// Lines to drop from a run's output, such as an interpreter's banner
    #[arg(long, value_name = "REGEX", value_parser = pattern, allow_hyphen_values = true)]
    ignore_lines: Option<Regex>,
}

fn pattern(text: &str) -> Result<Regex, String> {
    if text.is_empty() {
        return Err("an empty pattern matches everything".into());
    }
    RegexBuilder::new(text).multi_line(true).build().map_err(|error| error.to_string())
}

/// Many compilers reject by raising an exception, but nobody raises these on purpose.
static BUGS: LazyLock<Regex> = LazyLock::new(|| {
    let python = "^(Attribute|Index|Key|Recursion|UnboundLocal)Error:";
    let java = "NullPointer|[A-Za-z]*IndexOutOfBounds|ClassCast|StackOverflow";
    pattern(&format!(r"{python}|java\.lang\.({java})(Exception|Error)")).expect("it is valid")
});

impl Patterns {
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
        if says(&self.reject_pattern) == Some(true) {
            return Ok(false);
        }
        // A shell script passes on its child's death by a signal as 128 and the signal's number.
        if let Some(signal) = fatal_signal(status.wrapping_sub(128)) {
            return Err(killed(signal));
        }
        Ok(says(&self.accept_pattern).unwrap_or(status == 0))
    }

    /// Whether any pattern helps to tell acceptance from rejection.
    pub(crate) fn give_verdict(&self) -> bool {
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
        return Err(killed(fatal_signal(number).unwrap_or(&format!("signal {number}"))));
    }
    match status.code() {
        // Windows reports a fault as a status whose top hexadecimal digit is C.
        Some(code) if code.cast_unsigned() >> 28 != 0xC => Ok(code),
        _ => Err(Failure::Crashed(format!("died with {status}"))),
    }
}

/// The signals that have the same number on every Unix, and that a bug brings on.
fn fatal_signal(number: i32) -> Option<&'static str> {
    match number {
        4 => Some("SIGILL (invalid instruction)"),
        6 => Some("SIGABRT (abort)"),
        8 => Some("SIGFPE (arithmetic fault)"),
        9 => Some("SIGKILL"),
        11 => Some("SIGSEGV (segmentation fault)"),
        _ => None,
    }
}

fn killed(signal: &str) -> Failure {
    Failure::Crashed(format!("was killed by {signal}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn accepted(reject: &str, accept: &str, status: i32, text: &str) -> Option<bool> {
        let (reject_pattern, accept_pattern) = (pattern(reject).ok(), pattern(accept).ok());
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
        assert_eq!(accepted("", "", 139, ""), None);
    }
}
