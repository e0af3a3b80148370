//! What to tell a student who makes one of the usual SPL mistakes.

use syntax_core::{Fault, Slip};
use typing_core::Rule;

use crate::lexer::Token::{self, *};
use crate::rules::*;

const COMPARE_IT: &str = "compare the number, as in `( x > 0 )`";
const NO_REMAINDER: &str = "SPL has no remainder: subtract in a loop";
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
];

/// Explains text that is not a token.
pub(crate) fn fault(text: &str) -> Option<Fault<Token>> {
    let operator = |help: &str, meant: Token| Fault::invalid("operator", text, help).meant(meant);
    let number = |help: &str| Fault::invalid("number", text, help).meant(Number);
    let is_digits = text.bytes().all(|byte| byte.is_ascii_digit());
    Fault::comment(text, "SPL").or_else(|| Fault::miscased(text)).or_else(|| {
        Some(match text.as_bytes() {
            b"+" => operator("write `plus`", Plus),
            b"-" => operator("write `minus`, or `neg` for a negation", Minus),
            b"*" => operator("write `mult`", Mult),
            b"/" => operator("write `div`", Div),
            b"<" => operator("there is only `>`: swap the operands", Greater),
            b"!" => operator("write `not`", Not),
            b"%" => operator(NO_REMAINDER, Div),
            b":" => Fault::invalid("character", text, "assignment is written `=`"),
            b"," => Fault::invalid(
                "character",
                text,
                "lists have no commas: separate their items with blanks",
            ),
            [b'"', ..] => string_fault(text).meant(Text),
            [b'\'', ..] => Fault::invalid("string", text, "strings take double quotes").meant(Text),
            [b'-' | b'0'..=b'9', ..] if text.contains('.') => {
                number("a literal is a whole number; `( 1 div 2 )` is a half")
            }
            [b'-', ..] => number("a literal has no sign: negate it, as in `( neg 5 )`"),
            [b'0', ..] if is_digits => number("a number has no leading zeros"),
            _ if is_digits => Fault::too_large(text, "about 1.8 × 10³⁰⁸").meant(Number),
            [b'A'..=b'Z' | b'a'..=b'z' | b'0'..=b'9' | b'_', ..] => {
                Fault::invalid("name", text, name_help(text)).meant(Name)
            }
            _ => return None,
        })
    })
}

fn name_help(text: &str) -> &'static str {
    if text.contains('_') {
        "a name has no underscore: it is lower-case letters, and then optional digits"
    } else if text.contains(char::is_uppercase) {
        "a name has no capitals: it is lower-case letters, and then optional digits"
    } else {
        "digits come only at the end of a name"
    }
}

fn string_fault(text: &str) -> Fault<Token> {
    let Some(inside) = text[1..].strip_suffix('"') else { return Fault::unclosed("string", "\"") };
    let help = match inside.chars().find(|character| !character.is_ascii_alphanumeric()) {
        Some(' ') => "a string has no blanks: it holds only letters and digits".to_owned(),
        Some(_) => "a string holds only the letters A to Z and a to z, and digits".to_owned(),
        None => format!("a string holds at most 15 characters, and this one has {}", inside.len()),
    };
    Fault::invalid("string", text, help)
}

/// Advice for a syntax error.
pub(crate) fn hint(slip: &Slip<Token>) -> Option<&'static str> {
    let wants_instr = slip.expects(Halt);
    let wants_operator = slip.expects(Plus);
    let is_call = matches!(slip.enclosing(), [.., Name, LeftParen]);
    let is_locals = matches!(slip.enclosing(), [.., Local, LeftBrace]);
    Some(match (slip.before(), slip.after()) {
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
            "a function needs at least one instruction before `; return`"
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
                && ["if", "else", "while"].iter().any(|word| slip.follows(word)) =>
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
