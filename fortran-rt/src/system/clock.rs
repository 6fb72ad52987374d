//! Processor time, elapsed time and waiting.

use std::cell::Cell;
use std::fs::read_to_string;
use std::sync::LazyLock;
use std::time::{Duration, Instant};

use super::System;
use super::calendar::milliseconds;
use crate::error::Result;
use crate::io::Input;
use crate::number::Number;

/// The seconds of processor time that this thread has used.
///
/// `std` has no such clock, so where Linux's files are missing it is the time since the first call.
fn processor_time() -> f64 {
    // Reading the files takes longer than much that programs time, so real time bridges short gaps.
    const BRIDGED: Duration = Duration::from_millis(10);
    thread_local! {
        static READING: Cell<Option<(Instant, f64)>> = const { Cell::new(None) };
        static LATEST: Cell<f64> = const { Cell::new(0.0) };
    }
    let seconds = match READING
        .get()
        .map(|(taken, seconds)| (taken.elapsed(), seconds))
    {
        Some((gap, seconds)) if gap < BRIDGED => seconds + gap.as_secs_f64(),
        _ => {
            let seconds = read_processor_time();
            READING.set(Some((Instant::now(), seconds)));
            seconds
        }
    };
    LATEST.set(seconds.max(LATEST.get()));
    LATEST.get()
}

fn read_processor_time() -> f64 {
    static START: LazyLock<Instant> = LazyLock::new(Instant::now);
    scheduled_time()
        .or_else(ticked_time)
        .unwrap_or_else(|| START.elapsed().as_secs_f64())
}

fn scheduled_time() -> Option<f64> {
    // Linux brings the figure up to date when the scheduler runs, and otherwise only at each tick.
    std::thread::yield_now();
    let statistics = read_to_string("/proc/thread-self/schedstat").ok()?;
    let nanoseconds: f64 = statistics.split(' ').next()?.parse().ok()?;
    (nanoseconds > 0.0).then_some(nanoseconds / 1e9)
}

// The 14th and 15th fields are user and system time in hundredths. The second ends with `)`.
fn ticked_time() -> Option<f64> {
    let statistics = read_to_string("/proc/thread-self/stat").ok()?;
    let times = statistics.rsplit_once(") ")?.1.split(' ').skip(11).take(2);
    let ticks: Option<f64> = times.map(|ticks| ticks.parse::<f64>().ok()).sum();
    Some(ticks? / 100.0)
}

impl System<'_> {
    /// CPU_TIME and SECOND: the seconds of processor time used.
    pub fn cpu_time(self) -> f64 {
        processor_time()
    }

    /// MCLOCK: the microseconds of processor time used.
    pub fn mclock(self) -> i64 {
        (processor_time() * 1e6) as i64
    }

    /// ETIME: the seconds of processor time used. `times` gets them all as user time, and zero as
    /// system time.
    #[track_caller]
    pub fn etime(mut self, times: impl Input) -> Result<f64> {
        let seconds = processor_time();
        self.give(&[seconds, 0.0], times)?;
        Ok(seconds)
    }

    /// DTIME: as [`etime`](Self::etime), but since the last call.
    #[track_caller]
    pub fn dtime(mut self, times: impl Input) -> Result<f64> {
        let now = processor_time();
        let seconds = now - std::mem::replace(&mut self.io.memory.lap, now);
        self.give(&[seconds, 0.0], times)?;
        Ok(seconds)
    }

    /// SYSTEM_CLOCK, which counts milliseconds in 31 bits. An argument that is left out is `()`.
    #[track_caller]
    pub fn system_clock(
        mut self,
        count: impl Input,
        rate: impl Input,
        maximum: impl Input,
    ) -> Result<()> {
        self.give(&[milliseconds() as i32 & i32::MAX], count)?;
        self.give(&[1000], rate)?;
        self.give(&[i32::MAX], maximum)
    }

    /// SLEEP: shows what has been written, and waits.
    #[track_caller]
    pub fn sleep(self, seconds: impl Number) -> Result<()> {
        self.io.flush_all()?;
        std::thread::sleep(Duration::try_from_secs_f64(seconds.to()).unwrap_or_default());
        Ok(())
    }
}
