//! The interface that front ends lower through. Code runs in the order in which it is built.

mod array;
mod control;
mod expression;
mod function;
mod lower;
mod operator;
mod oversize;
mod place;
mod scope;
mod statement;

use std::mem;

use foldhash::fast::RandomState;
use indexmap::IndexSet;
use syntax_core::{Name, Source, Span};
use typing_core::Facts;

use crate::ir::*;
pub use lower::Lower;
pub use operator::Operator;
pub use place::Place;

/// The choices in which languages differ. By default integers wrap and divide toward zero, and
/// floats follow IEEE 754.
#[derive(Clone, Copy, Debug, Default)]
pub struct Semantics {
    checked_integers: bool,
    floor_division: bool,
    finite_floats: bool,
    float_format: FloatFormat,
    call_limit: Option<u32>,
}

impl Semantics {
    /// Makes an integer result that is out of range a run-time error.
    #[must_use]
    pub fn checked_integers(self) -> Semantics {
        Semantics { checked_integers: true, ..self }
    }

    /// Makes integer division round toward minus infinity.
    #[must_use]
    pub fn floor_division(self) -> Semantics {
        Semantics { floor_division: true, ..self }
    }

    /// Makes a float result that is not finite a run-time error.
    #[must_use]
    pub fn finite_floats(self) -> Semantics {
        Semantics { finite_floats: true, ..self }
    }

    /// Chooses how floats are written and turned into strings.
    #[must_use]
    pub fn float_format(self, float_format: FloatFormat) -> Semantics {
        Semantics { float_format, ..self }
    }

    /// Makes a call a run-time error exactly when `calls` calls are already active.
    #[must_use]
    pub fn call_limit(self, calls: u32) -> Semantics {
        Semantics { call_limit: Some(calls), ..self }
    }
}

/// What the checker has found out about names.
pub(crate) trait Names {
    fn spelling(&self, name: Name) -> &str;
    /// A small number for the declaration that the name uses or makes.
    fn declaration(&self, name: Name) -> usize;
}

impl Names for (&Source, &Facts) {
    fn spelling(&self, name: Name) -> &str {
        self.0.slice(name.span)
    }

    fn declaration(&self, name: Name) -> usize {
        self.1.link(name).expect("an accepted program's names are linked").index()
    }
}

/// Builds a [`Program`]. What is built outside every function is where the program starts.
///
/// A string or an array must be used exactly once, unless it is an array read from a variable.
/// Building what breaks the IR's types is a bug in the caller, and panics.
pub struct Builder<'a> {
    names: Box<dyn Names + 'a>,
    /// The program's text, and what the checker found. The engine's own tests have neither.
    text: &'a str,
    facts: Option<&'a Facts>,
    /// For each declaration, the number of its variable or function.
    meanings: Vec<u32>,
    semantics: Semantics,
    code: Code,
    function_names: Vec<Box<str>>,
    variable_names: Vec<Box<str>>,
    outlines: Vec<Outline>,
    literals: IndexSet<Box<str>, RandomState>,
    declarations: Vec<scope::Declaration>,
    scopes: scope::Scopes,
    /// The function being built, and those that it is nested in.
    current: Draft,
    enclosing: Vec<Draft>,
    size: oversize::Size,
}

/// A function that is not finished yet.
#[derive(Debug)]
struct Draft {
    id: FunctionId,
    function: Function,
    outline: Outline,
    flow: control::Flow,
    /// The positions of the `Return`s that the open scopes have yet to clean up after.
    returns: Vec<usize>,
    /// Where a result waits during that clean-up.
    result: Option<VariableId>,
}

impl Draft {
    fn new(id: FunctionId, result: Type) -> Draft {
        let function = Function { result, ..Function::default() };
        let (outline, flow) = (Outline::default(), control::Flow::default());
        Draft { id, function, outline, flow, returns: Vec::new(), result: None }
    }
}

