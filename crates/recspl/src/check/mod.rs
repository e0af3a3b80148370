//! The scope and type rules of RecSPL for functions and commands.

mod expr;

use driver::Check;
use syntax_core::{Id, List, Name, Span};
use typing_core::{
    Binder, Checked, Checker, Context, DeclId, Flow, Kind, Parameter, Role, Rule, Type,
};

use crate::ast::*;
use crate::rules::*;
use crate::types::{NUM, TEXT, VOID};

const GLOBAL: Binder = Binder::new(Kind::Variable, GLOBAL_DECLARED_TYPE, VAR_UNIQUE);
const LOCAL: Binder = Binder::new(Kind::Variable, LOCAL_DECLARED_TYPE, VAR_UNIQUE);
const PARAMETER: Binder = Binder::new(Kind::Parameter, PARAM_NUM, VAR_UNIQUE);
const FUNCTION: Binder =
    Binder::new(Kind::Function, FUNCTION_DECLARED_TYPE, FUN_UNIQUE_AMONG_SIBLINGS);

impl Check for Tree {
    fn check<'a>(&'a self, cx: Context<'a>) -> Checked {
        let mut checker = Recspl { cx, tree: self, function: None };
        let program = &self.program;
        checker.variables(&GLOBAL, program.globals);
        let children = checker.headers(program.functions);
        checker.algo(&program.algo);
        checker.functions(program.functions, &children);
        checker.cx.finish(PROGRAM_PARTS)
    }
}

typing_core::checker!(
    Recspl,
    Tree,
    /// `None` in `main`.
    function: Option<Enclosing>,
);

/// The function whose body is being checked.
#[derive(Clone, Copy)]
struct Enclosing {
    id: DeclId,
    name: Name,
    result: Type,
    has_return: bool,
}

