//! Chooses the repair for an error: the cheapest after which the program reads on.
//!
//! A repair that soon meets another error may still be right, as slips come in clusters. So the
//! most promising ones are followed through the next few errors, and the whole plans compared.

use foldhash::HashSet;

use super::repair::{Cause, Change, FURTHER_ERROR, Repair};
use super::scene::{Scene, nesting};
use super::simulate::Fork;
use crate::grammar::Machine;
use crate::token::TokenKind;

/// A plan after which this many tokens parse cannot be bettered.
const HORIZON: usize = 1000;

/// A plan is settled once this many tokens parse after its last repair.
const SETTLED: usize = 30;

/// A repair must let this many tokens parse, unless a plan bears it out.
const CONVINCING: usize = 2;

/// What it costs a plan that another gets further: about one more error and its repair.
const FALLING_SHORT: usize = 7;

/// How many plans are followed, and through how many further errors.
const WIDTH: usize = 6;
const DEPTH: usize = 3;

/// Repairs for the error at hand and the next few.
struct Plan<K, S> {
    /// The one for the error at hand.
    first: Repair<K>,
    cost: usize,
    /// How many brackets it has opened and not yet closed.
    owed: i32,
    /// The parser after the last repair, and the next token there.
    fork: Fork<S>,
    resumed: usize,
    /// The token at which the next error lies.
    reached: usize,
}

/// The repair that was chosen.
pub(super) struct Choice<K> {
    pub(super) repair: Repair<K>,
    /// Whether the program reads on well after it, or after the few repairs that follow.
    pub(super) is_settled: bool,
}

/// A plan that needs a further repair, with the state of the parser after it.
type Earlier<'p, K, S> = (&'p Plan<K, S>, &'p Fork<S>);

impl<K: TokenKind, M: Machine<K>> Scene<'_, K, M> {
    /// The best of `repairs`, each of which may lie anywhere near the error.
    pub(super) fn best_of(&self, repairs: Vec<Repair<K>>) -> Option<Choice<K>> {
        let mut search = Search { scene: self, settled: Vec::new(), seen: HashSet::default() };
        let mut open = search.try_all(None, repairs);
        let fallback = open.iter().filter(|plan| search.gain(plan) >= CONVINCING);
        let fallback = fallback.min_by_key(|plan| search.promise(plan)).map(|it| it.first.clone());
        for _ in 0..DEPTH {
            open.retain(|plan| !search.is_hopeless(plan.cost + 1));
            open.sort_by_key(|plan| search.promise(plan));
            open = open.iter().take(WIDTH).flat_map(|plan| search.extend(plan)).collect();
        }
        let furthest = search.settled.iter().map(|plan| plan.reached).max();
        let best = search.settled.into_iter().min_by_key(|plan| {
            let is_short = Some(plan.reached) != furthest;
            (plan.cost + FALLING_SHORT * usize::from(is_short), is_short)
        });
        match best {
            Some(plan) => Some(Choice { repair: plan.first, is_settled: true }),
            None => fallback.map(|repair| Choice { repair, is_settled: false }),
        }
    }

    /// The cheapest repair at the error itself that lets a few tokens parse.
    pub(super) fn quick_repair(&self) -> Option<Repair<K>> {
        let mut repairs = self.edits(&self.simulator.fork(), self.error(), 2);
        repairs.sort_by_key(|repair| repair.cost);
        repairs.into_iter().find(|repair| self.lets_parse(&repair.changes, 3))
    }

    /// Whether `count` tokens parse after `changes` and after the error, or the program ends well.
    pub(super) fn lets_parse(&self, changes: &[Change<K>], count: usize) -> bool {
        let mut fork = self.simulator.fork_at(changes[0].at);
        self.follow(&mut fork, changes).is_some_and(|next| {
            let goal = next.max(self.error()) + count;
            self.reach(fork, next, goal) == goal
        })
    }

    /// Whether the rest of the line parses after `repair`, and the start of the next.
    pub(super) fn ends_its_line(&self, repair: &Repair<K>) -> bool {
        let next = repair.changes[repair.changes.len() - 1].end().max(self.error());
        let left = (0..SETTLED).find(|count| self.starts_line(next + count)).unwrap_or(SETTLED);
        repair.cause != Cause::Despair && self.lets_parse(&repair.changes, left + 1)
    }

    /// Gives up on the construct at hand, and skips to where several tokens parse again.
    pub(super) fn resynchronize(&self) -> Option<Repair<K>> {
        const SURE: usize = 5;
        let pops = 0..self.simulator.free_height().min(32);
        let starts: Vec<usize> = pops.map(|pop| self.simulator.tokens_under(pop)).collect();
        let forks: Vec<_> = starts.iter().map(|&at| self.simulator.fork_at(at)).collect();
        let mut ends = (self.error()..self.end()).take_while(|_| !self.simulator.is_spent());
        ends.find_map(|end| {
            let fits = |fork: &Fork<_>| self.reach(fork.clone(), end, end + SURE) == end + SURE;
            let at = starts[forks.iter().position(fits)?];
            Some(Repair::new(Change::new(at, end - at, []), Cause::Despair, 0))
        })
    }

    /// Drops the rest, and closes the innermost open construct. Repeated, that ends the program.
    pub(super) fn close(&self) -> Option<Repair<K>> {
        let simulator = self.simulator;
        let mut insertions = self.insertions(&simulator.fork(), 3200).into_iter();
        let closing = insertions.find(|(_, fork)| {
            fork.height() < simulator.height() || simulator.accepts(fork.clone())
        });
        let change = match closing {
            Some((insert, _)) => Change::new(self.error(), self.rest.len(), insert),
            None => {
                let mut starts =
                    (1..simulator.free_height()).map(|pop| simulator.tokens_under(pop));
                let at = starts.find(|&at| at < self.error())?;
                Change::new(at, self.end() - at, [])
            }
        };
        Some(Repair::new(change, Cause::Despair, 0))
    }
}

