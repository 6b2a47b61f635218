//! Numbers of bytes, as people read and write them. As in DevTools, a kilobyte has 1,000.

/// Three significant digits and a unit: `980 B`, `1.25 kB`, `174 MB`.
pub fn bytes(size: u64) -> String {
    let mut value = size as f64;
    let mut units = ["kB", "MB", "GB", "TB", "PB", "EB"].into_iter();
    let mut unit = "B";
    while value >= 999.5
        && let Some(next) = units.next()
    {
        (value, unit) = (value / 1000.0, next);
    }
    let decimals = match value {
        _ if unit == "B" => 0,
        ..9.995 => 2,
        ..99.95 => 1,
        _ => 0,
    };
    format!("{value:.decimals$} {unit}")
}

/// As [`bytes`], with a sign unless it is zero.
pub fn change(size: i128) -> String {
    let sign = ["-", "", "+"][(size.signum() + 1) as usize];
    let magnitude = u64::try_from(size.unsigned_abs()).unwrap_or(u64::MAX);
    format!("{sign}{}", bytes(magnitude))
}

/// Reads `4096`, `50MB`, `1.5 GiB` and the like, exactly; a fraction of a byte is dropped.
pub fn parse(text: &str) -> Result<u64, String> {
    let parsed = || {
        let text = text.trim().to_lowercase();
        let number = text.trim_end_matches(char::is_alphabetic);
        let unit = &text[number.len()..];
        let unit = unit.strip_suffix('b').unwrap_or(unit);
        let power = |prefix| ["k", "m", "g", "t"].iter().position(|&known| known == prefix);
        let factor = match unit.strip_suffix('i') {
            _ if unit.is_empty() => 1,
            Some(prefix) => 1024_u128.pow(power(prefix)? as u32 + 1),
            None => 1000_u128.pow(power(unit)? as u32 + 1),
        };
        let number = number.trim_end();
        let (whole, fraction) = number.split_once('.').unwrap_or((number, ""));
        let digits: u128 = format!("{whole}{fraction}").parse().ok()?;
        let scale = 10_u128.checked_pow(fraction.len().try_into().ok()?)?;
        u64::try_from(digits.checked_mul(factor)? / scale).ok()
    };
    parsed().ok_or_else(|| {
        format!("`{text}` is not a size; write one such as 4096, 500kB, 1.5GB or 64MiB")
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_show_three_digits() {
        let sizes = [0, 999, 1000, 9_996, 99_960, 999_499, 999_500, u64::MAX].map(bytes);
        let shown =
            ["0 B", "999 B", "1.00 kB", "10.0 kB", "100 kB", "999 kB", "1.00 MB", "18.4 EB"];
        assert_eq!(sizes, shown);
        assert_eq!([-1500, 0, 7].map(change), ["-1.50 kB", "0 B", "+7 B"]);
    }

    #[test]
    fn sizes_parse_exactly() {
        let sizes = ["0", "12B", "50MB", "4.1 mb", "2k", "1.5GiB"].map(|text| parse(text).unwrap());
        assert_eq!(sizes, [0, 12, 50_000_000, 4_100_000, 2000, 3 << 29]);
        for bad in ["", "MB", "-1", "1,5MB", "5 pounds", "1e3", "99999999TB", "1.2.3", "5i"] {
            assert!(parse(bad).is_err(), "{bad}");
        }
    }
}
