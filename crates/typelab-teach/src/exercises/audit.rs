//! Trying all of a language's programs. A sheet passes over a filling that is unfit, so this is
//! how their author hears of it.

use anyhow::{Result, bail};
use driver::render::printable;
use syntax_core::count;
use typelab_cases::EXERCISES;

use super::dice::Dice;
use super::kinds::Kind;
use super::material::Material;
use super::recipe::Recipe;

/// How often each recipe is filled in. Other numbers change a run, but seldom a verdict.
const FILLINGS: usize = 10;
const RUNS: usize = 50;

/// Makes exercises from everything in `material`, and says what it holds.
pub(super) fn audit(material: &Material, seed: u64) -> Result<String> {
    let language = material.language;
    if !material.is_written {
        bail!("the corpus of {} has no `{EXERCISES}` to check", language.title());
    }
    let (mut dice, mut faults) = (Dice::new(seed), Vec::new());
    // A program need not have a part to derive.
    for &kind in Kind::ALL.iter().filter(|&&kind| kind != Kind::FillDerivation) {
        let mut recipes = Recipe::all(material, kind, None);
        if kind == Kind::WhichAccept {
            let alone = |name| Recipe::comparison(name, vec![material]);
            recipes.extend(material.versions.keys().map(String::as_str).map(alone));
        }
        let fillings = if kind == Kind::PredictOutput { RUNS } else { FILLINGS };
        for recipe in recipes {
            let unfit: Vec<_> =
                (0..fillings).filter_map(|_| recipe.make(&mut dice).err()).collect();
            // A program may be written to hide a name in some of its fillings only.
            let allowed = if kind == Kind::ResolveNames { fillings - 1 } else { 0 };
            if unfit.len() > allowed {
                faults.push(printable(&format!("{:#}", unfit[0])));
            }
        }
    }
    faults.dedup();
    if !faults.is_empty() {
        bail!("{}\n  {}", count(faults.len(), "fault"), faults.join("\n  "));
    }
    let slips = material.programs.values().map(|template| template.slips.len()).sum();
    let (programs, versions) = (material.programs.len(), material.versions.len());
    let (programs, slips) = (count(programs, "program"), count(slips, "slip"));
    Ok(format!("{}: {programs}, {slips} and {}", language.title(), count(versions, "version")))
}
