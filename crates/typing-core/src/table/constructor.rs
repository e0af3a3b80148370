//! The ways in which a language builds types from other types.

/// How a constructed type follows the order of one of its parts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Variance {
    /// A lower part makes a lower type. This is safe for parts that are only read.
    Covariant,
    /// A lower part makes a higher type. This is safe for parts that are only written.
    Contravariant,
    /// The parts must be the same.
    Invariant,
}

/// A way to build types, such as "array of" or "function from ... to".
///
/// Its *spelling* says how messages write the types. In it, each capital letter that stands alone
/// is the next argument, and a lone `n` is the size: `T[n]`, `pointer to T`, `map<K, V>`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Constructor {
    name: &'static str,
    spelling: &'static str,
    pub(crate) shape: Shape,
    pub(crate) joins: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Shape {
    /// One argument for each variance.
    Fixed(&'static [Variance]),
    /// Any number of parameters, and last the result.
    Function,
    /// Named fields.
    Record(Variance),
    /// Each declaration makes a type of its own.
    Nominal,
}

/// A piece of a spelling.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Piece {
    Text(&'static str),
    Argument(usize),
    Size,
}

impl Constructor {
    /// A constructor with one argument for each of `variances`. Messages call its types by the
    /// noun `name`, such as "array". Two types of different sizes are unrelated.
    pub const fn new(
        name: &'static str,
        spelling: &'static str,
        variances: &'static [Variance],
    ) -> Constructor {
        Constructor { name, spelling, shape: Shape::Fixed(variances), joins: true }
    }

    /// Function types, spelled `(P) → R`, where `P` is all the parameters. A function may stand
    /// for another if it accepts at least as much and gives no more.
    pub const fn function(name: &'static str) -> Constructor {
        Constructor { name, spelling: "(P) → R", shape: Shape::Function, joins: true }
    }

    /// Structural records, spelled `{F}`, where `F` is all the fields. A record fits one with
    /// fewer fields. Fields that can be assigned should be [`Variance::Invariant`].
    pub const fn record(name: &'static str, fields: Variance) -> Constructor {
        Constructor { name, spelling: "{F}", shape: Shape::Record(fields), joins: true }
    }

    /// Records that are told apart by their declared names. Each fits only its ancestors.
    pub const fn nominal(name: &'static str) -> Constructor {
        Constructor { name, spelling: "", shape: Shape::Nominal, joins: true }
    }

    /// Gives another spelling, such as `fn(P) -> R`.
    pub const fn spelled(self, spelling: &'static str) -> Constructor {
        Constructor { spelling, ..self }
    }

    /// Says that its types have no join with anything, not even with themselves.
    pub const fn without_joins(self) -> Constructor {
        Constructor { joins: false, ..self }
    }

    /// The noun for its types.
    pub const fn name(&self) -> &'static str {
        self.name
    }

    /// How its types are written.
    pub const fn spelling(&self) -> &'static str {
        self.spelling
    }

    /// The noun with its article: "an array".
    pub(crate) fn one(&self) -> String {
        let article = if self.name.starts_with(['a', 'e', 'i', 'o', 'u']) { "an" } else { "a" };
        format!("{article} {}", self.name)
    }

    /// The variance of the argument at `index`, out of `count`.
    pub(crate) fn variance(&self, index: usize, count: usize) -> Variance {
        match self.shape {
            Shape::Fixed(variances) => variances[index],
            Shape::Function if index + 1 == count => Variance::Covariant,
            Shape::Function => Variance::Contravariant,
            Shape::Record(fields) => fields,
            Shape::Nominal => Variance::Invariant,
        }
    }

    pub(crate) fn pieces(&self) -> Vec<Piece> {
        let spelling = self.spelling;
        let (mut pieces, mut start, mut arguments) = (Vec::new(), 0, 0);
        for (at, letter) in spelling.char_indices() {
            let is_placeholder = (letter.is_ascii_uppercase() || letter == 'n')
                && !spelling[..at].ends_with(char::is_alphanumeric)
                && !spelling[at + 1..].starts_with(char::is_alphanumeric);
            if is_placeholder {
                pieces.push(Piece::Text(&spelling[start..at]));
                pieces.push(if letter == 'n' { Piece::Size } else { Piece::Argument(arguments) });
                arguments += usize::from(letter != 'n');
                start = at + 1;
            }
        }
        pieces.push(Piece::Text(&spelling[start..]));
        pieces.retain(|piece| *piece != Piece::Text(""));
        pieces
    }
}
