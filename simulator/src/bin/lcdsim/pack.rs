//! `lcdsim pack`.

use std::process::ExitCode;

use embedded_graphics::geometry::Size;
use lcdsim::asset::Image;

use crate::arguments::Pack;
use crate::console::{Failure, in_file, print, warn};
use crate::files;

pub fn run(arguments: &Pack) -> Result<ExitCode, Failure> {
    let image = files::read_image(&arguments.image)?;
    let size @ Size { width, height } = arguments.size.unwrap_or(image.size());
    if width.max(height) > Image::MAX_SIDE {
        let cause = format!(
            "it is {width}x{height}, and the limit is {} a side. Scale it, as in --size 128x128",
            Image::MAX_SIDE
        );
        return Err(in_file(&arguments.image, cause));
    }
    let output = files::Output::start(&arguments.output, &[&arguments.image])?;
    let fitted = image.fit(size, arguments.fit);
    let (pages, name) = (height.div_ceil(8), arguments.output.file_name().unwrap_or_default());
    let line = if arguments.sprite {
        output.finish(&fitted.to_sprite(arguments.dither)?)?;
        format!(
            "static SPRITE: st7528::Sprite<{width}, {height}, {pages}> = st7528::include_sprite!({name:?});"
        )
    } else {
        output.finish(&fitted.to_gray4(arguments.dither))?;
        if image.has_transparency() {
            warn("what is transparent in the image has become white. --sprite keeps it");
        }
        format!(
            "static IMAGE: PackedImage<{width}, {height}, {pages}> = PackedImage::new(include_bytes!({name:?}));"
        )
    };
    print(&format!("// The path is relative to the source file.\n{line}\n"))?;
    Ok(ExitCode::SUCCESS)
}
