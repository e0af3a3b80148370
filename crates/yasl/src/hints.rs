//! What to tell a student who makes one of the usual YASL mistakes.

use syntax_core::{Remedy, Slip, TokenKind};
use typing_core::Rule;

use crate::lexer::Token::{self, *};
use crate::rules::*;

const COMPARE_IT: &str = "compare the number, as in `n <> 0`";
const EDITION_2013: &str =
    "this looks like the 2013 edition of YASL; this compiler takes the edition of Fall 2015";
const EDITION_2018: &str =
    "this looks like the 2018 edition of YASL; this compiler takes the edition of Fall 2015";

/// Help for broken rules.
pub(crate) const ADVICE: &[(&Rule, &str)] = &[
    (IF_TEST_BOOL, COMPARE_IT),
    (WHILE_TEST_BOOL, COMPARE_IT),
    (
        LOGIC_OPERANDS_BOOL,
        "each operand is a whole test, with a comparison in parentheses: `(a < b) and (c == 1)`",
    ),
    (NOT_OPERAND_BOOL, "give `not` a comparison in parentheses, as in `not (a == b)`"),
    (
        COMPARE_OPERANDS_INT,
        "booleans cannot be compared, not even by `==`: use `b` or `not b` itself",
    ),
    (NEG_OPERAND_INT, "the opposite of a `bool` is written with `not`"),
    (PRINT_ITEM_INT, "print a boolean with `if b then print \"true\"; else print \"false\";`"),
    (PROC_NOT_VALUE, "a procedure has no result; it hands one back through a `var` parameter"),
    (VAR_ARG_VARIABLE, "store the value in a variable, and pass that"),
];

/// Help for undeclared names that are words of other languages.
pub(crate) const FOREIGN_WORDS: &[(&[&str], &str)] = &[
    (&["write", "writeln", "put", "output", "printf"], "output is written with `print`"),
    (&["read", "readln", "get", "input"], "input is read with `prompt \"text\", x;`"),
    (&["return", "exit"], "a procedure returns by reaching its `end`"),
    (&["True", "False", "TRUE", "FALSE"], "case matters: write `true` or `false`"),
];

