//! SPL for the generator.

use typelab_dialect::Ty::{Bool, Real, Void};
use typelab_dialect::{
    Arithmetic, Body, Dialect, Expr, Fault, Faults, Feature, FunId, Kind, Liberty, Named,
    Namespaces, Op, Output, Page, Place, Program, Slip, Slot, Stmt, Use, VarId, joined,
};

pub(crate) static DIALECT: Dialect = Dialect::new(print)
    .features(&[
        Feature::While,
        Feature::Until,
        Feature::Halt,
        Feature::MainScope,
        Feature::HoistedFunctions,
    ])
    .names(Namespaces::Disjoint)
    .arithmetic(Arithmetic::Basic)
    .output(Output::Single)
    .number(Real)
    .truth(Bool)
    .variables(&[Real])
    .parameters(&[Real])
    .results(&[Real, Void])
    .comparable(&[Real])
    .arity((0, 3))
    .most_locals(Some(3))
    .operators(&[
        (Op::Add, "plus"),
        (Op::Sub, "minus"),
        (Op::Mul, "mult"),
        (Op::Div, "div"),
        (Op::Neg, "neg"),
        (Op::Eq, "eq"),
        (Op::Gt, ">"),
        (Op::And, "and"),
        (Op::Or, "or"),
        (Op::Not, "not"),
    ])
    .texts(&["exactly15chars1", "Step2", "while", ""])
    .scope_faults(SCOPE_FAULTS)
    .type_faults(TYPE_FAULTS)
    .slips(SLIPS)
    .open(&[
        ("initial-values", Liberty::UnsetVariables),
        ("call-order", Liberty::CallsAhead),
        ("recursion", Liberty::Recursion),
    ]);

/// Each kind of variable, named like a declaration of the given kind.
const fn clashes(with: Kind) -> [Fault; 4] {
    [
        Fault::Twins(Kind::Global, with),
        Fault::Twins(Kind::MainVariable, with),
        Fault::Twins(Kind::Parameter, with),
        Fault::Twins(Kind::Local, with),
    ]
}

const SCOPE_FAULTS: Faults = &[
    ("global-unique", &[Fault::Twins(Kind::Global, Kind::Global)]),
    ("main-var-unique", &[Fault::Twins(Kind::MainVariable, Kind::MainVariable)]),
    ("param-unique", &[Fault::Twins(Kind::Parameter, Kind::Parameter)]),
    ("local-unique", &[Fault::Twins(Kind::Local, Kind::Local)]),
    ("local-shadows-param", &[Fault::Twins(Kind::Parameter, Kind::Local)]),
    ("proc-unique", &[Fault::Twins(Kind::Procedure, Kind::Procedure)]),
    ("func-unique", &[Fault::Twins(Kind::Function, Kind::Function)]),
    ("func-proc-clash", &[Fault::Twins(Kind::Procedure, Kind::Function)]),
    ("var-proc-clash", &clashes(Kind::Procedure)),
    ("var-func-clash", &clashes(Kind::Function)),
    (
        "var-declared",
        &[
            Fault::Name(&[Named::Nothing, Named::Function], &[Use::Read, Use::Assign]),
            Fault::Name(&[Named::Closed, Named::MainVariable], &[Use::Read, Use::Assign]),
        ],
    ),
    ("call-declared", &[Fault::Name(&[Named::Nothing], &[Use::Call])]),
];

const TYPE_FAULTS: Faults = &[
    ("neg-numeric", &[Fault::Operand(&[Op::Neg], &[Bool])]),
    ("not-boolean", &[Fault::Operand(&[Op::Not], &[Real])]),
    ("arith-numeric", &[Fault::Operand(Op::ARITHMETIC, &[Bool])]),
    (
        "logic-boolean",
        &[Fault::Operand(Op::CONNECTIVES, &[Real]), Fault::Operands(Op::CONNECTIVES, &[Real])],
    ),
    (
        "compare-numeric",
        &[Fault::Operand(Op::COMPARISONS, &[Bool]), Fault::Operands(Op::COMPARISONS, &[Bool])],
    ),
    ("assign-numeric", &[Fault::Mismatch(Slot::Assignment, &[Bool], &[Real])]),
    ("while-cond-boolean", &[Fault::Misplaced(Place::While, &[Real])]),
    ("until-cond-boolean", &[Fault::Misplaced(Place::Until, &[Real])]),
    ("if-cond-boolean", &[Fault::Misplaced(Place::If, &[Real])]),
    ("call-name-typeless", &[Fault::Name(&[Named::Variable(Real)], &[Use::Call])]),
    ("call-kind", &[Fault::DroppedResult, Fault::Mismatch(Slot::Assignment, &[Void], &[Real])]),
    ("call-arity", &[Fault::Arity]),
];

