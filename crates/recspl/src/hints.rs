//! What to tell a student who makes one of the usual RecSPL mistakes.

use syntax_core::{Fault, Slip};
use typing_core::Rule;

use crate::lexer::Token::{self, *};
use crate::rules::*;

const COMPARE_IT: &str = "a `bool` comes from a comparison, such as `grt(V_x, 0)`";
const CONDITIONS: &str = "a condition is `C`, `not(C)`, `and(C, C)` or `or(C, C)`, where `C` is \
    `eq` or `grt` of two atoms";
const ONLY_ATOMS: &str = "only a variable or a constant can stand here: assign the operation or \
    call to a variable first";
const PREFIX: &str =
    "operators are words before their operands: `add(a, b)`, `sub`, `mul`, `div`, `eq`, `grt`";

/// Help for broken rules.
pub(crate) const ADVICE: &[(&Rule, &str)] = &[
    (CALL_SELF_OR_CHILD, "a sub-function is declared between its parent's `}` and closing `end`"),
    (RETURN_IN_FUNCTION, "to stop the program, write `halt`"),
    (NUM_FUNCTION_HAS_RETURN, "add `return` with a number, or declare the function `void`"),
    (CALL_COMMAND_VOID, "assign the result to a variable, as in `V_x = F_f(1, 2, 3)`"),
    (RETURN_ONLY_IN_NUM_FUNCTION, "remove the `return`, or declare the function `num`"),
    (CALL_ARGS_NUM, "a text reaches a function only through an outer variable"),
    (NOT_BOOL, COMPARE_IT),
    (LOGIC_BOOL, COMPARE_IT),
    (COMPARE_NUM, "only numbers can be compared"),
    (COND_BOOL, CONDITIONS),
];

/// Explains text that is not a token.
pub(crate) fn fault(text: &str) -> Option<Fault<Token>> {
    const NAME: &str = "comes a lower-case letter, and then only lower-case letters and digits";
    Fault::comment(text, "RecSPL").or_else(|| Fault::miscased(text)).or_else(|| {
        Some(match text.as_bytes() {
            [b'"', ..] => text_fault(text).meant(TextLiteral),
            [b'<', ..] => Fault::invalid(
                "token",
                text,
                "`<` is only part of `< input`; to compare, swap the operands of `grt`",
            ),
            b"input" => Fault::invalid("word", text, "input is read with `V_x < input`"),
            b"+" | b"-" | b"*" | b"/" | b">" => Fault::invalid("operator", text, PREFIX),
            b":" => Fault::invalid("character", text, "assignment is written `=`"),
            [b'\'', ..] => {
                Fault::invalid("text", text, "a text takes double quotes").meant(TextLiteral)
            }
            b"int" | b"float" | b"bool" | b"string" => {
                Fault::invalid("word", text, "a variable is `num` or `text`").meant(Num)
            }
            b"lt" | b"gt" | b"less" | b"neq" => {
                Fault::invalid("word", text, "the only comparisons are `eq` and `grt`").meant(Grt)
            }
            [b'V', b'_', ..] => {
                Fault::invalid("variable name", text, format!("after `V_` {NAME}")).meant(Variable)
            }
            [b'F', b'_', ..] => {
                Fault::invalid("function name", text, format!("after `F_` {NAME}")).meant(Function)
            }
            [b'0'..=b'9' | b'-' | b'+' | b'.', ..] => number_fault(text).meant(Number),
            b"while" | b"for" | b"do" => {
                Fault::invalid("word", text, "RecSPL has no loops: repeat by recursion")
            }
            [b'A'..=b'Z' | b'a'..=b'z', ..] => Fault::misspelt(text).unwrap_or_else(|| {
                Fault::invalid(
                    "word",
                    text,
                    "a variable name starts with `V_`, and a function name with `F_`",
                )
            }),
            _ => return None,
        })
    })
}

fn text_fault(text: &str) -> Fault<Token> {
    let Some(inside) = text[1..].strip_suffix('"') else { return Fault::unclosed("text", "\"") };
    let problem = match inside.chars().next() {
        None => "a text cannot be empty",
        _ if !inside.chars().all(|letter| letter.is_ascii_alphabetic()) => {
            "a text has no blanks, digits or marks"
        }
        _ if inside.len() > 8 => "a text has at most 8 letters",
        Some('a'..='z') => "a text starts with a capital",
        _ => "only the first letter is a capital",
    };
    Fault::invalid(
        "text",
        text,
        format!("{problem}: it is one capital and up to 7 lower-case letters, as in `\"Hello\"`"),
    )
}

fn number_fault(text: &str) -> Fault<Token> {
    match text.parse::<f64>() {
        Ok(value) if value.is_infinite() => Fault::too_large(text, "about 1.8 × 10³⁰⁸"),
        Ok(value) if value.abs() < 1e15 && text.len() < 16 => {
            // Adding zero turns -0 into 0.
            let help = format!(
                "a number has no `+`, exponent or spare zero, and digits on both sides of a \
                 point: write `{}`",
                value + 0.0
            );
            Fault::invalid("number", text, help)
        }
        _ => Fault::invalid("number", text, "a number is written like `0`, `12`, `-3` or `0.25`"),
    }
}

