//! Bytes to values, and back. Nothing here opens a file, reads a clock or sees a machine, so the
//! fuzz targets call it as it is.

pub(crate) mod amsdos;
pub(crate) mod animation;
pub(crate) mod archive;
pub(crate) mod autorun;
pub(crate) mod basic;
pub(crate) mod cartridge;
pub(crate) mod catalogue;
pub(crate) mod csl;
pub(crate) mod disc_image;
pub(crate) mod hard_disc;
pub(crate) mod kind;
pub(crate) mod limit;
pub(crate) mod markdown;
pub(crate) mod medium;
pub(crate) mod model;
pub(crate) mod names;
pub(crate) mod number;
pub(crate) mod plain_text;
pub(crate) mod playlist;
pub(crate) mod printing;
pub(crate) mod rom;
pub(crate) mod screenshot;
pub(crate) mod series;
pub(crate) mod source_map;
pub(crate) mod ssm;
pub(crate) mod text;
pub(crate) mod vcd;
