//! Marks: each topic earns its weight, times the share of its cases that passed.

use std::collections::BTreeMap;

use anyhow::{Result, bail, ensure};
use indexmap::IndexMap;
use serde::{Deserialize, Serialize};
use typelab_cases::unknown;
use typing_core::Rule;

use crate::args::Stage;
use crate::report::Report;
use crate::suite::{Entry, Origin};

/// The most that a compiler can earn if it tells no invalid program from a valid one.
const FOR_ACCEPTING_EVERYTHING: f64 = 0.1;

/// Cases that test one thing, and are marked together.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Topic<'a> {
    Valid,
    Lexical,
    Syntax,
    /// A rule's place in the language's table, and its name.
    Rule(usize, &'a str),
    Running,
    /// A teacher's case stands alone, under its name.
    Teacher(&'a str),
}

impl<'a> Topic<'a> {
    /// A rule's valid twin counts with it: to reject both programs is not to know the rule.
    pub(crate) fn of(entry: &'a Entry, rules: &[&'static Rule]) -> Topic<'a> {
        let name = entry.rule.or(entry.twin_of).map(|rule| rule.name);
        match rules.iter().position(|rule| Some(rule.name) == name) {
            _ if entry.origin == Origin::Folder => Topic::Teacher(&entry.name),
            Some(place) => Topic::Rule(place, rules[place].name),
            None if entry.run => Topic::Running,
            None if entry.is_valid() => Topic::Valid,
            None if entry.stage() == Stage::Lexical => Topic::Lexical,
            None => Topic::Syntax,
        }
    }

    pub(crate) fn name(self) -> &'a str {
        match self {
            Topic::Valid => "valid programs",
            Topic::Lexical => "lexical errors",
            Topic::Syntax => "syntax errors",
            Topic::Running => "running programs",
            Topic::Rule(_, name) | Topic::Teacher(name) => name,
        }
    }

    /// The key that weighs all topics of this kind, and its default.
    fn kind(self) -> (&'static str, f64) {
        KINDS[match self {
            Topic::Valid => 0,
            Topic::Lexical => 1,
            Topic::Syntax => 2,
            Topic::Rule(..) => 3,
            Topic::Running => 4,
            Topic::Teacher(_) => 5,
        }]
    }
}

const KINDS: [(&str, f64); 6] = [
    ("valid", 2.0),
    ("lexical", 1.0),
    ("syntax", 2.0),
    ("rules", 1.0),
    ("running", 10.0),
    ("cases", 1.0),
];

/// The teacher's weights, by the name of a topic or of a kind of topic.
#[derive(Clone, Debug, Default, Deserialize)]
pub(crate) struct Weights(BTreeMap<String, f64>);

impl Weights {
    fn of(&self, topic: Topic<'_>) -> f64 {
        let (kind, default) = topic.kind();
        self.0.get(topic.name()).or(self.0.get(kind)).copied().unwrap_or(default)
    }

    /// A misspelt name would silently change everybody's marks.
    pub(crate) fn validate(&self, entries: &[Entry], rules: &[&'static Rule]) -> Result<()> {
        let topics: Vec<Topic<'_>> = entries.iter().map(|entry| Topic::of(entry, rules)).collect();
        let mut known: Vec<&str> = KINDS.iter().map(|(kind, _)| *kind).collect();
        known.extend(rules.iter().filter(|rule| rule.can_fail()).map(|rule| rule.name));
        known.extend(topics.iter().map(|topic| topic.name()));
        known.sort_unstable();
        known.dedup();
        for (name, weight) in &self.0 {
            if !known.contains(&name.as_str()) {
                bail!("in the weights: {}", unknown("topic", name, &known));
            }
            ensure!((0.0..=1e9).contains(weight), "the weight of `{name}` must be 0 or more");
        }
        ensure!(
            topics.iter().any(|&topic| self.of(topic) > 0.0),
            "every topic that is graded has the weight 0"
        );
        Ok(())
    }
}

/// How one topic went.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub(crate) struct Mark {
    pub(crate) name: String,
    pub(crate) weight: f64,
    /// From 0 to 1.
    pub(crate) score: f64,
    pub(crate) passed: usize,
    pub(crate) failed: usize,
}

impl Report {
    /// The places of the cases, by topic.
    pub(crate) fn topics(&self) -> IndexMap<Topic<'_>, Vec<usize>> {
        let mut topics: IndexMap<_, Vec<_>> = IndexMap::new();
        for (index, graded) in self.cases.iter().enumerate() {
            topics.entry(Topic::of(&graded.entry, self.rules)).or_default().push(index);
        }
        topics.sort_keys();
        topics
    }

    /// The mark for each of [`Report::topics`].
    pub(crate) fn marks(&self) -> Vec<Mark> {
        let mut marks: Vec<Mark> =
            self.topics().into_iter().map(|(topic, members)| self.mark(topic, &members)).collect();
        let earned = total(&marks);
        if self.accepts_everything() && earned > FOR_ACCEPTING_EVERYTHING {
            marks.iter_mut().for_each(|mark| mark.score *= FOR_ACCEPTING_EVERYTHING / earned);
        }
        marks
    }

    fn mark(&self, topic: Topic<'_>, members: &[usize]) -> Mark {
        let mut cases: Vec<_> = members.iter().map(|&index| &self.cases[index]).collect();
        let passed = cases.iter().filter(|graded| graded.trial.passed()).count();
        // Only rejections earn a rule's mark. Its valid program counts as their twin.
        if cases.iter().any(|graded| !graded.entry.is_valid()) {
            cases.retain(|graded| !graded.entry.is_valid());
        }
        let earned = cases.iter().filter(|graded| graded.trial.passed()).count();
        Mark {
            name: topic.name().to_owned(),
            weight: self.weights.of(topic),
            score: earned as f64 / cases.len() as f64,
            passed,
            failed: members.len() - passed,
        }
    }

    /// The whole mark, from 0 to 1.
    pub(crate) fn score(&self) -> f64 {
        // Rounded down, so that only full marks look like full marks.
        (total(&self.marks()) * 1e4 + 1e-6).floor() / 1e4
    }
}

fn total(marks: &[Mark]) -> f64 {
    let weight: f64 = marks.iter().map(|mark| mark.weight).sum();
    if weight > 0.0 {
        marks.iter().map(|mark| mark.weight * mark.score).sum::<f64>() / weight
    } else {
        0.0
    }
}
