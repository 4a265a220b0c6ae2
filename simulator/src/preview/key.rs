//! The keys, and their names in the window library.

/// A key of the keyboard, or the mouse's button.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the variants are the keys' names")]
pub enum Key {
    Left,
    Right,
    Up,
    Down,
    Enter,
    /// What the key types without Shift: a digit, a small letter, a sign or a space.
    Char(char),
    /// F1 to F15.
    Function(u8),
    Escape,
    Backspace,
    Tab,
    Insert,
    Delete,
    Home,
    End,
    PageUp,
    PageDown,
    Shift,
    Control,
    Alt,
    Super,
    Menu,
    Pause,
    CapsLock,
    NumLock,
    ScrollLock,
    /// The left mouse button, or a finger on a touch panel.
    Mouse,
}

pub fn translate(key: minifb::Key) -> Option<Key> {
    use minifb::Key as K;
    // minifb numbers the digits and letters, the function keys and the keypad's digits in order.
    let after = |first: K| key as u8 - first as u8;
    Some(match key {
        _ if (K::Key0..=K::Z).contains(&key) => {
            Key::Char(char::from_digit(after(K::Key0).into(), 36)?)
        }
        _ if (K::F1..=K::F15).contains(&key) => Key::Function(1 + after(K::F1)),
        _ if (K::NumPad0..=K::NumPad9).contains(&key) => {
            Key::Char(char::from(b'0' + after(K::NumPad0)))
        }
        K::Space => Key::Char(' '),
        K::Apostrophe => Key::Char('\''),
        K::Backquote => Key::Char('`'),
        K::Backslash => Key::Char('\\'),
        K::Comma => Key::Char(','),
        K::Equal => Key::Char('='),
        K::LeftBracket => Key::Char('['),
        K::RightBracket => Key::Char(']'),
        K::Semicolon => Key::Char(';'),
        K::Minus | K::NumPadMinus => Key::Char('-'),
        K::Period | K::NumPadDot => Key::Char('.'),
        K::Slash | K::NumPadSlash => Key::Char('/'),
        K::NumPadAsterisk => Key::Char('*'),
        K::NumPadPlus => Key::Char('+'),
        K::Left => Key::Left,
        K::Right => Key::Right,
        K::Up => Key::Up,
        K::Down => Key::Down,
        K::Enter | K::NumPadEnter => Key::Enter,
        K::Escape => Key::Escape,
        K::Backspace => Key::Backspace,
        K::Tab => Key::Tab,
        K::Insert => Key::Insert,
        K::Delete => Key::Delete,
        K::Home => Key::Home,
        K::End => Key::End,
        K::PageUp => Key::PageUp,
        K::PageDown => Key::PageDown,
        K::LeftShift | K::RightShift => Key::Shift,
        K::LeftCtrl | K::RightCtrl => Key::Control,
        K::LeftAlt | K::RightAlt => Key::Alt,
        K::LeftSuper | K::RightSuper => Key::Super,
        K::Menu => Key::Menu,
        K::Pause => Key::Pause,
        K::CapsLock => Key::CapsLock,
        K::NumLock => Key::NumLock,
        K::ScrollLock => Key::ScrollLock,
        _ => return None,
    })
}
