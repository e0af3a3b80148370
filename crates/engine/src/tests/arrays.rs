//! Arrays as values.

use super::*;

/// The declarations that the tests use.
const A: u32 = 4;
const B: u32 = 5;
const F: u32 = 6;
const G: u32 = 7;
const P: u32 = 8;
const N: u32 = 9;

const STRINGS: Type = Type::Array(Scalar::String);

/// A lowering whose expressions are values that have been built already.
struct Built<'a, 'b>(&'b mut Builder<'a>);

impl<'a> Lower<'a> for Built<'a, '_> {
    type Expr = Value;
    type Body = ();

    fn builder(&mut self) -> &mut Builder<'a> {
        self.0
    }

    fn expr(&mut self, value: Value) -> Value {
        value
    }

    fn body(&mut self, (): ()) {}
}

/// A number; or a string that is made while the program runs, and so has to be freed.
fn cell_value(b: &mut Builder, ty: Type, digits: &str) -> Value {
    let number = b.number(if ty == Type::String { Type::I64 } else { ty }, digits);
    b.convert(number, ty, at(0))
}

fn declare_list(b: &mut Builder, variable: u32, ty: Type, cells: &[&str]) {
    let cells: Vec<Value> = cells.iter().map(|digits| cell_value(b, ty, digits)).collect();
    let list = Built(b).list(&cells, at(0));
    b.declare(name(variable), list);
}

fn element(b: &mut Builder, array: Value, index: i64) -> Place {
    let index = b.number(Type::I64, &index.to_string());
    b.element(array, index, at(20))
}

fn show(b: &mut Builder, variable: u32) {
    let value = b.get_variable(name(variable));
    b.write(value, Ending::Space);
}

/// Declares `F`, which returns its parameter.
fn declare_same(b: &mut Builder, ty: Type) {
    b.declare_function(name(F), ty);
    b.begin_function(name(F));
    b.parameter(name(P), ty);
    let parameter = b.get_variable(name(P));
    b.return_(Some(parameter));
    b.end_function();
}

fn same(b: &mut Builder, variable: u32) -> Value {
    let array = b.get_variable(name(variable));
    b.call(name(F), &[array])
}

#[test]
fn calls_share_an_array_and_assignments_copy_it() {
    for (ty, expected) in [
        (Type::I32, "[1, 9] [1, 2] [1, 9] [1, 9] 9"),
        (Type::I64, "[1, 9] [1, 2] [1, 9] [1, 9] 9"),
        (Type::F64, "[1.0, 9.0] [1.0, 2.0] [1.0, 9.0] [1.0, 9.0] 9.0"),
        (Type::String, "['1', '9'] ['1', '2'] ['1', '9'] ['1', '9'] 9"),
    ] {
        let program = program(Semantics::default().float_format(FloatFormat::Marked), |b| {
            declare_same(b, Type::array_of(ty));
            declare_list(b, A, ty, &["1", "2"]);
            let shared = same(b, A);
            Built(b).declare(name(B), shared);
            let (nine, shared) = (cell_value(b, ty, "9"), same(b, A));
            let cell = element(b, shared, 1);
            b.set(cell, nine);
            [A, B].into_iter().for_each(|variable| show(b, variable));
            for variable in [B, A] {
                let shared = same(b, A);
                b.set_variable(name(variable), shared);
                show(b, variable);
            }
            let shared = same(b, B);
            let cell = element(b, shared, 1);
            let value = b.get(cell);
            b.write(value, Ending::None);
        });
        assert_eq!(outcome(&program, "", None), expected);
    }
}

#[test]
fn an_index_is_checked_in_all_its_64_bits() {
    let program = program(Semantics::default(), |b| {
        declare_list(b, A, Type::I64, &["7", "8"]);
        let (array, index) = (b.get_variable(name(A)), b.read(Input::Int64Line, at(0)));
        let cell = b.element(array, index, at(20));
        let value = b.get(cell);
        b.write(value, Ending::None);
    });
    assert_eq!(outcome(&program, "1", None), "8");
    for index in ["2", "-1", "4294967296", "-9223372036854775808"] {
        assert_eq!(outcome(&program, index, None), "index-out-of-bounds at 20");
    }
}