/// Advice for a syntax error.
pub(crate) fn hint(slip: &Slip<Token>) -> Option<&'static str> {
    let is_call = matches!(slip.enclosing(), [.., Function, LeftParen]);
    let is_header = matches!(slip.enclosing(), [.., Num | Void, Function, LeftParen]);
    let is_operation = matches!(
        slip.enclosing(),
        [.., Not | Sqrt | Or | And | Eq | Grt | Add | Sub | Mul | Div, LeftParen]
    );
    let is_body = matches!(slip.enclosing(), [.., LeftBrace]);
    let is_condition =
        matches!(slip.enclosing(), [.., If, _, LeftParen] | [.., If, _, LeftParen, _, LeftParen])
            || slip.follows("if");
    Some(match (slip.before(), slip.after()) {
        ([], _) => "a program is at least `main begin end`",
        (_, [Num | Text, Variable, ..]) if is_header => {
            "parameters have no written type: all three are `num`"
        }
        ([.., LeftParen | Comma], [Comma, ..]) => return None,
        (_, [RightParen | Comma, ..]) if is_call => {
            "every function has exactly three parameters, and every call three arguments"
        }
        ([.., Variable | Number | TextLiteral | RightParen], [RightParen | Comma, ..])
            if is_operation =>
        {
            "`not` and `sqrt` take one operand and the other operators two; check each `)`"
        }
        ([.., Main], [LeftBrace | LeftParen, ..]) => "`main` has no parameters and no braces",
        ([.., Num | Text, Variable], [Assign, ..]) => {
            "a declaration has no initial value: assign it after `begin`"
        }
        ([.., Num | Text, Variable], _) => "every declaration ends with `,`, the last one too",
        (_, [Variable, Assign | Input, ..]) if slip.expects(Begin) => {
            "commands stand between `begin` and `end`"
        }
        ([.., Comma], [Variable, ..]) if slip.expects(Num) => {
            "each variable is declared with its own type"
        }
        (_, [Begin, ..]) if is_body && slip.expects(Num) => {
            "every function has exactly three local variables"
        }
        (_, [Num | Text, ..]) if is_body && slip.expects(Begin) => {
            "every function has exactly three local variables"
        }
        (_, [Text, Function, ..]) => "a function is `num` or `void`",
        ([.., Main | Num | Comma], [Function | Void, ..]) if !is_call && !slip.expects(Number) => {
            "functions come after main's `begin ... end`"
        }
        (_, [Num | Text, Variable, ..]) if slip.expects(Skip) => "declarations come before `begin`",
        (_, [Semicolon, Else, ..]) => "no `;` comes before `else`",
        _ if slip.expects(Else) => {
            "every `if` has an `else`, even an empty one: `else begin end ;`"
        }
        ([.., Else], [If, ..]) => "there is no `else if`: write `else begin if ... ; end`",
        ([.., Then | Else], _) => "a branch stands between `begin` and `end`",
        ([.., End], _) if slip.expects(Semicolon) => {
            "a branch is a command, so a `;` follows its final `end`"
        }
        ([.., End], [Semicolon, ..]) => {
            "no `;` follows the `end` of a function's or main's commands"
        }
        ([.., RightBrace | End], _) if slip.expects(End) && slip.expects(Void) => {
            "every function ends with `} end`; its sub-functions stand between the two"
        }
        ([.., If], [LeftParen, ..]) => "a condition has no parentheses around it",
        ([.., If], _) => CONDITIONS,
        ([.., Return], [Semicolon, ..]) => {
            "`return` needs a number; a `void` function just reaches its `end`"
        }
        ([.., Print | Return], [LeftParen, ..]) => "`print` and `return` take no parentheses",
        ([.., Print, _], [Comma, ..]) => "`print` takes one value at a time",
        ([.., Assign], [Assign, ..]) => "assignment is written `=`, and equality `eq(a, b)`",
        ([.., Semicolon], [Semicolon, ..]) => "there is no empty command: remove this `;`",
        (_, [Main, LeftParen, ..]) => "`main` cannot be called",
        (_, [Function, ..]) if slip.expects(Add) && slip.expects(Number) && !is_condition => {
            "a call cannot stand inside an operation: assign its result to a variable first"
        }
        (
            _,
            [
                Function | Not | Sqrt | Or | And | Eq | Grt | Add | Sub | Mul | Div | Variable
                | Number,
                ..,
            ],
        ) if is_condition && !slip.expects(Comma) => CONDITIONS,
        (_, [Function | Not | Sqrt | Or | And | Eq | Grt | Add | Sub | Mul | Div, ..])
            if slip.expects(Number) =>
        {
            ONLY_ATOMS
        }
        (_, [Or | And | Eq | Grt | Add | Sub | Mul | Div, Variable | Number, ..]) => PREFIX,
        _ if slip.expects(Semicolon) => "every command ends with `;`",
        _ => return None,
    })
}
