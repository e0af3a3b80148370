//! Chooses the repair for an error: the language's own, the best of a search, or a last resort.

use super::Mender;
use crate::grammar::Machine;
use crate::recovery::remedy::Remedy;
use crate::recovery::repair::{Cause, Repair};
use crate::recovery::search::Choice;
use crate::token::TokenKind;

/// People are shown no more errors than this, so later ones get less care.
const THOROUGH_REPAIRS: usize = 150;

impl<K: TokenKind, M: Machine<K>> Mender<'_, K, M> {
    pub(super) fn choose(&self, remedy: Option<&Remedy>) -> Option<Choice<K>> {
        let scene = self.scene();
        let settled = |repair| Choice { repair, is_settled: true };
        let unsettled = |repair| Choice { repair, is_settled: false };
        if let Some(repair) = remedy.and_then(|remedy| self.try_remedy(remedy)) {
            return Some(settled(repair));
        }
        let choice = if self.trust.repairs < THOROUGH_REPAIRS {
            let names: Vec<K> = self.keyword_names.iter().map(|&(kind, _)| kind).collect();
            let respellings = scene.respellings(&names);
            if let Some(repair) = self.sure_respelling(&respellings) {
                return Some(settled(repair));
            }
            scene.best_of(self.with_edits(respellings))
        } else {
            scene.quick_repair().map(unsettled)
        };
        let last_resort = || scene.resynchronize().or_else(|| scene.close()).map(unsettled);
        choice.or_else(last_resort).filter(|_| !self.simulator.is_spent())
    }

    fn try_remedy(&self, remedy: &Remedy) -> Option<Repair<K>> {
        let scene = self.scene();
        let change = remedy.change(self.simulator.earliest()..scene.error())?;
        let repair = Repair::new(change, Cause::Remedy, 0);
        scene.lets_parse(&repair.changes, 1).then_some(repair)
    }

    /// A respelling that mends its line is right, whatever slips come after it.
    fn sure_respelling(&self, respellings: &[Repair<K>]) -> Option<Repair<K>> {
        let scene = self.scene();
        let mends_line = |repair: &&Repair<K>| {
            repair.cost <= 2
                && repair.changes[0].at + 2 >= scene.error()
                && scene.ends_its_line(repair)
        };
        respellings.iter().filter(mends_line).min_by_key(|it| it.cost).cloned()
    }

    /// `repairs`, and then those that supply and drop tokens.
    fn with_edits(&self, mut repairs: Vec<Repair<K>>) -> Vec<Repair<K>> {
        let scene = self.scene();
        // Of equals the first wins, and a `;` at the end of a line is the likeliest of all.
        repairs.extend(scene.edits(&self.simulator.fork(), scene.error(), 300));
        repairs.extend(scene.layout_repairs());
        repairs.extend(scene.bracket_pairs());
        repairs.extend(scene.earlier_edits());
        // Closing a bracket that an earlier repair has opened is a part of the same slip.
        for repair in repairs.iter_mut().filter(|repair| repair.only_closes()) {
            if self.mistake_continued_by(repair).is_some() {
                repair.cost -= 3;
            }
        }
        repairs
    }
}
