//! Running one child under limits on time and output.

use std::io::{self, Read};
use std::process::{Child, Command, ExitStatus};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, SyncSender};
use std::thread;
use std::time::{Duration, Instant};

use super::family::{self, Family};
use crate::clock::Clock;
use typelab_cases::compiler::Halt;

/// How often the child and the clock are looked at while nothing is printed.
const POLL: Duration = Duration::from_millis(10);

#[derive(Clone, Copy, Debug)]
pub(super) struct Limits {
    pub(super) time: Duration,
    /// Bytes, for each of the two streams.
    pub(super) output: usize,
}

#[derive(Debug)]
pub(super) enum Ending {
    Exited(ExitStatus),
    TimedOut,
    Flooded,
    Halted(Halt),
}

#[derive(Debug)]
pub(super) struct Finished {
    pub(super) ending: Ending,
    pub(super) stdout: Vec<u8>,
    pub(super) stderr: Vec<u8>,
}

impl Finished {
    pub(super) fn succeeded(&self) -> bool {
        matches!(self.ending, Ending::Exited(status) if status.success())
    }
}

/// Runs `command` to its end or to a limit. Nothing that it started is left running.
pub(super) fn run(
    command: &mut Command,
    family: Family<'_>,
    limits: Limits,
    clock: Clock,
) -> io::Result<Finished> {
    family.adopt(command);
    let mut child = spawn(command)?;
    let watched = Streams::read(&mut child, limits.output).and_then(|mut streams| {
        Ok((watch(&mut child, &mut streams, limits.time, clock)?, streams))
    });
    family::end_group(&mut child);
    if !matches!(watched, Ok((Ending::Exited(_), _))) {
        family.end_strays();
    }
    let (ending, mut streams) = watched?;
    if !streams.drain(POLL) {
        family.end_strays();
        streams.drain(Duration::from_secs(1));
    }
    let ending = if streams.flooded() { Ending::Flooded } else { ending };
    let [stdout, stderr] = streams.bytes;
    Ok(Finished { ending, stdout, stderr })
}

/// A file just copied cannot start while another thread's new child still holds it open.
fn spawn(command: &mut Command) -> io::Result<Child> {
    for _ in 0..100 {
        match command.spawn() {
            Err(error) if error.kind() == io::ErrorKind::ExecutableFileBusy => thread::sleep(POLL),
            result => return result,
        }
    }
    command.spawn()
}

fn watch(
    child: &mut Child,
    streams: &mut Streams,
    time: Duration,
    clock: Clock,
) -> io::Result<Ending> {
    let started = Instant::now();
    let mut nap = Duration::from_micros(50);
    loop {
        if streams.receive(POLL) == Err(RecvTimeoutError::Disconnected) {
            // A child that has closed its streams has almost always just ended.
            thread::sleep(nap);
            nap = POLL.min(nap * 2);
        }
        if let Some(status) = child.try_wait()? {
            return Ok(Ending::Exited(status));
        } else if let Err(halt) = clock.check() {
            return Ok(Ending::Halted(halt));
        } else if streams.flooded() {
            return Ok(Ending::Flooded);
        } else if started.elapsed() >= time {
            return Ok(Ending::TimedOut);
        }
    }
}

/// A child's standard output and standard error, each read by a thread of its own.
struct Streams {
    chunks: Receiver<(usize, Vec<u8>)>,
    bytes: [Vec<u8>; 2],
    limit: usize,
}

impl Streams {
    fn read(child: &mut Child, limit: usize) -> io::Result<Streams> {
        let (sender, chunks) = mpsc::sync_channel(16);
        forward(child.stdout.take(), 0, sender.clone())?;
        forward(child.stderr.take(), 1, sender)?;
        Ok(Streams { chunks, bytes: Default::default(), limit })
    }

    fn receive(&mut self, patience: Duration) -> Result<(), RecvTimeoutError> {
        let (stream, chunk) = self.chunks.recv_timeout(patience)?;
        self.bytes[stream].extend(chunk);
        Ok(())
    }

    /// Takes what is left. False if somebody still holds a stream open after `patience`.
    fn drain(&mut self, patience: Duration) -> bool {
        let started = Instant::now();
        while !self.flooded() && started.elapsed() < patience {
            if let Err(error) = self.receive(patience) {
                return error == RecvTimeoutError::Disconnected;
            }
        }
        false
    }

    fn flooded(&self) -> bool {
        self.bytes.iter().any(|bytes| bytes.len() > self.limit)
    }
}

fn forward(
    pipe: Option<impl Read + Send + 'static>,
    stream: usize,
    sender: SyncSender<(usize, Vec<u8>)>,
) -> io::Result<()> {
    let Some(mut pipe) = pipe else { return Ok(()) };
    let copy = move || {
        let mut buffer = [0; 1 << 14];
        loop {
            match pipe.read(&mut buffer) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Ok(count @ 1..) if sender.send((stream, buffer[..count].to_vec())).is_ok() => {}
                _ => return,
            }
        }
    };
    thread::Builder::new().spawn(copy).map(drop)
}
