//! Ending a child together with all that it started.

use std::io;
use std::path::Path;
use std::process::{Command, ExitStatus};

use self::group::launcher;
pub(super) use self::group::{Group, Launcher};

/// Every process of a case inherits this variable, which holds the case's folder.
const MARK: &str = "TYPELAB_CASE_DIR";

/// The processes that were started for a temporary folder, or for the folders in it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Family<'a>(pub(super) &'a Path);

impl Family<'_> {
    /// Starts `command` in a group of its own, and has it pass the mark on.
    pub(super) fn adopt(self, mut command: Command) -> Launcher {
        command.env(MARK, self.0);
        launcher(command)
    }

    /// Ends the members that have left their process group, as `timeout` and daemons do.
    #[cfg(target_os = "linux")]
    pub(super) fn end_strays(self) {
        use rustix::process::{Pid, Signal, kill_process};

        // A member may start another between being found and being ended.
        for _ in 0..100 {
            let processes = std::fs::read_dir("/proc").into_iter().flatten().flatten();
            let ids = processes.filter_map(|entry| entry.file_name().to_str()?.parse().ok());
            let members = ids.filter(|&id| self.includes(id)).filter_map(Pid::from_raw);
            if members.filter(|&id| kill_process(id, Signal::KILL).is_ok()).count() == 0 {
                return;
            }
            std::thread::sleep(std::time::Duration::from_millis(1));
        }
    }

    /// Other systems do not show a process's variables.
    #[cfg(not(target_os = "linux"))]
    pub(super) fn end_strays(self) {}

    #[cfg(target_os = "linux")]
    fn includes(self, id: i32) -> bool {
        use std::os::unix::ffi::OsStrExt;

        let variables = std::fs::read(format!("/proc/{id}/environ")).unwrap_or_default();
        variables
            .split(|&byte| byte == 0)
            .filter_map(|variable| variable.strip_prefix(MARK.as_bytes())?.strip_prefix(b"="))
            .any(|folder| Path::new(std::ffi::OsStr::from_bytes(folder)).starts_with(self.0))
    }
}

#[cfg(not(windows))]
mod group {
    use std::os::unix::process::CommandExt;
    use std::process::{ChildStderr, ChildStdout};

    use rustix::process::{Pid, Signal, kill_process_group};

    use super::*;

    pub(crate) type Launcher = Command;

    /// A child and its process group.
    pub(crate) struct Group(pub(crate) std::process::Child);

    pub(super) fn launcher(mut command: Command) -> Launcher {
        command.process_group(0);
        command
    }

    impl Group {
        pub(crate) fn pipes(&mut self) -> (Option<ChildStdout>, Option<ChildStderr>) {
            (self.0.stdout.take(), self.0.stderr.take())
        }

        pub(crate) fn leader_status(&mut self) -> io::Result<Option<ExitStatus>> {
            self.0.try_wait()
        }

        /// Failures mean that they have ended already.
        pub(crate) fn end(&mut self) {
            let _ = kill_process_group(Pid::from_child(&self.0), Signal::KILL);
            let _ = self.0.kill();
            let _ = self.0.wait();
        }
    }
}

#[cfg(windows)]
mod group {
    use std::process::{ChildStderr, ChildStdout};

    use process_wrap::std::{ChildWrapper, CommandWrap, JobObject};

    use super::*;

    pub(crate) type Launcher = CommandWrap;

    /// A child and its job object, which holds its descendants even after it has ended.
    pub(crate) struct Group(pub(crate) Box<dyn ChildWrapper>);

    pub(super) fn launcher(command: Command) -> Launcher {
        let mut launcher = CommandWrap::from(command);
        launcher.wrap(JobObject);
        launcher
    }

    impl Group {
        pub(crate) fn pipes(&mut self) -> (Option<ChildStdout>, Option<ChildStderr>) {
            (self.0.stdout().take(), self.0.stderr().take())
        }

        /// The wrapper itself would wait for the whole job.
        pub(crate) fn leader_status(&mut self) -> io::Result<Option<ExitStatus>> {
            self.0.inner_mut().try_wait()
        }

        /// Failures mean that they have ended already.
        pub(crate) fn end(&mut self) {
            let _ = self.0.start_kill();
            let _ = self.0.inner_mut().wait();
        }
    }
}
