//! Warnings about valid programs that cannot mean what they say, and advice on errors.

use driver::{Lint, Review};
use syntax_core::{Diagnostic, Edit, Fix, Id, Phase, Span, Warning, quoted};

use crate::ast::*;
use crate::rules::CALL_ARG_TYPE;
use crate::types::{INT_POINTER, STRING_POINTER, cell_of};

/// Every warning that a program can get.
pub(crate) const WARNINGS: &[Warning] = &[
    ASSIGNMENT_AS_CONDITION,
    EMPTY_BODY,
    Warning::MISSING_RETURN
        .shown_by("int sign(int n) {\n  if (n > 0) return 1;\n}\nvoid main(void) { }\n"),
    COMPARE_NON_INT,
];

pub(crate) const COMPARE_NON_INT: Warning = Warning::new("compare-non-int", Phase::Type)
    .states("A comparison has operands that are not ints.")
    .because("The type rules allow it, but most BPL compilers reject it.")
    .shown_by("void main(void) {\n  if (\"a\" == \"b\") write(1);\n}\n");

const ASSIGNMENT_AS_CONDITION: Warning = Warning::new("assignment-as-condition", Phase::Type)
    .states("The whole condition of an `if` or a `while` is an assignment.")
    .because(
        "`=` changes the variable, and the branch depends only on the new value. `==` compares.",
    )
    .shown_by("void main(void) {\n  int x;\n  if (x = 1) write(x);\n}\n");

const EMPTY_BODY: Warning = Warning::new("empty-body", Phase::Syntax)
    .states("A `;` directly follows the condition of an `if` or a `while`, or an `else`.")
    .because(
        "That `;` is the whole body, so the statement after it does not depend on the condition.",
    )
    .shown_by("void main(void) {\n  if (read() == 1);\n    write(1);\n}\n");

impl Lint for Tree {
    fn lint(&self, review: &mut Review) {
        for stmt in self.stmts.all() {
            match stmt.kind {
                StmtKind::If { condition, then, otherwise } => {
                    self.assignment_as_condition(review, condition, false);
                    // `if (c) ; else ...` is a way to say "unless".
                    self.empty_body(review, otherwise.unwrap_or(then), || true);
                }
                StmtKind::While { condition, body } => {
                    self.assignment_as_condition(review, condition, true);
                    self.empty_body(review, body, || !self.has_effect(condition));
                }
                _ => {}
            }
        }
        review.advise(CALL_ARG_TYPE.name, |review, error| self.missing_operator(review, error));
        review.advise_declaring(|name, following| {
            let is_string = following.trim_start_matches(['=', ' ']).starts_with('"');
            match following.chars().next() {
                Some('(') => format!("define it above this function: `int {name}(...) {{ ... }}`"),
                Some('[') => format!("declare it at the top of the block, as in `int {name}[10];`"),
                _ if is_string => format!("declare it at the top of the block: `string {name};`"),
                _ => format!("declare it at the top of the block: `int {name};`"),
            }
        });
    }
}

impl Tree {
    /// `if (x = 1)`. To test what a call gives, or to step a loop, is an idiom and no slip.
    #[inline]
    fn assignment_as_condition(&self, review: &mut Review, condition: Id<Expr>, is_loop: bool) {
        let Expr::Assign { at, value, .. } = self[condition] else { return };
        let is_step = is_loop && matches!(self[value], Expr::Binary { .. } | Expr::Element(_));
        if is_step || self.has_effect(value) {
            return;
        }
        let sign = Span::of(at, "=");
        let warning = ASSIGNMENT_AS_CONDITION
            .at(sign, "this condition assigns, and does not compare")
            .label("an assignment")
            .help(
                "to compare, write `==`; if the assignment is meant, \
             put it in a second pair of parentheses",
            );
        review.warn(warning.fix(Fix::guess("write `==` for `=`", [Edit::new(sign, "==")])));
    }

    /// `if (c);` with a statement after it. A `;` on a line of its own is meant.
    #[inline]
    fn empty_body(&self, review: &mut Review, body: Id<Stmt>, is_idle: impl FnOnce() -> bool) {
        let Stmt { kind: StmtKind::Expr(None), span } = self[body] else { return };
        let (source, text) = (review.source(), review.source().text());
        // On the same line before it stands the `)` of a condition, or the `e` of `else`.
        let is_close_up =
            text[..span.start as usize].trim_end_matches([' ', '\t']).ends_with([')', 'e']);
        let is_last = text[span.end as usize..].trim_start().starts_with('}');
        if is_close_up && !is_last && is_idle() {
            let warning = EMPTY_BODY
                .at(
                    span,
                    "this `;` is the whole body, so what follows does not depend on the condition",
                )
                .label("an empty statement")
                .help("remove the `;`; if an empty body is meant, write `{ }`");
            review.warn(warning.fix(Fix::guess("delete `;`", [Edit::delete(source, span)])));
        }
    }

    /// Whether evaluating `expr` can read, call or assign.
    fn has_effect(&self, expr: Id<Expr>) -> bool {
        match self[expr] {
            Expr::Read(_) | Expr::Call(_) | Expr::Assign { .. } => true,
            Expr::Number(_) | Expr::String(_) | Expr::Variable(_) => false,
            Expr::Element(element) => self.has_effect(self[element].index),
            Expr::Unary { operand: inner, .. } | Expr::Paren { inner, .. } => {
                self.has_effect(inner)
            }
            Expr::Binary { left, right, .. } => self.has_effect(left) || self.has_effect(right),
        }
    }

    /// The advice for a call that passes variables for pointers to them, or the other way round.
    fn missing_operator(&self, review: &Review, error: &Diagnostic) -> Option<(String, Fix)> {
        let call = self.calls.all().iter().find(|call| call.name.span == error.span)?;
        let facts = review.facts();
        let parameters = facts.symbols().parameters(facts.link(call.name)?);
        let points_to = |pointer, ty| {
            [INT_POINTER, STRING_POINTER].contains(&pointer) && cell_of(pointer) == ty
        };
        let (mut edits, mut spellings) = (Vec::new(), Vec::new());
        for (&argument, parameter) in self[call.arguments].iter().zip(parameters) {
            let found = facts.expression(argument)?;
            let operator = match self[argument] {
                _ if found.ty == parameter.ty => continue,
                Expr::Variable(_) | Expr::Element(_) if points_to(parameter.ty, found.ty) => "&",
                Expr::Variable(_) if points_to(found.ty, parameter.ty) => "*",
                _ => return None,
            };
            edits.push(Edit::new(Span::at(found.span.start), operator));
            spellings.push(quoted(&format!("{operator}{}", review.source().slice(found.span))));
        }
        let pass = format!("pass {}", spellings.join(" and "));
        let help =
            format!("`&` gives a variable's address, and `*` what a pointer points to: {pass}");
        (!edits.is_empty()).then(|| (help, Fix::guess(pass, edits)))
    }
}
