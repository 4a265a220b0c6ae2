//! `lcdsim pack`.

use std::process::ExitCode;

use embedded_graphics::geometry::Size;
use lcdsim::asset::Image;

use crate::arguments::Pack;
use crate::console::{Failure, in_file, print};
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
    let data = image.fit(size, arguments.fit).to_gray4(arguments.dither);
    files::write(&arguments.output, &data, &[&arguments.image])?;
    let (pages, name) = (height.div_ceil(8), arguments.output.file_name().unwrap_or_default());
    print(&format!(
        "// The path is relative to the source file.\nstatic IMAGE: PackedImage<{width}, {height}, {pages}> = PackedImage::new(include_bytes!({name:?}));\n"
    ))?;
    Ok(ExitCode::SUCCESS)
}
