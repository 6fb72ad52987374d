//! Running cargo and rustc.

use std::env;
use std::path::Path;
use std::process::{Command, Stdio};

use crate::package::error::{Error, Result};

pub struct Toolchain {
    /// What `rustc -vV` prints. Compiled code is reused only with the compiler that made it.
    pub version: String,
    pub host: String,
}

impl Toolchain {
    pub fn find(cache: &Path) -> Result<Self> {
        let output = rustc(cache).arg("-vV").output().map_err(|cause| {
            Error::new(format!("cannot run rustc: {cause}"))
                .help("running a translation needs Rust, with cargo and rustc on the PATH")
        })?;
        let version = String::from_utf8_lossy(&output.stdout).into_owned();
        let host = version.lines().find_map(|line| line.strip_prefix("host: "));
        let host = host.map(str::to_owned).ok_or_else(|| {
            let complaint = String::from_utf8_lossy(&output.stderr);
            Error::new(format!("`rustc -vV` failed:\n{}", complaint.trim_end()))
        })?;
        Ok(Self { version, host })
    }
}

pub fn rustc(directory: &Path) -> Command {
    tool("RUSTC", "rustc", directory)
}

pub fn cargo(directory: &Path) -> Command {
    let mut cargo = tool("CARGO", "cargo", directory);
    // Flags meant for the user's own projects would be cached as if they were ours.
    cargo.env_remove("RUSTFLAGS");
    cargo.env_remove("CARGO_ENCODED_RUSTFLAGS");
    cargo
}

/// Rustup picks a toolchain by the directory, so every tool starts inside the cache.
fn tool(variable: &str, default: &str, directory: &Path) -> Command {
    let mut command = Command::new(env::var_os(variable).unwrap_or(default.into()));
    command.current_dir(directory).stdin(Stdio::null());
    command
}

/// Runs a compiler to its end, and gives its warnings.
pub fn compile(command: &mut Command, what: &str) -> Result<String> {
    let program = command.get_program().to_owned();
    let output = command
        .output()
        .map_err(Error::cannot("run", Path::new(&program)))?;
    let messages = String::from_utf8_lossy(&output.stderr).into_owned();
    if output.status.success() {
        Ok(messages)
    } else {
        let messages = messages.trim_end();
        Err(Error::new(format!("{what} does not compile:\n{messages}")))
    }
}