impl Recspl<'_> {
    fn variables(&mut self, binder: &Binder, list: List<Variable>) {
        for variable in &self.tree[list] {
            self.cx.declare(binder, variable.name, variable.ty);
        }
    }

    /// The children of a scope are known before any of its calls is checked.
    fn headers(&mut self, list: List<Id<Function>>) -> Vec<DeclId> {
        let tree = self.tree;
        let header = |&id: &Id<Function>| {
            let Function { result, name, parameters, .. } = tree[id];
            if let Some(parent) = self.function {
                self.differs_from_parent(name, parent.name);
            }
            self.cx.declare_callable(
                &FUNCTION,
                name,
                result,
                parameters.map(|name| Parameter { name, ty: NUM }),
            )
        };
        tree[list].iter().map(header).collect()
    }

    fn differs_from_parent(&mut self, name: Name, parent: Name) {
        let rule = FUN_DIFFERS_FROM_PARENT;
        self.cx.demand(
            rule,
            name.symbol != parent.symbol,
            (name.span, "is not its parent's name"),
            |cx| {
                rule.error(
                    name.span,
                    format!("{} has the name of its parent function", cx.quote(name.span)),
                )
                .label("rename this sub-function")
                .related(parent.span, "the parent is declared here")
            },
        );
    }

    fn functions(&mut self, list: List<Id<Function>>, ids: &[DeclId]) {
        let tree = self.tree;
        for (&function, &id) in tree[list].iter().zip(ids) {
            self.nested(tree[function].span, |this| this.function(&tree[function], id));
        }
    }

    /// One scope holds the parameters, the locals and the names of the sub-functions.
    fn function(&mut self, function: &Function, id: DeclId) {
        let Function { name, result, .. } = *function;
        let parent = self.function.replace(Enclosing { id, name, result, has_return: false });
        self.cx.observe(SCOPE_PER_FUNCTION, name.span, "opens a scope");
        self.function_scope(id, function.span, |this| {
            for parameter in function.parameters {
                this.cx.declare(&PARAMETER, parameter, NUM);
            }
            this.variables(&LOCAL, function.locals);
            let children = this.headers(function.functions);
            let flow = this.algo(&this.tree[function.algo]);
            if result == NUM && this.has_return(name) {
                this.cx.warn_unless_returns(name, flow);
            }
            this.functions(function.functions, &children);
        });
        self.function = parent;
        self.cx.conclude(FUNCTION_PARTS, function.span);
    }

    /// A `num` function's own ALGO holds at least one `return`.
    fn has_return(&mut self, name: Name) -> bool {
        let rule = NUM_FUNCTION_HAS_RETURN;
        let holds = self.function.is_some_and(|function| function.has_return);
        self.cx.demand(rule, holds, (name.span, "holds a return"), |cx| {
            let message = format!("the `num` function {} has no `return`", cx.quote(name.span));
            rule.error(name.span, message).label("declared to return `num`")
        })
    }

    fn algo(&mut self, algo: &Algo) -> Flow {
        let flow = self.tree[algo.commands].iter().map(|command| self.command(command)).collect();
        self.cx.conclude(SEQUENCE, algo.span);
        flow
    }

    fn command(&mut self, command: &Command) -> Flow {
        let tree = self.tree;
        let keyword = |text: &str| Span::of(command.span.start, text);
        self.statement(command.span, |this, flow| match command.kind {
            CommandKind::Skip => SKIP_HALT,
            CommandKind::Halt => {
                *flow = Flow::Leaves;
                SKIP_HALT
            }
            CommandKind::Print(atom) => this.print(keyword("print"), atom),
            CommandKind::Return(atom) => {
                *flow = Flow::Leaves;
                this.return_(keyword("return"), atom)
            }
            CommandKind::Input(target) => this.input(target),
            CommandKind::Assign { target, value } => this.assign(target, value),
            CommandKind::Call(call) => this.call_command(&tree[call]),
            CommandKind::Branch { condition, then, otherwise } => {
                this.condition(condition);
                *flow = this.algo(&tree[then]).or(this.algo(&tree[otherwise]));
                BRANCH_PARTS
            }
        })
    }

    /// `print a`: `a` is `num` or `text`.
    fn print(&mut self, keyword: Span, atom: Id<Term>) -> &'static Rule {
        let atom = self.term(atom);
        self.cx.require_any(PRINT_NUM_OR_TEXT, atom, &[NUM, TEXT], Role::Written(keyword));
        PRINT_NUM_OR_TEXT
    }

    /// `v < input`: `v` is `num`.
    fn input(&mut self, target: Name) -> &'static Rule {
        if let Some(target) = self.cx.resolve(VAR_DECLARED, target) {
            self.cx.require(INPUT_NUM, target.typed(), NUM, Role::Read(target));
        }
        INPUT_NUM
    }

    /// `v = t`: `t` has the type of `v`.
    fn assign(&mut self, target: Name, value: Id<Term>) -> &'static Rule {
        let (target, value) = (self.cx.resolve(VAR_DECLARED, target), self.term(value));
        self.cx.assign(ASSIGN_SAME_TYPE, target, value);
        ASSIGN_SAME_TYPE
    }

    /// `return a` lies in a function, that function is `num`, and so is `a`.
    fn return_(&mut self, keyword: Span, atom: Id<Term>) -> &'static Rule {
        let function = self.cx.require_function(RETURN_IN_FUNCTION, keyword, self.function);
        let atom = self.term(atom);
        let Some(function) = function else { return RETURN_IN_FUNCTION };
        self.function = Some(Enclosing { has_return: true, ..function });
        if function.result == VOID {
            self.cx.require_no_result(
                RETURN_ONLY_IN_NUM_FUNCTION,
                keyword,
                Some(atom),
                function.id,
            );
            return RETURN_ONLY_IN_NUM_FUNCTION;
        }
        self.cx.observe(RETURN_ONLY_IN_NUM_FUNCTION, keyword, "lies in a num function");
        self.cx.require(RETURN_NUM, atom, NUM, Role::Returned(keyword, function.id));
        RETURN_NUM
    }
}
