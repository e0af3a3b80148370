//! The course's listings and BASIC, against the samples and tables of the definition.

use driver::emit::{listing, target_code};
use spl::LANGUAGE;
use syntax_core::Source;

fn program(procedures: &str, functions: &str, algo: &str) -> Source {
    let text = format!(
        "glob {{ }} proc {{ {procedures} }} func {{ {functions} }} main {{ var {{ x }} {algo} }}"
    );
    Source::new("test", text)
}

fn joined(text: Option<String>) -> String {
    text.unwrap().lines().collect::<Vec<_>>().join(" / ")
}

fn intermediate(algo: &str) -> String {
    joined(listing(&LANGUAGE, "intermediate", &program("", "", algo)))
}

const TWICE: &str = "twice ( n ) { local { } n = ( n mult 2 ) ; return n }";

#[test]
fn the_sample_becomes_its_basic() {
    let algo = r#"x = twice ( 4 ) ; if ( x > 5 ) { print "big" } else { print x } ; halt"#;
    assert_eq!(
        joined(target_code(&LANGUAGE, &program("", TWICE, algo))),
        "10 V2 = 4 / 20 T1 = V2 * 2 / 30 V2 = T1 / 40 V1 = V2 / 50 IF V1 > 5 THEN 80 / \
         60 PRINT V1 / 70 GOTO 100 / 80 REM L1 / 90 PRINT \"big\" / 100 REM L2 / 110 STOP"
    );
}

#[test]
fn each_construct_follows_the_table() {
    assert_eq!(intermediate("x = ((neg x) minus 1)"), "T1 = -V1 / T2 = T1 - 1 / V1 = T2");
    assert_eq!(
        intermediate("if (x eq 1) { halt }"),
        "IF V1 = 1 THEN L1 / GOTO L2 / REM L1 / STOP / REM L2"
    );
    assert_eq!(
        intermediate("if (not (x > 1)) { print 1 } else { print 2 }"),
        "IF V1 > 1 THEN L2 / GOTO L1 / REM L2 / PRINT 2 / GOTO L3 / REM L1 / PRINT 1 / REM L3"
    );
    assert_eq!(
        intermediate("while ((x > 1) and (x > 2)) { halt }"),
        "REM L1 / IF V1 > 1 THEN L4 / GOTO L3 / REM L4 / IF V1 > 2 THEN L2 / GOTO L3 / REM L2 / \
         STOP / GOTO L1 / REM L3"
    );
    assert_eq!(
        intermediate("do { halt } until ((x > 1) or (x > 2))"),
        "REM L1 / STOP / IF V1 > 1 THEN L2 / GOTO L3 / REM L3 / \
         IF V1 > 2 THEN L2 / GOTO L1 / REM L2"
    );
}

#[test]
fn calls_are_kept_and_then_each_gets_a_copy_of_its_own() {
    let source = program(
        "p ( a b ) { local { c } if ( a > b ) { c = twice ( b ) } }",
        TWICE,
        "p ( x 2 ) ; x = twice ( x )",
    );
    assert_eq!(
        joined(listing(&LANGUAGE, "intermediate", &source)),
        "CALL p(V1, 2) / V1 = CALL twice(V1)"
    );
    assert_eq!(
        joined(target_code(&LANGUAGE, &source)),
        "10 V2 = V1 / 20 V3 = 2 / 30 V4 = 0 / 40 IF V2 > V3 THEN 60 / 50 GOTO 110 / 60 REM L1 / \
         70 V5 = V3 / 80 T1 = V5 * 2 / 90 V5 = T1 / 100 V4 = V5 / 110 REM L2 / \
         120 V6 = V1 / 130 T2 = V6 * 2 / 140 V6 = T2 / 150 V1 = V6"
    );
}

#[test]
fn only_recursion_that_main_reaches_is_refused() {
    let cycle = "p ( ) { local { } q ( ) } q ( ) { local { } p ( ) }";
    assert_eq!(target_code(&LANGUAGE, &program(cycle, "", "p ( )")), None);
    assert_eq!(joined(target_code(&LANGUAGE, &program(cycle, "", "halt"))), "10 STOP");
}

/// Procedures `p1` to `pN`, each of which calls the one before it as often as `calls` says.
fn tower(height: usize, calls: usize) -> String {
    let level = |n: usize| {
        format!("p{n} ( ) {{ local {{ }} {} }}", vec![format!("p{} ( )", n - 1); calls].join(";"))
    };
    "p0 ( ) { local { } halt }".to_owned() + &(1..=height).map(level).collect::<String>()
}

#[test]
fn inlining_stops_at_a_million_lines() {
    let code = target_code(&LANGUAGE, &program(&tower(6, 10), "", "p6 ( )")).unwrap();
    assert!(code.ends_with("\n1000000 STOP\n"));
    assert_eq!(target_code(&LANGUAGE, &program(&tower(6, 10), "", "p6 ( ) ; halt")), None);
    assert_eq!(target_code(&LANGUAGE, &program(&tower(200, 2), "", "p200 ( )")), None);
}

#[test]
fn a_long_chain_of_calls_costs_neither_stack_nor_time() {
    let source = program(&tower(20_000, 1), "", &vec!["p20000 ( )"; 20_000].join(";"));
    assert_eq!(target_code(&LANGUAGE, &source).unwrap().lines().count(), 20_000);
}

#[test]
fn lines_count_by_ten_up_to_3276() {
    let last_line = |lines: usize| {
        let code = target_code(&LANGUAGE, &program("", "", &vec!["halt"; lines].join(";")));
        code.unwrap().lines().last().unwrap().to_owned()
    };
    assert_eq!([last_line(3276), last_line(3277)], ["32760 STOP", "3277 STOP"]);
}

#[test]
fn phases_end_at_the_first_that_fails() {
    let passed = [
        "Tokens accepted",
        "Syntax accepted",
        "Variable Naming and Function Naming accepted",
        "Types accepted",
    ];
    let phases = |algo| listing(&LANGUAGE, "phases", &program("", "", algo)).unwrap();
    assert_eq!(phases("halt").lines().collect::<Vec<_>>(), passed);
    let failures = [
        ("myVar = 1", "Lexical error: "),
        ("halt ;", "Syntax error: "),
        ("y = 1", "Naming error: "),
        ("x = ( 1 > 2 )", "Type error: "),
    ];
    for (index, (algo, prefix)) in failures.into_iter().enumerate() {
        let text = phases(algo);
        let lines: Vec<&str> = text.lines().collect();
        let (last, before) = lines.split_last().unwrap();
        assert_eq!(before, &passed[..index]);
        assert!(last.starts_with(prefix), "{last}");
    }
}

#[test]
fn the_symbol_table_refers_to_the_tree_by_number() {
    let source = program("", TWICE, "x = twice ( 4 )");
    let tree = listing(&LANGUAGE, "tree", &source).unwrap();
    let symbols = listing(&LANGUAGE, "symbols", &source).unwrap();
    let words = |text: &str, has: &str| -> Vec<String> {
        let line = text.lines().find(|line| line.contains(has)).unwrap();
        line.split_whitespace().map(str::to_owned).collect()
    };
    let number = &words(&tree, "Var x")[0];
    assert_eq!(words(&symbols, "  x "), ["x", "variable", "numeric", "1", number, "V1"]);
}
