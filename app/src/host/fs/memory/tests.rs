use std::io::{Read, Seek, SeekFrom, Write};

use super::*;

/// Does the same to either file system, and says what came of each step.
macro_rules! story {
    ($fs:path, $top:expr) => {{
        use $fs as fs;
        let at = |name: &str| $top.join(name);
        let mut told = Vec::new();
        let mut tell = |result: Result<Vec<u8>>| told.push(result.map_err(|error| error.kind()));
        let done = |()| Vec::new();

        tell(fs::write(at("a/b/file"), "early").map(done));
        tell(fs::create_dir_all(at("a/b")).map(done));
        tell(fs::write(at("a/b"), "folder").map(done));
        tell(fs::write(at("a/b/file"), "one").map(done));
        tell(fs::write(at("a/b/file/below"), "").map(done));
        tell(fs::read(at("a/./b/../b/file")));

        let mut file = fs::File::create(at("a/other")).unwrap();
        file.write_all(b"head").and(file.seek(SeekFrom::Current(2))).unwrap();
        file.write_all(b"tail").and(file.rewind()).and(file.write_all(b"H")).unwrap();
        let mut end = fs::OpenOptions::new().append(true).create(true).open(at("a/other")).unwrap();
        end.write_all(b"!").unwrap();
        let (mut file, mut rest) = (fs::File::open(at("a/other")).unwrap(), Vec::new());
        tell(file.seek(SeekFrom::End(-8)).and(file.read_to_end(&mut rest)).map(|_| rest));

        tell(fs::rename(at("a/other"), at("a/b/file")).map(done));
        tell(fs::rename(at("a/b/file"), at("a/b/file")).map(done));
        tell(fs::read(at("a/b/file")));
        tell(fs::remove_file(at("a/other")).map(done));
        let names = fs::read_dir(at("a")).unwrap().flatten().map(|entry| entry.file_name());
        tell(Ok(names.flat_map(OsString::into_encoded_bytes).collect()));
        told
    }};
}

/// One test, since there is one tree. Other systems give other kinds of error.
#[cfg(target_os = "linux")]
#[test]
fn it_behaves_as_a_real_one_and_reports_what_has_changed() {
    let real = tempfile::tempdir().unwrap();
    assert_eq!(story!(crate::host::fs::memory, Path::new("/top")), story!(std::fs, real.path()));

    let mut changes = Vec::new();
    take_changes(|path, node| changes.push((path.to_owned(), node.cloned())));
    let paths: Vec<_> = changes.iter().map(|(path, _)| path.to_str().unwrap()).collect();
    assert_eq!(paths, ["/top", "/top/a", "/top/a/b", "/top/a/b/file", "/top/a/other"]);

    remove_file("/top/a/b/file").unwrap();
    take_changes(|_, node| assert_eq!(node, None));
    for (path, node) in changes {
        restore(path, node);
    }
    assert_eq!(read("../top/a/b/file").unwrap(), b"Head\0\0tail!");
    take_changes(|path, _| panic!("{} has not changed", path.display()));
}
