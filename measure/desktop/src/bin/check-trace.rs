//! Feeds what the QEMU firmware sent, on standard input, to the models, and requires the same glass
//! as the desktop's. `measure/qemu/src/bin/scenes.rs` describes the lines.

use std::time::Duration;

use embedded_hal::{digital::OutputPin, spi::SpiDevice};
use lcd_examples::{Desk, Result};
use lcdsim::{Bench, Bus, Pin};
use scenes::Scene;

fn main() -> Result {
    let mut desk = Desk::new()?;
    let benches = desk.benches.each_ref().map(|bench| Bench::new(bench.module(), Bus::Spi));
    let mut checked = Vec::new();
    for line in std::io::stdin().lines() {
        let line = line?;
        let Some((head, rest)) = line.split_at_checked(2) else { continue };
        let bench = &benches[usize::from(head.starts_with('C'))];
        match head {
            "Gc" | "Gd" | "Cc" | "Cd" => {
                let pairs = rest.as_bytes().chunks(2);
                let bytes = pairs
                    .map(|pair| Ok(u8::from_str_radix(str::from_utf8(pair)?, 16)?))
                    .collect::<Result<Vec<_>>>()?;
                bench.pin(Pin::Dc).set_state(head.ends_with('d').into())?;
                bench.spi().write(&bytes)?;
            }
            "Gw" | "Cw" => bench.wait(Duration::from_nanos(u64::from_str_radix(rest, 16)?)),
            "G=" => {
                let (scene, tick) = rest.split_once(' ').ok_or("a check has no tick")?;
                let scene =
                    *Scene::ALL.get(scene.parse::<usize>()?).ok_or("there is no such scene")?;
                desk.step(scene, tick.parse()?)?;
                for (firmware, desktop) in benches.iter().zip(&desk.benches) {
                    firmware.assert_no_findings();
                    assert!(
                        firmware.glass() == desktop.glass(),
                        "{}: {scene:?} differs at tick {tick}",
                        firmware.module()
                    );
                }
                checked.push(scene);
            }
            _ => return Err(format!("the firmware said: {line}").into()),
        }
    }
    assert!(
        Scene::ALL.iter().all(|scene| checked.contains(scene)),
        "the firmware left out a scene"
    );
    let [graphic, character] = benches.map(|bench| bench.bytes());
    println!(
        "firmware: {} frames on both modules equal the desktop's ({graphic} and {character} bytes)",
        checked.len()
    );
    Ok(())
}
