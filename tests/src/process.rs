//! Running a command to its end, without letting one that hangs stop all the tests.

use std::fs::File;
use std::io::{Read, Seek};
use std::process::Command;
use std::thread;
use std::time::{Duration, Instant};

/// Far longer than anything takes, even on a loaded machine.
const PATIENCE: Duration = Duration::from_secs(900);

/// A program that prints more than this is in a loop.
const MOST_OUTPUT: u64 = 64 << 20;

#[derive(Debug)]
pub struct Finished {
    /// `None` if it was ended by a signal, or for running too long or printing too much.
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

pub fn finish(command: &mut Command) -> Finished {
    finish_within(command, PATIENCE)
}

pub fn finish_within(command: &mut Command, limit: Duration) -> Finished {
    let [stdout, stderr] = [(); 2].map(|()| tempfile::tempfile().unwrap());
    command.stdout(stdout.try_clone().unwrap());
    command.stderr(stderr.try_clone().unwrap());
    let mut child = command
        .spawn()
        .unwrap_or_else(|cause| panic!("cannot run {command:?}: {cause}"));
    let start = Instant::now();
    let status = loop {
        if let Some(status) = child.try_wait().unwrap() {
            break status.code();
        }
        let printed = stdout.metadata().unwrap().len() + stderr.metadata().unwrap().len();
        if start.elapsed() > limit || printed > MOST_OUTPUT {
            child.kill().unwrap();
        }
        thread::sleep(Duration::from_millis(5));
    };
    Finished {
        status,
        stdout: text_of(stdout),
        stderr: text_of(stderr),
    }
}

fn text_of(mut file: File) -> String {
    let mut bytes = Vec::new();
    file.rewind().unwrap();
    file.read_to_end(&mut bytes).unwrap();
    String::from_utf8_lossy(&bytes).into_owned()
}

impl Finished {
    #[track_caller]
    pub fn exits(self, status: i32) -> Self {
        assert_eq!(
            self.status,
            Some(status),
            "\n{}{}",
            self.stdout,
            self.stderr
        );
        self
    }

    /// Standard output contains this.
    #[track_caller]
    pub fn prints(self, text: &str) -> Self {
        assert!(
            self.stdout.contains(text),
            "no {text:?} in:\n{}",
            self.stdout
        );
        self
    }

    /// Standard error contains this.
    #[track_caller]
    pub fn says(self, text: &str) -> Self {
        assert!(
            self.stderr.contains(text),
            "no {text:?} in:\n{}",
            self.stderr
        );
        self
    }
}
