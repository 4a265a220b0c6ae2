//! `lcdsim pack`.

use std::process::ExitCode;

use embedded_graphics::geometry::Size;
use lcdsim::asset::{Fit, Image};

use crate::arguments::Pack;
use crate::console::{Failure, in_file, print};
use crate::output::refuse_overwrite;

pub fn run(arguments: &Pack) -> Result<ExitCode, Failure> {
    refuse_overwrite(&arguments.output, &[&arguments.image])?;
    let image = Image::open(&arguments.image)?;
    let size @ Size { width, height } = arguments.size.unwrap_or(image.size());
    if width.max(height) > Image::MAX_SIDE {
        let cause = format!(
            "it is {width}x{height}, and the limit is {} a side. Scale it, as in --size 128x128",
            Image::MAX_SIDE
        );
        return Err(in_file(&arguments.image, cause));
    }
    let data = image.fit(size, Fit::Smooth).to_gray4(arguments.dither);
    std::fs::write(&arguments.output, data).map_err(|error| in_file(&arguments.output, error))?;
    let (pages, name) = (height.div_ceil(8), arguments.output.file_name().unwrap_or_default());
    print(&format!(
        "// The path is relative to the source file.\nstatic IMAGE: PackedImage<{width}, {height}, {pages}> = PackedImage::new(include_bytes!({name:?}));\n"
    ))?;
    Ok(ExitCode::SUCCESS)
}
