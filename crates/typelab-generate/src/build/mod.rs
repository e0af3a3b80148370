//! Builds a program by type, one part at a time.
//!
//! A part has some globals, some functions, and main statements that use them and the latest parts'
//! names. It is well typed and stops by construction. It is run as soon as it is built, and built
//! afresh if the run is unfit. A part sees few names and runs for a bounded time, so the work grows
//! in step with the program.

mod array;
mod call;
mod control;
mod embed;
mod expression;
mod function;
mod mend;
mod misname;
mod names;
mod plant;
mod scope;
mod statement;

use typelab_dialect::{
    Arithmetic, Dialect, Expr, Fault, Feature, Liberty, Program, Role, Stmt, VarId,
};

use super::eval::{Licence, Machine};
use super::random::Random;
pub(super) use mend::Mending;
use names::UniqueNames;
use scope::{Entity, Scope};

/// How many names of an outermost scope a part inherits from those before it.
const INHERITED: usize = 8;

/// The most statements that a part aims at.
const LARGEST_PART: u32 = 60;

/// How often a part is built before the generator gives up. A few tries are the rule.
const MOST_TRIES: u32 = 5000;

/// What to build.
#[derive(Clone, Copy, Debug)]
pub(super) struct Order<'a> {
    /// About how many statements.
    pub(super) size: u32,
    /// What the program must not do, although the language gives it a meaning.
    pub(super) avoided: &'a [Liberty],
    pub(super) fault: Option<Fault>,
}

/// The program, the machine that has run it if it is valid, and how to repair it if it is not.
pub(super) fn build(
    dialect: &Dialect,
    random: &mut Random,
    order: Order,
) -> Option<(Program, Machine, Mending)> {
    let mut builder = Builder::new(dialect, random, order);
    let mut machine = Machine::default();
    let mut fault = order.fault;
    let faulty_from = builder.random.below(order.size);
    let mut runs = true;
    while builder.tally.statements < order.size || fault.is_some() {
        let due = fault.take_if(|_| builder.tally.statements + LARGEST_PART > faulty_from);
        // What follows a fault has no meaning to run.
        runs &= due.is_none();
        (0..MOST_TRIES)
            .find(|&tries| builder.try_part(tries, due, runs.then_some(&mut machine)))?;
    }
    let mending = Mending::new(&mut builder);
    Some((builder.finish(), machine, mending))
}

/// Habits that hold for a whole program, so that programs differ and each looks of a piece.
#[derive(Clone, Copy, Debug)]
struct Style {
    recurses: bool,
    reads: bool,
    comments: bool,
    /// Whether literals may be near the ends of the number range.
    large_numbers: bool,
    long_arrays: bool,
    /// Whether variables may be read before they are assigned.
    leaves_unset: bool,
    /// One inner declaration in this many hides an outer name.
    hiding_odds: u32,
}

/// What one part hands on to the next.
#[derive(Clone, Debug, Default)]
struct Tally {
    statements: u32,
    names: UniqueNames,
    globals: Vec<Entity>,
    main_variables: Vec<Entity>,
}

struct Builder<'a> {
    dialect: &'a Dialect,
    random: &'a mut Random,
    avoided: &'a [Liberty],
    size: u32,
    style: Style,
    program: Program,
    tally: Tally,
    /// The open scopes, outermost first.
    scopes: Vec<Scope>,
    /// What this part's closed scopes declared.
    closed: Vec<Entity>,
    /// The variables that the latest statements have printed.
    just_shown: Vec<VarId>,
    /// The main statements that come first in this part, where globals lie outside main.
    setup: Vec<Stmt>,
    /// Declarations for the outermost scope that have to follow this part.
    postponed: Vec<Stmt>,
    /// Declarations that have to follow main.
    trailer: Vec<Stmt>,
    /// How many more statements this part may have before it only finishes what it has begun.
    budget: u32,
    /// The inlined size of the function under construction.
    weight: u32,
    /// The fault to plant, at the first place that suits it once the budget has fallen so far.
    fault: Option<(Fault, u32)>,
    /// The faulty expression, and a valid one of the same shape.
    repair: Option<(Expr, Expr)>,
}