struct Search<'a, K, M: Machine<K>> {
    scene: &'a Scene<'a, K, M>,
    settled: Vec<Plan<K, M::StateIndex>>,
    /// The parser's stacks a little past the repairs. Many repairs lead to the same one.
    seen: HashSet<(usize, (usize, Vec<i32>))>,
}

impl<K: TokenKind, M: Machine<K>> Search<'_, K, M> {
    /// The plans that go on from `plan` with a repair of its next error.
    fn extend(&mut self, plan: &Plan<K, M::StateIndex>) -> Vec<Plan<K, M::StateIndex>> {
        self.seen.clear();
        let mut plans = self.drop_separator(plan);
        let mut fork = plan.fork.clone();
        self.scene.read_on(&mut fork, plan.resumed, plan.reached);
        let mut repairs = self.scene.edits(&fork, plan.reached, 40);
        for repair in &mut repairs {
            // Closing a bracket that the plan has opened is a part of the same slip.
            let is_owed = plan.owed > 0 && repair.only_closes();
            repair.cost = if is_owed { 1 } else { repair.cost + FURTHER_ERROR };
        }
        plans.extend(self.try_all(Some((plan, &fork)), repairs));
        plans
    }

    /// Goes on from `plan` without the `;` or `,` that stands before a closing bracket. That slip
    /// is so common that no repair may gain by swallowing it.
    fn drop_separator(&mut self, plan: &Plan<K, M::StateIndex>) -> Vec<Plan<K, M::StateIndex>> {
        let (scene, last) = (self.scene, plan.reached - 1);
        let is_closed = scene.kind(plan.reached).is_some_and(|kind| nesting(kind) < 0);
        if !is_closed || !(scene.is(last, ";") || scene.is(last, ",")) {
            return Vec::new();
        }
        let mut fork = plan.fork.clone();
        scene.read_on(&mut fork, plan.resumed, last);
        let repair = Repair::new(Change::new(last, 1, []), Cause::Trial, FURTHER_ERROR + 1);
        self.try_all(Some((plan, &fork)), vec![repair])
    }

    /// Tries `repairs`, cheapest first, after the `earlier` plan if there is one. Keeps the plans
    /// that are settled, and returns those that need a further repair.
    fn try_all(
        &mut self,
        earlier: Option<Earlier<'_, K, M::StateIndex>>,
        mut repairs: Vec<Repair<K>>,
    ) -> Vec<Plan<K, M::StateIndex>> {
        let (scene, mut open) = (self.scene, Vec::new());
        let (spent, owed, error) =
            earlier.map_or((0, 0, scene.error()), |(plan, _)| (plan.cost, plan.owed, plan.reached));
        repairs.sort_by_key(|repair| repair.cost);
        for repair in repairs {
            let cost = spent + repair.cost;
            if self.is_hopeless(cost) || scene.simulator.is_spent() {
                break;
            }
            let mut fork = match earlier {
                Some((_, fork)) => fork.clone(),
                None => scene.simulator.fork_at(repair.changes[0].at),
            };
            let Some(resumed) = scene.follow(&mut fork, &repair.changes) else { continue };
            let Some(reached) = self.reach(fork.clone(), resumed, error) else { continue };
            let opened = i32::from(repair.only_opens())
                - i32::from(owed > 0 && repair.inserted().any(|kind| nesting(kind) < 0));
            let first = earlier.map_or(repair, |(plan, _)| plan.first.clone());
            let plan = Plan { first, cost, owed: owed + opened, fork, resumed, reached };
            let is_settled = reached - resumed.max(error).min(reached) >= SETTLED && plan.owed <= 0;
            if is_settled || reached >= self.horizon() {
                self.settled.push(plan);
            } else {
                open.push(plan);
            }
        }
        open
    }

    /// Where the next error lies. `None` if that is not past `error`, or if a cheaper repair has
    /// led to the same stack.
    fn reach(&mut self, mut fork: Fork<M::StateIndex>, from: usize, error: usize) -> Option<usize> {
        let checkpoint = (error + 12).max(from).min(self.scene.end());
        let mut reached = self.scene.read_on(&mut fork, from, checkpoint);
        if reached == checkpoint {
            self.seen.insert((checkpoint, fork.key())).then_some(())?;
            reached = self.scene.reach(fork, checkpoint, self.horizon().max(checkpoint));
        }
        (reached > error.max(from)).then_some(reached)
    }

    fn horizon(&self) -> usize {
        self.scene.error() + HORIZON
    }

    /// Whether a plan that costs this much would lose, however far it got.
    fn is_hopeless(&self, cost: usize) -> bool {
        self.settled.iter().any(|plan| {
            cost >= plan.cost + if plan.reached >= self.horizon() { 0 } else { FALLING_SHORT + 1 }
        })
    }

    /// How many tokens parse after the last repair of `plan`.
    fn gain(&self, plan: &Plan<K, M::StateIndex>) -> usize {
        plan.reached - plan.resumed.max(self.scene.error())
    }

    /// Lower is better. Once a plan has proved itself, getting further counts for little, or a
    /// dear one would win by swallowing the next mistake.
    fn promise(&self, plan: &Plan<K, M::StateIndex>) -> isize {
        const PROOF: usize = 12;
        let passed = plan.reached - self.scene.error();
        (3 * plan.cost) as isize - (3 * self.gain(plan).min(PROOF) + passed.min(2 * PROOF)) as isize
    }
}
