use super::*;

fn only(line: &str) -> Instruction {
    let [statement] = parse(line, Dialect::Early).unwrap().try_into().unwrap();
    statement.instruction
}

#[test]
fn comments_case_and_quotes_vary() {
    assert_eq!(only("\n; note\n  RESET;off and on\r\n"), Instruction::PowerCycle);
    assert_eq!(
        only("disk_insert b ‘A;B.DSK’ ; x"),
        Instruction::InsertDisc(DriveId::B, "A;B.DSK".into())
    );
    assert_eq!(only("disk_insert 'A'"), Instruction::InsertDisc(DriveId::A, "A".into()));
    let folder = Instruction::Prefix(FileKind::Rom, r"C:\ROMs\".into());
    assert_eq!(only(r"rom_dir 'C:\ROMs\'"), folder);
    let rom = Instruction::Rom(RomSocket::Upper(7), "it's.rom".into());
    assert_eq!(only("rom_config U 7 “it's.rom”"), rom);
    assert_eq!(only("keyboard_write 1,1, 1 ,1,1,1,1,1,1,&01"), Instruction::Matrix([1; 10]));
}

#[test]
fn key_delay_takes_one_two_or_three_values() {
    for (line, micros) in [("5", [5, 5, 5]), ("5 9", [5, 5, 9]), ("5 7 9", [5, 7, 9])] {
        let [hold, gap, gap_after_return] = micros.map(TStates::from_micros);
        let delays = Instruction::KeyDelays(KeyDelays { hold, gap, gap_after_return });
        assert_eq!(only(&format!("key_delay {line}")), delays);
    }
}

#[test]
fn an_error_names_its_line_instruction_and_cause() {
    for (line, message) in [
        ("cls_load 'A'", "cls_load: CSL 1.6 has no such instruction"),
        ("crtc_select 5", "crtc_select: expected one of 0, 1, 1A, 1B, 2, 3, 4"),
        ("wait", "wait: expected a number"),
        ("wait -1", "wait: -1 is out of range"),
        ("reset warm", "reset: did not expect warm"),
        ("csl_load 'A", "csl_load: the closing quote is missing"),
    ] {
        let error = parse(&format!(";\nwait 1\n{line}"), Dialect::Early).unwrap_err();
        assert_eq!(error.to_string(), format!("line 3: {message}"));
    }
}

#[test]
fn two_key_delays_mean_what_the_version_says() {
    for (version, micros) in
        [("1.0", [5, 5, 9]), ("'1.2'", [5, 5, 9]), ("1.4", [5, 9, 9]), ("1.10", [5, 9, 9])]
    {
        let script = format!("; first\ncsl_version {version}\nkey_delay 5 9");
        let statements = parse(&script, Dialect::of(&script).unwrap()).unwrap();
        let [hold, gap, gap_after_return] = micros.map(TStates::from_micros);
        let delays = Instruction::KeyDelays(KeyDelays { hold, gap, gap_after_return });
        assert_eq!(statements[1].instruction, delays, "{version}");
    }
    assert_eq!(Dialect::of("key_delay 5 9"), None);
    assert_eq!(Dialect::of("key_delay 5 9\nwait_ssm 0x0305"), Some(Dialect::Current));
}

/// The standard's example, which makes line 9 of the matrix &D7.
#[test]
fn a_joystick_s_words_are_bits_of_the_matrix() {
    assert_eq!(only("Joystick 0,right,FIRE1"), Instruction::Joystick(0, !0xD7));
    assert_eq!(only("joystick 1"), Instruction::Joystick(1, 0));
}
