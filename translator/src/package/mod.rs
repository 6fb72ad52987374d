//! The edge of the translator: files on disk, build scripts, and the commands.

mod build;
mod discovery;
mod disk;
mod error;
mod project;

#[cfg(feature = "cli")]
mod check;
#[cfg(feature = "cli")]
pub mod cli;
#[cfg(feature = "cli")]
mod config;
#[cfg(feature = "cli")]
mod contents;
#[cfg(feature = "cli")]
mod diff;
#[cfg(feature = "cli")]
mod executable;
#[cfg(feature = "cli")]
mod review;
#[cfg(feature = "cli")]
mod update;
#[cfg(feature = "cli")]
mod verify;

pub use build::Build;
pub use error::Error;
pub use project::FileOptions;

/// "1 file", "2 files".
fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
