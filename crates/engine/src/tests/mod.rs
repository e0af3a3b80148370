//! Tests of whole runs. What each language makes of the engine is tested by the corpus.

mod arithmetic;
mod arrays;
mod evaluate;
mod idioms;
mod loops;
mod model;
mod random;
mod same;
mod strings;

use std::io::{self, Write};

use syntax_core::{Name, Span};

use crate::*;

/// A span that tells one position from another.
fn at(offset: u32) -> Span {
    Span::new(offset, offset + 1)
}

/// The name of declaration number `id`, used at `position`. The number hides in the span's end.
fn used(id: u32, position: u32) -> Name {
    Name { span: Span::new(position, id), ..Name::default() }
}

fn name(id: u32) -> Name {
    used(id, id)
}

struct Numbered;

impl crate::build::Names for Numbered {
    fn spelling(&self, name: Name) -> &str {
        ["leaf", "f", "n"].get(self.declaration(name) - 1).unwrap_or(&"x")
    }

    fn declaration(&self, name: Name) -> usize {
        name.span.end as usize
    }
}

/// The output of a run, and after it the name and position of any error.
fn outcome(program: &Program, input: &str, fuel: Option<u64>) -> String {
    outcome_with(program, input, Options { fuel, ..Options::default() })
}

/// Runs the program both ways, which must agree to the letter.
fn outcome_with(program: &Program, input: &str, options: Options) -> String {
    let [compiled, interpreted] = [false, true].map(|interpret| {
        let mut output = Vec::new();
        let mut result =
            run(program, &mut input.as_bytes(), &mut output, Options { interpret, ..options });
        if let Err(Stop::Error(error)) = &mut result {
            error.calls.clear();
        }
        (String::from_utf8(output).unwrap(), result)
    });
    assert_eq!(format!("{compiled:?}"), format!("{interpreted:?}"), "{options:?}\n{program}");
    match compiled {
        (output, Ok(())) => output,
        (output, Err(Stop::Error(error))) => {
            format!("{output}{} at {}", error.rule.unwrap(), error.span.start)
        }
        (output, Err(stop)) => format!("{output}{stop:?}"),
    }
}

fn program(semantics: Semantics, build: impl FnOnce(&mut Builder)) -> Program {
    let mut builder = Builder::with_names(Box::new(Numbered), semantics);
    build(&mut builder);
    builder.finish()
}

/// Builds a loop around `body` that ends only with the input.
fn for_ever(b: &mut Builder, body: impl FnOnce(&mut Builder)) {
    b.begin_loop();
    body(b);
    b.end();
}

/// `f(n)` calls itself `n` times more, and then a function that writes "leaf".
fn nested_calls(semantics: Semantics) -> Program {
    program(semantics, |b| {
        b.declare_function(name(1), Type::Void);
        b.begin_function(name(1));
        b.write_text("leaf", Ending::None);
        b.end_function();
        b.declare_function(name(2), Type::Void);
        b.begin_function(name(2));
        b.parameter(name(3), Type::I32);
        let (n, one) = (b.get_variable(name(3)), b.number(Type::I32, "1"));
        b.begin_if(n);
        let less = b.end_operation(Operator::Subtract, [n, one], at(4));
        b.call_statement(used(2, 5), &[less]);
        b.begin_else();
        b.call_statement(used(1, 6), &[]);
        b.end();
        b.end_function();
        let n = b.read(Input::Digits, at(7));
        b.call_statement(used(2, 8), &[n]);
    })
}

#[test]
fn a_call_limit_is_exact_although_calls_are_optimised_away() {
    let program = nested_calls(Semantics::default().call_limit(100));
    assert_eq!(outcome(&program, "98", None), "leaf");
    assert_eq!(outcome(&program, "99", None), "out-of-memory at 6");
    assert_eq!(outcome(&program, "100", None), "out-of-memory at 5");
}

#[test]
fn endless_recursion_is_an_error_and_fuel_ends_it_sooner() {
    let program = nested_calls(Semantics::default());
    assert_eq!(outcome(&program, "500000", None), "leaf");
    assert_eq!(outcome(&program, "-1", None), "out-of-memory at 5");
    assert_eq!(outcome(&program, "-1", Some(1000)), "OutOfFuel");
}

