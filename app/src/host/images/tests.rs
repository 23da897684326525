//! What reaches an image's file, and what never does.

use std::fs::{self, File};
use std::path::Path;
use std::time::UNIX_EPOCH;

use fiftyway_core::Image;

use super::Images;
use crate::host::files;
use crate::host::notice::Notices;
use crate::testing::in_empty_home;

const NAME: &str = "hard.img";
/// Not a whole number of blocks.
const LENGTH: usize = 70_000;

fn blank() -> (Images, Box<dyn Image>) {
    fs::write(NAME, vec![b'.'; LENGTH]).unwrap();
    reopened()
}

fn reopened() -> (Images, Box<dyn Image>) {
    let images = Images::default();
    let image = images.open(Path::new(NAME)).unwrap();
    (images, image)
}

/// Four bytes that lie across two blocks.
fn seen(image: &mut dyn Image) -> String {
    let mut bytes = [0; 4];
    image.read(510, &mut bytes).unwrap();
    String::from_utf8(bytes.into()).unwrap()
}

fn write(image: &mut dyn Image, text: &str) -> u64 {
    image.write(510, text.as_bytes()).unwrap();
    image.version()
}

fn filed(path: impl AsRef<Path>) -> String {
    let bytes = fs::read(path).unwrap();
    assert_eq!((bytes.len(), bytes[0], bytes[LENGTH - 2]), (LENGTH, b'.', b'.'));
    String::from_utf8(bytes[510..514].into()).unwrap()
}

fn copy() -> Option<String> {
    let path = files::data_folder().unwrap().join("discs/hard-1.img");
    path.exists().then(|| filed(path))
}

fn news(images: &Images) -> String {
    let mut notices = Notices::default();
    images.pass_on(&mut notices);
    notices.take().iter().map(ToString::to_string).collect()
}

#[test]
fn a_write_is_in_the_file_at_once_and_its_version_outlives_the_run() {
    in_empty_home(|_| {
        let (_images, mut image) = blank();
        image.write(LENGTH as u64 - 1, b"!").unwrap();
        let version = write(&mut *image, "abcd");
        assert_eq!((filed(NAME), fs::read(NAME).unwrap()[LENGTH - 1]), ("abcd".into(), b'!'));
        assert_eq!(reopened().1.version(), version);
    });
}

#[test]
fn going_back_leaves_the_file_alone_and_another_future_goes_to_a_copy() {
    in_empty_home(|_| {
        let (images, mut image) = blank();
        let [first, second] = ["1111", "2222"].map(|text| write(&mut *image, text));
        image.go_to(first);
        assert_eq!([seen(&mut *image), filed(NAME)], ["1111", "2222"]);
        image.go_to(second);
        assert_eq!(seen(&mut *image), "2222");

        image.go_to(first);
        write(&mut *image, "2222");
        write(&mut *image, "3333");
        assert_eq!((filed(NAME), copy(), news(&images)), ("3333".into(), None, String::new()));

        image.go_to(first);
        write(&mut *image, "x");
        assert_eq!((filed(NAME), copy()), ("3333".into(), Some("x111".into())));
        assert!(news(&images).contains("hard-1.img"));
        assert!(news(&reopened().0).contains("Earlier changes"));
    });
}

#[test]
fn a_machine_from_an_unknown_past_cannot_write_the_file_until_it_is_reset() {
    in_empty_home(|_| {
        let (_images, mut image) = blank();
        let [old, _] = ["1111", "2222"].map(|text| write(&mut *image, text));

        let (images, mut image) = reopened();
        image.go_to(old);
        assert!(news(&images).contains("is not as it was"));
        let saved_meanwhile = image.version();
        images.after_reset();
        write(&mut *image, "3333");
        assert_eq!((filed(NAME), copy()), ("3333".into(), None));

        image.go_to(saved_meanwhile);
        write(&mut *image, "4444");
        assert_eq!((filed(NAME), copy()), ("3333".into(), Some("4444".into())));
    });
}

#[test]
fn a_file_that_is_read_only_or_was_changed_by_another_gives_way_to_a_copy() {
    in_empty_home(|_| {
        let (images, mut image) = blank();
        File::options().write(true).open(NAME).unwrap().set_modified(UNIX_EPOCH).unwrap();
        write(&mut *image, "1111");
        assert_eq!((filed(NAME), copy()), ("....".into(), Some("1111".into())));
        assert!(news(&images).contains("another program"));

        let mut permissions = fs::metadata(NAME).unwrap().permissions();
        permissions.set_readonly(true);
        fs::set_permissions(NAME, permissions).unwrap();
        let (images, mut image) = reopened();
        write(&mut *image, "2222");
        assert_eq!([seen(&mut *image), filed(NAME)], ["2222", "...."]);
        assert!(news(&images).contains("read-only"));
    });
}

#[test]
fn discarded_writes_and_a_shadow_s_reach_no_file() {
    in_empty_home(|_| {
        drop(blank());
        let images = Images::default();
        images.discard_writes();
        let mut image = images.open(Path::new(NAME)).unwrap();
        let version = write(&mut *image, "1111");

        let mut shadow = images.open_shadow(Path::new(NAME)).unwrap();
        write(&mut *shadow, "2");
        assert_eq!([seen(&mut *shadow), seen(&mut *image)], ["2111", "1111"]);
        shadow.go_to(version);
        assert_eq!(seen(&mut *shadow), "1111");
        assert_eq!((images.flush(), filed(NAME), copy()), (vec![], "....".into(), None));
    });
}
