//! What each language has on one concept: its figures, and the rules that they enforce.

use driver::Language;
use typing_core::{Concept, Figure, FigureError, Rule};

use super::document::Block;

pub(super) fn title(concept: Concept) -> String {
    format!("The rules on `{}`", concept.name())
}

/// What the concept covers, and how to read its figures.
pub(super) fn introduction(concept: Concept) -> String {
    let legend = "Each side condition bears the name of the rule that it enforces. One that is \
        marked `†` concerns only the shape of the text.";
    format!("{} {legend}", concept.about())
}

pub(super) fn rules_on(
    concept: Concept,
    language: &Language,
) -> impl Iterator<Item = &'static Rule> {
    language.system().rules.iter().copied().filter(move |rule| rule.concept == concept)
}

/// The figures that one of those rules is part of.
pub(super) fn figures_on(
    concept: Concept,
    language: &Language,
) -> Result<Vec<Figure>, FigureError> {
    let mut figures = language.system().figures()?;
    figures.retain(|figure| figure.rules().any(|rule| rule.concept == concept));
    Ok(figures)
}

pub(super) fn blocks<'a>(
    concept: Concept,
    languages: &[&'static Language],
) -> Result<Vec<Block<'a>>, FigureError> {
    let columns = languages.iter().map(|language| column(concept, language));
    Ok(vec![
        Block::Heading(2, title(concept)),
        Block::Paragraph(introduction(concept)),
        Block::Columns(columns.collect::<Result<_, _>>()?),
    ])
}

fn column<'a>(concept: Concept, language: &Language) -> Result<Vec<Block<'a>>, FigureError> {
    let figures = figures_on(concept, language)?;
    let has_figures = !figures.is_empty();
    let mut blocks = vec![Block::Heading(3, language.title().to_owned())];
    blocks.extend(figures.into_iter().map(Box::new).map(Block::Figure));
    for rule in rules_on(concept, language) {
        // A language without figures may give each rule an inference of its own.
        if !has_figures && !rule.conclusion.is_empty() {
            blocks.push(Block::Inference(rule));
        }
        blocks.push(Block::Paragraph(format!("`{}`: {}", rule.name, rule.statement)));
    }
    if blocks.len() == 1 {
        blocks.push(Block::Paragraph("It has no such rule.".to_owned()));
    }
    Ok(blocks)
}
