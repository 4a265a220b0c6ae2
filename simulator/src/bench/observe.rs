//! What a bench shows. What only the other kind of module has is empty.

use crate::model::Model;
use crate::model::hd44780::Hd44780;
use crate::model::st7528::St7528;
use crate::{Bench, Finding, Glass, Rule};

impl Bench {
    fn graphic<T: Default>(&self, look: impl FnOnce(&St7528) -> T) -> T {
        if let Model::Graphic(chip) = &self.board.lock().model { look(chip) } else { T::default() }
    }

    fn character<T: Default>(&self, look: impl FnOnce(&Hd44780) -> T) -> T {
        if let Model::Character(chip) = &self.board.lock().model {
            look(chip)
        } else {
            T::default()
        }
    }

    /// The glass as it looks now, once the liquid crystal has settled.
    pub fn glass(&self) -> Glass {
        self.board.lock().glass()
    }

    /// The rules broken so far, and the reasons why the glass is blank now if it is.
    pub fn findings(&self) -> Vec<Finding> {
        let board = self.board.lock();
        let mut log = board.log.clone();
        // If a capture's traffic was not understood, advice on the model's state would mislead.
        if log.count(&[Rule::NoTraffic, Rule::Wiring]) == 0 {
            board.model.diagnose(&mut log);
        }
        log.into_findings()
    }

    /// Forgets the rules broken so far.
    pub fn clear_findings(&self) {
        self.board.lock().log.clear();
    }

    /// The controller's display flag.
    pub fn display_on(&self) -> bool {
        self.board.lock().model.display_on()
    }

    /// Whether the backlight is on. Only a backpack can turn it off.
    pub fn backlight(&self) -> bool {
        self.board.lock().backlight()
    }

    /// The controller's settings, to read or to compare with another bench's. The form may change.
    pub fn registers(&self) -> String {
        self.graphic(|chip| format!("{:?}", chip.registers))
            + &self.character(|chip| format!("{:?}", chip.registers))
    }

    /// Graphic: by row of the glass [as mounted](crate::BenchBuilder::orientation), each dot's RAM
    /// level from 0 (clear) to 15 (dark), before palette, reverse and on/off.
    pub fn levels(&self) -> Vec<Vec<u8>> {
        let (size, mounting) = (self.module().size(), self.board.lock().mounting);
        self.graphic(|chip| {
            let levels = mounting.upright(size, &chip.levels().concat());
            levels.chunks(mounting.axes(size).0).map(Vec::from).collect()
        })
    }

    /// Graphic: the levels of the icon row, if it is on. None of the named modules has glass there.
    pub fn icons(&self) -> Option<Vec<u8>> {
        self.graphic(St7528::icons)
    }

    /// Graphic: V0 in millivolts, if the glass is driven.
    pub fn v0_millivolts(&self) -> Option<u32> {
        self.graphic(St7528::v0_millivolts)
    }

    /// Character: by row, the code in each cell, after display shift.
    pub fn codes(&self) -> Vec<Vec<u8>> {
        self.character(Hd44780::codes)
    }

    /// Character: the column and row of the cursor, if one shows, in either phase of its blink.
    ///
    /// ```
    /// # use charlcd::{CharLcd, Cursor, Screen, module::ENH0802C};
    /// # let bench = lcdsim::Bench::new(&ENH0802C, lcdsim::Bus::Gpio4);
    /// # let mut lcd = CharLcd::init(bench.character_interface(), &ENH0802C, bench.delay())?;
    /// # let mut screen = Screen::new(&ENH0802C);
    /// screen.print("PIN:\n**");
    /// screen.show_cursor(Cursor::Blink);
    /// lcd.flush(&mut screen)?;
    /// assert_eq!(bench.cursor(), Some((2, 1)));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn cursor(&self) -> Option<(u8, u8)> {
        let (_, cell_height) = self.module().look.cell_dots();
        self.character(|chip| chip.cursor(cell_height))
    }

    /// Character: by row, the eight rows of dots of each cell.
    pub(super) fn cells(&self) -> Vec<Vec<[u8; 8]>> {
        self.character(|chip| {
            let dots = |code| std::array::from_fn(|y| chip.dot_row(code, y));
            chip.codes().into_iter().map(|row| row.into_iter().map(dots).collect()).collect()
        })
    }

    /// The glass as text, a string for each row of dots. Graphic: a hex digit a dot, as in
    /// [`levels`](Self::levels). Character: `#` or `.`, without gaps or cursor.
    pub fn art(&self) -> Vec<String> {
        let levels = self
            .levels()
            .into_iter()
            .map(|row| row.iter().map(|level| format!("{level:x}")).collect());
        let dots = self.cells().into_iter().flat_map(|row| {
            (0..8).map(move |y| {
                let bits: String = row.iter().map(|cell| format!("{:05b}", cell[y])).collect();
                bits.replace('0', ".").replace('1', "#")
            })
        });
        levels.chain(dots).collect()
    }
}
