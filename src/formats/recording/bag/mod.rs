//! ROS 1 bags, MCAP files, and ROS 2 bags in MCAP or SQLite, alone or as a folder.
//!
//! 1. `ros1`, `mcap` and `db3` each know one container, and the first two share `chunks`.
//! 2. `catalog` knows which topics can hold a pose, and `harvest` keeps those poses.
//! 3. `bodies` and `frames` make streams of them, and `clocks` brings those on to one clock.
//!
//! The crates for these containers hold a whole chunk in memory, stop at the first damage, or need
//! C, so the few records that matter are read here.

mod bodies;
mod catalog;
mod chunks;
mod clocks;
mod db3;
mod folder;
mod frames;
mod harvest;
mod mcap;
mod reading;
mod ros1;
mod sqlite;
mod unpack;

use std::io::{self, Read, Write};
use std::path::Path;

use self::harvest::Harvest;
use self::reading::{Reading, Share};
use self::unpack::Budget;
use super::contents::Contents;
use super::input::Input;
use crate::formats::disk::disk;
use crate::formats::recognise::{MCAP, ROS1_BAG, SQLITE, ZSTD};
use crate::formats::{Fault, Progress};

pub(super) fn read(path: &Path, progress: &Progress) -> Result<Contents, Fault> {
    let (mut harvest, mut notices) = (Harvest::default(), Vec::new());
    let Some(parts) = folder::parts(path, &mut notices)? else {
        notices = read_file(path, Share { progress, index: 0, count: 1 }, &mut harvest)?;
        return Ok(bodies::contents(harvest, notices));
    };
    let mut first_fault = None;
    for (index, part) in parts.iter().enumerate() {
        let name = part.file_name().unwrap_or_default().display();
        match read_file(part, Share { progress, index, count: parts.len() }, &mut harvest) {
            Ok(own) => notices.extend(own.iter().map(|notice| format!("{name}: {notice}"))),
            // A recorder that dies leaves its last file empty.
            Err(fault) => {
                progress.reached(index, parts.len())?;
                notices.push(format!("{name} is left out: {fault}."));
                first_fault.get_or_insert(fault.at(name));
            }
        }
    }
    match first_fault.filter(|_| harvest.topics.is_empty()) {
        Some(fault) => Err(fault),
        None => Ok(bodies::contents(harvest, notices)),
    }
}

/// Gives notices of any damage.
fn read_file(path: &Path, share: Share<'_>, harvest: &mut Harvest) -> Result<Vec<String>, Fault> {
    let mut input = Input::open(path)?;
    // A database's last page may be all but empty.
    if !input.array::<16>(0).is_some_and(|opening| opening.starts_with(SQLITE)) {
        input = input.without_blank_end();
    }
    let (budget, mut notices) = (Budget::for_file(input.length), Vec::new());
    if input.array(0) == Some(ZSTD) {
        input = unpacked(&Reading::new(&input, &budget, share), &mut notices)?;
    }
    let reading = Reading::new(&input, &budget, share);
    let opening: [u8; 16] = input.array(0).unwrap_or_default();
    let damage = match () {
        _ if opening.starts_with(ROS1_BAG) => ros1::read(&reading, harvest),
        _ if opening.starts_with(MCAP) => mcap::read(&reading, harvest),
        _ if opening.starts_with(SQLITE) => {
            let mut journal = path.as_os_str().to_owned();
            journal.push("-wal");
            let journal = Input::open(journal.as_ref());
            db3::read(&reading, journal.ok().as_ref(), harvest)
        }
        _ if !notices.is_empty() => {
            Err(Fault::new("its packing is damaged or cut short, and nothing can be unpacked"))
        }
        _ => Err(Fault::new(
            "it does not start as a ROS bag, an MCAP file or an SQLite database does",
        )),
    };
    notices.extend(damage?.notices());
    Ok(notices)
}

/// ROS 2 can pack a whole file, which then has to be unpacked before any part of it can be found.
fn unpacked(reading: &Reading<'_>, notices: &mut Vec<String>) -> Result<Input, Fault> {
    let no_room = |error: io::Error| {
        Fault::new(format!("it cannot be unpacked into a temporary file: {error}"))
    };
    let mut file = disk().scratch().map_err(no_room)?;
    let mut source = unpack::unpacking("zstd", reading.input.rest(0), reading.budget)?;
    let mut piece = Vec::new();
    loop {
        let outcome = (&mut source).take(1 << 20).read_to_end(&mut piece);
        reading.reached(0)?;
        file.write_all(&piece).map_err(no_room)?;
        notices.extend(outcome.is_err().then(|| "Its packing is damaged or cut short.".to_owned()));
        if outcome.is_err() || piece.is_empty() {
            return Input::new(file);
        }
        piece.clear();
    }
}
