//! Cuppa4 for the generator.

use typelab_dialect::Ty::{Int, Real, Text, Void};
use typelab_dialect::{
    Arithmetic, Curly, Dialect, Fault, Faults, Feature, Infix, Input, Kind, Liberty, Named,
    Namespaces, Op, Output, Page, Place, Program, Slip, Slot, Stmt, Ty, Use, Var,
};

const STORED: &[Ty] = &[Int, Int, Real, Text];
const NOT_INT: &[Ty] = &[Real, Real, Text, Text, Void];

pub(crate) static DIALECT: Dialect = Dialect::new(print)
    .features(&[
        Feature::While,
        Feature::Comments,
        Feature::NestedFunctions,
        Feature::EarlyReturn,
        Feature::VoidReturn,
        Feature::VoidReturnsCall,
        Feature::DroppedResults,
        Feature::Blocks,
        Feature::BlockScopes,
        Feature::DeclarationStatements,
        Feature::FreeExpressions,
        Feature::Widening,
    ])
    .names(Namespaces::Shared)
    .arithmetic(Arithmetic::Checked)
    .input(Some(Input::Named))
    .output(Output::Single)
    .number(Int)
    .truth(Int)
    .variables(STORED)
    .parameters(STORED)
    .results(&[Int, Int, Real, Text, Void, Void])
    .comparable(&[Int, Int, Int, Real, Text])
    .arity((0, 5))
    .operators(&[
        (Op::Add, "+"),
        (Op::Sub, "-"),
        (Op::Mul, "*"),
        (Op::Div, "/"),
        (Op::Neg, "-"),
        (Op::Eq, "=="),
        (Op::Le, "=<"),
        (Op::Not, "not"),
    ])
    .texts(&["back\\n", "a // b", "10", "9", " ", ""])
    .scope_faults(SCOPE_FAULTS)
    .type_faults(TYPE_FAULTS)
    .slips(SLIPS)
    .open(&[("int-width", Liberty::LargeNumbers), ("int-division", Liberty::IntegerDivision)]);

const SCOPE_FAULTS: Faults = &[
    (
        "declare-before-use",
        &[
            Fault::Name(&[Named::Nothing], &[Use::Read, Use::Assign, Use::Input, Use::Call]),
            Fault::Name(&[Named::Closed], &[Use::Read, Use::Assign, Use::Call]),
            Fault::Name(&[Named::Later], &[Use::Read, Use::Assign, Use::Call]),
            Fault::OwnInitialiser,
        ],
    ),
    (
        "no-duplicate-in-scope",
        &[
            Fault::Twins(Kind::Variable, Kind::Variable),
            Fault::Twins(Kind::Variable, Kind::Function),
            Fault::Twins(Kind::Procedure, Kind::Function),
            Fault::Twins(Kind::Parameter, Kind::Parameter),
        ],
    ),
    ("decl-not-branch-body", &[Fault::Open("declaration-as-body", &Fault::BareDeclaration)]),
];

const TYPE_FAULTS: Faults = &[
    ("function-not-value", &[Fault::Name(&[Named::Function], &[Use::Read])]),
    ("add-operands", &[Fault::Operand(&[Op::Add], &[Void])]),
    ("arith-numeric", &[Fault::Operand(&[Op::Sub, Op::Mul, Op::Div], &[Text, Text, Void])]),
    (
        "compare-operands",
        &[Fault::Operand(Op::COMPARISONS, &[Void]), Fault::Operands(Op::COMPARISONS, &[Void])],
    ),
    ("negate-numeric", &[Fault::Operand(&[Op::Neg], &[Text, Text, Void])]),
    ("not-int", &[Fault::Operand(&[Op::Not], NOT_INT)]),
    (
        "call-target-function",
        &[Fault::Name(&[Named::Variable(Int), Named::Variable(Text)], &[Use::Call])],
    ),
    ("call-arity", &[Fault::Arity]),
    ("call-arg-assignable", &[Fault::Mismatch(Slot::Argument, NOT_INT, STORED)]),
    ("init-assignable", &[Fault::Mismatch(Slot::Initialiser, NOT_INT, STORED)]),
    ("assign-target-variable", &[Fault::Name(&[Named::Function], &[Use::Assign])]),
    ("assign-assignable", &[Fault::Mismatch(Slot::Assignment, NOT_INT, STORED)]),
    (
        "get-target-variable",
        &[Fault::Open("put-and-get-operands", &Fault::Name(&[Named::Function], &[Use::Input]))],
    ),
    ("put-value", &[Fault::Open("put-and-get-operands", &Fault::Misplaced(Place::Print, &[Void]))]),
    ("if-cond-int", &[Fault::Misplaced(Place::If, NOT_INT)]),
    ("while-cond-int", &[Fault::Misplaced(Place::While, NOT_INT)]),
    ("return-in-function", &[Fault::ReturnOutside]),
    ("return-assignable", &[Fault::Mismatch(Slot::Result, NOT_INT, STORED), Fault::ReturnNothing]),
    ("return-void", &[Fault::Mismatch(Slot::Result, STORED, &[Void])]),
];

const SLIPS: &[Slip] = &[
    Slip::new("`<=` for `=<`", "", " =< ", " <= "),
    Slip::new("`!=`, which is no operator", "", " == ", " != "),
    Slip::new("`%`, which is no operator", "", " / ", " % "),
    Slip::new("a name that starts with an underscore", "int ", "int ", "int _"),
    Slip::new("a number that ends in a point", "", " 1;", " 1.;").at_end(),
    Slip::new("an integer that is too large", "", " 1;", " 9223372036854775808;")
        .at_end()
        .resting_on("int-width"),
    Slip::new("two `;` in a row", "put", ";", ";;").at_end(),
    Slip::new("a `;` after a block", "}", "}", "};").at_end(),
    Slip::new("two items after `put`", "put", "put ", "put 0, "),
    Slip::new("two names in one declaration", "int ", " = ", ", other = "),
    Slip::new("`=` for `==`", "if", " == ", " = "),
    Slip::new("a missing `)`", "while", ") {", " {").at_end(),
    Slip::new("a unary `+`", "", " = ", " = +"),
    Slip::new("a missing operand", "", " + ", " + * "),
];

fn print(dialect: &Dialect, program: &Program) -> Page {
    Curly::new(Page::new(2), Infix::new(dialect, program, str::to_owned), type_name, typed, simple)
        .program()
}

fn type_name(ty: Ty) -> &'static str {
    match ty {
        Real => "float",
        Text => "string",
        Void => "void",
        _ => "int",
    }
}

fn typed(var: &Var) -> String {
    format!("{} {}", var.ty.written(type_name), var.name)
}

fn simple(infix: &Infix<'_>, stmt: &Stmt) -> String {
    let program = infix.program;
    let text = match stmt {
        Stmt::Comment(text) => return format!("// {text}"),
        // Without its `;`, it would take the next line for its value.
        Stmt::Return(None) => return "return;".to_owned(),
        Stmt::Return(Some(value)) => format!("return {}", infix.expr(value)),
        Stmt::Declare(var, None) => typed(&program[*var]),
        Stmt::Declare(var, Some(value)) => {
            format!("{} = {}", typed(&program[*var]), infix.expr(value))
        }
        Stmt::Eval(expr) => infix.expr(expr),
        Stmt::Print(items) => format!("put {}", infix.list(items)),
        Stmt::Input(var, _) => format!("get {}", program[*var].name),
        _ => unreachable!("the dialect has no {stmt:?}"),
    };
    text + if program.terse { "" } else { ";" }
}
