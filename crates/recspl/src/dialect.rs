//! RecSPL for the generator.

use typelab_dialect::Ty::{Bool, Real, Text, Void};
use typelab_dialect::{
    Arithmetic, Body, Dialect, Expr, Fault, Faults, Feature, FunId, Input, Kind, Liberty, Named,
    Namespaces, Op, Output, Page, Place, Program, Slip, Slot, Stmt, Use, VarId, joined,
};

pub(crate) static DIALECT: Dialect = Dialect::new(print)
    .features(&[
        Feature::Skip,
        Feature::Halt,
        Feature::NestedFunctions,
        Feature::HoistedFunctions,
        Feature::CallsSelfOrChild,
        Feature::EarlyReturn,
        Feature::SimpleConditions,
    ])
    .names(Namespaces::Separate)
    .arithmetic(Arithmetic::Basic)
    .input(Some(Input::Silent))
    .output(Output::Single)
    .number(Real)
    .truth(Bool)
    .variables(&[Real, Real, Text])
    .parameters(&[Real])
    .results(&[Real, Real, Void])
    .comparable(&[Real])
    .arity((3, 3))
    .most_locals(Some(3))
    .operators(&[
        (Op::Add, "add"),
        (Op::Sub, "sub"),
        (Op::Mul, "mul"),
        (Op::Div, "div"),
        (Op::Sqrt, "sqrt"),
        (Op::Eq, "eq"),
        (Op::Gt, "grt"),
        (Op::And, "and"),
        (Op::Or, "or"),
        (Op::Not, "not"),
    ])
    .texts(&["Longword", "Z", "Begin", "Rem"])
    .scope_faults(SCOPE_FAULTS)
    .type_faults(TYPE_FAULTS)
    .slips(SLIPS)
    .open(&[("initial-values", Liberty::UnsetVariables), ("frames", Liberty::TextsInRecursion)]);

const SCOPE_FAULTS: Faults = &[
    (
        "var-unique",
        &[
            Fault::Twins(Kind::Global, Kind::Global),
            Fault::Twins(Kind::Parameter, Kind::Parameter),
            Fault::Open("parameter-as-local", &Fault::Twins(Kind::Parameter, Kind::Local)),
            Fault::Twins(Kind::Local, Kind::Local),
        ],
    ),
    (
        "var-declared",
        &[
            Fault::Name(&[Named::Nothing], &[Use::Read, Use::Read, Use::Assign, Use::Input]),
            Fault::Name(&[Named::Closed], &[Use::Read, Use::Assign]),
        ],
    ),
    (
        "fun-unique-among-siblings",
        &[
            Fault::Twins(Kind::Function, Kind::Function),
            Fault::Twins(Kind::Procedure, Kind::Procedure),
            Fault::Twins(Kind::Procedure, Kind::Function),
        ],
    ),
    ("fun-differs-from-parent", &[Fault::NamedLikeParent]),
    (
        "call-self-or-child",
        &[
            Fault::Name(&[Named::Nothing], &[Use::Call]),
            Fault::Name(&[Named::Closed], &[Use::Call]),
            Fault::Open("outer-calls", &Fault::Name(&[Named::OuterFunction], &[Use::Call])),
        ],
    ),
    ("return-in-function", &[Fault::ReturnOutside]),
    ("num-function-has-return", &[Fault::NeverReturns]),
];

const TYPE_FAULTS: Faults = &[
    ("return-only-in-num-function", &[Fault::Mismatch(Slot::Result, &[Real], &[Void])]),
    ("return-num", &[Fault::Mismatch(Slot::Result, &[Text], &[Real])]),
    ("input-num", &[Fault::Name(&[Named::Variable(Text)], &[Use::Input])]),
    (
        "assign-same-type",
        &[Fault::Mismatch(Slot::Assignment, &[Real, Text, Bool, Void], &[Real, Text])],
    ),
    ("call-command-void", &[Fault::DroppedResult]),
    ("call-args-num", &[Fault::Mismatch(Slot::Argument, &[Text], &[Real])]),
    ("not-bool", &[Fault::Operand(&[Op::Not], &[Real, Text])]),
    ("sqrt-num", &[Fault::Operand(&[Op::Sqrt], &[Text, Text, Bool])]),
    ("logic-bool", &[Fault::Operands(Op::CONNECTIVES, &[Real, Text])]),
    (
        "compare-num",
        &[Fault::Operand(Op::COMPARISONS, &[Text]), Fault::Operands(Op::COMPARISONS, &[Text])],
    ),
    ("arith-num", &[Fault::Operand(Op::ARITHMETIC, &[Text, Text, Bool])]),
    ("cond-bool", &[Fault::Misplaced(Place::If, &[Real])]),
];

