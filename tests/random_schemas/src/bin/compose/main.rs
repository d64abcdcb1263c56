//! `compose FOLDER SEED...` writes a program with a random schema for each seed. Given a seed, that checks its schema.

mod bit_streams;
mod choices;
mod composer;
mod layout;
mod lists;
mod numbers;
mod record;
mod targets;
mod values;
mod wrappers;

use std::{error::Error, fmt::Write, fs, path::Path};

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let [folder, seeds @ ..] = &arguments[..] else { return Err("usage: compose FOLDER SEED...".into()) };
    let folder = Path::new(folder);
    fs::create_dir_all(folder)?;
    let (mut modules, mut arms) = (String::new(), String::new());
    for seed in seeds {
        let seed: u64 = seed.parse()?;
        fs::write(folder.join(format!("seed_{seed}.rs")), composer::module(seed))?;
        writeln!(modules, "mod seed_{seed};")?;
        write!(arms, "Some(\"{seed}\") => seed_{seed}::laws(), ")?;
    }
    let main = format!("{modules}fn main() {{ match std::env::args().nth(1).as_deref() {{ {arms}_ => panic!() }} }}");
    Ok(fs::write(folder.join("main.rs"), main)?)
}
