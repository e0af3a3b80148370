//! The course's listings and BASIC, against the samples and tables of the definition.

use driver::emit::{listing, target_code};
use recspl::LANGUAGE;
use syntax_core::Source;

fn emit(kind: &str, program: &str) -> Option<String> {
    listing(&LANGUAGE, kind, &Source::new("test", program))
}

/// XML on one line.
fn squeezed(kind: &str, program: &str) -> String {
    emit(kind, program).unwrap().lines().map(str::trim).collect()
}

fn joined(text: Option<String>) -> String {
    text.unwrap().lines().collect::<Vec<_>>().join("; ")
}

/// The symbols of the inner nodes, in pre-order.
fn nonterminals(program: &str) -> String {
    let xml = emit("tree", program).unwrap();
    let symbols = xml.lines().filter_map(|line| line.trim().strip_prefix("<SYMB>"));
    symbols.map(|rest| rest.trim_end_matches("</SYMB>")).collect::<Vec<_>>().join(" ")
}

#[test]
fn tokens_have_an_id_a_class_and_a_word() {
    assert_eq!(
        emit("tokens", "V_n").unwrap(),
        "<TOKENSTREAM>\n  <TOK>\n    <ID>1</ID>\n    <CLASS>V</CLASS>\n    <WORD>V_n</WORD>\n  \
         </TOK>\n</TOKENSTREAM>\n"
    );
    assert_eq!(
        squeezed("tokens", "<\n input \"Hi\" -0.5 F_a ;"),
        "<TOKENSTREAM>\
         <TOK><ID>1</ID><CLASS>reserved_keyword</CLASS><WORD>&lt; input</WORD></TOK>\
         <TOK><ID>2</ID><CLASS>T</CLASS><WORD>\"Hi\"</WORD></TOK>\
         <TOK><ID>3</ID><CLASS>N</CLASS><WORD>-0.5</WORD></TOK>\
         <TOK><ID>4</ID><CLASS>F</CLASS><WORD>F_a</WORD></TOK>\
         <TOK><ID>5</ID><CLASS>reserved_keyword</CLASS><WORD>;</WORD></TOK>\
         </TOKENSTREAM>"
    );
    assert_eq!(emit("tokens", "main V_Bad"), None);
}

#[test]
fn the_tree_is_three_lists_in_pre_order() {
    let leaf = |parent, node, token, word| {
        format!(
            "<LEAF><PARENT>{parent}</PARENT><UNID>{node}</UNID><TERMINAL><TOK><ID>{token}</ID>\
             <CLASS>reserved_keyword</CLASS><WORD>{word}</WORD></TOK></TERMINAL></LEAF>"
        )
    };
    let leaves = leaf(1, 2, 1, "main") + &leaf(4, 5, 2, "begin") + &leaf(4, 7, 3, "end");
    let expected = format!(
        "<SYNTREE><ROOT><UNID>1</UNID><SYMB>PROG</SYMB>\
         <CHILDREN><ID>2</ID><ID>3</ID><ID>4</ID><ID>8</ID></CHILDREN></ROOT><INNERNODES>\
         <IN><PARENT>1</PARENT><UNID>3</UNID><SYMB>GLOBVARS</SYMB><CHILDREN></CHILDREN></IN>\
         <IN><PARENT>1</PARENT><UNID>4</UNID><SYMB>ALGO</SYMB>\
         <CHILDREN><ID>5</ID><ID>6</ID><ID>7</ID></CHILDREN></IN>\
         <IN><PARENT>4</PARENT><UNID>6</UNID><SYMB>INSTRUC</SYMB><CHILDREN></CHILDREN></IN>\
         <IN><PARENT>1</PARENT><UNID>8</UNID><SYMB>FUNCTIONS</SYMB><CHILDREN></CHILDREN></IN>\
         </INNERNODES><LEAFNODES>{leaves}</LEAFNODES></SYNTREE>"
    );
    assert_eq!(squeezed("tree", "main begin end"), expected);
    assert!(emit("tree", "main begin end").unwrap().contains("\n      <CHILDREN></CHILDREN>\n"));
}

