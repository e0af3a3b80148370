//! What to tell a student who makes one of the usual Cuppa4 mistakes.

use syntax_core::{Remedy, Slip, TokenKind};
use typing_core::Rule;

use crate::lexer::Token::{self, *};
use crate::rules::*;

const C_TYPES: [&str; 3] = ["double", "bool", "char"];
const ONLY_WIDENS: &str =
    "values only widen, from `int` to `float` to `string`, and there are no casts";
const COMPARE_IT: &str = "a comparison such as `x == 0` is an `int`";
pub(crate) const NO_LOGIC: &str =
    "Cuppa4 has no `and` or `or`: nest two `if`s, or use `*` and `+` on comparisons";

/// Help for broken rules.
pub(crate) const ADVICE: &[(&Rule, &str)] = &[
    (DECL_NOT_BRANCH_BODY, "put the declaration in braces, or move it before the statement"),
    (FUNCTION_NOT_VALUE, "to call it, add its arguments in parentheses"),
    (INIT_ASSIGNABLE, ONLY_WIDENS),
    (ASSIGN_ASSIGNABLE, ONLY_WIDENS),
    (CALL_ARG_ASSIGNABLE, ONLY_WIDENS),
    (RETURN_VOID, "write `return;`, or give the function a result type"),
    (NOT_INT, COMPARE_IT),
    (IF_COND_INT, COMPARE_IT),
    (WHILE_COND_INT, COMPARE_IT),
];

/// Help for undeclared names that are words of other languages.
pub(crate) const FOREIGN_WORDS: &[(&[&str], &str)] = &[
    (
        &["print", "printf", "println", "puts", "write", "writeln", "output"],
        "output is written with `put`",
    ),
    (&["input", "read", "scanf"], "input is read with `get x`"),
    (&["break", "continue"], "a loop ends only by its condition, or by `return`"),
    (&["true", "false", "True", "False"], "Cuppa4 has no booleans: write 1 or 0"),
];

