//! Valid programs of any length, for measuring `check`.
//!
//! A program is many functions of the same work in each language. Their names, lengths and
//! statements vary at random, so that a processor cannot learn the file by heart. The BPL file is
//! also C, which lets tcc compile the very same bytes.

use std::fs::File;
use std::io::{BufWriter, Write};
use std::path::Path;

use anyhow::{Context, Result};

/// In a template, `@f` is the function's number, `@p` that of the one before, `@v` some variable
/// and `@n` some number.
struct Shape {
    language: &'static str,
    head: &'static str,
    function: [&'static str; 2],
    statements: &'static [&'static str],
    tail: &'static str,
}

const SHAPES: &[Shape] = &[
    Shape {
        language: "recspl",
        head: "main\n  num V_total ,\nbegin\n  print V_total ;\nend\n",
        function: [
            "num F_step@f( V_a , V_b , V_limit ) {\n  num V_i , num V_sum , num V_value ,\n  begin\n",
            "    return V_sum ;\n  end\n} end\n",
        ],
        statements: &[
            "    V_@v = add( V_@v , mul( V_@v , @n ) ) ;\n",
            "    V_@v = @n ;\n",
            "    V_total = sub( V_total , V_@v ) ;\n",
            "    V_@v = F_step@f( V_@v , @n , V_@v ) ;\n",
            "    if grt( V_@v , @n ) then begin\n      V_@v = div( V_@v , 2 ) ;\n    end else begin\n      print V_@v ;\n    end ;\n",
        ],
        tail: "",
    },
    Shape {
        language: "spl",
        head: "glob { total }\nproc { }\nfunc {\n  step0 ( a b limit ) { local { } print a ; return a }\n",
        function: [
            "  step@f ( a b limit ) {\n    local { i sum value }\n",
            "    return sum\n  }\n",
        ],
        statements: &[
            "    @v = ( @v plus ( @v mult @n ) ) ;\n",
            "    @v = @n ;\n",
            "    total = ( total minus @v ) ;\n",
            "    @v = step@p ( @v @n @v ) ;\n",
            "    if ( @v > @n ) {\n      @v = ( @v div 2 )\n    } else {\n      print @v\n    } ;\n",
            "    while ( limit > i ) {\n      sum = ( sum plus @v ) ;\n      i = ( i plus 1 )\n    } ;\n",
        ],
        tail: "}\nmain { var { } print total }\n",
    },
    Shape {
        language: "yasl",
        head: "program large;\n  var total: int;\n  proc step0(a: int, b: int, var limit: int);\n    begin end;\n",
        function: [
            "  proc step@f(a: int, b: int, var limit: int);\n    var i: int;\n    var sum: int;\n    var value: int;\n    begin\n",
            "    end;\n",
        ],
        statements: &[
            "      @v = @v + @v * @n;\n",
            "      @v = @n;\n",
            "      total = total - @v;\n",
            "      step@p(@v, @n, @v);\n",
            "      if @v > @n then\n        @v = @v div 2;\n      else\n        print @v;\n",
            "      while i < limit do begin\n        sum = sum + @v;\n        i = i + 1;\n      end;\n",
        ],
        tail: "  begin\n    print total;\n  end.\n",
    },
    Shape {
        language: "bpl",
        head: "int total;\nint table[100];\nint step0(int a, int b, int limit) { return a; }\n",
        function: [
            "int step@f(int a, int b, int limit) {\n    int i;\n    int sum;\n    int value;\n",
            "    return sum;\n}\n",
        ],
        statements: &[
            "    @v = @v + @v * @n;\n",
            "    @v = @n;\n",
            "    total = total - @v;\n",
            "    @v = step@p(@v, @n, @v);\n",
            "    if (@v > @n) {\n        @v = @v / 2;\n    } else {\n        write(@v);\n    }\n",
            "    while (i < limit) {\n        sum = sum + table[i];\n        i = i + 1;\n    }\n",
        ],
        tail: "void main(void) { write(total); }\n",
    },
    Shape {
        language: "cuppa4",
        head: "float total;\nint step0(int a, int b, int limit) return a;\n",
        function: [
            "int step@f(int a, int b, int limit) {\n    int i;\n    int sum = 0;\n    int value;\n",
            "    return sum;\n}\n",
        ],
        statements: &[
            "    @v = @v + @v * @n;\n",
            "    @v = @n;\n",
            "    total = total - @v;\n",
            "    @v = step@p(@v, @n, @v);\n",
            "    if (@v =< @n) {\n        @v = @v / 2;\n    } else {\n        put \"at \" + @v;\n    }\n",
            "    while (i =< limit) {\n        sum = sum + @v;\n        i = i + 1;\n    }\n",
        ],
        tail: "put total;\n",
    },
];

const VARIABLES: &[&str] = &["a", "b", "limit", "i", "sum", "value"];

/// Writes a program of at least `lines` lines. It is streamed, because a child process is
/// charged with the memory of the one that starts it.
pub(crate) fn write(path: &Path, language: &str, lines: usize) -> Result<()> {
    let shape = SHAPES
        .iter()
        .find(|shape| shape.language == language)
        .context("a language lacks a shape")?;
    let mut writer =
        Writer { out: BufWriter::new(File::create(path)?), lines: 0, function: 0, random: 1 };
    writer.fill(shape.head)?;
    while writer.lines < lines {
        writer.function += 1;
        writer.fill(shape.function[0])?;
        for _ in 0..2 + writer.below(10) {
            let statement = shape.statements[writer.below(shape.statements.len())];
            writer.fill(statement)?;
        }
        writer.fill(shape.function[1])?;
    }
    writer.fill(shape.tail)?;
    Ok(writer.out.flush()?)
}

struct Writer {
    out: BufWriter<File>,
    lines: usize,
    function: usize,
    random: u64,
}

impl Writer {
    fn fill(&mut self, template: &str) -> Result<()> {
        self.lines += template.matches('\n').count();
        let mut pieces = template.split('@');
        self.out.write_all(pieces.next().unwrap_or_default().as_bytes())?;
        for piece in pieces {
            let (hole, rest) = piece.split_at(1);
            let filling = match hole {
                "f" => self.function.to_string(),
                "p" => (self.function - 1).to_string(),
                "v" => VARIABLES[self.below(VARIABLES.len())].to_owned(),
                _ => self.below(200).to_string(),
            };
            write!(self.out, "{filling}{rest}")?;
        }
        Ok(())
    }

    /// A linear congruential generator is random enough here, and the same everywhere.
    fn below(&mut self, bound: usize) -> usize {
        self.random = self.random.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (self.random >> 33) as usize % bound
    }
}
