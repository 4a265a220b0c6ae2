//! `lcdsim pack`.

use std::process::ExitCode;

use crate::arguments::Pack;
use crate::output::refuse_overwrite;
use crate::{Failure, in_file, picture, print};

/// Larger images would not fit a microcontroller's flash.
pub const MAX_SIDE: u32 = 1024;

pub fn run(arguments: &Pack) -> Result<ExitCode, Failure> {
    refuse_overwrite(&arguments.output, &[&arguments.image])?;
    let image = picture::load(&arguments.image)?;
    let (width, height) = arguments.size.unwrap_or(image.dimensions());
    if width.max(height) > MAX_SIDE {
        let cause = format!(
            "it is {width}x{height}, and the limit is {MAX_SIDE} a side. Scale it, as in --size 128x128"
        );
        return Err(in_file(&arguments.image, cause));
    }
    let data = picture::to_gray4(picture::fit(&image, (width, height)), arguments.dither);
    std::fs::write(&arguments.output, data).map_err(|error| in_file(&arguments.output, error))?;
    let (pages, name) = (height.div_ceil(8), arguments.output.file_name().unwrap_or_default());
    print(&format!(
        "// The path is relative to the source file.\nstatic IMAGE: PackedImage<{width}, {height}, {pages}> = PackedImage::new(include_bytes!({name:?}));\n"
    ))?;
    Ok(ExitCode::SUCCESS)
}
