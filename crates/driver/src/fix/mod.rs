//! Applies the fixes of a program's errors until none is left.

mod patch;

use std::collections::BTreeMap;
use std::hash::BuildHasher;

use syntax_core::{Diagnostic, Edit, Fix, Source};

use self::patch::Patch;
use crate::analysis::Options;
use crate::language::Language;

/// A program after its fixes.
#[derive(Debug)]
#[non_exhaustive]
pub struct Fixed {
    /// The repaired program.
    pub source: Source,
    /// The edits that turn the original into it, in order.
    pub edits: Vec<Edit>,
    /// The fixes that were applied, in the order of the text.
    pub applied: Vec<Applied>,
    /// Whether the limit on work was reached while there were still fixes to apply.
    pub(crate) is_cut_short: bool,
}

/// One fix that was applied.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Applied {
    /// Where its first edit lies in the original.
    pub offset: u32,
    /// What it did.
    pub title: String,
}

/// A fix can uncover another, so the program is checked again after each round of them.
const MOST_ROUNDS: usize = 64;

/// A huge program gets fewer rounds, so that no more than this many bytes are checked in all.
const MOST_BYTES: usize = 2 * Source::MAX_BYTES;

/// Nonsense gets fewer rounds too, so that recovery takes no more than this many steps in all.
const MOST_STEPS: usize = 300_000_000;

impl Language {
    /// Applies the mechanical fixes of the errors in `source`, until none is left.
    /// A valid program stays as it is, whatever its warnings.
    pub fn fix(&'static self, source: &Source, options: Options) -> Fixed {
        crate::with_deep_stack(|| fix(self, source, options))
    }
}

fn fix(language: &'static Language, original: &Source, options: Options) -> Fixed {
    let mut current = Source::new(original.name(), original.text());
    let (mut patch, mut applied) = (Patch::new(original.span()), Vec::new());
    let (hasher, mut seen) = (foldhash::fast::FixedState::default(), Vec::new());
    let mut rounds_left = (MOST_BYTES / original.text().len().max(1)).min(MOST_ROUNDS);
    let mut steps = 0;
    let is_cut_short = loop {
        // Fixes that undo each other would go round for ever.
        let fingerprint = hasher.hash_one(current.text());
        if seen.contains(&fingerprint) {
            break false;
        }
        seen.push(fingerprint);
        let analysis = language.analyze(&current, options);
        let fixes = next_round(analysis.errors().collect());
        if fixes.is_empty() || rounds_left == 0 || steps > MOST_STEPS {
            break !fixes.is_empty();
        }
        rounds_left -= 1;
        steps += analysis.diagnostics().recovery_steps();
        applied.extend(fixes.iter().map(|fix| Applied {
            offset: patch.origin(fix.edits[0].span.start),
            title: fix.title.clone(),
        }));
        let mut edits: Vec<Edit> = fixes.iter().flat_map(|fix| fix.edits.clone()).collect();
        edits.sort_by_key(|edit| edit.span);
        patch.apply(&edits);
        let text = Edit::apply(current.text(), &edits);
        // A source drops a leading byte-order mark, so the offsets would no longer agree.
        let length = text.len();
        current = Source::new(original.name(), text);
        if current.text().len() != length {
            break true;
        }
    };
    applied.sort_by_key(|fix| fix.offset);
    Fixed { edits: patch.edits(current.text()), source: current, applied, is_cut_short }
}

/// Fixes that can be applied together. Those of the scanner go first, as until they are made the
/// parser can only guess at the tokens.
fn next_round(errors: Vec<&Diagnostic>) -> Vec<&Fix> {
    let is_usable = |fix: &&Fix| fix.is_mechanical && !fix.edits.is_empty();
    let fixes = |lexical: bool| {
        let of_stage = errors.iter().filter(move |error| error.lexical == lexical);
        without_clashes(of_stage.filter_map(|error| error.fix.as_ref()).filter(is_usable))
    };
    let lexical = fixes(true);
    if lexical.is_empty() { fixes(false) } else { lexical }
}

/// Leaves out each fix that overlaps an earlier one, or inserts where that does.
fn without_clashes<'a>(fixes: impl Iterator<Item = &'a Fix>) -> Vec<&'a Fix> {
    let mut end_by_start: BTreeMap<u32, u32> = BTreeMap::new();
    let mut chosen = Vec::new();
    for fix in fixes {
        let clashes = |Edit { span, .. }: &Edit| {
            let nearest = end_by_start.range(..span.end.max(span.start + 1)).next_back();
            nearest.is_some_and(|(&start, &end)| end > span.start || start == span.start)
        };
        if !fix.edits.iter().any(clashes) {
            end_by_start.extend(fix.edits.iter().map(|edit| (edit.span.start, edit.span.end)));
            chosen.push(fix);
        }
    }
    chosen
}
