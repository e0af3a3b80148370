//! No child outlives its case, however the case ends.
#![cfg(unix)]

use std::fs::{self, File};
use std::process::Stdio;
use std::thread;
use std::time::Duration;

use rustix::process::{Pid, Signal, kill_process};

use crate::support::{OWN_CASES, Student, UNDECLARED};

/// Waits for something that is bound to happen. The limit only keeps a failure from hanging.
fn eventually(holds: impl Fn() -> bool) -> bool {
    (0..3000).any(|_| {
        thread::sleep(Duration::from_millis(10));
        holds()
    })
}

fn student() -> Student {
    Student::with(&[("a", "put x", UNDECLARED)])
}

fn has_forked(student: &Student) -> bool {
    fs::read(student.path("lock")).is_ok_and(|text| text == b"held")
}

/// The grandchild holds its lock until it dies.
fn assert_nothing_is_left(student: &Student) {
    assert!(eventually(|| File::open(student.path("lock")).unwrap().try_lock().is_ok()));
    assert_eq!(fs::read_dir(student.path("tmp")).unwrap().count(), 0);
}

#[test]
fn after_a_normal_end() {
    for then in ["leave", "leave-apart"] {
        let student = student();
        let args = format!("--check './fake fork {{here}}/lock {then}' --shrink-time 0");
        assert_eq!(student.outcomes(&args), ["wrongly-accepted"]);
        assert_nothing_is_left(&student);
    }
}

#[test]
fn after_a_limit_on_time() {
    for (then, limit, outcome) in [
        ("wait", "--timeout", "timeout"),
        ("wait-apart", "--timeout", "timeout"),
        ("wait", "--timeout 99 --total-time", "not-tried"),
    ] {
        let student = student();
        // A busy machine gets more time, until the limit falls after the fork.
        for seconds in [0.2, 1.0, 5.0, 25.0] {
            let args = format!("--check './fake fork {{here}}/lock {then}' {limit} {seconds}");
            assert_eq!(student.outcomes(&args), [outcome]);
            if has_forked(&student) {
                break;
            }
        }
        assert_nothing_is_left(&student);
    }
}

#[test]
fn after_ctrl_c_or_a_request_to_terminate() {
    for (then, signal) in
        [("wait", Signal::INT), ("wait-apart", Signal::INT), ("wait", Signal::TERM)]
    {
        let student = student();
        let args = format!("{OWN_CASES} --check './fake fork {{here}}/lock {then}' --timeout 99");
        let mut typelab = student.command(&args).stdout(Stdio::null()).spawn().unwrap();
        assert!(eventually(|| has_forked(&student)));
        kill_process(Pid::from_child(&typelab), signal).unwrap();
        assert_eq!(typelab.wait().unwrap().code(), Some(130));
        assert_nothing_is_left(&student);
    }
}
