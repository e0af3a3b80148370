//! An open document: its text, its language, and the analysis of its latest version.

use driver::{Language, Session, Verdict};
use lsp_types::{TextDocumentContentChangeEvent, TextDocumentItem};
use syntax_core::{Source, either};

use crate::program::Program;
use crate::text::{Buffer, Encoding, Text};

pub(crate) struct Document {
    /// The path in its URI.
    name: String,
    buffer: Buffer,
    encoding: Encoding,
    pub(crate) version: i32,
    /// The language that `--lang` or the client has named.
    named: Option<&'static Language>,
    /// The language in which the text last parsed.
    settled: Option<&'static Language>,
    /// Made on first use, so that a burst of edits costs one analysis.
    program: Option<Result<Program, Unread>>,
    pub(crate) is_published: bool,
}

/// Why a document is not analysed.
pub(crate) enum Unread {
    /// It is blank, and nothing else tells its language.
    Blank,
    Refused(String),
}

impl Document {
    pub(crate) fn new(item: TextDocumentItem, session: &Session, encoding: Encoding) -> Document {
        Document {
            name: item.uri.path().to_string(),
            buffer: Buffer::new(item.text),
            encoding,
            version: item.version,
            named: session
                .chosen()
                .or_else(|| Language::named(session.languages(), &item.language_id)),
            settled: None,
            program: None,
            is_published: false,
        }
    }

    pub(crate) fn edit(&mut self, version: i32, changes: Vec<TextDocumentContentChangeEvent>) {
        (self.version, self.program, self.is_published) = (version, None, false);
        changes.into_iter().for_each(|change| self.buffer.apply(change, self.encoding));
    }

    pub(crate) fn program(&mut self, session: &Session) -> &Result<Program, Unread> {
        let program = self.program.take().unwrap_or_else(|| self.analyse(session));
        self.program.insert(program)
    }

    fn analyse(&mut self, session: &Session) -> Result<Program, Unread> {
        if self.buffer.text().len() > Source::MAX_BYTES {
            let limit = Source::MAX_BYTES >> 20;
            return Err(Unread::Refused(format!("the file passes the size limit of {limit} MiB")));
        }
        let text = Text::new(&self.name, self.buffer.text(), self.encoding);
        let language = match self.named {
            Some(language) => language,
            None => self.detect(&text.source, session)?,
        };
        let program = Program::new(language, text, session.options());
        if program.verdict != Verdict::Syntax {
            self.settled = Some(language);
        }
        Ok(program)
    }

    /// A slip can make a text look like another language. So once it has parsed in one, it
    /// changes only to a language in which it parses too.
    fn detect(&self, source: &Source, session: &Session) -> Result<&'static Language, Unread> {
        let parses = |language: &'static Language| {
            language.analyze(source, session.options()).verdict() != Verdict::Syntax
        };
        match (session.language_of(source).ok(), self.settled) {
            (Some(found), Some(settled)) if found != settled && !parses(found) => Ok(settled),
            (Some(language), _) | (None, Some(language)) => Ok(language),
            (None, None) if source.text().trim().is_empty() => Err(Unread::Blank),
            (None, None) => {
                let names = either(session.languages().iter().map(|it| it.name().to_owned()));
                Err(Unread::Refused(format!(
                    "cannot tell which language this is; \
                     set the file's type or extension to {names}"
                )))
            }
        }
    }
}
