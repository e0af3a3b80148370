//! Facts about the whole program: who calls whom, and who uses which variable.

use crate::ir::*;

pub(crate) struct Survey {
    /// The functions that can be reached, each after those it calls, cycles apart.
    pub(crate) callees_first: Vec<FunctionId>,
    pub(crate) functions: Vec<Facts>,
    /// Whether a watched pointer may lead into the calls of any function.
    pub(super) has_shared_watch: bool,
    usage: Vec<Usage>,
}

/// What is known about one function.
#[derive(Clone, Debug, Default)]
pub(crate) struct Facts {
    /// Functions that can call each other have the same number here.
    pub(crate) cycle: usize,
    pub(crate) is_recursive: bool,
    /// Whether a loop or a recursion may call it.
    pub(crate) is_hot: bool,
    pub(crate) has_loops: bool,
    /// How many places call it.
    pub(crate) call_sites: u32,
    /// What a call of it may do to its caller's variables.
    pub(crate) effects: Effects,
    pub(super) callees: Vec<FunctionId>,
}

#[derive(Clone, Copy, Default)]
struct Usage {
    user: Option<FunctionId>,
    is_read: bool,
    stored: Stored,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Stored {
    #[default]
    Nothing,
    Only(i64),
    Various,
}

/// What a stretch of code may do to variables. The sets may claim too much, never too little.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Effects {
    reads: VariableSet,
    writes: VariableSet,
    /// Whether it reads, or writes, through a pointer that may point at a variable.
    loads: bool,
    stores: bool,
}

/// A set of fixed size, in which variables whose numbers differ by 256 are confused.
#[derive(Clone, Copy, Debug, Default)]
struct VariableSet([u64; 4]);

impl VariableSet {
    fn insert(&mut self, VariableId(id): VariableId) {
        self.0[id as usize / 64 % 4] |= 1 << (id % 64);
    }

    fn contains(&self, VariableId(id): VariableId) -> bool {
        self.0[id as usize / 64 % 4] & 1 << (id % 64) != 0
    }

    fn union(self, other: VariableSet) -> VariableSet {
        VariableSet(std::array::from_fn(|index| self.0[index] | other.0[index]))
    }
}

impl Effects {
    /// Adds what an instruction does other than by its own `Get` or `Set`.
    pub(crate) fn add_indirect(&mut self, inst: &Inst, body: &[Inst], functions: &[Facts]) {
        match inst.op {
            Op::Load => self.loads |= body[inst.args[0]].op != Op::Element,
            Op::Store => self.stores |= body[inst.args[0]].op != Op::Element,
            Op::Call { function, .. } => self.include(&functions[function].effects),
            _ => {}
        }
    }

    /// Adds all that an instruction may change.
    pub(super) fn add(&mut self, inst: &Inst, body: &[Inst], functions: &[Facts]) {
        match inst.op {
            Op::Set(variable) => self.writes.insert(variable),
            _ => self.add_indirect(inst, body, functions),
        }
    }

    pub(super) fn include(&mut self, other: &Effects) {
        self.reads = self.reads.union(other.reads);
        self.writes = self.writes.union(other.writes);
        self.loads |= other.loads;
        self.stores |= other.stores;
    }

    pub(crate) fn may_read(&self, id: VariableId, variable: &Variable) -> bool {
        self.reads.contains(id) || self.loads && variable.addressed
    }

    pub(crate) fn may_write(&self, id: VariableId, variable: &Variable) -> bool {
        self.writes.contains(id) || self.stores && variable.addressed
    }
}

impl Survey {
    /// Surveys the code. It also empties the functions that cannot be reached, and brings the
    /// variables' `shared` and `addressed` up to date.
    pub(super) fn new(code: &mut Code) -> Survey {
        let CallGraph { callees_first, functions } = CallGraph::new(code);
        let facts = |Caller { cycle, is_recursive, call_sites, callees }| Facts {
            cycle,
            is_recursive,
            call_sites,
            callees,
            ..Facts::default()
        };
        let mut survey = Survey {
            callees_first,
            functions: functions.into_iter().map(facts).collect(),
            has_shared_watch: false,
            usage: vec![Usage::default(); code.variables.len()],
        };
        for (function, facts) in code.functions.iter_mut().zip(&survey.functions) {
            if facts.cycle == 0 {
                function.body = Vec::new();
            }
        }
        survey.find_usage(code);
        survey.find_effects(code);
        survey.find_hot_code(code);
        survey
    }

