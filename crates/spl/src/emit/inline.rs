//! Replaces every call by a copy of the called definition.
//!
//! Lines are counted before any is made, so a program that would explode is refused at once. Chains
//! of calls are as long as the program likes, so both passes keep their own stack.

use std::iter::Zip;
use std::slice::Iter;

use basic::Program;
use driver::emit::Job;
use syntax_core::{Diagnostic, Phase, Span, quoted};

use super::instruction::{Body, Counts, Instruction, Operand, Site};
use super::intermediate::Translator;
use crate::ast::Tree;

const MOST_LINES: u64 = 1_000_000;

pub(super) fn inline(job: &Job) -> Result<Program, Box<Diagnostic>> {
    let mut translator = Translator::new(job);
    // Main has no declaration, and takes the place after the last.
    let main = job.facts().symbols().declarations().len();
    let mut bodies: Vec<Body> = (0..main).map(|_| Body::default()).collect();
    bodies.push(translator.main());
    for definition in job.tree::<Tree>().definitions.all() {
        bodies[job.link(definition.name).index()] = translator.definition(definition);
    }
    let mut inliner = Inliner { job, translator, bodies, main };
    inliner.measure()?;
    Ok(inliner.expand())
}

struct Inliner<'a> {
    job: &'a Job<'a>,
    translator: Translator<'a>,
    /// By declaration.
    bodies: Vec<Body>,
    main: usize,
}

#[derive(Clone, Copy)]
enum Size {
    Unknown,
    /// It is being measured, so a call of it closes a cycle.
    Open,
    Lines(u64),
}

/// A copy that is being made.
struct Frame<'a> {
    rest: Zip<Iter<'a, Instruction>, Iter<'a, Span>>,
    /// The call that it stands for.
    call: Option<Span>,
    base: Counts,
    /// The caller's target, and what the function returns.
    result: Option<(Operand, Operand)>,
}

