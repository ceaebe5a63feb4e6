//! From a date to text, under ODTIM's flags.

use lisp10_isa::Word;

use super::{Day, MONTHS, NOON, WEEKDAYS, Zone};

const OT_NDA: u32 = 0;
const OT_DAY: u32 = 1;
const OT_FDY: u32 = 2;
const OT_NMN: u32 = 3;
const OT_FMN: u32 = 4;
const OT_4YR: u32 = 5;
const OT_DAM: u32 = 6;
const OT_SPA: u32 = 7;
const OT_SLA: u32 = 8;
const OT_NTM: u32 = 9;
const OT_NSC: u32 = 10;
const OT_12H: u32 = 11;
const OT_NCO: u32 = 12;
const OT_TMZ: u32 = 13;
const OT_SCL: u32 = 17;
const OT_822: u32 = 35;
/// What flags of -1 stand for.
const VERBOSE: Word = Word::new(0o336001_000000);
/// OT%4YR, OT%SPA and OT%SCL.
const MAIL: Word = Word::new(0o012001_000000);

pub(crate) fn print(day: Day, seconds: u32, zone: Zone, flags: Word) -> String {
    let flags = if flags == Word::ONES { VERBOSE } else { flags };
    let weekday = WEEKDAYS[day.weekday as usize % 7];
    if flags.has_bit(OT_822) {
        let name = zone.name().map(|name| format!(" ({name})"));
        return format!(
            "{}, {} {}{}",
            &weekday[..3],
            print(day, seconds, zone, MAIL),
            zone.number(),
            name.unwrap_or_default()
        );
    }
    let mut parts = Vec::new();
    if !flags.has_bit(OT_NDA) {
        match (flags.has_bit(OT_DAY), flags.has_bit(OT_FDY)) {
            (true, true) => parts.push(format!("{weekday},")),
            (true, false) => parts.push(weekday[..3].into()),
            (false, _) => {}
        }
        parts.push(print_day(day, flags));
    }
    if !flags.has_bit(OT_NTM) {
        parts.push(print_time(seconds, zone, flags));
    }
    parts.join(" ")
}

fn print_day(date: Day, flags: Word) -> String {
    let separator = match (flags.has_bit(OT_SLA), flags.has_bit(OT_SPA)) {
        (true, _) => "/",
        (false, true) => " ",
        (false, false) => "-",
    };
    let (month_first, is_numeric) = (flags.has_bit(OT_DAM), flags.has_bit(OT_NMN));
    // Only the second of two numbers is filled with a zero.
    let number = |from_zero: u32, is_second: bool| match from_zero + 1 {
        value if flags.has_bit(OT_SCL) => value.to_string(),
        value if is_second && is_numeric => format!("{value:02}"),
        value => format!("{value:2}"),
    };
    let name = MONTHS[date.month as usize % 12];
    let month = match (is_numeric, flags.has_bit(OT_FMN)) {
        (true, _) => number(date.month, !month_first),
        (false, true) => name.into(),
        (false, false) => name[..3].into(),
    };
    let day = number(date.day, month_first);
    let year = match date.year {
        year @ 1900..=1999 if !flags.has_bit(OT_4YR) => format!("{:02}", year - 1900),
        year => year.to_string(),
    };
    let has_comma = !is_numeric && (flags.has_bit(OT_FMN) || flags.has_bit(OT_SPA));
    match month_first {
        true if has_comma => [month, day + ",", year],
        true => [month, day, year],
        false => [day, month, year],
    }
    .join(separator)
}

fn print_time(seconds: u32, zone: Zone, flags: Word) -> String {
    let (hour, in_columns) = (seconds / 3600, !flags.has_bit(OT_SCL));
    let hour_of_12 = (hour + 11) % 12 + 1;
    let mut text = match (flags.has_bit(OT_12H), in_columns) {
        (true, false) => hour_of_12.to_string(),
        (true, true) => format!("{hour_of_12:2}"),
        (false, _) => format!("{hour:02}"),
    };
    let colon = if flags.has_bit(OT_NCO) { "" } else { ":" };
    text += &format!("{colon}{:02}", seconds / 60 % 60);
    if !flags.has_bit(OT_NSC) {
        text += &format!(":{:02}", seconds % 60);
    }
    let half_day = match seconds {
        _ if !flags.has_bit(OT_12H) => "",
        0 => "M",
        NOON => "N",
        1..NOON => "AM",
        _ => "PM",
    };
    text += half_day;
    if flags.has_bit(OT_TMZ) {
        text += &zone
            .name()
            .map_or_else(|| format!(" {}", zone.number()), |name| format!("-{name}"));
    }
    if half_day.len() == 1 && in_columns {
        text.push(' ');
    }
    text
}
