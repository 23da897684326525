use std::io::Write;

use zip::CompressionMethod;
use zip::write::SimpleFileOptions;

use super::*;
use crate::testing::zip;

const TAPE: &[u8] = b"ZXTape!\x1A\x01\x14";

fn names(zip: &[u8], wanted: Option<&str>) -> Result<Vec<String>> {
    let media = unpack(Path::new("a.zip"), zip, wanted)?;
    Ok(media.iter().map(Medium::name).collect())
}

#[test]
fn members_are_known_by_content_and_come_likeliest_first() {
    let zip = zip(&[
        ("cheat.txt", b"10 POKE 1,2"),
        ("readme.dsk", b"Have fun"),
        ("in/Part 10.x", TAPE),
        ("in/part 2.x", TAPE),
        ("__MACOSX/in/._part 2.x", TAPE),
    ]);
    assert_eq!(names(&zip, None).unwrap(), ["part 2.x", "Part 10.x", "cheat.txt"]);
    assert_eq!(names(&zip, Some("CHEAT")).unwrap(), ["cheat.txt"]);
    assert!(names(&zip, Some("readme.dsk")).is_err());
    assert!(names(&zip, Some("absent")).is_err());
}

#[test]
fn a_member_past_its_limit_is_refused() {
    let listing = b"10 END\n".repeat(200_000);
    let error = names(&zip(&[("big.bas", &listing)]), None).unwrap_err();
    assert_eq!(format!("{error:#}"), "member big.bas: it is larger than the limit of 1 MB");
}

/// Info-ZIP's `unzip` reads the shrunk and the imploded stream as the same line.
#[test]
fn the_methods_of_early_pkzip_are_read() {
    const LINE: &[u8] = b"10 ?11111111\n";
    let shrunk = b"\x31\x60\x80\xF8\x11\xA3\xA0\xC1\x82\x0A\x00".to_vec();
    let reduced = [&[0; 192][..], b"10 ?1\x90\x04\x00\n"].concat();
    let trees = b"\x03\xF5\xF5\xF5\xF5".repeat(2);
    let imploded = [&trees[..], b"\x63\xC2\x04\xF9\x33\x06\xF0\x5F\x15\x00"].concat();
    for (method, stream) in [(1, shrunk), (2, reduced), (6, imploded)] {
        let mut writer = zip::ZipWriter::new(Cursor::new(Vec::new()));
        let stored = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
        writer.start_file("a", stored).unwrap();
        writer.write_all(&stream).unwrap();
        let mut file = writer.finish().unwrap().into_inner();
        // The member's own header and the directory each give its method, CRC and size.
        let directory = file.windows(4).position(|bytes| bytes == b"PK\x01\x02").unwrap();
        for at in [8, directory + 10] {
            (file[at], file[at + 14]) = (method, LINE.len() as u8);
            file[at + 6..][..4].copy_from_slice(&crc32fast::hash(LINE).to_le_bytes());
        }
        assert_eq!(unpack(Path::new("a.zip"), &file, None).unwrap()[0].bytes, LINE, "{method}");
    }
}

#[test]
fn damage_is_found() {
    let mut zip = zip(&[("a.bas", &b"10 PRINT 1\n".repeat(9))]);
    assert!(names(&zip[..zip.len() - 9], None).is_err());
    zip[40] ^= 1;
    assert!(names(&zip, None).is_err());
}

/// p7zip and Info-ZIP made these, each from a listing and a readme.
#[test]
fn a_7z_opens_and_so_does_a_zip_whose_readme_has_a_password() {
    for file in [&include_bytes!("listing.7z")[..], include_bytes!("locked-readme.zip")] {
        let [only] = unpack(Path::new("a"), file, None).unwrap().try_into().unwrap();
        assert_eq!((only.name(), only.bytes), ("a.bas".into(), b"10 END\n".into()));
        assert!(names(file, Some("readme")).is_err());
        assert!(names(&file[..file.len() - 9], None).is_err());
    }
}

#[test]
fn a_file_packed_with_gzip_is_named_after_it_and_held_to_its_limit() {
    let unpacked = |bytes: &[u8]| {
        let mut gzip = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
        gzip.write_all(bytes).unwrap();
        unpack(Path::new("in/Game.cdt.gz"), &gzip.finish().unwrap(), None)
    };
    assert_eq!(unpacked(TAPE).unwrap()[0].name(), "Game.cdt");
    let error = unpacked(&b"10 END\n".repeat(200_000)).unwrap_err();
    assert!(format!("{error:#}").contains("limit of 1 MB"));
}
