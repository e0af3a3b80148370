//! What to tell a student who makes one of the usual SPL mistakes.

use syntax_core::{Remedy, Slip};
use typing_core::Rule;

use crate::lexer::Token::{self, *};
use crate::rules::*;

const COMPARE_IT: &str = "compare the number, as in `( x > 0 )`";
pub(crate) const NO_REMAINDER: &str = "SPL has no remainder: subtract in a loop";
const SECTIONS: &str = "a program is `glob { } proc { } func { } main { var { } ... }`: all four \
    sections, in that order";
const ONLY_ATOMS: &str =
    "only a name or a number can stand here: assign the term to a variable first";

/// Help for broken rules.
pub(crate) const ADVICE: &[(&Rule, &str)] = &[
    (IF_COND_BOOLEAN, COMPARE_IT),
    (WHILE_COND_BOOLEAN, COMPARE_IT),
    (UNTIL_COND_BOOLEAN, COMPARE_IT),
    (NOT_BOOLEAN, COMPARE_IT),
    (LOGIC_BOOLEAN, COMPARE_IT),
    (ASSIGN_NUMERIC, "a variable cannot hold a truth value: assign 1 or 0 in an `if`"),
    (NEG_NUMERIC, "the opposite of a condition is written with `not`"),
    (COMPARE_NUMERIC, "join comparisons with `and`, as in `( ( a > b ) and ( b > c ) )`"),
    (CALL_KIND, "a procedure is called as `p ( a )`, and a function as `x = f ( a )`"),
];

/// Help for undeclared names that are words of other languages.
pub(crate) const FOREIGN_WORDS: &[(&[&str], &str)] = &[
    (&["true", "false"], "SPL has no boolean literals: compare two numbers, as in `( 1 eq 1 )`"),
    (&["input", "read"], "SPL has no input"),
    (&["write", "writeln", "put", "output", "printf"], "output is written with `print x`"),
    (&["mod", "rem"], NO_REMAINDER),
];

/// Advice for a syntax error.
pub(crate) fn hint(slip: &Slip<Token>) -> Option<&'static str> {
    let wants_instr = slip.expects(Halt);
    let wants_operator = slip.expects(Plus);
    let is_call = matches!(slip.enclosing(), [.., Name, LeftParen]);
    let is_locals = matches!(slip.enclosing(), [.., Local, LeftBrace]);
    Some(match (slip.before(), slip.after()) {
        (_, [Var | Local | Semicolon, ..]) if is_list(slip) => {
            "a list holds only names, with blanks between them, as in `glob { a b }`"
        }
        _ if slip.expects_end() => "nothing may follow the closing brace of `main`",
        _ if [Glob, Proc, Func, Main].into_iter().any(|section| slip.expects(section)) => SECTIONS,
        _ if slip.expects(Var) => "`main` starts with `var { }`, even if it has no variables",
        _ if slip.expects(Local) => "a body starts with `local { }`, even if it has no locals",
        ([.., Semicolon], [RightBrace, ..]) if slip.expects(Return) => {
            "a function ends with `; return` and an atom"
        }
        ([.., Semicolon], [RightBrace, ..]) => {
            "`;` separates instructions, so none comes before `}`"
        }
        ([.., Semicolon], [Semicolon, ..]) => "there is no empty instruction: remove this `;`",
        ([.., Semicolon], [Else | Until, ..]) => "no `;` comes before `else` or `until`",
        ([.., RightBrace], [Semicolon, ..]) if wants_instr => "no `;` follows a list of variables",
        ([.., Return, Name | Number], [Semicolon, ..]) => {
            "`return` is the last thing in a function, and no `;` follows it"
        }
        ([.., RightBrace], [Return, ..]) if wants_instr => {
            "a function needs at least one instruction before `; return`, if only `x = x`"
        }
        (_, [Return, ..]) if wants_instr => "`return` stands only at the very end of a function",
        (_, [RightBrace, ..]) if wants_instr => {
            "a block cannot be empty: it needs at least one instruction"
        }
        (_, [RightBrace, ..]) if slip.expects(Semicolon) => {
            "a function ends with `; return` and an atom"
        }
        ([.., Name | Number, Name | Number, Name | Number], [Name | Number, ..])
            if is_call || is_locals =>
        {
            "there can be at most three parameters, locals or arguments"
        }
        ([.., Print | Return], [LeftParen, Name | Number | Text, RightParen, ..]) => {
            "`print` and `return` take no parentheses"
        }
        ([.., Print | Return], [LeftParen, ..]) => ONLY_ATOMS,
        ([.., Print | Return, Name | Number], [Plus | Minus | Mult | Div, ..]) => ONLY_ATOMS,
        (_, [LeftParen | Plus | Minus | Mult | Div, ..]) if is_call => ONLY_ATOMS,
        ([.., Name], [LeftParen, ..]) if !slip.expects(Name) => {
            "a call cannot stand here: assign its result to a variable first, as in `x = f ( a )`"
        }
        ([.., Print, _], [Name | Number | Text, Semicolon | RightBrace, ..]) => {
            "`print` takes one value at a time"
        }
        (_, [Text, ..]) => "a string can stand only after `print`",
        (_, [RightParen, ..]) if wants_operator => {
            "parentheses hold exactly one operation, so these are spare"
        }
        ([.., LeftParen], [Eq | Greater | Or | And | Plus | Minus | Mult | Div, ..]) => {
            "this operator stands between its operands, as in `( a plus b )`"
        }
        _ if wants_operator && slip.follows("mod") => NO_REMAINDER,
        (_, [Name, ..]) if wants_operator => {
            "the operators are `plus`, `minus`, `mult`, `div`, `eq`, `>`, `and` and `or`"
        }
        (_, [Assign, ..]) if wants_operator => "to compare, write `eq`",
        ([.., If | While | Until, Name | Number], [Assign, ..]) => "to compare, write `( a eq b )`",
        ([.., Greater], [Assign, ..]) => "there is no `>=`: write `( not ( b > a ) )`",
        (_, [Eq | Greater | Or | And | Plus | Minus | Mult | Div | Neg | Not, ..])
            if !slip.expects(Name) || slip.expects(LeftParen) =>
        {
            "every operation has its own parentheses, as in `( ( a plus b ) plus c )` and `( not \
             c )`"
        }
        ([.., Else], [If, ..]) => "there is no `else if`: write `else { if ... }`",
        (_, [While, ..]) if slip.expects(Until) => {
            "a `do` loop ends with `until`, and stops when its condition is true"
        }
        (_, [Name | Halt | Print | While | Do | If, ..])
            if slip.expects(LeftBrace)
                && (slip.before_text() == ")"
                    || ["if", "else", "while", "do"].iter().any(|word| slip.follows(word))) =>
        {
            "a branch or a loop's body stands in braces, with no `then` or `do` before it"
        }
        (_, [Var | Local, ..]) if wants_instr => "variables are declared only at the top of a body",
        ([.., Name], [Semicolon | RightBrace, ..]) if slip.expects(Assign) => {
            "a name alone is not an instruction; a call is written `p ( )`"
        }
        (_, [Name, Assign | LeftParen, ..] | [Halt | Print | While | Do | If | Return, ..])
            if slip.expects(Semicolon) =>
        {
            "instructions are separated by `;`, also after a block and before `return`"
        }
        _ => return None,
    })
}

