//! What to tell a student who makes one of the usual BPL mistakes.

use syntax_core::{Remedy, Slip, TokenKind};
use typing_core::Rule;

use crate::lexer::Token::{self, *};
use crate::rules::*;

const C_TYPES: [&str; 5] = ["char", "float", "double", "bool", "long"];
pub(crate) const NO_LOGIC: &str =
    "BPL has no `&&`, `||` or `!`, and no `and`, `or` or `not`: nest two `if`s, or compare with 0";

/// Help for broken rules.
pub(crate) const ADVICE: &[(&Rule, &str)] = &[
    (MAIN_EXISTS, "end the file with `void main(void) { ... }`"),
    (ASSIGN_NOT_ARRAY, "copy the elements one by one in a loop"),
    (ASSIGN_LVALUE, "the target stands left of `=`; a comparison is written `==`"),
    (MAIN_NO_PARAMS, "a program gets its input from `read()`"),
    (NAME_IS_VARIABLE, "to call it, add its arguments in parentheses"),
    (RETURN_VOID, "write `return;`, or give the function a return type"),
    (ARITH_INT, "BPL has no pointer arithmetic, and strings cannot be joined"),
    (INDEX_ARRAY, "only an array can be indexed: a pointer or a string is not one"),
];

/// Help for undeclared names that are words of other languages.
pub(crate) const FOREIGN_WORDS: &[(&[&str], &str)] = &[
    (
        &["printf", "puts", "print", "println", "output", "put"],
        "output is written with `write(e);` and `writeln();`",
    ),
    (&["scanf", "input", "readln", "get"], "a number is read with `x = read();`"),
    (
        &["break", "continue"],
        "BPL has no `break` or `continue`: put the test in the loop's condition",
    ),
    (&["true", "false"], "BPL has no booleans: write 1 or 0"),
    (&["NULL", "null"], "BPL has no null literal; a pointer starts as null"),
];

