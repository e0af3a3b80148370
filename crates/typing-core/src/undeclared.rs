//! What to say about a name that has no declaration.

use foldhash::HashMap;
use syntax_core::{Name, Symbol};

use crate::context::Context;
use crate::rule::Rule;
use crate::symbols::{Declaration, ScopeId};

impl Context<'_> {
    #[cold]
    pub(crate) fn report_undeclared(&mut self, rule: &'static Rule, name: Name) {
        let message = format!("{} is not declared", self.quote(name.span));
        let mut error = rule.error(name.span, message).label("not found in this scope");
        let (source, symbols) = (self.source, &self.facts.symbols);
        // An empty scope stands in as an empty name, so that walking it is paid for as well.
        let names = symbols
            .visible()
            .flat_map(|scope| scope.map(|found| found.name).chain([Name::default()]));
        let candidates = names.map(|name| (source.slice(name.span), name));
        let similar = self.suggester.closest(source.slice(name.span), candidates);
        if let Some(similar) = similar {
            let help = format!("did you mean {}?", self.quote(similar.span));
            error = error.related(similar.span, "a similar name is declared here").help(help);
        }
        error.help =
            self.system.foreign_word(self.text(name.span)).map(String::from).or(error.help);
        self.undeclared.push((self.diagnostics.all().len(), name.symbol));
        self.report(rule, error);
    }

    /// Points each undeclared name to a declaration that is out of its reach. Only at the end are
    /// those known that come later in the text.
    pub(crate) fn explain_undeclared(&mut self) {
        if self.undeclared.is_empty() {
            return;
        }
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
            let (declaration, why, label) = match later {
                Some(later) => (later, "is used before its declaration", "declared only here"),
                None => (&nearby[0], "is not visible here", "declared here, in another scope"),
            };
            error.message = format!("{} {why}", syntax_core::quoted(self.source.slice(error.span)));
            let similar = std::mem::take(&mut error.related);
            *error = error.clone().related(declaration.name.span, label);
            if !similar.is_empty() {
                error.help = None;
            }
        }
    }
}
