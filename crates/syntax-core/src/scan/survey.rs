//! Scans a text that has errors: reports what is not a token, and reads it as what was meant.

use super::comment::Comments;
use super::rename::Renames;
use super::{Scanner, pasted, quote};
use crate::diagnostic::{Diagnostic, Diagnostics, Phase};
use crate::fault::{BadText, Fault};
use crate::fix::{Edit, Fix};
use crate::grammar::Grammar;
use crate::source::Source;
use crate::span::Span;
use crate::synonyms::{self, kinds_of};
use crate::token::{Class, Token, TokenKind};
use crate::warning::Warning;
use crate::wording::quoted;

pub(crate) struct Scanned<K> {
    pub(crate) tokens: Vec<Token<K>>,
    /// The text that is no token, in order. Comments are left out: they cannot upset the parser.
    pub(crate) flaws: Vec<Flaw>,
    pub(crate) diagnostics: Vec<Diagnostic>,
}

pub(crate) struct Flaw {
    pub(crate) span: Span,
    /// The index of its diagnostic, if it stands for an operator, a keyword or nothing. Then the
    /// parser has the last word on its fix.
    pub(crate) on_trial: Option<usize>,
    /// Whether it is plainly a name, a number or a string, so that the parser is hardly misled.
    pub(crate) is_understood: bool,
}

impl Flaw {
    fn new(span: Span, is_understood: bool) -> Flaw {
        Flaw { span, on_trial: None, is_understood }
    }
}

/// A mistake that covers more or less text than the lexer took, such as a foreign comment.
pub(super) struct Misreading<K> {
    /// Its whole text. Scanning goes on after it.
    pub(super) span: Span,
    pub(super) error: Diagnostic,
    pub(super) meant: Option<K>,
}

/// Scans the whole text. If the program is known to fail at `failure`, even tokens are doubted:
/// two slashes may be a comment, and a long string may have lost its quote.
pub(crate) fn scan<G: Grammar>(source: &Source, failure: Option<Span>) -> Scanned<G::Token> {
    let mut survey = Survey::<G> {
        source,
        scanner: Scanner::new(source.text()),
        scanned: Scanned { tokens: Vec::new(), flaws: Vec::new(), diagnostics: Vec::new() },
        comments: Comments::of::<G::Token>(source),
        renames: Renames::default(),
        failure,
        read_up_to: 0,
        second_looks: 4 * source.text().len() + (1 << 16),
    };
    while let Some(next) = survey.scanner.next() {
        if survey.scanned.diagnostics.len() >= Diagnostics::MAX_KEPT
            && let Err(span) = next
        {
            survey.scanned.flaws.push(Flaw::new(span.to(source.span()), false));
            break;
        }
        survey.take(next);
    }
    survey.renames.finish(source, &mut survey.scanned);
    survey.scanned
}

struct Survey<'a, G: Grammar> {
    source: &'a Source,
    scanner: Scanner<'a, G::Token>,
    scanned: Scanned<G::Token>,
    comments: Comments<'a>,
    renames: Renames<'a, G::Token>,
    failure: Option<Span>,
    read_up_to: u32,
    /// How many more bytes may be scanned a second time, which keeps scanning linear.
    second_looks: usize,
}

