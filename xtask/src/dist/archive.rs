//! Packs a folder and unpacks it. The same files give the same archive, whoever packs them and
//! when.

use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use flate2::Compression;
use flate2::read::GzDecoder;
use flate2::write::GzEncoder;
use walkdir::WalkDir;
use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

#[derive(Clone, Copy, Debug)]
pub(super) enum Format {
    TarGz,
    Zip,
}

impl Format {
    /// The one that the system opens with no further tool.
    pub(super) fn for_system(os: &str) -> Format {
        if os == "windows" { Format::Zip } else { Format::TarGz }
    }

    pub(super) fn extension(self) -> &'static str {
        match self {
            Format::TarGz => "tar.gz",
            Format::Zip => "zip",
        }
    }

    /// The archive holds `folder` itself, and not just what is in it.
    pub(super) fn pack(self, folder: &Path, archive: &Path) -> Result<()> {
        let (entries, file) = (entries(folder)?, File::create(archive)?);
        match self {
            Format::TarGz => {
                let mut tar = tar::Builder::new(GzEncoder::new(file, Compression::default()));
                tar.mode(tar::HeaderMode::Deterministic);
                for (path, name) in entries {
                    tar.append_path_with_name(path, name)?;
                }
                tar.into_inner()?.finish()?;
            }
            Format::Zip => {
                let mut zip = ZipWriter::new(file);
                for (path, name) in entries.into_iter().filter(|(path, _)| path.is_file()) {
                    zip.start_file_from_path(name, SimpleFileOptions::DEFAULT)?;
                    io::copy(&mut File::open(path)?, &mut zip)?;
                }
                zip.finish()?;
            }
        }
        Ok(())
    }

    pub(super) fn unpack(self, archive: &Path, into: &Path) -> Result<()> {
        let file = File::open(archive)?;
        match self {
            Format::TarGz => tar::Archive::new(GzDecoder::new(file)).unpack(into)?,
            Format::Zip => ZipArchive::new(file)?.extract(into)?,
        }
        Ok(())
    }
}

/// Each path under `folder`, with its name in the archive.
fn entries(folder: &Path) -> Result<Vec<(PathBuf, PathBuf)>> {
    let parent = folder.parent().context("the folder has no name")?;
    let mut entries = Vec::new();
    for entry in WalkDir::new(folder).sort_by_file_name() {
        let path = entry?.into_path();
        let name = path.strip_prefix(parent)?.to_owned();
        entries.push((path, name));
    }
    Ok(entries)
}

#[cfg(test)]
mod tests {
    use std::fs;
    use std::time::SystemTime;

    use super::*;

    #[test]
    fn an_archive_gives_its_files_back_and_ignores_their_dates() {
        for format in [Format::TarGz, Format::Zip] {
            let scratch = tempfile::tempdir().unwrap();
            let at = |name: &str| scratch.path().join(name);
            fs::create_dir_all(at("lab/docs")).unwrap();
            fs::write(at("lab/docs/é.md"), "one\r\ntwo").unwrap();
            format.pack(&at("lab"), &at("first")).unwrap();
            let file = File::options().write(true).open(at("lab/docs/é.md")).unwrap();
            file.set_modified(SystemTime::UNIX_EPOCH).unwrap();
            format.pack(&at("lab"), &at("second")).unwrap();
            assert_eq!(fs::read(at("first")).unwrap(), fs::read(at("second")).unwrap());
            format.unpack(&at("first"), &at("out")).unwrap();
            assert_eq!(fs::read_to_string(at("out/lab/docs/é.md")).unwrap(), "one\r\ntwo");
        }
    }
}
