//! The concrete syntax tree, with the course's nonterminals, and the course's file of it.

use driver::emit::{Job, Node, NodeId, Outline, Printer, Written};
use syntax_core::{Call, Id, List, Word};

use super::tokens;
use crate::ast::*;

/// The abstract tree says which productions were used, and the tokens become the leaves in turn.
pub(super) fn outline(job: &Job) -> Outline {
    let (tree, words) = (job.tree::<Tree>(), job.words());
    let outline = Outline::new("PROG", words[0].span.start, None);
    let mut builder = Builder { job, tree, words, outline };
    builder.program(&tree.program);
    builder.outline
}

struct Builder<'a> {
    job: &'a Job<'a>,
    tree: &'a Tree,
    /// The tokens that are not leaves yet.
    words: &'a [Word],
    outline: Outline,
}

impl Builder<'_> {
    /// PROG = "main" GLOBVARS ALGO FUNCTIONS
    fn program(&mut self, program: &Program) {
        self.leaf(Outline::ROOT);
        let mut list = self.inner(Outline::ROOT, "GLOBVARS");
        for _ in &self.tree[program.globals] {
            self.variable(list);
            list = self.inner(list, "GLOBVARS");
        }
        self.algo(Outline::ROOT, &program.algo);
        self.functions(Outline::ROOT, program.functions);
    }

    /// VTYP VNAME ","
    fn variable(&mut self, parent: NodeId) {
        self.wrapped(parent, "VTYP");
        self.wrapped(parent, "VNAME");
        self.omissible(parent, ",");
    }

    /// FUNCTIONS = ε | DECL FUNCTIONS
    fn functions(&mut self, parent: NodeId, functions: List<Id<Function>>) {
        let tree = self.tree;
        let mut list = self.inner(parent, "FUNCTIONS");
        for &function in &tree[functions] {
            let decl = self.inner(list, "DECL");
            self.header(decl);
            self.body(decl, &tree[function]);
            list = self.inner(list, "FUNCTIONS");
        }
    }

    /// HEADER = FTYP FNAME "(" VNAME "," VNAME "," VNAME ")"
    fn header(&mut self, parent: NodeId) {
        let header = self.inner(parent, "HEADER");
        self.wrapped(header, "FTYP");
        self.wrapped(header, "FNAME");
        self.bracketed(header, [(); 3], |this, ()| this.wrapped(header, "VNAME"));
    }

    /// BODY = PROLOG LOCVARS ALGO EPILOG SUBFUNCS "end"
    fn body(&mut self, parent: NodeId, function: &Function) {
        let body = self.inner(parent, "BODY");
        self.wrapped(body, "PROLOG");
        let locals = self.inner(body, "LOCVARS");
        self.tree[function.locals].iter().for_each(|_| self.variable(locals));
        self.algo(body, &self.tree[function.algo]);
        self.wrapped(body, "EPILOG");
        let children = self.inner(body, "SUBFUNCS");
        self.functions(children, function.functions);
        self.leaf(body);
    }

    /// ALGO = "begin" INSTRUC "end", and INSTRUC = ε | COMMAND ";" INSTRUC
    fn algo(&mut self, parent: NodeId, algo: &Algo) {
        let node = self.inner(parent, "ALGO");
        self.leaf(node);
        let mut list = self.inner(node, "INSTRUC");
        for command in &self.tree[algo.commands] {
            self.command(list, command.kind);
            self.omissible(list, ";");
            list = self.inner(list, "INSTRUC");
        }
        self.leaf(node);
    }

    /// COMMAND = "skip" | "halt" | "print" ATOMIC | "return" ATOMIC | ASSIGN | CALL | BRANCH
    fn command(&mut self, parent: NodeId, kind: CommandKind) {
        let (tree, command) = (self.tree, self.inner(parent, "COMMAND"));
        match kind {
            CommandKind::Skip | CommandKind::Halt => self.leaf(command),
            CommandKind::Print(atom) | CommandKind::Return(atom) => {
                self.leaf(command);
                self.term(command, atom);
            }
            CommandKind::Input(_) => self.assign(command, None),
            CommandKind::Assign { value, .. } => self.assign(command, Some(value)),
            CommandKind::Call(call) => self.call(command, &tree[call]),
            CommandKind::Branch { condition, then, otherwise } => {
                let branch = self.inner(command, "BRANCH");
                self.leaf(branch);
                let cond = self.inner(branch, "COND");
                self.condition(cond, condition);
                for algo in [then, otherwise] {
                    self.leaf(branch);
                    self.algo(branch, &tree[algo]);
                }
            }
        }
    }

    /// ASSIGN = VNAME "< input" | VNAME "=" TERM
    fn assign(&mut self, parent: NodeId, value: Option<Id<Term>>) {
        let assign = self.inner(parent, "ASSIGN");
        self.wrapped(assign, "VNAME");
        self.leaf(assign);
        if let Some(value) = value {
            let term = self.inner(assign, "TERM");
            self.term(term, value);
        }
    }

    /// CALL = FNAME "(" ATOMIC "," ATOMIC "," ATOMIC ")"
    fn call(&mut self, parent: NodeId, call: &Call<Term>) {
        let node = self.inner(parent, "CALL");
        self.wrapped(node, "FNAME");
        self.bracketed(node, &self.tree[call.arguments], |this, &atom| this.term(node, atom));
    }

    /// ATOMIC | CALL | OP, and OP = UNOP "(" ARG ")" | BINOP "(" ARG "," ARG ")"
    fn term(&mut self, parent: NodeId, id: Id<Term>) {
        match self.tree[id] {
            Term::Variable(_) => self.atomic(parent, "VNAME"),
            Term::Number(_) | Term::Text(_) => self.atomic(parent, "CONST"),
            Term::Call(call) => self.call(parent, &self.tree[call]),
            Term::Unary { .. } | Term::Binary { .. } => {
                self.operation(parent, "OP", id, |this, op, operand| {
                    let arg = this.inner(op, "ARG");
                    this.term(arg, operand);
                });
            }
        }
    }

    /// SIMPLE has atoms as its operands, and COMPOSIT has SIMPLEs.
    fn condition(&mut self, parent: NodeId, id: Id<Term>) {
        match self.tree[id] {
            Term::Binary { left, .. } if !matches!(self.tree[left], Term::Binary { .. }) => {
                self.operation(parent, "SIMPLE", id, Self::term);
            }
            _ => self.operation(parent, "COMPOSIT", id, Self::condition),
        }
    }

    fn operation(
        &mut self,
        parent: NodeId,
        symbol: &'static str,
        id: Id<Term>,
        part: fn(&mut Self, NodeId, Id<Term>),
    ) {
        let (operator, operands) = match self.tree[id] {
            Term::Unary { operand, .. } => ("UNOP", [Some(operand), None]),
            Term::Binary { left, right, .. } => ("BINOP", [Some(left), Some(right)]),
            _ => unreachable!("the term is an operation"),
        };
        let node = self.inner(parent, symbol);
        self.wrapped(node, operator);
        self.bracketed(node, operands.into_iter().flatten(), |this, id| part(this, node, id));
    }

    fn atomic(&mut self, parent: NodeId, symbol: &'static str) {
        let atomic = self.inner(parent, "ATOMIC");
        self.wrapped(atomic, symbol);
    }

    /// "(" item "," item ")": each item comes after one mark.
    fn bracketed<T>(
        &mut self,
        parent: NodeId,
        items: impl IntoIterator<Item = T>,
        add: impl Fn(&mut Self, T),
    ) {
        for item in items {
            self.leaf(parent);
            add(self, item);
        }
        self.leaf(parent);
    }

    /// A nonterminal whose only child is a token.
    fn wrapped(&mut self, parent: NodeId, symbol: &'static str) {
        let node = self.inner(parent, symbol);
        self.leaf(node);
    }

    /// A last `;` or `,` that the program leaves out gets no leaf.
    fn omissible(&mut self, parent: NodeId, mark: &str) {
        if self.job.text(self.words[0].span) == mark {
            self.leaf(parent);
        }
    }

    fn inner(&mut self, parent: NodeId, symbol: &'static str) -> NodeId {
        let end = || self.job.words().last().map_or(0, |last| last.span.end);
        let at = self.words.first().map_or_else(end, |next| next.span.start);
        self.outline.add(parent, symbol, at)
    }

    fn leaf(&mut self, parent: NodeId) {
        let word = self.words.split_off_first().expect("every leaf is a token");
        let text = tokens::text(self.job, word);
        self.outline.add_with(parent, tokens::class(word), word.span.start, text);
    }
}

