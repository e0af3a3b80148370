//! The symbol table, as text and as JSON. No course fixes a format for it.

use std::borrow::Cow;

use indexmap::IndexMap;
use serde::Serialize;
use serde_json::Value;
use syntax_core::{Position, Span};
use typing_core::{DeclId, Declaration, Scope, ScopeId, Type};

use super::{Job, NodeId, Printer, Written};

/// Something that one course keeps about its declarations, such as an address.
pub struct Column {
    title: &'static str,
    cells: IndexMap<DeclId, Value>,
}

impl Column {
    /// A column with a number or a text for some of the declarations. `title` is its JSON field.
    pub fn new<T: Into<Value>>(
        title: &'static str,
        cells: impl IntoIterator<Item = (DeclId, T)>,
    ) -> Column {
        Column { title, cells: cells.into_iter().map(|(id, cell)| (id, cell.into())).collect() }
    }
}

#[derive(Serialize)]
struct Table<'a> {
    id: usize,
    parent: Option<usize>,
    kind: &'a str,
    /// That of the function or procedure which opens the scope.
    name: Option<&'a str>,
    line: u32,
    end_line: u32,
    symbols: Vec<Row<'a>>,
}

#[derive(Serialize)]
struct Row<'a> {
    #[serde(skip)]
    span: Span,
    name: &'a str,
    kind: &'a str,
    #[serde(rename = "type")]
    ty: Option<Cow<'a, str>>,
    parameters: Option<Vec<Cow<'a, str>>>,
    line: u32,
    column: u32,
    node: Option<NodeId>,
    #[serde(flatten)]
    further: serde_json::Map<String, Value>,
}

struct Symbols<'a> {
    job: &'a Job<'a>,
    columns: Vec<Column>,
    /// The node of the tree that declares the name at each offset.
    nodes: IndexMap<u32, Option<NodeId>>,
    /// The declarations of each scope, in the order of the text.
    members: Vec<Vec<DeclId>>,
}

impl<'a> Symbols<'a> {
    fn new(job: &'a Job<'a>) -> Symbols<'a> {
        let symbols = job.facts().symbols();
        let mut declarations: Vec<(DeclId, &Declaration)> = symbols.declarations().collect();
        declarations.sort_by_key(|(_, declaration)| declaration.name.span);
        let (mut nodes, mut members) = (IndexMap::new(), vec![Vec::new(); symbols.scopes().len()]);
        for (id, declaration) in declarations {
            nodes.insert(declaration.name.span.start, None);
            members[declaration.scope.index()].push(id);
        }
        for node in job.outline().nodes().filter(|node| node.text.is_some()) {
            if let Some(declaring) = nodes.get_mut(&node.at) {
                declaring.get_or_insert(node.id);
            }
        }
        Symbols { job, columns: (job.course().columns)(job), nodes, members }
    }

    fn tables(&self) -> impl Iterator<Item = Table<'a>> {
        self.job.facts().symbols().scopes().map(|(id, scope)| self.table(id, scope))
    }

    fn table(&self, id: ScopeId, scope: &Scope) -> Table<'a> {
        let (source, symbols) = (self.job.source(), self.job.facts().symbols());
        let outer_function = scope.parent.and_then(|parent| symbols[parent].function);
        let opener = scope.function.filter(|&function| Some(function) != outer_function);
        Table {
            id: id.index() + 1,
            parent: scope.parent.map(|parent| parent.index() + 1),
            kind: scope.title,
            name: opener.map(|function| source.slice(symbols[function].name.span)),
            line: source.line(scope.span.start),
            end_line: source
                .line(Span::of(scope.span.start, source.slice(scope.span).trim_end()).end),
            symbols: self.members[id.index()].iter().map(|&member| self.row(member)).collect(),
        }
    }

    fn row(&self, id: DeclId) -> Row<'a> {
        let (types, symbols) = (self.job.facts().types(), self.job.facts().symbols());
        let Declaration { name, kind, ty, .. } = symbols[id];
        let Position { line, column } = self.job.source().position(name.span.start);
        let parameters = symbols.parameters(id).iter().map(|found| types.name(found.ty));
        let cell = |column: &Column| column.cells.get(&id).cloned().unwrap_or_default();
        Row {
            span: name.span,
            name: self.job.text(name.span),
            kind: kind.name(),
            ty: (ty != Type::NONE && ty != Type::ERROR).then(|| types.written_name(ty)),
            parameters: kind.is_callable().then(|| parameters.collect()),
            line,
            column,
            node: self.nodes[&name.span.start],
            further: self.columns.iter().map(|found| (found.title.into(), cell(found))).collect(),
        }
    }
}

