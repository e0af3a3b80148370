//! `explain`: one rule with its reason and examples, or the list of them all.

use std::io::{self, BufWriter, Write};

use syntax_core::{Phase, Source, Suggester, either, quoted};
use typing_core::Rule;

use super::Session;
use crate::analysis::Options;
use crate::language::Language;
use crate::render::{self, Style, wrap};
use crate::status::Status;

/// The arguments of `explain`.
#[derive(clap::Args)]
pub struct Args {
    /// The name of a scope or type rule, as a diagnostic gives it
    rule: Option<String>,
}

pub(crate) fn run(args: &Args, session: &Session) -> io::Result<Status> {
    let languages = session.chosen.map_or_else(|| session.languages.clone(), |chosen| vec![chosen]);
    let mut page =
        Page { out: BufWriter::new(io::stdout().lock()), style: session.output_style(), session };
    match &args.rule {
        None => page.list(&languages)?,
        Some(name) => {
            let wanted = name.to_lowercase().replace('_', "-");
            let has_rule =
                |&language: &&'static Language| Some((language, language.system().rule(&wanted)?));
            let found: Vec<(&Language, &Rule)> = languages.iter().filter_map(has_rule).collect();
            if found.is_empty() {
                return Ok(session.refuse(unknown_rule(name, &wanted, &languages, session)));
            }
            found.iter().try_for_each(|&(language, rule)| page.rule(language, rule))?;
            page.counterparts(&found)?;
        }
    }
    page.out.flush().map(|()| Status::Accepted)
}

fn unknown_rule(name: &str, wanted: &str, languages: &[&Language], session: &Session) -> String {
    if let Some(owner) =
        session.languages.iter().find(|other| other.system().rule(wanted).is_some())
    {
        let command = session.explain_command(owner);
        return format!(
            "{} is a rule of {}; `{command} {wanted}` shows its counterparts",
            quoted(name),
            owner.title()
        );
    }
    let rules = || languages.iter().flat_map(|language| language.system().rules);
    let closest = Suggester::default().closest(wanted, rules().map(|rule| (rule.name, rule)));
    let shares_word = |rule: &&&Rule| {
        let mut words = wanted.split('-').filter(|word| word.len() > 2);
        words.any(|word| rule.name.contains(word) || rule.concept.name() == word)
    };
    let mut similar = indexmap::IndexSet::<&str>::from_iter(closest.map(|rule| rule.name));
    similar.extend(rules().filter(shares_word).map(|rule| rule.name));
    let advice = match similar.len() {
        0 => String::new(),
        _ => format!("did you mean {}? ", either(similar.into_iter().take(5).map(quoted))),
    };
    format!(
        "there is no scope or type rule {}; {advice}`{} explain` lists them all (syntax, run-time \
         and target errors are not rules, and their messages say all there is)",
        quoted(name),
        session.program
    )
}

struct Page<'a, W> {
    out: W,
    style: Style,
    session: &'a Session,
}

impl<W: Write> Page<'_, W> {
    fn list(&mut self, languages: &[&Language]) -> io::Result<()> {
        for language in languages {
            for phase in [Phase::Scope, Phase::Type] {
                self.heading(&format!("The {} rules of {}", phase.name(), language.title()))?;
                for rule in language.system().rules.iter().filter(|rule| rule.phase == phase) {
                    let mark = if rule.can_fail() { "*" } else { " " };
                    let lead = format!("{mark} {:<29}", rule.name);
                    writeln!(self.out, "{}", wrap(rule.statement, &lead))?;
                }
                writeln!(self.out)?;
            }
        }
        writeln!(
            self.out,
            "A rule marked * can fail. `{} explain RULE` tells more.",
            self.session.program
        )
    }

    fn rule(&mut self, language: &'static Language, rule: &Rule) -> io::Result<()> {
        let (phase, title) = (rule.phase.name(), language.title());
        writeln!(self.out, "{}: a {phase} rule of {title}\n", self.style.strong(rule.name))?;
        writeln!(self.out, "{}\n", wrap(rule.statement, ""))?;
        writeln!(self.out, "{}", textwrap::indent(&render::inference_rule(rule), "    "))?;
        self.heading("Why")?;
        writeln!(self.out, "{}\n", wrap(rule.reason, ""))?;
        let broken = language.breaking_example(rule);
        if let Some(broken) = &broken {
            self.program("A program that breaks it", broken, None)?;
            let analysis = language.analyze(broken, Options::default());
            writeln!(self.out, "{}", render::short(broken, analysis.diagnostics(), self.style))?;
        }
        let title = if broken.is_some() {
            "Repaired (+ marks what changed)"
        } else {
            "It cannot fail. Here it is at work"
        };
        language
            .valid_example(rule)
            .map_or(Ok(()), |valid| self.program(title, &valid, broken.as_ref()))
    }

    fn program(&mut self, title: &str, source: &Source, before: Option<&Source>) -> io::Result<()> {
        self.heading(title)?;
        for (index, line) in source.text().lines().enumerate() {
            let is_new = before.is_some_and(|before| before.text().lines().all(|old| old != line));
            let mark = if is_new { self.style.good("+") } else { " ".to_owned() };
            writeln!(self.out, "{}", format!("{mark} {:>2} │ {line}", index + 1).trim_end())?;
        }
        writeln!(self.out)
    }

    /// The rules on the same concept in the languages that have no rule of this name.
    fn counterparts(&mut self, found: &[(&Language, &Rule)]) -> io::Result<()> {
        let concept = found[0].1.concept;
        let others = self
            .session
            .languages
            .iter()
            .filter(|&&other| found.iter().all(|&(shown, _)| shown != other));
        for (index, language) in others.enumerate() {
            if index == 0 {
                self.heading(&format!(
                    "The same concept ({}) in the other languages",
                    concept.name()
                ))?;
            }
            let mut rules =
                language.system().rules.iter().filter(|rule| rule.concept == concept).peekable();
            writeln!(
                self.out,
                "{}{}",
                language.title(),
                if rules.peek().is_none() { " has no such rule." } else { "" }
            )?;
            for rule in rules {
                writeln!(self.out, "{}", wrap(rule.statement, &format!("  {:<29}", rule.name)))?;
            }
        }
        Ok(())
    }

    fn heading(&mut self, title: &str) -> io::Result<()> {
        writeln!(self.out, "{}", self.style.strong(title))
    }
}
