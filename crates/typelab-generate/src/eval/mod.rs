//! Runs the model by its language's rules, to find what a program prints.
//!
//! It shares nothing with the compilers, so it can judge them. It runs a program one part at a
//! time, invents the input as it is read, and undoes a part that no valid case may contain.

mod array;
mod expression;
mod order;
mod value;

use typelab_dialect::{Body, Dialect, Expr, Feature, Input, Output, Program, Stmt, Ty, VarId};

use super::random::Random;
use order::Access;
use value::{Calculator, Value};

/// How many statements one part may execute.
const MOST_STEPS: u32 = 1500;

/// How many bytes one part may print.
const MOST_OUTPUT: usize = 800;

/// Why execution leaves the usual order.
#[derive(Debug)]
enum Stop {
    Return(Value),
    Halt,
    /// A run-time error, a gap of the course's target, or too much work.
    Unfit,
}

type Outcome<T = ()> = Result<T, Stop>;

/// What the parts so far have read, printed and left in memory.
#[derive(Debug, Default)]
pub(super) struct Machine {
    pub(super) stdin: String,
    pub(super) stdout: String,
    /// The live cells, oldest first.
    cells: Vec<Cell>,
    /// Each variable's cell in the latest activation of its scope. As functions are not values,
    /// that is the one that static scoping means.
    bindings: Vec<usize>,
}

#[derive(Debug)]
struct Cell {
    value: Value,
    ty: Ty,
    /// How many scopes were open when it was made.
    level: u32,
}

/// What a part is allowed beyond the usual.
#[derive(Clone, Copy, Debug)]
pub(super) struct Licence {
    pub(super) may_wrap: bool,
    pub(super) may_halt: bool,
    pub(super) may_read_unset: bool,
    pub(super) may_show_order: bool,
    pub(super) may_show_scoping: bool,
}

impl Machine {
    /// Runs the outermost statements of one part. If it is unfit, nothing changes.
    pub(super) fn try_part<'a>(
        &mut self,
        dialect: &Dialect,
        program: &Program,
        random: &mut Random,
        licence: Licence,
        stmts: impl IntoIterator<Item = &'a Stmt>,
    ) -> bool {
        let (read, printed, cells) = (self.stdin.len(), self.stdout.len(), self.cells.len());
        self.bindings.resize(program.vars.len(), 0);
        let mut run = Execution {
            machine: self,
            dialect,
            program,
            random,
            calculator: Calculator { arithmetic: dialect.arithmetic, may_wrap: licence.may_wrap },
            licence,
            accesses: Vec::new(),
            overwritten: Vec::new(),
            rebound: Vec::new(),
            old_cells: cells,
            level: 0,
            calls: 0,
            steps: 0,
        };
        let ended = match stmts.into_iter().try_for_each(|stmt| run.stmt(stmt)) {
            Ok(()) => true,
            Err(stop) => matches!(stop, Stop::Halt) && licence.may_halt,
        };
        let overwritten = run.overwritten;
        if ended && (1..=MOST_OUTPUT).contains(&(self.stdout.len() - printed)) {
            return true;
        }
        for (cell, value) in overwritten.into_iter().rev() {
            self.cells[cell].value = value;
        }
        self.stdin.truncate(read);
        self.stdout.truncate(printed);
        self.cells.truncate(cells);
        false
    }
}

/// The run of one part.
struct Execution<'a> {
    machine: &'a mut Machine,
    dialect: &'a Dialect,
    program: &'a Program,
    random: &'a mut Random,
    calculator: Calculator,
    licence: Licence,
    /// What has been read and written so far, in order.
    accesses: Vec<Access>,
    /// The earlier parts' cells that this part has changed, with their former values.
    overwritten: Vec<(usize, Value)>,
    /// The bindings to restore as scopes end.
    rebound: Vec<(VarId, usize)>,
    old_cells: usize,
    level: u32,
    calls: u32,
    steps: u32,
}

