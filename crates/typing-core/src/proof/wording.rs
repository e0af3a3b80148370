//! The text of judgements and environments.

use super::{Claim, Piece, Proof, Step};
use crate::derivation::excerpt;
use crate::symbols::Kind;
use crate::table::Types;

/// What stands for a type that a student is to fill in.
const BLANK: &str = "____";

/// The rest of a longer list of names is left out.
const LONGEST: usize = 120;

impl Proof {
    /// What `step` says, such as `Γ₂ ⊢ x + 1 : int`. Long program text is cut short.
    pub fn judgement(&self, step: &Step) -> String {
        let typed = |ty| self.spell(&[Piece::Type(ty)], &self.types);
        let outcome = match step.claim {
            Claim::Condition(ref pieces) => return self.spell(pieces, &self.types),
            _ if std::ptr::eq(step, self.root()) => return "⊢ program ok".to_owned(),
            Claim::HasType(ty) => format!(": {}", typed(ty)),
            Claim::Is(word) => word.to_owned(),
            Claim::Yields(after) => format!("⊣ {}", self.environment_name(after)),
            Claim::Declares(name, ty) => {
                format!("⇒ {} : {}", excerpt(self.syntax.slice(name)), typed(ty))
            }
        };
        let subject = excerpt(self.syntax.slice(step.span));
        [&self.environment_name(step.environment), " ⊢ ", &subject, " ", &outcome].concat()
    }

    /// `Γ₂`. Without figures the environments are not told apart, and each is `Γ`.
    pub fn environment_name(&self, index: usize) -> String {
        let digits = if self.figures.is_empty() { String::new() } else { index.to_string() };
        let subscript = |digit: u8| char::from_u32(u32::from('₀') + u32::from(digit - b'0'));
        std::iter::once('Γ').chain(digits.bytes().filter_map(subscript)).collect()
    }

    /// `Γ₂ = Γ₁, x : string`, with all its names.
    pub fn definition(&self, index: usize) -> String {
        let environment = &self.environments[index];
        let mut parts =
            vec![environment.parent.map_or("∅".to_owned(), |parent| self.environment_name(parent))];
        parts.extend(environment.opens_scope.then(|| "▹".to_owned()));
        for binding in &environment.bindings {
            let keyword = if binding.kind == Kind::Constant { "const " } else { "" };
            parts.push(format!(
                "{keyword}{} : {}",
                excerpt(&binding.name),
                self.types.name(binding.ty)
            ));
        }
        parts.extend(environment.result.map(|ty| format!("return : {}", self.types.name(ty))));
        format!("{} = {}", self.environment_name(index), parts.join(", "))
    }

    pub(super) fn spell(&self, pieces: &[Piece], types: &Types) -> String {
        let mut text = String::new();
        for piece in pieces {
            match piece {
                Piece::Text(words) if text.len() > LONGEST && words == ", " => {
                    let unclosed =
                        text.matches('(').count().saturating_sub(text.matches(')').count());
                    return text + ", …" + &")".repeat(unclosed);
                }
                Piece::Text(words) => text += words,
                Piece::Code(span) => text += &excerpt(self.syntax.slice(*span)),
                Piece::Type(Some(ty)) => text += &types.name(*ty),
                Piece::Type(None) => text += BLANK,
                Piece::Environment(index) => text += &self.environment_name(*index),
            }
        }
        text
    }
}
