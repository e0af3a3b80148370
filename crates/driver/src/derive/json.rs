//! A derivation as JSON, written as it is walked.

use std::io::{self, Write};

use typing_core::Step;

use super::View;

impl<'a> View<'a> {
    pub(crate) fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        out.write_all(br#"{"derivation":"#)?;
        self.json_step(out, self.root)?;
        out.write_all(b"}\n")
    }

    fn json_step(&self, out: &mut dyn Write, step: &'a Step) -> io::Result<()> {
        let (start, holds) = (self.source.position(step.span.start), step.holds);
        write!(out, r#"{{"rule":"{}","judgement":"#, step.rule.name)?;
        serde_json::to_writer(&mut *out, &self.judgement(step))?;
        write!(
            out,
            r#","holds":{holds},"line":{},"column":{},"premises":["#,
            start.line, start.column
        )?;
        for (index, premise) in self.premises(step).enumerate() {
            out.write_all(if index == 0 { b"" } else { b"," })?;
            self.json_step(out, premise)?;
        }
        out.write_all(b"]}")
    }
}
