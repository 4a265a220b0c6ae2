//! Both displays in a window, or as PNG files where there is no display.

use lcd_examples::{Desk, Result};
use lcdsim::{Key, Preview, save_png};
use scenes::Scene;

const FOLDER: &str = "target/preview";

fn main() -> Result {
    let mut desk = Desk::new()?;
    let mut preview = desk.preview();
    if preview.open().is_err() {
        return write_scenes(desk, preview);
    }
    let (mut scene, mut tick, mut paused) = (0, 0u32, false);
    let count = Scene::ALL.len();
    preview.run(|input| {
        for key in input.keys() {
            match key {
                Key::Right => scene = (scene + 1) % count,
                Key::Left => scene = (scene + count - 1) % count,
                Key::Char(digit @ '1'..='9') => scene = usize::from(digit as u8 - b'1') % count,
                Key::Char(' ') => paused = !paused,
                _ => {}
            }
        }
        tick = tick.wrapping_add(u32::from(!paused));
        desk.step(Scene::ALL[scene], tick)
    })
}

fn write_scenes(mut desk: Desk, mut preview: Preview) -> Result {
    std::fs::create_dir_all(FOLDER)?;
    println!("There is no display, so the scenes are written to {FOLDER}/:");
    for scene in Scene::ALL {
        // The second of two frames shows what a frame of the animation costs.
        desk.step(scene, 19)?;
        preview.step(|_| desk.step(scene, 20))?;
        let path = format!("{FOLDER}/{scene:?}.png").to_lowercase();
        save_png(&preview.picture(), &path)?;
        println!("  {path}");
    }
    Ok(())
}
