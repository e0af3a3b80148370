//! Hands each request of the page to the module that answers it.

use anyhow::{Context, Result};
use driver::Language;
use serde_json::{Value, json};

use crate::request::{Program, Request};
use crate::running::Run;
use crate::stepping::Trace;
use crate::text::Text;
use crate::{Playground, catalogue, comparing, editing, limits, link, practice, rules, views};

/// What the page talks to. Its requests and replies are no promise: page and server are one file.
pub struct Server {
    playground: Playground,
    /// The program that was last asked about. Most requests are about the same one again.
    last: Option<(Program, Text)>,
    run: Option<Run>,
    trace: Option<(Program, String, Trace)>,
}

impl Server {
    /// The server of `playground`.
    pub fn new(playground: Playground) -> Server {
        Server { playground, last: None, run: None, trace: None }
    }

    /// Answers with `{"value": ...}`, or with `{"refusal": "why not"}`.
    pub fn answer(&mut self, request: &str) -> String {
        let request = serde_json::from_str(request).context("the request cannot be read");
        match request.and_then(|request| self.dispatch(request)) {
            Ok(value) => format!(r#"{{"value":{value}}}"#),
            Err(error) => json!({"refusal": format!("{error:#}")}).to_string(),
        }
    }

    fn dispatch(&mut self, request: Request) -> Result<Value> {
        let languages = &self.playground.languages;
        Ok(match request {
            Request::Catalogue => catalogue::describe(&self.playground)?,
            Request::Link { fragment } => json!(link::read(&fragment, languages)),
            Request::Examples { lang } => {
                catalogue::examples(&self.playground, self.named(&lang)?)?
            }
            Request::Rule { lang, name } => rules::explain(self.named(&lang)?, &name)?,
            Request::Open { name, bytes } => editing::open(languages, &name, bytes)?,

            Request::Check { program } => editing::check(self.text(program)?),
            Request::Hover { program, at } => editing::hover(self.text(program)?, at),
            Request::Complete { program, at } => editing::complete(self.text(program)?, at),
            Request::FixAll { program } => editing::fix_all(self.text(program)?),

            Request::Derivation { program, step, from } => {
                views::derivation::part(self.text(program)?, step, from)?
            }
            Request::Scopes { program, environment } => {
                views::derivation::scopes(self.text(program)?, environment)?
            }
            Request::Tree { program } => views::tree::nodes(self.text(program)?)?,
            Request::Symbols { program } => views::listings::symbols(self.text(program)?)?,
            Request::Tokens { program } => views::listings::tokens(self.text(program)?),
            Request::Listing { program, kind } => {
                views::listings::listing(self.text(program)?, &kind)?
            }
            Request::Checker { program, step } => views::checker::at(self.text(program)?, step)?,

            Request::Run { program, stdin } => {
                self.run = None;
                self.run = Some(Run::start(self.fresh_text(&program)?, stdin)?);
                Value::Null
            }
            Request::Resume => self.resume()?,
            Request::Seek { program, stdin, step } => self.trace(program, stdin)?.seek(step),

            Request::Questions => comparing::questions(languages)?,
            Request::Answer { program, stdin } => comparing::answer(self.text(program)?, &stdin),
            Request::Lattices => json!(typelab_teach::compare::lattices_html(languages)),
            Request::Exercise { exercise, answers } => {
                practice::mark(languages, self.named(&exercise.lang)?, &exercise, &answers)?
            }
        })
    }

    fn named(&self, name: &str) -> Result<&'static Language> {
        Language::named(&self.playground.languages, name)
            .with_context(|| format!("this page has no language `{name}`"))
    }

    fn fresh_text(&self, program: &Program) -> Result<Text> {
        limits::check_size("the program", program.code.len())?;
        Ok(Text::new(self.named(&program.lang)?, &program.code))
    }

    fn text(&mut self, program: Program) -> Result<&Text> {
        let text = match self.last.take() {
            Some((known, text)) if known == program => text,
            _ => self.fresh_text(&program)?,
        };
        Ok(&self.last.insert((program, text)).1)
    }

    fn resume(&mut self) -> Result<Value> {
        let slice = self.run.as_mut().context("nothing is running")?.resume();
        if slice.ending.is_some() {
            self.run = None;
        }
        Ok(json!(slice))
    }

    fn trace(&mut self, program: Program, stdin: String) -> Result<&mut Trace> {
        let trace = match self.trace.take() {
            Some((known, input, trace)) if known == program && input == stdin => trace,
            _ => Trace::start(self.fresh_text(&program)?, stdin.clone())?,
        };
        Ok(&mut self.trace.insert((program, stdin, trace)).2)
    }
}