/// The tree flattened into three lists: the root, the inner nodes and the leaves.
pub(super) fn write(job: &Job, out: &mut Printer) -> Written {
    let outline = job.outline();
    out.put("<SYNTREE>\n");
    for node in outline.nodes().filter(|node| node.text.is_none()) {
        out.made_from(node.place());
        let Some(parent) = node.parent else {
            out.put("  <ROOT>\n");
            write_nonterminal(out, "    ", &outline, node);
            out.put("  </ROOT>\n  <INNERNODES>\n");
            continue;
        };
        out.put_between("    <IN>\n      <PARENT>", parent, "</PARENT>\n");
        write_nonterminal(out, "      ", &outline, node);
        out.put("    </IN>\n");
    }
    out.put("  </INNERNODES>\n  <LEAFNODES>\n");
    let leaves = outline.nodes().filter_map(|node| Some((node, node.parent?, node.text?)));
    for ((node, parent, text), token) in leaves.zip(1..) {
        out.made_from(node.place());
        out.put_between("    <LEAF>\n      <PARENT>", parent, "</PARENT>\n");
        out.put_between("      <UNID>", node.id, "</UNID>\n      <TERMINAL>\n");
        tokens::write_element(out, "        ", token, node.kind, text);
        out.put("      </TERMINAL>\n    </LEAF>\n");
    }
    out.made_from(None);
    out.put("  </LEAFNODES>\n</SYNTREE>\n");
    Ok(())
}

fn write_nonterminal(out: &mut Printer, indent: &str, outline: &Outline, node: Node) {
    out.put(indent);
    out.put_between("<UNID>", node.id, "</UNID>\n");
    out.put_all([indent, "<SYMB>", node.kind, "</SYMB>\n", indent]);
    let mut children = outline.children(node.id).peekable();
    if children.peek().is_none() {
        return out.put("<CHILDREN></CHILDREN>\n");
    }
    out.put("<CHILDREN>\n");
    for child in children {
        out.put(indent);
        out.put_between("  <ID>", child, "</ID>\n");
    }
    out.put_all([indent, "</CHILDREN>\n"]);
}
