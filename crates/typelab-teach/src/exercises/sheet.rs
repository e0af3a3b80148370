//! Choosing the exercises of a sheet.
//!
//! The kind and the language of each exercise follow from its number alone, so that all the sheets
//! of a class have the same shape. The seed chooses the programs, their slips and their words.

use std::collections::BTreeMap;

use anyhow::{Result, anyhow, bail};
use driver::Language;
use syntax_core::{count, either, quoted};
use typelab_cases::EXERCISES;
use typing_core::Concept;

use super::dice::Dice;
use super::exercise::Exercise;
use super::kinds::Kind;
use super::material::Material;
use super::recipe::Recipe;

/// So many fillings in a row may be unfit, or on the sheet already, before it is given up.
const ATTEMPTS: usize = 200;

/// Which sheet to make.
#[derive(Clone, Debug)]
pub struct Request {
    /// The same seed gives the same sheet on any machine.
    pub(super) seed: u64,
    /// How many exercises it has.
    pub(super) count: usize,
    /// The kinds to take in turn. With none, all that can be made.
    pub kinds: Vec<Kind>,
    /// What all the exercises are about.
    pub concept: Option<Concept>,
}

impl Request {
    /// A sheet of `count` exercises, of all kinds and on any concept.
    pub fn new(seed: u64, count: usize) -> Request {
        Request { seed, count, kinds: Vec::new(), concept: None }
    }
}

/// The exercises that `request` asks for, in `languages`. An error names the part that is missing.
pub fn sheet(languages: &[&'static Language], request: &Request) -> Result<Vec<Exercise>> {
    let materials = languages.iter().map(|language| Material::of(language));
    let materials = materials.collect::<Result<Vec<_>, _>>()?;
    let stocks = stocks(&materials, request)?;
    let mut places: Vec<(usize, &Stock)> =
        (0..request.count).map(|place| (place, &stocks[place % stocks.len()])).collect();
    // The kinds that have the fewest programs, or that must have one to themselves, choose first.
    places.sort_by_key(|(_, stock)| {
        (stock.kind != Kind::ResolveNames, stock.kind != Kind::FindError)
    });

    let mut setter =
        Setter { dice: Dice::new(request.seed), wear: BTreeMap::new(), made: BTreeMap::new() };
    for (place, stock) in places {
        let (round, turn) = (place / stocks.len(), place % stocks.len());
        let recipes = &stock.by_language[(round + turn) % stock.by_language.len()];
        let exercise = setter.draw(stock.kind, recipes)?;
        setter.made.insert(place, exercise);
    }
    Ok(setter.made.into_values().collect())
}

/// The recipes for one kind.
struct Stock<'a> {
    kind: Kind,
    /// No list is empty. A comparison has one for all the languages.
    by_language: Vec<Vec<Recipe<'a>>>,
}

impl<'a> Stock<'a> {
    fn new(materials: &'a [Material], kind: Kind, concept: Option<Concept>) -> Option<Stock<'a>> {
        let mut by_language = match kind {
            Kind::WhichAccept => vec![Recipe::comparisons(materials, concept)],
            _ => materials.iter().map(|material| Recipe::all(material, kind, concept)).collect(),
        };
        by_language.retain(|recipes| !recipes.is_empty());
        (!by_language.is_empty()).then_some(Stock { kind, by_language })
    }
}

/// A kind that was asked for must be there. Otherwise any one will do.
fn stocks<'a>(materials: &'a [Material], request: &Request) -> Result<Vec<Stock<'a>>> {
    let stock = |&kind: &Kind| Stock::new(materials, kind, request.concept);
    if let Some(&kind) = request.kinds.iter().find(|kind| stock(kind).is_none()) {
        let cause = lack(materials, &[kind], request.concept);
        bail!("there are no `{}` exercises{cause}", kind.name());
    }
    let kinds = if request.kinds.is_empty() { Kind::ALL } else { &request.kinds };
    let stocks: Vec<Stock> = kinds.iter().filter_map(stock).collect();
    if stocks.is_empty() {
        bail!("there are no exercises{}", lack(materials, kinds, request.concept));
    }
    Ok(stocks)
}

