//! A sorted table from characters to bytes, at three bytes an entry: AVR keeps tables in RAM.

pub struct Table<const N: usize> {
    characters: [u16; N],
    bytes: [u8; N],
}

impl<const N: usize> Table<N> {
    /// Sorts the pairs, at compile time. Their characters are below U+10000.
    pub const fn new(pairs: [(char, u8); N]) -> Self {
        let mut table = Self { characters: [0; N], bytes: [0; N] };
        let mut next = 0;
        while next < N {
            let (character, byte) = pairs[next];
            let mut place = next;
            while place > 0 && table.characters[place - 1] > character as u16 {
                table.characters[place] = table.characters[place - 1];
                table.bytes[place] = table.bytes[place - 1];
                place -= 1;
            }
            (table.characters[place], table.bytes[place]) = (character as u16, byte);
            next += 1;
        }
        table
    }

    pub fn get(&self, character: char) -> Option<u8> {
        search(&self.characters, &self.bytes, character)
    }
}

/// One search serves tables of all lengths.
fn search(characters: &[u16], bytes: &[u8], character: char) -> Option<u8> {
    let place = characters.binary_search(&character.try_into().ok()?).ok()?;
    bytes.get(place).copied()
}
