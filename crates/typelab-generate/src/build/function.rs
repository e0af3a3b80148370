//! Builds functions.

use typelab_dialect::{Expr, Feature, Fun, FunId, Liberty, Role, Stmt, Ty, VarId};

use super::Builder;
use super::scope::{Entity, Scope};

/// A heavier function is called only once, which keeps inlined code and run times small.
const HEAVIEST_CALLEE: u32 = 40;

/// How deep functions are nested at most.
const DEEPEST: usize = 3;

impl Builder<'_> {
    /// A function that has no name and no body yet. Its first parameters are `required`.
    pub(super) fn heading(&mut self, result: Ty, required: &[(Ty, Role)]) -> FunId {
        let (least, most) = self.dialect.arity;
        let mut shapes = required.to_vec();
        // Two draws make the extremes rare.
        let count = (self.random.between(least, most) + self.random.between(least, most)) / 2;
        while shapes.len() < count as usize {
            let by_reference = self.has(Feature::References) && self.random.one_in(3);
            let role = if by_reference { Role::Reference } else { Role::Plain };
            shapes.push((self.random.pick(self.dialect.parameters), role));
        }
        let params = shapes.iter().map(|&(ty, role)| self.program.add_var(String::new(), ty, role));
        let fun = Fun::new(result, params.collect());
        self.program.add_fun(fun)
    }

    fn recursive_heading(&mut self) -> FunId {
        let result = self.random.pick(self.dialect.results);
        let fun = self.heading(result, &[(self.dialect.number, Role::Depth)]);
        self.program[fun].descends_to = Some(fun);
        fun
    }

    /// Makes `fun` and a new function call each other in place of themselves.
    fn partner(&mut self, fun: FunId) -> FunId {
        let partner = self.recursive_heading();
        self.program[fun].descends_to = Some(partner);
        self.program[partner].descends_to = Some(fun);
        partner
    }

    /// Headings for about `count` functions of the innermost scope.
    pub(super) fn headings(&mut self, count: u32) -> Vec<FunId> {
        let hoisted = self.has(Feature::HoistedFunctions);
        let mut functions = Vec::new();
        while functions.len() < count as usize {
            if !self.style.recurses || !self.random.one_in(3) {
                let result = self.random.pick(self.dialect.results);
                functions.push(self.heading(result, &[]));
                continue;
            }
            let fun = self.recursive_heading();
            functions.push(fun);
            if hoisted && !self.has(Feature::CallsSelfOrChild) && self.random.one_in(4) {
                functions.push(self.partner(fun));
            }
        }
        if hoisted {
            functions.iter().for_each(|&fun| self.enter(fun, true));
        }
        functions
    }

    /// Names a function and brings it into the innermost scope.
    pub(super) fn enter(&mut self, fun: FunId, may_hide: bool) {
        let hidden = if may_hide && self.scopes.len() > 1 { self.name_to_hide(true) } else { None };
        let result = self.program[fun].result;
        self.program[fun].name = hidden.unwrap_or_else(|| self.tally.names.function(result));
        self.scope().entities.push(Entity::Fun(fun));
    }

    pub(super) fn define_all(&mut self, functions: &[FunId]) {
        for &fun in functions {
            if !self.has(Feature::HoistedFunctions) {
                self.enter(fun, true);
            }
            self.define(fun);
            // Partners wait for each other: any other call between them could go on for ever.
            self.program[fun].ready = self.program[fun]
                .descends_to
                .is_none_or(|next| next == fun || !functions.contains(&next));
        }
        functions.iter().for_each(|&fun| self.program[fun].ready = true);
    }

    /// Adds a small function to scope number `level`, under a name that nothing else has.
    pub(super) fn small_function(
        &mut self,
        level: usize,
        result: Ty,
        required: &[(Ty, Role)],
    ) -> FunId {
        let budget = std::mem::take(&mut self.budget);
        let fun = self.heading(result, required);
        self.at(level, |builder| {
            builder.enter(fun, false);
            builder.define(fun);
        });
        self.budget = budget;
        self.program[fun].ready = true;
        fun
    }

    /// The scope in which to add a function that is to be called here.
    pub(super) fn callee_level(&self) -> usize {
        if self.has(Feature::CallsSelfOrChild) { self.home() } else { 0 }
    }

    /// A callable function with this result, added if there is none.
    pub(super) fn function_returning(&mut self, result: Ty) -> FunId {
        self.callee(|ty| ty == result)
            .unwrap_or_else(|| self.small_function(self.callee_level(), result, &[]))
    }

    /// A light callable function whose result suits, if there is one.
    pub(super) fn callee(&mut self, suits: impl Fn(Ty) -> bool) -> Option<FunId> {
        let mut choices = self.callable();
        choices.retain(|&fun| suits(self.program[fun].result));
        choices.retain(|&fun| self.program[fun].result == Ty::Void || !self.precedes_functions());
        choices.retain(|&fun| self.program[fun].weight <= HEAVIEST_CALLEE);
        self.random.recent(&choices)
    }

    /// Whether a function with a result would stand further down than this place.
    pub(super) fn precedes_functions(&self) -> bool {
        !self.may(Liberty::CallsAhead)
            && self.function().is_some_and(|fun| self.program[fun].result == Ty::Void)
    }

    fn define(&mut self, fun: FunId) {
        let outer_weight = std::mem::take(&mut self.weight);
        let scope = || Scope { declares: true, function: Some(fun), ..Scope::default() };
        let mut inner = None;
        let outer = self.inside(scope(), |builder| {
            let params = builder.program[fun].params.clone();
            params.into_iter().for_each(|param| builder.parameter(param));
            if builder.has(Feature::BlockScopes) {
                inner = Some(builder.inside(scope(), |builder| builder.body(fun)));
            } else {
                builder.body(fun);
            }
        });
        let mut body = inner.unwrap_or(outer);
        body.bare = self.has(Feature::DeclarationStatements) && self.may_be_bare(&body);
        self.program[fun].body = body;
        self.program[fun].weight = std::mem::replace(&mut self.weight, outer_weight);
        self.emit(Stmt::Define(fun));
        if self.has(Feature::HoistedFunctions)
            && self.may(Liberty::CallsAhead)
            && self.random.one_in(3)
        {
            // At the front, it calls functions that are declared after it.
            self.scope().stmts.rotate_right(1);
        }
    }

    fn parameter(&mut self, param: VarId) {
        let name = self.local_name(self.program[param].ty, self.program[param].role);
        let length = self.least_length(self.program[param].ty);
        let var = &mut self.program[param];
        (var.name, var.length, var.ready) = (name, length, true);
        self.scope().entities.push(Entity::Var(param));
    }

    fn body(&mut self, fun: FunId) {
        let recursive = self.program[fun].descends_to.is_some();
        if self.has(Feature::FreeExpressions) && !recursive && self.random.one_in(6) {
            return self.conclude(fun, &[]);
        }
        if self.has(Feature::Constants) && self.random.one_in(5) {
            let name = self.local_name(self.dialect.number, Role::Constant);
            self.constant(name);
        }
        let mut locals = vec![self.local(self.dialect.number)];
        for _ in 0..self.random.below(3).min(self.budget / 10) {
            let ty = self.random.pick(self.dialect.variables);
            if ty != Ty::Text || !recursive || self.may(Liberty::TextsInRecursion) {
                locals.push(self.local(ty));
            }
        }
        let nests = self.can_nest() && self.random.one_in(2);
        let count = if nests { self.random.pick(&[1, 1, 2]) } else { 0 };
        let children = self.headings(count);
        locals.iter().for_each(|&local| self.initialise(local));
        self.define_all(&children);
        if recursive
            && self.can_nest()
            && !self.has(Feature::HoistedFunctions)
            && self.random.one_in(3)
        {
            let partner = self.partner(fun);
            self.enter(partner, false);
            self.define(partner);
        }
        let count = self.random.between(0, 2).min(self.budget / 6) + u32::from(!recursive);
        self.work(count, &children);
        match self.program[fun].descends_to {
            Some(next) => self.recurse(fun, next, &locals),
            None => self.conclude(fun, &locals),
        }
    }

    pub(super) fn can_nest(&self) -> bool {
        let mut functions: Vec<FunId> =
            self.scopes.iter().filter_map(|scope| scope.function).collect();
        functions.dedup();
        self.has(Feature::NestedFunctions) && functions.len() < DEEPEST && self.budget > 12
    }

    /// Ends a function by making its work count: it prints or returns what it has computed.
    pub(super) fn conclude(&mut self, fun: FunId, locals: &[VarId]) {
        let result = self.program[fun].result;
        if result == Ty::Void && locals.is_empty() {
            return self.print();
        }
        let returned = locals.iter().copied().find(|&local| self.program[local].ty == result);
        let others = locals.iter().filter(|&&local| Some(local) != returned);
        self.show_all(&others.map(|&local| Entity::Var(local)).collect::<Vec<_>>());
        if result == Ty::Void {
            return;
        }
        let value = match returned.filter(|&local| self.is_visible(Entity::Var(local))) {
            Some(local) if self.has(Feature::FreeExpressions) && result.is_number() => {
                self.combined(Expr::Var(local), result)
            }
            Some(local) => Expr::Var(local),
            None => self.operand(result, 2),
        };
        self.emit(Stmt::Return(Some(value)));
    }
}
