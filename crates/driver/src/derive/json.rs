//! A derivation as JSON, written as it is walked.

use std::io::{self, Write};

use serde_json::{Value, json};
use typing_core::proof::{Binding, Claim, Environment, Step};

use super::View;

impl<'a> View<'a> {
    /// Writes one JSON object on one line: the steps, and all the environments of the program.
    pub(crate) fn write_json(&self, out: &mut (dyn Write + Send)) -> io::Result<()> {
        out.write_all(br#"{"derivation":"#)?;
        crate::with_deep_stack(|| self.json_step(out, self.root))?;
        out.write_all(br#","environments":["#)?;
        for (index, environment) in self.proof.environments().iter().enumerate() {
            write!(
                out,
                "{}{}",
                if index == 0 { "" } else { "," },
                self.json_environment(environment)
            )?;
        }
        out.write_all(b"]}\n")
    }

    pub(super) fn json_environment(&self, environment: &Environment) -> Value {
        let bindings = environment.bindings.iter().map(|it| self.json_binding(it));
        json!({
            "parent": environment.parent,
            "bindings": Value::from_iter(bindings),
            "opens_scope": environment.opens_scope,
            "result": environment.result.map(|ty| self.proof.types().name(ty)),
        })
    }

    fn json_binding(&self, binding: &Binding) -> Value {
        json!({
            "name": &*binding.name,
            "type": self.proof.types().name(binding.ty),
            "line": self.source.line(binding.span.start),
            "kind": binding.kind.name(),
        })
    }

    fn json_step(&self, out: &mut dyn Write, step: &'a Step) -> io::Result<()> {
        self.json_fields(out, step)?;
        out.write_all(br#","premises":["#)?;
        for (index, premise) in self.premises(step).enumerate() {
            out.write_all(if index == 0 { b"" } else { b"," })?;
            self.json_step(out, premise)?;
        }
        out.write_all(b"]}")
    }

    #[inline(never)]
    fn json_fields(&self, out: &mut dyn Write, step: &Step) -> io::Result<()> {
        let (start, holds) = (self.source.position(step.span.start), step.holds);
        let (rule, judgement) = (json!(step.rule.name), json!(self.judgement(step)));
        write!(out, r#"{{"rule":{rule},"judgement":{judgement},"holds":{holds}"#)?;
        write!(out, r#","line":{},"column":{}"#, start.line, start.column)?;
        let (figure, premise) =
            (json!(self.proof.figure(step).map(|it| it.name)), json!(step.premise));
        write!(
            out,
            r#","figure":{figure},"premise":{premise},"environment":{}"#,
            step.environment
        )?;
        if let Claim::Yields(after) = step.claim {
            write!(out, r#","yields":{after}"#)?;
        }
        if let Some(binding) = &step.binding {
            write!(out, r#","binding":{}"#, self.json_binding(binding))?;
        }
        self.note(step).map_or(Ok(()), |note| write!(out, r#","note":{}"#, json!(note)))
    }
}
