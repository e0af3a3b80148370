//! Renaming. The renamed program is checked again, so the language's own rules decide.

use std::collections::{HashMap, HashSet};

use driver::Verdict;
use lsp_types::{Position, PrepareRenameResponse, RenameParams, TextEdit, WorkspaceEdit};
use syntax_core::{Class, Diagnostic, Phase, Source, Span, Word, quoted};

use crate::program::{Link, Program};
use crate::text::{Encoding, Text};

/// The name at `position`, or why it cannot be renamed.
pub(crate) fn prepare(
    program: &Program,
    position: Position,
) -> Result<Option<PrepareRenameResponse>, String> {
    let Some(word) = program.name_at(position) else { return Ok(None) };
    target(program, word)?;
    Ok(Some(PrepareRenameResponse::Range(program.text.range(word.span))))
}

/// The edits of a rename, or why it is refused.
pub(crate) fn rename(program: &Program, request: &RenameParams) -> Result<WorkspaceEdit, String> {
    let (place, new_name) = (&request.text_document_position, request.new_name.as_str());
    let word = program.name_at(place.position).ok_or("there is no name here to rename")?;
    let spans: Vec<Span> = program.occurrences(target(program, word)?.id).collect();
    let renaming = Renaming { program, word, new_name, spans: &spans };
    renaming.check().map_err(|reason| {
        let old_name = quoted(program.source().slice(word.span));
        format!("cannot rename {old_name} to {}: {reason}", quoted(new_name))
    })?;
    let edit = |&span| TextEdit::new(program.text.range(span), new_name.to_owned());
    let edits = spans.iter().map(edit).collect();
    Ok(WorkspaceEdit::new(HashMap::from([(place.text_document.uri.clone(), edits)])))
}

fn target(program: &Program, word: Word) -> Result<Link, String> {
    let source = program.source();
    let name = source.slice(word.span);
    let refusal = |reason: String| format!("cannot rename {}: {reason}", quoted(name));
    // Recovery may have passed over a use, which would then keep the old name.
    if program.verdict == Verdict::Syntax {
        let mut namesakes = program.words().iter().filter(|it| source.slice(it.span) == name);
        if let Some(lost) = namesakes.find(|it| program.link(it.span).is_none()) {
            let line = source.line(lost.span.start);
            return Err(refusal(format!("a syntax error hides what it means on line {line}")));
        }
    }
    program.link(word.span).ok_or_else(|| {
        let error = errors(program).find(|error| error.span == word.span);
        refusal(error.map_or("it is not a declared name".into(), |error| error.message.clone()))
    })
}

struct Renaming<'a> {
    program: &'a Program,
    word: Word,
    new_name: &'a str,
    /// The places to change, in order.
    spans: &'a [Span],
}

impl Renaming<'_> {
    fn check(&self) -> Result<(), String> {
        self.check_spelling()?;
        let renamed = self.apply()?;
        self.check_errors(&renamed)?;
        self.check_links(&renamed)
    }

    /// The new name is one token, of the same kind as the old.
    fn check_spelling(&self) -> Result<(), String> {
        let (language, spelling) = (self.program.language, Source::new("", self.new_name));
        let mut faults = Default::default();
        let words = language.words(&spelling, &mut faults);
        let whole = words.first().filter(|it| it.span.range().len() == self.new_name.len());
        match (whole, faults.all().first()) {
            (_, Some(fault)) => Err(with_help(fault)),
            (Some(word), _) if word.kind == self.word.kind => Ok(()),
            (Some(word), _) if word.class == Class::Keyword => Err("that is a keyword".into()),
            (Some(word), _) if word.class == Class::Name => {
                let [found, wanted] = [word.kind, self.word.kind].map(str::to_lowercase);
                Err(format!("that is the name of a {found}, not of a {wanted}"))
            }
            _ => Err(format!("that is not a valid name in {}", language.title())),
        }
    }

    fn apply(&self) -> Result<Program, String> {
        let source = self.program.source();
        let added = self.spans.len().saturating_mul(self.new_name.len());
        if added.saturating_add(source.text().len()) > Source::MAX_BYTES {
            return Err("the file would pass the size limit".into());
        }
        let (mut text, mut reached) = (String::new(), 0);
        for span in self.spans {
            text.extend([source.slice(Span::new(reached, span.start)), self.new_name]);
            reached = span.end;
        }
        text.push_str(&source.text()[reached as usize..]);
        let text = Text::new("", &text, Encoding::Utf8);
        Ok(Program::new(self.program.language, text, self.program.options))
    }

    /// Where the text at `offset` stands after the rename.
    fn moved(&self, offset: u32) -> u32 {
        let changed = self.spans.partition_point(|span| span.end <= offset);
        let (old, new) = (self.word.span.range().len(), self.new_name.len());
        (offset as usize - changed * old + changed * new) as u32
    }

    /// No name rule is newly broken. Type errors follow from the links, which are compared next.
    fn check_errors(&self, renamed: &Program) -> Result<(), String> {
        let key = |error: &Diagnostic, start| (error.rule, start);
        let known: HashSet<_> =
            errors(self.program).map(|it| key(it, self.moved(it.span.start))).collect();
        let mut new = errors(renamed).filter(|it| !known.contains(&key(it, it.span.start)));
        let Some(error) = new.find(|it| it.phase != Phase::Type) else { return Ok(()) };
        let line = renamed.source().line(error.span.start);
        let rule = error.rule.map_or("the syntax".to_owned(), |rule| format!("the rule `{rule}`"));
        Err(format!("line {line} would break {rule}: {}", error.message))
    }

    /// Every name means what it meant.
    fn check_links(&self, renamed: &Program) -> Result<(), String> {
        let declared_at = |program: &Program, link: Link| {
            program.facts.as_ref().map(|facts| facts.symbols()[link.id].name.span.start)
        };
        let source = renamed.source();
        for &link in self.program.links() {
            let span = Span::new(self.moved(link.span.start), self.moved(link.span.end));
            let meant = declared_at(self.program, link).map(|start| self.moved(start));
            let means = renamed.link(span).and_then(|link| declared_at(renamed, link));
            if means != meant {
                let [meant, means] = [meant, means].map(|start| match start {
                    Some(start) => format!("the one declared on line {}", source.line(start)),
                    None => "nothing".to_owned(),
                });
                let (name, line) = (quoted(source.slice(span)), source.line(span.start));
                return Err(format!("{name} on line {line} would mean {means}, not {meant}"));
            }
        }
        Ok(())
    }
}

fn errors(program: &Program) -> impl Iterator<Item = &Diagnostic> {
    program.diagnostics.all().iter().chain(program.unconfirmed.all()).filter(|it| it.is_error())
}

fn with_help(fault: &Diagnostic) -> String {
    let help = fault.help.iter().map(|help| format!("; {help}"));
    std::iter::once(fault.message.clone()).chain(help).collect()
}
