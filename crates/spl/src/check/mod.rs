//! The scope and type rules of SPL for definitions and instructions.

mod expr;
mod names;

use driver::Check;
use indexmap::IndexSet;
use syntax_core::{Id, List, Span};
use typing_core::{Checked, Checker, Context, DeclId, Kind, Role, Rule};

use crate::ast::*;
use crate::rules::*;
use crate::types::{BOOLEAN, NUMERIC};
use names::Owner;

/// The outermost scope is the course's *Everywhere*. It holds the names of all definitions, so
/// that each can be called from anywhere, and the scope of the globals.
impl Check for Tree {
    fn check<'a>(&'a self, cx: Context<'a>) -> Checked {
        let mut checker = Spl { cx, tree: self, clashed: IndexSet::new() };
        let program = &self.program;
        let procedures = checker.headings(program.procedures);
        let functions = checker.headings(program.functions);
        checker.scope("global", Span::at(0).to(program.main.span), |this| {
            this.variables(program.globals, Owner::Global);
            this.definitions(program.procedures, &procedures);
            this.definitions(program.functions, &functions);
            this.main(&program.main);
        });
        checker.cx.finish(PROGRAM_TYPED)
    }
}

typing_core::checker!(
    Spl,
    Tree,
    /// The definitions that have been reported for clashing with an earlier variable.
    clashed: IndexSet<DeclId>,
);

impl Spl<'_> {
    fn definitions(&mut self, list: List<Id<Definition>>, ids: &[DeclId]) {
        let tree = self.tree;
        for (&definition, &id) in tree[list].iter().zip(ids) {
            self.definition(&tree[definition], id);
        }
    }

    /// One scope holds the parameters and the locals. A function's `return` atom lies in it.
    fn definition(&mut self, definition: &Definition, id: DeclId) {
        let algo = &self.tree[definition.algo];
        self.function_scope(id, definition.span(), |this| {
            this.variables(definition.parameters, Owner::Parameter);
            this.variables(definition.locals, Owner::Local);
            this.algo(algo);
            if let Some(atom) = definition.result {
                this.term(atom);
            }
        });
        let rule = if definition.result.is_some() { FUNC_TYPED } else { PROC_TYPED };
        self.cx.conclude(rule, definition.span());
    }

    fn main(&mut self, main: &Main) {
        self.scope("main", main.span, |this| {
            this.variables(main.variables, Owner::Main);
            this.algo(&main.algo);
        });
        self.cx.conclude(MAIN_TYPED, main.span);
    }

    fn algo(&mut self, algo: &Algo) {
        self.tree[algo.instrs].iter().for_each(|instr| self.instr(instr));
        self.cx.conclude(ALGO_TYPED, algo.span);
    }

    fn instr(&mut self, instr: &Instr) {
        let tree = self.tree;
        let keyword = |text: &str| Span::of(instr.span.start, text);
        self.statement(instr.span, |this, _| match instr.kind {
            InstrKind::Halt => HALT_TYPED,
            InstrKind::PrintString(_) => PRINT_TYPED,
            InstrKind::Print(atom) => {
                this.term(atom);
                PRINT_TYPED
            }
            InstrKind::Call(call) => {
                this.call(&tree[call], Kind::Procedure);
                CALL_NAME_TYPELESS
            }
            InstrKind::AssignCall { target, call } => {
                this.variable(target);
                this.call(&tree[call], Kind::Function);
                CALL_TARGET_NUMERIC
            }
            InstrKind::Assign { target, value } => {
                this.variable(target);
                let value = this.term(value);
                this.cx.require(ASSIGN_NUMERIC, value, NUMERIC, Role::Initial(target.span));
                ASSIGN_NUMERIC
            }
            InstrKind::While { condition, body } => {
                this.condition(WHILE_COND_BOOLEAN, keyword("while"), condition);
                this.algo(&tree[body]);
                WHILE_COND_BOOLEAN
            }
            InstrKind::DoUntil { body, at, condition } => {
                this.algo(&tree[body]);
                this.condition(UNTIL_COND_BOOLEAN, Span::of(at, "until"), condition);
                UNTIL_COND_BOOLEAN
            }
            InstrKind::If { condition, then, otherwise } => {
                this.condition(IF_COND_BOOLEAN, keyword("if"), condition);
                [Some(then), otherwise]
                    .into_iter()
                    .flatten()
                    .for_each(|branch| this.algo(&tree[branch]));
                IF_COND_BOOLEAN
            }
        });
    }

    fn condition(&mut self, rule: &'static Rule, keyword: Span, condition: Id<Term>) {
        let condition = self.term(condition);
        self.cx.require(rule, condition, BOOLEAN, Role::Condition(keyword));
    }
}
