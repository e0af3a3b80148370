//! Running a small program that may never end.

use std::io::Cursor;

use driver::Analysis;
use engine::Stop;

/// A program that writes more bytes than this is cut off.
pub(crate) const MOST_OUTPUT: usize = 64 << 10;

/// A shorter run is over before it could be compiled.
const WORTH_COMPILING: u64 = 10_000;

/// How the program ended, and what it wrote until then. `fuel` bounds its loop rounds and calls.
pub(crate) fn run(analysis: &Analysis, stdin: &str, fuel: u64) -> (Result<(), Stop>, String) {
    let mut options = engine::Options::default();
    options.fuel = Some(fuel);
    options.interpret = fuel < WORTH_COMPILING;
    let mut output = Cursor::new(vec![0; MOST_OUTPUT].into_boxed_slice());
    let end = analysis.run(&mut stdin.as_bytes(), &mut output, options);
    let written = &output.get_ref()[..output.position() as usize];
    (end, String::from_utf8_lossy(written).into_owned())
}
