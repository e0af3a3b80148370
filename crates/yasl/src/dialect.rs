//! YASL for the generator.

use typelab_dialect::Ty::{Bool, Int, Void};
use typelab_dialect::{
    Arithmetic, Body, Dialect, Expr, Fault, Faults, Feature, FunId, Infix, Input, Kind, Liberty,
    Named, Namespaces, Op, Output, Page, Place, Program, Role, Slip, Slot, Stmt, Target, Use,
    VarId, joined,
};

pub(crate) static DIALECT: Dialect = Dialect::new(print)
    .features(&[
        Feature::While,
        Feature::Pause,
        Feature::Comments,
        Feature::Constants,
        Feature::References,
        Feature::NestedFunctions,
        Feature::HoistedFunctions,
        Feature::Blocks,
        Feature::FreeExpressions,
    ])
    .names(Namespaces::Shared)
    .arithmetic(Arithmetic::WrappingOrder)
    .input(Some(Input::Prompted))
    .output(Output::Joined)
    .number(Int)
    .truth(Bool)
    .variables(&[Int, Int, Bool])
    .parameters(&[Int, Int, Int, Bool])
    .results(&[Void])
    .comparable(&[Int])
    .arity((0, 5))
    .operators(&[
        (Op::Add, "+"),
        (Op::Sub, "-"),
        (Op::Mul, "*"),
        (Op::Div, "div"),
        (Op::Mod, "mod"),
        (Op::Neg, "-"),
        (Op::Eq, "=="),
        (Op::Ne, "<>"),
        (Op::Lt, "<"),
        (Op::Le, "<="),
        (Op::Gt, ">"),
        (Op::Ge, ">="),
        (Op::And, "and"),
        (Op::Or, "or"),
        (Op::Not, "not"),
    ])
    .texts(&["say \"so\": ", "{ no comment } ", "a // b ", "back\\n ", ""])
    .scope_faults(SCOPE_FAULTS)
    .type_faults(TYPE_FAULTS)
    .slips(SLIPS)
    .open(&[
        ("initial-values", Liberty::UnsetVariables),
        ("static-scope", Liberty::HiddenFromCallees),
        ("int-width", Liberty::LargeNumbers),
        ("grouped-variables", Liberty::GroupedVariables),
    ]);

const SCOPE_FAULTS: Faults = &[
    (
        "unique-in-scope",
        &[
            Fault::Twins(Kind::Variable, Kind::Variable),
            Fault::Twins(Kind::Constant, Kind::Constant),
            Fault::Twins(Kind::Constant, Kind::Variable),
            Fault::Twins(Kind::Variable, Kind::Procedure),
            Fault::Twins(Kind::Procedure, Kind::Procedure),
            Fault::Twins(Kind::Parameter, Kind::Parameter),
            Fault::Twins(Kind::Parameter, Kind::Local),
        ],
    ),
    (
        "name-declared",
        &[
            Fault::Name(&[Named::Nothing], &[Use::Read, Use::Assign, Use::Input, Use::Call]),
            Fault::Name(&[Named::Closed], &[Use::Read, Use::Assign, Use::Call]),
        ],
    ),
];

const TYPE_FAULTS: Faults = &[
    ("assign-target-variable", &[Fault::Name(&[Named::Constant, Named::Function], &[Use::Assign])]),
    ("assign-same-type", &[Fault::Mismatch(Slot::Assignment, &[Int, Bool], &[Int, Bool])]),
    (
        "call-target-proc",
        &[Fault::Name(
            &[Named::Constant, Named::Variable(Int), Named::Variable(Bool)],
            &[Use::Call],
        )],
    ),
    ("call-arity", &[Fault::Arity]),
    ("arg-same-type", &[Fault::Mismatch(Slot::Argument, &[Int, Bool], &[Int, Bool])]),
    ("var-arg-variable", &[Fault::NotVariable(Target::Reference)]),
    ("var-arg-same-type", &[Fault::Mismatch(Slot::Reference, &[Int, Bool], &[Int, Bool])]),
    ("if-test-bool", &[Fault::Misplaced(Place::If, &[Int])]),
    ("while-test-bool", &[Fault::Misplaced(Place::While, &[Int])]),
    (
        "prompt-target-int-variable",
        &[Fault::Name(&[Named::Variable(Bool), Named::Constant, Named::Function], &[Use::Input])],
    ),
    ("print-item-int", &[Fault::Misplaced(Place::Print, &[Bool])]),
    ("logic-operands-bool", &[Fault::Operand(Op::CONNECTIVES, &[Int])]),
    (
        "compare-operands-int",
        &[Fault::Operand(Op::COMPARISONS, &[Bool]), Fault::Operands(Op::EQUALITIES, &[Bool])],
    ),
    ("arith-operands-int", &[Fault::Operand(Op::ARITHMETIC, &[Bool])]),
    ("neg-operand-int", &[Fault::Operand(&[Op::Neg], &[Bool])]),
    ("not-operand-bool", &[Fault::Operand(&[Op::Not], &[Int])]),
    ("proc-not-value", &[Fault::Name(&[Named::Function], &[Use::Read])]),
];

