//! The search for an edit that lets parsing go on.

use foldhash::HashSet;

use super::simulate::{Fork, Simulator};
use super::slip::nesting;
use crate::grammar::Machine;
use crate::token::{Token, TokenKind};

/// Take back `pop` symbols, supply the tokens `insert`, and pass over `skip` tokens.
#[derive(Clone)]
pub(super) struct Repair<K> {
    pub(super) pop: usize,
    pub(super) insert: Vec<K>,
    pub(super) skip: usize,
}

impl<K: TokenKind> Repair<K> {
    /// The token that is missing, if that is all that is wrong.
    pub(super) fn lone_insertion(&self) -> Option<K> {
        match (self.pop, &self.insert[..], self.skip) {
            (0, &[kind], 0) => Some(kind),
            _ => None,
        }
    }

    /// The cost without skipping, which adds 3 a token. Forgetting a token is likelier than adding
    /// one, and either than a slip further back.
    fn cost(&self) -> usize {
        let brackets = self.insert.iter().filter(|&&kind| nesting(kind) > 0).count();
        2 * self.insert.len() + brackets + 4 * self.pop
    }
}

/// How good an edit is that gets `passed` tokens further. Once an edit has proved itself, getting
/// further counts for little, or a dear one would win by swallowing the next mistake.
fn score(cost: usize, passed: usize) -> isize {
    const PROOF: usize = 16;
    (100 * passed.min(PROOF) + passed) as isize - 150 * cost as isize
}

/// How hard to look.
struct Effort {
    /// How many different insertions are tried.
    insertions: usize,
    /// How many tokens an edit may pass over.
    skips: usize,
    /// An edit after which this many tokens parse cannot be bettered.
    horizon: usize,
}

const THOROUGH: Effort = Effort { insertions: 400, skips: 4, horizon: 500 };
const QUICK: Effort = Effort { insertions: 8, skips: 1, horizon: 3 };

/// People are shown no more errors than this, so later ones get less care.
const THOROUGH_REPAIRS: usize = 150;

/// An edit must let this many tokens parse, or reach the end.
const CONVINCING: usize = 2;

/// Finds a repair for an error at the first of `rest`, of which `on_line` are on its line.
/// There have been `earlier` repairs.
pub(super) fn find<K: TokenKind, M: Machine<K>>(
    simulator: &Simulator<K, M>,
    rest: &[Token<K>],
    on_line: usize,
    earlier: usize,
) -> Option<Repair<K>> {
    let effort = if earlier < THOROUGH_REPAIRS { &THOROUGH } else { &QUICK };
    let search = Search { simulator, rest, on_line, effort };
    let repair = search.edit().or_else(|| search.resynchronize()).or_else(|| search.close());
    repair.filter(|_| !simulator.is_spent())
}

struct Search<'a, K, M: Machine<K>> {
    simulator: &'a Simulator<K, M>,
    rest: &'a [Token<K>],
    on_line: usize,
    effort: &'a Effort,
}

impl<K: TokenKind, M: Machine<K>> Search<'_, K, M> {
    /// The small edit after which parsing gets furthest; of equals, the cheapest.
    fn edit(&self) -> Option<Repair<K>> {
        let pops = 0..self.simulator.free_height().min(2);
        let starts: Vec<_> = pops
            .flat_map(|pop| self.insertions(pop, self.effort.insertions >> (3 * pop)))
            .collect();
        let mut candidates = Vec::new();
        for (start, fork) in &starts {
            let cost = start.cost();
            candidates
                .extend(self.skips(start).map(|skip| (cost + 3 * skip.min(4), skip, start, fork)));
        }
        candidates.sort_by_key(|&(cost, ..)| cost);
        let (mut best, mut best_score) = (None, isize::MIN);
        for (cost, skip, start, fork) in candidates {
            if score(cost, self.effort.horizon + 4) <= best_score || self.simulator.is_spent() {
                break;
            }
            let parsed = self.progress(fork.clone(), skip, self.effort.horizon);
            if parsed >= CONVINCING && score(cost, skip.min(4) + parsed) > best_score {
                best_score = score(cost, skip.min(4) + parsed);
                best = Some(Repair { skip, ..start.clone() });
            }
        }
        best
    }

    /// How many tokens may be passed over after `start`: a few, or the rest of a short line,
    /// which may be a comment of another language.
    fn skips(&self, start: &Repair<K>) -> impl Iterator<Item = usize> {
        let may_skip_line =
            start.insert.len() <= 1 && (self.effort.skips + 1..40).contains(&self.on_line);
        (0..=self.effort.skips.min(self.rest.len())).chain(may_skip_line.then_some(self.on_line))
    }

    /// Token sequences that can be inserted, shortest first, one for each stack they lead to.
    fn insertions(&self, pop: usize, limit: usize) -> Vec<(Repair<K>, Fork<M::StateIndex>)> {
        let mut found =
            vec![(Repair { pop, insert: Vec::new(), skip: 0 }, self.simulator.fork(pop))];
        let mut seen = HashSet::default();
        let mut next = 0;
        while next < found.len() && found.len() < limit && !self.simulator.is_spent() {
            let (Repair { insert, .. }, start) = found[next].clone();
            for &kind in K::ALL {
                let mut fork = start.clone();
                if self.simulator.shift(&mut fork, kind) && seen.insert(fork.key()) {
                    found.push((
                        Repair { pop, insert: [&insert[..], &[kind]].concat(), skip: 0 },
                        fork,
                    ));
                }
            }
            next += 1;
        }
        found
    }

    /// Gives up on the construct at hand, and skips to where several tokens parse again.
    fn resynchronize(&self) -> Option<Repair<K>> {
        const SURE: usize = 5;
        let pops = 0..self.simulator.free_height().min(32);
        (0..self.rest.len())
            .take_while(|_| !self.simulator.is_spent())
            .flat_map(|skip| pops.clone().map(move |pop| Repair { pop, insert: Vec::new(), skip }))
            .find(|repair| {
                self.progress(self.simulator.fork(repair.pop), repair.skip, SURE) == SURE
            })
    }

    /// Drops the rest, and closes the innermost open construct. Repeated, that ends the program.
    fn close(&self) -> Option<Repair<K>> {
        let skip = self.rest.len();
        let mut insertions = self.insertions(0, 8 * self.effort.insertions).into_iter();
        let closing = insertions.find(|(_, fork)| {
            fork.height() < self.simulator.height() || self.simulator.accepts(fork.clone())
        });
        match closing {
            Some((repair, _)) => Some(Repair { skip, ..repair }),
            None => (self.simulator.free_height() > 1).then_some(Repair {
                pop: 1,
                insert: Vec::new(),
                skip,
            }),
        }
    }

    /// How many tokens parse after `skip`, up to `horizon`. A complete program counts as that.
    fn progress(&self, mut fork: Fork<M::StateIndex>, skip: usize, horizon: usize) -> usize {
        let ahead = &self.rest[skip..];
        let tokens = ahead.iter().take(horizon);
        let parsed = tokens.take_while(|token| self.simulator.shift(&mut fork, token.kind)).count();
        if parsed == ahead.len() && self.simulator.accepts(fork) { horizon } else { parsed }
    }
}
