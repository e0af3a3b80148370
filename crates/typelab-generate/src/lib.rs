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
#[cfg(test)]
mod tests;

use driver::Language;
use typelab_cases::{Case, Expectation, Run, Twin, Verdict};
use typelab_dialect::{Dialect, Fault, Liberty};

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
    /// The decisions that the program may rest on. It stays clear of all others.
    pub decisions: Vec<String>,
}

impl Request {
    /// A request for a valid program of the default size.
    pub fn new(seed: u64, index: u64) -> Request {
        Request {
            seed,
            index,
            size: DEFAULT_SIZE,
            fault: None,
            recursion: false,
            decisions: Vec::new(),
        }
    }

    /// The same request, for a program that breaks `rule`.
    pub fn breaking(self, rule: impl Into<String>) -> Request {
        Request { fault: Some(rule.into()), ..self }
    }

    fn allows(&self, decision: &str) -> bool {
        self.decisions.iter().any(|name| name == decision)
    }

    fn takes(&self, (decision, liberty): (&str, Liberty)) -> bool {
        self.allows(decision) || liberty == Liberty::Recursion && self.recursion
    }

    /// The case's file name without its extension, such as `call-arity-7-0012`.
    fn name(&self) -> String {
        format!("{}-{}-{:04}", self.fault.as_deref().unwrap_or("valid"), self.seed, self.index)
    }
}

/// The rules of a language that [`Request::fault`] can name, in the definition's order.
pub fn breakable_rules(language: &Language) -> Vec<&'static str> {
    language.dialect().map_or(Vec::new(), Dialect::breakable)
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
    let (taken, avoided): (Vec<_>, Vec<_>) =
        dialect.open_points().into_iter().partition(|&point| request.takes(point));
    let avoided: Vec<Liberty> = avoided.into_iter().map(|(_, liberty)| liberty).collect();
    let order = Order { size: request.size, avoided: &avoided, fault: None };
    let made = match fault {
        None => valid(dialect, random, order),
        Some(SYNTAX) => with_slip(dialect, random, order, request),
        Some(rule) => with_fault(dialect, random, order, rule, way(language, rule, request)?),
    };
    let (text, mut expect) = made.ok_or_else(|| Error::GaveUp(request.name()))?;
    let has_gap = expect.run.as_ref().is_some_and(|run| run.gap.is_some());
    for (decision, liberty) in taken {
        let is_used = liberty != Liberty::Recursion || has_gap || fault.is_some();
        if is_used && !expect.decisions.iter().any(|name| name == decision) {
            expect.decisions.push(decision.to_owned());
        }
    }
    Ok(Case::new(format!("{}.{}", request.name(), language.name()), text, expect))
}

fn dialect(language: &'static Language) -> Result<&'static Dialect, Error> {
    language.dialect().ok_or(Error::NoDialect(language))
}

/// The ways to break a rule.
fn faults(language: &'static Language, rule: &str) -> Result<Vec<Fault>, Error> {
    let ways = dialect(language)?.ways_to_break(rule);
    if ways.is_empty() {
        Err(Error::Unbreakable { language, rule: rule.to_owned() })
    } else {
        Ok(ways)
    }
}

/// How `request` breaks its rule. It rests on a decision unasked only if the whole rule does.
fn way(language: &'static Language, rule: &str, request: &Request) -> Result<Fault, Error> {
    let mut ways = faults(language, rule)?;
    let is_clear = |way: &Fault| !matches!(way, Fault::Open(name, _) if !request.allows(name));
    if ways.iter().any(is_clear) {
        ways.retain(is_clear);
    }
    // Taking the ways in turn puts every one of them in even a short series.
    Ok(ways[(request.seed.wrapping_add(request.index) % ways.len() as u64) as usize])
}

fn valid(dialect: &Dialect, random: &mut Random, order: Order) -> Option<(String, Expectation)> {
    let (program, machine, _) = build::build(dialect, random, order)?;
    let mut run = Run::new(machine.stdin, machine.stdout);
    let recurses = program.funs.iter().any(|fun| fun.descends_to.is_some());
    if recurses && dialect.open_points().iter().any(|&(_, open)| open == Liberty::Recursion) {
        run.gap = Some("the course's target code inlines calls, so it cannot recurse".to_owned());
    }
    let mut expect = Expectation::running(run);
    expect.warnings = Some(Vec::new());
    Some((dialect.print(&program).text(), expect))
}

fn with_fault(
    dialect: &Dialect,
    random: &mut Random,
    order: Order,
    rule: &str,
    mut fault: Fault,
) -> Option<(String, Expectation)> {
    let verdict = if dialect.is_scope_rule(rule) { Verdict::Scope } else { Verdict::Type };
    let mut expect = Expectation::new(verdict);
    while let Fault::Open(decision, inner) = fault {
        expect.decisions.push(decision.to_owned());
        fault = *inner;
    }
    let (mut program, _, mending) =
        build::build(dialect, random, Order { fault: Some(fault), ..order })?;
    let page = dialect.print(&program);
    (expect.rule, expect.line) = (Some(rule.to_owned()), page.blamed_line());
    mending.mend(&mut program, fault);
    expect.twin = Some(Twin::between(&page.text(), &dialect.print(&program).text()));
    Some((page.text(), expect))
}

fn with_slip(
    dialect: &Dialect,
    random: &mut Random,
    order: Order,
    request: &Request,
) -> Option<(String, Expectation)> {
    let (mut program, ..) = build::build(dialect, random, order)?;
    program.terse = false;
    let mut page = dialect.print(&program);
    let whole = page.text();
    let mut slips = dialect.all_slips();
    slips.retain(|slip| slip.decision.is_none_or(|name| request.allows(name)));
    let slip = page.make_slip(&slips, |length| random.index(length))?;
    let mut expect = Expectation::new(Verdict::Syntax);
    expect.note = Some(format!("The one error is {}.", slip.what));
    (expect.line, expect.strict) = (page.blamed_line(), slip.strict.then_some(true));
    expect.decisions.extend(slip.decision.map(str::to_owned));
    expect.twin = Some(Twin::between(&page.text(), &whole));
    Some((page.text(), expect))
}
