//! Edits of a real program, which the kernel then judges.

use byteloom::Schema;
use byteloom_gallery::Edit;
use byteloom_gallery::elf::{Content, Elf};
use std::{fs, os::unix::fs::PermissionsExt, process::Command};

fn shell() -> Vec<u8> {
    fs::read("/bin/sh").unwrap()
}

fn bytes_of<'a>(elf: &'a mut Elf<'_>, name: &str) -> &'a mut Vec<u8> {
    let section = elf.table.as_mut().unwrap().sections.iter_mut().find(|section| section.name == name).unwrap();
    let Content::Bytes(bytes) = &mut section.body.as_mut().unwrap().content else { panic!("{name} holds symbols") };
    bytes
}

#[test]
fn a_program_rewrites_identically() {
    let bytes = shell();
    assert!(Elf::from_bytes(&bytes).unwrap().to_bytes().unwrap() == bytes);
}

#[test]
fn an_edited_program_still_runs() {
    let (bytes, folder) = (shell(), tempfile::tempdir().unwrap());
    let mut elf = Elf::from_bytes(&bytes).unwrap();
    elf.edit().unwrap();
    let (edited, path) = (elf.to_bytes().unwrap(), folder.path().join("sh"));
    assert!(edited.windows(15).any(|window| window == b".section.names\0"));
    fs::write(folder.path().join("edited"), edited).unwrap();
    // Another test's child could inherit a handle that this process opened for writing, and then it could not be run.
    assert!(Command::new("cp").arg(folder.path().join("edited")).arg(&path).status().unwrap().success());
    fs::set_permissions(&path, fs::Permissions::from_mode(0o700)).unwrap();
    assert_eq!(Command::new(path).args(["-c", "echo $((6 * 7))"]).output().unwrap().stdout, b"42\n");
}

#[test]
fn growing_loaded_code_is_refused_by_name() {
    let bytes = shell();
    let mut elf = Elf::from_bytes(&bytes).unwrap();
    bytes_of(&mut elf, ".text").extend([0; 4096]);
    let message = elf.to_bytes().unwrap_err().to_string();
    assert!(message.starts_with("Elf.table.sections[") && message.contains("].body.content"), "{message}");
    assert!(message.contains("pinned"), "{message}");
}
