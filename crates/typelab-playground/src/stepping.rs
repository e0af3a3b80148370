//! A run by statements, forwards and back, with a picture of its calls and variables.

use anyhow::{Context, Result};
use engine::{Contents, Progress, Stepper, Target, Variable};
use serde_json::{Value, json};

use crate::limits;
use crate::running::{self, Ending};
use crate::text::Text;

/// How much a picture holds: the calls at each end of the stack, the last variables of a call,
/// the first cells of an array and the last bytes of the output.
const OUTER_CALLS: usize = 3;
const INNER_CALLS: usize = 9;
const VARIABLES: usize = 100;
const CELLS: usize = 100;
const OUTPUT_BYTES: usize = 8 << 10;

pub(crate) struct Trace {
    text: Text,
    stepper: Stepper,
    progress: Progress,
    output: Vec<u8>,
    /// Whether the start of the output has been dropped.
    is_output_cut: bool,
}

impl Trace {
    pub(crate) fn start(text: Text, stdin: String) -> Result<Trace> {
        let stepper = running::stepper(&text, stdin)?.context("only a valid program can be run")?;
        Ok(Trace {
            text,
            stepper,
            progress: Progress::Paused,
            output: vec![],
            is_output_cut: false,
        })
    }

    /// The picture before the statement with the number `step`, or at the end if that comes first.
    /// It is null if one slice does not get there, and then the page asks again.
    pub(crate) fn seek(&mut self, step: u64) -> Value {
        let (step, reached) = (step.clamp(1, limits::STEPS), self.stepper.statements());
        let starts_again = step < reached || step == reached && self.progress != Progress::Paused;
        if starts_again {
            (self.output, self.is_output_cut) = (Vec::new(), false);
        }
        self.progress = self.stepper.run_to(step, limits::SLICE);
        self.output.extend(self.stepper.take_output());
        if self.output.len() > OUTPUT_BYTES {
            self.output.drain(..self.output.len() - OUTPUT_BYTES);
            self.is_output_cut = true;
        }
        if self.progress == Progress::Busy { Value::Null } else { self.picture() }
    }

    fn picture(&self) -> Value {
        let Trace { text, stepper, .. } = self;
        let ending = stepper.outcome().map(|outcome| Ending::of(text, outcome));
        let inner = stepper.depth().saturating_sub(INNER_CALLS).max(OUTER_CALLS);
        let shown = (0..OUTER_CALLS.min(stepper.depth())).chain(inner..stepper.depth());
        json!({
            "step": stepper.statements() + u64::from(ending.is_some()),
            "place": stepper.span().map(|span| text.place(span)),
            "line": stepper.span().map(|span| text.source.line(span.start)),
            "calls": shown.map(|index| self.call(index)).collect::<Vec<_>>(),
            "output": String::from_utf8_lossy(&self.output),
            "isOutputCut": self.is_output_cut,
            "ending": ending,
        })
    }

    fn call(&self, index: usize) -> Value {
        let call = self.stepper.call(index);
        let left_out = call.variables.len().saturating_sub(VARIABLES);
        let variables = call.variables[left_out..].iter().map(|it| self.variable(index, it));
        json!({
            "index": index,
            "function": call.function,
            "place": call.called_at.map(|span| self.text.place(span)),
            "line": call.called_at.map(|span| self.text.source.line(span.start)),
            "leftOut": left_out,
            "variables": variables.collect::<Vec<_>>(),
        })
    }

    fn variable(&self, call: usize, variable: &Variable) -> Value {
        json!({
            "key": variable_key(call, variable.id),
            "name": variable.name,
            "place": self.text.place(variable.declared_at),
            "isHidden": variable.is_hidden,
            "contents": contents(&variable.contents),
        })
    }
}

/// Every variable, array and cell has a key, by which an arrow finds it.
fn variable_key(call: usize, id: u32) -> String {
    format!("v{call}.{id}")
}

fn contents(held: &Contents) -> Value {
    match held {
        Contents::Text(text) => json!({"sort": "plain", "text": format!("\"{text}\"")}),
        Contents::Array { id, length, cells } => {
            let cells: Vec<_> = cells.iter().take(CELLS).map(contents).collect();
            json!({"sort": "array", "key": format!("a{id}"), "length": length, "cells": cells})
        }
        Contents::Pointer(target) => pointer(target, None),
        Contents::Reference(target, value) => pointer(target, Some(value.to_string())),
        other => json!({"sort": "plain", "text": other.to_string()}),
    }
}

fn pointer(target: &Target, value: Option<String>) -> Value {
    let key = match *target {
        Target::Variable { call, id, .. } => variable_key(call, id),
        Target::Cell { array, index, .. } => format!("a{array}.{index}"),
        _ => String::new(),
    };
    json!({"sort": "pointer", "target": key, "name": target.to_string(), "value": value})
}
