//! Random expressions and programs, compared with Amstrad's BASIC.

use fiftyway_core::TStates;

use crate::keywords::shown;
use crate::rig::{Cpc, Random, Roms};

/// Each `{letter}` of a form stands for something that [`Writer::part`] writes.
#[rustfmt::skip]
const NUMBER_FORMS: &[&str] = &[
    "{n}+{n}", "{n}-{n}", "{n}*{n}", "{n}/{n}", "({n})^{i}", "{n}^{n}", "{n}\\{n}", "{n} MOD {n}",
    "({n})", "-{n}", "{n} AND {n}", "{n} OR {n}", "{n} XOR {n}", "(NOT {n})", "({n}{c}{n})",
    "({s}{c}{s})", "ABS({n})", "SGN({n})", "INT({n})", "FIX({n})", "CINT({n})", "CREAL({n})",
    "UNT({n})", "ROUND({n})", "ROUND({n},{i}-3)", "MAX({n},{n},{n})", "MIN({n},{n})", "SQR({n})",
    "EXP({n})", "LOG({n})", "LOG10({n})", "SIN({n})", "COS({n})", "TAN({n})", "ATN({i})", "RND",
    "LEN({s})", "ASC({s})", "VAL({s})", "INSTR({s},{s})", "INSTR({i},{s},{s})", "r({i})",
    "w%({i},{i})", "FNf({n},{n})",
];
#[rustfmt::skip]
const STRING_FORMS: &[&str] = &[
    "{s}+{s}", "LEFT$({s},{i})", "RIGHT$({s},{i})", "MID$({s},{i})", "MID$({s},{i},{i})",
    "UPPER$({s})", "LOWER$({s})", "STR$({n})", "CHR$(48+{i})", "SPACE$({i})", "STRING$({i},{s})",
    "HEX$({n})", "HEX$({n},{i})", "BIN$({i},{i})", "DEC$({n},{f})", "t$({i})", "FNg$({s})",
];
#[rustfmt::skip]
const STATEMENTS: &[&str] = &[
    "{v}={n}", "{v}={n}", "a$={s}", "b$={s}", "t$({i})={s}", "MID$(a$,{i},{i})={s}", "PRINT {n}",
    "PRINT {s};{n},{n};", "PRINT TAB({i}*5);{s};SPC({i});{n}", "PRINT USING {f};{n};{n}",
    "WRITE {n},{s}", "FOR k={i} TO {i} STEP {i}-4.5:PRINT k;:{v}={n}:NEXT", "ZONE {i}+1", "DEG",
    "FOR k%=1 TO {i}:FOR m=k% TO 2:PRINT k%*m;:NEXT m:NEXT", "GOSUB 900", "ON {i} GOSUB 900,910",
    "k=0:WHILE k<{i}:k=k+2:{v}={n}:WEND", "READ {v}", "READ b$", "RESTORE", "ERROR {i}", "RAD",
    "RANDOMIZE {n}", "PRINT POS(#0)", "ERASE t$:DIM t$(9)", "WINDOW {i}+1,{i}*4+1,1,25",
];
#[rustfmt::skip]
const NUMBERS: &[&str] = &[
    "0", "1", "2", "10", "255", "32767", "32768", "0.5", "0.1", "1E+09", "1E-05", "1.5E+30", "&FF",
    "&8000", "&X101", "PI", "a", "b", "i%", "j%",
];
const STRINGS: &[&str] = &["a$", "b$", "\"\"", "\"a\"", "\"12.5\"", "\"Two words\"", "\"banana\""];
const FORMATS: &[&str] =
    &["\"###\"", "\"##.##\"", "\"+#,###.#\"", "\"**$##.##-\"", "\"#.###^^^^\"", "\"$$#\""];
const PRELUDE: &str = "1 DEF FNf(a,x%)=a*2+x%+b:DEF FNg$(b$)=b$+a$\n\
    2 a=2.75:b=-1234.5:i%=7:j%=-300:a$=\"Hello\":b$=\"&1F\":r(1)=9.5:w%(1,1)=3:t$(2)=\"t\"\n";

struct Writer(Random);

impl Writer {
    fn fill(&mut self, form: &str, depth: i32) -> String {
        let mut pieces = form.split('{');
        let mut text = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces {
            text += &self.part(piece.as_bytes()[0], depth);
            text += &piece[2..];
        }
        text
    }

