//! Reads YASM: one instruction a line. Blank lines and extra white space are passed over.

use driver::emit::Loaded;
use indexmap::{IndexMap, IndexSet};
use syntax_core::{Diagnostic, Diagnostics, Phase, Severity, Source, Span, Suggester, quoted};

use super::{Code, Instruction};
use crate::lints;

/// The operands that an instruction takes, and how it is made from them.
#[derive(Clone, Copy)]
enum Form {
    Plain(Instruction),
    Label,
    Jump(Jump),
    Count(fn(u32) -> Instruction),
    Level(fn(u32) -> Instruction),
    Address,
    Constant,
}

type Jump = fn(u32) -> Instruction;

/// The most frequent come first.
const FORMS: [(&str, Form); 25] = [
    ("CONSTANT", Form::Constant),
    ("WRITECHAR", Form::Plain(Instruction::WriteChar)),
    ("ADDRESS", Form::Address),
    ("LOAD", Form::Plain(Instruction::Load)),
    ("STORE", Form::Plain(Instruction::Store)),
    ("LABEL", Form::Label),
    ("BRANCH", Form::Jump(Instruction::Branch)),
    ("BRANCHZERO", Form::Jump(Instruction::BranchZero)),
    ("BRANCHNEG", Form::Jump(Instruction::BranchNeg)),
    ("CALL", Form::Jump(Instruction::Call)),
    ("RETURN", Form::Plain(Instruction::Return)),
    ("RESERVE", Form::Count(Instruction::Reserve)),
    ("DROP", Form::Count(Instruction::Drop)),
    ("ENTER", Form::Level(Instruction::Enter)),
    ("EXIT", Form::Level(Instruction::Exit)),
    ("ADD", Form::Plain(Instruction::Add)),
    ("SUB", Form::Plain(Instruction::Sub)),
    ("MUL", Form::Plain(Instruction::Mul)),
    ("DIV", Form::Plain(Instruction::Div)),
    ("MOD", Form::Plain(Instruction::Mod)),
    ("READINT", Form::Plain(Instruction::ReadInt)),
    ("READLINE", Form::Plain(Instruction::ReadLine)),
    ("WRITEINT", Form::Plain(Instruction::WriteInt)),
    ("WRITELINE", Form::Plain(Instruction::WriteLine)),
    ("HALT", Form::Plain(Instruction::Halt)),
];

fn form(name: &str) -> Option<Form> {
    FORMS.iter().find(|(known, _)| *known == name).map(|&(_, form)| form)
}

impl Form {
    /// Operands that would do.
    fn example(self) -> &'static str {
        match self {
            Form::Plain(_) => "",
            Form::Label | Form::Jump(_) => " _1",
            Form::Count(_) | Form::Level(_) => " 1",
            Form::Address => " 0, -1",
            Form::Constant => " 42",
        }
    }
}

/// Whether `text` starts with an instruction, as no YASL program does.
pub(crate) fn recognizes(text: &str) -> bool {
    text.split_ascii_whitespace().next().and_then(form).is_some()
}

pub(crate) fn load(source: &Source, diagnostics: &mut Diagnostics) -> Box<dyn Loaded> {
    let mut reader = Reader {
        source,
        diagnostics,
        code: Code { instructions: Vec::new(), spans: Vec::new(), levels: 0 },
        labels: IndexMap::new(),
        jumps: Vec::new(),
        levels: IndexSet::new(),
        suggester: Suggester::default(),
    };
    let mut start = 0;
    for text in source.text().split('\n') {
        reader.line(Line { text, start });
        start += text.len() as u32 + 1;
    }
    Box::new(reader.finish())
}

/// What is left of a line.
struct Line<'a> {
    text: &'a str,
    start: u32,
}

impl<'a> Line<'a> {
    /// Takes the next word or comma. At the end of the line it is empty.
    fn next(&mut self) -> (&'a str, Span) {
        let rest = self.text.trim_ascii_start();
        if rest.is_empty() {
            return (rest, Span::at(self.start));
        }
        let end = rest.bytes().position(|byte| byte == b',' || byte.is_ascii_whitespace());
        let (word, after) = rest.split_at(end.unwrap_or(rest.len()).max(1));
        let span = Span::of(self.start + (self.text.len() - rest.len()) as u32, word);
        (self.text, self.start) = (after, span.end);
        (word, span)
    }

