//! Stepping through programs of each language: where a run pauses, and what it shows there.

use driver::Language;
use engine::{Contents, Options, Progress, Stepper, Stop, Target};
use syntax_core::Source;

fn stepper(language: &'static Language, text: &str, input: &str, options: Options) -> Stepper {
    let source = Source::new("test", text);
    let program = language.analyze(&source, driver::Options::default()).lower();
    Stepper::new(program.expect("the program is valid"), input.into(), options).unwrap()
}

/// The current statement, and after it each call with its variables. Hidden ones are in brackets.
fn picture(stepper: &Stepper, text: &str) -> String {
    let mut picture = stepper.span().map_or("", |span| &text[span.range()]).to_owned();
    for call in (0..stepper.depth()).map(|index| stepper.call(index)) {
        picture += " |";
        picture.extend(call.function.map(|name| format!(" {name}:")));
        for variable in call.variables {
            let shown = format!("{}={}", variable.name, variable.contents);
            picture +=
                &if variable.is_hidden { format!(" ({shown})") } else { format!(" {shown}") };
        }
    }
    picture
}

/// Steps forwards through the whole run, and then backwards.
fn check(language: &'static Language, text: &str, input: &str, expected: &[&str]) {
    let mut stepper = stepper(language, text, input, Options::default());
    let mut seen = Vec::new();
    while stepper.run_to(stepper.statements() + 1, u64::MAX) == Progress::Paused {
        seen.push((picture(&stepper, text), stepper.output().to_vec()));
    }
    assert!(matches!(stepper.outcome(), Some(Ok(()))));
    assert_eq!(seen.iter().map(|(picture, _)| picture).collect::<Vec<_>>(), expected);
    for (index, (expected, output)) in seen.iter().enumerate().rev() {
        while stepper.run_to(index as u64 + 1, 3) == Progress::Busy {}
        assert_eq!((&picture(&stepper, text), stepper.output()), (expected, &output[..]));
    }
}

#[test]
fn cuppa4_shows_scopes_loops_and_calls() {
    let text = "int n get n\n\
                float half(int k) { return k / 2.0 }\n\
                while (n) {\n  string s = half(n)\n  { string n = s put n }\n  n = n - 1\n}\n\
                put n";
    let expected = [
        "int n |",
        "get n | n=0",
        "while (n) | n=1",
        "string s = half(n) | n=1",
        "return k / 2.0 | n=1 | half: k=1",
        "string n = s | n=1 s=\"0.5\"",
        "put n | (n=1) s=\"0.5\" n=\"0.5\"",
        "n = n - 1 | n=1 s=\"0.5\"",
        "while (n) | n=0",
        "put n | n=0",
    ];
    check(&cuppa4::LANGUAGE, text, "1\n", &expected);
}

#[test]
fn bpl_shows_arrays_and_where_pointers_point() {
    let text = "int a[2]; int *p;\n\
                void f(int x) { p = &x; *p = 4; }\n\
                void main(void) { p = &a[1]; *p = 3; f(1); writeln(); }";
    let expected = [
        "p = &a[1]; | a=[0, 0] p=null | main:",
        "*p = 3; | a=[0, 0] p=&a[1] | main:",
        "f(1); | a=[0, 3] p=&a[1] | main:",
        "p = &x; | a=[0, 3] p=&a[1] | main: | f: x=1",
        "*p = 4; | a=[0, 3] p=&x | main: | f: x=1",
        "writeln(); | a=[0, 3] p=dangling | main:",
    ];
    check(&bpl::LANGUAGE, text, "", &expected);
}

const COUNTING: &str = "program p; var done: bool;\n\
    proc count(n: int, var total: int); var own: int;\n\
    begin if n > 0 then count(n - 1, own); else done = true; total = 7; end;\n\
    proc start; var sum: int; begin count(1, sum); end;\n\
    begin start; end.";

#[test]
fn a_var_parameter_names_its_variable_and_that_variables_call() {
    let mut stepper = stepper(&yasl::LANGUAGE, COUNTING, "", Options::default());
    assert_eq!(stepper.run_to(7, u64::MAX), Progress::Paused);
    assert_eq!(
        picture(&stepper, COUNTING),
        "total = 7; | done=true | start: sum=0 | count: n=1 total=0 (in sum) own=0 \
         | count: n=0 total=0 (in own) own=0"
    );
    let (outer, inner) = (stepper.call(2), stepper.call(3));
    let Contents::Reference(Target::Variable { call, id, .. }, _) = inner.variables[1].contents
    else {
        panic!("{inner:?}");
    };
    assert_eq!((call, id), (2, outer.variables[2].id));
    assert_eq!(&COUNTING[outer.span.unwrap().range()], "count(n - 1, own);");
    assert_eq!(&COUNTING[inner.called_at.unwrap().range()], "count");
}

#[test]
fn spl_pauses_at_until_and_at_return() {
    let text = "glob { } proc { } func { next(a) { local { } a = (a plus 1); return a } }\n\
                main { var { i } do {\n  i = next(i)\n} until (i > 1) }";
    let expected = [
        "i = next(i) | i=0",
        "a = (a plus 1) | i=0 | next: a=0",
        "a | i=0 | next: a=1",
        "} until (i > 1) | i=1",
        "i = next(i) | i=1",
        "a = (a plus 1) | i=1 | next: a=1",
        "a | i=1 | next: a=2",
        "} until (i > 1) | i=2",
    ];
    check(&spl::LANGUAGE, text, "", &expected);
}

#[test]
fn recspl_pauses_at_a_last_skip_with_the_variables_in_scope() {
    let text = "main num V_x , begin V_x = div( 1 , 3 ) ; F_f( 1 , 2 , 3 ) ; end\n\
                void F_f( V_a , V_b , V_c ) { num V_d , num V_e , text V_t , begin skip ; end } end";
    let expected = [
        "V_x = div( 1 , 3 ) | V_x=0",
        "F_f( 1 , 2 , 3 ) | V_x=0.333333333333333",
        "skip | V_x=0.333333333333333 | F_f: V_a=1 V_b=2 V_c=3 V_d=0 V_e=0 V_t=\"\"",
    ];
    check(&recspl::LANGUAGE, text, "", &expected);
}

#[test]
fn a_slice_bounds_an_endless_program_and_its_output() {
    let text = format!("while (1) put \"{}\"", "x".repeat(999));
    let mut stepper = stepper(&cuppa4::LANGUAGE, &text, "", Options::default());
    for _ in 0..3 {
        assert_eq!(stepper.run_to(u64::MAX, 1000), Progress::Busy);
        assert!((1000..=9000).contains(&stepper.take_output().len()));
    }
}

#[test]
fn a_lowered_limit_ends_the_run_and_leaves_it_to_be_looked_at() {
    let (text, mut options) = ("void f(int n) f(n + 1) f(0)", Options::default());
    options.call_limit = Some(2);
    let mut stepper = stepper(&cuppa4::LANGUAGE, text, "", options);
    assert_eq!(stepper.run_to(u64::MAX, u64::MAX), Progress::Ended);
    let Some(Err(Stop::Error(error))) = stepper.outcome() else { panic!("it did not stop") };
    assert_eq!((error.rule, error.calls.len()), (Some("out-of-memory"), 3));
    assert_eq!(picture(&stepper, text), "f(n + 1) | | f: n=0 | f: n=1 | f: n=2");
}
