//! The date and the time of day, in the forms that each library gives them.

use std::time::{SystemTime, UNIX_EPOCH};

use super::{System, zone};
use crate::error::Result;
use crate::io::Input;
use crate::number::{Integer, Number};

const MONTHS: [&str; 12] = [
    "Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec",
];
const WEEKDAYS: [&str; 7] = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];
const DAY: i64 = 24 * 60 * 60;

/// Milliseconds since the start of 1970 in UTC.
pub(super) fn milliseconds() -> i64 {
    let elapsed = SystemTime::now().duration_since(UNIX_EPOCH);
    elapsed.unwrap_or_default().as_millis() as i64
}

/// A local date and time.
pub(super) struct Moment {
    pub year: i64,
    pub month: i64,
    pub day: i64,
    /// Monday is 0.
    pub weekday: i64,
    /// Days since the start of 1970.
    days: i64,
    /// Seconds since midnight.
    seconds: i64,
    pub millisecond: i64,
    /// Minutes ahead of UTC.
    zone: i64,
}

impl Moment {
    pub fn now() -> Self {
        Self::local(milliseconds())
    }

    fn local(milliseconds: i64) -> Self {
        Self::at(milliseconds, zone::offset(milliseconds.div_euclid(1000)))
    }

    // Counts in eras of 400 years whose years start in March, so that the leap day comes last.
    fn at(milliseconds: i64, offset: i64) -> Self {
        let seconds = milliseconds.div_euclid(1000) + offset;
        let days = seconds.div_euclid(DAY);
        let since_year_zero = days + 719_468;
        let of_era = since_year_zero.rem_euclid(146_097);
        let year = (of_era - of_era / 1460 + of_era / 36_524 - of_era / 146_096) / 365;
        let of_year = of_era - (365 * year + year / 4 - year / 100);
        let from_march = (5 * of_year + 2) / 153;
        Self {
            year: 400 * since_year_zero.div_euclid(146_097) + year + from_march / 10,
            month: (from_march + 2) % 12 + 1,
            day: of_year - (153 * from_march + 2) / 5 + 1,
            weekday: (days + 3).rem_euclid(7),
            days,
            seconds: seconds.rem_euclid(DAY),
            millisecond: milliseconds.rem_euclid(1000),
            zone: offset / 60,
        }
    }

    /// Milliseconds since the start of 1970 by the local clock.
    pub fn local_milliseconds(&self) -> i64 {
        (self.days * DAY + self.seconds) * 1000 + self.millisecond
    }

    pub fn clock(&self) -> [i64; 3] {
        let seconds = self.seconds;
        [seconds / 3600, seconds / 60 % 60, seconds % 60]
    }

    pub fn month_name(&self) -> &'static str {
        MONTHS[self.month as usize - 1]
    }

    pub fn time_of_day(&self) -> String {
        let [hour, minute, second] = self.clock();
        format!("{hour:02}:{minute:02}:{second:02}")
    }

    fn in_full(&self) -> Vec<u8> {
        let (weekday, month) = (WEEKDAYS[self.weekday as usize], self.month_name());
        let (day, time, year) = (self.day, self.time_of_day(), self.year);
        format!("{weekday} {month} {day:2} {time} {year}").into_bytes()
    }
}

impl System<'_> {
    /// TIME as a function: seconds since the start of 1970 in UTC.
    pub fn time(self) -> i64 {
        milliseconds() / 1000
    }

    /// FDATE: the present, as `Sun Feb  4 09:05:00 1990`.
    pub fn fdate(self) -> Vec<u8> {
        Moment::now().in_full()
    }

    /// CTIME: a result of [`time`](Self::time), as [`fdate`](Self::fdate) would give it.
    pub fn ctime(self, time: impl Integer) -> Vec<u8> {
        Moment::local(time.to_i64().saturating_mul(1000)).in_full()
    }

    /// IDATE with one argument: the day, the month and the year.
    #[track_caller]
    pub fn idate(mut self, values: impl Input) -> Result<()> {
        let now = Moment::now();
        self.give(&[now.day, now.month, now.year], values)
    }

    /// IDATE with three arguments. The year has two digits.
    #[track_caller]
    pub fn month_day_year(
        mut self,
        month: impl Input,
        day: impl Input,
        year: impl Input,
    ) -> Result<()> {
        let now = Moment::now();
        self.give(&[now.month], month)?;
        self.give(&[now.day], day)?;
        self.give(&[now.year % 100], year)
    }

    /// ITIME: the hour, the minute and the second.
    #[track_caller]
    pub fn itime(mut self, values: impl Input) -> Result<()> {
        self.give(&Moment::now().clock(), values)
    }

    /// DATE: stores the nine characters `dd-MMM-yy` in storage of any type.
    #[track_caller]
    pub fn date(self, buffer: impl Input) -> Result<()> {
        let now = Moment::now();
        let month = now.month_name().to_uppercase();
        let date = format!("{:2}-{month}-{:02}", now.day, now.year % 100);
        self.io.encode(9, "(A)", buffer, date.as_str())
    }

    /// TIME as a subroutine: stores the eight characters `hh:mm:ss` in storage of any type.
    #[track_caller]
    pub fn time_of_day(self, buffer: impl Input) -> Result<()> {
        let time = Moment::now().time_of_day();
        self.io.encode(8, "(A)", buffer, time.as_str())
    }

    /// SECNDS: the seconds since midnight, to a hundredth, less `start`.
    pub fn secnds(self, start: impl Number) -> f64 {
        let now = Moment::now();
        let seconds = now.seconds as f64 + (now.millisecond / 10) as f64 / 100.0;
        // `start` was rounded to single precision, so it can seem to be just ahead.
        match seconds - start.to::<f64>() {
            elapsed if elapsed < -1.0 => elapsed + DAY as f64,
            elapsed => elapsed.max(0.0),
        }
    }

    /// DATE_AND_TIME. An argument that is left out is `()`.
    #[track_caller]
    pub fn date_and_time(
        mut self,
        date: impl Input,
        time: impl Input,
        zone: impl Input,
        values: impl Input,
    ) -> Result<()> {
        let now = Moment::now();
        let (year, month, day, millisecond) = (now.year, now.month, now.day, now.millisecond);
        let [hour, minute, second] = now.clock();
        let sign = if now.zone < 0 { '-' } else { '+' };
        let ahead = now.zone.abs();
        self.give_text(format!("{year:04}{month:02}{day:02}").as_bytes(), date)?;
        let clock = format!("{hour:02}{minute:02}{second:02}.{millisecond:03}");
        self.give_text(clock.as_bytes(), time)?;
        let difference = format!("{sign}{:02}{:02}", ahead / 60, ahead % 60);
        self.give_text(difference.as_bytes(), zone)?;
        let all = [
            year,
            month,
            day,
            now.zone,
            hour,
            minute,
            second,
            millisecond,
        ];
        self.give(&all, values)
    }
}

#[cfg(test)]
mod tests {
    use super::Moment;

    #[test]
    fn dates_are_gregorian() {
        let date = |seconds: i64, offset| Moment::at(1000 * seconds, offset).in_full();
        assert_eq!(date(0, -3600), b"Wed Dec 31 23:00:00 1969");
        assert_eq!(date(951_782_400, 0), b"Tue Feb 29 00:00:00 2000");
        assert_eq!(date(i32::MAX.into(), 0), b"Tue Jan 19 03:14:07 2038");
    }
}
