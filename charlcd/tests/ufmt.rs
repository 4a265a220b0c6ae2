//! `uwrite!`, with the `ufmt` feature.

mod support;

use charlcd::module::ENH0802C;
use charlcd::{Align, Error, Region};
use ufmt::uwrite;

#[test]
fn uwrite_reaches_the_driver_a_screen_and_a_text_box() {
    let (bench, mut lcd, mut screen) = support::plain(&ENH0802C);
    uwrite!(lcd, "{}°C", -21).unwrap();
    bench.assert_text(&["-21°C"]);

    let Ok(()) = uwrite!(screen, "{} €", 5);
    let Ok(()) = uwrite!(screen.text_box(Region::new(0, 1, 8, 1)).aligned(Align::Right), "{}%", 75);
    lcd.flush(&mut screen).unwrap();
    bench.assert_text(&["5 €", "     75%"]);

    bench.fail_operation(0, lcdsim::Fault::Before);
    assert!(matches!(uwrite!(lcd, "x"), Err(Error::Interface(_))));
}
