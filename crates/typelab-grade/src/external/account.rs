//! Running a student's commands as another user, who can write a case's folder and no more.

use std::io;

use tempfile::TempDir;

pub(crate) use self::system::Account;

/// A temporary folder that any user can pass through, and only we can list.
pub(super) fn passable_folder() -> io::Result<TempDir> {
    let folder = tempfile::Builder::new().prefix("typelab-").tempdir()?;
    #[cfg(unix)]
    std::fs::set_permissions(&folder, std::os::unix::fs::PermissionsExt::from_mode(0o711))?;
    Ok(folder)
}

#[cfg(unix)]
mod system {
    use std::fs::{self, File, Permissions};
    use std::io;
    use std::os::unix::fs::{MetadataExt, PermissionsExt, fchown, lchown};
    use std::os::unix::process::CommandExt;
    use std::path::{Path, PathBuf};
    use std::process::Command;

    use anyhow::{Context, Result, ensure};
    use nix::unistd::{Uid, User};
    use walkdir::WalkDir;

    #[derive(Clone, Debug)]
    pub(crate) struct Account(User);

    /// Files that only their owner can use, until this is dropped and they get their rights back.
    pub(crate) struct Hidden(Vec<(PathBuf, Permissions)>);

    impl Account {
        pub(crate) fn named(name: &str) -> Result<Account> {
            let user = User::from_name(name).ok().flatten();
            let user = user
                .with_context(|| format!("there is no user `{name}`; make one with `useradd`"))?;
            ensure!(Uid::effective().is_root(), "only root can run commands as another user");
            ensure!(
                !user.uid.is_root(),
                "`{name}` has root's rights, so nothing can be kept from it"
            );
            Ok(Account(user))
        }

        /// Has `command` run as this user, with its temporary files in `folder`.
        pub(crate) fn adopt(&self, command: &mut Command, folder: &Path) {
            let User { name, uid, gid, dir, .. } = &self.0;
            command.uid(uid.as_raw()).gid(gid.as_raw()).env("USER", name).env("LOGNAME", name);
            command.env("HOME", if dir.is_dir() { dir } else { folder }).env("TMPDIR", folder);
        }

        pub(crate) fn own(&self, file: &File) -> io::Result<()> {
            fchown(file, Some(self.0.uid.as_raw()), Some(self.0.gid.as_raw()))
        }

        /// Gives the user `folder` with all that it holds. Links are not followed.
        pub(crate) fn take_over(&self, folder: &Path) -> io::Result<()> {
            for entry in WalkDir::new(folder).contents_first(true) {
                lchown(entry?.path(), Some(self.0.uid.as_raw()), Some(self.0.gid.as_raw()))?;
            }
            Ok(())
        }

        /// Keeps the user from reading or writing `paths`.
        pub(crate) fn hide(&self, paths: Vec<PathBuf>) -> Result<Hidden> {
            let mut hidden = Hidden(Vec::new());
            for path in paths {
                let cannot = || format!("cannot keep {} from `{}`", path.display(), self.0.name);
                let about = fs::metadata(&path).with_context(cannot)?;
                ensure!(about.uid() != self.0.uid.as_raw(), "{}, who owns it", cannot());
                if about.mode() & 0o077 != 0 {
                    fs::set_permissions(&path, Permissions::from_mode(about.mode() & !0o077))
                        .with_context(cannot)?;
                    hidden.0.push((path, about.permissions()));
                }
            }
            Ok(hidden)
        }
    }

    impl Drop for Hidden {
        fn drop(&mut self) {
            for (path, rights) in self.0.drain(..) {
                let _ = fs::set_permissions(path, rights);
            }
        }
    }
}

#[cfg(not(unix))]
mod system {
    use std::fs::File;
    use std::io;
    use std::path::{Path, PathBuf};
    use std::process::Command;

    /// There is no such account on this system.
    #[derive(Clone, Debug)]
    pub(crate) enum Account {}

    impl Account {
        pub(crate) fn named(_: &str) -> anyhow::Result<Account> {
            anyhow::bail!("--user works only on Unix")
        }

        pub(crate) fn adopt(&self, _: &mut Command, _: &Path) {
            match *self {}
        }

        pub(crate) fn own(&self, _: &File) -> io::Result<()> {
            match *self {}
        }

        pub(crate) fn take_over(&self, _: &Path) -> io::Result<()> {
            match *self {}
        }

        pub(crate) fn hide(&self, _: Vec<PathBuf>) -> anyhow::Result<()> {
            match *self {}
        }
    }
}
