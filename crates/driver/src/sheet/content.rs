//! What the sheets say.

use syntax_core::{Phase, Source};
use typing_core::{Figure, FigureError, Rule, TypeSystem};

use super::{Block, Sheet, Term, Topic};
use crate::analysis::Options;
use crate::language::Language;
use crate::render::{self, Style};

/// Each piece of notation: a mark by which figures show that they use it, how it looks, and its
/// meaning.
const NOTATION: &[(&str, &str, &str)] = &[
    (" : ", "Γ ⊢ e : T", "In the environment Γ, the expression e has the type T."),
    (" ok", "Γ ⊢ s ok", "The statement or definition s is well typed, and leaves Γ as it is."),
    ("⊣", "Γ ⊢ d ⊣ Γ′", "The declaration d is well typed, and after it the environment is Γ′."),
    ("⇒", "Γ ⊢ d ⇒ x : T", "The declaration d gives the name x the type T."),
    (
        "▹",
        "Γ, ▹, x : T",
        "Γ with a new scope, and x in it. A later entry hides an earlier one. ∅ has no entries.",
    ),
    ("Γ(", "Γ(x) = T", "The last entry for x has the type T."),
    ("return :", "Γ(return) = R", "The enclosing function has the result type R."),
    ("scope(", "scope(Γ)", "The entries after the last ▹."),
    ("global(", "global(Γ)", "The entries of the outermost scope."),
    ("≤", "S ≤ T", "A value of type S may stand where T is asked for."),
    ("⊔", "S ⊔ T", "The least type that both fit. The premise fails if there is none."),
    ("ᵢ", "eᵢ, eⱼ", "A premise with i or j stands once for each item of its list."),
    ("⊢ n :", "n", "A number without a point."),
    ("⊢ r :", "r", "A number with a point."),
    ("⊢ q :", "q", "Any number."),
    ("†", "†", "A condition on the mere shape of the text."),
];

impl Sheet {
    /// The whole type system of `language`, to hand out: its types, figures and rules.
    pub(crate) fn of(language: &Language) -> Result<Sheet, FigureError> {
        let figures = language.system().figures()?;
        let mut sheet = Sheet {
            blocks: vec![Block::Title(format!("The type system of {}", language.title()))],
        };
        sheet.section("Types", Block::Prose(types(language.system())));
        if !figures.is_empty() {
            sheet.section("Notation", Block::Terms(notation(&figures)));
            let (expressions, others): (Vec<_>, _) =
                figures.into_iter().partition(Figure::gives_a_type);
            sheet.blocks.push(Block::Prose(
                "A program is valid exactly when the figures derive it. Each side condition bears the \
                 name of the rule that it enforces."
                    .to_owned(),
            ));
            sheet.section("Programs, declarations and statements", Block::Figures(others));
            sheet.section("Expressions", Block::Figures(expressions));
        }
        sheet.append(Sheet::index(language));
        sheet
            .blocks
            .push(Block::Prose("A rule marked * can fail, and then names the error.".to_owned()));
        Ok(sheet)
    }

    /// The rules, warnings and run-time errors of `language`, each in a sentence.
    pub(crate) fn index(language: &Language) -> Sheet {
        let (mut sheet, topics, title) = (Sheet::default(), Topic::all(language), language.title());
        let mut list = |what: &str, is_listed: &dyn Fn(&Topic) -> bool| {
            let terms: Vec<Term> = topics.iter().copied().filter(is_listed).map(term).collect();
            if !terms.is_empty() {
                sheet.section(&format!("The {what} of {title}"), Block::Terms(terms));
            }
        };
        list(
            "scope rules",
            &|topic| matches!(topic, Topic::Rule(rule) if rule.phase == Phase::Scope),
        );
        list(
            "type rules",
            &|topic| matches!(topic, Topic::Rule(rule) if rule.phase != Phase::Scope),
        );
        list("warnings", &|topic| matches!(topic, Topic::Warning(_)));
        list("run-time errors", &|topic| matches!(topic, Topic::RunTime(_)));
        sheet
    }

    /// The page on one `topic`: what it says, its figures, the reason for it, and examples.
    pub(crate) fn explaining(
        language: &'static Language,
        topic: Topic,
    ) -> Result<Sheet, FigureError> {
        let (name, statement, reason) = topic.texts();
        let sort = match topic {
            Topic::Rule(rule) => format!("{} rule", rule.phase.name()),
            Topic::Warning(_) => "warning".to_owned(),
            Topic::RunTime(_) => "run-time error".to_owned(),
        };
        let title = Block::Title(format!("{name}: a {sort} of {}", language.title()));
        let mut sheet = Sheet { blocks: vec![title, Block::Prose(statement.to_owned())] };
        if let Topic::Rule(rule) = topic {
            sheet.figures(language.system(), rule)?;
        }
        let why =
            if let Topic::RunTime(_) = topic { "Why the checker cannot prevent it" } else { "Why" };
        sheet.section(why, Block::Prose(reason.to_owned()));
        match topic {
            Topic::Rule(rule) => sheet.examples(language, rule),
            Topic::Warning(warning) => {
                if let Some(text) = warning.example {
                    let source = Source::new(format!("example.{}", language.name()), text);
                    sheet.checked_program("A program that gets it", language, source);
                }
            }
            Topic::RunTime(error) => {
                if let Some((source, input)) = error.example(language) {
                    sheet.section(
                        "A valid program that stops with it",
                        Block::Program(source, Vec::new()),
                    );
                    sheet.blocks.extend(
                        input.map(|input| Block::Prose(format!("Its input is `{input}`."))),
                    );
                }
            }
        }
        Ok(sheet)
    }