const SLIPS: &[Slip] = &[
    Slip::new("a name with an underscore", "var ", "var ", "var my_"),
    Slip::new("`%` for `mod`", "", " mod ", " % "),
    Slip::new("`/` for `div`", "", " div ", " / "),
    Slip::new("a number that is too large", "", " 1;", " 2147483648;")
        .at_end()
        .resting_on("int-width"),
    Slip::new("a missing `;`", "print", ";", "").before("print"),
    Slip::new("no `;` before `end`", "print", ";", "").before("end"),
    Slip::new("no `;` after `end`", "end;", ";", "").before(""),
    Slip::new("an empty statement", "print", ";", ";;").at_end(),
    Slip::new("`=` for `==`", "if", " == ", " = "),
    Slip::new("a chain of comparisons", "while", " < ", " < 9 < "),
    Slip::new("a missing `then`", "if", " then begin", " begin").at_end(),
    Slip::new("a missing `do`", "while", " do begin", " begin").at_end(),
    Slip::new("two names in one declaration", "var ", ":", ", other:"),
    Slip::new("a unary `+`", "", " = ", " = +"),
    Slip::new("a missing operand", "", " + ", " + * "),
    Slip::new("text after the final period", "end.", ".", ". end")
        .at_end()
        .resting_on("text-after-period"),
];

fn print(dialect: &Dialect, program: &Program) -> Page {
    let infix = Infix::new(dialect, program, |text| text.replace('"', "\"\""));
    let mut printer = Printer { program, infix, page: Page::new(2) };
    printer.page.line("program generated;");
    printer.block(&program.top, "end.");
    printer.page
}

struct Printer<'a> {
    program: &'a Program,
    infix: Infix<'a>,
    page: Page,
}

impl Printer<'_> {
    fn typed(&self, var: VarId) -> String {
        let var = &self.program[var];
        format!("{}: {}", var.name, if var.ty == Bool { "bool" } else { "int" })
    }

    fn block(&mut self, body: &Body, end: &str) {
        self.page.indent();
        let (constants, variables): (Vec<_>, Vec<_>) =
            body.variables().partition(|(_, value)| value.is_some());
        for (var, value) in constants.into_iter().chain(variables) {
            self.page.blame_next(self.program[var].faulty);
            self.page.line(match value {
                Some(value) => {
                    format!("const {} = {};", self.program[var].name, self.infix.expr(value))
                }
                None => format!("var {};", self.typed(var)),
            });
        }
        body.functions().for_each(|fun| self.procedure(fun));
        self.page.line("begin");
        self.statements(body);
        self.page.line(end);
        self.page.outdent();
    }

    fn procedure(&mut self, id: FunId) {
        let fun = &self.program[id];
        let params = joined(&fun.params, ", ", |&param| {
            let mode = if self.program[param].role == Role::Reference { "var " } else { "" };
            format!("{mode}{}", self.typed(param))
        });
        self.page.gap();
        self.page.blame_next(self.program.heading_is_faulty(id));
        self.page.line(format!("proc {};", applied(&fun.name, &params)));
        self.block(&fun.body, "end;");
        self.page.gap();
    }

    fn statements(&mut self, body: &Body) {
        self.page.indent();
        body.actions().for_each(|stmt| self.statement("", stmt));
        self.page.outdent();
    }

    fn headed(&mut self, heading: &str, body: &Body) {
        self.page.line(format!("{heading}{}", if body.bare { "" } else { " begin" }).trim_start());
        self.statements(body);
        if !body.bare {
            self.page.line("end;");
        }
    }

    /// Writes a statement. A branch may follow an `else` that is given as `lead`.
    fn statement(&mut self, lead: &str, stmt: &Stmt) {
        let infix = &self.infix;
        let text = match stmt {
            Stmt::Faulty(inner) => {
                self.page.blame_next(true);
                return self.statement(lead, inner);
            }
            Stmt::If(test, then, otherwise) => {
                self.headed(&format!("{lead}if {} then", infix.expr(test)), then);
                return otherwise.iter().for_each(|otherwise| match &otherwise.stmts[..] {
                    [chained @ Stmt::If(..)] if otherwise.bare => self.statement("else ", chained),
                    _ => self.headed("else", otherwise),
                });
            }
            Stmt::While(test, body) => {
                return self.headed(&format!("while {} do", infix.expr(test)), body);
            }
            Stmt::Block(body) => return self.headed("", body),
            Stmt::Comment(text) if text.contains(';') => {
                return self.page.comment(format!("// {text}"));
            }
            Stmt::Comment(text) => return self.page.comment(format!("{{ {text} }}")),
            Stmt::Eval(Expr::Call(fun, arguments)) => {
                applied(&self.program[*fun].name, &infix.list(arguments))
            }
            Stmt::Eval(assignment) => infix.expr(assignment),
            Stmt::Print(items) => format!("print {}", infix.list(items)),
            Stmt::Input(var, prompt) => {
                format!("prompt {}, {}", infix.quoted(prompt), self.program[*var].name)
            }
            Stmt::Pause(prompt) => format!("prompt {}", infix.quoted(prompt)),
            _ => unreachable!("the dialect has no {stmt:?}"),
        };
        self.page.line(text + ";");
    }
}

/// A procedure's name with its list, which has parentheses only if it has items.
fn applied(name: &str, list: &str) -> String {
    if list.is_empty() { name.to_owned() } else { format!("{name}({list})") }
}
