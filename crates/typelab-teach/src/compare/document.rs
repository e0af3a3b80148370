//! What each view holds, as blocks that text, Markdown and HTML each write in their own way.

use driver::Language;
use syntax_core::Source;
use typing_core::{Figure, FigureError, Lattice, Rule, Type};

use super::answer::{Answer, Row};
use super::hasse::{BOTTOM, Hasse, TOP};
use super::{Subject, concept};
use crate::markup::sentence;

/// An output is shown up to this many lines.
const MOST_LINES: usize = 40;

/// A part of a document. In prose, backticks mark code and nothing else is special.
pub(super) enum Block<'a> {
    /// A heading of level 1, 2 or 3.
    Heading(usize, String),
    Paragraph(String),
    /// The table of questions and answers.
    Answers(&'a [Row<'a>]),
    /// One cell of that table.
    Verdict(&'a Answer<'a>),
    Program(&'a Source),
    /// Text that is shown as it is, and what to call it.
    Listing(&'static str, String),
    Diagnostics(&'a Answer<'a>),
    Diagram(Hasse),
    /// A table whose first row and first column are headings.
    Grid(Vec<Vec<&'static str>>),
    Figure(Box<Figure>),
    /// The inference of a rule that is part of no figure.
    Inference(&'static Rule),
    /// Parts that stand side by side where the format has room.
    Columns(Vec<Vec<Block<'a>>>),
    /// What a page hides while a class is guessing.
    Spoiler(Vec<Block<'a>>),
}

/// What `subject` shows at the least.
pub(super) fn blocks<'a>(
    subject: Subject<'a>,
    languages: &[&'static Language],
) -> Result<Vec<Block<'a>>, FigureError> {
    Ok(match subject {
        Subject::Table(rows) => vec![Block::Answers(rows)],
        Subject::Questions(rows) => rows.iter().flat_map(question).collect(),
        Subject::Lattices => lattices(languages),
        Subject::Concept(concept) => concept::blocks(concept, languages)?,
    })
}

/// A page that can stand alone, with a title first.
pub(super) fn page<'a>(
    subject: Subject<'a>,
    languages: &[&'static Language],
) -> Result<Vec<Block<'a>>, FigureError> {
    let mut page = vec![Block::Heading(1, "Type systems side by side".to_owned())];
    let least = blocks(subject, languages)?;
    match subject {
        Subject::Table(_) => {
            let about = "Each answer comes from checking and running a small program. A valid \
                program (✓) is shown with its output, a rejected one (✗) with the rule that it \
                breaks, and one that stops (!) with its run-time error.";
            page.push(Block::Paragraph(about.to_owned()));
            page.extend(least.into_iter().chain(lattices(languages)));
        }
        Subject::Questions(rows) => page.extend([Block::Answers(rows), Block::Spoiler(least)]),
        Subject::Lattices | Subject::Concept(_) => page.extend(least),
    }
    Ok(page)
}

fn question<'a>(row: &'a Row<'a>) -> Vec<Block<'a>> {
    let mut blocks = vec![Block::Heading(2, row.question.text.clone())];
    blocks.extend(row.question.note.clone().map(Block::Paragraph));
    blocks.extend(input(row));
    for answer in &row.answers {
        blocks.push(Block::Heading(3, answer.language.title().to_owned()));
        blocks.extend(verdict(answer));
        blocks.extend(program(answer));
        blocks.extend(results(answer));
    }
    blocks
}

pub(super) fn input<'a>(row: &Row) -> Option<Block<'a>> {
    listing("Input", &row.question.stdin)
}

pub(super) fn program<'a>(answer: &'a Answer<'a>) -> Option<Block<'a>> {
    answer.analysis.as_ref().map(|analysis| Block::Program(analysis.source()))
}

/// The answer in a few words, and any reason for it or remark on it.
pub(super) fn verdict<'a>(answer: &'a Answer<'a>) -> Vec<Block<'a>> {
    [Block::Verdict(answer)].into_iter().chain(comments(answer.reason(), answer)).collect()
}

/// `message` and the remark on `answer`, as far as they are there.
pub(super) fn comments<'a>(message: Option<&str>, answer: &Answer) -> Vec<Block<'a>> {
    let texts = message.map(sentence).into_iter().chain(answer.remark.map(str::to_owned));
    texts.map(Block::Paragraph).collect()
}

/// What the program wrote, and what was said about it.
pub(super) fn results<'a>(answer: &'a Answer<'a>) -> Vec<Block<'a>> {
    let output = answer.output.as_ref().and_then(|output| listing("Output", output));
    let has_warnings = answer.analysis.iter().any(|found| !found.diagnostics().all().is_empty());
    let has_any = has_warnings || answer.error().is_some();
    output.into_iter().chain(has_any.then_some(Block::Diagnostics(answer))).collect()
}

fn listing<'a>(title: &'static str, text: &str) -> Option<Block<'a>> {
    let mut lines: Vec<&str> = text.lines().collect();
    let rest = format!(
        "… and {} more",
        syntax_core::count(lines.len().saturating_sub(MOST_LINES), "line")
    );
    if lines.len() > MOST_LINES {
        lines.truncate(MOST_LINES);
        lines.push(&rest);
    }
    (!text.is_empty()).then(|| Block::Listing(title, lines.join("\n")))
}

pub(super) fn lattices<'a>(languages: &[&'static Language]) -> Vec<Block<'a>> {
    let about = format!(
        "A type is drawn below those that it can stand for. `{BOTTOM}` is the type of a term that \
         has already been reported: it fits everywhere, so one slip gives one message. `{TOP}` is \
         where types with nothing in common meet. The tables follow from the order. `fits` says \
         whether a value of the row's type may be assigned or passed where the column's is asked \
         for; a rule may ask for more. `join` is the least type that both fit."
    );
    let mut blocks = vec![Block::Heading(2, "The order of types".into()), Block::Paragraph(about)];
    for language in languages {
        let lattice = language.system().lattice;
        let hasse = Hasse::new(lattice);
        let mut summary = hasse.summary();
        if lattice.converts() {
            summary += " A value is converted when it moves up.";
        }
        for ty in lattice.types().filter(|&ty| !lattice.has_values(ty)) {
            summary += &format!(" `{}` has no values, so it fits nowhere.", lattice.name(ty));
        }
        let fits = grid(lattice, "fits", |a, b| lattice.fits(a, b).then_some("✓"));
        let join = grid(lattice, "join", |a, b| lattice.join(a, b).map(|ty| lattice.name(ty)));
        blocks.extend([
            Block::Heading(3, language.title().to_owned()),
            Block::Paragraph(summary),
            Block::Columns(vec![vec![Block::Diagram(hasse)], vec![fits], vec![join]]),
        ]);
    }
    blocks
}

fn grid<'a>(
    lattice: &Lattice,
    title: &'static str,
    entry: impl Fn(Type, Type) -> Option<&'static str>,
) -> Block<'a> {
    let head = [title].into_iter().chain(lattice.types().map(|ty| lattice.name(ty))).collect();
    let row = |a| {
        let entries = lattice.types().map(|b| entry(a, b).unwrap_or("–"));
        [lattice.name(a)].into_iter().chain(entries).collect()
    };
    Block::Grid([head].into_iter().chain(lattice.types().map(row)).collect())
}

/// The rows of each topic, which are neighbours.
pub(super) fn topics<'r, 'a>(rows: &'r [Row<'a>]) -> impl Iterator<Item = &'r [Row<'a>]> {
    rows.chunk_by(|a, b| a.question.topic == b.question.topic)
}
