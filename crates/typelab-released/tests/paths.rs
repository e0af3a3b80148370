//! Every path that the first release had. This file compiles only if each still leads somewhere.

#![allow(unused_imports)]

/// Names the functions and constants of a type.
macro_rules! members {
    ($type:ty: $($member:ident)*) => {
        const _: fn() = || { $(let _ = <$type>::$member;)* };
    };
}

mod of_basic {
    use basic::{Label, Program};

    members! { Program: gosub goto label write_numbered write_unnumbered }
}

mod of_bpl {
    use bpl::LANGUAGE;
}

mod of_build_support {
    use build_support::{Outcome, embed, language};
}

mod of_cuppa4 {
    use cuppa4::LANGUAGE;
}

mod of_driver {
    use driver::{
        About, Analysis, Common, Findings, Frontend, Language, Options, Session, Status,
        Suggestion, Suggestions, Verb, Verdict, command, main, parse_arguments, with_deep_stack,
    };

    members! { Analysis: derivation diagnostics errors facts into_findings language lower run
    source verdict }
    members! { Language: analyze breaking_example name parses suggest system title valid_example
    words }
    members! { Options: recording strict tolerant }
    members! { Session: chosen language_of new options output_style }
    members! { Verb: describe run }
    members! { Verdict: name status }
}

mod of_driver_derive {
    use driver::derive::{SCRIPT, STYLE, View};

    members! { View: new on_line write_html write_text }
}

mod of_driver_emit {
    use driver::emit::{
        Column, CompileArgs, Course, EmitArgs, Job, Listing, Loaded, Machine, Needs, Node, NodeId,
        Outline, Printer, Target, Writer, Written, listing, load, target_code,
    };

    members! { Course: listings new symbols target tokens tree }
    members! { Job: analysis facts lexical_diagnostics link outline source stack_depth text words
    }
    members! { Listing: new reporting with_inlined }
    members! { Machine: new }
    members! { Outline: ROOT add check_indentation children new nodes }
    members! { Printer: padded put spaces warn write_fmt }
    members! { Target: new with_machine with_stack_depth }
}

mod of_driver_parallel {
    use driver::parallel::{cores, map};
}

mod of_driver_render {
    use driver::render::{Style, escape_html, human, inference_rule, printable, short};

    members! { Style: bad caution good strong }
}

mod of_engine {
    use engine::{
        Allocator, Builder, Ending, FloatFormat, Input, Lower, Operator, Options, Place, Program,
        Scalar, Semantics, Stop, Type, Value, run,
    };

    members! { Builder: address begin_function begin_scope boolean call call_statement convert
    declare declare_array declare_function declare_zero element end_function end_scope
    fail_without_result finish get get_variable halt literal negate new not number parameter
    read reference_parameter set set_variable square_root string target type_at type_of
    variable write write_text zero }
    members! { FloatFormat: text }
    members! { Semantics: call_limit checked_integers finite_floats float_format floor_division }
    members! { Type: BOOL F64 I32 I64 LITERAL }
}

mod of_recspl {
    use recspl::LANGUAGE;
}

mod of_spl {
    use spl::LANGUAGE;
}

mod of_syntax_core {
    use syntax_core::{
        Arena, Call, Class, DecodeError, Diagnostic, Diagnostics, Fault, Grammar, Holds, Id,
        Interner, Label, Lexeme, List, MAX_DEPTH, Machine, Name, OpenList, ParseOptions, Phase,
        Position, Reading, Severity, Slip, Source, Span, Spanned, Suggester, Symbol, TokenKind,
        Word, count, either, fits_i32, fits_i64, generated_grammar, invalid, is_finite, operators,
        outlook, parse, parses, quoted, shorten, tokens, too_deep, tree, words,
    };

    members! { Diagnostic: is_error rule }
    members! { Diagnostics: MAX_KEPT all all_mut count failed_phase push sort }
    members! { Interner: intern }
    members! { Name: new }
    members! { Phase: name }
    members! { Severity: name }
    members! { Source: MAX_BYTES line line_count line_span name position slice span text }
    members! { Span: at contains is_empty new of range to }
    members! { Symbol: index }
}

mod of_typelab {
    use typelab::{LANGUAGES, command, language, main};
}

mod of_typelab_cases {
    use typelab::cases::{
        Audit, Case, Expectation, FurtherError, LoadError, Loader, Problem, Renderings, Run,
        Verdict, verify,
    };

    members! { Audit: cases failures of }
    members! { Case: file name path text write }
    members! { Expectation: breaking holds_when new running }
    members! { Loader: folder new }
    members! { Run: stops }
    members! { Verdict: name of }
}

mod of_typelab_compare {
    use typelab::compare::{Args, manual_page};
}

mod of_typelab_generate {
    use typelab::generate::{
        Args, DEFAULT_SIZE, Error, LARGEST_SIZE, Request, SYNTAX, breakable_rules, case, run,
    };

    members! { Request: new }
}

mod of_typing_core {
    use typing_core::{
        Binder, Blame, CallRules, Checked, Checker, Concept, Context, DeclId, Declaration,
        Derivation, Expression, Facts, Flow, Kind, Lattice, Operator, Parameter, Record, Role,
        Rule, Scope, ScopeId, Step, SymbolTable, Type, TypeSystem, Typed, Use, rules, types,
    };

    members! { Binder: new }
    members! { CallRules: by_reference new }
    members! { Concept: ALL about name }
    members! { Context: conclude declare end finish flow_of_loop judge new observe probing quote
    quote_type report require require_any require_kind require_no_result require_result
    require_same require_value resolve symbols text warn warn_unless_returns with_declaration
    }
    members! { DeclId: index }
    members! { Derivation: premises root steps }
    members! { Facts: declared_by expressions lattice link links reachable signature symbols }
    members! { Flow: or then }
    members! { Kind: CALLABLES VARIABLES is_callable name }
    members! { Lattice: below broken_law converting converts edges fits flat join name types
    valueless widest }
    members! { Operator: giving joining on }
    members! { Rule: because can_fail forbids infers scope states typing }
    members! { ScopeId: OUTERMOST index }
    members! { Step: declaration is_condition is_declaration is_fault is_statement is_widening
    judgement }
    members! { SymbolTable: current declarations find find_in parameters scopes }
    members! { Type: ERROR NONE new when }
    members! { TypeSystem: advising blaming foreign_words in_text_order new rule shadowing
    widening }
    members! { Typed: new }
    members! { Use: type_of typed }
}

mod of_yasl {
    use yasl::LANGUAGE;
}
