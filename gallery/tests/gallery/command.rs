//! The `gallery` command, on files that are spelt out here.

use assert_cmd::Command;
use std::fs;

const MODULE: &[u8] = b"\0asm\x01\0\0\0\x07\x85\x80\x00\x01\x01f\x00\x00";

fn gallery(args: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_gallery"));
    command.args(args);
    command
}

/// Packets of three bytes, which are too short to be Ethernet.
fn capture(packets: usize) -> Vec<u8> {
    let header = [0xA1B2_C3D4, 0x0004_0002, 0, 0, 65535, 1].map(u32::to_le_bytes).concat();
    let record = [&[0, 0, 3, 3].map(u32::to_le_bytes).concat()[..], b"abc"].concat();
    [header, record.repeat(packets)].concat()
}

#[test]
fn a_rewrite_is_identical_and_an_edit_keeps_a_padded_size() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("in"), MODULE).unwrap();
    for (job, expected) in [("rewrite", MODULE), ("edit", b"\0asm\x01\0\0\0\x07\x87\x80\x00\x01\x03f_x\x00\x00")] {
        gallery(&[job, "wasm", "in", "out"]).current_dir(&folder).assert().success();
        assert_eq!(fs::read(folder.path().join("out")).unwrap(), expected);
    }
}

#[test]
fn a_cut_file_is_explained_as_far_as_it_goes_and_is_not_written() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("in"), &MODULE[..MODULE.len() - 1]).unwrap();
    let output = gallery(&["explain", "wasm", "in"]).current_dir(&folder).assert().code(1).get_output().clone();
    assert!(String::from_utf8_lossy(&output.stdout).contains("sections"));
    assert!(String::from_utf8_lossy(&output.stderr).starts_with("error: in: Wasm.sections[0]"));
    gallery(&["rewrite", "wasm", "in", "out"]).current_dir(&folder).assert().code(1);
    assert!(!folder.path().join("out").exists());
}

#[test]
fn packets_are_counted_from_a_pipe() {
    for packets in [0, 1, 10_000] {
        gallery(&["count", "pcap", "-"])
            .write_stdin(capture(packets))
            .assert()
            .success()
            .stdout(format!("{packets}\n"));
    }
}

#[test]
fn a_cut_capture_gives_no_count() {
    for len in [0, 23, 25, 42] {
        gallery(&["count", "pcap", "-"]).write_stdin(&capture(1)[..len]).assert().code(1).stdout("");
    }
}