    fn expect<T>(
        &mut self,
        what: &'static str,
        parse: impl FnOnce(&'a str, Span) -> Option<T>,
    ) -> Result<T, Expected> {
        let (word, span) = self.next();
        parse(word, span).ok_or(Expected { what, span })
    }

    fn label(&mut self) -> Result<Span, Expected> {
        self.expect("a label", |word, span| (!matches!(word, "" | ",")).then_some(span))
    }

    fn integer(&mut self) -> Result<i32, Expected> {
        self.expect("an integer of 32 bits", |word, _| word.parse().ok())
    }

    fn natural(&mut self) -> Result<u32, Expected> {
        let what = "a number from 0 to 2147483647";
        self.expect(what, |word, _| word.parse::<i32>().ok()?.try_into().ok())
    }

    fn exactly(&mut self, text: &str, what: &'static str) -> Result<(), Expected> {
        self.expect(what, |word, _| (word == text).then_some(()))
    }
}

/// The text at `span` is not `what` it should be.
struct Expected {
    what: &'static str,
    span: Span,
}

struct Reader<'a> {
    source: &'a Source,
    diagnostics: &'a mut Diagnostics,
    code: Code,
    /// The index of the first label of each name.
    labels: IndexMap<&'a str, u32>,
    /// Each jump's index and label.
    jumps: Vec<(usize, Jump, Span)>,
    /// The display has an entry for each level mentioned, however high its number.
    levels: IndexSet<u32>,
    suggester: Suggester,
}

impl<'a> Reader<'a> {
    fn line(&mut self, mut line: Line<'a>) {
        let (name, span) = line.next();
        if name.is_empty() {
            return;
        }
        let Some(form) = form(name) else { return self.unknown(name, span) };
        let instruction = self.operands(form, &mut line);
        let whole = Span::new(span.start, line.start);
        match instruction.and_then(|made| line.exactly("", "the end of the line").map(|()| made)) {
            Ok(instruction) => {
                self.code.instructions.push(instruction);
                self.code.spans.push(whole);
            }
            Err(Expected { what, span }) => self.reject(|this| {
                let found = match this.source.slice(span) {
                    "" => "the end of the line".to_owned(),
                    word => quoted(word),
                };
                let message = format!("expected {what} in `{name}`, found {found}");
                Diagnostic::error(Phase::Syntax, span, message)
                    .label(format!("expected {what}"))
                    .help(format!("it is written as in `{name}{}`", form.example()))
            }),
        }
    }

    fn operands(&mut self, form: Form, line: &mut Line) -> Result<Instruction, Expected> {
        let index = self.code.instructions.len();
        Ok(match form {
            Form::Plain(instruction) => instruction,
            Form::Label => {
                self.define(line.label()?, index as u32);
                Instruction::Label
            }
            Form::Jump(jump) => {
                self.jumps.push((index, jump, line.label()?));
                jump(0)
            }
            Form::Count(make) => make(line.natural()?),
            Form::Level(make) => make(self.level(line)?),
            Form::Address => {
                let level = self.level(line)?;
                line.exactly(",", "`,`")?;
                Instruction::Address(level, line.integer()?)
            }
            Form::Constant => Instruction::Constant(line.integer()?),
        })
    }

    fn level(&mut self, line: &mut Line) -> Result<u32, Expected> {
        Ok(self.levels.insert_full(line.natural()?).0 as u32)
    }

    fn define(&mut self, label: Span, index: u32) {
        let name = self.source.slice(label);
        let first = *self.labels.entry(name).or_insert(index);
        if let Some(&earlier) = self.code.spans.get(first as usize) {
            let message = format!("the label {} is defined again", quoted(name));
            let warning = lints::DUPLICATE_LABEL.at(label, message);
            self.diagnostics
                .push(warning.label("no jump comes here").related(earlier, "jumps go to this one"));
        }
    }

    fn unknown(&mut self, name: &str, span: Span) {
        self.reject(|this| {
            let known = FORMS.iter().map(|&(known, _)| (known, known));
            let help = match this.suggester.closest(name, known) {
                Some(known) => format!("did you mean `{known}`?"),
                None if name == "program" => "this looks like YASL; name the file `.yasl`".into(),
                None => "a line holds one instruction, and there are no comments".into(),
            };
            let message = format!("{} is not a YASM instruction", quoted(name));
            Diagnostic::error(Phase::Syntax, span, message).label("unknown instruction").help(help)
        });
    }

    /// Past the errors that are kept, a line of nonsense costs no message.
    fn reject(&mut self, error: impl FnOnce(&mut Self) -> Diagnostic) {
        let error = match self.diagnostics.count(Severity::Error) < Diagnostics::MAX_KEPT {
            true => error(self),
            false => Diagnostic::error(Phase::Syntax, Span::default(), String::new()),
        };
        self.diagnostics.push(error);
    }

    /// A jump to a missing label stops the machine, and so it goes past the end.
    fn finish(mut self) -> Code {
        let end = self.code.instructions.len() as u32;
        if self.diagnostics.failed_phase().is_some() {
            self.jumps.clear();
        } else if end == 0 {
            let warning = lints::EMPTY_FILE.at(Span::at(0), "the file is empty");
            self.diagnostics.push(warning.label("there is no instruction to run"));
        }
        for (index, jump, label) in self.jumps {
            let name = self.source.slice(label);
            let target = self.labels.get(name).copied().unwrap_or_else(|| {
                let message = format!("there is no label {}", quoted(name));
                let warning = lints::MISSING_LABEL.at(label, message);
                self.diagnostics.push(warning.label("the machine stops if it takes this jump"));
                end
            });
            self.code.instructions[index] = jump(target);
        }
        self.diagnostics.sort(&[]);
        Code { levels: self.levels.len(), ..self.code }
    }
}
