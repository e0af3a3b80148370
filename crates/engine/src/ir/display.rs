//! The listing of a program: one instruction a line, with constants written where they are used.

use std::fmt::{self, Display, Formatter};

use foldhash::HashMap;

use super::*;

impl Display for Program {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if let Some(reason) = self.refusal() {
            return writeln!(f, "{reason}");
        }
        let names = Names {
            functions: told_apart(&self.function_names),
            variables: told_apart(&self.variable_names),
        };
        let mut owned = vec![Vec::new(); self.code.functions.len()];
        for (variable, name) in self.code.variables.iter().zip(&names.variables) {
            owned[variable.owner].push((name, variable.ty));
        }
        for (index, function) in self.code.functions.iter().enumerate() {
            let gap = if index == 0 { "" } else { "\n" };
            let parameters = separated(function.parameters.iter());
            write!(f, "{gap}function {}({parameters})", names.functions[index])?;
            if function.result != Type::Void {
                write!(f, " -> {}", function.result)?;
            }
            writeln!(f)?;
            for (name, ty) in &owned[index] {
                writeln!(f, "    var {name}: {ty}")?;
            }
            Listing::new(self, &names, function).write(f)?;
        }
        Ok(())
    }
}

struct Names {
    functions: Vec<String>,
    variables: Vec<String>,
}

/// Gives the second `x` the name `x.2`, and so on.
fn told_apart(names: &[Box<str>]) -> Vec<String> {
    let mut seen = HashMap::<&str, u32>::default();
    let unique = |name| match *seen.entry(name).and_modify(|count| *count += 1).or_insert(1) {
        1 => name.to_string(),
        count => format!("{name}.{count}"),
    };
    names.iter().map(Box::as_ref).map(unique).collect()
}

fn separated(items: impl Iterator<Item: Display> + Clone) -> impl Display {
    fmt::from_fn(move |f| {
        let mut items = items.clone().enumerate();
        items
            .try_for_each(|(index, item)| write!(f, "{}{item}", if index == 0 { "" } else { ", " }))
    })
}

/// The body of one function.
struct Listing<'a> {
    program: &'a Program,
    names: &'a Names,
    body: &'a [Inst],
    /// Values and labels are numbered in the order in which they appear.
    value_numbers: Vec<u32>,
    label_numbers: Vec<u32>,
}

