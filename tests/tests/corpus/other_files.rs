//! The files in the folders beside the corpus.

use byteloom::ReadOptions;
use byteloom_formats::{Conversion, Hazard, Note, Registry, read_file};

use crate::rows::{self, Summary, each, equal};

#[test]
#[ignore = "needs BYTELOOM_CORPUS"]
fn every_file_of_the_first_release_opens_with_its_digest() {
    let folder = rows::folder().join("../released");
    let table = std::fs::read_to_string(folder.join("expected.tsv")).unwrap();
    for line in table.lines().skip(1) {
        let columns: Vec<_> = line.split('\t').collect();
        let bytes = read_file(folder.join(columns[0])).unwrap();
        let document = Registry::new().read(&bytes).expect(line);
        assert_eq!(Summary::of(&document.fonts), Summary::from_columns(&columns[1..]), "{line}");
        assert_eq!(document.format.check(&bytes, &ReadOptions::new()), Ok(vec![]), "{line}");
    }
    // The table has a heading, and the folder has the table.
    assert_eq!(table.lines().count(), std::fs::read_dir(folder).unwrap().count());
}

#[test]
#[ignore = "needs BYTELOOM_CORPUS"]
fn pcf_samples_rewrite_and_keep_their_glyphs_in_every_variant() {
    let (pcf, samples) = (rows::format("pcf"), std::fs::read_dir(rows::folder().join("../gallery/pcf")).unwrap());
    let samples: Vec<_> = samples.map(|entry| entry.unwrap().path()).collect();
    assert!(!samples.is_empty());
    for path in samples {
        let bytes = read_file(&path).unwrap();
        assert_eq!(pcf.check(&bytes, &ReadOptions::new()), Ok(vec![]), "{path:?}");
        let fonts = Registry::new().read(&bytes).unwrap().fonts;
        for variant in pcf.variants() {
            let again = Registry::new().read(&pcf.write(&fonts, Some(variant.name())).unwrap()).unwrap();
            assert_eq!(Summary::of(&again.fonts), Summary::of(&fonts), "{path:?}");
        }
    }
}

#[test]
#[ignore = "needs BYTELOOM_CORPUS"]
fn every_real_compressed_font_is_judged_to_unpack_in_place() {
    let gdos = rows::format("gdos");
    each(rows::sound(gdos), |row| {
        let notes = Conversion::to(gdos).file(gdos, &row.bytes)?.notes;
        equal(notes.contains(&Note::Hazard(Hazard::UnpacksOverItself)), false)
    });
}