#[test]
fn the_tree_has_the_nonterminals_of_the_grammar() {
    assert_eq!(
        nonterminals("main num V_a, begin V_a = add(sqrt(V_b), 1); V_a < input; end"),
        "PROG GLOBVARS VTYP VNAME GLOBVARS ALGO INSTRUC COMMAND ASSIGN VNAME TERM OP BINOP \
         ARG OP UNOP ARG ATOMIC VNAME ARG ATOMIC CONST INSTRUC COMMAND ASSIGN VNAME INSTRUC \
         FUNCTIONS"
    );
    assert_eq!(
        nonterminals("main begin if not(eq(1,2)) then begin end else begin F_f(1,2,3); end; end"),
        "PROG GLOBVARS ALGO INSTRUC COMMAND BRANCH COND COMPOSIT UNOP SIMPLE BINOP ATOMIC CONST \
         ATOMIC CONST ALGO INSTRUC ALGO INSTRUC COMMAND CALL FNAME ATOMIC CONST ATOMIC CONST \
         ATOMIC CONST INSTRUC INSTRUC FUNCTIONS"
    );
    assert_eq!(
        nonterminals(
            "main begin end void F_f(V_a,V_b,V_c) { num V_d, num V_e, num V_f, begin end } end"
        ),
        "PROG GLOBVARS ALGO INSTRUC FUNCTIONS DECL HEADER FTYP FNAME VNAME VNAME VNAME BODY PROLOG \
         LOCVARS VTYP VNAME VTYP VNAME VTYP VNAME ALGO INSTRUC EPILOG SUBFUNCS FUNCTIONS FUNCTIONS"
    );
}

#[test]
fn a_missing_mark_gets_no_leaf() {
    let (lenient, strict) = ("main num V_a begin skip end", "main num V_a, begin skip; end");
    assert_eq!(nonterminals(lenient), nonterminals(strict));
    assert_eq!(squeezed("tree", lenient).matches("<LEAF>").count(), 6);
    assert_eq!(squeezed("tree", strict).matches("<LEAF>").count(), 8);
}

const NESTED: &str = r#"
main text V_g, begin F_p(1, 2, -3); end
void F_p(V_a, V_b, V_c) { num V_d, text V_e, num V_f,
  begin V_e = V_g; V_d = F_q(V_a, 0, 0); end
} num F_q(V_x, V_y, V_z) { num V_u, num V_v, num V_w, begin return V_d; end } end end
void F_r(V_a, V_b, V_c) { num V_d, num V_e, num V_f, begin halt; end } end"#;

#[test]
fn internal_names_follow_the_text() {
    let table = emit("symbols", NESTED).unwrap();
    let internal = |name: &str| {
        let row = table.lines().find(|line| line.trim().starts_with(name)).unwrap();
        row.rsplit(' ').next().unwrap()
    };
    assert_eq!(
        ["V_g", "V_a", "V_x", "F_p", "F_q", "F_r"].map(internal),
        ["v1", "v2", "v8", "f1", "f2", "f3"]
    );
}

#[test]
fn terms_go_through_new_temporaries() {
    let program = "main num V_a, begin V_a < input; V_a = div(sqrt(V_a), 2); skip; print V_a; end";
    assert_eq!(
        joined(emit("intermediate", program)),
        "INPUT v1; t4 := v1; t2 := SQR(t4); t3 := 2; t1 := t2 / t3; v1 := t1; REM DO NOTHING; \
         PRINT v1; REM END; STOP"
    );
    assert_eq!(
        joined(target_code(&LANGUAGE, &Source::new("test", program))),
        "10 DIM M(7,50); 20 F = 0; 30 INPUT V1; 40 T4 = V1; 50 IF 0 > T4 THEN 150; \
         60 T2 = SQR(T4); 70 T3 = 2; 80 IF T3 = 0 THEN 150; 90 T1 = T2 / T3; 100 V1 = T1; \
         110 REM DO NOTHING; 120 PRINT V1; 130 REM END; 140 END; 150 REM ERROR; \
         160 PRINT \"RUNTIME ERROR\"; 170 END"
    );
}

