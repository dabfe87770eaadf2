//! Reports of constructed events, which reach what no feature file can yet cause on demand.

mod comparison;
mod conformance;
mod console;
mod files;
mod fixture;
mod junit;
mod messages;
