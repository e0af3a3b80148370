//! What to say about a name that has no declaration.

use foldhash::HashMap;
use syntax_core::{Diagnostics, Edit, Fix, Name, Span, Symbol};

use crate::context::Context;
use crate::rule::Rule;
use crate::symbols::{DeclId, Declaration, Scope, ScopeId};

/// What is wrong, the label of the declaration, and the help.
const TOO_EARLY: [&str; 3] =
    ["is used before its declaration", "declared only here", "move the declaration above this use"];
const ELSEWHERE: [&str; 3] = [
    "is not visible here",
    "declared here, in another scope",
    "declare it in this scope too, or move its declaration to a scope around both places",
];

impl Context<'_> {
    #[cold]
    pub(crate) fn report_undeclared(&mut self, rule: &'static Rule, name: Name) {
        let message = format!("{} is not declared", self.quote(name.span));
        let mut error = rule.error(name.span, message).label("not found in this scope");
        let (source, symbols) = (self.source, &self.facts.symbols);
        // The suggester's budget counts names. Each scope adds an empty one, so that a search
        // through many empty scopes ends too.
        let names = symbols
            .visible()
            .flat_map(|scope| scope.map(|found| found.name).chain([Name::default()]));
        let candidates = names.map(|name| (source.slice(name.span), name));
        let similar = self.suggester.closest(source.slice(name.span), candidates);
        if let Some(similar) = similar {
            let help = format!("did you mean {}?", self.quote(similar.span));
            error = error.related(similar.span, "a similar name is declared here").help(help);
            let title = format!("write {} for {}", self.quote(similar.span), self.quote(name.span));
            error.fix = Some(Fix::guess(title, [Edit::new(name.span, self.text(similar.span))]));
        }
        if let Some(help) = self.system.foreign_word(self.text(name.span)) {
            (error.help, error.fix) = (Some(help.to_owned()), None);
            error.related.clear();
        }
        self.undeclared.push((self.diagnostics.all().len(), name.symbol));
        self.report(rule, error);
    }

    /// Completes the errors about undeclared names, once the whole program has been seen.
    pub(crate) fn explain_undeclared(&mut self) {
        // An error that was only counted has no index of its own.
        let kept = self.diagnostics.all().len().min(Diagnostics::MAX_KEPT);
        self.undeclared.retain(|&(index, _)| index < kept);
        if !self.undeclared.is_empty() {
            self.point_to_declarations();
            self.merge_uses();
        }
    }

    /// Keeps one error for each name in each function, with the other uses as its labels.
    fn merge_uses(&mut self) {
        let errors = self.diagnostics.all();
        let mut uses: Vec<(Span, usize, Symbol)> = self
            .undeclared
            .iter()
            .map(|&(index, name)| (errors[index].span, index, name))
            .collect();
        uses.sort_by_key(|&(span, ..)| span);
        let functions = self.functions_around(uses.iter().map(|&(span, ..)| span));
        let mut groups: HashMap<_, Vec<usize>> = HashMap::default();
        for (&(_, index, name), function) in uses.iter().zip(functions) {
            groups.entry((function, name, errors[index].rule)).or_default().push(index);
        }
        let mut is_kept = vec![true; errors.len()];
        for mut group in groups.into_values() {
            // The error that stays is the one that the language would report first.
            if !self.system.in_text_order.contains(&self.diagnostics.all()[group[0]].phase) {
                group.sort_unstable();
            }
            let errors = self.diagnostics.all_mut();
            let others: Vec<Span> = group[1..].iter().map(|&index| errors[index].span).collect();
            group[1..].iter().for_each(|&index| is_kept[index] = false);
            let error = &mut errors[group[0]];
            error.also_at(&others, "also used here");
            if let Some(fix) = &mut error.fix {
                let name = fix.edits[0].text.clone();
                fix.edits.extend(others.iter().map(|&span| Edit::new(span, &name)));
                fix.edits.sort_by_key(|edit| edit.span);
            }
        }
        self.diagnostics.retain(|index| is_kept[index]);
    }

    /// The innermost function around each of `places`, which are in the order of the text.
    fn functions_around(&self, places: impl Iterator<Item = Span>) -> Vec<Option<DeclId>> {
        let mut scopes: Vec<_> = self.facts.symbols.scopes().map(|(_, scope)| scope).collect();
        scopes.sort_by_key(|scope| scope.span.start);
        let mut scopes = scopes.into_iter().peekable();
        let mut open: Vec<&Scope> = Vec::new();
        let around = |place: Span| {
            open.extend(std::iter::from_fn(|| scopes.next_if(|it| it.span.start <= place.start)));
            while open.pop_if(|scope| scope.span.end <= place.start).is_some() {}
            open.last().and_then(|scope| scope.function)
        };
        places.map(around).collect()
    }

    /// Points each undeclared name to a declaration that is out of its reach.
    fn point_to_declarations(&mut self) {
        let symbols = &self.facts.symbols;
        let mut by_symbol: HashMap<Symbol, Vec<&Declaration>> = HashMap::default();
        for (_, declaration) in symbols.declarations() {
            by_symbol.entry(declaration.name.symbol).or_default().push(declaration);
        }
        for &(index, symbol) in &self.undeclared {
            let error = self.diagnostics.all_mut().get_mut(index);
            let (Some(error), Some(declarations)) = (error, by_symbol.get(&symbol)) else {
                continue;
            };
            if self.source.slice(error.span) != self.source.slice(declarations[0].name.span) {
                continue;
            }
            let after = declarations.partition_point(|found| found.name.span < error.span);
            let nearby = &declarations[after.saturating_sub(1)..declarations.len().min(after + 1)];
            let encloses = |scope: ScopeId| symbols[scope].span.contains(error.span);
            let later =
                nearby.iter().find(|found| found.name.span > error.span && encloses(found.scope));
            let (declaration, [why, label, help]) = match later {
                Some(later) => (later, TOO_EARLY),
                None => (&nearby[0], ELSEWHERE),
            };
            error.message = format!("{} {why}", syntax_core::quoted(self.source.slice(error.span)));
            if error.fix.take().is_some() {
                (error.help, error.related) = (None, Vec::new());
            }
            error.help.get_or_insert_with(|| help.to_owned());
            *error = error.clone().related(declaration.name.span, label);
        }
    }
}