/// Whether the error lies in a list of variables.
fn is_list(slip: &Slip<Token>) -> bool {
    matches!(slip.enclosing(), [.., Glob | Var | Local, LeftBrace])
}

/// The repair for a syntax error, where the general search would guess wrong or would not dare.
pub(crate) fn remedy(slip: &Slip<Token>) -> Option<Remedy> {
    let is_misplaced = |section: Token| slip.expects(section) && slip.comes_later(section);
    Some(match (slip.before(), slip.after()) {
        (_, [Var | Local, Name, ..]) if is_list(slip) => Remedy::delete(1),
        // SPL has no instruction that does nothing, but this one changes nothing.
        ([.., RightBrace], [Return, Name, RightBrace, ..]) if slip.expects(Halt) => {
            Remedy::replace(1, format!("{0} = {0} ; return", slip.text(1)))
        }
        ([.., LeftParen, Name | Number], [Name | Number, RightParen, ..])
            if slip.gap().trim() == "<" =>
        {
            Remedy::replace(2, format!("{} > {}", slip.text(0), slip.text(-1))).back(1)
        }
        ([.., LeftParen, Name | Number], [Assign, Name | Number, RightParen, ..]) => {
            let opposite = match slip.gap().trim() {
                "<" => ">",
                "!" => "eq",
                _ => return None,
            };
            Remedy::replace(3, format!("not ( {} {opposite} {} )", slip.text(-1), slip.text(1)))
                .back(1)
        }
        ([.., LeftParen, Name | Number, Greater], [Assign, Name | Number, RightParen, ..]) => {
            Remedy::replace(4, format!("not ( {} > {} )", slip.text(1), slip.text(-2))).back(2)
        }
        (_, [Local, ..]) if slip.expects(Var) => Remedy::replace(1, "var"),
        (_, [Var, ..]) if slip.expects(Local) => Remedy::replace(1, "local"),
        (_, [Do, LeftBrace, ..]) if slip.expects(LeftBrace) => Remedy::delete(1),
        (_, [Glob | Proc | Func | Main, ..])
            if [Glob, Proc, Func].into_iter().any(is_misplaced) =>
        {
            Remedy::by_hand()
        }
        // Where parentheses go in `a minus b minus c` decides what it means.
        (_, [Eq | Greater | Or | And | Plus | Minus | Mult | Div, ..])
            if slip.expects(RightParen) =>
        {
            Remedy::by_hand()
        }
        (_, [Return, ..]) if slip.expects(Halt) => Remedy::by_hand(),
        _ => return None,
    })
}