impl<'a> Listing<'a> {
    fn new(program: &'a Program, names: &'a Names, function: &'a Function) -> Listing<'a> {
        let (mut values, mut labels) = (0, 0);
        let mut value_numbers = Vec::with_capacity(function.body.len());
        let mut label_numbers = vec![0; function.labels as usize];
        for inst in &function.body {
            values += u32::from(inst.ty != Type::Void && inst.bits().is_none());
            value_numbers.push(values);
            if let Op::Label(label) = inst.op {
                labels += 1;
                label_numbers[label] = labels;
            }
        }
        Listing { program, names, body: &function.body, value_numbers, label_numbers }
    }

    fn write(&self, f: &mut Formatter<'_>) -> fmt::Result {
        for (position, inst) in self.body.iter().enumerate() {
            match inst.op {
                Op::Nop | Op::Constant(_) | Op::Argument(..) => continue,
                Op::Label(_) => f.write_str("  ")?,
                _ if inst.ty == Type::Void => f.write_str("    ")?,
                _ => write!(f, "    %{}: {} = ", self.value_numbers[position], inst.ty)?,
            }
            self.instruction(f, position)?;
            writeln!(f)?;
        }
        Ok(())
    }

    fn instruction(&self, f: &mut Formatter<'_>, position: usize) -> fmt::Result {
        let inst = &self.body[position];
        let [a, b, c] = inst.args.map(|value| self.value(value));
        let label = |label: Label| self.label_numbers[label];
        let rounding = |op| if op == Binary::FloorDivide { ", rounded down" } else { "" };
        match inst.op {
            Op::Nop | Op::Constant(_) | Op::Argument(..) => Ok(()),
            Op::Parameter(index) => write!(f, "parameter {}", index + 1),
            Op::Get(variable) => f.write_str(&self.names.variables[variable]),
            Op::Set(variable) => write!(f, "{} = {a}", self.names.variables[variable]),
            Op::Address(variable) => write!(f, "&{}", self.names.variables[variable]),
            Op::Load => write!(f, "*{a}"),
            Op::Store => write!(f, "*{a} = {b}"),
            Op::Length => write!(f, "length {a}"),
            Op::Element => write!(f, "&{a}[{b}]"),
            Op::Expire => write!(f, "expire pointers to {a}"),
            Op::Retain => write!(f, "retain {a}"),
            Op::Binary(op) => write!(f, "{a} {} {b}{}", op.symbol(), rounding(op)),
            Op::Checked(op) => write!(f, "{a} {} {b}{}, checked", op.symbol(), rounding(op)),
            Op::Negate => write!(f, "negate {a}"),
            Op::Root => write!(f, "sqrt {a}"),
            Op::Convert => write!(f, "convert {a}"),
            Op::Compare(comparison) => write!(f, "{a} {} {b}", symbol(comparison)),
            Op::Below => write!(f, "{a} < {b}, unsigned"),
            Op::Not => write!(f, "not {a}"),
            Op::Select => write!(f, "if {a} then {b} else {c}"),
            Op::Check(fault) => write!(f, "check {a} else {}", fault_name(fault)),
            Op::Service(service) => self.service(f, service, inst),
            Op::Call { function, .. } => {
                let count = self.program.code.functions[function].parameters.len();
                let arguments = self.body[position - count..position].iter();
                let arguments = separated(arguments.map(|argument| self.value(argument.args[0])));
                write!(f, "call {}({arguments})", self.names.functions[function])
            }
            Op::Label(here) => write!(f, "L{}:", label(here)),
            Op::Jump(target) => write!(f, "goto L{}", label(target)),
            Op::Branch(yes, no) => write!(f, "if {a} goto L{} else L{}", label(yes), label(no)),
            Op::Return if inst.args[0] == Value::NONE => f.write_str("return"),
            Op::Return => write!(f, "return {a}"),
            Op::Fail(fault) => write!(f, "fail {}", fault_name(fault)),
            Op::Halt => f.write_str("halt"),
        }
    }

    fn service(&self, f: &mut Formatter<'_>, service: Service, inst: &Inst) -> fmt::Result {
        let [a, b, _] = inst.args.map(|value| self.value(value));
        match service {
            Service::Write(.., Ending::None) => write!(f, "write {a}"),
            Service::Write(.., Ending::Space) => write!(f, "write {a}, \" \""),
            Service::Write(.., Ending::Line) => write!(f, "write {a}, \"\\n\""),
            Service::Read(Input::NumberWord) => f.write_str("read word"),
            Service::Read(Input::Digits) => f.write_str("read digits"),
            Service::Read(_) => f.write_str("read line"),
            Service::ToString(..) => write!(f, "convert {a}"),
            Service::Join(..) => write!(f, "join {a}, {b}"),
            Service::Order => write!(f, "order {a}, {b}"),
            Service::Release | Service::ReleaseArray => write!(f, "release {a}"),
            Service::NewArray => write!(f, "new array of {a}"),
            Service::FreeArray => write!(f, "free {a}"),
            Service::TakeRoom => write!(f, "new array of {a} in {b}"),
            Service::LeaveRoom => write!(f, "free {a} bytes"),
            Service::FillArray => write!(f, "new array of {a} times {b}"),
            Service::CloneArray => write!(f, "clone {a}"),
            Service::KeepArray => write!(f, "keep {a}"),
            Service::CopyCells(_) => write!(f, "copy {b} into {a}"),
            Service::Burn => f.write_str("burn fuel"),
        }
    }

    fn value(&self, value: Value) -> impl Display {
        fmt::from_fn(move |f| match (self.body[value].bits(), self.body[value].ty) {
            (None, _) => write!(f, "%{}", self.value_numbers[value]),
            (Some(bits), Type::BOOL) => write!(f, "{}", bits != 0),
            (Some(bits), Type::F64) => write!(f, "{:?}", f64::from_bits(bits as u64)),
            (Some(index), Type::LITERAL | Type::String) => {
                write!(f, "{:?}", self.program.literals[index as usize])
            }
            (Some(0), Type::Pointer(_)) => f.write_str("null"),
            (Some(DANGLING), Type::Pointer(_)) => f.write_str("dangling"),
            (Some(bits), _) => write!(f, "{bits}"),
        })
    }
}

fn symbol(comparison: Comparison) -> &'static str {
    match comparison {
        Comparison::Equal => "==",
        Comparison::NotEqual => "!=",
        Comparison::Less => "<",
        Comparison::LessOrEqual => "<=",
        Comparison::Greater => ">",
        Comparison::GreaterOrEqual => ">=",
    }
}

fn fault_name(fault: Fault) -> &'static str {
    match fault {
        Fault::DivisionByZero(_) => "division-by-zero",
        Fault::Index => "index-out-of-bounds",
        Fault::Pointer => "null-dereference or dangling-dereference",
        Fault::NegativeRoot => "negative-root",
        Fault::MissingResult(_) => "missing-return-value",
        Fault::TooDeep(_) => "out-of-memory",
    }
}

impl Display for Type {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match *self {
            Type::Void => f.write_str("void"),
            Type::BOOL => f.write_str("bool"),
            Type::I32 => f.write_str("i32"),
            Type::I64 => f.write_str("i64"),
            Type::F64 => f.write_str("f64"),
            Type::LITERAL => f.write_str("literal"),
            Type::String | Type::Scalar(Scalar::String) => f.write_str("string"),
            Type::Pointer(target) => write!(f, "*{}", Type::Scalar(target)),
            Type::Array(element) => write!(f, "[{}]", Type::Scalar(element)),
        }
    }
}
