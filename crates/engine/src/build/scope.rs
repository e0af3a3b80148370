//! Declarations and their lifetimes. When a scope is left, in any way, its strings are released,
//! its arrays are freed, and pointers to its cells are made to dangle.

use syntax_core::Name;

use super::Builder;
use crate::ir::*;

/// The scopes that are open, in all the functions being built.
#[derive(Debug, Default)]
pub(super) struct Scopes {
    /// The variables in scope, oldest first.
    alive: Vec<VariableId>,
    /// For each scope but the outermost: how many variables, and how many pointer variables,
    /// were alive when it began.
    starts: Vec<(usize, usize)>,
    pointers: usize,
}

/// What the builder knows about a variable.
#[derive(Clone, Copy, Debug)]
pub(super) struct Declaration {
    /// How many scopes lie around the one that declares it.
    depth: usize,
    /// How many returns came before it, and so need not clean it up.
    earlier_returns: usize,
    /// How its array is given up, if it has one of its own.
    frees_array: Option<Service>,
    /// Its place among the function's [`Local`]s.
    local: usize,
    pub(super) is_reference: bool,
}

impl Scopes {
    pub(super) fn declaration(&self) -> Declaration {
        let depth = self.starts.len();
        Declaration { depth, earlier_returns: 0, frees_array: None, local: 0, is_reference: false }
    }
}

