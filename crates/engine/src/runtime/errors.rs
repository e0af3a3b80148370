//! The wording of run-time errors.

use syntax_core::{Diagnostic, Phase, Span};

use super::input::Problem;
use crate::ir::{Binary, DANGLING, Fault, FunctionId, Input, Inst, Program, Type};
use crate::{Stop, limits};

fn error(name: &'static str, at: Span, message: String) -> Diagnostic {
    Diagnostic::error(Phase::Run, at, message).rule(name)
}

fn stop(diagnostic: Diagnostic) -> Stop {
    Stop::Error(Box::new(diagnostic))
}

/// A number that the code passed as a word.
fn number(ty: Type, word: u64) -> String {
    match (ty, f64::from_bits(word)) {
        (Type::F64, float) => format!("{float:?}").trim_end_matches(".0").to_owned(),
        _ => (word as i64).to_string(),
    }
}

/// The start of a text, safe to show on a terminal.
pub(crate) fn excerpt(bytes: &[u8]) -> String {
    const SHOWN: usize = 60;
    let text = String::from_utf8_lossy(&bytes[..bytes.len().min(4 * SHOWN + 4)]);
    let mut excerpt = String::new();
    for (index, character) in text.chars().enumerate() {
        match character {
            _ if index == SHOWN => return excerpt + "...",
            '"' | '\'' | '\\' => excerpt.push(character),
            _ => excerpt.extend(character.escape_debug()),
        }
    }
    excerpt
}

/// `limit` is the number of calls that may be active.
#[cold]
pub(crate) fn fault(
    program: &Program,
    limit: u32,
    inst: &Inst,
    fault: Fault,
    [a, b]: [u64; 2],
) -> Stop {
    let name = |id: FunctionId| excerpt(program.function_names[id].as_bytes());
    stop(match fault {
        Fault::DivisionByZero(ty) => division_by_zero(inst, ty, a),
        Fault::Index => {
            let message = format!("index {} is out of bounds for an array of length {b}", a as i64);
            error("index-out-of-bounds", inst.at, message).label(match b {
                0 => "this array has no elements".to_owned(),
                _ => format!("its indices run from 0 to {}", b - 1),
            })
        }
        Fault::Pointer if a == DANGLING as u64 => {
            error("dangling-dereference", inst.at, "cannot dereference a dangling pointer".into())
                .label("the variable that it pointed at no longer exists")
                .help("a variable dies when its block is left, and a parameter when its call ends")
        }
        Fault::Pointer => {
            error("null-dereference", inst.at, "cannot dereference a null pointer".into())
                .label("this pointer has not been given an address")
        }
        Fault::NegativeRoot => {
            let message = format!("cannot take the square root of {}", number(Type::F64, a));
            error("negative-root", inst.at, message).label("the operand is negative")
        }
        Fault::MissingResult(function) => {
            let message = format!("`{}` reached its end without returning a value", name(function));
            let (at, label) = match a {
                0 => (inst.at, "this function must return a value"),
                call => (Span::new((call >> 32) as u32, call as u32), "its result is needed here"),
            };
            error("missing-return-value", at, message)
                .label(label)
                .help("end every path through the function with a `return`")
        }
        Fault::TooDeep(function) => {
            let name = name(function);
            let message =
                format!("calls nest too deeply: `{name}` is called with {limit} calls active");
            error("out-of-memory", inst.at, message)
                .label("this call is one too many")
                .help("check that the recursion always reaches a case that ends it")
        }
    })
}

fn division_by_zero(inst: &Inst, ty: Type, dividend: u64) -> Diagnostic {
    let message = format!("cannot divide {} by zero", number(ty, dividend));
    error("division-by-zero", inst.at, message).label("the divisor is zero")
}

#[cold]
pub(crate) fn overflow(inst: &Inst, op: Binary, a: u64, b: u64) -> Stop {
    if (op, inst.ty, f64::from_bits(b)) == (Binary::Divide, Type::F64, 0.0) {
        return stop(division_by_zero(inst, inst.ty, a));
    }
    let (left, right) = (number(inst.ty, a), number(inst.ty, b));
    let right = if right.starts_with('-') { format!("({right})") } else { right };
    let operation = match (op, a) {
        (Binary::Subtract, 0) => format!("-{right}"),
        _ => format!("{left} {} {right}", op.symbol()),
    };
    if inst.ty == Type::F64 {
        let message = format!("the result of {operation} is not a finite number");
        return stop(error("not-finite", inst.at, message).label("numbers end at about 1.8e308"));
    }
    let bits = 8 * inst.ty.bytes();
    let message = format!("integer overflow: {operation} does not fit in {bits} bits");
    stop(error("integer-overflow", inst.at, message).label(integer_range(inst.ty)))
}

fn integer_range(ty: Type) -> String {
    let greatest = if ty == Type::I32 { i32::MAX.into() } else { i64::MAX };
    format!("integers run from {} to {greatest}", -greatest - 1)
}

#[cold]
pub(super) fn memory(inst: &Inst, what: &str, bytes: u128, limit: usize) -> Stop {
    let help = format!("a program's strings and arrays may take {} together", amount(limit));
    stop(no_room(inst, what, bytes).help(help))
}

#[cold]
pub(super) fn frames(inst: &Inst, bytes: usize, limit: usize) -> Stop {
    let help = format!("the variables of the active calls may take {} together", amount(limit));
    stop(no_room(inst, "one more call", bytes as u128).help(help))
}

fn no_room(inst: &Inst, what: &str, bytes: u128) -> Diagnostic {
    let message = format!("out of memory: no room for {what} ({bytes} bytes)");
    error("out-of-memory", inst.at, message).label("the memory is needed here")
}

fn amount(bytes: usize) -> String {
    match bytes % (1 << 20) {
        0 => format!("{} MiB", bytes >> 20),
        _ => format!("{bytes} bytes"),
    }
}

#[cold]
pub(super) fn unequal_lengths(inst: &Inst, to: u64, from: u64) -> Stop {
    let message = format!("cannot copy an array of length {from} into one of length {to}");
    stop(error("index-out-of-bounds", inst.at, message).label("the lengths differ"))
}

pub(super) fn input(inst: &Inst, form: Input, problem: Problem) -> Stop {
    let wanted = match form.ty() {
        Type::I32 | Type::I64 => "an integer",
        Type::F64 => "a number",
        _ => "a line of text",
    };
    let bad = |message| error("bad-input", inst.at, message).label("while reading here");
    let found = |what| bad(format!("expected {wanted} on standard input, but {what}"));
    stop(match problem {
        Problem::Ended => found("the input has ended".to_owned()),
        Problem::Unsuitable(text) if text.is_empty() => found("found an empty line".to_owned()),
        Problem::Unsuitable(text) => found(format!("found `{}`", excerpt(&text))),
        Problem::NotUtf8(text) => found(format!("`{}` is not UTF-8", excerpt(&text))),
        Problem::OutOfRange(text) => {
            let error = found(format!("`{}` is out of range", excerpt(&text)));
            if form.ty().is_integer() { error.help(integer_range(form.ty())) } else { error }
        }
        Problem::TooLong => {
            let error = found(format!("found no end to it in {} MiB", limits::READ_BYTES >> 20));
            if form == Input::Line { error.rule("out-of-memory") } else { error }
        }
        Problem::Failed(error) => bad(format!("cannot read standard input: {error}")),
        Problem::Unprompted(error) => return Stop::Output(error),
    })
}
