//! The one-line assembler, against the disassembler and against pasmo.

use std::collections::BTreeSet;

use fiftyway_core::debug::{Space, Symbols, assemble};
use fiftyway_z80::Instruction;

use crate::bench::Bench;

fn bytes(text: &str, address: u16) -> Vec<u8> {
    let symbols = Symbols::parse("screen EQU 0C000H\nnear EQU 04010H\nix_save EQU 08000H").unwrap();
    assemble(text, address, &symbols).unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn decoded(code: &[u8], address: u16) -> Instruction {
    Instruction::at(address, |at| *code.get(usize::from(at.wrapping_sub(address))).unwrap_or(&0))
}

/// Every opcode after every prefix, with this in its operands.
fn every_instruction(operand: u8) -> impl Iterator<Item = Vec<u8>> {
    let prefixes = [&[][..], &[0xCB], &[0xED], &[0xDD], &[0xFD]].map(Vec::from);
    let displaced = [0xDD, 0xFD].map(|prefix| vec![prefix, 0xCB, operand]);
    prefixes.into_iter().chain(displaced).flat_map(move |prefix| {
        (0..=u8::MAX).map(move |opcode| [&prefix[..], &[opcode, operand, !operand]].concat())
    })
}

#[test]
fn whatever_the_disassembler_prints_assembles_back() {
    for (operand, address) in [(0x00, 0x4000), (0x7F, 0xFFF0), (0x80, 0x0010), (0xFF, 0x8000)] {
        let mut respelt = BTreeSet::new();
        for code in every_instruction(operand) {
            let instruction = decoded(&code, address);
            let text = instruction.text(None);
            let again = bytes(&text, address);
            if again != code[..instruction.length.into()] {
                assert_eq!(decoded(&again, address).text(None), text);
                respelt.insert(text.split([' ', ',']).next().unwrap().to_owned());
            }
        }
        // Only these have several opcodes that do the same.
        assert_eq!(Vec::from_iter(respelt), ["BIT", "IM", "LD", "NEG", "RETN"]);
    }
}

#[test]
fn it_agrees_with_pasmo_on_every_instruction_that_pasmo_knows() {
    let unknown = |text: &str| {
        let copies = text.rsplit_once("),").is_some_and(|(head, _)| head.contains("(I"));
        copies && !text.starts_with("LD") || text == "IN F,(C)" || text == "OUT (C),0"
    };
    let (mut source, mut ours, mut count) = (String::new(), Vec::new(), 0);
    for code in every_instruction(0x12).chain(every_instruction(0xF3)) {
        let text = decoded(&code, ours.len() as u16).text(None);
        if !unknown(&text) {
            ours.extend(bytes(&text, ours.len() as u16));
            source += &(text.replace('&', "$") + "\n");
            count += 1;
        }
    }
    assert!(count > 2800, "{count}");
    let theirs = Bench::new(&source).machine.read_space(Space::Firmware(0));
    assert_eq!(ours, theirs[..ours.len()]);
}

#[test]
fn it_takes_what_people_type() {
    let cases: [(&str, &[u8]); 18] = [
        ("  ld  hl , screen + 80*2 ; a comment: here", &[0x21, 0xA0, 0xC0]),
        ("call txt_output", &[0xCD, 0x5A, 0xBB]),
        ("ld a,(1+2)*(3+4)", &[0x3E, 21]),
        ("ld a,((1+2)*3)", &[0x3A, 9, 0]),
        ("ld a,(ix_save)", &[0x3A, 0x00, 0x80]),
        ("ld ( ix ),-1", &[0xDD, 0x36, 0, 0xFF]),
        ("bit 7,(iy - 2 + 1)", &[0xFD, 0xCB, 0xFF, 0x7E]),
        ("nop: jr $: djnz near", &[0, 0x18, 0xFE, 0x10, 0x0B]),
        ("jp $+$10", &[0xC3, 0x10, 0x40]),
        ("cp ';': cp ':': cp ','", &[0xFE, b';', 0xFE, b':', 0xFE, b',']),
        ("ex af,af': ex af,af: ex hl,de", &[0x08, 0x08, 0xEB]),
        ("sub a,b: add c: jp hl: jp ix", &[0x90, 0x81, 0xE9, 0xDD, 0xE9]),
        ("ld hx,lx: sl1 a: push ix", &[0xDD, 0x65, 0xCB, 0x37, 0xDD, 0xE5]),
        ("rst 3: rst &18: rst 8", &[0xDF, 0xDF, 0xCF]),
        ("RST &08: DW &9234", &[0xCF, 0x34, 0x92]),
        ("defb \"a;b\",'$',%101", b"a;b$\x05"),
        ("out (bc),a: in (c): ld a,(bc)", &[0xED, 0x79, 0xED, 0x70, 0x0A]),
        ("jp(hl)", &[0xE9]),
    ];
    for (text, expected) in cases {
        assert_eq!(bytes(text, 0x4000), expected, "{text}");
    }
}

#[test]
fn it_says_what_is_wrong() {
    let cases = [
        ("", "expected an instruction"),
        ("mov a,b", "there is no instruction `mov`"),
        ("é", "there is no instruction `é`"),
        ("ld", "LD needs an operand"),
        ("ld (hl),(hl)", "LD cannot take `(hl),(hl)`"),
        ("ld ixh,(ix+1)", "LD cannot take `ixh,(ix+1)`"),
        ("bit 8,a", "BIT cannot take `8,a`"),
        ("rst 9", "RST cannot take `9`"),
        ("ld a,300", "expected a number from -128 to 255 at `300`"),
        ("ld a,(ix+128)", "an offset is from -128 to 127, not 128"),
        ("jr &4082", "&4082 is out of a relative jump's reach, by 1"),
        ("call nowhere", "there is no label `nowhere`"),
        ("db \"open", "expected a number or a label at `\"open`"),
    ];
    for (text, expected) in cases {
        let error = assemble(text, 0x4000, &Symbols::default()).unwrap_err();
        assert_eq!(error.to_string(), expected);
    }
}
