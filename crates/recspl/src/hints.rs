//! What to tell a student who makes one of the usual RecSPL mistakes.

use syntax_core::{Remedy, Slip, TokenKind};
use typing_core::Rule;

use crate::lexer::Token::{self, *};
use crate::rules::*;

const COMPARE_IT: &str = "a `bool` comes from a comparison, such as `grt(V_x, 0)`";
const CONDITIONS: &str = "a condition is `C`, `not(C)`, `and(C, C)` or `or(C, C)`, where `C` is \
    `eq` or `grt` of two atoms";
const ONLY_ATOMS: &str = "only a variable or a constant can stand here: assign the operation or \
    call to a variable first";
pub(crate) const PREFIX: &str =
    "operators are words before their operands: `add(a, b)`, `sub`, `mul`, `div`, `eq`, `grt`";

/// Help for broken rules.
pub(crate) const ADVICE: &[(&Rule, &str)] = &[
    (
        CALL_SELF_OR_CHILD,
        "declare it as `void F_f(V_a, V_b, V_c) { ... } end`: after main's `end` if `main` calls \
         it, and otherwise between its caller's `}` and closing `end`",
    ),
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
        ([.., Num | Text, Variable], [Begin, ..]) if is_body => {
            "every function has exactly three local variables, each followed by `,`"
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
        ([.., Assign], [Input, ..]) => "input is read with `V_x < input`, without `=`",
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

/// The repair for a syntax error, where the general search would guess wrong or would not dare.
pub(crate) fn remedy(slip: &Slip<Token>) -> Option<Remedy> {
    let is_header = matches!(slip.enclosing(), [.., Num | Void, Function, LeftParen]);
    let is_mixed = [Num, Text].iter().all(|ty| {
        slip.before().iter().rev().take(6).chain(slip.after().iter().take(3)).any(|it| it == ty)
    });
    Some(match (slip.before(), slip.after()) {
        (_, [Num, Variable, ..]) if is_header => Remedy::delete(1),
        // In `num V_a, V_b` the type is meant for both.
        ([.., ty @ (Num | Text), Variable, Comma], [Variable, Comma | Semicolon | Begin, ..])
            if !is_mixed =>
        {
            Remedy::insert(ty.text())
        }
        ([.., Assign], [Input, ..]) => Remedy::replace(2, "< input").back(1),
        ([.., Assign, Variable | Number], [Variable | Number, Semicolon, ..]) => {
            let operator = match slip.gap().trim() {
                "+" => "add",
                "-" => "sub",
                "*" => "mul",
                "/" => "div",
                _ => return None,
            };
            Remedy::replace(2, format!("{operator}({}, {})", slip.text(-1), slip.text(0))).back(1)
        }
        (
            [.., Assign | If, Variable | Number],
            [Add | Sub | Mul | Div | Eq | Grt, Variable | Number, Semicolon | Then, ..],
        ) => Remedy::replace(3, format!("{}({}, {})", slip.text(0), slip.text(-1), slip.text(1)))
            .back(1),
        ([], _) if slip.comes_later(Main) => Remedy::by_hand(),
        _ => return None,
    })
}