impl Execution<'_> {
    fn stmt(&mut self, stmt: &Stmt) -> Outcome {
        self.steps += 1;
        if self.steps > MOST_STEPS {
            return Err(Stop::Unfit);
        }
        match stmt {
            Stmt::Declare(var, Some(value)) if self.program[*var].ty.is_array() => {
                let cells = self.cells_of(value)?;
                self.declare(*var, None);
                self.fill(self.machine.bindings[var.0], cells)?;
            }
            Stmt::Declare(var, value) => {
                let value = value.as_ref().map(|value| self.value(value)).transpose()?;
                self.declare(*var, value);
            }
            Stmt::Eval(expr) => drop(self.evaluate(expr)?),
            Stmt::Print(items) => self.print(items)?,
            Stmt::Input(var, prompt) => self.input(*var, prompt)?,
            Stmt::Pause(prompt) => {
                self.machine.stdout.push_str(prompt);
                self.machine.stdin.push('\n');
            }
            Stmt::If(test, then, otherwise) => {
                let branch =
                    if self.value(test)?.holds() { Some(then) } else { otherwise.as_ref() };
                branch.map_or(Ok(()), |body| self.block(body))?;
            }
            Stmt::While(test, body) => {
                while self.value(test)?.holds() {
                    self.block(body)?;
                }
            }
            Stmt::Until(body, test) => {
                self.block(body)?;
                while !self.value(test)?.holds() {
                    self.block(body)?;
                }
            }
            Stmt::Block(body) => self.block(body)?,
            Stmt::Return(None) => return Err(Stop::Return(Value::Nothing)),
            Stmt::Return(Some(value)) => return Err(Stop::Return(self.evaluate(value)?)),
            Stmt::Halt => return Err(Stop::Halt),
            Stmt::Define(_) | Stmt::Skip | Stmt::Comment(_) => {}
            _ => return Err(Stop::Unfit),
        }
        Ok(())
    }

    fn block(&mut self, body: &Body) -> Outcome {
        self.in_scope(|run| body.stmts.iter().try_for_each(|stmt| run.stmt(stmt)))
    }

    /// Does `work`, then ends the life of the variables that it declared.
    fn in_scope(&mut self, work: impl FnOnce(&mut Self) -> Outcome) -> Outcome {
        let (cells, rebound) = (self.machine.cells.len(), self.rebound.len());
        self.level += 1;
        let outcome = work(self);
        self.level -= 1;
        self.machine.cells.truncate(cells);
        for (var, cell) in self.rebound.drain(rebound..).rev() {
            self.machine.bindings[var.0] = cell;
        }
        outcome
    }

    /// Makes a fresh variable that holds `value`, or else its type's initial value.
    fn declare(&mut self, var: VarId, value: Option<Value>) {
        let (ty, length) = (self.program[var].ty, self.program[var].length as usize);
        let value = value.unwrap_or_else(|| self.initial_value(ty, length));
        let cell = self.allocate(ty, value);
        self.bind(var, cell);
    }

    fn initial_value(&mut self, ty: Ty, length: usize) -> Value {
        match ty {
            Ty::Array(element) | Ty::Sized(element, _) => {
                let first = self.machine.cells.len();
                for _ in 0..length {
                    let value = self.initial_value(*element, 0);
                    self.allocate(*element, value);
                }
                Value::Array { first, length }
            }
            _ if !self.licence.may_read_unset => Value::Nothing,
            Ty::Pointer(_) => Value::Pointer(None),
            // Where numbers widen to texts, a text too starts as the number 0.
            Ty::Text if !self.dialect.has(Feature::Widening) => Value::Text(String::new()),
            _ => Value::Int(0),
        }
    }

    fn allocate(&mut self, ty: Ty, value: Value) -> usize {
        let value = value.widened(ty, self.dialect.arithmetic);
        self.machine.cells.push(Cell { value, ty, level: self.level });
        self.machine.cells.len() - 1
    }

    fn bind(&mut self, var: VarId, cell: usize) {
        self.rebound.push((var, std::mem::replace(&mut self.machine.bindings[var.0], cell)));
    }

    fn store(&mut self, cell: usize, value: Value) -> Outcome {
        self.accesses.push(Access::Write(cell));
        let cells = &mut self.machine.cells;
        // A pointer that would outlive its target is refused, so none ever dangles.
        if matches!(value, Value::Pointer(Some(target)) if cells[target].level > cells[cell].level)
        {
            return Err(Stop::Unfit);
        }
        let value = value.widened(cells[cell].ty, self.dialect.arithmetic);
        let former = std::mem::replace(&mut cells[cell].value, value);
        if cell < self.old_cells {
            self.overwritten.push((cell, former));
        }
        Ok(())
    }

    fn print(&mut self, items: &[Expr]) -> Outcome {
        for item in items {
            let text = match self.value(item)? {
                Value::Array { first, length } => self.printed_array(first, length)?,
                value => value.printed(self.dialect.arithmetic),
            };
            self.accesses.push(Access::Stream);
            self.machine.stdout.push_str(&text);
            if self.dialect.output == Output::Spaced {
                self.machine.stdout.push(' ');
            }
        }
        self.machine.stdout.push('\n');
        Ok(())
    }

    fn input(&mut self, var: VarId, prompt: &str) -> Outcome {
        match self.dialect.input {
            Some(Input::Prompted) => self.machine.stdout += &format!("{prompt} "),
            Some(Input::Named) => {
                self.machine.stdout += &format!("Value for {}? ", self.program[var].name);
            }
            _ => {}
        }
        let value = self.read(self.program[var].ty);
        self.store(self.machine.bindings[var.0], value)
    }

    /// Invents the next line of input.
    fn read(&mut self, ty: Ty) -> Value {
        self.accesses.push(Access::Stream);
        let number = i64::from(self.random.below(30)) - 6;
        let value = match ty {
            Ty::Text => Value::Text(self.random.pick(&["yes", "two words", "42", "Ada"]).into()),
            Ty::Real if self.random.one_in(3) => Value::Real(number as f64 + 0.5),
            _ => Value::Int(number),
        };
        self.machine.stdin += &value.printed(self.dialect.arithmetic);
        self.machine.stdin.push('\n');
        value
    }
}
