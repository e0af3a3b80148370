//! A student's compiler for the tests, built by them with `rustc`.
//!
//! `fake MODE FILE` does what the words in the program tell it to. `-` is standard input.

use std::io::{Read, Write};
use std::process::{Command, Stdio, exit};
use std::time::Duration;
use std::{env, fs, io, thread};

fn main() {
    let args: Vec<String> = env::args().skip(1).collect();
    match &args.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["check", file] => check(&read(file), 1),
        ["check-exit-0", file] => check(&read(file), 0),
        ["run", file] => run(&read(file)),
        ["copy", file] => print!("{}", read(file)),
        ["compile", file, out] => fs::write(out, read(file)).unwrap(),
        ["banner", file] => {
            println!("Fake machine 1.0");
            run(&read(file));
        }
        ["exit", status] => exit(status.parse().unwrap()),
        ["ignore", rule, typelab, file] => ignore(rule, typelab, file),
        ["fork", lock, then] => fork(lock, then),
        ["hold", lock] => hold(lock),
        _ => panic!("unexpected arguments: {args:?}"),
    }
}

fn read(file: &str) -> String {
    if file == "-" { io::read_to_string(io::stdin()) } else { fs::read_to_string(file) }.unwrap()
}

fn check(program: &str, status: i32) {
    if program.contains("CRASH") {
        std::process::abort();
    }
    if program.contains("HANG") {
        thread::sleep(Duration::from_secs(600));
    }
    while program.contains("FLOOD") {
        println!("{:1000}", "");
    }
    if program.contains("REJECT") {
        eprintln!("\x1B[31mError\x1B[0m: <no> & \"never\"\x07");
        program.lines().filter_map(|line| line.split_once("SAY")).for_each(|(_, text)| eprintln!("{text}"));
        exit(status);
    }
    println!("Types accepted");
}

/// Prints what follows `PRINT` on a line, and copies the input.
fn run(program: &str) {
    program
        .lines()
        .filter_map(|line| line.split_once("PRINT"))
        .for_each(|(_, text)| println!("{text}"));
    io::copy(&mut io::stdin(), &mut io::stdout()).unwrap();
    exit(i32::from(program.contains("STOP")));
}

/// The reference compiler, but for one rule.
fn ignore(rule: &str, typelab: &str, file: &str) {
    let output =
        Command::new(typelab).args(["check", "--strict", "--format", "json", file]).output();
    let json = String::from_utf8(output.unwrap().stdout).unwrap().replace(' ', "");
    let errors =
        json.split("\"severity\":").filter(|diagnostic| diagnostic.starts_with("\"error\""));
    exit(errors.filter(|error| !error.contains(&format!("\"rule\":\"{rule}\""))).count().min(1)
        as i32);
}

/// Starts a child that holds `lock` for as long as it lives.
fn fork(lock: &str, then: &str) {
    let mut command = Command::new(env::current_exe().unwrap());
    #[cfg(target_os = "linux")]
    if then.ends_with("-apart") {
        std::os::unix::process::CommandExt::process_group(&mut command, 0);
    }
    let mut child = command.args(["hold", lock]).stdout(Stdio::piped()).spawn().unwrap();
    child.stdout.as_mut().unwrap().read_exact(&mut [0]).unwrap();
    if then.starts_with("wait") {
        child.wait().unwrap();
    }
}

fn hold(lock: &str) {
    let mut file = fs::File::create(lock).unwrap();
    file.lock().unwrap();
    file.write_all(b"held").unwrap();
    println!();
    thread::sleep(Duration::from_secs(600));
}
