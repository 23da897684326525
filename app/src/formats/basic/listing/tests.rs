use super::*;

fn read(file: impl AsRef<[u8]>) -> Listing {
    assert!(is_listing(file.as_ref()));
    Listing::read(file.as_ref(), Language::English).unwrap()
}

fn fault(listing: &str) -> String {
    Listing::read(listing.as_bytes(), Language::English).err().unwrap().to_string()
}

#[test]
fn layout_makes_no_difference_to_a_listing() {
    let listing = read("\u{FEFF}\n  10\tPRINT \"£\"  \r\n\r\n20 END\rrun");
    assert_eq!(listing.ascii, b"10 PRINT \"\xA3\"\r\n20 END\r\n");
    assert_eq!(listing.remarks, [""; 0]);
    for ending in ["\n", "\r", "\r\n", "\n\r", "\r\r\n", "\n\r\n"] {
        assert_eq!(read(format!("10 a=1{ending}20 END{ending}")).ascii, b"10 a=1\r\n20 END\r\n");
    }
}

#[test]
fn a_listing_saved_by_a_cpc_is_left_as_it_is() {
    for saved in [
        &b"10 ?\"\xE9\xA4\xA0\x85\"\r\n"[..],
        b"10 ?\"\xA9\"\r\n",
        b"10 ?\"A\n\rB\"\r\n20 ?\"\n\r30\"\r\n",
        b"10 ?\"A\nB\"\r\n",
        b"10 ?\"\t\x01\x1F\x7F\"\r\n",
    ] {
        assert_eq!(read(saved).ascii, saved);
        assert_eq!(read([saved, b"\x1A\xE5"].concat()).ascii, saved);
    }
}

#[test]
fn a_character_that_the_cpc_lacks_gets_a_stand_in_and_a_remark() {
    for (line, codes) in [
        ("10 REM für €", &b"10 REM fur EUR"[..]),
        ("10 ?\"café\" 'é", b"10 ?\"cafe\" 'e"),
        ("10 ?\"éé\"", b"10 ?\"\xE9\xE9\""),
        ("10 ?“a”", b"10 ?\"a\""),
        ("10 ?\"“a” – b\"", b"10 ?\"'a' - b\""),
    ] {
        let listing = read(line);
        assert_eq!(listing.ascii, [codes, b"\r\n"].concat(), "{line}");
        assert!(listing.remarks[0].starts_with("line 1: "), "{line}");
    }
}

#[test]
fn lines_with_no_number_are_left_out_or_joined() {
    let listing = read(
        "My game\n# 1985\n10 DATA 1,\n2,3\n'20 OLD\n30 ?\"a\nb\":\nEND\n40 END\n50 END\n60 END\nReady",
    );
    assert_eq!(listing.ascii, b"10 DATA 1,2,3\r\n30 ?\"ab\":END\r\n40 END\r\n50 END\r\n60 END\r\n");
    assert_eq!(
        listing.remarks,
        [
            "line 1: it has no line number, and is left out, and likewise in 3 more lines",
            "line 4: it is taken as the rest of the line before, and likewise in 2 more lines"
        ]
    );
}

#[test]
fn only_what_cannot_run_is_refused() {
    assert!(fault("10 END\n\n65536 END").starts_with("line 3: its line number is not between"));
    assert!(fault(&format!("10 ?\"{}", "x".repeat(251))).contains("256 characters"));
    assert_eq!(read(format!("10 '{}", "x".repeat(300))).ascii.len(), LONGEST_LINE + 2);
}

#[test]
fn prose_and_numbers_are_not_listings() {
    for text in ["Read me", "1,2,3\n", "2024-01-01 notes", "", "10 a\0b", "How\nto:\n1 Load it"] {
        assert!(!is_listing(text.as_bytes()), "{text}");
    }
}
