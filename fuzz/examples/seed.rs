//! Writes a starting corpus for each target, from generated values, to `fuzz/corpus`.

use arbitrary::Unstructured;
use byteloom::testing::{Borrowed, Harness, Testable};
use byteloom_formats::{Conversion, Registry, cdi, cpfm, gdos, jcfd, pcf, psf, psion};
use byteloom_fuzz::{every_construct::EveryConstruct, fonts, png, wav};
use std::{fs, io, path::Path};

const CASES: usize = 64;
const HARNESS: Harness = Harness::new().cases(CASES);
/// A fuzzer is slow on longer inputs.
const MAX_LEN: usize = 16 << 10;

fn main() -> io::Result<()> {
    let (schema, mut font_files) = (generated::<EveryConstruct>(), Vec::new());
    let declared = [
        ("gdos", generated::<gdos::GdosFile>()),
        ("psion", generated::<psion::PsionFile>()),
        ("cdi", generated::<cdi::CdiFile>()),
        ("cpfm", generated::<cpfm::CpfmFile>()),
        ("jcfd", generated::<jcfd::JcfdFile>()),
        ("pcf", generated::<pcf::PcfFile>()),
        ("psf", generated::<psf::PsfFile>()),
        ("bdf", Vec::new()),
    ];
    for (target, mut files) in declared {
        let converted = converted(target, &schema);
        font_files.extend(converted.iter().take(CASES / 4).cloned());
        files.extend(converted);
        write(target, &files)?;
    }
    font_files.extend(schema.iter().cloned());
    write("render", &font_files)?;
    write("convert", &font_files)?;
    write("schema", &schema)?;
    write("elf", &Vec::from_iter(HARNESS.encodings::<Borrowed<byteloom_gallery::elf::Elf<'static>>>()))?;
    write("h264", &generated::<byteloom_gallery::h264::H264>())?;
    write("mp4", &generated::<byteloom_gallery::mp4::Mp4>())?;
    write("pcap", &generated::<byteloom_gallery::pcap::Pcap>())?;
    write("sfnt", &Vec::from_iter(HARNESS.encodings::<Borrowed<byteloom_gallery::sfnt::Sfnt<'static>>>()))?;
    write("tgz", &generated::<byteloom_gallery::tgz::Tgz>())?;
    write("tiff", &generated::<byteloom_gallery::tiff::Tiff>())?;
    write("wasm", &generated::<byteloom_gallery::wasm::Wasm>())?;
    write("zip", &generated::<byteloom_gallery::zip::Zip>())?;
    write("png", &generated::<png::Png>())?;
    write("wav", &generated::<wav::Wav>())
}

fn generated<T: Testable>() -> Vec<Vec<u8>> {
    HARNESS.encodings::<T>().collect()
}

/// Fonts made from each of `choices`, in every variant of a format.
fn converted(name: &str, choices: &[Vec<u8>]) -> Vec<Vec<u8>> {
    let format = Registry::new().get(name).expect("each target is named after a format");
    let fonts =
        choices.iter().filter_map(|choices| fonts::font(&mut Unstructured::new(&fonts::reversed(choices))).ok());
    let convert = |(font, variant): (_, &byteloom_formats::Variant)| {
        Conversion::to(format).variant(Some(variant.name())).lossy(true).fonts(&[font]).ok()
    };
    fonts.zip(format.variants().iter().cycle()).filter_map(convert).map(|converted| converted.bytes).collect()
}

fn write(target: &str, files: &[Vec<u8>]) -> io::Result<()> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("corpus").join(target);
    fs::create_dir_all(&folder)?;
    let files: Vec<_> = files.iter().filter(|file| file.len() <= MAX_LEN).collect();
    println!("{target}: {} files", files.len());
    files.iter().enumerate().try_for_each(|(index, file)| fs::write(folder.join(format!("seed-{index}")), file))
}