const SLIPS: &[Slip] = &[
    Slip::new("a name with a capital", "print ", " ;", " ; print myValue ;").at_end(),
    Slip::new("a number with a leading zero", "", " 1 )", " 01 )"),
    Slip::new("a blank in a string", "print \"", "\"", "\" "),
    Slip::new("a string of more than 15 characters", "print \"", "\"", "\"sixteenormorelong"),
    Slip::new("a comment", "", " ;", " ; //note").at_end(),
    Slip::new("`+` for `plus`", "", " plus ", " + "),
    Slip::new("`<`, which is no operator", "", " > ", " < "),
    Slip::new("a missing `;`", "print", " ;", "").before("print"),
    Slip::new("no `;` after a block", "}", "} ;", "}").before(""),
    Slip::new("a `;` before `}`", "print", "", " ;").before("}"),
    Slip::new("two `;` in a row", "", " ;", " ; ;").at_end(),
    Slip::new("a missing operator", "", " plus ", " "),
    Slip::new("three operands in one pair of parentheses", "", " minus ", " minus 1 minus "),
    Slip::new("a term after `return`", "return", "return ", "return ( neg ").closed_by(" )"),
    Slip::new("a fourth local", "local", "{", "{ u1 u2 u3 u4"),
    Slip::new("a missing `{`", "while", " {", "").before(""),
];

fn print(dialect: &Dialect, program: &Program) -> Page {
    let mut printer = Printer { dialect, program, page: Page::new(2) };
    printer.list("glob", &program.top);
    for (section, has_result) in [("proc {", false), ("func {", true)] {
        printer.page.line(section);
        printer.page.indent();
        let belongs =
            |&fun: &FunId| fun != Program::MAIN && (program[fun].result != Void) == has_result;
        program.top.functions().filter(belongs).for_each(|fun| printer.definition(fun));
        printer.page.outdent();
        printer.page.line("}");
    }
    printer.page.line("main {");
    printer.body("var", &program[Program::MAIN].body);
    printer.page
}

struct Printer<'a> {
    dialect: &'a Dialect,
    program: &'a Program,
    page: Page,
}

impl Printer<'_> {
    fn names(&self, vars: &[VarId]) -> String {
        joined(vars, "", |&var| format!("{} ", self.program[var].name))
    }

    /// Writes the variables that `body` declares, ten to a line.
    fn list(&mut self, keyword: &str, body: &Body) {
        let vars: Vec<VarId> = body.variables().map(|(var, _)| var).collect();
        let mut lead = format!("{keyword} {{ ");
        let mut rows = vars.chunks(10).peekable();
        loop {
            let row = rows.next().unwrap_or_default();
            self.page.blame_next(row.iter().any(|&var| self.program[var].faulty));
            self.page.line(format!("{lead}{}", self.names(row)).trim_end());
            if rows.peek().is_none() {
                return self.page.append(" }");
            }
            lead = " ".repeat(lead.len());
        }
    }

    fn definition(&mut self, id: FunId) {
        let fun = &self.program[id];
        self.page.blame_next(self.program.heading_is_faulty(id));
        self.page.line(format!("{} ( {}) {{", fun.name, self.names(&fun.params)));
        self.body("local", &fun.body);
    }

    fn body(&mut self, keyword: &str, body: &Body) {
        self.page.indent();
        self.list(keyword, body);
        self.page.outdent();
        self.algo(body);
        self.page.line("}");
    }

    fn algo(&mut self, body: &Body) {
        self.page.indent();
        for (at, stmt) in body.actions().enumerate() {
            if at > 0 {
                self.page.append(" ;");
            }
            self.instruction(stmt.unmarked(), matches!(stmt, Stmt::Faulty(_)));
        }
        self.page.outdent();
    }

    fn block(&mut self, heading: &str, body: &Body) {
        self.page.line(format!("{heading} {{"));
        self.algo(body);
    }

    fn instruction(&mut self, stmt: &Stmt, faulty: bool) {
        self.page.blame_next(faulty);
        let last_line = match stmt {
            Stmt::If(test, then, otherwise) => {
                self.block(&format!("if {}", self.term(test)), then);
                otherwise.iter().for_each(|otherwise| self.block("} else", otherwise));
                "}".to_owned()
            }
            Stmt::While(test, body) => {
                self.block(&format!("while {}", self.term(test)), body);
                "}".to_owned()
            }
            Stmt::Until(body, test) => {
                self.block("do", body);
                self.page.blame_next(faulty);
                format!("}} until {}", self.term(test))
            }
            Stmt::Eval(expr) => self.term(expr),
            Stmt::Print(items) => joined(items, " ; ", |item| format!("print {}", self.term(item))),
            Stmt::Return(Some(value)) => format!("return {}", self.term(value)),
            Stmt::Halt => "halt".to_owned(),
            _ => unreachable!("the dialect has no {stmt:?}"),
        };
        self.page.line(last_line);
    }

    fn term(&self, expr: &Expr) -> String {
        match expr {
            Expr::Real(x) => x.to_string(),
            Expr::Text(text) => format!("\"{text}\""),
            Expr::Var(var) => self.program[*var].name.clone(),
            Expr::Unary(op, operand) => {
                format!("( {} {} )", self.dialect.spell(*op), self.term(operand))
            }
            Expr::Binary(op, left, right) => {
                format!("( {} {} {} )", self.term(left), self.dialect.spell(*op), self.term(right))
            }
            Expr::Call(fun, arguments) => {
                let arguments = joined(arguments, "", |argument| self.term(argument) + " ");
                format!("{} ( {arguments})", self.program[*fun].name)
            }
            Expr::Assign(target, value) => format!("{} = {}", self.term(target), self.term(value)),
            _ => unreachable!("the dialect has no {expr:?}"),
        }
    }
}