impl Inliner<'_> {
    /// Follows the calls from main in the order of the text, and counts the lines of each body.
    fn measure(&mut self) -> Result<(), Box<Diagnostic>> {
        let mut sizes = vec![Size::Unknown; self.bodies.len()];
        let mut path = vec![(self.main, self.sites(self.main).into_iter())];
        while let Some((body, sites)) = path.last_mut() {
            let Some(site) = sites.next() else {
                let body = *body;
                let lines =
                    self.bodies[body].instructions.iter().map(|found| self.lines(found, &sizes));
                sizes[body] = Size::Lines(lines.fold(0, u64::saturating_add));
                if body != self.main {
                    self.skip_forwarders(body);
                }
                path.pop();
                continue;
            };
            let callee = self.callee(site);
            match sizes[callee] {
                Size::Unknown => {
                    sizes[callee] = Size::Open;
                    path.push((callee, self.sites(callee).into_iter()));
                }
                Size::Open => return Err(self.recursion(site, *body == callee)),
                Size::Lines(_) => {}
            }
        }
        match sizes[self.main] {
            Size::Lines(..=MOST_LINES) => Ok(()),
            _ => Err(self.too_large(&sizes)),
        }
    }

    fn sites(&self, body: usize) -> Vec<Site> {
        let sites = self.bodies[body].instructions.iter().filter_map(|found| match found {
            Instruction::Call(site) => Some(*site),
            _ => None,
        });
        let mut sites: Vec<Site> = sites.collect();
        sites.sort_by_key(|site| site.name.span);
        sites
    }

    /// How many lines `instruction` becomes, once its callee is measured.
    fn lines(&self, instruction: &Instruction, sizes: &[Size]) -> u64 {
        let Instruction::Call(site) = *instruction else { return 1 };
        let Size::Lines(body) = sizes[self.callee(site)] else { unreachable!("callees go first") };
        body.saturating_add(site.arguments.len() as u64 + u64::from(site.into.is_some()))
    }

    /// A procedure that only calls another adds no line. Calls go straight past it, so that the
    /// work of copying stays in step with the lines made.
    fn skip_forwarders(&mut self, body: usize) {
        for index in 0..self.bodies[body].instructions.len() {
            if let Instruction::Call(site) = self.bodies[body].instructions[index]
                && let callee = &self.bodies[self.callee(site)]
                && let [only @ Instruction::Call(Site { into: None, arguments, .. })] =
                    callee.instructions[..]
                && arguments.is_empty()
                && callee.uses.variables == 0
                && callee.result.is_none()
            {
                self.bodies[body].instructions[index] = only;
            }
        }
    }

    /// A call becomes `parameter = argument` for each, the body, and `target = return atom`.
    fn expand(&self) -> Program {
        let (translator, main) = (&self.translator, &self.bodies[self.main]);
        let (mut code, mut used) = (Program::default(), main.uses);
        let copy = |code: &mut Program, (into, to), (from, of)| {
            code.line(format_args!(
                "{} = {}",
                translator.show(into, to),
                translator.show(from, of)
            ));
        };
        let rest = main.instructions.iter().zip(&main.origins);
        let mut stack = vec![Frame { rest, call: None, base: Counts::default(), result: None }];
        while let Some(frame) = stack.last_mut() {
            let Frame { call, base, result, .. } = *frame;
            let (instruction, origin) = frame.rest.next().unzip();
            code.made_from(origin.copied().or(call));
            match instruction {
                Some(&Instruction::Call(site)) => {
                    let callee = &self.bodies[self.callee(site)];
                    for (&atom, number) in self.job.tree::<Tree>()[site.arguments].iter().zip(1..) {
                        copy(
                            &mut code,
                            (Operand::Own(number), used),
                            (translator.atom(atom), base),
                        );
                    }
                    let (rest, call) =
                        (callee.instructions.iter().zip(&callee.origins), origin.copied());
                    stack.push(Frame {
                        rest,
                        call,
                        base: used,
                        result: site.into.zip(callee.result),
                    });
                    used.variables += callee.uses.variables;
                    used.temporaries += callee.uses.temporaries;
                    used.labels += callee.uses.labels;
                }
                Some(&instruction) => translator.add(&mut code, instruction, base),
                None => {
                    stack.pop();
                    if let Some(((target, value), caller)) = result.zip(stack.last()) {
                        copy(&mut code, (target, caller.base), (value, base));
                    }
                }
            }
        }
        code
    }

    fn callee(&self, site: Site) -> usize {
        self.job.link(site.name).index()
    }

    fn recursion(&self, site: Site, is_direct: bool) -> Box<Diagnostic> {
        let name = quoted(self.job.text(site.name.span));
        let how = if is_direct { "calls itself" } else { "calls itself through other calls" };
        let declared = self.job.facts().symbols()[self.job.link(site.name)].name.span;
        let message = format!("{name} {how}, so it cannot be inlined");
        refusal("inline-no-recursion", site.name.span, message)
            .label("this call closes the cycle")
            .related(declared, "the cycle starts here")
            .into()
    }

    /// The error lies at the call in main with which the limit is passed, or else at main.
    fn too_large(&self, sizes: &[Size]) -> Box<Diagnostic> {
        let mut total = 0u64;
        let culprit = self.bodies[self.main].instructions.iter().find(|instruction| {
            total = total.saturating_add(self.lines(instruction, sizes));
            total > MOST_LINES
        });
        let main = self.job.tree::<Tree>().program.main.span;
        let (span, label) = match culprit {
            Some(Instruction::Call(site)) => (site.name.span, "the limit is passed in this call"),
            _ => (Span::of(main.start, "main"), "too much code"),
        };
        let message = format!("the inlined code passes the limit of {MOST_LINES} lines");
        refusal("inline-too-large", span, message).label(label).into()
    }
}

fn refusal(rule: &'static str, span: Span, message: String) -> Diagnostic {
    Diagnostic::error(Phase::Refused, span, message)
        .rule(rule)
        .help("the program is valid and `run` runs it, but the course's BASIC inlines every call")
}
