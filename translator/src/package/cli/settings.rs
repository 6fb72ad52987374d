//! Laying the command line over `ferrotran.toml`.

use std::path::{Path, PathBuf};

use super::arguments::{Sources, Translate};
use crate::package::config::{Config, FILE_NAME};
use crate::package::contents::Runtime;
use crate::package::error::{Error, Result};

impl Sources {
    pub fn settings(&self) -> Result<Config> {
        let mut config = match self.config_file() {
            Some(path) => Config::read(&path)?,
            None => Config::default(),
        };
        let project = &mut config.project;
        if !self.paths.is_empty() {
            project.sources.clone_from(&self.paths);
        } else if project.sources.is_empty() {
            return Err(Error::new("no sources were given").help(format!(
                "name files or directories, or list them as `sources` in {FILE_NAME}"
            )));
        }
        let files = &mut project.all_files;
        files.dialect = self.dialect.or(files.dialect);
        files
            .include_dirs
            .splice(..0, self.include_dirs.iter().cloned());
        files.one_trip = self.one_trip.then_some(true).or(files.one_trip);
        files.d_lines = self.d_lines.then_some(true).or(files.d_lines);
        files.extend_source = self.extend_source.then_some(true).or(files.extend_source);
        files.compiler_options.extend_from_slice(&self.options);
        let program = &mut project.program;
        program.target = self.target.unwrap_or(program.target);
        program.carriage_control |= self.carriage_control;
        program.machine_constants |= self.machine_constants;
        if !self.only.is_empty() {
            program.only.clone_from(&self.only);
        }
        program.prefer.splice(..0, self.prefer.iter().cloned());
        program.flat_common.extend_from_slice(&self.flat_common);
        program.reach_back.extend_from_slice(&self.reach_back);
        program.slack = self.slack.unwrap_or(program.slack);
        Ok(config)
    }

    /// The file that was named, or the one in the only source directory, or the one here.
    fn config_file(&self) -> Option<PathBuf> {
        let with_sources = match self.paths.as_slice() {
            [only] => Some(only.join(FILE_NAME)),
            _ => None,
        };
        let mut usual = with_sources.into_iter().chain([FILE_NAME.into()]);
        self.config
            .clone()
            .or_else(|| usual.find(|path| path.is_file()))
    }
}

impl Translate {
    pub fn directory<'a>(&'a self, config: &'a Config) -> Result<&'a Path> {
        self.output
            .as_deref()
            .or(config.output.as_deref())
            .ok_or_else(|| {
                Error::new("the package needs a directory")
                    .help(format!("pass `-o DIR`, or set `output` in {FILE_NAME}"))
            })
    }

    pub fn runtime(&self, config: &Config) -> Result<Runtime> {
        let keys = if self.runtime_path.is_some() || self.runtime_git.is_some() {
            (&self.runtime_path, &self.runtime_git, &self.runtime_rev)
        } else {
            (
                &config.runtime_path,
                &config.runtime_git,
                &config.runtime_rev,
            )
        };
        match keys {
            (None, None, None) => Ok(Runtime::Bundled),
            (Some(path), None, None) => Ok(Runtime::Path(path.clone())),
            (None, Some(url), revision) => Ok(Runtime::Git {
                url: url.clone(),
                revision: revision.clone(),
            }),
            _ => Err(Error::new(format!(
                "{FILE_NAME} may have `runtime-path`, or `runtime-git` with an optional `runtime-rev`"
            ))),
        }
    }
}