/// Doubles a string for ever, and writes a dot after each round.
fn doubling_string() -> Program {
    program(Semantics::default(), |b| {
        let start = b.string("ab");
        b.declare(name(1), start);
        for_ever(b, |b| {
            let (left, right) = (b.get_variable(name(1)), b.get_variable(name(1)));
            let twice = b.end_operation(Operator::Add, [left, right], at(2));
            b.set_variable(name(1), twice);
            b.write_text(".", Ending::None);
        });
    })
}

#[test]
fn fuel_bounds_a_doubling_string() {
    assert!(outcome(&doubling_string(), "", Some(1000)).ends_with(".OutOfFuel"));
}

#[test]
fn a_huge_array_fails_where_it_is_declared() {
    let program = program(Semantics::default(), |b| {
        b.write_text("before", Ending::Line);
        let length = b.number(Type::I32, "2147483647");
        b.declare_array(name(1), Scalar::I32, length);
    });
    assert_eq!(outcome(&program, "", None), "before\nout-of-memory at 1");
}

#[test]
fn a_pointer_dangles_once_its_scope_is_left() {
    let program = program(Semantics::default(), |b| {
        b.declare_zero(name(1), Type::Pointer(Scalar::I32));
        let show_target = |b: &mut Builder, position| {
            let pointer = b.get_variable(name(1));
            let target = b.target(pointer, at(position));
            let value = b.get(target);
            b.write(value, Ending::Space);
        };
        b.begin_scope();
        let seven = b.number(Type::I32, "7");
        b.declare(name(2), seven);
        let x = b.variable(name(2));
        let address = b.address(x);
        b.set_variable(name(1), address);
        show_target(b, 3);
        b.end_scope();
        show_target(b, 4);
    });
    assert_eq!(outcome(&program, "", None), "7 dangling-dereference at 4");
}

/// Records each write, and is closed after the third.
struct Pipe(Vec<String>);

impl Write for Pipe {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.0.len() == 3 {
            return Err(io::ErrorKind::BrokenPipe.into());
        }
        self.0.push(String::from_utf8_lossy(bytes).into_owned());
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[test]
fn prompts_and_terminal_lines_are_flushed_and_a_closed_pipe_ends_the_run() {
    let program = program(Semantics::default(), |b| {
        b.write_text("ready?", Ending::Space);
        b.read(Input::SkipLine, at(1));
        for_ever(b, |b| {
            b.write_text("a", Ending::Space);
            b.write_text("line", Ending::Line);
        });
    });
    for [line_buffered, interpret] in [[false, false], [true, false], [false, true], [true, true]] {
        let (mut pipe, options) =
            (Pipe(Vec::new()), Options { line_buffered, interpret, ..Options::default() });
        assert!(matches!(
            run(&program, &mut io::empty(), &mut pipe, options),
            Err(Stop::Output(_))
        ));
        assert_eq!(pipe.0[0], "ready? ");
        assert_eq!(pipe.0[1] == "a line\n", line_buffered);
    }
}

#[test]
fn output_is_flushed_only_before_a_read_that_may_wait() {
    let program = program(Semantics::default(), |b| {
        for_ever(b, |b| {
            let number = b.read(Input::Digits, at(1));
            b.write(number, Ending::Space);
        });
    });
    for interpret in [false, true] {
        // The input arrives in two parts, and the first ends in white space.
        let mut input = io::Read::chain(&b"1 2 3\n"[..], &b"4 5\n"[..]);
        let (mut pipe, options) = (Pipe(Vec::new()), Options { interpret, ..Options::default() });
        assert!(matches!(run(&program, &mut input, &mut pipe, options), Err(Stop::Error(_))));
        assert_eq!(pipe.0, ["1 2 3 ", "4 5 "]);
    }
}

#[test]
fn the_listing_is_three_address_code() {
    let expected = "\
function <start>()
    %1: i32 = read digits
    call f(%1)
    return

function leaf()
    write \"leaf\"
    return

function f(i32)
    var n: i32
    %1: i32 = parameter 1
    n = %1
    %2: i32 = n
    %3: bool = %2 != 0
    if %3 goto L1 else L2
  L1:
    %4: i32 = %2 - 1
    call f(%4)
    goto L3
  L2:
    call leaf()
  L3:
    return
";
    assert_eq!(nested_calls(Semantics::default()).to_string(), expected);
}
