//! Say which declaration each use of a name means.

use std::collections::BTreeMap;

use anyhow::{Context, Result, ensure};
use serde_json::{Value, json};
use syntax_core::Source;
use typing_core::{DeclId, Record, ScopeId, SymbolTable};

use super::Kind;
use crate::exercises::dice::Dice;
use crate::exercises::exercise::{Blank, Choice, Exercise, Program};

const TASK: &str = "This program is valid, and declares some names more than once. For each of \
    these uses, give the line of the declaration that it means.";

/// Every exercise asks about this many uses.
const USES: usize = 5;

/// The uses of a name on one line, which all mean the same declaration.
#[derive(Clone, Copy)]
struct Use {
    line: u32,
    means: DeclId,
}

struct Names<'a> {
    source: &'a Source,
    symbols: &'a SymbolTable,
}

/// `program` must be valid, and hide a name.
pub(in crate::exercises) fn make(program: Program, dice: &mut Dice) -> Result<Exercise> {
    let source = program.source();
    let analysis = program.analyze_valid(&source, Record::Facts)?;
    let facts = analysis.facts().context("it is too large")?;
    let names = Names { source: &source, symbols: facts.symbols() };

    let mut meanings: BTreeMap<(u32, &str), Vec<DeclId>> = BTreeMap::new();
    for (span, id) in facts.links() {
        meanings.entry((source.line(span.start), source.slice(span))).or_default().push(id);
    }
    let clear_uses = meanings.iter().filter_map(|(&(line, _), ids)| {
        let is_one = ids.iter().all(|&id| id == ids[0]);
        is_one.then_some(Use { line, means: ids[0] }).filter(|&found| names.is_worth_asking(found))
    });
    let uses = names.choose(clear_uses.collect(), dice)?;

    let blanks = uses.iter().map(|&found| names.blank(found)).collect();
    let entry = |found: &Use| {
        let (name, declaration) = (names.name(found.means), names.line(found.means));
        json!({"name": name, "line": found.line, "declaration": declaration})
    };
    let answer = json!({"uses": uses.iter().map(entry).collect::<Value>()});
    Ok(Exercise { blanks, answer, ..Exercise::new(Kind::ResolveNames, TASK.into(), vec![program]) })
}

impl Names<'_> {
    /// There is a choice of declarations, and a line number tells the right one from the rest.
    fn is_worth_asking(&self, found: Use) -> bool {
        let line = self.line(found.means);
        let rivals: Vec<u32> = self.rivals(found.means).map(|rival| self.line(rival)).collect();
        line != found.line && !rivals.is_empty() && !rivals.contains(&line)
    }

    /// Takes the names that are hidden somewhere first, and from each declaration in turn.
    fn choose(&self, mut uses: Vec<Use>, dice: &mut Dice) -> Result<Vec<Use>> {
        let hides = |found: &Use| self.hidden_by(found.means).is_some();
        let is_hidden =
            |found: &Use| self.rivals(found.means).any(|id| self.hides(id, found.means));
        dice.shuffle(&mut uses);
        let rank = |(index, found): (usize, &Use)| {
            let turn = uses[..index].iter().filter(|earlier| earlier.means == found.means).count();
            ((!hides(found) && !is_hidden(found), turn), *found)
        };
        let mut ranked: Vec<_> = uses.iter().enumerate().map(rank).collect();
        ranked.sort_by_key(|&(rank, _)| rank);
        let mut chosen: Vec<Use> = ranked.into_iter().take(USES).map(|(_, found)| found).collect();
        ensure!(
            chosen.len() == USES && chosen.iter().any(hides),
            "it needs {USES} lines that use a name declared twice, and one name that hides another"
        );
        chosen.sort_by_key(|found| (found.line, self.name(found.means)));
        Ok(chosen)
    }

    fn blank(&self, Use { line, means }: Use) -> Blank {
        let name = self.name(means);
        let mut reason = format!("It is the {}.", self.describe(means));
        if let Some(hidden) = self.hidden_by(means) {
            reason += &format!(" That hides the {}.", self.describe(hidden));
        }
        let mut all: Vec<DeclId> = self.rivals(means).chain([means]).collect();
        all.sort_by_key(|&id| self.line(id));
        all.dedup_by_key(|id| self.line(*id));
        let choice = |id: DeclId| {
            let fault = if self.hides(means, id) { "is hidden" } else { "is not in scope" };
            let objection = format!("The {} {fault} on line {line}.", self.describe(id));
            Choice { text: self.line(id).to_string(), objection }
        };
        let (label, answer) =
            (format!("`{name}` on line {line} means line"), self.line(means).to_string());
        Blank::new(&label, &answer, reason, all.into_iter().map(choice).collect())
    }

    /// The other declarations of the same name.
    fn rivals(&self, id: DeclId) -> impl Iterator<Item = DeclId> {
        let all = self.symbols.declarations().map(|(other, _)| other);
        all.filter(move |&other| other != id && self.name(other) == self.name(id))
    }

    /// The nearest declaration that `id` hides.
    fn hidden_by(&self, id: DeclId) -> Option<DeclId> {
        let hidden = self.rivals(id).filter(|&rival| self.hides(id, rival));
        hidden.max_by_key(|&rival| self.symbols[rival].scope.index())
    }

    /// Whether `outer` stands above `inner`, in a scope around it.
    fn hides(&self, inner: DeclId, outer: DeclId) -> bool {
        let parent = |&scope: &ScopeId| self.symbols[scope].parent;
        let mut around = std::iter::successors(Some(self.symbols[inner].scope), parent).skip(1);
        self.line(outer) <= self.line(inner)
            && around.any(|scope| scope == self.symbols[outer].scope)
    }

    fn describe(&self, id: DeclId) -> String {
        format!("{} of line {}", self.symbols[id].kind.name(), self.line(id))
    }

    fn name(&self, id: DeclId) -> &str {
        self.source.slice(self.symbols[id].name.span)
    }

    fn line(&self, id: DeclId) -> u32 {
        self.source.line(self.symbols[id].name.span.start)
    }
}