    /// The rules that each of `languages` has on the concept of `rule`.
    pub(crate) fn counterparts(rule: &Rule, languages: &[&Language]) -> Sheet {
        let mut sheet = Sheet::default();
        if !languages.is_empty() {
            sheet.blocks.push(Block::Heading(format!(
                "The same concept ({}) in the other languages",
                rule.concept.name()
            )));
        }
        for language in languages {
            let rules =
                language.system().rules.iter().filter(|other| other.concept == rule.concept);
            let terms: Vec<Term> = rules.map(|rule| term(Topic::Rule(rule))).collect();
            if terms.is_empty() {
                sheet.blocks.push(Block::Prose(format!("{} has no such rule.", language.title())));
            } else {
                sheet.section(language.title(), Block::Terms(terms));
            }
        }
        sheet
    }

    fn section(&mut self, heading: &str, block: Block) {
        self.blocks.extend([Block::Heading(heading.to_owned()), block]);
    }

    fn figures(&mut self, system: &TypeSystem, rule: &Rule) -> Result<(), FigureError> {
        let figures: Vec<Figure> =
            system.figures()?.into_iter().filter(|figure| figure.mentions(rule)).collect();
        match figures.len() {
            0 if rule.conclusion.is_empty() => {}
            0 => self
                .blocks
                .push(Block::Output(textwrap::indent(&render::inference_rule(rule), "    "))),
            1 => self.section("The figure that it is part of", Block::Figures(figures)),
            _ => self.section("The figures that it is part of", Block::Figures(figures)),
        }
        Ok(())
    }

    fn examples(&mut self, language: &'static Language, rule: &Rule) {
        let broken = language.breaking_example(rule);
        let before = broken.as_ref().map(|broken| broken.text().to_owned());
        if let Some(broken) = broken {
            self.checked_program("A program that breaks it", language, broken);
        }
        let Some(valid) = language.valid_example(rule) else { return };
        let is_new =
            |line| before.as_ref().is_some_and(|before| before.lines().all(|old| old != line));
        let changed = valid.text().lines().map(is_new).collect();
        let title = match before {
            Some(_) => "Repaired (+ marks what changed)",
            None if rule.can_fail() => "A program that keeps it",
            None => "It cannot fail. Here it is at work",
        };
        self.section(title, Block::Program(valid, changed));
    }

    fn checked_program(&mut self, heading: &str, language: &'static Language, source: Source) {
        let output = render::short(
            &source,
            language.analyze(&source, Options::default()).diagnostics(),
            Style::Plain,
        );
        self.section(heading, Block::Program(source, Vec::new()));
        self.blocks.push(Block::Output(output));
    }
}

fn term(topic: Topic) -> Term {
    let ((name, statement, _), is_starred) =
        (topic.texts(), matches!(topic, Topic::Rule(rule) if rule.can_fail()));
    Term { name: name.to_owned(), is_starred, meaning: statement.to_owned() }
}

/// The notation that `figures` use.
fn notation(figures: &[Figure]) -> Vec<Term> {
    let lines = || {
        figures
            .iter()
            .flat_map(|figure| figure.premises.iter().map(|it| it.text).chain([figure.conclusion]))
    };
    let entry = |name: String, meaning: String| Term { name, is_starred: false, meaning };
    let used = NOTATION.iter().filter(|(mark, ..)| lines().any(|line| line.contains(mark)));
    let mut terms: Vec<Term> =
        used.map(|&(_, name, meaning)| entry(name.to_owned(), meaning.to_owned())).collect();
    if lines().any(|line| line.contains("⊢ sᵢ ⊣")) {
        let meaning = "Of a statement that declares nothing, this says that Γ ⊢ s ok.";
        terms.insert(3.min(terms.len()), entry("Γ ⊢ s ⊣ Γ".to_owned(), meaning.to_owned()));
    }
    let words = figures.iter().filter_map(Figure::judges_as).filter(|&word| word != "ok");
    for word in indexmap::IndexSet::<&str>::from_iter(words) {
        let meaning = "Like ok, for a part that is no statement and has figures of its own.";
        terms.insert(2.min(terms.len()), entry(format!("Γ ⊢ … {word}"), meaning.to_owned()));
    }
    terms
}

fn types(system: &TypeSystem) -> String {
    let lattice = system.lattice;
    let quoted = |ty| format!("`{}`", lattice.name(ty));
    let constructed =
        system.constructors().iter().filter(|constructor| !constructor.spelling().is_empty());
    let names: Vec<String> = lattice
        .types()
        .map(quoted)
        .chain(constructed.map(|it| format!("`{}`", it.spelling())))
        .collect();
    let edges: Vec<String> = lattice
        .edges()
        .into_iter()
        .map(|(a, b)| format!("{} ≤ {}", quoted(a), quoted(b)))
        .collect();
    let mut text = format!("The types are {}. Each fits itself", names.join(", "));
    text += &if edges.is_empty() {
        " and no other.".to_owned()
    } else {
        format!(", and {}.", edges.join(" and "))
    };
    if lattice.converts() {
        text += " A value is converted where it is used at a wider type.";
    }
    for ty in lattice.types().filter(|&ty| !lattice.has_values(ty)) {
        text += &format!(" But {} has no values, so it fits nothing, not even itself.", quoted(ty));
    }
    text
}
