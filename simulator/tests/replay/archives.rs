//! sigrok sessions, gzip, and the formats that are refused by name.

use std::io::Write;

use flate2::write::{DeflateEncoder, GzEncoder};
use flate2::{Compression, Crc};
use lcdsim::{Bus, Module};

use crate::recording::{Waveform, play};

const TEXT: Module = Module::ENH0802C;

/// A file in a ZIP archive.
#[derive(Clone)]
struct Member {
    name: String,
    deflated: bool,
    packed: Vec<u8>,
    crc: u32,
    size: u32,
}

fn stored(name: &str, content: &[u8]) -> Member {
    let mut crc = Crc::new();
    crc.update(content);
    let (crc, size) = (crc.sum(), content.len() as u32);
    Member { name: name.into(), deflated: false, packed: content.into(), crc, size }
}

fn deflated(name: &str, content: &[u8]) -> Member {
    let mut encoder = DeflateEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(content).unwrap();
    Member { deflated: true, packed: encoder.finish().unwrap(), ..stored(name, content) }
}

/// Written field by field, so that a member can lie about its size.
fn zip(members: &[Member]) -> Vec<u8> {
    let (short, long) = (|n: usize| (n as u16).to_le_bytes(), |n: usize| (n as u32).to_le_bytes());
    let (mut files, mut index) = (Vec::new(), Vec::new());
    for Member { name, deflated, packed, crc, size } in members {
        let method = [20, 0, 0, 0, 8 * u8::from(*deflated), 0, 0, 0, 0x21, 0];
        let sizes = [crc.to_le_bytes(), long(packed.len()), size.to_le_bytes()].concat();
        let fields = [&method[..], &sizes, &short(name.len()), &[0; 2]].concat();
        let (name, offset) = (name.as_bytes(), long(files.len()));
        index.extend([b"PK\x01\x02\x14\0", &fields[..], &[0; 10], &offset, name].concat());
        files.extend([b"PK\x03\x04", &fields[..], name, packed].concat());
    }
    let (count, length, start) = (short(members.len()), long(index.len()), long(files.len()));
    [&files[..], &index, b"PK\x05\x06\0\0\0\0", &count, &count, &length, &start, &[0; 2]].concat()
}

/// The greeting on probes 7 to 13 of 16, beside a clock. Its 12 parts end within samples.
fn session() -> Vec<Member> {
    let waveform = Waveform::on(TEXT, Bus::Gpio4);
    let probes = waveform.names.iter().zip(7..).map(|(name, n)| format!("probe{n}={name}\n"));
    let metadata = format!(
        "[device 1]\ncapturefile=logic-1\nsamplerate=1 MHz\nprobe1=clock\n{}unitsize=2\n",
        String::from_iter(probes)
    );
    let samples = waveform.samples(1000).zip([0, 1].into_iter().cycle());
    let bytes: Vec<_> =
        samples.flat_map(|(levels, clock)| ((levels as u16) << 6 | clock).to_le_bytes()).collect();
    let parts = bytes.chunks(bytes.len().div_ceil(12) | 1).zip(1..);
    let parts = parts.map(|(part, number)| deflated(&format!("logic-1-{number}"), part));
    [stored("metadata", metadata.as_bytes())].into_iter().chain(parts).collect()
}

fn gzip(content: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(content).unwrap();
    encoder.finish().unwrap()
}

#[track_caller]
fn assert_greets(capture: &[u8]) {
    let bench = play(TEXT, capture).unwrap();
    bench.assert_text(&["Hé", "there"]);
    bench.assert_no_findings();
}

#[track_caller]
fn assert_refused(capture: &[u8], cause: &str) {
    let message = play(TEXT, capture).unwrap_err().to_string();
    assert!(message.contains(cause), "{cause}: {message}");
}

#[test]
fn a_sessions_parts_are_read_in_numeric_order() {
    let mut members = session();
    assert_greets(&zip(&members));
    members.sort_by(|a, b| a.name.cmp(&b.name));
    assert_greets(&zip(&members));
}

#[test]
fn gzip_is_unpacked_whatever_is_in_it() {
    let vcd = Waveform::on(TEXT, Bus::Gpio4).vcd().into_bytes();
    assert_greets(&gzip(&vcd));
    assert_greets(&[gzip(&vcd[..500]), gzip(&vcd[500..])].concat());
    assert_greets(&gzip(&zip(&session())));
    assert_refused(&gzip(&vcd)[..300], "the gzip file is broken or cut off");
    assert_refused(&gzip(&gzip(&vcd)), "gzip inside gzip");
}

#[test]
fn a_damaged_session_is_refused() {
    let changed = |change: fn(&mut Vec<Member>)| {
        let mut members = session();
        change(&mut members);
        zip(&members)
    };
    assert_refused(&zip(&session())[..400], "broken or cut off");
    assert_refused(&changed(|members| drop(members.remove(3))), "lacks its part logic-1-3");
    assert_refused(&changed(|members| members[2].crc ^= 1), "\"logic-1-2\" in the archive");
    assert_refused(&zip(&[stored("metadata", b"unitsize=1")]), "Give --sample-rate");
    assert_refused(&zip(&[stored("metadata", b"unitsize=0")]), "no logic channels");
}

#[test]
fn an_archive_that_unpacks_to_too_much_is_stopped() {
    let mut members = session();
    members[1].size = 10;
    assert_refused(&zip(&members), "is damaged");
    members.iter_mut().skip(1).for_each(|part| part.size = u32::MAX - 1);
    assert_refused(&zip(&members), "limit of 16 GiB");

    let parts = (1..60_000).map(|number| stored(&format!("logic-1-{number}"), &[]));
    assert_refused(&zip(&Vec::from_iter(parts)), "limit of 3 MiB");
    assert_refused(&gzip(&[b' '; 1 << 20]).repeat(20), "limit of 16 MiB");
}

#[test]
fn a_format_that_cannot_be_read_is_named_with_the_export_to_use() {
    for (capture, name, export) in [
        (zip(&[stored("meta.json", b"{}")]), "Saleae Logic 2", "CSV"),
        (b"\x7F\x01\x0A\x01\x0AData save2".into(), "Saleae Logic 1", "CSV"),
        (b"<SALEAE>\0\0\0\0".into(), "Saleae binary", "CSV"),
        (zip(&[stored("header", b"[version]")]), "DSView", "CSV"),
        (b"\0\0\0\0\0\0\0\x01\x49\0\0".into(), "FST", "fst2vcd"),
        (zip(&[stored("[Content_Types].xml", b"")]), "spreadsheet", "CSV"),
        (b"\xFD7zXZ\0".into(), "other than gzip", "Unpack"),
    ] {
        assert_refused(&capture, name);
        assert_refused(&capture, export);
    }
}