pub(super) fn write_json(job: &Job, out: &mut Printer) -> Written {
    job.write_json(out, "scopes", Symbols::new(job).tables());
    Ok(())
}

pub(super) fn write_text(job: &Job, out: &mut Printer) -> Written {
    let symbols = Symbols::new(job);
    let titles = ["name", "kind", "type", "line", "node"].into_iter();
    let titles = titles.chain(symbols.columns.iter().map(|column| column.title));
    let titles: Vec<String> = titles.map(str::to_owned).collect();
    for table in symbols.tables() {
        write_heading(&table, out);
        if table.symbols.is_empty() {
            out.put("  (no names)\n");
        } else {
            let rows = std::iter::once(titles.clone()).chain(table.symbols.iter().map(cells));
            let origins = [None].into_iter().chain(table.symbols.iter().map(|row| Some(row.span)));
            write_aligned(&rows.collect::<Vec<_>>(), origins, out);
        }
    }
    Ok(())
}

fn write_heading(table: &Table, out: &mut Printer) {
    out.put(if table.parent.is_some() { "\n" } else { "" });
    write!(out, "scope {}: {}", table.id, table.kind);
    if let Some(name) = table.name {
        write!(out, " {name}");
    }
    match (table.line, table.end_line) {
        (first, last) if first == last => write!(out, ", line {first}"),
        (first, last) => write!(out, ", lines {first} to {last}"),
    }
    if let Some(parent) = table.parent {
        write!(out, ", inside scope {parent}");
    }
    out.put("\n");
}

fn cells(row: &Row) -> Vec<String> {
    const NOTHING: &str = "-";
    let ty = match (&row.parameters, row.ty.as_deref()) {
        (Some(parameters), Some(result)) => format!("({}) -> {result}", parameters.join(", ")),
        (Some(parameters), None) => format!("({})", parameters.join(", ")),
        (None, ty) => ty.unwrap_or(NOTHING).to_owned(),
    };
    let rest = [row.line.into(), row.node.into()].into_iter().chain(row.further.values().cloned());
    let rest = rest.map(|cell| match cell {
        Value::Null => NOTHING.to_owned(),
        Value::String(text) => text,
        number => number.to_string(),
    });
    [row.name.to_owned(), row.kind.to_owned(), ty].into_iter().chain(rest).collect()
}

fn write_aligned(
    rows: &[Vec<String>],
    origins: impl Iterator<Item = Option<Span>>,
    out: &mut Printer,
) {
    /// A longer cell sticks out, so that it does not widen every row.
    const WIDEST: usize = 48;
    let width = |column: usize| {
        rows.iter().map(|row| row[column].len()).filter(|&width| width <= WIDEST).max()
    };
    let last = rows[0].len() - 1;
    let widths: Vec<usize> = (0..last).map(|column| width(column).unwrap_or(0) + 2).collect();
    for (row, origin) in rows.iter().zip(origins) {
        out.made_from(origin);
        out.spaces(2);
        for (cell, &width) in row.iter().zip(&widths) {
            out.padded(format_args!("{cell}"), width);
        }
        writeln!(out, "{}", row[last]);
    }
    out.made_from(None);
}
