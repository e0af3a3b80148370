//! A recipe is what one exercise is made from, before its holes are filled.

use anyhow::{Context, Result};
use syntax_core::quoted;
use typelab_cases::EXERCISES;
use typing_core::Concept;

use super::dice::Dice;
use super::exercise::{Exercise, Program};
use super::holes::Filler;
use super::kinds::{
    Kind, fill_derivation, find_error, predict_output, resolve_names, which_accept,
};
use super::material::{Material, Slip, Version};

/// At most this many languages are compared at once, which is what fits across a page.
const MOST_COMPARED: usize = 3;

/// With fewer programs than this on which the languages disagree, the others are used too.
const ENOUGH_DISAGREEMENTS: usize = 4;

#[derive(Clone)]
pub(super) struct Recipe<'a> {
    /// The name of the program, or of the versions.
    pub(super) name: &'a str,
    /// The language, or those that are compared.
    pub(super) from: Vec<&'a Material>,
    method: Method<'a>,
}

#[derive(Clone, Copy)]
enum Method<'a> {
    Break(&'a Slip),
    Run,
    Derive(Option<Concept>),
    Resolve,
    Compare,
}

impl<'a> Recipe<'a> {
    /// The recipes of one language for a kind, on `concept` if there is one.
    pub(super) fn all(material: &'a Material, kind: Kind, concept: Option<Concept>) -> Vec<Self> {
        let mut recipes = Vec::new();
        for (name, template) in &material.programs {
            let mut add = |method| recipes.push(Recipe { name, from: vec![material], method });
            let is_on_concept = concept.is_none_or(|concept| template.teaches(concept));
            match kind {
                Kind::FindError => {
                    let slips = template.slips.iter();
                    let slips = slips.filter(|slip| material.is_on(&slip.rule, concept));
                    slips.for_each(|slip| add(Method::Break(slip)));
                }
                Kind::PredictOutput if is_on_concept && material.language.runs() => {
                    add(Method::Run)
                }
                Kind::FillDerivation => add(Method::Derive(concept)),
                Kind::ResolveNames
                    if material.is_written && template.teaches(Concept::Shadowing) =>
                {
                    use Concept::{Lookup, Scope, Shadowing};
                    if matches!(concept, None | Some(Scope | Shadowing | Lookup)) {
                        add(Method::Resolve);
                    }
                }
                _ => {}
            }
        }
        // Only trying tells whether a program has a part to derive.
        let works = |recipe: &Recipe| recipe.make(&mut Dice::new(0)).is_ok();
        if kind == Kind::FillDerivation && !recipes.iter().any(works) {
            recipes.clear();
        }
        recipes
    }

    /// The ways to compare some of these languages on a program that they all have.
    pub(super) fn comparisons(materials: &'a [Material], concept: Option<Concept>) -> Vec<Self> {
        let names = materials.iter().flat_map(|material| material.versions.keys());
        let mut recipes = Vec::new();
        for name in std::collections::BTreeSet::from_iter(names) {
            let have: Vec<_> =
                materials.iter().filter(|material| material.versions.contains_key(name)).collect();
            let groups = groups(&have, materials.len().clamp(2, MOST_COMPARED));
            recipes.extend(groups.into_iter().map(|from| Recipe::comparison(name, from)));
        }
        recipes.retain(|recipe| {
            recipe.versions().any(|(material, version)| {
                material.is_on(version.breaks.as_deref().unwrap_or_default(), concept)
            })
        });
        let disputed: Vec<_> =
            recipes.iter().filter(|recipe| recipe.is_disputed()).cloned().collect();
        let programs = disputed.chunk_by(|a, b| a.name == b.name).count();
        if programs >= ENOUGH_DISAGREEMENTS { disputed } else { recipes }
    }

    pub(super) fn comparison(name: &'a str, from: Vec<&'a Material>) -> Self {
        Recipe { name, from, method: Method::Compare }
    }

    fn versions(&self) -> impl Iterator<Item = (&'a Material, &'a Version)> {
        self.from.iter().map(|&material| (material, &material.versions[self.name]))
    }

    /// Whether some of the languages accept the program, and some do not.
    fn is_disputed(&self) -> bool {
        let accepting = self.versions().filter(|(_, version)| version.breaks.is_none()).count();
        0 < accepting && accepting < self.from.len()
    }

    /// Fills the holes, and has the checker and the engine work out the answer.
    pub(super) fn make(&self, dice: &mut Dice) -> Result<Exercise> {
        self.follow(dice).with_context(|| self.origin())
    }

    fn follow(&self, dice: &mut Dice) -> Result<Exercise> {
        match self.method {
            Method::Break(slip) => find_error::make(self.program(Some(slip), dice)?.0, &slip.rule),
            Method::Run => {
                let (program, stdin) = self.program(None, dice)?;
                predict_output::make(program, stdin)
            }
            Method::Derive(concept) => {
                fill_derivation::make(self.program(None, dice)?.0, concept, dice)
            }
            Method::Resolve => resolve_names::make(self.program(None, dice)?.0, dice),
            Method::Compare => {
                let mut filler = Filler::new(dice);
                let versions = self.versions().map(|(material, version)| {
                    let text = filler.fill(&version.text, &version.vary)?;
                    Ok((Program::new(material.language, text)?, version))
                });
                which_accept::make(versions.collect::<Result<_>>()?)
            }
        }
    }

    /// The program and its input.
    fn program(&self, slip: Option<&Slip>, dice: &mut Dice) -> Result<(Program, String)> {
        let (material, mut filler) = (self.from[0], Filler::new(dice));
        let template = &material.programs[self.name];
        let text = match slip {
            Some(slip) => template.text.replace(&slip.right, &slip.wrong),
            None => template.text.clone(),
        };
        let program = Program::new(material.language, filler.fill(&text, &template.vary)?)?;
        Ok((program, filler.fill(&template.stdin, &template.vary)?))
    }

    /// Where an author finds the recipe.
    fn origin(&self) -> String {
        let name = quoted(self.name);
        if !self.from[0].is_written {
            return format!("the example of {name} in {}", self.from[0].language.title());
        }
        let file = |material: &&Material| format!("{}/{EXERCISES}", material.language.name());
        let files = self.from.iter().map(file).collect::<Vec<_>>().join(", ");
        match self.method {
            Method::Break(slip) => format!("{files}: program {name} with {}", quoted(&slip.wrong)),
            Method::Compare => format!("{files}: version {name}"),
            _ => format!("{files}: program {name}"),
        }
    }
}

/// Every way to take `size` of `items`, in their order.
fn groups<T: Copy>(items: &[T], size: usize) -> Vec<Vec<T>> {
    if size == 0 {
        return vec![Vec::new()];
    }
    let mut all = Vec::new();
    for (index, &last) in items.iter().enumerate() {
        all.extend(
            groups(&items[..index], size - 1).into_iter().map(|start| [start, vec![last]].concat()),
        );
    }
    all
}
