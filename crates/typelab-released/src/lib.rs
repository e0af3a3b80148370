//! Tally, a whole small language written against the first release and nothing later.
//!
//! This crate stands for users' code. If a change makes it fail, mend the change and not the crate.

use driver::emit::{Course, Job, Outline};
use driver::{About, Frontend, Language};
use engine::{Builder, Ending, Lower, Semantics, Value};
use syntax_core::{Fault, Grammar, Id, List, Machine, Name, Slip, Source, Span, Spanned, fits_i32};
use typing_core::{
    Binder, Checked, Checker, Concept, Context, Facts, Kind, Lattice, Operator, Rule, TypeSystem,
    Typed, Use,
};

/// `let NAME EXPR` and `show EXPR`, over whole numbers and a prefix `+`.
pub static LANGUAGE: Language = Language::new::<Tree>(About {
    name: "tally",
    title: "Tally",
    summary: "a test",
    signs: &["show "],
    system: &SYSTEM,
    rule_examples: include!(concat!(env!("OUT_DIR"), "/rule-examples.rs")),
    course: &Course::new(|word| word.kind.into(), outline),
});

syntax_core::tokens! {
    #[logos(skip r"[ \n]+")]
    keywords { Let = "let", Show = "show", }
    symbols { Plus = "+", }
    patterns {
        #[regex("[a-z]+")]
        Name: Name = "a name",
        #[regex("[0-9]+", fits_i32)]
        Number: Number = "a number",
    }
}

syntax_core::tree! {
    program: List<Stmt>,
    stmts: Arena<Stmt>,
    exprs: Arena<Expr>,
}

type Stmt = Spanned<StmtKind>;

#[derive(Clone, Copy)]
enum StmtKind {
    Let(Name, Id<Expr>),
    Show(Id<Expr>),
}

#[derive(Clone, Copy)]
enum Expr {
    Number(Span),
    Name(Name),
    Add(Span, Id<Expr>, Id<Expr>),
}

syntax_core::generated_grammar!();

impl Grammar for Tree {
    type Token = Token;
    const GROUPS: &[(&str, &[Token])] = &[];
    const FAULT: fn(&str) -> Option<Fault<Token>> = |text| Fault::comment(text, "Tally");
    const HINT: fn(&Slip<Token>) -> Option<&'static str> =
        |slip| slip.follows("print").then_some("write `show`");

    fn machine(&mut self) -> impl Machine<Token> {
        grammar::machine(self)
    }
}

typing_core::types! { WHOLE = "whole", }

typing_core::rules! {
    UNIQUE = Rule::scope("unique", Concept::Duplicate).forbids("names declared twice");
    DECLARED = Rule::scope("declared", Concept::Lookup).forbids("undeclared names");
    ATOM = Rule::typing("atom", Concept::Literal);
    ADD = Rule::typing("add", Concept::Arithmetic)
        .states("`+` takes two whole numbers.")
        .infers(&["Γ ⊢ a : whole", "Γ ⊢ b : whole"], "Γ ⊢ + a b : whole");
    STATEMENT = Rule::typing("statement", Concept::Statement);
}

static SYSTEM: TypeSystem = TypeSystem::new(&Lattice::flat(TYPES), ALL);

impl Frontend for Tree {
    fn check<'a>(&'a self, cx: Context<'a>) -> Checked {
        let mut tally = Tally { cx, tree: self };
        for stmt in &self[self.program] {
            let (StmtKind::Let(_, value) | StmtKind::Show(value)) = stmt.kind;
            let value = tally.expr(value);
            if let StmtKind::Let(name, _) = stmt.kind {
                tally.cx.declare(&Binder::new(Kind::Variable, STATEMENT, UNIQUE), name, value.ty);
            }
            tally.cx.conclude(STATEMENT, stmt.span);
        }
        tally.cx.finish(STATEMENT)
    }

    fn lower(&self, source: &Source, facts: &Facts) -> engine::Program {
        let build = Builder::new(source, facts, Semantics::default());
        let mut lowering = Lowering { source, tree: self, build };
        self[self.program].iter().for_each(|stmt| lowering.body(stmt.kind));
        lowering.build.finish()
    }
}

struct Tally<'a> {
    cx: Context<'a>,
    tree: &'a Tree,
}

impl<'a> Checker<'a> for Tally<'a> {
    fn cx(&mut self) -> &mut Context<'a> {
        &mut self.cx
    }
}

impl Tally<'_> {
    fn expr(&mut self, id: Id<Expr>) -> Typed {
        self.expression(id, |this| match this.tree[id] {
            Expr::Number(span) => this.cx.judge(ATOM, span, WHOLE),
            Expr::Name(name) => {
                let found = this.cx.resolve(DECLARED, name);
                this.cx.judge(ATOM, name.span, Use::type_of(found))
            }
            Expr::Add(plus, left, right) => {
                let operands = [this.expr(left), this.expr(right)];
                this.cx.apply(&Operator::on(ADD, WHOLE), plus, operands, plus.to(operands[1].span))
            }
        })
    }
}

struct Lowering<'a> {
    source: &'a Source,
    tree: &'a Tree,
    build: Builder<'a>,
}

impl<'a> Lower<'a> for Lowering<'a> {
    type Expr = Id<Expr>;
    type Body = StmtKind;

    fn builder(&mut self) -> &mut Builder<'a> {
        &mut self.build
    }

    fn body(&mut self, stmt: StmtKind) {
        match stmt {
            StmtKind::Let(name, value) => {
                let value = self.expr(value);
                self.build.declare(name, value);
            }
            StmtKind::Show(value) => self.write(value, Ending::Line),
        }
    }

    fn expr(&mut self, id: Id<Expr>) -> Value {
        match self.tree[id] {
            Expr::Number(span) => self.build.number(engine::Type::I32, self.source.slice(span)),
            Expr::Name(name) => self.build.get_variable(name),
            Expr::Add(plus, left, right) => self.binary(engine::Operator::Add, [left, right], plus),
        }
    }
}

fn outline(job: &Job) -> Outline {
    let (tree, mut outline) = (job.tree::<Tree>(), Outline::new("Program", 0, None));
    for stmt in &tree[tree.program] {
        outline.add_with(Outline::ROOT, "Statement", stmt.span.start, job.text(stmt.span));
    }
    outline
}