/// Advice for a syntax error.
pub(crate) fn hint(slip: &Slip<Token>) -> Option<&'static str> {
    Some(match (slip.before(), slip.after()) {
        ([.., Name], [Name, LeftParen, ..])
            if ["def", "function", "fun", "func", "fn"].contains(&slip.before_text()) =>
        {
            "a function starts with its result type, as in `int f(int x) { return x; }`"
        }
        ([.., Name], [Name, ..])
            if ["var", "let", "val", "const"].contains(&slip.before_text()) =>
        {
            "a declaration starts with its type, as in `int x = 1;`"
        }
        ([.., RightBrace], [Semicolon, ..]) => "no `;` follows a `}`",
        ([.., Int | Float | String, Name, RightParen], [Semicolon, ..])
        | ([.., Int | Float | String | Void, Name, LeftParen, RightParen], [Semicolon, ..]) => {
            "Cuppa4 has no prototypes: a function's body follows its header"
        }
        ([.., Semicolon | RightParen | Else | LeftBrace], [Semicolon, ..])
            if slip.expects(While) =>
        {
            "a `;` alone is not a statement; an empty one is written `{ }`"
        }
        ([.., LeftParen], [Void, ..]) => "a function without parameters is declared with `()`",
        ([.., Void, Name], [] | [Semicolon | Assign, ..]) => {
            "`void` is only a function's result; a variable is `int`, `float` or `string`"
        }
        ([.., Name], [Name, ..]) | (_, [Name, Name, ..])
            if C_TYPES.iter().any(|word| slip.follows(word)) =>
        {
            "Cuppa4's only types are `int`, `float`, `string` and `void`"
        }
        ([.., LeftParen | Comma], [Name, ..]) if slip.expects(Int) => {
            "each parameter needs its type, as in `int n`"
        }
        (_, [Int | Float | String, LeftParen | RightParen, ..]) => ONLY_WIDENS,
        ([.., LeftParen | Comma], [Int | Float | String, Name, ..]) if !slip.follows("for") => {
            "an argument is written without a type, and a function's declaration starts with one"
        }
        ([.., Return, Name], [Assign, ..]) => {
            "`return` takes the expression that follows it, even on the next line; write `return;`"
        }
        (_, [Comma, ..]) | ([.., Text, Name], [Semicolon, ..]) if slip.follows("put") => {
            "`put` takes one value; join several with `+`"
        }
        (_, [Comma, ..]) if slip.expects(Semicolon) => {
            "each variable needs a declaration of its own, as in `int a; int b;`"
        }
        (_, [Assign, ..])
            if slip.expects(RightParen) && slip.expects(Equal) && !slip.follows("for") =>
        {
            "to compare, write `==`"
        }
        (
            [.., Name],
            [Plus, Plus | Assign, ..] | [Minus, Minus | Assign, ..] | [Star | Slash, Assign, ..],
        ) => "Cuppa4 has no `++`, `--` or `+=`: write `x = x + 1`",
        ([.., Get], [LeftParen | Text, ..]) | ([.., Assign], [Get, ..]) => {
            "`get` takes a bare name, as in `get x`, and writes its own prompt"
        }
        ([.., Name], [Equal, ..]) if slip.expects(Assign) => "assignment is written `=`",
        ([.., If | While], _) => "the condition stands in parentheses",
        _ if ["and", "or"].iter().any(|word| [slip.text(0), slip.before_text()].contains(word)) => {
            NO_LOGIC
        }
        _ if slip.follows("for") || slip.follows("do") => "Cuppa4's only loop is `while`",
        _ if slip.follows("declare") => {
            "`declare` belongs to Cuppa3; here a declaration starts with its type"
        }
        _ if slip.follows("then") => "no `then` follows the condition",
        _ if slip.follows("break") || slip.follows("continue") => {
            "a loop ends only by its condition, or by `return`"
        }
        _ if slip.before_text() == "print" => "output is written with `put`",
        ([.., IntLiteral | FloatLiteral, Name], _)
            if slip.before_text().starts_with(['e', 'E']) =>
        {
            "a number has no exponent"
        }
        (_, [Else, ..]) => "this `else` has no `if`; several statements under an `if` need braces",
        _ => return None,
    })
}

/// The repair for a syntax error, where the general search would guess wrong or would not dare.
pub(crate) fn remedy(slip: &Slip<Token>) -> Option<Remedy> {
    let is_header = matches!(
        slip.before(),
        [.., Int | Float | String, Name, RightParen] | [.., Name, LeftParen, RightParen]
    );
    Some(match (slip.before(), slip.after()) {
        ([.., LeftParen], [Void, RightParen, ..]) => Remedy::delete(1),
        ([.., Return, Name], [Assign, ..]) => Remedy::replace(1, "return;").back(2),
        (
            [.., LeftParen, Name | IntLiteral | FloatLiteral],
            [Name | IntLiteral | FloatLiteral, RightParen, ..],
        ) => {
            let (a, b) = (slip.text(-1), slip.text(0));
            let comparison = match slip.gap().trim() {
                "<" => format!("not ({b} =< {a})"),
                ">" => format!("not ({a} =< {b})"),
                ">=" | "=>" => format!("{b} =< {a}"),
                "!=" => format!("not ({a} == {b})"),
                _ => return None,
            };
            Remedy::replace(2, comparison).back(1)
        }
        ([.., ty @ (Int | Float | String), Name], [Comma, Name, ..]) if slip.expects(Semicolon) => {
            Remedy::replace(1, format!("; {}", ty.text()))
        }
        ([.., If | While], _) | ([.., Get], [LeftParen, ..]) => return None,
        (_, [Semicolon, ..]) if slip.expects(While) && !is_header => return None,
        // The other hints are about what Cuppa4 lacks, which no punctuation makes up for.
        _ => return hint(slip).map(|_| Remedy::by_hand()),
    })
}