impl Builder<'_> {
    /// Opens a scope for variables.
    pub fn begin_scope(&mut self) {
        self.scopes.starts.push((self.scopes.alive.len(), self.scopes.pointers));
    }

    /// Declares a variable of the innermost scope. Each time control gets here
    /// it starts afresh, with the value `initial`. An array is shared, unless it is a
    /// [copy](Builder::copy).
    pub fn declare(&mut self, name: Name, initial: Value) {
        let variable = self.bind(name, initial);
        if self.owns_array(initial) {
            self.declarations[variable].frees_array = Some(Service::ReleaseArray);
        }
    }

    /// Declares a variable that starts as [zero](Builder::zero).
    pub fn declare_zero(&mut self, name: Name, ty: Type) {
        let zero = self.zero(ty);
        self.bind(name, zero);
    }

    /// Declares an array of zeros that dies with its scope, so returning it gives a copy. That
    /// costs less than [`Builder::array`]. A lack of memory for it is a run-time error at its name.
    pub fn declare_array(&mut self, name: Name, cell: Scalar, length: Value) {
        let count = self.body()[length].bits().filter(|_| self.type_of(length) == Type::I32);
        let Some(count @ 0..) = count else { panic!("a length is a natural constant") };
        if cell == Scalar::String {
            // Only a counted array releases its strings.
            let empty = self.zero(Type::String);
            let array = self.array(empty, count as u64, name.span);
            return self.declare(name, array);
        }
        let array =
            self.emit_at(Op::Service(Service::NewArray), Type::Array(cell), &[length], name.span);
        let variable = self.bind(name, array);
        self.declarations[variable].frees_array = Some(Service::FreeArray);
    }

    pub(super) fn bind(&mut self, name: Name, initial: Value) -> VariableId {
        let ty = self.type_of(initial);
        let variable = self.new_variable(self.names.spelling(name).into(), ty);
        self.define(name, variable.0);
        if self.has_given_up() {
            return variable;
        }
        self.declarations[variable].earlier_returns = self.current.returns.len();
        self.scopes.alive.push(variable);
        self.scopes.pointers += usize::from(matches!(ty, Type::Pointer(_)));
        self.effect(Op::Set(variable), &[initial]);
        let (scope, locals) = (self.position()..u32::MAX, &mut self.current.outline.locals);
        self.declarations[variable].local = locals.len();
        locals.push(Local { variable, name: name.span, scope, is_reference: false });
        variable
    }

    /// Turns a pointer variable into a name for its target. It can then never be set, nor dangle.
    pub(super) fn make_reference(&mut self, name: Name) {
        let variable = VariableId(self.meaning(name));
        if self.has_given_up() {
            let stand_in = self.stand_in_variable(self.code.variables[variable].ty, true);
            return self.define(name, stand_in.0);
        }
        self.declarations[variable].is_reference = true;
        self.current.outline.locals[self.declarations[variable].local].is_reference = true;
        self.scopes.pointers -= 1;
    }

    /// Closes the innermost scope.
    pub fn end_scope(&mut self) {
        let (start, pointers) = self.scopes.starts.pop().expect("a scope is open");
        self.scopes.pointers = pointers;
        let mut dying = self.scopes.alive.split_off(start);
        self.end_locals(&dying);
        dying.retain(|&variable| {
            let Variable { ty, addressed, .. } = self.code.variables[variable];
            ty == Type::String
                || self.declarations[variable].frees_array.is_some()
                || addressed && pointers > 0
        });
        dying.reverse();
        if self.is_reachable() {
            dying.iter().for_each(|&variable| self.clean_up(variable));
        }
        dying.retain(|&variable| {
            self.declarations[variable].earlier_returns < self.current.returns.len()
        });
        if !dying.is_empty() && !self.has_given_up() {
            self.clean_up_after_returns(&dying);
        }
    }

    /// Notes that the scope of these variables ends here.
    fn end_locals(&mut self, variables: &[VariableId]) {
        // A last statement without code still has to lie inside.
        if !variables.is_empty() && self.empty_statement().is_some() {
            self.effect(Op::Nop, &[]);
        }
        for &variable in variables {
            self.current.outline.locals[self.declarations[variable].local].scope.end =
                self.position();
        }
    }

    /// Leads the scope's returns through one more copy of its clean-up, each joining it at the
    /// last variable declared before it. One return is left for the enclosing scope to see to.
    fn clean_up_after_returns(&mut self, dying: &[VariableId]) {
        let (after, ty) = (self.label(), self.result_type());
        if ty != Type::Void && self.current.result.is_none() {
            self.current.result = Some(self.new_variable("<result>".into(), ty));
        }
        self.jump(after);
        for &variable in dying {
            if self.has_given_up() {
                return;
            }
            let here = self.label();
            let earlier = self.declarations[variable].earlier_returns;
            for position in self.current.returns.split_off(earlier) {
                if let Some(result) = self.current.result {
                    let value = self.body()[position].args[0];
                    self.body_mut()[position - 1] = Inst::effect(Op::Set(result), &[value]);
                }
                self.patch_jump(position, here);
            }
            self.place(here);
            self.clean_up(variable);
        }
        let result = self.current.result.map(|result| self.emit(Op::Get(result), ty, &[]));
        self.leave(result);
        self.place(after);
    }

    fn clean_up(&mut self, variable: VariableId) {
        match self.code.variables[variable].ty {
            Type::String => self.release_variable(variable),
            Type::Scalar(cell) => {
                let cell = self.emit(Op::Address(variable), Type::Pointer(cell), &[]);
                self.effect(Op::Expire, &[cell]);
            }
            ty => {
                if self.scopes.pointers > 0 {
                    let array = self.emit(Op::Get(variable), ty, &[]);
                    self.effect(Op::Expire, &[array]);
                }
                let free = self.declarations[variable].frees_array.expect("the array is its own");
                let array = self.emit(Op::Get(variable), ty, &[]);
                self.effect(Op::Service(free), &[array]);
            }
        }
    }

    /// Watches a pointer variable unless the target of its new value surely lives as long as it.
    pub(super) fn watch_if_outliving(&mut self, pointer: VariableId, value: Value) {
        if self.has_given_up() {
            return;
        }
        let inst = self.body()[value];
        let source = if inst.op == Op::Element { self.body()[inst.args[0]] } else { inst };
        let owner = self.code.variables[pointer].owner;
        let youngest_target = match (source.op, source.ty) {
            (Op::Address(target), _) | (Op::Get(target), Type::Array(_)) => Some(target),
            _ if owner == self.current.id => self.scopes.alive.last().copied(),
            _ => None,
        };
        let depth = |variable: VariableId| self.declarations[variable].depth;
        if youngest_target.is_none_or(|target| depth(target) > depth(pointer)) {
            // `Expire` sees the watched pointers of its own call and the outermost ones only.
            assert!(owner == self.current.id || owner == FunctionId::ENTRY, "a shared pointer");
            self.code.variables[pointer].watched = true;
        }
    }
}
