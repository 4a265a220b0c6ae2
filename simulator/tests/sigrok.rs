//! Another program's decoders read our waveforms. `.ci/run` installs sigrok-cli and runs these.

use embedded_hal::{i2c::I2c, spi::SpiDevice};
use lcdsim::{Bench, Bus, Module};

/// The last word of each line that a decoder prints for the waveform of `send`.
fn decoded(bench: &Bench, send: impl FnOnce(), decoder: &str, annotations: &str) -> Vec<u8> {
    let file = tempfile::NamedTempFile::new().unwrap();
    bench.record_vcd(file.path()).unwrap();
    send();
    bench.finish_vcd().unwrap();
    let mut command = std::process::Command::new("sigrok-cli");
    let output = command
        .args(["-I", "vcd", "-P", decoder, "-A", annotations, "-i"])
        .arg(file.path())
        .output()
        .unwrap();
    let text = String::from_utf8(output.stdout).unwrap();
    text.lines().filter_map(|line| u8::from_str_radix(line.rsplit(' ').next()?, 16).ok()).collect()
}

#[test]
#[ignore = "needs sigrok-cli"]
fn spi_decodes_to_the_bytes_sent() {
    let bytes: Vec<u8> = (0..=255).collect();
    for (module, mode) in [(Module::AMG128128Q, 0), (Module::AMC0802BR_SPI, 1)] {
        let bench = Bench::new(module, Bus::Spi);
        let send = || bytes.chunks(100).for_each(|chunk| bench.spi().write(chunk).unwrap());
        let decoder = format!("spi:clk=SCK:mosi=MOSI:cs=CS:cpol={mode}:cpha={mode}");
        assert_eq!(decoded(&bench, send, &decoder, "spi=mosi-data"), bytes);
    }
}

#[test]
#[ignore = "needs sigrok-cli"]
fn i2c_decodes_to_the_bytes_sent() {
    let bytes: Vec<u8> = (0..=255).collect();
    let bench = Bench::new(Module::AMG128128Q, Bus::I2c);
    let send = || bytes.chunks(128).for_each(|chunk| bench.i2c().write(0x3F, chunk).unwrap());
    let expected = [&[0x3F], &bytes[..128], &[0x3F], &bytes[128..]].concat();
    assert_eq!(
        decoded(&bench, send, "i2c:scl=SCL:sda=SDA", "i2c=address-write:data-write"),
        expected
    );
}