/// Advice for a syntax error.
pub(crate) fn hint(slip: &Slip<Token>) -> Option<&'static str> {
    let is_global = slip.enclosing().is_empty();
    Some(match (slip.before(), slip.after()) {
        ([], []) => "a program needs at least `void main(void) { }`",
        ([.., Star], [Slash, ..]) | (_, [Star, Slash, ..]) => "this `*/` closes no comment",
        ([.., Name, LeftParen], [RightParen, ..]) => {
            "a function without parameters is declared with `(void)`"
        }
        ([.., Int | String | Void, Name] | [.., Int | String | Void, Star, Name], [Assign, ..])
        | ([.., Int | String, Name, LeftBracket, Number, RightBracket], [Assign, ..]) => {
            "a declaration has no initial value: declare the variable, and assign to it in a \
             statement"
        }
        ([.., Int | String | Void, Name] | [.., Int | String | Void, Star, Name], [Comma, ..]) => {
            "each variable needs a declaration of its own, as in `int x; int y;`"
        }
        ([.., Int | String | Void, Star, Name], [LeftParen, ..]) => {
            "a function cannot return a pointer"
        }
        ([.., Int | String | Void, Star, Name], [LeftBracket, ..]) => {
            "there are no arrays of pointers"
        }
        ([.., Int | String | Void, Star], [Star, ..]) => "there are no pointers to pointers",
        ([.., Int | String | Void, Name], [LeftParen, ..]) => {
            "functions cannot be nested; is a `}` missing above?"
        }
        ([.., Int | String | Void, Name, LeftBracket], _) if slip.expects(Number) => {
            "the length of an array is a plain number, as in `int a[10];`"
        }
        ([.., Int | String | Void, Name, LeftBracket], _) => {
            "an array parameter has no length, as in `int a[]`"
        }
        ([.., LeftParen | Comma, Int | String], [LeftBracket, ..]) => {
            "the brackets follow the parameter's name and stay empty, as in `int a[]`"
        }
        ([.., Int | String], [LeftBracket, ..]) => {
            "the brackets follow the name, as in `int a[10];`"
        }
        ([.., RightBracket], [LeftBracket, ..]) => "arrays have only one dimension",
        ([.., RightParen], [Semicolon, ..]) if is_global => {
            "BPL has no prototypes: define each function before its first call"
        }
        (_, [Int | String | Void, Name, LeftParen, ..]) if slip.expects(While) => {
            "functions cannot be nested; is a `}` missing above?"
        }
        (_, [Int | String | Void, ..]) if slip.expects(While) => {
            "declarations come first in a block, before its statements"
        }
        ([.., LeftParen], [Int | String, RightParen, ..]) => "BPL has no casts",
        ([.., LeftParen | Comma], [Int | String, Name, ..]) => {
            "an argument is written without a type"
        }
        ([.., LeftParen | Comma], [Name, Comma | RightParen, ..]) if slip.expects(Int) => {
            "each parameter needs its type, as in `int n`"
        }
        ([.., RightBrace], [Semicolon, ..]) if is_global => "no `;` follows a function's `}`",
        (_, [Name, LeftParen, Void | Int | String, ..]) if is_global => {
            "a function starts with its return type, as in `void main(void)`"
        }
        (_, [Name, Assign | LeftParen, ..] | [If | While | Return | Write | Writeln, ..])
            if is_global && slip.expects(Int) =>
        {
            "statements stand only inside a function; is there a `}` too many above?"
        }
        ([.., If | While], _) => "the condition stands in parentheses",
        ([.., Write | Writeln | Read], _) => {
            "`write(x)`, `writeln()` and `read()` need their parentheses"
        }
        ([.., Write, LeftParen], [RightParen, ..]) => "to end the line, call `writeln()`",
        ([.., Less], [Greater, ..]) => "not-equal is written `!=`",
        ([.., Assign], [Less | Greater, ..]) if slip.gap().is_empty() => {
            "write `<=` or `>=`, with the `=` last"
        }
        (_, [Ampersand, Ampersand, ..]) => NO_LOGIC,
        _ if ["and", "or", "not"].iter().any(|word| slip.follows(word)) => NO_LOGIC,
        (_, [Ampersand, ..]) if slip.expects(Plus) => {
            "`&` only takes an address: there are no bit operators"
        }
        (_, [Write | Writeln, ..]) if slip.expects(Read) => {
            "`write` and `writeln` are statements, and have no value"
        }
        ([.., Writeln, LeftParen], _) => {
            "`writeln()` only ends the line; write the value first, with `write`"
        }
        ([.., Read, LeftParen], _) => "`read()` takes no argument: write `x = read();`",
        (_, [Comma, ..]) if slip.enclosing().ends_with(&[Write, LeftParen]) => {
            "`write` takes one value at a time"
        }
        ([.., Plus], [Plus, ..])
        | ([.., Minus, Minus], [Semicolon | RightParen, ..])
        | ([.., Plus | Minus | Star | Slash], [Assign, ..]) => {
            "BPL has no `++`, `--` or `+=`: write `x = x + 1`"
        }
        (_, [Plus, ..]) if slip.expects(Number) => "there is no unary `+`",
        ([.., Star | Ampersand], [Minus | Ampersand | Star, ..]) => {
            "put the operand in parentheses, as in `*(&x)`"
        }
        (_, [Less | LessEqual | Equal | NotEqual | GreaterEqual | Greater, ..])
            if slip.expects(Plus) =>
        {
            "comparisons do not chain: nest two `if`s"
        }
        _ if slip.follows("for") || slip.follows("do") => "BPL's only loop is `while`",
        ([.., Name], [Name, ..]) | (_, [Name, Name, ..])
            if C_TYPES.iter().any(|word| slip.follows(word)) =>
        {
            "BPL's only types are `int`, `string` and `void`"
        }
        ([.., Semicolon | RightBrace], [Else, ..]) => {
            "this `else` has no `if`; several statements under an `if` need braces"
        }
        _ => return None,
    })
}

/// The repair for a syntax error, where the general search would guess wrong or would not dare.
pub(crate) fn remedy(slip: &Slip<Token>) -> Option<Remedy> {
    let next = slip.after().iter().skip_while(|&&kind| kind != Semicolon).nth(1);
    let is_declaring = matches!(next, None | Some(Int | String | Void));
    Some(match (slip.before(), slip.after()) {
        ([.., Name, LeftParen], [RightParen, ..]) => Remedy::insert("void"),
        (
            [.., ty @ (Int | String), Name]
            | [.., ty @ (Int | String), Star, Name]
            | [.., ty @ (Int | String), Name, LeftBracket, Number, RightBracket],
            [Comma, Name | Star, ..],
        ) => Remedy::replace(1, format!("; {}", ty.text())),
        ([.., Assign | LeftParen | Comma], [Plus, Name | Number, ..]) => Remedy::delete(1),
        // Only the last declaration of a block can be split, as the statements come after them all.
        ([.., Int | String, Name] | [.., Int | String, Star, Name], [Assign, ..])
            if !is_declaring =>
        {
            Remedy::insert(format!("; {}", slip.before_text()))
        }
        ([.., If | While | Write | Writeln | Read | RightBrace], _) => return None,
        ([.., Writeln | Read, LeftParen], [Semicolon, ..]) => return None,
        (_, [Int | String | Void, Name, LeftParen, ..]) => return None,
        // The other hints are about what BPL lacks, which no punctuation makes up for.
        _ => return hint(slip).map(|_| Remedy::by_hand()),
    })
}