/// Advice for a syntax error.
pub(crate) fn hint(slip: &Slip<Token>) -> Option<&'static str> {
    let is_declaring = !slip.expects(While);
    // Another language's keyword is an ordinary name here, unless it starts a phrase that fails.
    let starts_with = |words: &[&str]| match slip.after() {
        [Name, Name, ..] if slip.expects(Begin) => words.iter().any(|word| slip.follows(word)),
        _ => slip.expects(Assign) && words.contains(&slip.before_text()),
    };
    Some(match (slip.before(), slip.after()) {
        ([], []) => "a program is at least `program p; begin end.`",
        _ if starts_with(&["cout", "cin", "function"]) => EDITION_2013,
        _ if starts_with(&["val", "fun", "let", "input"]) => EDITION_2018,
        ([.., Colon], _) if slip.follows("void") => EDITION_2018,
        ([.., Then | Else | Do], _) if slip.gap().contains('{') && !slip.expects(End) => {
            "braces hold a comment, so this has no statement: \
             group statements with `begin ... end;`"
        }
        ([], _) => "a program starts with its heading, as in `program p;`",
        _ if starts_with(&["procedure"]) => "a procedure is declared with `proc`",
        ([.., LeftParen | Comma], [Int | Bool, Name, ..]) if slip.expects(Var) => {
            "a parameter is written `a: int` or `var a: int`"
        }
        (_, [Int | Bool, Name, ..]) if slip.expects(Var) => {
            "write `var x: int;`; `int x;` is from the 2013 edition"
        }
        (_, [LeftParen, Star, ..]) | ([.., LeftParen], [Star, ..]) => {
            "a comment is written `{ ... }` or `// ...`"
        }
        ([.., Name], [Colon, Assign, ..]) => "assignment is written `=`",
        ([.., Name], [Equal, ..]) if slip.expects(Assign) => "assignment is written `=`",
        ([.., Name], [Plus, Plus | Assign, ..] | [Minus, Minus | Assign, ..])
            if slip.expects(Assign) =>
        {
            "YASL has no `++`, `--` or `+=`: write `x = x + 1`"
        }
        ([.., End], [] | [Semicolon]) if slip.expects(Period) => "the program ends with `end.`",
        ([.., Period], _) => "only comments may follow the final period",
        ([.., End], [Period, ..]) => {
            "only the program's last `end` has a `.`, \
             and this one closes a procedure or a statement"
        }
        (_, [End, ..]) if slip.expects(Semicolon) => {
            "`;` ends every statement, so one is needed before `end` too; the 2013, 2016 and 2018 \
             editions omit it"
        }
        (_, [Else, ..]) if slip.expects(Semicolon) => {
            "`;` ends every statement, so one is needed before `else` too"
        }
        (_, [Else, ..]) => {
            "this `else` has no `if`; several statements under an `if` need `begin ... end;`"
        }
        ([.., End], _) if slip.expects(Semicolon) => {
            "a `;` follows the `end` of a compound statement or a procedure"
        }
        ([.., Semicolon | Begin | Then | Else | Do], [Semicolon, ..]) => {
            "there is no empty statement: remove this `;`"
        }
        ([.., Name, LeftParen], [RightParen, ..]) => {
            "without parameters, leave out the parentheses"
        }
        ([.., Print], [Semicolon, ..]) => {
            "`print` needs an item; `print \"\";` prints an empty line"
        }
        ([.., Print, LeftParen], [Text, ..]) => "`print` takes no parentheses",
        ([.., Print | Comma, Text], [Plus | Name | Number, ..]) if slip.follows("print") => {
            "the items of `print` are separated by `,`"
        }
        ([.., LeftParen | Comma], [Var, ..]) if slip.expects(Number) => {
            "`var` is written only in the procedure's heading, not in a call"
        }
        ([.., RightParen], [Colon, ..]) => {
            "a procedure has no result; it hands one back through a `var` parameter"
        }
        ([.., Var | Const | LeftParen, Name], [Comma, ..]) => {
            "each name needs a declaration of its own, with its type"
        }
        ([.., Int | Bool], [Assign, ..]) => {
            "a variable has no initial value: assign to it after `begin`"
        }
        ([.., Int | Bool], [Semicolon, ..]) => "parameters are separated by `,`",
        ([.., Colon], [Name, ..]) => "the only types are `int` and `bool`",
        ([.., Int | Bool], [Comma, ..]) => {
            "each declaration ends with `;`, and starts with its own `var`"
        }
        ([.., Const, Name], [Colon, ..]) => "a constant has no written type: `const c = 1;`",
        ([.., Const, Name, Assign], _) => "a constant is a plain number, with an optional `-`",
        (_, [Const | Var | Proc, ..]) if is_declaring && slip.expects(Begin) => {
            "declarations come in the order `const`, `var`, `proc`"
        }
        (_, [Const | Var | Proc, ..]) if !is_declaring => {
            "declarations come before `begin`; is an `end;` missing above?"
        }
        ([.., Number], [Number, ..]) if slip.before_text() == "0" => {
            "a number has no leading zeros"
        }
        ([.., Number], [Period, Number, ..]) => "YASL has only whole numbers",
        (_, [Plus, ..]) if slip.expects(Number) => "there is no unary `+`",
        (_, [Assign, Less | Greater, ..]) => "write `<=` or `>=`, with the `=` last",
        (_, [Assign, ..]) if slip.expects(Equal) => "to compare, write `==`",
        (_, [Equal | NotEqual | Less | LessEqual | Greater | GreaterEqual, ..])
            if slip.expects(Plus) =>
        {
            "comparisons do not chain, and `and` and `or` bind more tightly: use parentheses, as \
             in `(a < b) and (c < d)`"
        }
        ([.., Name], [LeftParen, ..]) if slip.expects(Plus) => {
            "there are no functions: a call is a statement of its own"
        }
        (_, [Text, ..]) if slip.expects(Number) => {
            "a string can only be printed or used as a prompt"
        }
        (_, [Comma, ..]) | ([.., Prompt] | [.., Prompt, Text], [Name, ..])
            if slip.follows("prompt") =>
        {
            "write `prompt \"text\", x;`"
        }
        _ if starts_with(&["for", "repeat"]) => "YASL's only loop is `while`",
        (_, [Then | Do | Begin | If | While | Print | Prompt, ..] | [Name, Assign, ..])
            if slip.expects(Then) || slip.expects(Do) =>
        {
            "write `if ... then` and `while ... do`; statements are grouped by `begin ... end;`, \
             as braces hold comments"
        }
        _ => return None,
    })
}

/// The repair for a syntax error, where the general search would guess wrong or would not dare.
pub(crate) fn remedy(slip: &Slip<Token>) -> Option<Remedy> {
    let listed_type = slip.after().iter().find(|kind| !matches!(kind, Name | Comma | Colon));
    Some(match (slip.before(), slip.after(), listed_type) {
        ([.., Semicolon, Var, Name], [Comma, ..], Some(ty @ (Int | Bool))) => {
            Remedy::replace(1, format!(": {}; var", ty.text()))
        }
        ([.., Const, Name], [Colon, Int, ..], _) => Remedy::delete(2),
        ([.., Print | Comma, Text], [Plus, ..], _) => Remedy::replace(1, ","),
        ([.., LeftParen | Comma], [Var, ..], _) if slip.expects(Number) => Remedy::delete(1),
        ([.., Assign | LeftParen | Comma], [Plus, ..], _) => Remedy::delete(1),
        ([.., Number], [Number, ..], _) if slip.before_text() == "0" && slip.gap().is_empty() => {
            Remedy::delete(1).back(1)
        }
        (_, [Then, ..], _) if slip.expects(Do) => Remedy::replace(1, "do"),
        (_, [Do, ..], _) if slip.expects(Then) => Remedy::replace(1, "then"),
        ([.., Then | Else | Do], _, _) if slip.gap().contains('{') => Remedy::by_hand(),
        ([.., Number], [Period, Number, ..], _) => Remedy::by_hand(),
        (_, [Const | Var | Proc, ..], _) if !slip.expects(Semicolon) && !slip.expects(Comma) => {
            Remedy::by_hand()
        }
        (_, [Equal | NotEqual | Less | LessEqual | Greater | GreaterEqual, ..], _) => {
            Remedy::by_hand()
        }
        _ => return None,
    })
}