impl<G: Grammar> Survey<'_, G> {
    fn take(&mut self, next: Result<Token<G::Token>, Span>) {
        let span = next.map_or_else(|span| span, |token| token.span);
        let gap = Span::new(self.read_up_to, span.start);
        self.read_up_to = span.end;
        let is_doubted = (next.is_err() || self.failure.is_some()) && self.second_looks > 0;
        if is_doubted && let Some(found) = self.misreading(gap, next.ok(), span) {
            return self.reread(found, next.is_err());
        }
        match next {
            Ok(token) => {
                self.scanned.diagnostics.extend(guess_warning(self.source, token));
                self.scanned.tokens.push(token);
            }
            Err(span) => self.reject(span),
        }
    }

    fn misreading(
        &mut self,
        gap: Span,
        token: Option<Token<G::Token>>,
        span: Span,
    ) -> Option<Misreading<G::Token>> {
        let previous = self.scanned.tokens.last().map(|token| token.kind);
        if let Some(nested) = self.failure.and_then(|_| self.comments.nested(gap)) {
            return Some(nested);
        }
        if let Some(foreign) = self.comments.foreign::<G>(span, token.is_some(), previous) {
            return Some(foreign);
        }
        match token {
            None => quote::misquoted::<G>(self.source, span),
            Some(token) if token.kind.class() == Class::String => {
                quote::runaway::<G>(self.source, span)
            }
            Some(_) => None,
        }
    }

    fn reread(&mut self, found: Misreading<G::Token>, is_lexical: bool) {
        let Misreading { span, mut error, meant } = found;
        let again = self.read_up_to.saturating_sub(span.end) as usize;
        self.second_looks = self.second_looks.saturating_sub(again);
        self.resume_at(span.end);
        // The first error stays on the line where the grammar puts it, and points to its cause.
        let is_first = !self.scanned.diagnostics.last().is_some_and(Diagnostic::is_error);
        if let Some(failure) = self.failure.filter(|_| is_first && !is_lexical)
            && self.source.line(failure.start) > self.source.line(error.span.start)
        {
            let (cause, label) = (error.span, error.label.clone());
            error = Diagnostic { span: failure, ..error.related(cause, label) };
            error.label = "so this is misread".to_owned();
        }
        let is_sure = error.fix.as_ref().is_some_and(|fix| fix.is_mechanical);
        self.scanned.diagnostics.push(Diagnostic { lexical: is_lexical, ..error });
        self.scanned.tokens.extend(meant.map(|kind| self.scanner.token(kind, span)));
        if meant.is_some() || !is_sure {
            self.scanned.flaws.push(Flaw::new(span, is_sure));
        }
    }

    fn resume_at(&mut self, offset: u32) {
        self.scanner.resume_at(offset);
        self.read_up_to = offset;
    }

    /// Reports text that the lexer rejected.
    fn reject(&mut self, span: Span) {
        let (source, scanned) = (self.source, &mut self.scanned);
        if let Some(meant) = self.renames.repeat(source.slice(span), span) {
            scanned.tokens.push(self.scanner.token(meant, span));
            scanned.flaws.push(Flaw::new(span, true));
            return;
        }
        let previous = scanned.tokens.last().map(|token| token.kind);
        let (span, fault) = explain::<G>(source, span, previous);
        let meant = fault.meant;
        let is_name = meant.is_some_and(|kind| kind.class() == Class::Name);
        let is_word = meant.is_none_or(|it| matches!(it.class(), Class::Symbol | Class::Keyword));
        let is_understood = !is_word && fault.spelling.is_some();
        let is_on_trial =
            is_word && fault.culprit.is_none() && fault.spelling.as_deref() != Some("");
        let error = lexical_error::<G>(source, &fault, span);
        let is_one_slip = scanned.flaws.last().is_some_and(|it| is_one_slip(source, it.span, span));
        match scanned.diagnostics.last_mut() {
            Some(earlier) if is_one_slip && !is_name => join_fixes(earlier, error.fix),
            _ => {
                if is_name {
                    self.renames.note(source.slice(span), span, fault, scanned.diagnostics.len());
                }
                scanned.diagnostics.push(error);
            }
        }
        let on_trial = is_on_trial.then(|| scanned.diagnostics.len() - 1);
        scanned.flaws.push(Flaw { span, on_trial, is_understood });
        scanned.tokens.extend(meant.map(|kind| self.scanner.token(kind, span)));
        self.resume_at(span.end);
    }
}

/// What is wrong at `span`, and how far it reaches: the `:` of `:=` takes the `=` with it.
fn explain<G: Grammar>(
    source: &Source,
    span: Span,
    previous: Option<G::Token>,
) -> (Span, Fault<G::Token>) {
    let (text, onward) = (source.slice(span), &source.text()[span.start as usize..]);
    let bad = BadText { text, previous, following: &onward[text.len()..] };
    let fault = pasted::fault(text).or_else(|| G::fault(&bad));
    let synonyms = synonyms::of::<G::Token>(onward).filter(|found| found.kinds.len() == 1);
    let synonym = synonyms.filter(|found| found.length >= text.len()).max_by_key(|it| it.length);
    match (fault, synonym) {
        (Some(fault), Some(synonym)) if synonym.length == text.len() => {
            let agrees = fault.meant == Some(synonym.kinds[0]) && fault.spelling.is_none();
            (span, if agrees { fault.write(synonym.spelling) } else { fault })
        }
        (_, Some(synonym)) => {
            let (written, spelling) = (&onward[..synonym.length], synonym.spelling);
            let own =
                G::fault(&BadText::alone(written)).filter(|it| it.meant == Some(synonym.kinds[0]));
            let fault = own.unwrap_or_else(|| {
                Fault::invalid("operator", written, format!("write `{spelling}`"))
            });
            (Span::of(span.start, written), fault.meant(synonym.kinds[0]).write(spelling))
        }
        (fault, None) => (span, fault.unwrap_or_else(|| unexplained(text))),
    }
}

