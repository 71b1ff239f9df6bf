//! Timestamps, as far as is needed to put them in order.

use super::number::parse;

/// A number that grows with the time in `cell`, or NaN if it holds none. A time is a number, or a
/// date that starts with its year: `2024-01-31`, `2024/1/31 14:05` or `2024-01-31T14:05:09.5+01:00`.
/// In `01/02/2024` nothing tells the day from the month.
pub(super) fn instant(cell: &str, decimal: char) -> f64 {
    parse(cell, decimal)
        .or_else(|| date(cell))
        .unwrap_or(f64::NAN)
}

fn date(cell: &str) -> Option<f64> {
    let cell = cell.trim_end_matches("UTC").trim_end_matches([' ', 'Z']);
    let (date, time) = cell.split_once(['T', ' ']).unwrap_or((cell, "0"));
    let mut parts = date
        .split(['-', '/', '.'])
        .map(|part| part.parse::<u32>().ok());
    let (year, month, day) = (parts.next()??, parts.next()??, parts.next()??);
    if !(1000..=9999).contains(&year) || !(1..=12).contains(&month) || day > 31 {
        return None;
    }
    // Years that start in March have their leap day last.
    let (year, month) = (year - u32::from(month < 3), (month + 9) % 12);
    let days = 365 * year + year / 4 - year / 100 + year / 400 + (153 * month + 2) / 5 + day;
    let (clock, zone) = time.split_once(['+', '-']).unwrap_or((time, "0"));
    let ahead = match zone.parse::<u32>() {
        Ok(digits) if zone.len() == 4 => f64::from(digits / 100 * 3600 + digits % 100 * 60),
        _ => seconds(zone)?,
    };
    let sign = if time.contains('-') { -1.0 } else { 1.0 };
    Some(86_400.0 * f64::from(days) + seconds(clock)? - sign * ahead)
}

/// Of `14`, `14:05` or `14:05:09.5`.
fn seconds(clock: &str) -> Option<f64> {
    let parts = clock.split(':').zip([3600.0, 60.0, 1.0]);
    parts
        .map(|(part, unit)| Some(unit * parse(part.trim(), '.')?))
        .sum()
}