#[test]
fn conditions_become_jumps() {
    let code = |condition: &str| {
        let program = format!("main begin if {condition} then begin end else begin end; end");
        let code = joined(emit("intermediate", &program));
        let rest = "; LABEL L1; REM END; GOTO L3; LABEL L2; REM END; LABEL L3; REM END; STOP";
        code.strip_suffix(rest).unwrap().to_owned()
    };
    assert_eq!(code("not(grt(1,2))"), "t1 := 1; t2 := 2; IF t1 > t2 THEN L2 ELSE L1");
    let second = "LABEL L4; t3 := 3; t4 := 4; IF t3 > t4 THEN L1 ELSE L2";
    assert_eq!(
        code("and(eq(1,2),grt(3,4))"),
        format!("t1 := 1; t2 := 2; IF t1 = t2 THEN L4 ELSE L2; {second}")
    );
    assert_eq!(
        code("or(eq(1,2),grt(3,4))"),
        format!("t1 := 1; t2 := 2; IF t1 = t2 THEN L1 ELSE L4; {second}")
    );
}

#[test]
fn functions_follow_main_in_the_order_of_their_headers() {
    assert_eq!(
        joined(emit("intermediate", NESTED)),
        "CALL_f1(1,2,-3); REM END; STOP; \
         FUNCTION f1(v2,v3,v4); t1 := v1; v6 := t1; t2 := CALL_f2(v2,0,0); v5 := t2; REM END; \
         ENDFUNCTION; FUNCTION f2(v8,v9,v10); RETURN v5; REM END; ENDFUNCTION; \
         FUNCTION f3(v14,v15,v16); STOP; REM END; ENDFUNCTION"
    );
}

#[test]
fn frames_live_in_the_array_m() {
    let code = joined(target_code(&LANGUAGE, &Source::new("test", NESTED)));
    let expected = "10 DIM M(7,50); 20 DIM M$(7,50); 30 F = 0; 40 IF F = 50 THEN 540; \
        50 F = F + 1; 60 M(1,F) = 1; 70 M(2,F) = 2; 80 M(3,F) = -3; 90 GOSUB 130; 100 F = F - 1; \
        110 REM END; 120 END; 130 REM f1; 140 M(7,F) = P1; 150 P1 = F; 160 M(4,F) = 0; \
        170 M$(5,F) = \"\"; 180 M(6,F) = 0; 190 T1$ = V1$; 200 M$(5,P1) = T1$; \
        210 IF F = 50 THEN 540; 220 F = F + 1; 230 M(1,F) = M(1,P1); 240 M(2,F) = 0; \
        250 M(3,F) = 0; 260 GOSUB 330; 270 T2 = M(0,F); 280 F = F - 1; 290 M(4,P1) = T2; \
        300 REM END; 310 P1 = M(7,F); 320 RETURN; 330 REM f2; 340 M(7,F) = P2; 350 P2 = F; \
        360 M(4,F) = 0; 370 M(5,F) = 0; 380 M(6,F) = 0; 390 M(0,F) = M(4,P1); 400 P2 = M(7,F); \
        410 RETURN; 420 REM END; 430 GOTO 540; 440 REM f3; ";
    assert_eq!(&code[..expected.len()], expected);
}

#[test]
fn lines_count_by_one_where_tens_would_pass_32760() {
    // Seven lines are there besides the commands.
    let last_line = |lines: usize| {
        let program = format!("main begin {} end", "skip;".repeat(lines - 7));
        let code = target_code(&LANGUAGE, &Source::new("test", program)).unwrap();
        code.lines().last().unwrap().to_owned()
    };
    assert_eq!([last_line(3276), last_line(3277)], ["32760 END", "3277 END"]);
}
