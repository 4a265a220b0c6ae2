//! Pictures that are ready before they are drawn.

pub mod icon;
pub mod packed;
pub mod sprite;
pub mod test_card;
