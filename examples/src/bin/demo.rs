//! Both displays in a window, or as PNG files where there is no display.

use lcd_examples::{Desk, Result};
use lcdsim::{Key, Window, save_png};
use scenes::Scene;

const PREVIEW: &str = "target/preview";

fn main() -> Result {
    let mut desk = Desk::new()?;
    let Ok(mut window) = Window::open("st7528 and charlcd", Desk::SIZE) else {
        return write_previews(desk);
    };
    let (mut scene, mut tick, mut paused) = (0, 0u32, false);
    let count = Scene::ALL.len();
    while window.is_open() {
        desk.step(Scene::ALL[scene], tick)?;
        window.show(&desk.picture()?)?;
        for key in window.keys() {
            match key {
                Key::Right => scene = (scene + 1) % count,
                Key::Left => scene = (scene + count - 1) % count,
                Key::Char(digit @ '1'..='4') => scene = usize::from(digit as u8 - b'1'),
                Key::Char(' ') => paused = !paused,
                Key::Char('r') => desk.response = !desk.response,
                _ => {}
            }
        }
        tick = tick.wrapping_add(u32::from(!paused));
    }
    Ok(())
}

fn write_previews(mut desk: Desk) -> Result {
    std::fs::create_dir_all(PREVIEW)?;
    println!("There is no display, so the scenes are written to {PREVIEW}/:");
    for scene in Scene::ALL {
        // The second of two frames shows what a frame of the animation costs.
        desk.step(scene, 19)?;
        desk.step(scene, 20)?;
        let path = format!("{PREVIEW}/{scene:?}.png").to_lowercase();
        save_png(&desk.picture()?, &path)?;
        println!("  {path}");
    }
    Ok(())
}
