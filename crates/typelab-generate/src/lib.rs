//! Generates test programs: valid ones with their output, and ones with exactly one error.
//!
//! One builder makes a typed `model` for every language, guided by the language's `dialect`. An
//! evaluator of that model gives the expected output, and a planted fault gives the expected rule
//! and line. No compiler of ours is consulted, so the cases can judge those too.

mod build;
#[cfg(feature = "cli")]
mod command;
mod error;
mod eval;
mod random;

use driver::Language;
use typelab_cases::{Case, Expectation, Run, Verdict};
use typelab_dialect::{Dialect, Fault, Feature};

use self::build::Order;
#[cfg(feature = "cli")]
pub use self::command::{Args, run};
pub use self::error::Error;
use self::random::Random;

/// The size of a program unless another is asked for.
pub const DEFAULT_SIZE: u32 = 40;

/// The greatest size. It keeps a program inside the compilers' limit on a file.
pub const LARGEST_SIZE: u32 = 1_000_000;

/// The [`Request::fault`] that asks for a lexical or syntax error.
pub const SYNTAX: &str = "syntax";

/// Which program to generate. Equal requests give equal cases, on any machine.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Request {
    /// Chooses a series of programs.
    pub seed: u64,
    /// Chooses one program of the series.
    pub index: u64,
    /// About how many statements and declarations it has, from 1 to [`LARGEST_SIZE`].
    pub size: u32,
    /// The rule to break, or [`SYNTAX`]. `None` asks for a valid program.
    pub fault: Option<String>,
    /// Whether to recurse even in a language whose course's target code cannot.
    pub recursion: bool,
}

impl Request {
    /// A request for a valid program of the default size.
    pub fn new(seed: u64, index: u64) -> Request {
        Request { seed, index, size: DEFAULT_SIZE, fault: None, recursion: false }
    }

    /// The same request, for a program that breaks `rule`.
    pub fn breaking(self, rule: impl Into<String>) -> Request {
        Request { fault: Some(rule.into()), ..self }
    }

    /// The case's file name without its extension, such as `call-arity-7-0012`.
    fn name(&self) -> String {
        format!("{}-{}-{:04}", self.fault.as_deref().unwrap_or("valid"), self.seed, self.index)
    }
}

/// The rules of a language that [`Request::fault`] can name, in the definition's order.
pub fn breakable_rules(language: &Language) -> Vec<&'static str> {
    language.dialect().into_iter().flat_map(Dialect::breakable).map(|(rule, _)| rule).collect()
}

/// Generates one program of `language`, with what is expected of it.
pub fn case(language: &'static Language, request: &Request) -> Result<Case, Error> {
    let dialect = dialect(language)?;
    if !(1..=LARGEST_SIZE).contains(&request.size) {
        return Err(Error::Size(request.size));
    }
    let fault = request.fault.as_deref();
    let random =
        &mut Random::new(request.seed, request.index, &[language.name(), fault.unwrap_or("")]);
    let order = Order { size: request.size, recursion: request.recursion, fault: None };
    let made = match fault {
        None => valid(dialect, random, order),
        Some(SYNTAX) => with_slip(dialect, random, order),
        Some(rule) => {
            let ways = faults(language, rule)?;
            // Taking the ways in turn puts every one of them in even a short series.
            let turn = (request.seed.wrapping_add(request.index) % ways.len() as u64) as usize;
            with_fault(dialect, random, Order { fault: Some(ways[turn]), ..order }, rule)
        }
    };
    let (text, expect) = made.ok_or_else(|| Error::GaveUp(request.name()))?;
    Ok(Case::new(format!("{}.{}", request.name(), language.name()), text, expect))
}

fn dialect(language: &'static Language) -> Result<&'static Dialect, Error> {
    language.dialect().ok_or(Error::NoDialect(language))
}

/// The ways to break a rule.
fn faults(language: &'static Language, rule: &str) -> Result<&'static [Fault], Error> {
    let found = dialect(language)?.breakable().find(|(name, _)| *name == rule);
    let unbreakable = || Error::Unbreakable { language, rule: rule.to_owned() };
    found.map(|(_, faults)| faults).ok_or_else(unbreakable)
}

fn valid(dialect: &Dialect, random: &mut Random, order: Order) -> Option<(String, Expectation)> {
    let (program, machine) = build::build(dialect, random, order)?;
    let mut run = Run::new(machine.stdin, machine.stdout);
    let recurses = program.funs.iter().any(|fun| fun.descends_to.is_some());
    if recurses && dialect.has(Feature::RecursionOnRequest) {
        run.gap = Some("the course's target code inlines calls, so it cannot recurse".to_owned());
    }
    let mut expect = Expectation::running(run);
    expect.warnings = Some(Vec::new());
    Some(((dialect.print)(&program).text(), expect))
}

fn with_fault(
    dialect: &Dialect,
    random: &mut Random,
    order: Order,
    rule: &str,
) -> Option<(String, Expectation)> {
    let page = (dialect.print)(&build::build(dialect, random, order)?.0);
    let is_scope_rule = dialect.scope_faults.iter().any(|(name, _)| *name == rule);
    let mut expect = Expectation::new(if is_scope_rule { Verdict::Scope } else { Verdict::Type });
    (expect.rule, expect.line) = (Some(rule.to_owned()), page.blamed_line());
    Some((page.text(), expect))
}

fn with_slip(
    dialect: &Dialect,
    random: &mut Random,
    order: Order,
) -> Option<(String, Expectation)> {
    let (mut program, _) = build::build(dialect, random, order)?;
    program.terse = false;
    let mut page = (dialect.print)(&program);
    let slip = page.make_slip(dialect.slips, |length| random.index(length))?;
    let mut expect = Expectation::new(Verdict::Syntax);
    expect.note = Some(format!("The one error is {}.", slip.what));
    (expect.line, expect.strict) = (page.blamed_line(), slip.strict.then_some(true));
    Some((page.text(), expect))
}