const SLIPS: &[Slip] = &[
    Slip::new("a variable name with a capital", "V_", "V_", "V_X"),
    Slip::new("a variable name without `V_`", "print V_", "V_", ""),
    Slip::new("a text that starts with a small letter", "", " \"", " \"x"),
    Slip::new("a text of more than eight letters", "", "\" ;", "overlong\" ;").at_end(),
    Slip::new("a number that ends in a zero after its point", "", "1 ) ;", "1.0 ) ;").at_end(),
    Slip::new("a comment", "print", ";", "; //note").at_end(),
    Slip::new("`:=` for `=`", "V_", " = ", " := "),
    Slip::new("a missing `;`", "V_", " ;", "").before("V_"),
    Slip::new("a missing `;`", "print", " ;", "").before("print"),
    Slip::new("no `;` after the last command", "print", " ;", "")
        .before("end")
        .only_strict()
        .resting_on("last-marks"),
    Slip::new("no `,` after the last declaration", "num V_", " ,", "")
        .before("begin")
        .only_strict()
        .resting_on("last-marks"),
    Slip::new("a missing `then`", "if", " then", ""),
    Slip::new("a missing `else`", "end else", " else", ""),
    Slip::new("a missing `,` between operands", "if", " , ", " "),
    Slip::new("a missing `)`", "V_", " ) ;", " ;").at_end(),
    Slip::new("a parameter with a type", "num F_", "( ", "( num "),
    Slip::new("a fourth argument", "F_", " ) ;", " , 0 ) ;").at_end(),
    Slip::new("an operation after `print`", "print V_", "print ", "print sqrt( 4 ) ; print "),
];

fn print(dialect: &Dialect, program: &Program) -> Page {
    let mut printer = Printer { dialect, program, page: Page::new(2) };
    printer.page.line("main");
    printer.page.indent();
    program.top.variables().for_each(|(var, _)| printer.declaration(var));
    printer.page.outdent();
    printer.algo("", &program.top);
    printer.page.line("end");
    for fun in program.top.functions() {
        printer.page.gap();
        printer.function(fun);
    }
    printer.page
}

struct Printer<'a> {
    dialect: &'a Dialect,
    program: &'a Program,
    page: Page,
}

impl Printer<'_> {
    fn name(&self, var: VarId) -> String {
        format!("V_{}", self.program[var].name)
    }

    fn declaration(&mut self, var: VarId) {
        let ty = if self.program[var].ty == Text { "text" } else { "num" };
        self.page.blame_next(self.program[var].faulty);
        self.page.line(format!("{ty} {} ,", self.name(var)));
    }

    fn function(&mut self, id: FunId) {
        let fun = &self.program[id];
        let result = if fun.result == Void { "void" } else { "num" };
        let params = joined(&fun.params, " , ", |&param| self.name(param));
        self.page.blame_next(self.program.heading_is_faulty(id));
        self.page.line(format!("{result} F_{}( {params} ) {{", fun.name));
        self.page.indent();
        fun.body.variables().for_each(|(var, _)| self.declaration(var));
        for spare in fun.body.variables().count()..3 {
            self.page.line(format!("num V_unused{spare} ,"));
        }
        self.algo("", &fun.body);
        self.page.line("end");
        self.page.outdent();
        self.page.line("}");
        self.page.indent();
        fun.body.functions().for_each(|child| self.function(child));
        self.page.outdent();
        self.page.line("end");
    }

    /// Writes `lead`, `begin` and the commands, but not the `end`.
    fn algo(&mut self, lead: &str, body: &Body) {
        self.page.line(format!("{lead}begin"));
        self.page.indent();
        body.actions().for_each(|stmt| self.command(stmt));
        self.page.outdent();
    }

    fn command(&mut self, stmt: &Stmt) {
        let text = match stmt {
            Stmt::Faulty(inner) => {
                self.page.blame_next(true);
                return self.command(inner);
            }
            Stmt::If(test, then, otherwise) => {
                self.algo(&format!("if {} then ", self.term(test)), then);
                match otherwise {
                    Some(otherwise) => self.algo("end else ", otherwise),
                    None => return self.page.line("end else begin end ;"),
                }
                "end".to_owned()
            }
            Stmt::Eval(expr) => self.term(expr),
            Stmt::Print(items) => format!("print {}", self.terms(items)),
            Stmt::Input(var, _) => format!("{} < input", self.name(*var)),
            Stmt::Return(Some(value)) => format!("return {}", self.term(value)),
            Stmt::Skip => "skip".to_owned(),
            Stmt::Halt => "halt".to_owned(),
            _ => unreachable!("the dialect has no {stmt:?}"),
        };
        self.page.line(text + " ;");
    }

    fn terms(&self, exprs: &[Expr]) -> String {
        joined(exprs, " , ", |expr| self.term(expr))
    }

    fn term(&self, expr: &Expr) -> String {
        match expr {
            Expr::Real(x) => x.to_string(),
            Expr::Text(text) => format!("\"{text}\""),
            Expr::Var(var) => self.name(*var),
            Expr::Unary(op, operand) => {
                format!("{}( {} )", self.dialect.spell(*op), self.term(operand))
            }
            Expr::Binary(op, left, right) => {
                format!("{}( {} , {} )", self.dialect.spell(*op), self.term(left), self.term(right))
            }
            Expr::Call(fun, arguments) => {
                format!("F_{}( {} )", self.program[*fun].name, self.terms(arguments))
            }
            Expr::Assign(target, value) => format!("{} = {}", self.term(target), self.term(value)),
            _ => unreachable!("the dialect has no {expr:?}"),
        }
    }
}
