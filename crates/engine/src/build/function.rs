//! Functions, their parameters, calls and returns.

use std::mem;

use syntax_core::Name;

use super::{Builder, Draft};
use crate::ir::*;

impl Builder<'_> {
    /// Makes a function known, so that calls of it can be built.
    pub fn declare_function(&mut self, name: Name, result: Type) {
        assert!(!matches!(result, Type::Pointer(_)), "a result could dangle");
        if let Some(stand_in) = self.stand_in_function(result) {
            return self.define(name, stand_in);
        }
        self.define(name, self.code.functions.len() as u32);
        self.code.functions.push(Function { result, ..Function::default() });
        self.outlines.push(Outline::default());
        self.function_names.push(self.names.spelling(name).into());
    }

    /// Begins the parameters and the body of a declared function, in a scope of their own.
    /// The function shares all the variables that are in scope here.
    pub fn begin_function(&mut self, name: Name) {
        self.drop_empty_statement_around(name.span);
        let id = FunctionId(self.meaning(name));
        let draft = Draft::new(id, self.code.functions[id].result);
        self.size.elsewhere += self.body().len();
        self.enclosing.push(mem::replace(&mut self.current, draft));
        self.begin_scope();
    }

    /// Declares the next parameter: a variable that starts as a copy of the argument.
    /// An array is shared with the caller.
    pub fn parameter(&mut self, name: Name, ty: Type) {
        let index = self.current.function.parameters.len() as u32;
        let is_first = self.body().len() == 2 * index as usize;
        assert!(is_first || self.has_given_up(), "parameters come before the body");
        self.current.function.parameters.push(ty);
        let argument = self.emit(Op::Parameter(index), ty, &[]);
        self.bind(name, argument);
    }

    /// Declares the next parameter as another name for a cell. Its argument is the cell's
    /// [address](Builder::address).
    pub fn reference_parameter(&mut self, name: Name, cell: Scalar) {
        self.parameter(name, Type::Pointer(cell));
        self.make_reference(name);
    }

    /// Ends the function. A call that gets this far has no result.
    pub fn end_function(&mut self) {
        self.end_scope();
        if self.is_reachable() {
            self.effect(Op::Return, &[]);
        }
        self.store_function();
        self.current = self.enclosing.pop().expect("a function is open");
        self.size.elsewhere -= self.body().len();
    }

    pub(super) fn result_type(&self) -> Type {
        self.current.function.result
    }

    /// Leaves the function, with a result unless it has none. A void value counts as none.
    pub(crate) fn return_(&mut self, result: Option<Value>) {
        let result = result.filter(|&value| self.type_of(value) != Type::Void);
        assert_eq!(result.map_or(Type::Void, |value| self.type_of(value)), self.result_type());
        let result = result.map(|value| self.keep(value));
        self.leave(result);
    }

    pub(super) fn leave(&mut self, result: Option<Value>) {
        // The scopes may yet need this room, to set the result aside while they clean up.
        self.effect(Op::Nop, &[]);
        if !self.has_given_up() {
            self.current.returns.push(self.body().len());
        }
        self.effect(Op::Return, result.as_slice());
    }

    /// Stops the program, as the function has reached its end without a result. The error lies at
    /// the function's `name`, not at the call.
    pub fn fail_without_result(&mut self, name: Name) {
        if self.is_reachable() {
            let fail = Op::Fail(Fault::MissingResult(self.current.id));
            self.emit_at(fail, Type::Void, &[], name.span);
        }
    }

    /// Calls a function for its result. A missing result, or one call too many, is a run-time
    /// error at `name`. The value of a function without a result type has type [`Type::Void`].
    pub fn call(&mut self, name: Name, arguments: &[Value]) -> Value {
        self.emit_call(name, arguments, true)
    }

    /// Calls a function and drops its result, if there is one.
    pub fn call_statement(&mut self, name: Name, arguments: &[Value]) {
        let result = self.emit_call(name, arguments, false);
        self.discard(result);
    }

    fn emit_call(&mut self, name: Name, arguments: &[Value], required: bool) -> Value {
        let function = FunctionId(self.meaning(name));
        for (index, &argument) in arguments.iter().enumerate() {
            self.effect(Op::Argument(function, index as u32), &[argument]);
        }
        let result = self.code.functions[function].result;
        let result = self.emit_at(Op::Call { function, required }, result, &[], name.span);
        // The function has only borrowed its arrays.
        arguments.iter().for_each(|&argument| self.release_array(argument));
        result
    }
}

/// Panics unless every call suits its function, which may have been built after it.
pub(super) fn check_calls(code: &Code) {
    for Function { body, .. } in &code.functions {
        assert!(!body.is_empty(), "a declared function has no body");
        let mut arguments = Vec::new();
        for inst in body {
            if let Op::Argument(..) = inst.op {
                arguments.push(body[inst.args[0]].ty);
            } else if let Some(callee) = inst.op.callee() {
                assert_eq!(arguments, code.functions[callee].parameters, "a call's arguments");
                arguments.clear();
            }
        }
    }
}
