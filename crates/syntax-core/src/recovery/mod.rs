//! Finds the syntax errors in a text, and mends its tokens so that they parse.
//!
//! Grammars hold no error productions. At an error, [`ideas`] and [`layout`] propose repairs, and
//! [`search`] tries them on the parser's own tables. The one that it chooses also gives the error
//! its [`advice`] and its fix ([`edits`]). The error itself always lies at the first token that
//! cannot continue a program.

mod advice;
mod edits;
mod ideas;
mod layout;
mod ledger;
mod mender;
mod outlook;
mod remedy;
mod repair;
mod scene;
mod search;
mod simulate;
mod slip;
mod trust;

pub use outlook::{Reading, outlook};
pub use remedy::Remedy;
pub use slip::Slip;

use self::mender::Mender;
use self::simulate::Simulator;
use crate::diagnostic::{Diagnostic, Diagnostics, Phase};
use crate::fix::Fix;
use crate::grammar::Grammar;
use crate::parse::MAX_STACK;
use crate::scan::{Scanner, scan};
use crate::source::Source;
use crate::span::Span;
use crate::token::Token;

/// Reports the lexical and syntax errors of `source`. Returns tokens that parse, if it finds any.
pub(crate) fn mend<G: Grammar>(
    source: &Source,
    strict: bool,
    diagnostics: &mut Diagnostics,
) -> Option<Vec<Token<G::Token>>> {
    let mut scanned = scan::<G>(source, first_failure::<G>(source));
    let mut unused = G::default();
    let mut mender = Mender::new(source, unused.machine(), &scanned.tokens, &scanned.flaws);
    mender.strict = strict;
    let is_mended = mender.run::<G>().is_some();
    for (index, further) in mender.amended {
        amend(&mut scanned.diagnostics[index], further);
    }
    let counted = Diagnostic::error(Phase::Syntax, source.span(), "");
    let counted = std::iter::repeat_n(counted, mender.ledger.uncounted);
    for found in mender.ledger.errors.into_iter().chain(scanned.diagnostics).chain(counted) {
        diagnostics.push(found);
    }
    if source.encoding_guessed() {
        diagnostics.all_mut().iter_mut().for_each(|found| blame_encoding(source, found));
    }
    diagnostics.recovery_steps += mender.simulator.steps();
    is_mended.then_some(mender.mended)
}

/// Completes the fix of a lexical `error` with the `further` one that the parser needs there.
fn amend(error: &mut Diagnostic, further: Option<Fix>) {
    let (own, Some(further)) = (error.fix.take(), further) else { return };
    if further.edits.iter().any(|edit| edit.span.contains(error.span)) {
        error.fix = Some(further);
    } else if let Some(own) = own {
        error.fix = Some(own.and(further));
    }
}

/// The characters of a file that is not UTF-8 are only a guess, and so is an error near them.
fn blame_encoding(source: &Source, error: &mut Diagnostic) {
    if error.is_error() && !source.slice(error.span).is_ascii() {
        const CAUSE: &str = "the file is not UTF-8 and was read as Windows-1252, which may be the cause: save it as UTF-8";
        error.help =
            Some(error.help.take().map_or(CAUSE.to_owned(), |help| format!("{help}; {CAUSE}")));
    }
}

/// The first text that cannot continue a program, when all before it is taken as it stands.
fn first_failure<G: Grammar>(source: &Source) -> Option<Span> {
    let mut unused = G::default();
    let mut simulator = Simulator::new(unused.machine(), 0);
    let mut end = 0;
    for next in Scanner::<G::Token>::new(source.text()) {
        match next {
            Ok(token) if simulator.height() <= MAX_STACK && simulator.commit(token.kind) => {
                end = token.span.end;
            }
            Ok(Token { span, .. }) | Err(span) => return Some(span),
        }
    }
    (!simulator.accepts(simulator.fork())).then_some(Span::at(end))
}
