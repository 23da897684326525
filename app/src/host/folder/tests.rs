//! What a program can and cannot do in a folder.

use std::fs;

use tempfile::TempDir;

use super::*;
use crate::host::notice::Notices;
use crate::testing::in_empty_home;

/// A folder `given`, and beside it a file `secret`.
struct Rig {
    outer: TempDir,
    folder: Box<dyn Folder>,
    bulletin: Arc<Bulletin>,
}

impl Rig {
    fn new(writable: bool) -> Self {
        let (outer, bulletin) = (tempfile::tempdir().unwrap(), Arc::default());
        let given = outer.path().join("given");
        fs::create_dir_all(given.join("Games")).unwrap();
        fs::write(given.join("Games/Long name.txt"), "old").unwrap();
        fs::write(outer.path().join("secret"), "secret").unwrap();
        let folder = open(given.to_str().unwrap(), writable, &Arc::default(), &bulletin).unwrap();
        Self { outer, folder, bulletin }
    }

    fn path(&self, name: &str) -> PathBuf {
        self.outer.path().join("given").join(name)
    }

    fn names(&mut self, path: &str) -> Vec<String> {
        self.folder.list(path).unwrap().into_iter().map(|entry| entry.name).collect()
    }

    fn assert_out_of_reach(&mut self, path: &str) {
        let folder = &mut self.folder;
        assert!(folder.read(path, 0, 9).is_err() && folder.read_text(path).is_err(), "{path}");
        assert!(folder.write(path, b"new").is_err() && folder.remove(path).is_err(), "{path}");
        assert!(folder.rename(path, "taken").is_err(), "{path}");
        assert!(folder.rename("Games", path).is_err(), "{path}");
        assert!(folder.list(path).is_err() && folder.make_folder(path).is_err(), "{path}");
        assert_eq!(fs::read(self.outer.path().join("secret")).unwrap(), b"secret");
        assert_eq!(fs::read_dir(&self.outer).unwrap().count(), 2);
    }
}

#[test]
fn a_name_matches_in_any_case_and_keeps_its_spelling() {
    let mut rig = Rig::new(true);
    assert_eq!(rig.folder.read("GAMES/LONG NAME.TXT", 1, 9).unwrap(), b"ld");
    rig.folder.write("games/long NAME.txt", b"new").unwrap();
    assert_eq!(fs::read(rig.path("Games/Long name.txt")).unwrap(), b"new");
    assert_eq!(fs::read_dir(rig.path("Games")).unwrap().count(), 1);
    rig.folder.rename("games", "GAMES").unwrap();
    assert_eq!(rig.names(""), ["GAMES"]);
}

#[test]
fn nothing_is_replaced_or_emptied_by_accident() {
    let mut rig = Rig::new(true);
    rig.folder.write("a", b"a").unwrap();
    let kind = |result: io::Result<()>| result.unwrap_err().kind();
    assert_eq!(kind(rig.folder.rename("a", "games/long name.txt")), ErrorKind::AlreadyExists);
    assert_eq!(kind(rig.folder.remove("games")), ErrorKind::DirectoryNotEmpty);
    assert_eq!(kind(rig.folder.write("games", b"")), ErrorKind::IsADirectory);
    assert_eq!(kind(rig.folder.remove("")), ErrorKind::PermissionDenied);
}

#[test]
fn no_name_leads_outside_or_to_what_is_hidden() {
    let mut rig = Rig::new(true);
    fs::write(rig.path(".profile"), "").unwrap();
    let whole = rig.outer.path().join("secret").to_str().unwrap().to_owned();
    let paths =
        ["..", "../secret", "Games/../../secret", r"..\secret", "../new", ".profile", "nul"];
    for path in paths.into_iter().chain([&*whole]) {
        rig.assert_out_of_reach(path);
    }
    assert_eq!(rig.names(""), ["Games"]);
}

#[cfg(unix)]
#[test]
fn a_link_is_followed_only_within_the_folder() {
    let mut rig = Rig::new(true);
    let whole = rig.outer.path().join("secret");
    let links = [
        ("up", ".."),
        ("near", "../secret"),
        ("loose", "../new"),
        ("inner", "Games/Long name.txt"),
    ];
    for (name, target) in links.into_iter().chain([("far", whole.to_str().unwrap())]) {
        std::os::unix::fs::symlink(target, rig.path(name)).unwrap();
    }
    for path in ["up", "up/secret", "up/new", "near", "far", "loose"] {
        rig.assert_out_of_reach(path);
    }
    assert_eq!(rig.names(""), ["Games", "inner"]);
    rig.folder.write("inner", b"new").unwrap();
    assert_eq!(fs::read(rig.path("Games/Long name.txt")).unwrap(), b"new");

    fs::hard_link(&whole, rig.path("twin")).unwrap();
    rig.folder.write("twin", b"new").unwrap();
    assert_eq!(fs::read(whole).unwrap(), b"secret");
}

#[test]
fn neither_a_read_only_folder_nor_a_sealed_one_changes() {
    let mut rig = Rig::new(false);
    let mut sealed = open_sealed(rig.path("").to_str().unwrap(), true).unwrap();
    for (folder, seems_done) in [(&mut rig.folder, false), (&mut sealed, true)] {
        let file = "Games/Long name.txt";
        let changes = [
            folder.write(file, b"new"),
            folder.rename(file, "moved"),
            folder.remove(file),
            folder.make_folder("made"),
        ];
        assert_eq!(changes.map(|change| change.is_ok()), [seems_done; 4]);
        assert_eq!(folder.read(file, 0, 9).unwrap(), b"old");
        assert_eq!(folder.list("").unwrap().len(), 1);
    }
}

#[test]
fn a_folder_that_is_made_anew_is_found_again() {
    let mut rig = Rig::new(false);
    fs::remove_dir_all(rig.path("")).unwrap();
    fs::create_dir_all(rig.path("build")).unwrap();
    assert_eq!(rig.names(""), ["build"]);
}

#[test]
fn a_save_that_is_replayed_keeps_the_later_one_aside() {
    in_empty_home(|_| {
        let mut rig = Rig::new(true);
        for bytes in [b"first", b"later"] {
            rig.folder.write("score.dat", bytes).unwrap();
        }
        rig.folder.jumped();
        for bytes in [b"later", b"first"] {
            rig.folder.jumped();
            rig.folder.write("SCORE.DAT", bytes).unwrap();
        }
        rig.folder.write("score.dat", b"third").unwrap();

        let mut notices = Notices::default();
        rig.bulletin.pass_on(&mut notices);
        let [notice] = &notices.take()[..] else { panic!("one warning is wanted") };
        assert_eq!(fs::read(notice.text.split_once(" is in ").unwrap().1).unwrap(), b"later");
    });
}
