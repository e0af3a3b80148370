//! BPL for the generator.

use typelab_dialect::Ty::{Int, Text, Void};
use typelab_dialect::{
    Arithmetic, Curly, Dialect, Fault, Faults, Feature, Infix, Input, Kind, Liberty, Named,
    Namespaces, Op, Output, Page, Place, Program, Slip, Slot, Stmt, Target, Ty, Use, Var, joined,
};

const INTS: Ty = Ty::Array(&Int);
const TEXTS: Ty = Ty::Array(&Text);
const TO_INT: Ty = Ty::Pointer(&Int);
const TO_TEXT: Ty = Ty::Pointer(&Text);

const STORED: &[Ty] = &[Int, Int, Int, Int, Text, Text, INTS, INTS, TEXTS, TO_INT, TO_INT, TO_TEXT];
const ANY: &[Ty] = &[Int, Int, Text, Text, INTS, TEXTS, TO_INT, TO_TEXT, Void];
const NOT_INT: &[Ty] = &[Text, Text, INTS, TO_INT, Void];

pub(crate) static DIALECT: Dialect = Dialect::new(print)
    .features(&[
        Feature::While,
        Feature::Skip,
        Feature::Comments,
        Feature::MainScope,
        Feature::EarlyReturn,
        Feature::VoidReturn,
        Feature::DroppedResults,
        Feature::Blocks,
        Feature::BlockScopes,
        Feature::FreeExpressions,
        Feature::AssignmentExpressions,
        Feature::ArgumentsBackwards,
    ])
    .names(Namespaces::CallsSkipLocals)
    .arithmetic(Arithmetic::Wrapping)
    .input(Some(Input::Expression))
    .output(Output::Spaced)
    .number(Int)
    .truth(Int)
    .variables(STORED)
    .parameters(STORED)
    .results(&[Int, Int, Int, Void, Void, Text])
    // Comparing anything else is valid but draws a warning, as most BPL compilers reject it.
    .comparable(&[Int])
    .arity((0, 5))
    .operators(&[
        (Op::Add, "+"),
        (Op::Sub, "-"),
        (Op::Mul, "*"),
        (Op::Div, "/"),
        (Op::Mod, "%"),
        (Op::Neg, "-"),
        (Op::Eq, "=="),
        (Op::Ne, "!="),
        (Op::Lt, "<"),
        (Op::Le, "<="),
        (Op::Gt, ">"),
        (Op::Ge, ">="),
        (Op::Address, "&"),
        (Op::Deref, "*"),
    ])
    .texts(&["100%d", "tab\there", "two\nlines", "back\\slash", "/* kept */", ""])
    .scope_faults(SCOPE_FAULTS)
    .type_faults(TYPE_FAULTS)
    .slips(SLIPS)
    .open(&[
        ("initial-values", Liberty::UnsetVariables),
        ("int-width", Liberty::LargeNumbers),
        ("evaluation-order", Liberty::EvaluationOrder),
        ("escapes", Liberty::Escapes),
        ("hidden-functions", Liberty::CallsPastLocals),
    ]);

const SCOPE_FAULTS: Faults = &[
    (
        "declare-before-use",
        &[
            Fault::Name(&[Named::Nothing], &[Use::Read, Use::Assign, Use::Call, Use::Index]),
            Fault::Name(&[Named::Closed, Named::MainVariable], &[Use::Read, Use::Assign]),
            Fault::Name(&[Named::Later], &[Use::Read, Use::Call]),
        ],
    ),
    (
        "no-duplicate",
        &[
            Fault::Twins(Kind::Global, Kind::Global),
            Fault::Twins(Kind::Global, Kind::Function),
            Fault::Twins(Kind::Procedure, Kind::Function),
            Fault::Open("local-duplicates", &Fault::Twins(Kind::Parameter, Kind::Parameter)),
            Fault::Open("local-duplicates", &Fault::Twins(Kind::Local, Kind::Local)),
            Fault::Open("local-duplicates", &Fault::Twins(Kind::MainVariable, Kind::MainVariable)),
        ],
    ),
    ("main-exists", &[Fault::MainMissing]),
    ("main-last", &[Fault::MainNotLast]),
];

