use super::*;

fn chunk(name: &str, data: &[u8]) -> Vec<u8> {
    [name.as_bytes(), &(data.len() as u32).to_le_bytes(), data].concat()
}

fn cpr(parts: &[&[u8]]) -> Vec<u8> {
    chunk("RIFF", &[b"AMS!", &parts.concat()[..]].concat())
}

/// The first and last byte of each page.
fn ends(file: &[u8]) -> Vec<[u8; 2]> {
    let Contents { image, warning } = read(file).unwrap();
    assert_eq!(warning, None);
    image.chunks(ROM_SIZE).map(|page| [page[0], page[ROM_SIZE - 1]]).collect()
}

fn refusal(file: &[u8]) -> String {
    read(file).unwrap_err().to_string()
}

#[test]
fn pages_go_by_their_numbers_among_other_chunks() {
    let pages = [chunk("cb02", &[3; ROM_SIZE]), chunk("CB00", &[1; ROM_SIZE])];
    let file = cpr(&[&chunk("fmt ", &[]), &pages[0], &chunk("LIST", b"cb01"), &pages[1]]);
    assert_eq!(ends(&file), [[1, 1], [0, 0], [3, 3]]);
}

#[test]
fn a_short_page_is_filled_with_zeros_and_a_long_one_is_cut() {
    let long = [&[2; ROM_SIZE][..], &[9; 128]].concat();
    let file = cpr(&[&chunk("cb00", &[1; 6]), &chunk("cb01", &long), &chunk("cb02", &[])]);
    assert_eq!(ends(&file), [[1, 0], [2, 2], [0, 0]]);
}

#[test]
fn any_padding_will_do_and_so_will_none() {
    for padding in [&[][..], &[0], b"x", &[0xFF; 3], &[0x1A; 117]] {
        let file = cpr(&[&chunk("cb00", &[1; 5]), padding, &chunk("cb01", &[2; 7]), padding]);
        assert_eq!(ends(&file), [[1, 0], [2, 0]], "{padding:?}");
    }
}

#[test]
fn the_files_own_header_may_be_odd() {
    let mut file = cpr(&[&chunk("cb00", &[1; 8]), &chunk("cb01", &[2; 8]), b"Uploaded by me"]);
    file[8..12].copy_from_slice(b"Ams!");
    for length in [0, 20, file.len() as u32] {
        file[4..8].copy_from_slice(&length.to_le_bytes());
        assert_eq!(ends(&file), [[1, 0], [2, 0]], "{length}");
    }
    let headed = [&Header::binary(0, 0, file.len()).to_bytes(), &file[..]].concat();
    assert_eq!(ends(&headed), [[1, 0], [2, 0]]);
}

#[test]
fn a_file_that_is_cut_short_is_refused_or_doubted() {
    let file = write(&vec![7; 3 * ROM_SIZE]);
    assert_eq!(
        refusal(&file[..file.len() - 4]),
        "it is cut short: page 2 has 16380 of 16384 bytes"
    );
    let between_pages = read(&file[..file.len() - ROM_SIZE - 8]).unwrap();
    assert!(between_pages.warning.unwrap().contains("cut short"));
}

#[test]
fn refusals_give_their_cause() {
    let first = chunk("cb00", &[1]);
    let cases = [
        (cpr(&[&chunk("fmt ", &[])]), "no pages"),
        (cpr(&[&chunk("cb01", &[1])]), "lacks page 0"),
        (cpr(&[&first, &chunk("cb00", &[2])]), "two different pages 0"),
        (cpr(&[&first, &chunk("cb32", &[2])]), "a page 32"),
        (cpr(&[&first, &[1, 2, 3], &chunk("cb01", &[2])]), "before page 1"),
        (vec![0xFF; 2 * ROM_SIZE], "no cartridge"),
        ([0xF3, 0x76].repeat(ROM_SIZE / 2 + 1), "no cartridge"),
        ([0xF3, 0x76].repeat(33 * ROM_SIZE / 2), "no cartridge"),
    ];
    for (file, cause) in cases {
        assert!(refusal(&file).contains(cause), "{cause}: {}", refusal(&file));
    }
}

#[test]
fn a_plain_image_is_the_same_as_its_cpr() {
    let image: Vec<u8> = (0..MOST_PAGES * ROM_SIZE).map(|at| (at % 251) as u8).collect();
    assert!([write(&image), image.clone()].iter().all(|file| read(file).unwrap().image == image));
}