impl<'a> Builder<'a> {
    fn new(dialect: &'a Dialect, random: &'a mut Random, order: Order<'a>) -> Builder<'a> {
        let may = |liberty| !order.avoided.contains(&liberty);
        let style = Style {
            recurses: may(Liberty::Recursion),
            // A compiler that wrongly runs a broken program must not stop for want of input.
            reads: random.one_in(2) && dialect.input.is_some() && order.fault.is_none(),
            comments: random.one_in(2) && dialect.has(Feature::Comments),
            large_numbers: random.one_in(6)
                && dialect.arithmetic != Arithmetic::Basic
                && may(Liberty::LargeNumbers),
            long_arrays: random.one_in(3),
            leaves_unset: random.one_in(6) && may(Liberty::UnsetVariables),
            hiding_odds: random.pick(&[3, 6, 12]),
        };
        let mut program = Program::empty();
        program.terse = random.one_in(6);
        Builder {
            dialect,
            avoided: order.avoided,
            size: order.size,
            style,
            program,
            tally: Tally { names: UniqueNames::new(random), ..Tally::default() },
            random,
            scopes: Vec::new(),
            closed: Vec::new(),
            just_shown: Vec::new(),
            setup: Vec::new(),
            postponed: Vec::new(),
            trailer: Vec::new(),
            budget: 0,
            weight: 0,
            fault: None,
            repair: None,
        }
    }

    fn has(&self, feature: Feature) -> bool {
        self.dialect.has(feature)
    }

    fn may(&self, liberty: Liberty) -> bool {
        !self.avoided.contains(&liberty)
    }

    /// Builds a part, and keeps it if it holds `fault` and `machine` finds it fit.
    fn try_part(
        &mut self,
        tries: u32,
        fault: Option<Fault>,
        machine: Option<&mut Machine>,
    ) -> bool {
        let before = (self.tally.clone(), self.program.vars.len(), self.program.funs.len());
        let wanted = self.size.saturating_sub(self.tally.statements);
        // Some faults need more surroundings than a very small program has.
        self.budget = (wanted + if fault.is_some() { tries / 2 } else { 0 }).min(LARGEST_PART);
        if fault.is_some() {
            self.repair = None;
        }
        self.fault = fault.map(|fault| (fault, self.random.between(0, self.budget)));
        let (top, main) = self.part();
        let licence = Licence {
            may_wrap: self.style.large_numbers,
            may_halt: self.tally.statements >= self.size,
            may_read_unset: self.may(Liberty::UnsetVariables),
            may_show_scoping: self.may(Liberty::HiddenFromCallees),
            may_show_order: self.may(Liberty::EvaluationOrder),
        };
        let fit = self.fault.is_none()
            && machine.is_none_or(|machine| {
                let stmts = top.iter().chain(&main);
                machine.try_part(self.dialect, &self.program, self.random, licence, stmts)
            });
        if fit {
            self.program.top.stmts.extend(top);
            self.program[Program::MAIN].body.stmts.extend(main);
        } else {
            self.tally = before.0;
            self.program.vars.truncate(before.1);
            self.program.funs.truncate(before.2);
        }
        fit
    }

    /// The statements of one part: those of the outermost scope, and those of main's own.
    fn part(&mut self) -> (Vec<Stmt>, Vec<Stmt>) {
        let first_new = self.program.vars.len();
        self.closed.clear();
        self.scopes = vec![Scope::outermost(self.tally.globals.clone())];
        self.globals();
        let hidden = self.global_for_main_to_hide();
        let count = self.random.between(1, 3).min(self.budget / 14);
        let functions = self.headings(count);
        self.define_all(&functions);
        if self.has(Feature::MainScope) {
            self.open_main(hidden);
        }
        let count = self.random.between(1, 3) + self.budget / 8;
        self.work(count, &functions);
        let own = |entity: &Entity| matches!(entity, Entity::Var(var) if var.0 >= first_new);
        let results: Vec<Entity> = self.declared().filter(own).collect();
        self.show_all(&results);
        if self.has(Feature::Halt) && self.tally.statements >= self.size && self.random.one_in(3) {
            self.emit(Stmt::Halt);
        }
        let mut main = std::mem::take(&mut self.setup);
        if let Some(scope) = self.scopes.split_off(1).pop() {
            self.tally.main_variables = self.heirs(&scope.entities);
            main.extend(scope.stmts);
        }
        let mut top = self.scopes.pop().unwrap_or_default();
        self.tally.globals = self.heirs(&top.entities);
        top.stmts.append(&mut self.postponed);
        (top.stmts, main)
    }

    fn globals(&mut self) {
        if self.has(Feature::Constants) && self.budget > 8 && self.random.one_in(2) {
            let name = self.tally.names.variable(self.dialect.number);
            self.constant(name);
        }
        self.global(self.dialect.number);
        for _ in 0..self.random.below(3).min(self.budget / 8) {
            let ty = self.random.pick(self.dialect.variables);
            self.global(ty);
        }
    }

    /// Now and then, a global that only functions can use, as main declares its name again.
    fn global_for_main_to_hide(&mut self) -> Option<Entity> {
        let wanted = self.has(Feature::MainScope) && self.budget > 20 && self.random.one_in(4);
        wanted.then(|| {
            let name = self.tally.names.variable(self.dialect.number);
            let var = self.declare(name, self.dialect.number, Role::Plain, None);
            self.program[var].ready = true;
            Entity::Var(var)
        })
    }

    fn open_main(&mut self, hidden: Option<Entity>) {
        self.scopes.push(Scope::outermost(self.tally.main_variables.clone()));
        let mut name = hidden.map(|global| {
            self.forget(global);
            self.name(global).to_owned()
        });
        for _ in 0..self.random.between(1, 2).min(self.budget / 4).max(name.is_some().into()) {
            let ty = self.random.pick(self.dialect.variables);
            let name = name.take().unwrap_or_else(|| self.tally.names.variable(ty));
            let var = self.declare(name, ty, Role::Plain, None);
            self.initialise(var);
        }
    }

    /// The latest of an outermost scope's entities, and its counters, whose names are not unique.
    fn heirs(&self, entities: &[Entity]) -> Vec<Entity> {
        let (old, latest) = entities.split_at(entities.len().saturating_sub(INHERITED));
        let is_counter = |entity: &&Entity| match entity {
            Entity::Var(var) => self.program[*var].role == Role::Counter,
            Entity::Fun(_) => false,
        };
        old.iter().filter(is_counter).chain(latest).copied().collect()
    }

    fn finish(mut self) -> Program {
        if self.has(Feature::MainScope) {
            self.program.top.stmts.push(Stmt::Define(Program::MAIN));
        }
        self.program.top.stmts.append(&mut self.trailer);
        self.program
    }
}
