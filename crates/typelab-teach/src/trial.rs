//! Running a small program that may never end.

use std::io::Cursor;

use driver::Analysis;
use engine::Stop;

/// Loop rounds and calls for one program: few enough that an endless loop uses them up in a moment,
/// and enough for endless recursion to reach its own run-time error.
const FUEL: u64 = 3_000_000;

/// A program that writes more bytes than this is cut off.
const MOST_OUTPUT: usize = 64 << 10;

/// How the program ended, and what it wrote until then.
pub(crate) fn run(analysis: &Analysis, stdin: &str) -> (Result<(), Stop>, String) {
    let mut options = engine::Options::default();
    options.fuel = Some(FUEL);
    let mut output = Cursor::new(vec![0; MOST_OUTPUT].into_boxed_slice());
    let end = analysis.run(&mut stdin.as_bytes(), &mut output, options);
    let written = &output.get_ref()[..output.position() as usize];
    (end, String::from_utf8_lossy(written).into_owned())
}

/// Why [`run`] did not get to the end, in terms of its limits.
pub(crate) fn why_cut_off(stop: &Stop) -> String {
    match stop {
        Stop::OutOfFuel => format!("it had not ended after {} million steps", FUEL / 1_000_000),
        Stop::Output(_) => format!("it writes more than {} KiB", MOST_OUTPUT >> 10),
        other => other.to_string(),
    }
}
