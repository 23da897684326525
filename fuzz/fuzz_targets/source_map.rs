//! SLD, CDB and RASM's listing. What follows a form feed is the text of every file that they name.

#![no_main]

#[path = "shared/app.rs"]
mod app;

use app::formats;
use fiftyway_core::debug::{Bank, Breakpoint};
use formats::source_map::{Line, SourceMap};

/// The first byte chooses how the file begins.
const BEGINNINGS: [&str; 4] = [
    "",
    "|SLD.data.version|1\na|1||0|2|32768|T|\n",
    "M:a\nF:G$f$0_0$0({2}DF,SV:S),C,0,0\nL:G$f$0$0:10\nL:C$a.c$1$0_0$1:10\nS:G$v$0_0$0({2}SI:S),E,0,0\n",
    "Bnk|Real|Logic\n000|4000     | 00          [01]     NOP     (L1:a)\n",
];

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    let Some((&choice, rest)) = file.split_first() else { return };
    let text = BEGINNINGS[usize::from(choice) % 4].to_owned() + &String::from_utf8_lossy(rest);
    let (text, source) = text.split_once('\x0C').unwrap_or((&text, ""));
    let Ok(Some(mut map)) = SourceMap::parse(text, &mut |_| Some(source.into())) else { return };
    if choice & 4 != 0 {
        map.move_to(Bank::Rom(choice));
    }
    let map = SourceMap::join([&map]);
    let symbols = map.symbols();
    for file in 0..map.paths().len().min(4) {
        for number in map.lines_of(file).into_iter().take(20) {
            let (line, texts) = map.breakpoints(Line { file, number }).unwrap();
            assert!(line.number == number && !texts.is_empty());
            texts.iter().for_each(|text| drop(Breakpoint::parse(text, &symbols)));
            for span in map.starts(line).take(20) {
                map.at(span.address, span.home.example(span.address));
            }
        }
    }
    for program in &map.programs {
        for function in &program.functions {
            function.locals_at(function.body());
        }
        for global in &program.globals {
            let _ = (program.size(&global.of), global.of.to_string());
        }
    }
});