/// Why there are none of these kinds, as the end of a sentence.
fn lack(materials: &[Material], kinds: &[Kind], concept: Option<Concept>) -> String {
    let titles = either(materials.iter().map(|material| material.language.title().to_owned()));
    let has = |concept| kinds.iter().any(|&kind| Stock::new(materials, kind, concept).is_some());
    if let Some(concept) = concept.filter(|_| has(None)) {
        let others = Concept::ALL.iter().filter(|&&other| has(Some(other)));
        let others = either(others.map(|other| quoted(other.name())));
        return format!(" on `{}` in {titles}; there are on {others}", concept.name());
    }
    let lacks_figures =
        |material: &Material| material.language.system().figures().unwrap_or_default().is_empty();
    let part = match kinds {
        [Kind::WhichAccept] if materials.len() < 2 => "they compare two languages or more".into(),
        [Kind::WhichAccept] => format!("they need `[versions]` of one name in each `{EXERCISES}`"),
        [Kind::PredictOutput] if materials.iter().all(|material| !material.language.runs()) => {
            "they need a lowering, without which programs cannot run".into()
        }
        [Kind::FillDerivation] if materials.iter().all(lacks_figures) => {
            "they need the figures of its type system".into()
        }
        [Kind::FillDerivation] => format!("they need a program with an operator in `{EXERCISES}`"),
        [Kind::ResolveNames] => format!("they need a program on `shadowing` in `{EXERCISES}`"),
        [Kind::FindError] => format!("they need `slips` in `{EXERCISES}`, or examples of rules"),
        _ => format!("they need a corpus with `{EXERCISES}`, or with examples of rules"),
    };
    format!(" in {titles}: {part}")
}

struct Setter<'a> {
    dice: Dice,
    /// How much each program has been used, by its language and name.
    wear: BTreeMap<(&'static str, &'a str), usize>,
    made: BTreeMap<usize, Exercise>,
}

impl<'a> Setter<'a> {
    fn draw(&mut self, kind: Kind, recipes: &[Recipe<'a>]) -> Result<Exercise> {
        // To see a program again, whole or broken in another place, gives its error away.
        let cost = if kind == Kind::FindError { ATTEMPTS } else { 1 };
        let (mut fault, mut is_exhausted) = (None, false);
        for _ in 0..ATTEMPTS {
            let recipe = self.least_used(recipes);
            *self.wear.entry(key(recipe)).or_default() += cost;
            match recipe.make(&mut self.dice) {
                Ok(exercise) if self.is_new(&exercise) => return Ok(exercise),
                Ok(_) => is_exhausted = true,
                Err(unfit) => fault = Some(unfit),
            }
        }
        let name = kind.name();
        Err(match fault {
            Some(fault) if !is_exhausted => {
                fault.context(format!("no `{name}` exercise can be made"))
            }
            _ => {
                let made = self.made.values().filter(|made| made.kind == kind).count();
                anyhow!(
                    "`{name}` has run out of programs after {}; ask for fewer",
                    count(made, "exercise")
                )
            }
        })
    }

    /// Each program is as likely as another, however many recipes it has.
    fn least_used<'r>(&mut self, recipes: &'r [Recipe<'a>]) -> &'r Recipe<'a> {
        let wear = |program: &&[Recipe<'a>]| self.wear.get(&key(&program[0])).copied();
        let mut programs: Vec<&[Recipe]> = recipes.chunk_by(|a, b| a.name == b.name).collect();
        let least = programs.iter().map(wear).min();
        programs.retain(|program| Some(wear(program)) == least);
        let program = *self.dice.pick(&programs);
        self.dice.pick(program)
    }

    fn is_new(&self, exercise: &Exercise) -> bool {
        let text = &exercise.programs[0].text;
        !self.made.values().any(|made| made.kind == exercise.kind && made.programs[0].text == *text)
    }
}

/// The versions of a program count as one, in no language.
fn key<'a>(recipe: &Recipe<'a>) -> (&'static str, &'a str) {
    match recipe.from[..] {
        [only] => (only.language.name(), recipe.name),
        _ => ("", recipe.name),
    }
}
