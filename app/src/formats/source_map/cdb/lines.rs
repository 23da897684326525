//! A CDB file's lines: where each line of C begins, and where each line of assembly is.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use crate::formats::source_map::{Home, Line, Open, SourceMap, length_before};

/// What the name of a module in assembly may end with.
const ENDINGS: [&str; 3] = ["s", "asm", "z80"];

struct Start<'a> {
    file: &'a str,
    number: u32,
    block: u32,
}

#[derive(Default)]
pub(super) struct Lines<'a> {
    /// The modules that were C.
    pub(super) compiled: Vec<&'a str>,
    /// For each module, the line of assembly at each address.
    instructions: BTreeMap<&'a str, BTreeMap<u16, u32>>,
    starts: BTreeMap<u16, Vec<Start<'a>>>,
}

impl<'a> Lines<'a> {
    pub(super) fn read(&mut self, name: &'a str, address: u16) -> Option<()> {
        match name.split('$').collect::<Vec<_>>()[..] {
            ["A", module, line] => {
                self.instructions.entry(module).or_default().insert(address, line.parse().ok()?);
            }
            ["C", file, line, _, block] => {
                let start = Start { file, number: line.parse().ok()?, block: block.parse().ok()? };
                let here = self.starts.entry(address).or_default();
                here.insert(here.partition_point(|other| other.number < start.number), start);
            }
            _ => return None,
        }
        Some(())
    }

    /// The code of a function that lies within these addresses, and the block of each line of it.
    pub(super) fn of_function(
        &self,
        module: &str,
        within: RangeInclusive<u16>,
    ) -> (RangeInclusive<u16>, Vec<(u16, u32)>) {
        let starts = self.starts.range(within.clone());
        let blocks: Vec<_> =
            starts.filter_map(|(&address, lines)| Some((address, lines.last()?.block))).collect();
        let last = self.instructions.get(module).and_then(|all| all.range(within.clone()).last());
        let last = last.map(|(&address, _)| address).max(blocks.last().map(|line| line.0));
        (*within.start()..=last.unwrap_or(*within.start()), blocks)
    }

    pub(super) fn add_to(&self, map: &mut SourceMap, open: Open) {
        let mut unplaced: BTreeMap<_, _> = self.starts.iter().collect();
        for (module, instructions) in &self.instructions {
            let lengths = instructions.keys().skip(1).map(|&next| Some(next)).chain([None]);
            let lengths =
                instructions.keys().zip(lengths).map(|(&at, next)| length_before(at, next));
            if self.compiled.contains(module) {
                let listing = open(&format!("{module}.asm")).unwrap_or_default();
                self.add_compiled(map, &comments(&listing), instructions.iter().zip(lengths));
                unplaced.retain(|address, _| !instructions.contains_key(address));
                continue;
            }
            let mut names = ENDINGS.iter().map(|ending| format!("{module}.{ending}"));
            let Some(name) = names.find(|name| open(name).is_some()) else { continue };
            for ((&address, &number), length) in instructions.iter().zip(lengths) {
                let line = map.line(&name, number);
                map.add(address, length, Home::Ram, line, None);
            }
        }
        // Without the assembler's records, a line reaches as far as the next.
        let nexts = self.instructions.is_empty().then(|| self.starts.keys().skip(1));
        let mut nexts = nexts.into_iter().flatten();
        for (&address, starts) in unplaced {
            let lines: Vec<_> = starts.iter().map(|own| map.line(own.file, own.number)).collect();
            add_lines(map, address, nexts.next().map_or(1, |next| next - address), &lines);
        }
    }

    /// The optimiser takes some records of lines away with the code around them, and a record has
    /// no folder. The comments in the compiler's assembly have neither fault.
    fn add_compiled<'b>(
        &self,
        map: &mut SourceMap,
        comments: &BTreeMap<u32, (&str, u32)>,
        instructions: impl Iterator<Item = ((&'b u16, &'b u32), u16)>,
    ) {
        let paths: BTreeMap<&str, &str> = comments
            .values()
            .filter_map(|&(path, _)| Some((path.rsplit(['/', '\\']).next()?, path)))
            .collect();
        let (mut current, mut seen) = (None, 0);
        for ((&address, &in_assembly), length) in instructions {
            let commented =
                comments.range(seen.min(in_assembly)..in_assembly).map(|(_, &line)| line);
            let recorded = self.starts.get(&address).into_iter().flatten();
            let recorded =
                recorded.map(|own| (*paths.get(own.file).unwrap_or(&own.file), own.number));
            let mut lines: Vec<_> =
                recorded.chain(commented).map(|(file, number)| map.line(file, number)).collect();
            lines.extend(current.filter(|_| lines.is_empty()));
            add_lines(map, address, length, &lines);
            (current, seen) = (lines.last().copied(), in_assembly);
        }
    }
}

/// Of several lines that begin at one address, the code is the last one's.
fn add_lines(map: &mut SourceMap, address: u16, length: u16, lines: &[Line]) {
    let Some((&last, empty)) = lines.split_last() else { return };
    for &line in empty.iter().filter(|&&line| line != last) {
        map.add(address, 0, Home::Ram, line, None);
    }
    map.add(address, length, Home::Ram, last, None);
}

/// The likes of `;src/main.c:12: total++;`, by the line of assembly that each is.
fn comments(listing: &str) -> BTreeMap<u32, (&str, u32)> {
    let place = |text| {
        let (path, number) = str::strip_prefix(text, ';')?.split(": ").next()?.rsplit_once(':')?;
        Some((path, number.parse().ok()?)).filter(|_| !path.starts_with(char::is_whitespace))
    };
    (1..).zip(listing.lines()).filter_map(|(at, text)| Some((at, place(text)?))).collect()
}
