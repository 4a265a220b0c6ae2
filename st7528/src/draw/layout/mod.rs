//! The chip's layout of dots, and the work on it that all drawing shares.
//!
//! | File | Job |
//! |---|---|
//! | `word` | eight dots of a column, and the blend |
//! | `pages` | a buffer's words, and work on whole areas of them |
//! | `pixels`, `column` | single dots and single columns of them |
//! | `blit` | pictures that are in this layout already |
//! | `clip`, `header` | clipping, and how files begin |

pub mod blit;
pub mod clip;
pub mod column;
pub mod header;
pub mod pages;
mod pixels;
pub mod word;
