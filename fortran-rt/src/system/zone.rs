//! The local time zone, from the system's TZif file (RFC 8536), since `std` knows only UTC.

use std::path::Path;

const HEADER: usize = 44;

/// How many seconds local time is ahead of UTC at `time`. It is zero if no zone file is found.
pub(super) fn offset(time: i64) -> i64 {
    let path = match std::env::var("TZ") {
        Ok(zone) => Path::new("/usr/share/zoneinfo").join(zone.trim_start_matches(':')),
        Err(_) => "/etc/localtime".into(),
    };
    let file = std::fs::read(path).unwrap_or_default();
    offset_in(&file, time).unwrap_or(0)
}

/// The counts in a header: UT flags, standard flags, leap seconds, transitions, types, characters.
fn counts(block: &[u8]) -> Option<[usize; 6]> {
    let (fields, _) = block.strip_prefix(b"TZif")?.get(16..40)?.as_chunks();
    Some(std::array::from_fn(|i| {
        u32::from_be_bytes(fields[i]) as usize
    }))
}

fn offset_in(file: &[u8], time: i64) -> Option<i64> {
    // The first block has 32-bit times, and is there only for old readers.
    let [ut, standard, leaps, transitions, types, characters] = counts(file)?;
    let old = ut + standard + 8 * leaps + 5 * transitions + 6 * types + characters;
    let block = file.get(HEADER + old..)?;
    let transitions = counts(block)?[3];
    let (times, rest) = block.get(HEADER..)?.split_at_checked(8 * transitions)?;
    let (indices, types) = rest.split_at_checked(transitions)?;
    let passed = (times.as_chunks().0).partition_point(|at| i64::from_be_bytes(*at) <= time);
    let index = passed.checked_sub(1).map_or(0, |last| indices[last]);
    let offset = types.get(6 * usize::from(index)..)?.first_chunk()?;
    Some(i32::from_be_bytes(*offset).into())
}

#[cfg(test)]
mod tests {
    use super::offset_in;

    #[test]
    fn the_last_transition_passed_gives_the_offset() {
        let header = |counts: [u32; 6]| {
            [
                &b"TZif2"[..],
                &[0; 15],
                &counts.map(u32::to_be_bytes).concat(),
            ]
            .concat()
        };
        let local_type = |offset: i32| [&offset.to_be_bytes()[..], &[0, 0]].concat();
        let file = [
            header([0; 6]),
            header([0, 0, 0, 1, 2, 0]),
            1000_i64.to_be_bytes().to_vec(),
            vec![1],
            local_type(-18000),
            local_type(3600),
        ]
        .concat();
        assert_eq!(offset_in(&file, 999), Some(-18000));
        assert_eq!(offset_in(&file, 1000), Some(3600));
        assert_eq!(offset_in(&file[..90], 0), None);
    }
}
