//! Who calls whom.

use super::{Code, FunctionId};

pub(crate) struct CallGraph {
    /// The functions that can be reached, each after those it calls, cycles apart.
    pub(crate) callees_first: Vec<FunctionId>,
    pub(crate) functions: Vec<Caller>,
}

/// One function's place in the graph.
#[derive(Clone, Debug, Default)]
pub(crate) struct Caller {
    /// Functions that can call each other have the same number here. It is 0 for those that
    /// cannot be reached.
    pub(crate) cycle: usize,
    pub(crate) is_recursive: bool,
    /// How many places call it.
    pub(crate) call_sites: u32,
    pub(crate) callees: Vec<FunctionId>,
}

impl CallGraph {
    pub(crate) fn new(code: &Code) -> CallGraph {
        let functions = vec![Caller::default(); code.functions.len()];
        let mut graph = CallGraph { callees_first: Vec::new(), functions };
        graph.find_cycles(code);
        graph
    }

    /// Finds the strongly connected components of the call graph, by Gabow's path-based search.
    fn find_cycles(&mut self, code: &Code) {
        let mut entered = vec![usize::MAX; code.functions.len()];
        let (mut open, mut roots, mut path) = (Vec::new(), Vec::new(), Vec::new());
        let mut next = Some(FunctionId::ENTRY);
        loop {
            if let Some(id) = next.take() {
                let calls = code.functions[id].body.iter().filter_map(|inst| inst.op.callee());
                self.functions[id].callees = calls.collect();
                entered[id] = open.len();
                roots.push(open.len());
                open.push(id);
                path.push((id, 0));
            }
            let Some((id, visited)) = path.last_mut() else { return };
            if let Some(&callee) = self.functions[*id].callees.get(*visited) {
                *visited += 1;
                self.functions[callee].call_sites += 1;
                self.functions[callee].is_recursive |= callee == *id;
                if entered[callee] == usize::MAX {
                    next = Some(callee);
                } else if self.functions[callee].cycle == 0 {
                    while roots.pop_if(|root| *root > entered[callee]).is_some() {}
                }
                continue;
            }
            if let Some(root) = roots.pop_if(|root| *root == entered[*id]) {
                let (cycle, is_shared) = (self.callees_first.len() + 1, open.len() - root > 1);
                for member in open.drain(root..).rev() {
                    self.functions[member].cycle = cycle;
                    self.functions[member].is_recursive |= is_shared;
                    self.callees_first.push(member);
                }
            }
            path.pop();
        }
    }
}
