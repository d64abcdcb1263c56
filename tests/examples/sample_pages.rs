//! Writes the pages that `.ci/page` tests into the folder given.

use byteloom::checksum::Crc32;
use byteloom::explain::Html;
use byteloom::{Auto, OwnedSchema, ReadOptions, Region, Schema};
use std::{env, error::Error, fs, path::Path};

#[derive(Schema)]
#[schema(little, magic = b"LOOM")]
struct Archive {
    /// The layout's revision.
    version: Version,
    /// How many entries follow.
    #[schema(count_of = entries)]
    count: Auto<u16>,
    /// The directory.
    entries: Vec<Entry>,
    #[schema(region, rest)]
    data: Region,
}

#[derive(Schema)]
struct Version(u16);

#[derive(Schema)]
struct Entry {
    /// Filled with zeros.
    #[schema(size = 12, fill = 0)]
    name: String,
    /// From the start
    /// of the file.
    #[schema(offset_of = content, into = data)]
    at: Auto<u32>,
    /// In bytes.
    #[schema(size_of = content)]
    size: Auto<u32>,
    /// UTF-8.
    #[schema(align = 16)]
    content: Content,
}

#[derive(Schema)]
struct Content {
    /// CRC-32 of the text.
    #[schema(checksum = Crc32, over = text)]
    crc: Auto<u32>,
    #[schema(rest)]
    text: String,
}

fn archive<'a>(files: impl IntoIterator<Item = (&'a str, &'a str)>) -> byteloom::Result<Vec<u8>> {
    let entry = |(name, text): (&str, &str)| Entry {
        name: name.into(),
        at: Auto,
        size: Auto,
        content: Content { crc: Auto, text: text.into() },
    };
    Archive { version: Version(2), count: Auto, entries: files.into_iter().map(entry).collect(), data: Region }
        .to_bytes()
}

#[derive(Schema)]
struct Nest {
    #[schema(presence_of = inner)]
    has_inner: Auto<bool>,
    inner: Option<Box<Nest>>,
}

fn write_page<T: OwnedSchema>(folder: &Path, name: &str, bytes: &[u8]) -> std::io::Result<()> {
    let trace = ReadOptions::new().trace::<T>(bytes);
    let page = Html::new(&trace, bytes).with_title(&format!("{name}.bin")).to_string();
    fs::write(folder.join(name).with_extension("html"), page)
}

fn main() -> Result<(), Box<dyn Error>> {
    let folder = env::args_os().nth(1).ok_or("usage: sample_pages FOLDER")?;
    let folder = Path::new(&folder);
    let weave = archive([
        ("warp.txt", "The warp runs the length of the cloth, and is held tight on the loom."),
        ("weft.txt", "The weft crosses it, over and under, one pick at a time."),
        ("twill.txt", "Over two, under two, and one thread further on each row."),
    ])?;
    write_page::<Archive>(folder, "weave", &weave)?;
    write_page::<Archive>(folder, "cut", &weave[..weave.len() - 9])?;
    write_page::<Archive>(folder, "empty", &[])?;
    write_page::<Archive>(folder, "long", &archive([("same", "text"); 12_000])?)?;
    write_page::<Archive>(folder, "markup", &archive([("<b>x</b>", "</script><img src=x onerror=alert(1)>")])?)?;
    Ok(write_page::<Nest>(folder, "deep", &[&[1; 60][..], &[0]].concat())?)
}
