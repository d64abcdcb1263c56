//! Each binary format, against bytes worked out from its description.

#[macro_use]
mod checks;
mod files;
mod pictures;

mod cdi;
mod cpfm;
mod gdos;
mod gdos_machines;
mod jcfd;
mod pcf;
mod psf;
mod psion;