impl<'a> Builder<'a> {
    /// Starts the program for an accepted `source`, whose names mean what `facts` say.
    pub fn new(source: &'a Source, facts: &'a Facts, semantics: Semantics) -> Builder<'a> {
        let builder = Builder::with_names(Box::new((source, facts)), semantics);
        Builder { text: source.text(), facts: Some(facts), ..builder }
    }

    pub(crate) fn with_names(names: Box<dyn Names + 'a>, semantics: Semantics) -> Builder<'a> {
        Builder {
            names,
            text: "",
            facts: None,
            meanings: Vec::new(),
            semantics,
            code: Code {
                functions: vec![Function::default()],
                variables: Vec::new(),
                has_finite_floats: semantics.finite_floats,
            },
            function_names: vec!["<start>".into()],
            variable_names: Vec::new(),
            outlines: vec![Outline::default()],
            literals: [Box::from("")].into_iter().collect(),
            declarations: Vec::new(),
            scopes: scope::Scopes::default(),
            current: Draft::new(FunctionId::ENTRY, Type::Void),
            enclosing: Vec::new(),
            size: oversize::Size::default(),
        }
    }

    /// Ends the program. One that is too large is left empty, with its
    /// [refusal](Program::refusal).
    pub fn finish(mut self) -> Program {
        assert!(self.enclosing.is_empty(), "a function is still open");
        if self.is_reachable() {
            self.return_(None);
        }
        if let Some(refusal) = self.size.refusal {
            let empty = Builder::with_names(self.names, self.semantics).finish();
            return Program { refusal: Some(refusal), ..empty };
        }
        self.store_function();
        function::check_calls(&self.code);
        Program {
            code: self.code,
            function_names: self.function_names,
            variable_names: self.variable_names,
            literals: self.literals.into_iter().collect(),
            call_limit: self.semantics.call_limit,
            float_format: self.semantics.float_format,
            outlines: self.outlines,
            refusal: None,
        }
    }

    /// The type of a value.
    pub fn type_of(&self, value: Value) -> Type {
        self.body()[value].ty
    }

    /// A name as the program spells it.
    pub fn spelling(&self, name: Name) -> &str {
        self.names.spelling(name)
    }

    fn store_function(&mut self) {
        if self.has_given_up() {
            return;
        }
        self.size.elsewhere += self.body().len();
        self.outlines[self.current.id] = mem::take(&mut self.current.outline);
        self.resolve_labels();
        self.body_mut().shrink_to_fit();
        self.code.functions[self.current.id] = mem::take(&mut self.current.function);
    }

    fn body(&self) -> &[Inst] {
        &self.current.function.body
    }

    /// The position of the next instruction.
    fn position(&self) -> u32 {
        self.body().len() as u32
    }

    fn body_mut(&mut self) -> &mut Vec<Inst> {
        &mut self.current.function.body
    }

    fn emit(&mut self, op: Op, ty: Type, operands: &[Value]) -> Value {
        self.emit_at(op, ty, operands, Span::default())
    }

    fn emit_at(&mut self, op: Op, ty: Type, operands: &[Value], at: Span) -> Value {
        self.current.flow.note(op);
        self.watch_size();
        if self.has_given_up() {
            return self.stand_in_value(ty);
        }
        push(self.body_mut(), Inst::new(op, ty, operands).at(at))
    }

    fn effect(&mut self, op: Op, operands: &[Value]) {
        self.emit(op, Type::Void, operands);
    }

    fn constant(&mut self, ty: Type, bits: i64) -> Value {
        self.emit(Op::Constant(bits), ty, &[])
    }

    /// Stops the program unless `holds`. The message shows the `involved` values.
    fn check(&mut self, holds: Value, fault: Fault, involved: [Value; 2], at: Span) {
        self.emit_at(Op::Check(fault), Type::Void, &[holds, involved[0], involved[1]], at);
    }

    fn define(&mut self, name: Name, number: u32) {
        let declaration = self.names.declaration(name);
        self.meanings.resize(self.meanings.len().max(declaration + 1), u32::MAX);
        self.meanings[declaration] = number;
    }

    fn meaning(&self, name: Name) -> u32 {
        self.meanings[self.names.declaration(name)]
    }

    fn new_variable(&mut self, name: Box<str>, ty: Type) -> VariableId {
        assert_ne!(ty, Type::Void, "a variable needs a type");
        if self.has_given_up() {
            return self.stand_in_variable(ty, false);
        }
        self.variable_names.push(name);
        self.declarations.push(self.scopes.declaration());
        self.code.add_variable(Variable::new(ty, self.current.id))
    }
}
