//! A picture for checking a module at a glance.

use embedded_graphics_core::pixelcolor::Gray4;
use embedded_graphics_core::prelude::*;
use embedded_graphics_core::primitives::Rectangle;

/// Fills the screen with a picture that shows orientation, offset and every gray.
///
/// It is right when the letter F reads normally at the top left, a black line touches all four
/// edges, and 16 bars run from black on the left to white on the right.
///
/// ```
/// use embedded_graphics::prelude::*;
/// use st7528::{Framebuffer, TestCard, module::AMG128128Q};
///
/// let mut frame = Framebuffer::new(&AMG128128Q);
/// let Ok(()) = TestCard.draw(&mut frame);
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct TestCard;

impl Drawable for TestCard {
    type Color = Gray4;
    type Output = ();

    fn draw<D: DrawTarget<Color = Gray4>>(&self, target: &mut D) -> Result<(), D::Error> {
        let screen = target.bounding_box();
        let (width, height) = (screen.size.width.min(4096), screen.size.height.min(4096));
        let mut block = |x: u32, y: u32, width: u32, height: u32, luma: u8| {
            let Point { x: left, y: top } = screen.top_left;
            let corner =
                Point::new(left.saturating_add_unsigned(x), top.saturating_add_unsigned(y));
            target.fill_solid(&Rectangle::new(corner, Size::new(width, height)), Gray4::new(luma))
        };
        block(0, 0, width, height, 0)?;
        block(1, 1, width.saturating_sub(2), height.saturating_sub(2), 15)?;

        let stroke = (width.min(height) / 16).max(1);
        block(4, 4, stroke, 6 * stroke, 0)?;
        block(4, 4, 4 * stroke, stroke, 0)?;
        block(4, 4 + 5 * stroke / 2, 3 * stroke, stroke, 0)?;

        // Lines one dot apart show a dead or swapped row within a page, and a dead column.
        for i in (0..3 * stroke).step_by(2) {
            block(width / 2, 4 + i, (width / 2).saturating_sub(4), 1, 0)?;
            block(width / 2 + i, 5 + 3 * stroke, 1, 3 * stroke - 1, 0)?;
        }

        let (span, tall) = (width.saturating_sub(8), (height / 2).saturating_sub(4));
        block(3, (height / 2).saturating_sub(1), span + 2, tall + 2, 0)?;
        for luma in 0..16 {
            let (left, right) = (span * luma / 16, span * (luma + 1) / 16);
            block(4 + left, height / 2, right - left, tall, luma as u8)?;
        }
        Ok(())
    }
}
