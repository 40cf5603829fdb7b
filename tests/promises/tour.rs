//! The BASIC program whose states and saves are kept. Stored files hold it, so it never changes.

use std::path::Path;

use crate::support::{Core, Setup};

/// A BASIC in which the tour is run. Its files are in the folder of its name.
pub struct Dialect {
    pub name: &'static str,
    machine: &'static str,
    /// What the player types to get to it.
    entry: &'static str,
    /// Statements that reach the machine's devices.
    devices: &'static str,
    /// What comes before `SAVE` and `LOAD`.
    pub prefix: &'static str,
}

pub const DIALECTS: [Dialect; 4] = [
    Dialect {
        name: "basic512",
        machine: "to8",
        entry: "",
        devices: "BOXF(I*9,99)-(I*9+30,150),I:PLAY\"L5DO\":IF I=6 THEN OPEN\"O\",#1,\"T\":\
            PRINT#1,T$:CLOSE:T$=\"\":OPEN\"I\",#1,\"T\":INPUT#1,T$:CLOSE",
        prefix: "",
    },
    Dialect {
        name: "basic1",
        machine: "to8",
        entry: "",
        devices: "LINE(I*9,99)-(0,150),3:PLAY\"L5DO\":PRINT USING\"##.##\";I/3",
        prefix: "",
    },
    Dialect {
        name: "alice90",
        machine: "alice90",
        entry: "",
        devices: "SET(40+I,I,2):SOUND 99+I,1",
        prefix: "C",
    },
    Dialect {
        name: "goupil2",
        machine: "goupil2",
        entry: "B\n",
        devices: "CIRCLEF(99,99),I*3,I AND 7:SOUND 440,5",
        prefix: "",
    },
];

impl Dialect {
    /// With no content, so with a blank disk and a blank tape, at the prompt.
    pub fn start(&self, saves: &Path) -> Core {
        let setup = Setup::new().option("machine", self.machine).option("to8_start", self.name);
        let mut core = setup.saves(saves).load_nothing();
        core.run(100);
        core.type_text(self.entry);
        core.run(50);
        core
    }

    /// It weighs twelve digits of pi by their places, which makes 388, and spells them in letters.
    pub fn tour(&self) -> String {
        format!(
            "10 DIM A(12):FOR I=1 TO 12:READ A(I):GOSUB 50:NEXT\n\
            20 DATA 3,1,4,1,5,9,2,6,5,3,5,8\n\
            30 W$=\"ASK\"+\"ING\":INPUT N\n\
            40 R$=\"SUM\"+STR$(S*N)+T$:PRINT R$:END\n\
            50 S=S+I*A(I):T$=T$+CHR$(64+A(I)):PRINT I;T$;SQR(S)\n\
            60 {}\n\
            70 RETURN\n",
            self.devices
        )
    }
}

/// Lets the tour run to its question, answers, and waits for the right result.
#[track_caller]
pub fn finish_the_tour(core: &mut Core) {
    let wait_for = |core: &mut Core, text: &[u8]| {
        let is_there = |_| {
            core.run(50);
            core.ram_has(text)
        };
        assert!((0..60).any(is_there), "no {}", text.escape_ascii());
    };
    wait_for(core, b"ASKING");
    core.run(20);
    core.type_text("2\n");
    wait_for(core, b"SUM 776CADAEIBFECEH");
}