    /// The one constant that a variable ever holds, if there is such a one.
    pub(super) fn constant(&self, variable: VariableId) -> Option<i64> {
        match self.usage.get(variable.0 as usize)?.stored {
            Stored::Only(bits) => Some(bits),
            Stored::Nothing | Stored::Various => None,
        }
    }

    pub(super) fn is_read(&self, variable: VariableId) -> bool {
        self.usage.get(variable.0 as usize).is_none_or(|usage| usage.is_read)
    }

    pub(super) fn in_one_cycle(&self, caller: FunctionId, callee: FunctionId) -> bool {
        self.functions[caller].cycle == self.functions[callee].cycle
    }

    fn find_usage(&mut self, code: &mut Code) {
        for variable in &mut code.variables {
            // A watched variable keeps its place, in which other functions' `Expire` looks for it.
            variable.shared = variable.watched && variable.owner == FunctionId::ENTRY;
            variable.addressed = false;
            self.has_shared_watch |= variable.shared;
        }
        for &id in &self.callees_first {
            let body = &code.functions[id].body;
            for inst in body {
                let Some(used) = inst.op.variable() else { continue };
                let (usage, variable) = (&mut self.usage[used], &mut code.variables[used]);
                variable.shared |= *usage.user.get_or_insert(id) != id;
                variable.addressed |= inst.op == Op::Address(used);
                usage.is_read |= inst.op != Op::Set(used);
                let stored = match inst.op {
                    Op::Get(_) => continue,
                    Op::Set(_) if !variable.watched => body[inst.args[0]].bits().map(Stored::Only),
                    _ => None,
                };
                usage.stored = match stored {
                    Some(only) if [Stored::Nothing, only].contains(&usage.stored) => only,
                    _ => Stored::Various,
                };
            }
        }
    }

    fn find_effects(&mut self, code: &Code) {
        let cycles: Vec<usize> = self.functions.iter().map(|facts| facts.cycle).collect();
        for members in self.callees_first.chunk_by(|&a, &b| cycles[a] == cycles[b]) {
            let mut effects = Effects::default();
            for body in members.iter().map(|&id| &code.functions[id].body) {
                for inst in body {
                    match inst.op {
                        Op::Get(id) if code.variables[id].shared => effects.reads.insert(id),
                        Op::Set(id) if code.variables[id].shared => effects.writes.insert(id),
                        _ => effects.add_indirect(inst, body, &self.functions),
                    }
                }
            }
            members.iter().for_each(|&id| self.functions[id].effects = effects);
        }
    }

    fn find_hot_code(&mut self, code: &Code) {
        for &id in self.callees_first.iter().rev() {
            let (function, facts) = (&code.functions[id], &mut self.functions[id]);
            let loops = loops(function);
            facts.is_hot |= facts.is_recursive;
            facts.has_loops = !loops.is_empty();
            let is_hot = facts.is_hot;
            if is_hot || facts.has_loops {
                for (inst, in_loop) in function.body.iter().zip(in_loops(&loops)) {
                    if let Some(callee) = inst.op.callee() {
                        self.functions[callee].is_hot |= is_hot || in_loop;
                    }
                }
            }
        }
    }
}

/// For each position from 0 on, whether it lies in any of the loops.
pub(super) fn in_loops(loops: &[Loop]) -> impl Iterator<Item = bool> {
    let (mut loops, mut end) = (loops.iter().peekable(), 0);
    (0..).map(move |position| {
        if let Some(entered) = loops.next_if(|next| next.start == position) {
            end = end.max(entered.end);
        }
        position < end
    })
}