const TYPE_FAULTS: Faults = &[
    ("no-void-variable", &[Fault::VoidVariable]),
    ("main-no-params", &[Fault::MainWithParameter]),
    ("name-is-variable", &[Fault::Name(&[Named::Function], &[Use::Read, Use::Read, Use::Assign])]),
    (
        "index-array",
        &[Fault::Name(
            &[
                Named::Variable(Int),
                Named::Variable(Text),
                Named::Variable(TO_INT),
                Named::Function,
            ],
            &[Use::Index],
        )],
    ),
    ("index-int", &[Fault::Misplaced(Place::Index, NOT_INT)]),
    ("call-function", &[Fault::Name(&[Named::Global(Int), Named::Global(INTS)], &[Use::Call])]),
    ("call-arity", &[Fault::Arity]),
    ("call-arg-type", &[Fault::Mismatch(Slot::Argument, ANY, STORED)]),
    ("negate-int", &[Fault::Operand(&[Op::Neg], NOT_INT)]),
    ("address-operand", &[Fault::NotVariable(Target::Address)]),
    ("address-type", &[Fault::Misplaced(Place::Address, &[INTS, TEXTS, TO_INT, TO_TEXT])]),
    ("deref-pointer", &[Fault::Operand(&[Op::Deref], &[Int, Int, Text, INTS])]),
    ("arith-int", &[Fault::Operand(Op::ARITHMETIC, NOT_INT)]),
    (
        "compare-same-type",
        &[
            Fault::Operand(Op::COMPARISONS, &[Text]),
            Fault::Operand(Op::EQUALITIES, &[TO_INT, INTS]),
        ],
    ),
    ("compare-not-void", &[Fault::Operands(Op::EQUALITIES, &[Void])]),
    ("order-int-or-string", &[Fault::Operands(Op::ORDERINGS, &[TO_INT, TO_TEXT, INTS])]),
    ("assign-lvalue", &[Fault::NotVariable(Target::Assignment)]),
    ("assign-not-array", &[Fault::AssignedArray]),
    ("assign-same-type", &[Fault::Mismatch(Slot::Assignment, ANY, &[Int, Text, TO_INT, TO_TEXT])]),
    ("if-condition-int", &[Fault::Misplaced(Place::If, NOT_INT)]),
    ("while-condition-int", &[Fault::Misplaced(Place::While, NOT_INT)]),
    (
        "write-int-or-string",
        &[Fault::Misplaced(Place::Print, &[INTS, TEXTS, TO_INT, TO_TEXT, Void])],
    ),
    ("return-void", &[Fault::Mismatch(Slot::Result, &[Int, Int, Text, Void], &[Void])]),
    ("return-needs-value", &[Fault::ReturnNothing]),
    ("return-type", &[Fault::Mismatch(Slot::Result, ANY, &[Int, Text])]),
];

const SLIPS: &[Slip] = &[
    Slip::new("a name that starts with an underscore", "int ", "int ", "int _").resting_on("names"),
    Slip::new("`!`, which is no operator", "if (", "(", "(!"),
    Slip::new("an unknown escape", "write(\"", "\"", "\"\\q").resting_on("escapes"),
    Slip::new("a number that is too large", "", " 1;", " 2147483648;")
        .at_end()
        .resting_on("int-width"),
    Slip::new("a `//` comment", "write", ";", "; // note").at_end(),
    Slip::new("a missing `;`", "write", ";", "").before("write"),
    Slip::new("no `;` before `}`", "write", ";", "").before("}"),
    Slip::new("a declaration with an initialiser", "int ", ";", " = 0;").at_end(),
    Slip::new("two names in one declaration", "int ", ";", ", other;").at_end(),
    Slip::new("a declaration after a statement", "write", ";", "; int late;").at_end(),
    Slip::new("`()` for `(void)`", "", "(void)", "()"),
    Slip::new("a chain of comparisons", "while", " < ", " < 9 < "),
    Slip::new("a missing `)`", "while", ") {", " {").at_end(),
    Slip::new("a unary `+`", "", " = ", " = +"),
    Slip::new("a missing operand", "", " + ", " + / "),
];

fn print(dialect: &Dialect, program: &Program) -> Page {
    let escape = |text: &str| text.replace('\\', "\\\\").replace('\n', "\\n").replace('\t', "\\t");
    let (page, infix) = (Page::new(4), Infix::new(dialect, program, escape));
    let parameter = |var: &Var| typed(var, "");
    Curly::new(page, infix, type_name, parameter, simple).no_parameters("void").program()
}

fn type_name(ty: Ty) -> &'static str {
    match ty.base() {
        Text => "string",
        Void => "void",
        _ => "int",
    }
}

/// A variable with its type. `length` stands between an array's brackets.
fn typed(var: &Var, length: &str) -> String {
    let (ty, name) = (type_name(var.ty), &var.name);
    match var.ty {
        Ty::Array(_) => format!("{ty} {name}[{length}]"),
        Ty::Pointer(_) => format!("{ty} *{name}"),
        _ => format!("{ty} {name}"),
    }
}

fn simple(infix: &Infix<'_>, stmt: &Stmt) -> String {
    let text = match stmt {
        Stmt::Comment(text) => return format!("/* {text} */"),
        Stmt::Declare(var, _) => {
            typed(&infix.program[*var], &infix.program[*var].length.to_string())
        }
        Stmt::Eval(expr) => infix.expr(expr),
        Stmt::Print(items) => {
            joined(items, "", |item| format!("write({}); ", infix.expr(item))) + "writeln()"
        }
        Stmt::Return(Some(value)) => format!("return {}", infix.expr(value)),
        Stmt::Return(None) => "return".to_owned(),
        Stmt::Skip => String::new(),
        _ => unreachable!("the dialect has no {stmt:?}"),
    };
    text + ";"
}
