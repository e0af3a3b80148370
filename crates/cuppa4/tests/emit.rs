//! The course's listings, against the samples and tables of the definition.

use cuppa4::LANGUAGE;
use driver::emit::listing;
use syntax_core::Source;

fn emit(kind: &str, program: &str) -> Option<String> {
    listing(&LANGUAGE, kind, &Source::new("test", program))
}

/// The dump of the program's statements, on one line.
fn tree(program: &str) -> String {
    let dump = emit("tree", program).unwrap();
    let flat: String = dump.lines().map(|line| line.trim_start_matches("  |")).collect();
    flat.strip_prefix("(STMTLIST [ ").unwrap().strip_suffix("])").unwrap().to_owned()
}

#[test]
fn the_sample_has_its_dump() {
    let expected = "
(STMTLIST·
  |[·
  |  |(VARDECL·
  |  |  |(ID k)·
  |  |  |(INTEGER_TYPE)·
  |  |  |(CONST·
  |  |  |  |(INTEGER_TYPE)·
  |  |  |  |(VALUE 0)))·
  |  |(IF·
  |  |  |(ID k)·
  |  |  |(CALLSTMT·
  |  |  |  |(ID f)·
  |  |  |  |(LIST·
  |  |  |  |  |[·
  |  |  |  |  |  |(CONST·
  |  |  |  |  |  |  |(STRING_TYPE)·
  |  |  |  |  |  |  |(VALUE a b))]))·
  |  |  |(NIL))])
";
    assert_eq!(emit("tree", r#"int k; if (k) f("a b");"#).unwrap(), expected.replace('·', " "));
    assert_eq!(emit("tree", "").unwrap(), "\n(STMTLIST \n  |[])\n");
}

#[test]
fn each_construct_follows_the_table() {
    assert_eq!(
        tree("void f(float p) { return; }"),
        "(FUNDECL (ID f) (FUNCTION_TYPE (VOID_TYPE) (LIST [ (FLOAT_TYPE)])) \
         (LIST [ (FORMALARG (FLOAT_TYPE) (ID p))]) (BLOCK (STMTLIST [ (RETURN (NIL))])))"
    );
    assert_eq!(
        tree("while ((a) =< -b / g()) get x"),
        "(WHILE (LE (ID a) (DIV (UMINUS (ID b)) (CALLEXP (ID g) (LIST [])))) (GET (ID x)))"
    );
}

#[test]
fn constants_are_folded_innermost_first() {
    let int = |value| format!("(CONST (INTEGER_TYPE) (VALUE {value}))");
    let float = |value| format!("(CONST (FLOAT_TYPE) (VALUE {value}))");
    let rows = [
        ("007", int("7")),
        ("-(not 0)", int("-1")),
        ("not -3", int("0")),
        (".50", float("0.5")),
        ("-0.0", float("-0.0")),
        ("0.00001", float("1e-05")),
        ("-not -2.0", format!("(UMINUS (NOT {}))", float("-2.0"))),
    ];
    for (expr, expected) in rows {
        assert_eq!(tree(&format!("put {expr}")), format!("(PUT {expected})"));
    }
}

#[test]
fn tokens_keep_their_text() {
    assert_eq!(
        emit("tokens", r#"int x 007 .50 "a,b" return"#).unwrap(),
        "Token(INTEGER_TYPE,int)\nToken(ID,x)\nToken(INTEGER,007)\nToken(FLOAT,.50)\n\
         Token(STRING,a,b)\nToken(RETURN,return)\n"
    );
    let all = "get put return 1 while if else not float string void + - * / == =< = ( ) { } ; ,";
    let tokens = emit("tokens", all).unwrap();
    let kinds: Vec<&str> = tokens.lines().map(|line| &line[6..line.find(',').unwrap()]).collect();
    assert_eq!(
        kinds.join(" "),
        "GET PUT RETURN INTEGER WHILE IF ELSE NOT FLOAT_TYPE STRING_TYPE VOID_TYPE PLUS MINUS MUL \
         DIV EQ LE ASSIGN LPAREN RPAREN LCURLY RCURLY SEMI COMMA"
    );
}

#[test]
fn the_parser_has_a_verdict() {
    assert_eq!(emit("parse", "put undeclared").unwrap(), "parse successful\n");
    assert!(emit("parse", "put ;").unwrap().starts_with("error: "));
}

#[test]
fn a_dump_that_would_drown_in_bars_is_refused() {
    assert_eq!(emit("tree", &("{".repeat(20_000) + &"}".repeat(20_000))), None);
}
