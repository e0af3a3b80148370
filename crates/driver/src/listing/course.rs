//! What a language declares about its course's listings and target code.

use std::borrow::Cow;
use std::env::consts::{ARCH, OS};
use std::io::{BufRead, Write};

use syntax_core::{Diagnostic, Diagnostics, Phase, Rooted, Source, Span, Word};

use super::{Column, Job, Outline, Printer, Walk, symbols, tokens, tree, walk};
use crate::Check;

/// Writes one listing. It refuses, if it must, before it has written anything.
pub type Writer = fn(&Job, &mut Printer) -> Written;

/// The error says why a listing cannot express the program.
pub type Written = Result<(), Box<Diagnostic>>;

/// A course's listings and target code.
pub struct Course {
    pub(crate) token_kind: fn(&Word) -> Cow<'static, str>,
    pub(crate) outline: fn(&Job) -> Outline,
    pub(crate) columns: fn(&Job) -> Vec<Column>,
    tokens: Listing,
    tree: Listing,
    further: &'static [Listing],
    pub(crate) target: Option<Target>,
}

static SYMBOLS: Listing =
    Listing::new("symbols", "Each scope with its names", Needs::Scope, symbols::write_text)
        .with_json(symbols::write_json);

static IR: Listing =
    Listing::new("ir", "The code that `run` compiles to machine code", Needs::Types, write_ir);

fn write_ir(job: &Job, out: &mut Printer) -> Written {
    let refuse = |reason| Err(Diagnostic::error(Phase::Refused, Span::at(0), reason).into());
    let Some(program) = job.analysis().lower() else {
        return refuse(job.analysis().language().lacks_lowering());
    };
    if let Some(reason) = program.refusal() {
        return refuse(reason.to_owned());
    }
    write!(out, "{program}");
    Ok(())
}

impl Course {
    /// A course with nothing of its own: just the shared listings of the tree `T`.
    pub const fn plain<T: Check + Rooted<Program: Walk<T>>>() -> Course {
        Course::new(tokens::plain_kind, walk::outline::<T>)
    }

    /// A course that fixes no format. It has names for its kinds of token, and a tree.
    pub const fn new(
        token_kind: fn(&Word) -> Cow<'static, str>,
        outline: fn(&Job) -> Outline,
    ) -> Course {
        Course {
            token_kind,
            outline,
            columns: |_| Vec::new(),
            tokens: Listing::new("tokens", "The tokens", Needs::Tokens, tokens::write_text)
                .with_json(tokens::write_json),
            tree: Listing::new("tree", "The syntax tree", Needs::Syntax, tree::write_text)
                .with_json(tree::write_json),
            further: &[],
            target: None,
        }
    }

    /// Sets the course's own format for tokens.
    pub const fn tokens(mut self, write: Writer) -> Course {
        self.tokens.write = write;
        self
    }

    /// Sets the course's own format for the tree.
    pub const fn tree(mut self, write: Writer) -> Course {
        self.tree.write = write;
        self
    }

    /// Adds what else the course keeps in its symbol table.
    pub const fn symbols(self, columns: fn(&Job) -> Vec<Column>) -> Course {
        Course { columns, ..self }
    }

    /// Adds the course's further listings. `check --debug` prints the one called `trace`.
    pub const fn listings(self, further: &'static [Listing]) -> Course {
        Course { further, ..self }
    }

    /// Sets what `compile` writes.
    pub const fn target(self, target: Target) -> Course {
        Course { target: Some(target), ..self }
    }

    /// Every kind of `emit`.
    pub(crate) fn kinds(&self) -> impl Iterator<Item = &Listing> {
        [&self.tokens, &self.tree, &SYMBOLS].into_iter().chain(self.further).chain([&IR])
    }

    pub(crate) fn listing(&self, kind: &str) -> Option<&Listing> {
        self.kinds().find(|listing| listing.name == kind)
    }
}

/// The last phase that a program must pass to have a listing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Needs {
    /// It has no lexical error.
    Tokens,
    /// It parses.
    Syntax,
    /// Its names are sound.
    Scope,
    /// It is valid.
    Types,
}

/// One kind of `emit`.
#[derive(Clone, Copy)]
pub struct Listing {
    pub(crate) name: &'static str,
    pub(crate) about: &'static str,
    pub(crate) needs: Needs,
    pub(crate) write: Writer,
    pub(crate) json: Option<Writer>,
    pub(crate) inlined: Option<Writer>,
    pub(crate) is_report: bool,
}

impl Listing {
    /// The listing `name`, which `--help` describes with `about`.
    pub const fn new(
        name: &'static str,
        about: &'static str,
        needs: Needs,
        write: Writer,
    ) -> Listing {
        Listing { name, about, needs, write, json: None, inlined: None, is_report: false }
    }

    /// Sets what `--inline` gives.
    pub const fn with_inlined(self, write: Writer) -> Listing {
        Listing { inlined: Some(write), ..self }
    }

    /// Makes it a report, which is also written for a program that fails the phases it needs.
    pub const fn reporting(self) -> Listing {
        Listing { is_report: true, ..self }
    }

    const fn with_json(self, write: Writer) -> Listing {
        Listing { json: Some(write), ..self }
    }
}

/// What `compile` writes.
#[derive(Clone, Copy)]
pub struct Target {
    pub(crate) extension: &'static str,
    pub(crate) code: Listing,
    pub(crate) stack_depth: Option<u32>,
    pub(crate) machine: Option<Machine>,
    /// The processor and the system that it is for, if it is not for all.
    platform: Option<[&'static str; 2]>,
}

impl Target {
    /// The code that people call `title`, whose files end in `extension`.
    pub const fn new(title: &'static str, extension: &'static str, write: Writer) -> Target {
        let code = Listing::new(extension, title, Needs::Types, write);
        Target { extension, code, stack_depth: None, machine: None, platform: None }
    }

    /// Gives the code a stack of this many frames, unless `--stack-depth` sets another number.
    pub const fn with_stack_depth(self, frames: u32) -> Target {
        Target { stack_depth: Some(frames), ..self }
    }

    /// Lets `run` take files of this code.
    pub const fn with_machine(self, machine: Machine) -> Target {
        Target { machine: Some(machine), ..self }
    }

    /// Makes it code for one processor and system, named as in [`std::env::consts`]. On any other,
    /// `compile` says so.
    pub const fn only_for(self, arch: &'static str, os: &'static str) -> Target {
        Target { platform: Some([arch, os]), ..self }
    }

    /// Whether the code can be built and run on this computer.
    pub(crate) fn suits_host(&self) -> bool {
        self.platform.is_none_or(|platform| platform == [ARCH, OS])
    }

    pub(crate) fn title(&self) -> &'static str {
        self.code.about
    }
}

/// A way to run a course's target code.
#[derive(Clone, Copy)]
pub struct Machine {
    pub(crate) recognizes: fn(&str) -> bool,
    pub(crate) load: Load,
}

type Load = fn(&Source, &mut Diagnostics) -> Box<dyn Loaded>;

impl Machine {
    /// A machine that `recognizes` a text as its code, and can `load` it or say what is wrong.
    pub const fn new(recognizes: fn(&str) -> bool, load: Load) -> Machine {
        Machine { recognizes, load }
    }
}

/// Target code that a [`Machine`] has read.
pub trait Loaded {
    /// Runs it. However the run ends, all that it wrote has been flushed to `output`.
    fn run(
        &self,
        input: &mut dyn BufRead,
        output: &mut dyn Write,
        options: engine::Options,
    ) -> Result<(), engine::Stop>;
}
