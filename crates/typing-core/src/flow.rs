//! Whether control can run off the end of a statement, for the warning about a missing `return`.

use syntax_core::{Diagnostic, Name, Phase};

use crate::context::Context;

/// What becomes of control in a statement.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Flow {
    /// Some path reaches its end.
    #[default]
    Continues,
    /// Every path returns, halts or loops for ever.
    Leaves,
}

impl Flow {
    /// This statement, followed by `next`.
    #[inline]
    pub fn then(self, next: Flow) -> Flow {
        if self == Flow::Leaves { self } else { next }
    }

    /// A choice between this statement and `other`.
    #[inline]
    pub fn or(self, other: Flow) -> Flow {
        if self == Flow::Leaves { other } else { self }
    }

    /// A loop whose condition is written `condition`. It is endless if that is a whole number
    /// other than 0.
    #[inline]
    pub fn of_loop(condition: &str) -> Flow {
        let is_number = condition.bytes().all(|byte| byte.is_ascii_digit());
        if is_number && condition.bytes().any(|byte| byte != b'0') {
            Flow::Leaves
        } else {
            Flow::Continues
        }
    }
}

impl Context<'_> {
    /// Warns if the body of `function`, which should give a result, can end without one.
    pub fn warn_unless_returns(&mut self, function: Name, body: Flow) {
        if body == Flow::Continues {
            let message = format!(
                "{} can reach its end without returning a value",
                self.quote(function.span)
            );
            let warning = Diagnostic::warning(Phase::Type, function.span, message)
                .label("some path through this function lacks a `return`")
                .help("the program is valid, but it stops with a run-time error if that result is needed");
            self.warn(warning);
        }
    }
}