#[test]
fn a_huge_array_is_an_error() {
    for length in [1 << 27, 1 << 32, 1 << 61, u64::MAX] {
        let program = program(Semantics::default(), |b| {
            let fill = b.string("0");
            let array = b.array(fill, length, at(3));
            b.declare(name(A), array);
        });
        assert_eq!(outcome(&program, "", None), "out-of-memory at 3");
    }
}

#[test]
fn a_scoped_array_is_returned_as_a_copy_and_lengths_must_agree() {
    let program = program(Semantics::default(), |b| {
        declare_same(b, Type::Array(Scalar::I32));
        for (variable, length) in [(A, "2"), (B, "3")] {
            let length = b.number(Type::I32, length);
            b.declare_array(name(variable), Scalar::I32, length);
        }
        let (one, copy) = (b.number(Type::I32, "1"), same(b, A));
        let cell = element(b, copy, 0);
        b.set(cell, one);
        show(b, A);
        b.statement(at(30));
        let shorter = same(b, A);
        b.set_variable(name(B), shorter);
    });
    assert_eq!(outcome(&program, "", None), "[0, 0] index-out-of-bounds at 30");
}

/// For each line of the input, calls this in every way that a result can be used:
///
/// ```text
/// string[50] f(int n) {
///     string[50] a = fifty times "5";
///     void g() a[1] = n;
///     if (n) { g(); string[50] b = a; if (n - 1) return b; return a; }
/// }
/// ```
fn returning_locals() -> Program {
    program(Semantics::default(), |b| {
        b.declare_function(name(F), STRINGS);
        b.begin_function(name(F));
        b.parameter(name(N), Type::I64);
        let fill = cell_value(b, Type::String, "5");
        let array = b.array(fill, 50, at(21));
        b.declare(name(A), array);

        b.declare_function(name(G), Type::Void);
        b.begin_function(name(G));
        let n = b.get_variable(name(N));
        let (text, array) = (b.convert(n, Type::String, at(22)), b.get_variable(name(A)));
        let cell = element(b, array, 1);
        b.set(cell, text);
        b.end_function();

        let (n, one) = (b.get_variable(name(N)), b.number(Type::I64, "1"));
        b.begin_if(n);
        b.begin_scope();
        b.call_statement(name(G), &[]);
        let array = b.get_variable(name(A));
        Built(b).declare(name(B), array);
        let more = b.end_operation(Operator::Subtract, [n, one], at(0));
        b.begin_if(more);
        let copy = b.get_variable(name(B));
        b.return_(Some(copy));
        b.end();
        let original = b.get_variable(name(A));
        b.return_(Some(original));
        b.end_scope();
        b.end();
        b.end_function();

        b.declare_function(name(10), Type::Void);
        b.begin_function(name(10));
        b.parameter(name(P), STRINGS);
        b.end_function();

        for_ever(b, |b| {
            let n = b.read(Input::Int64Line, at(23));
            b.call_statement(name(F), &[n]);
            b.begin_if(n);
            let argument = b.call(name(F), &[n]);
            b.call_statement(name(10), &[argument]);
            let result = b.call(name(F), &[n]);
            let cell = element(b, result, 1);
            let value = b.get(cell);
            b.write(value, Ending::None);
            b.end();
        });
    })
}

#[test]
fn arrays_and_their_strings_are_freed_on_every_way_out() {
    let (program, input) = (returning_locals(), "0\n1\n2\n".repeat(300));
    let limited = |bytes| Options { memory_limit: Some(bytes), ..Options::default() };
    // There is room for two arrays and a few strings, so anything that is kept would show.
    assert_eq!(outcome_with(&program, &input, limited(1500)), "12".repeat(300) + "bad-input at 23");
    assert_eq!(outcome_with(&program, &input, limited(500)), "out-of-memory at 21");
    for fuel in 100..130 {
        assert!(outcome(&program, &input, Some(fuel)).ends_with("OutOfFuel"));
    }
}
