//! Each keyword's documented result.
//!
//! A case in `keywords/` is a heading that names its keywords, the lines that are entered, each
//! after `> `, and the lines that they print. Blank lines and `Ready` are left out.

use fiftyway_core::disc::{Disc, Format};
use fiftyway_core::{Key, TStates};

use crate::rig::{Cpc, Roms};

/// The lines of some output, without the codes and blanks that do not show.
pub(crate) fn shown(output: &str) -> Vec<String> {
    let visible = output.replace(|character| character < ' ' && character != '\n', "");
    let lines = visible.lines().map(str::trim_end);
    lines.filter(|line| !matches!(*line, "" | "Ready")).map(str::to_owned).collect()
}

fn check(cases: &str) {
    let mut fresh = Cpc::boot(&Roms::ours());
    fresh.insert_disc(Disc::formatted(Format::Data));
    let failures = cases.trim_end().split("\n\n").filter_map(|case| {
        let (entered, wanted): (Vec<&str>, _) =
            case.lines().skip(1).partition(|line| line.starts_with("> "));
        let entered: Vec<&str> = entered.iter().map(|line| &line[2..]).collect();
        let mut cpc = fresh.fork();
        cpc.machine.attach_printer(true);
        let finished = cpc.enter(&entered.join("\n"), TStates::from_millis(60_000));
        let printed = shown(&cpc.take_output());
        let ending = if finished { "" } else { ", without finishing" };
        (!finished || printed != wanted)
            .then(|| format!("{case}\n-- but it printed{ending}:\n{}", printed.join("\n")))
    });
    let failures: Vec<String> = failures.collect();
    assert!(failures.is_empty(), "\n{}", failures.join("\n\n"));
}

macro_rules! cases {
    ($name:ident) => {
        include_str!(concat!("keywords/", stringify!($name), ".txt"))
    };
}

macro_rules! groups {
    ($($name:ident)*) => {
        const GROUPS: &[&str] = &[$(cases!($name)),*];
        $(
            #[test]
            fn $name() {
                check(cases!($name));
            }
        )*
    };
}

groups!(numbers strings control program console graphics files);

#[test]
fn auto_numbers_lines_until_escape() {
    let mut cpc = Cpc::boot(&Roms::ours());
    cpc.type_text("auto 100,5\na=1\nb=2\n");
    cpc.press(&[Key::ESC]);
    assert_eq!(cpc.basic("LIST"), "100 a=1\n105 b=2");
}

#[test]
fn on_break_says_what_escape_does() {
    for (clause, wanted) in
        [("STOP", "Break in 20"), ("GOSUB 40", "caught"), ("CONT:AFTER 99 GOSUB 30", "went on")]
    {
        let mut cpc = Cpc::boot(&Roms::ours());
        let rest = "20 GOTO 20\n30 PRINT \"went on\":END\n40 PRINT \"caught\"\nRUN";
        assert!(!cpc.enter(&format!("10 ON BREAK {clause}\n{rest}"), TStates::from_millis(500)));
        cpc.press(&[Key::ESC]);
        cpc.press(&[Key::ESC]);
        cpc.wait_for(wanted);
    }
}

#[test]
fn inkey_and_joy_see_what_is_held() {
    let mut cpc = Cpc::boot(&Roms::ours());
    cpc.basic("");
    cpc.machine.set_key(Key::SHIFT, true);
    cpc.machine.set_key(Key::SPACE, true);
    cpc.machine.set_joystick(0, 0x11);
    assert_eq!(cpc.basic("FRAME:FRAME:FRAME:PRINT INKEY(47);JOY(0)"), " 32  17 ");
}

/// The keywords are found by listing every token.
#[test]
fn no_keyword_lacks_a_case() {
    const FUNCTION: u8 = 0xFF;
    const FIRST_TOKEN: u16 = 0x0174;
    let headings =
        GROUPS.iter().flat_map(|cases| cases.lines()).filter(|line| line.starts_with('#'));
    let mut tested: Vec<&str> = headings.flat_map(|line| line.split([' ', ','])).collect();
    tested.push("AUTO");
    let mut cpc = Cpc::boot(&Roms::ours());
    cpc.basic("1 ::");
    let mut words = Vec::new();
    for token in (0x80..FUNCTION).map(|token| [token, b' ']).chain((0..0x80).map(|n| [FUNCTION, n]))
    {
        cpc.poke(FIRST_TOKEN, &token);
        let listed = cpc.basic("LIST");
        if !listed.contains("error") {
            words.extend(listed.split_whitespace().skip(1).map(str::to_owned));
        }
    }
    assert!(words.len() > 170, "only {words:?}");
    words.retain(|word| word != "0" && !tested.contains(&word.as_str()));
    assert!(words.is_empty(), "no case for {words:?}");
}
