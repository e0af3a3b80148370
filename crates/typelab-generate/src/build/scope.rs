//! Which names are in reach, and how new ones are declared.
//!
//! A declaration may hide a name only where nothing earlier in its scope could have used that name:
//! as the scope opens, or anywhere if declarations take effect in order. Any later one gets a name
//! that nothing else has.

use typelab_dialect::{Body, Expr, Feature, FunId, Liberty, Namespaces, Op, Role, Stmt, Ty, VarId};

use super::{Builder, names};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Entity {
    Var(VarId),
    Fun(FunId),
}

/// A list of statements under construction, with what it declares.
#[derive(Debug, Default)]
pub(super) struct Scope {
    pub(super) entities: Vec<Entity>,
    pub(super) stmts: Vec<Stmt>,
    /// Whether the language lets it hold declarations.
    pub(super) declares: bool,
    /// The function that it belongs to. The main statements belong to none.
    pub(super) function: Option<FunId>,
}

impl Scope {
    pub(super) fn outermost(entities: Vec<Entity>) -> Scope {
        Scope { entities, declares: true, ..Scope::default() }
    }
}

impl Builder<'_> {
    pub(super) fn scope(&mut self) -> &mut Scope {
        let innermost = self.scopes.len() - 1;
        &mut self.scopes[innermost]
    }

    /// The innermost scope that can hold a declaration.
    pub(super) fn home(&self) -> usize {
        self.scopes.iter().rposition(|scope| scope.declares).unwrap_or(0)
    }

    pub(super) fn function(&self) -> Option<FunId> {
        self.scopes.last().and_then(|scope| scope.function)
    }

    pub(super) fn emit(&mut self, stmt: Stmt) {
        self.tally.statements += 1;
        self.weight += 1;
        self.budget = self.budget.saturating_sub(1);
        if !matches!(stmt, Stmt::Print(_)) {
            self.just_shown.clear();
        }
        self.scope().stmts.push(stmt);
    }

    /// Builds a list of statements in a new scope.
    pub(super) fn inside(&mut self, scope: Scope, fill: impl FnOnce(&mut Self)) -> Body {
        self.scopes.push(scope);
        fill(self);
        let scope = self.scopes.pop().unwrap_or_default();
        self.closed.extend(scope.entities);
        scope.stmts.into()
    }

    /// Does `work` as if the scopes inside scope number `level` had not been opened yet.
    pub(super) fn at<T>(&mut self, level: usize, work: impl FnOnce(&mut Self) -> T) -> T {
        let inner = self.scopes.split_off(level + 1);
        let result = work(self);
        self.scopes.extend(inner);
        result
    }

    pub(super) fn name(&self, entity: Entity) -> &str {
        match entity {
            Entity::Var(var) => &self.program[var].name,
            Entity::Fun(fun) => &self.program[fun].name,
        }
    }

    /// Everything that the open scopes declare, outermost first.
    pub(super) fn declared(&self) -> impl DoubleEndedIterator<Item = Entity> {
        self.scopes.iter().flat_map(|scope| scope.entities.iter().copied())
    }

    /// Whether the entity's name means that entity here.
    pub(super) fn is_visible(&self, entity: Entity) -> bool {
        let can_hide = |other| match (other, entity) {
            (Entity::Var(_), Entity::Fun(_)) => {
                self.dialect.names == Namespaces::Shared || !self.may(Liberty::CallsPastLocals)
            }
            (Entity::Fun(_), Entity::Var(_)) => self.dialect.names != Namespaces::Separate,
            _ => true,
        };
        let name = self.name(entity);
        self.declared().rfind(|&other| self.name(other) == name && can_hide(other)) == Some(entity)
    }

    /// The variables of type `ty` that can be read here, oldest first.
    pub(super) fn readable(&self, ty: Ty) -> Vec<VarId> {
        let usable = |entity| match entity {
            Entity::Var(var) if self.program[var].ty == ty && self.program[var].ready => {
                self.is_visible(entity).then_some(var)
            }
            _ => None,
        };
        self.declared().filter_map(usable).collect()
    }

    pub(super) fn is_assignable(&self, var: VarId) -> bool {
        matches!(self.program[var].role, Role::Plain | Role::Reference)
    }

    /// A variable of type `ty` that may be assigned. If none is in reach, a global is added.
    pub(super) fn variable(&mut self, ty: Ty) -> VarId {
        let mut choices = self.readable(ty);
        choices.retain(|&var| self.is_assignable(var));
        self.random.recent(&choices).unwrap_or_else(|| self.global(ty))
    }

    /// The finished functions that can be called here.
    pub(super) fn callable(&self) -> Vec<FunId> {
        let outermost = if self.has(Feature::CallsSelfOrChild) { self.home() } else { 0 };
        let usable = |&entity: &Entity| match entity {
            Entity::Fun(fun) if self.program[fun].ready && self.is_visible(entity) => Some(fun),
            _ => None,
        };
        self.scopes[outermost..]
            .iter()
            .flat_map(|scope| &scope.entities)
            .filter_map(usable)
            .collect()
    }

    /// Whether the innermost declaring scope has a place for one more variable.
    pub(super) fn has_room(&self) -> bool {
        let home = &self.scopes[self.home()];
        let locals = || home.stmts.iter().filter(|stmt| matches!(stmt, Stmt::Declare(..))).count();
        home.function.is_none()
            || self.dialect.most_locals.is_none_or(|most| locals() < most as usize)
    }

    /// A name from an outer scope that a declaration in the innermost one may take over.
    pub(super) fn name_to_hide(&mut self, for_function: bool) -> Option<String> {
        if !self.random.one_in(self.style.hiding_odds) {
            return None;
        }
        let mixes = self.dialect.names != Namespaces::Disjoint;
        let separate = self.dialect.names == Namespaces::Separate;
        // Loops and recursive calls that are under construction still need their names.
        let spare = |&entity: &Entity| match entity {
            Entity::Var(var) => !matches!(self.program[var].role, Role::Counter | Role::Depth),
            Entity::Fun(fun) if separate => Some(fun) != self.function(),
            Entity::Fun(fun) => self.program[fun].ready,
        };
        let suits = |&entity: &Entity| {
            (mixes || matches!(entity, Entity::Fun(_)) == for_function) && self.is_visible(entity)
        };
        let choices: Vec<Entity> = self.declared().filter(spare).filter(suits).collect();
        let entity = self.random.recent(&choices)?;
        let name = self.name(entity);
        let is_parent = self.function().is_some_and(|parent| self.program[parent].name == name);
        let taken = self.scopes[self.home()].entities.iter().any(|&own| self.name(own) == name);
        (!taken && !is_parent).then(|| name.to_owned())
    }

    /// The first of `words`, from `start` on, that no open scope declares; else a unique name.
    pub(super) fn free_name(&mut self, words: &[&str], start: usize, ty: Ty) -> String {
        let mut words = words.iter().cycle().skip(start).take(words.len());
        match words.find(|&&word| self.declared().all(|entity| self.name(entity) != word)) {
            Some(&word) => word.to_owned(),
            None => self.tally.names.variable(ty),
        }
    }

    /// A name for a parameter or local of a scope that is being opened.
    pub(super) fn local_name(&mut self, ty: Ty, role: Role) -> String {
        let words = if role == Role::Depth { names::DEPTHS } else { names::local(ty) };
        let start = self.random.index(words.len());
        let hidden = if role == Role::Depth { None } else { self.name_to_hide(false) };
        hidden.unwrap_or_else(|| self.free_name(words, start, ty))
    }

    /// Declares a variable in the innermost scope that can hold it. It is not yet ready for use.
    pub(super) fn declare(
        &mut self,
        name: String,
        ty: Ty,
        role: Role,
        value: Option<Expr>,
    ) -> VarId {
        let var = self.program.add_var(name, ty, role);
        if ty.is_array() {
            self.program[var].length = self.least_length(ty);
        }
        if let Ty::Array(_) = ty {
            self.program[var].length += self.random.below(3);
        }
        self.at(self.home(), |builder| {
            builder.scope().entities.push(Entity::Var(var));
            builder.emit(Stmt::Declare(var, value));
        });
        var
    }

    /// Declares a variable in a scope that is being opened. [`Self::initialise`] completes it.
    pub(super) fn local(&mut self, ty: Ty) -> VarId {
        let name = self.local_name(ty, Role::Plain);
        if !self.has(Feature::DeclarationStatements) {
            return self.declare(name, ty, Role::Plain, None);
        }
        // The initialiser is built first, as it still sees what the new name will hide.
        let value = if ty.is_array() {
            self.array_initialiser(ty)
        } else {
            (!self.random.one_in(6)).then(|| self.fitting(ty, 1))
        };
        let var = self.declare(name, ty, Role::Plain, value);
        self.program[var].ready = true;
        var
    }

    /// Gives a declared variable its first value.
    pub(super) fn initialise(&mut self, var: VarId) {
        let ty = self.program[var].ty;
        let unset = self.style.leaves_unset && !matches!(ty, Ty::Pointer(_));
        if self.program[var].ready || (unset && self.random.one_in(2)) {
            // It has its initialiser, or shows the language's initial value.
        } else if ty.is_array() {
            self.fill(var);
        } else {
            let value = self.expr(ty, 1);
            self.emit(Stmt::assign(Expr::Var(var), value));
        }
        self.program[var].ready = true;
    }

    pub(super) fn constant(&mut self, name: String) -> VarId {
        let value = self.literal(self.dialect.number);
        let var = self.declare(name, self.dialect.number, Role::Constant, Some(value));
        self.program[var].ready = true;
        var
    }

    /// Adds a variable to the outermost scope. It is set before any code that could use it runs.
    pub(super) fn global(&mut self, ty: Ty) -> VarId {
        let value = match ty {
            Ty::Pointer(target) => Some(Expr::unary(Op::Address, Expr::Var(self.global(*target)))),
            _ if self.style.leaves_unset && self.random.one_in(2) => None,
            Ty::Sized(cell, size) if self.has(Feature::ArrayLists) => {
                Some(Expr::List((0..size).map(|_| self.literal(*cell)).collect()))
            }
            _ => Some(self.literal(ty.base())),
        };
        let name = self.tally.names.variable(ty);
        let initialises = self.has(Feature::DeclarationStatements)
            && (!ty.is_array() || matches!(value, Some(Expr::List(_))));
        let (initialiser, assigned) = if initialises { (value, None) } else { (None, value) };
        let var = self.at(0, |builder| builder.declare(name, ty, Role::Plain, initialiser));
        self.program[var].ready = true;
        let setup = match assigned {
            Some(_) if ty.is_array() => self.literal_elements(var),
            value => Vec::from_iter(value.map(|value| Stmt::assign(Expr::Var(var), value))),
        };
        self.tally.statements += setup.len() as u32;
        let apart = self.has(Feature::MainScope);
        if apart { &mut self.setup } else { &mut self.scopes[0].stmts }.extend(setup);
        var
    }

    /// Takes an entity out of reach, so that nothing built from now on uses or hides it.
    pub(super) fn forget(&mut self, entity: Entity) {
        for scope in &mut self.scopes {
            scope.entities.retain(|&other| other != entity);
        }
    }
}
