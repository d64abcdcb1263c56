use crate::fixtures::FORMATS;
use crate::sandbox::Sandbox;

#[test]
fn sound_files_get_only_a_count() {
    let sandbox = Sandbox::new();
    FORMATS.iter().for_each(|format| sandbox.write(&format!("fonts/{format}/font"), sandbox.tiny_as(format)));
    assert_eq!(sandbox.ok("check fonts tiny.bdf").text(), "9 files checked, 0 problems\n");
}

#[test]
fn each_problem_gets_a_line() {
    let sandbox = Sandbox::new();
    sandbox.write("bad.fnt", sandbox.wrong_checksum());
    sandbox.write("empty.FNT", "");
    sandbox.write("notes.txt", "No font.");
    let run = sandbox.fails("check . absent").prints(&["bad.fnt: ", "--lenient", "empty.FNT: ", "absent: "]);
    assert_eq!(run.text().lines().skip(3).collect::<Vec<_>>(), ["4 files checked, 3 problems, 1 other file skipped"]);
    sandbox.fails("check notes.txt").prints(&["1 file checked, 1 problem\n"]);
    sandbox.ok("check bad.fnt --lenient").says(&["warning: bad.fnt"]);
    sandbox.misused("check");
}
