//! What each step of the check shows. It knows no board, so the desktop can run it too.

use charlcd::Screen;
use core::fmt::{self, Write};
use st7528::Rotation;

/// How far the test card is turned, and the same in degrees.
pub const STEPS: [(Rotation, u16); 4] =
    [(Rotation::Deg0, 0), (Rotation::Deg90, 90), (Rotation::Deg180, 180), (Rotation::Deg270, 270)];

/// The angle, over characters that tell the ROMs apart or need a custom glyph.
pub fn write(screen: &mut Screen<16>, degrees: u16) -> fmt::Result {
    screen.clear();
    write!(screen, "{degrees}°\n7[wé\\€µÇ")
}
