//! Plants the faults that lie in declarations and in the use of names.
//!
//! Any entity can be given a name that nothing else has without changing what the program means.
//! That is how a name is made certain to be undeclared, or to clash with exactly one other.

use typelab_dialect::{
    Body, Expr, Fault, Feature, FunId, Kind, Named, Program, Role, Stmt, Ty, Use, VarId,
};

use super::Builder;
use super::scope::Entity;

impl Builder<'_> {
    /// Plants a fault that lies in a declaration, unless this place is unsuited.
    pub(super) fn misdeclare(&mut self, fault: Fault) -> Option<()> {
        match fault {
            Fault::Twins(first, second) => self.twins(first, second)?,
            Fault::NamedLikeParent => {
                let parent = self.function()?;
                let child = self.small_function(self.home(), self.program[parent].result, &[]);
                self.condemn(Entity::Fun(child), self.program[parent].name.clone());
            }
            Fault::NeverReturns => {
                let fun = self.small_function(self.home(), Ty::Void, &[]);
                self.program[fun].result = self.dialect.number;
                self.program[fun].faulty = true;
                let arguments = self.arguments(fun, 0);
                self.call_statement(fun, arguments);
            }
            Fault::VoidVariable => self.void_variable(),
            Fault::EmptyArray => {
                let Ty::Sized(cell, _) = self.random.pick(self.dialect.variables) else {
                    return None;
                };
                let var = self.declare(String::new(), Ty::Sized(cell, 0), Role::Plain, None);
                let name = self.unique_name(Entity::Var(var));
                self.condemn(Entity::Var(var), name);
            }
            Fault::MainMissing => {
                self.program[Program::MAIN].name =
                    self.random.pick(&["Main", "start", "main2"]).into();
            }
            Fault::MainNotLast => {
                let wants_function = self.random.one_in(2);
                let (entity, declaration) = self.detached(0, wants_function);
                self.condemn(entity, self.name(entity).to_owned());
                self.trailer.push(declaration);
            }
            Fault::MainWithParameter => {
                let ty = self.random.pick(self.dialect.parameters);
                let param = self.undeclared(ty);
                self.program[Program::MAIN].params.push(param);
                self.program[Program::MAIN].faulty = true;
            }
            _ => return None,
        }
        Some(())
    }

    fn rename(&mut self, entity: Entity, name: String) {
        match entity {
            Entity::Var(var) => self.program[var].name = name,
            Entity::Fun(fun) => self.program[fun].name = name,
        }
    }

    /// Marks a declaration as the fault, names it, and keeps later code away from it.
    fn condemn(&mut self, entity: Entity, name: String) {
        self.rename(entity, name);
        self.forget(entity);
        match entity {
            Entity::Var(var) => self.program[var].faulty = true,
            Entity::Fun(fun) => self.program[fun].faulty = true,
        }
    }

    fn unique_name(&mut self, entity: Entity) -> String {
        match entity {
            Entity::Var(var) => self.tally.names.variable(self.program[var].ty),
            Entity::Fun(fun) => self.tally.names.function(self.program[fun].result),
        }
    }

    /// A variable that no scope declares.
    pub(super) fn undeclared(&mut self, ty: Ty) -> VarId {
        let name = self.tally.names.variable(ty);
        self.program.add_var(name, ty, Role::Plain)
    }

    /// A new variable or function for scope number `level`, and its unplaced declaration.
    fn detached(&mut self, level: usize, function: bool) -> (Entity, Stmt) {
        if !function {
            let var = self.undeclared(self.dialect.number);
            return (Entity::Var(var), Stmt::Declare(var, None));
        }
        let result = self.random.pick(self.dialect.results);
        let fun = self.small_function(level, result, &[]);
        self.forget(Entity::Fun(fun));
        self.scopes[level]
            .stmts
            .retain(|stmt| !matches!(stmt, Stmt::Define(other) if *other == fun));
        (Entity::Fun(fun), Stmt::Define(fun))
    }

    pub(super) fn global_constant(&mut self) -> VarId {
        let name = self.tally.names.variable(self.dialect.number);
        self.at(0, |builder| builder.constant(name))
    }

    /// Both are marked, and the printer blames whichever stands later in the text.
    fn twins(&mut self, first: Kind, second: Kind) -> Option<()> {
        let first = self.twin(first, None)?;
        let second = self.twin(second, Some(first))?;
        let name = self.unique_name(second);
        self.condemn(first, name.clone());
        self.condemn(second, name);
        Some(())
    }

    /// A declaration of this kind. Beside a parameter, which is in use, it is of the same type.
    fn twin(&mut self, kind: Kind, beside: Option<Entity>) -> Option<Entity> {
        let params = self.function().map_or(Vec::new(), |fun| self.program[fun].params.clone());
        let model = params.iter().copied().find(|&param| beside == Some(Entity::Var(param)));
        let ty = match model {
            Some(param) => self.program[param].ty,
            None => self.random.pick(self.dialect.variables),
        };
        let level = match kind {
            Kind::Parameter => {
                let suits = |&param: &VarId| {
                    Some(param) != model && model.is_none_or(|_| self.program[param].ty == ty)
                };
                let choices: Vec<VarId> = params.into_iter().filter(suits).collect();
                return self.random.any(&choices).map(Entity::Var);
            }
            Kind::Procedure | Kind::Function => {
                let level = if self.has(Feature::NestedFunctions) { self.home() } else { 0 };
                let result = if kind == Kind::Function { self.dialect.number } else { Ty::Void };
                return Some(Entity::Fun(self.small_function(level, result, &[])));
            }
            Kind::Global => 0,
            Kind::MainVariable if self.function().is_some() => return None,
            Kind::Local if self.function().is_none() => return None,
            _ if !self.has_room() => return None,
            _ => self.home(),
        };
        let name = self.tally.names.variable(ty);
        Some(Entity::Var(self.at(level, |builder| {
            let var = match kind {
                Kind::Constant => builder.constant(name),
                _ => builder.declare(name, ty, Role::Plain, None),
            };
            // Twins need not stand side by side.
            let from = builder.random.index(builder.scopes[level].stmts.len());
            builder.scope().stmts[from..].rotate_right(1);
            var
        })))
    }

    fn void_variable(&mut self) {
        let ty =
            self.random.pick(&[Ty::Void, Ty::Void, Ty::Array(&Ty::Void), Ty::Pointer(&Ty::Void)]);
        let name = self.tally.names.variable(ty);
        let var = match self.random.below(3) {
            0 => {
                let (param, fun) = (self.undeclared(ty), self.small_function(0, Ty::Int, &[]));
                self.forget(Entity::Fun(fun));
                self.program[fun].params.push(param);
                param
            }
            1 => self.at(0, |builder| builder.declare(String::new(), ty, Role::Plain, None)),
            _ => self.declare(String::new(), ty, Role::Plain, None),
        };
        self.condemn(Entity::Var(var), name);
    }

    pub(super) fn own_initialiser(&mut self) {
        let var = self.undeclared(self.dialect.number);
        let value = self.combined(Expr::Var(var), self.dialect.number);
        self.blame(Stmt::Declare(var, Some(value)));
    }

    pub(super) fn bare_declaration(&mut self) {
        let wants_function = self.random.one_in(3);
        let (entity, declaration) = self.detached(self.home(), wants_function);
        self.condemn(entity, self.name(entity).to_owned());
        let body = Body::from(vec![declaration]).bare(true);
        let test = self.condition(1);
        match self.random.below(3) {
            0 => self.emit(Stmt::If(test, body, None)),
            1 => {
                let then = self.branch(Self::assignment);
                self.emit(Stmt::If(test, then, Some(body)));
            }
            _ => self.unreached(|builder| builder.emit(Stmt::While(test, body))),
        }
    }

    pub(super) fn misuse(&mut self, named: &[Named], uses: &[Use]) -> Option<()> {
        let (named, usage) = (self.random.pick(named), self.random.pick(uses));
        let entity = self.named(named, usage == Use::Call)?;
        let name = self.name(entity).to_owned();
        let ty = self.dialect.number;
        let var = self.program.add_var(name.clone(), ty, Role::Plain);
        match usage {
            Use::Read => self.embed(Expr::Var(var), ty),
            Use::Index => self.embed(Expr::element(var, Expr::Int(0)), ty),
            Use::Assign => {
                let value = self.expr(ty, 1);
                self.blame(Stmt::assign(Expr::Var(var), value));
            }
            Use::Input => {
                let stmt = self.read_into(var);
                self.blame(stmt);
            }
            Use::Call => {
                let fun = match entity {
                    Entity::Fun(fun) => fun,
                    Entity::Var(_) => self.imaginary_function(name),
                };
                let call = self.call(fun, 1);
                self.embed(call, self.program[fun].result);
            }
            _ => return None,
        }
        Some(())
    }

    fn imaginary_function(&mut self, name: String) -> FunId {
        let result = self.random.pick(self.dialect.results);
        let fun = self.heading(result, &[]);
        self.program[fun].name = name;
        fun
    }

    /// Finds or makes something that `named` describes.
    fn named(&mut self, named: Named, for_call: bool) -> Option<Entity> {
        let number = self.dialect.number;
        Some(match named {
            Named::Nothing if for_call => {
                let name = self.tally.names.function(number);
                Entity::Fun(self.imaginary_function(name))
            }
            Named::Nothing => Entity::Var(self.undeclared(number)),
            Named::Closed => {
                let suits = |entity: &Entity| match *entity {
                    Entity::Var(var) => {
                        !for_call && self.program[var].ty == number && self.is_assignable(var)
                    }
                    Entity::Fun(_) => for_call,
                };
                let choices: Vec<Entity> = self.closed.iter().copied().filter(suits).collect();
                let entity = self.random.recent(&choices)?;
                let name = self.unique_name(entity);
                self.rename(entity, name);
                entity
            }
            // Main comes last, so it sees every global.
            Named::Later if self.has(Feature::MainScope) && self.function().is_none() => {
                return None;
            }
            Named::Later => {
                let (entity, declaration) = self.detached(0, for_call);
                self.postponed.push(declaration);
                entity
            }
            Named::MainVariable => {
                self.function()?;
                let (entity, declaration) = self.detached(0, false);
                self.setup.push(declaration);
                entity
            }
            Named::OuterFunction => {
                let own_name = |entity| {
                    self.function()
                        .is_some_and(|own| self.name(Entity::Fun(own)) == self.name(entity))
                };
                let outer =
                    self.scopes[..self.home()].iter().flat_map(|scope| &scope.entities).copied();
                let functions =
                    outer.filter(|&entity| matches!(entity, Entity::Fun(_)) && !own_name(entity));
                let choices: Vec<Entity> =
                    functions.filter(|&entity| self.is_visible(entity)).collect();
                self.random.any(&choices)?
            }
            Named::Function => {
                let result = self.random.pick(self.dialect.results);
                Entity::Fun(self.small_function(0, result, &[]))
            }
            Named::Constant => Entity::Var(self.global_constant()),
            Named::Global(ty) => Entity::Var(self.global(ty)),
            Named::Variable(ty) => Entity::Var(self.variable(ty)),
            _ => return None,
        })
    }
}
