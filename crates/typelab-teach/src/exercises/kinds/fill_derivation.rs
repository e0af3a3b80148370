//! Fill the blanks of a derivation.
//!
//! The figures derive a valid program in one way only, so each blank has one answer.

use std::collections::BTreeSet;

use anyhow::{Context, Result, anyhow, ensure};
use serde::Serialize;
use serde_json::{Value, json};
use syntax_core::Source;
use typing_core::proof::{Claim, Proof, Step};
use typing_core::{Concept, Figure, Record};

use super::Kind;
use crate::exercises::dice::Dice;
use crate::exercises::exercise::{Blank, Choice, Exercise, Program};

/// The part to derive has this many judgements, and its text at most this many bytes.
const JUDGEMENTS: std::ops::RangeInclusive<usize> = 4..=5;
const LONGEST: usize = 40;

/// A derivation as it is drawn.
#[derive(Clone, Debug, Serialize)]
pub(in crate::exercises) struct Tree {
    pub(in crate::exercises) judgement: String,
    /// The figure's name, or the number of its blank. A side condition has none.
    pub(in crate::exercises) figure: Option<String>,
    pub(in crate::exercises) premises: Vec<Tree>,
}

/// The derivation of an exercise.
#[derive(Clone, Debug)]
pub(in crate::exercises) struct Trees {
    pub(in crate::exercises) blank: Tree,
    pub(in crate::exercises) whole: Tree,
}

/// `program` must be valid, and have a small part that uses a figure on `concept`.
pub(in crate::exercises) fn make(
    program: Program,
    concept: Option<Concept>,
    dice: &mut Dice,
) -> Result<Exercise> {
    let source = program.source();
    let analysis = program.analyze_valid(&source, Record::Derivation)?;
    let proof = analysis.proof().context("it has no derivation")?;
    let index = choose(proof, &source, concept, dice)?;
    proof.verify().map_err(|flaw| anyhow!("its derivation is no proof: {}", flaw.reason))?;

    let root = &proof.steps[index];
    let types = program.language.system().lattice;
    let mut names: BTreeSet<String> = types.types().map(|ty| types.name(ty).to_owned()).collect();
    names.extend(proof.steps.iter().filter_map(|step| type_name(proof, step)));
    let mut blanker = Blanker { proof, source: &source, types: names, blanks: Vec::new() };
    let trees = Trees { blank: blanker.tree(root), whole: whole(proof, root) };

    let (line, gamma) = (source.line(root.span.start), proof.environment_name(root.environment));
    let task = format!(
        "This program is valid. The derivation is about line {line}, where the environment is \
         `{gamma}`. Give the type or the name of the figure that belongs at each number. Dots \
         stand for side conditions."
    );
    let answers: Value = blanker.blanks.iter().map(|blank| blank.answer.as_str()).collect();
    Ok(Exercise {
        step: Some(index),
        answer: json!({"blanks": answers, "derivation": trees.whole}),
        blanks: blanker.blanks,
        trees: Some(trees),
        ..Exercise::new(Kind::FillDerivation, task, vec![program])
    })
}

/// The index of a step whose tree is of the right size. Those with more than one type come first.
fn choose(
    proof: &Proof,
    source: &Source,
    concept: Option<Concept>,
    dice: &mut Dice,
) -> Result<usize> {
    let is_on_concept = |figure: &Figure| {
        concept.is_none_or(|concept| figure.rules().any(|rule| rule.concept == concept))
    };
    let (mut varied, mut plain) = (Vec::new(), Vec::new());
    for (index, root) in proof.steps.iter().enumerate().skip(1) {
        let text = source.slice(root.span);
        if root.is_condition() || text.len() > LONGEST || text.contains('\n') {
            continue;
        }
        let steps = judgements(proof, root);
        let types: BTreeSet<_> = steps.iter().filter_map(|step| type_name(proof, step)).collect();
        let suits = JUDGEMENTS.contains(&steps.len())
            && !types.is_empty()
            && steps.iter().all(|step| step.environment == root.environment)
            && steps.iter().filter_map(|step| proof.figure(step)).any(is_on_concept);
        if suits {
            if types.len() > 1 { varied.push(index) } else { plain.push(index) }
        }
    }
    let best = if varied.is_empty() { plain } else { varied };
    ensure!(!best.is_empty(), "no part of it has a derivation of the right size");
    Ok(*dice.pick(&best))
}

/// `root` and the judgements that it rests on.
fn judgements<'p>(proof: &'p Proof, root: &'p Step) -> Vec<&'p Step> {
    let above = proof.premises(root).flat_map(|premise| judgements(proof, premise));
    above.chain((!root.is_condition()).then_some(root)).collect()
}

fn type_name(proof: &Proof, step: &Step) -> Option<String> {
    let Claim::HasType(Some(ty)) = step.claim else { return None };
    Some(proof.types().name(ty).to_string())
}

fn whole(proof: &Proof, step: &Step) -> Tree {
    Tree {
        judgement: proof.judgement(step),
        figure: proof.figure(step).map(|figure| figure.name.to_owned()),
        premises: proof.premises(step).map(|premise| whole(proof, premise)).collect(),
    }
}

/// Numbers the blanks from the leaves down, which is the order in which they can be worked out.
struct Blanker<'a> {
    proof: &'a Proof,
    source: &'a Source,
    /// The names of the types to choose from.
    types: BTreeSet<String>,
    blanks: Vec<Blank>,
}

impl Blanker<'_> {
    fn tree(&mut self, step: &Step) -> Tree {
        let proof = self.proof;
        let parts = proof.premises(step).filter(|premise| !premise.is_condition());
        let mut premises: Vec<Tree> = parts.map(|premise| self.tree(premise)).collect();
        // The side conditions would give away the types around them.
        if proof.premises(step).any(Step::is_condition) {
            premises.push(Tree { judgement: "…".to_owned(), figure: None, premises: Vec::new() });
        }
        let mut judgement = proof.judgement(step);
        if let Some(name) = type_name(proof, step) {
            judgement = judgement.strip_suffix(&name).unwrap_or_default().to_owned();
            judgement += &self.ty(step, &name);
        }
        let figure = proof.figure(step).map(|figure| self.figure(figure));
        Tree { judgement, figure, premises }
    }

    fn ty(&mut self, step: &Step, name: &str) -> String {
        let text = self.source.slice(step.span);
        let choice = |other: &String| Choice {
            text: other.clone(),
            objection: format!("No figure gives `{text}` the type `{other}` here."),
        };
        self.add("Type", name, self.types.iter().map(choice).collect())
    }

    fn figure(&mut self, figure: &Figure) -> String {
        let choice = |other: &Figure| Choice {
            text: other.name.to_owned(),
            objection: format!(
                "This step is no instance of `{}`, which concludes `{}`.",
                other.name, other.conclusion
            ),
        };
        let mut choices: Vec<Choice> = self.proof.figures().iter().map(choice).collect();
        choices.sort_by(|a, b| a.text.cmp(&b.text));
        self.add("Figure", figure.name, choices)
    }

    /// Returns what stands in the tree for the blank.
    fn add(&mut self, sort: &str, answer: &str, choices: Vec<Choice>) -> String {
        let number = format!("[{}]", self.blanks.len() + 1);
        self.blanks.push(Blank::new(&format!("{number} {sort}"), answer, String::new(), choices));
        number
    }
}