fn unexplained<K: TokenKind>(text: &str) -> Fault<K> {
    let mut characters = text.chars();
    Fault::new(match (characters.next(), characters.next()) {
        (Some(only), None) if !only.is_ascii_graphic() => {
            format!("invalid character {} (U+{:04X})", quoted(text), u32::from(only))
        }
        (_, None) => format!("invalid character {}", quoted(text)),
        _ => format!("invalid token {}", quoted(text)),
    })
}

/// Bad characters side by side, the same text again on a line, or a pair of square brackets that
/// the language lacks: each gets one message.
fn is_one_slip(source: &Source, earlier: Span, later: Span) -> bool {
    let texts = (source.slice(earlier), source.slice(later));
    let is_related = texts.0 == texts.1 || matches!(texts, ("[", "]") | ("]", "["));
    earlier.end == later.start
        || is_related && source.line(earlier.start) == source.line(later.start)
}

/// Lets the fix of `error` make the same change in a further place.
fn join_fixes(error: &mut Diagnostic, further: Option<Fix>) {
    if let (Some(fix), Some(further)) = (&mut error.fix, further) {
        let is_after =
            fix.edits.last().is_some_and(|it| it.span.end <= further.edits[0].span.start);
        if is_after && fix.title == further.title {
            fix.edits.extend(further.edits);
        }
    }
}

pub(super) fn lexical_error<G: Grammar>(
    source: &Source,
    fault: &Fault<G::Token>,
    span: Span,
) -> Diagnostic {
    // In a word, a pasted character is pointed at by itself.
    let culprit = fault.culprit.and_then(|it| source.slice(span).match_indices(it).next());
    let place = culprit.map_or(span, |(offset, text)| Span::of(span.start + offset as u32, text));
    let error = Diagnostic::error(Phase::Syntax, place, &fault.message).label("invalid here");
    let fix = respelling::<G>(source, fault, span);
    Diagnostic { lexical: true, help: fault.help.clone(), fix, ..error }
}

/// The fix that writes the text at `span` as `fault` says.
fn respelling<G: Grammar>(source: &Source, fault: &Fault<G::Token>, span: Span) -> Option<Fix> {
    let (old, mut new) = (source.slice(span), fault.spelling.clone()?);
    let is_string = fault.meant.is_some_and(|kind| kind.class() == Class::String);
    if let Some(character) = fault.culprit.filter(|_| !is_string) {
        return Some(Fix::mechanical(pasted::title(character), [Edit::new(span, new)]));
    }
    // A string may be at fault twice over, as one with blanks between single quotes is.
    if is_string && kinds_of::<G::Token>(&new).is_none() {
        new = G::fault(&BadText::alone(&new))?.spelling?;
    }
    if is_string && kinds_of::<G::Token>(&new)?.len() != 1 {
        return None;
    }
    let title = match new.as_str() {
        "" => format!("delete {}", quoted(old)),
        _ if is_string && quote::inside(old) != quote::inside(&new) => {
            format!("change the string {} to {}", quoted(old), quoted(&new))
        }
        _ => format!("write {} for {}", quoted(&new), quoted(old)),
    };
    let fix = Fix::mechanical(title, [Edit::replace(source, span, &new)]);
    Some(Fix { is_mechanical: !fault.is_guess, ..fix })
}

fn guess_warning<K: TokenKind>(source: &Source, token: Token<K>) -> Option<Diagnostic> {
    let is_guessed = source.encoding_guessed() && token.kind.class() == Class::String;
    (is_guessed && !source.slice(token.span).is_ascii()).then(|| {
        let message = "this string is not valid UTF-8, so it was read as Windows-1252";
        let warning = Warning::GUESSED_ENCODING.at(token.span, message);
        warning.label("check these characters").help("save the file as UTF-8")
    })
}
