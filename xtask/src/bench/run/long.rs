//! Long programs that end at once, for measuring how fast `run` compiles.
//!
//! Each is many functions with a loop or a recursion in them, and calls them all. So nothing can
//! be left out, and everything gets the engine's full effort.

use anyhow::{Context, Result};

/// The head, each function, the middle, each call and the tail. `@f` is the function's number,
/// and `@a`, `@b` and `@c` are numbers that vary with it.
type Template = [&'static str; 5];

const C: Template = [
    "#include <stdio.h>\nint total;\n",
    "int step@f(int sum) {
    int i = 0;
    while (i < 5) {
        if (sum > @a)
            sum = sum - @b;
        else
            sum = sum + i * @c;
        i = i + 1;
    }
    total = total + sum;
    return sum;
}
",
    "int main(void) {\n    int x = 0;\n",
    "    x = step@f(x);\n",
    "    printf(\"%d@e\\n\", total);\n}\n",
];

const TEMPLATES: &[(&str, Template)] = &[
    (
        "recspl",
        [
            "main\n  num V_total , num V_x ,\nbegin\n",
            "  V_x = F_step@f( V_x , 0 , 0 ) ;\n",
            "  print V_total ;\nend\n",
            "num F_step@f( V_sum , V_i , V_u ) {
  num V_a , num V_b , num V_c ,
  begin
    if eq( V_i , 5 ) then begin V_total = add( V_total , V_sum ) ; end else begin
      if grt( V_sum , @a ) then begin V_sum = sub( V_sum , @b ) ; end
      else begin V_sum = add( V_sum , mul( V_i , @c ) ) ; end ;
      V_i = add( V_i , 1 ) ;
      V_sum = F_step@f( V_sum , V_i , 0 ) ;
    end ;
    return V_sum ;
  end
} end
",
            "",
        ],
    ),
    (
        "spl",
        [
            "glob { total }\nproc { }\nfunc {\n",
            "  step@f ( sum ) {
    local { i }
    while ( 5 > i ) {
      if ( sum > @a )
        { sum = ( sum minus @b ) }
      else
        { sum = ( sum plus ( i mult @c ) ) } ;
      i = ( i plus 1 )
    } ;
    total = ( total plus sum ) ;
    return sum
  }
",
            "}\nmain {\n  var { x }\n",
            "  x = step@f ( x ) ;\n",
            "  print total\n}\n",
        ],
    ),
    (
        "yasl",
        [
            "program long;\n  var total: int;\n  var x: int;\n",
            "  proc step@f(var sum: int);
    var i: int;
    begin
      while i < 5 do begin
        if sum > @a then
          sum = sum - @b;
        else
          sum = sum + i * @c;
        i = i + 1;
      end;
      total = total + sum;
    end;
",
            "  begin\n",
            "    step@f(x);\n",
            "    print total;\n  end.\n",
        ],
    ),
    (
        "bpl",
        [
            "int total;\n",
            "int step@f(int sum) {
    int i;
    while (i < 5) {
        if (sum > @a)
            sum = sum - @b;
        else
            sum = sum + i * @c;
        i = i + 1;
    }
    total = total + sum;
    return sum;
}
",
            "void main(void) {\n    int x;\n",
            C[3],
            "    write(total); writeln();\n}\n",
        ],
    ),
    (
        "cuppa4",
        [
            "int total;\n",
            "int step@f(int sum) {
    int i = 0;
    while (i =< 4) {
        if (sum =< @a)
            sum = sum + i * @c;
        else
            sum = sum - @b;
        i = i + 1;
    }
    total = total + sum;
    return sum;
}
",
            "int x;\n",
            "x = step@f(x);\n",
            "put total;\n",
        ],
    ),
];

/// A program of at least `lines` lines, and a C program that writes the same.
pub(super) fn with_twin(language: &str, lines: usize) -> Result<[String; 2]> {
    let (_, template) =
        TEMPLATES.iter().find(|entry| entry.0 == language).context("a language has no template")?;
    let functions = lines.div_ceil(template[1].lines().count() + template[3].lines().count());
    let after_number = if language == "bpl" { " " } else { "" };
    Ok([fill(template, functions), fill(&C, functions).replace("@e", after_number)])
}

fn fill([head, first, middle, second, tail]: &Template, functions: usize) -> String {
    let each = |text: &str| -> String {
        let one = |number: usize| {
            let holes = [
                ("@f", number),
                ("@a", number * 37 % 500),
                ("@b", number * 11 % 90),
                ("@c", number % 23),
            ];
            holes
                .iter()
                .fold(text.to_owned(), |text, (hole, value)| text.replace(hole, &value.to_string()))
        };
        (0..functions).map(one).collect()
    };
    [*head, &each(first), middle, &each(second), tail].concat()
}
