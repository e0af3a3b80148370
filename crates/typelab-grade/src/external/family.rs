//! Ending a child together with all that it started.

use std::path::Path;
use std::process::{Child, Command};

/// Every process of a case inherits this variable, which holds the case's folder.
const MARK: &str = "TYPELAB_CASE_DIR";

/// The processes that were started for a temporary folder, or for the folders in it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Family<'a>(pub(super) &'a Path);

impl Family<'_> {
    /// Has `command` start a process group of its own, and pass the mark on.
    pub(super) fn adopt(self, command: &mut Command) {
        command.env(MARK, self.0);
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(command, 0);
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

/// Ends `child` and its process group. Failures mean that they have ended already.
pub(super) fn end_group(child: &mut Child) {
    #[cfg(unix)]
    {
        use rustix::process::{Pid, Signal, kill_process_group};
        let _ = kill_process_group(Pid::from_child(child), Signal::KILL);
    }
    #[cfg(windows)]
    if let Ok(None) = child.try_wait() {
        let _ =
            Command::new("taskkill").args(["/T", "/F", "/PID", &child.id().to_string()]).output();
    }
    let _ = child.kill();
    let _ = child.wait();
}