    fn part(&mut self, kind: u8, depth: i32) -> String {
        let nests = depth > 0 && !self.0.one_in(4);
        let forms = match kind {
            b'n' if nests => NUMBER_FORMS,
            b'n' if self.0.one_in(3) => {
                let scale = self.0.pick(&[1.0, 100.0, 1e4]);
                return (f64::from(self.0.range(0..=9999)) / scale).to_string();
            }
            b'n' => NUMBERS,
            b's' if nests => STRING_FORMS,
            b's' => STRINGS,
            b'i' => return self.0.range(0..=9).to_string(),
            b'c' => &["<", "<=", "=", ">=", ">", "<>"],
            b'v' => &["a", "b", "i%", "j%", "r({i})", "w%({i},{i})"],
            b'f' => FORMATS,
            _ => STATEMENTS,
        };
        let form = self.0.pick(forms);
        self.fill(form, depth - 1)
    }

    fn program(&mut self) -> String {
        let mut lines = vec!["5 ON ERROR GOTO 950".to_owned()];
        for line in (10..=200).step_by(10) {
            let jump = format!("IF {{n}}{{c}}{{n}} THEN {}", line + 10 * self.0.range(1..=2));
            let forms = [
                "{x}",
                "{x}:{x}",
                "IF {n}{c}{n} THEN {x} ELSE {x}",
                &jump,
                "IF {i}>4 THEN {x} ELSE IF {i}>4 THEN {x} ELSE {x}",
                "IF {i}>2 THEN IF {i}>4 THEN {x}:{x} ELSE {x}",
            ];
            let form = self.0.pick(&forms);
            lines.push(format!("{line} {}", self.fill(form, 3)));
        }
        let ending = "210 DATA 1,2.5, three ,\"4\",-5E3,&10\n220 PRINT a;b;i%;j%;a$;b$:END\n\
            900 a=a+1\n910 PRINT \"sub\";:RETURN\n950 PRINT \"error\";ERR;ERL:RESUME NEXT";
        format!("NEW\nMODE 1\n{PRELUDE}{}\n{ending}\nLIST\nRUN", lines.join("\n"))
    }
}

/// Enters each text on both, after a common start. `FIFTYWAY_ROUNDS` multiplies their number.
fn compare(start: &str, count: usize, mut write: impl FnMut() -> String) {
    const MOST_FAILURES: usize = 8;
    /// How far a program that never ends gets depends on speed, so only its start is compared.
    const ENDLESS_LINES: usize = 20;
    let Some(roms) = Roms::both() else { return };
    let rounds = std::env::var("FIFTYWAY_ROUNDS").map_or(1, |rounds| rounds.parse().unwrap());
    let mut fresh = roms.map(|roms| Cpc::boot(&roms));
    for cpc in &mut fresh {
        cpc.basic(start);
    }
    let mut cpcs = fresh.each_mut().map(Cpc::fork);
    let failures = (0..count * rounds).filter_map(|_| {
        let text = write();
        let [ours, theirs] = cpcs.each_mut().map(|cpc| {
            let finished = cpc.enter(&text, TStates::from_millis(30_000));
            let mut lines = shown(&cpc.take_output());
            if !finished {
                lines.truncate(ENDLESS_LINES);
            }
            lines.push(if finished { "finished" } else { "endless" }.to_owned());
            lines
        });
        if ours != theirs || theirs.last()? == "endless" {
            cpcs = fresh.each_mut().map(Cpc::fork);
        }
        let line = ours.iter().zip(&theirs).position(|(ours, theirs)| ours != theirs)?;
        let [ours, theirs] = [&ours, &theirs].map(|lines| &lines[line..lines.len().min(line + 3)]);
        Some(format!("{text}\n     ours: {ours:?}\nAmstrad's: {theirs:?}"))
    });
    let failures: Vec<String> = failures.take(MOST_FAILURES).collect();
    assert!(failures.is_empty(), "\n{}", failures.join("\n\n"));
}

#[test]
fn expressions_print_the_same() {
    let mut writer = Writer(Random(1));
    compare(&format!("{PRELUDE}MODE 2\nRUN"), 1000, || {
        let form = writer.0.pick(&[
            "LOCATE 1,1:PRINT {n}",
            "LOCATE 1,1:WRITE {n}",
            "LOCATE 1,1:PRINT {s}",
        ]);
        writer.fill(form, 3)
    });
}

#[test]
fn programs_list_and_run_the_same() {
    let mut writer = Writer(Random(2));
    compare("", 20, || writer.program());
}
